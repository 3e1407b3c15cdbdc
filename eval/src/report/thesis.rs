//! Measured figures in the shape of the thesis's tables, beside the published ones.

use std::time::Duration;

use tajzia_datasets::FontStyle;
use tajzia_datasets::published::{self, ThesisRow};

use super::table::{Table, decimal, name, signed};
use super::{per_variant, with_interval};
use crate::cell::{Cell, squashed};
use crate::measure::{Measurement, Outcome};
use crate::score::{Count, Fault, Level};

/// The thesis's tables on APTID/MF, with the level that each is measured at here.
const APTID_TABLES: [(&str, Level); 2] = [("4-10", Level::Word), ("4-15", Level::ThesisCharacter)];

/// Whether the truth is pixel-exact, and has fonts and any of the thesis's styles.
pub fn applies(measurement: &Measurement) -> bool {
    let has_typeface =
        |cell: &Cell| !cell.font.is_empty() && cell.style.parse::<FontStyle>().is_ok();
    measurement.is_pixel_exact && measurement.cells.iter().any(has_typeface)
}

/// Tables 4-2 to 4-9 and 4-11 to 4-14, with what helps to read them.
pub fn local_tables(measurement: &Measurement) -> Vec<Table> {
    let mut rows = published::thesis();
    rows.retain(|row| APTID_TABLES.iter().all(|(number, _)| row.table != *number));
    let mut tables = Vec::new();
    for printed in rows.chunk_by(|a, b| a.table == b.table) {
        tables.extend(local_table(measurement, printed));
        tables.extend((printed[0].table == "4-9").then(|| wrong_words(measurement)));
    }
    tables
}

fn local_table(measurement: &Measurement, printed: &[ThesisRow]) -> Option<Table> {
    let ThesisRow { table: number, style, level, .. } = printed.first()?;
    let levels = [Level::Line, Level::Word, Level::Character];
    let level =
        levels.into_iter().find(|l| l.name() == level && measurement.levels().contains(l))?;
    let in_table = |cell: &Cell| style.as_ref().is_none_or(|style| *style == cell.style);
    measurement.cells.iter().find(|cell| in_table(cell))?;

    let styles = style.as_ref().map_or("all styles".into(), |style| format!("{style} style"));
    let title = format!("Table {number}. {} segmented correctly: {styles}", level.heading());
    let mut table = Table::new(title, &["Font"]).columns(accuracy_headings(measurement));
    let published = |font: Option<&str>| {
        printed.iter().find(|row| row.font.as_deref().map(squashed) == font.map(squashed))
    };
    for font in measurement.distinct(|cell| cell.font.as_str()) {
        let in_row = |cell: &Cell| in_table(cell) && cell.font == font;
        if style.is_some() && measurement.count(&measurement.outcomes[0], level, in_row).truth > 0 {
            table.row(&[font], accuracy(measurement, level, &in_row, published(Some(font))));
        }
    }
    table.row(&["Total"], accuracy(measurement, level, &in_table, published(None)));
    match (level, measurement.tight.as_deref()) {
        (Level::Line, Some(tight)) if style.is_none() => {
            table.row(&["At tight leading"], accuracy(tight, level, &in_table, None));
        }
        (Level::Character, _) => {
            let figures = accuracy(measurement, Level::ThesisCharacter, &in_table, published(None));
            table.row(&["By the thesis's counting"], figures);
        }
        _ => {}
    }
    Some(table)
}

/// How the words of Table 4-9 fail.
fn wrong_words(measurement: &Measurement) -> Table {
    let table = Table::new("Words of Table 4-9 that are wrong", &["Variant"]);
    let mut table = table.columns(["Correct, per cent", "Split", "Merged", "Otherwise"]);
    for (index, outcome) in measurement.outcomes.iter().enumerate() {
        let Some(Count { truth, correct, .. }) = outcome.score.levels.0.get(&Level::Word) else {
            continue;
        };
        let count = |fault| outcome.cells.iter().map(|each| each.word_faults.get(&fault)).sum();
        let [split, merged]: [usize; 2] = [Fault::SplitWord, Fault::MergedWords].map(count);
        let counts = [split, merged, (truth - correct) as usize - split - merged];
        let figure = with_interval(measurement, index, Level::Word);
        table.row(&[&outcome.name], [figure].into_iter().chain(counts.map(|n| n.to_string())));
    }
    table
}

/// Tables 4-10 and 4-15, with a row for each font, style and size.
pub fn aptid_tables(measurement: &Measurement) -> [Table; 2] {
    let thesis = published::thesis();
    APTID_TABLES.map(|(number, level)| {
        let printed: Vec<&ThesisRow> = thesis.iter().filter(|row| row.table == number).collect();
        let units = if level == Level::Word { "Words" } else { "Characters" };
        let title = format!("Table {number}. {units} segmented correctly: APTID/MF");
        let table = Table::new(title, &["Font", "Style", "Size"]);
        let mut table = table.columns(accuracy_headings(measurement)).columns(["Published counts"]);
        add_aptid_rows(&mut table, measurement, level, &printed);
        let font_rows = printed.iter().filter(|row| row.font.is_some());
        let sum: u32 = font_rows.map(|row| row.total).sum();
        if printed.last().is_some_and(|total| total.total != sum) {
            let note = format!("The published rows add up to {sum}, not to the published total.");
            table.notes.push(note + " Both are shown as printed.");
        }
        table
    })
}

