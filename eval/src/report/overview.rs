//! The thesis's tables at a glance.

use tajzia_datasets::published;

use super::table::{Table, decimal};
use super::with_interval;
use crate::measure::Measurement;
use crate::score::Level;

/// A row for each measure over all fonts and styles, and a column for each variant.
pub fn thesis(measurement: &Measurement) -> Table {
    let names = measurement.outcomes.iter().map(|outcome| &outcome.name);
    let title = format!("Summary of {}: per cent correct (95% interval)", measurement.dataset);
    let mut table = Table::new(title, &["Measure"]).columns(["Published"]).columns(names);
    let thesis = published::thesis();
    let rows = [
        ("Lines", Some(measurement), Level::Line, Some("4-5")),
        ("Lines at tight leading", measurement.tight.as_deref(), Level::Line, None),
        ("Words", Some(measurement), Level::Word, Some("4-9")),
        ("Characters, thesis's counting", Some(measurement), Level::ThesisCharacter, Some("4-14")),
        ("Characters, strict counting", Some(measurement), Level::Character, None),
    ];
    for (label, measured, level, number) in rows {
        let Some(measured) = measured.filter(|m| m.levels().contains(&level)) else { continue };
        let published = thesis.iter().find(|row| Some(&*row.table) == number).map(|row| row.rate);
        let figures =
            (0..measured.outcomes.len()).map(|index| with_interval(measured, index, level));
        table.row(&[label], [decimal(published, 1)].into_iter().chain(figures));
    }
    table.note(
        "The published figures were judged by eye, on other pages. The thesis does not count a \
         last letter that has no splitting region.",
    )
}
