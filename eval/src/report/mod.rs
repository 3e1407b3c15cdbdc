//! From a measurement to tables, CSV files and the error report.

mod comparison;
mod csv;
mod escape;
mod gallery;
mod html;
mod published;
mod summary;
mod table;

use std::path::Path;

use anyhow::Result;
pub use escape::{printable, spreadsheet_text};
use table::Table;

use crate::measure::Measurement;
use crate::output::{print, write};
use crate::score::Level;
use crate::truth::xml::APTID;

const SHAPE_NOTE: &str = "Without positions in the truth, a word and its characters count as \
    correct when each sub-word has the right number of characters. That checks counts, not cut \
    positions.";

/// Some tables of a measurement.
pub struct Report<'a> {
    measurement: &'a Measurement,
    tables: Vec<Table>,
}

impl<'a> Report<'a> {
    /// The papers' tables that the dataset has figures for, then each variant's own.
    pub fn accuracy(measurement: &'a Measurement) -> Self {
        let mut tables = Vec::new();
        if measurement.is_local {
            tables.extend(published::local_tables(measurement));
            tables.push(published::timings(measurement));
        }
        if measurement.census.formats.contains(APTID) {
            tables.extend(published::aptid_tables(measurement));
        }
        if measurement.levels().contains(&Level::GraphicLine) {
            tables.push(published::graphics(measurement));
        }
        tables.extend(measurement.outcomes.iter().map(summary::confidence));
        tables.extend(measurement.outcomes.iter().map(|each| summary::levels(measurement, each)));
        if measurement.outcomes.len() > 1 {
            let [figures, _] = comparison::overview(measurement);
            tables.push(figures);
        }
        Self::new(measurement, tables)
    }

    /// The variants side by side: over all pages, and before that in detail if asked.
    pub fn comparison(measurement: &'a Measurement, in_detail: bool) -> Self {
        let mut tables =
            if in_detail { comparison::by_font_and_style(measurement) } else { Vec::new() };
        tables.extend(comparison::overview(measurement));
        Self::new(measurement, tables)
    }

    fn new(measurement: &'a Measurement, mut tables: Vec<Table>) -> Self {
        tables.retain(|table| !table.rows.is_empty());
        tables.iter_mut().for_each(|table| table.notes.extend(caveats(measurement)));
        Self { measurement, tables }
    }

    pub fn print(&self) -> Result<()> {
        let tables: String = self.tables.iter().map(Table::to_terminal).collect();
        print(&format!("{tables}{}\n", self.measurement.census))
    }

    fn to_markdown(&self) -> String {
        let Measurement { dataset, census, .. } = self.measurement;
        let tables: String = self.tables.iter().map(Table::to_markdown).collect();
        let problems = census.first_problems.iter();
        let problems: String = problems.map(|p| format!("\n- {}", escape::markdown(p))).collect();
        format!("# Segmentation of {}\n\n{tables}{census}\n{problems}\n", escape::markdown(dataset))
    }
}

/// Writes every file of a measurement into `folder`.
pub fn save(measurement: &Measurement, folder: &Path) -> Result<()> {
    write(&folder.join("results.csv"), &csv::results(measurement)?)?;
    write(&folder.join("tables.md"), Report::accuracy(measurement).to_markdown().as_bytes())?;
    write(&folder.join("report.html"), html::report(measurement)?.as_bytes())?;
    let mut names = "results.csv, tables.md and report.html";
    if measurement.outcomes.len() > 1 {
        let markdown = Report::comparison(measurement, true).to_markdown();
        write(&folder.join("comparison.md"), markdown.as_bytes())?;
        write(&folder.join("comparison.csv"), &csv::comparison(measurement)?)?;
        names = "results.csv, tables.md, report.html, comparison.md and comparison.csv";
    }
    eprintln!("Wrote {names} in {}", folder.display());
    Ok(())
}

/// What every table of this measurement has to say about its figures.
fn caveats(measurement: &Measurement) -> Vec<String> {
    let mut notes = Vec::new();
    if measurement.levels().contains(&Level::WordShape) {
        notes.push(SHAPE_NOTE.into());
    }
    let mut stand_ins = Vec::new();
    for pair in measurement.distinct(|cell| cell.stand_in.as_ref().map(|own| (own, &cell.font))) {
        let Some((family, font)) = pair else { continue };
        let own = measurement
            .distinct(|c| (c.font == *font && c.stand_in.is_none()).then_some(&*c.style));
        let own: Vec<&str> = own.into_iter().flatten().collect();
        let exception =
            if own.is_empty() { "".into() } else { format!(" (not {})", own.join(", ")) };
        stand_ins.push(format!("{family} for {font}{exception}"));
    }
    if !stand_ins.is_empty() {
        notes.push(format!("Open fonts stand in for the thesis's: {}.", stand_ins.join(", ")));
    }
    notes
}