fn add_aptid_rows(
    table: &mut Table,
    measurement: &Measurement,
    level: Level,
    printed: &[&ThesisRow],
) {
    let mut add = |labels: [&str; 3], holds: &dyn Fn(&Cell) -> bool, row: Option<&ThesisRow>| {
        let counts = row.map_or("-".into(), |row| format!("{} / {}", row.correct, row.total));
        let figures = accuracy(measurement, level, holds, row);
        table.row(&labels.map(name), figures.into_iter().chain([counts]));
    };
    let published = |font: &str, style: &str| {
        let is_it =
            |row: &&ThesisRow| row.font.as_deref().zip(row.style.as_deref()) == Some((font, style));
        printed.iter().copied().find(is_it)
    };
    let mut rows: Vec<(&str, &str)> =
        printed.iter().filter_map(|row| row.font.as_deref().zip(row.style.as_deref())).collect();
    let measured = measurement.distinct(|cell| (cell.font.as_str(), cell.style.as_str()));
    rows.extend(measured.into_iter().filter(|&(font, style)| published(font, style).is_none()));
    for (font, style) in rows {
        let in_row = |cell: &Cell| cell.font == font && cell.style == style;
        add([font, style, "all"], &in_row, published(font, style));
        for size in measurement.sizes().into_iter().filter(|size| !size.is_empty()) {
            let in_size = |cell: &Cell| in_row(cell) && cell.size == size;
            if measurement.cells.iter().any(in_size) {
                add([font, style, size], &in_size, None);
            }
        }
    }
    let was_published = |cell: &Cell| published(&cell.font, &cell.style).is_some();
    add(
        ["Total of the published fonts", "regular", "all"],
        &was_published,
        printed.last().copied(),
    );
    add(["Total", "all", "all"], &|_| true, None);
}

fn accuracy_headings(measurement: &Measurement) -> Vec<String> {
    let each = |heading| per_variant(measurement, heading);
    let counts = each("Correct").chain(["Total".into()]);
    counts.chain(["Published".into()]).chain(each("Accuracy")).chain(each("Difference")).collect()
}

/// The figures under [`accuracy_headings`].
fn accuracy(
    measurement: &Measurement,
    level: Level,
    holds: &dyn Fn(&Cell) -> bool,
    published: Option<&ThesisRow>,
) -> Vec<String> {
    let counts: Vec<Count> = measurement
        .outcomes
        .iter()
        .map(|outcome| measurement.count(outcome, level, holds))
        .collect();
    let published = published.map(|row| row.rate);
    let total = counts.iter().map(|count| count.truth).max().unwrap_or(0);
    let correct = |count: &Count| decimal(count.rate().map(|_| count.correct as f64), 0);
    let mut row: Vec<String> = counts.iter().map(correct).collect();
    row.extend([total.to_string(), decimal(published, 1)]);
    row.extend(counts.iter().map(|count| decimal(count.rate(), 1)));
    row.extend(
        counts.iter().map(|count| signed(count.rate().zip(published).map(|(a, b)| a - b), 1)),
    );
    row
}

/// Table 4-16. It has no rows for results that were made elsewhere.
pub fn timings(measurement: &Measurement) -> Table {
    let title = "Table 4-16. Time of each stage on one core";
    let each = |heading| per_variant(measurement, heading);
    let mut table =
        Table::new(title, &["Text", "Stage"]).columns(["Units"]).columns(each("Seconds"));
    table = table
        .columns(["Published\nms/unit"])
        .columns(each("ms/unit"))
        .columns(each("Times faster"));
    let levels = [Level::Line, Level::Subword, Level::Character];
    for printed in published::thesis_timings() {
        let Some(level) = levels.into_iter().find(|l| l.name() == printed.level) else { continue };
        let holds = |cell: &Cell| cell.vowelled == Some(printed.vowelled);
        let seconds = |outcome: &Outcome| {
            let times = measurement.totals(outcome, holds).map(|totals| totals.times.get(&level));
            Some(times.sum::<Duration>().as_secs_f64()).filter(|&seconds| seconds > 0.0)
        };
        let seconds: Vec<Option<f64>> = measurement.outcomes.iter().map(seconds).collect();
        let units = measurement.count(&measurement.outcomes[0], level, holds).truth;
        let published = 1000.0 * printed.seconds / f64::from(printed.units);
        let each_unit = || seconds.iter().map(|seconds| seconds.map(|s| 1000.0 * s / units as f64));
        let mut row = vec![units.to_string()];
        row.extend(seconds.iter().map(|&seconds| decimal(seconds, 3)));
        row.push(decimal(Some(published), 1));
        row.extend(each_unit().map(|time| decimal(time, 4)));
        row.extend(each_unit().map(|time| decimal(time.map(|time| published / time), 0)));
        if seconds.iter().any(Option::is_some) {
            table.row(&[if printed.vowelled { "vowelled" } else { "plain" }, level.heading()], row);
        }
    }
    table.note(
        "The published times are MATLAB's on a 2.16 GHz Pentium. Preprocessing counts under lines, \
         and the line network under the first stage that uses it.",
    )
}
