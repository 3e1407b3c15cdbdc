//! The other three papers' figures, beside ours by each paper's own measure.

use tajzia::{CharacterMethod, Recognizer};
use tajzia_datasets::published;

use super::per_variant;
use super::table::{Table, decimal, name};
use crate::cell::Cell;
use crate::measure::{Measurement, Outcome};
use crate::score::{Count, Level};

/// The tables of those papers whose method was run, on data that their measure suits.
pub fn tables(measurement: &Measurement) -> Vec<Table> {
    let options = || measurement.outcomes.iter().filter_map(|outcome| outcome.options);
    let has = |level| measurement.levels().contains(&level);
    let mut tables = Vec::new();
    if has(Level::Cut) && options().any(|each| each.characters == CharacterMethod::Skeleton) {
        tables.push(cut_points(measurement));
    }
    if has(Level::Text) && options().any(|each| each.recognizer == Recognizer::Graph) {
        tables.push(recognition(measurement));
    }
    if has(Level::GraphicLine) {
        tables.extend([graphic_lines(measurement), graphic_regions(measurement)]);
    }
    tables
}

fn cut_points(measurement: &Measurement) -> Table {
    let title = "Abu-Ain and others 2019, Table 3. Cut points, in per cent";
    let headings = ["Points", "Right", "Missed", "Extra", "Precision", "Recall", "Accuracy", "F"];
    let mut table = Table::new(title, &["Method"]).columns(headings);
    let counts = |Count { truth, correct, found }| {
        [truth, correct, truth - correct, found - correct].map(|count| count.to_string())
    };
    let row = published::cut_points();
    let printed = [row.points, row.right, row.missed, row.extra].map(|count| count.to_string());
    let rates = [row.precision, row.recall, row.accuracy, row.f].map(|rate| decimal(Some(rate), 1));
    table.row(&["Published, on handwriting"], printed.into_iter().chain(rates));
    for outcome in &measurement.outcomes {
        let Some(&count) = outcome.score.levels.0.get(&Level::Cut) else { continue };
        let rates = [count.precision(), count.rate(), count.jaccard(), count.f_measure()];
        table.row(&[&outcome.name], counts(count).into_iter().chain(rates.map(|r| decimal(r, 1))));
    }
    table.note(
        "The published row is as printed. By the paper's own equations, its counts give its \
         precision and recall the other way round.",
    )
}

fn recognition(measurement: &Measurement) -> Table {
    let title = "Elgammal and Ismail 2001, section 4. Letters read rightly, in per cent";
    let mut table = Table::new(title, &["Pages"]).columns(["Letters", "Published"]);
    table = table.columns(per_variant(measurement, "Rate"));
    for row in published::recognition() {
        let holds = |cell: &Cell| cell.vowelled.unwrap_or(false) == row.vowelled;
        let count = |outcome| measurement.count(outcome, Level::Text, holds);
        let counts: Vec<Count> = measurement.outcomes.iter().map(count).collect();
        let rates = counts.iter().map(|count| decimal(count.rate().filter(|_| count.found > 0), 1));
        let figures = [counts[0].truth.to_string(), decimal(Some(row.rate), 1)];
        if counts[0].truth > 0 {
            let label = if row.vowelled { "vowelled" } else { "plain, or not stated" };
            table.row(&[label], figures.into_iter().chain(rates));
        }
    }
    table.note(
        "Ours is 100 less the letter error rate. The published rates are on scans of magazines, so \
         only a rate on scans compares with them.",
    )
}

/// Each background's cells and name, then all of them.
fn backgrounds(measurement: &Measurement) -> Vec<Option<&str>> {
    measurement.distinct(|cell| Some(cell.font.as_str())).into_iter().chain([None]).collect()
}

fn counts(measurement: &Measurement, level: Level, background: Option<&str>) -> Vec<Count> {
    let holds = |cell: &Cell| background.is_none_or(|background| cell.font == background);
    let count = |outcome: &Outcome| measurement.count(outcome, level, holds);
    measurement.outcomes.iter().map(count).collect()
}

fn graphic_lines(measurement: &Measurement) -> Table {
    let each = |heading| per_variant(measurement, heading);
    let table = Table::new("Arabic lines found in graphics, in per cent", &["Background"]);
    let mut table = table.columns(["Lines"]).columns(each("Precision")).columns(each("Recall"));
    for background in backgrounds(measurement) {
        let counts = counts(measurement, Level::GraphicLine, background);
        let mut row = vec![counts[0].truth.to_string()];
        row.extend(counts.iter().map(|count| decimal(count.precision(), 2)));
        row.extend(counts.iter().map(|count| decimal(count.rate(), 2)));
        table.row(&[background.map_or("All", name)], row);
    }
    table
}

fn graphic_regions(measurement: &Measurement) -> Table {
    let title = "El-Saedi 2013, Tables 4.4 to 4.7. Regions and pixels of Arabic text, in per cent";
    let mut table = Table::new(title, &["Background"]).columns(["Regions"]);
    for heading in ["Precision", "Recall", "Pixels"] {
        table = table.columns([format!("{heading}:\npublished")]);
        table = table.columns(per_variant(measurement, heading));
    }
    let printed = published::graphics();
    for background in backgrounds(measurement) {
        let published = printed.iter().find(|row| row.background.as_deref() == background);
        let [regions, pixels] =
            [Level::EdgeRegion, Level::EdgePixel].map(|l| counts(measurement, l, background));
        let mut row = vec![regions[0].truth.to_string()];
        let mut add = |published, counts: &[Count], figure: fn(Count) -> Option<f64>| {
            row.push(decimal(published, 1));
            row.extend(counts.iter().map(|&count| decimal(figure(count), 1)));
        };
        add(published.map(|row| row.precision), &regions, Count::precision);
        add(published.map(|row| row.recall), &regions, Count::rate);
        add(published.map(|row| row.pixels), &pixels, Count::rate);
        table.row(&[background.map_or("All", name)], row);
    }
    table.note(
        "Only lines up to 40 pixels high count, as the paper's method is for sizes 8 to 30. The \
         published figures were counted by eye, on 90 other images.",
    )
}
