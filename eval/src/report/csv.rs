//! `results.csv` and `comparison.csv`.

use anyhow::Result;

use super::comparison::{Contrast, milliseconds_per_page, rows};
use super::spreadsheet_text;
use crate::measure::Measurement;

/// One row for each variant, level and cell, and no totals.
pub fn results(measurement: &Measurement) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(
        "dataset,variant,level,font,style,size,vowelled,true,correct,found".split(','),
    )?;
    for outcome in &measurement.outcomes {
        for level in measurement.levels().into_iter().filter(|level| level.is_segmentation()) {
            for (cell, totals) in measurement.cells.iter().zip(&outcome.cells) {
                let Some(count) = totals.levels.0.get(&level) else { continue };
                let variant = [&measurement.dataset, &outcome.name, level.name()];
                let vowelled = cell.vowelled_text();
                let names =
                    variant.into_iter().chain([&*cell.font, &cell.style, &cell.size, &vowelled]);
                let counts = [count.truth, count.correct, count.found].map(|n| n.to_string());
                writer.write_record(names.map(spreadsheet_text).chain(counts))?;
            }
        }
    }
    Ok(writer.into_inner()?)
}

/// One row for each variant, level, font and style, and one with `all` for the last two.
pub fn comparison(measurement: &Measurement) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let header = "dataset,variant,level,font,style,figure,difference,low,high,ms_per_page,\
                  figure_low,figure_high";
    writer.write_record(header.split(','))?;
    for (variant, outcome) in measurement.outcomes.iter().enumerate() {
        for level in measurement.levels() {
            for row in rows(measurement) {
                let Contrast { figure, spread, difference, interval } =
                    Contrast::new(measurement, variant, level, row);
                let [low, high] = [0, 1].map(|end| interval.map(|ends| ends[end]));
                let [least, most] = [0, 1].map(|end| spread.map(|ends| ends[end]));
                let time = milliseconds_per_page(measurement, outcome).filter(|_| row.is_none());
                let (font, style) = row.unwrap_or(("all", "all"));
                let names = [&measurement.dataset, &outcome.name, level.name(), font, style];
                let figures = [figure, difference, low, high, time, least, most];
                let figures =
                    figures.map(|figure| figure.map_or(String::new(), |f| format!("{f:.3}")));
                writer.write_record(names.map(spreadsheet_text).into_iter().chain(figures))?;
            }
        }
    }
    Ok(writer.into_inner()?)
}
