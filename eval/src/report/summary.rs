//! The tables that suit any dataset: every level by font, style and size, confidence and errors.

use super::table::{Table, decimal, name};
use crate::cell::Cell;
use crate::measure::{Measurement, Outcome};
use crate::score::{CONFIDENCE_BANDS, Fault, Level};

/// Each level's figure by font, style, size and vowels, as far as those vary, then over all.
pub fn levels(measurement: &Measurement, variant: usize) -> Table {
    let outcome = &measurement.outcomes[variant];
    let mut levels = measurement.general_levels();
    levels.retain(|level| level.figure(outcome.score.levels.get(level)).is_some());
    let title = format!("{} on {}, in per cent", outcome.name, measurement.dataset);
    let mut table =
        Table::new(title, &["Pages"]).columns(levels.iter().map(|level| level.heading()));
    let mut add_row = |label: &str, holds: &dyn Fn(&Cell) -> bool| {
        let figure = |&level: &Level| {
            let count = measurement.count(outcome, level, holds);
            let figure = decimal(level.figure(count), 2);
            match count.f_measure() {
                Some(f) if level < Level::Mark && count.truth > 0 => format!("{figure} ({f:.1})"),
                _ => figure,
            }
        };
        table.row(&[label], levels.iter().map(figure));
    };
    let keys: [fn(&Cell) -> String; 4] = [
        |cell| name(&cell.font).into(),
        |cell| name(&cell.style).into(),
        |cell| if cell.size.is_empty() { "no size".into() } else { format!("{} pt", cell.size) },
        |cell| cell.vowelled.map_or("-", |v| if v { "vowelled" } else { "plain" }).into(),
    ];
    for (index, key) in keys.into_iter().enumerate() {
        let mut values = measurement.distinct(key);
        if index == 2 {
            // Sizes are numbers, so the shorter comes first.
            values.sort_by_key(|size| (size.find(['.', ' ']), size.clone()));
        }
        if values.len() > 1 {
            values.iter().for_each(|value| add_row(value, &|cell| key(cell) == *value));
        }
    }
    add_row("All", &|_| true);
    let interval = |&level: &Level| measurement.bootstrap.of_figure(variant, level, &|_, _| true);
    if levels.iter().any(|level| interval(level).is_some()) {
        let span = |[low, high]: [f64; 2]| format!("{low:.2}, {high:.2}");
        table.row(&["95% interval"], levels.iter().map(|l| interval(l).map_or("-".into(), span)));
    }
    if levels.first().is_some_and(|&level| level < Level::Mark) {
        table.notes.push(
            "Correct over true, and in brackets F, which also charges for extra segments.".into(),
        );
    }
    table
}

/// How often a character is right in each band of its confidence.
pub fn confidence(outcome: &Outcome) -> Table {
    let title = format!("Accuracy by confidence: {}", outcome.name);
    let mut table = Table::new(title, &["Confidence"]).columns(["Characters", "Share", "Right"]);
    let bands = &outcome.score.bands.0;
    let all: i64 = bands.values().map(|count| count.truth).sum();
    for (&band, count) in bands {
        let end = CONFIDENCE_BANDS.get(band + 1).unwrap_or(&1.0);
        let share = 100.0 * count.truth as f64 / all as f64;
        let figures = [count.truth.to_string(), decimal(Some(share), 1), decimal(count.rate(), 2)];
        table.row(&[&format!("{:.2} to {end:.2}", CONFIDENCE_BANDS[band])], figures);
    }
    table.note(match outcome.score.levels.0.contains_key(&Level::WordShape) {
        true => "Right is the per cent read as the transcription has them.",
        false => "Right is the per cent cut correctly.",
    })
}

/// The kinds of error, the commonest first.
pub fn ranked_faults(outcome: &Outcome) -> Vec<(Fault, usize)> {
    let mut faults: Vec<(Fault, usize)> = outcome.score.faults.0.clone().into_iter().collect();
    faults.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    faults
}

pub fn faults(outcome: &Outcome) -> Table {
    let title = format!("Errors by kind: {}", outcome.name);
    let mut table = Table::new(title, &["Kind"]).columns(["Count"]);
    for (fault, count) in ranked_faults(outcome) {
        table.row(&[fault.name()], [count.to_string()]);
    }
    table
}
