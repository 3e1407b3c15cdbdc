//! From a measurement to tables, CSV files and the error report.

mod comparison;
mod csv;
mod escape;
mod gallery;
mod html;
mod origin;
mod overview;
mod papers;
mod summary;
mod table;
mod thesis;

use std::path::Path;

use anyhow::Result;
pub use escape::{printable, spreadsheet_text};
use origin::origin;
pub use origin::remember_command;
use table::{Table, decimal};

use crate::measure::Measurement;
use crate::output::{print, write};
use crate::score::{Count, Level};
use crate::truth::xml::APTID;

const SHAPE_NOTE: &str = "A word has the right shape when each sub-word has the right number of \
    characters. That checks counts, not cut positions.";

const ALIGNED_NOTE: &str = "Words, characters and cut points are judged by model-labelled truth, \
    which the line network makes by aligning the transcription. So the learned methods get no such \
    figure, nor do results that were made elsewhere.";

const APTID_NOTE: &str = "Tables 4-10 and 4-15 need APTID/MF, which its authors give out on \
    request. With its images and XML files in DIR, add --dataset DIR.";

/// Some tables of a measurement.
pub struct Report<'a> {
    measurement: &'a Measurement,
    tables: Vec<Table>,
    /// What follows the last table.
    notes: Vec<String>,
}

impl<'a> Report<'a> {
    /// The papers' tables that the dataset has figures for, each variant's own, and a summary.
    pub fn accuracy(measurement: &'a Measurement) -> Self {
        let mut tables = Vec::new();
        if thesis::applies(measurement) {
            tables.extend(thesis::local_tables(measurement));
        }
        if measurement.is_local {
            tables.push(thesis::timings(measurement));
        }
        if measurement.census.formats.contains(APTID) {
            tables.extend(thesis::aptid_tables(measurement));
        }
        tables.extend(measurement.outcomes.iter().map(summary::confidence));
        let variants = 0..measurement.outcomes.len();
        tables.extend(variants.map(|variant| summary::levels(measurement, variant)));
        if measurement.outcomes.len() > 1 {
            let [figures, _] = comparison::overview(measurement);
            tables.push(figures);
        }
        let papers = papers::tables(measurement);
        if papers.is_empty() && thesis::applies(measurement) {
            tables.push(overview::thesis(measurement));
        }
        let lacks_aptid = measurement.is_local && papers.is_empty();
        tables.extend(papers);
        let mut report = Self::new(measurement, tables);
        report.notes.splice(..0, lacks_aptid.then(|| APTID_NOTE.into()));
        report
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
        let notes = [caveats(measurement), vec![measurement.census.to_string(), origin()]].concat();
        Self { measurement, tables, notes }
    }

    pub fn print(&self) -> Result<()> {
        let tables = self.tables.iter().map(Table::to_terminal);
        let notes = self.notes.iter().chain(&self.measurement.advice);
        let notes = notes.flat_map(|note| table::wrap(&printable(note)));
        print(&tables.chain(notes.map(|line| line + "\n")).collect::<String>())
    }

    fn to_markdown(&self) -> String {
        let Measurement { dataset, census, .. } = self.measurement;
        let mut out = format!("# Segmentation of {}\n\n", escape::markdown(dataset));
        out.extend(self.tables.iter().map(Table::to_markdown));
        out.extend(self.notes.iter().map(|note| escape::markdown(note) + "\n\n"));
        out.extend(census.first_problems.iter().map(|p| format!("- {}\n", escape::markdown(p))));
        out
    }

    /// A fragment to `\input`, which needs the package booktabs.
    fn to_latex(&self) -> String {
        let mut out = "% Needs \\usepackage{booktabs}.\n\n".to_owned();
        out.extend(self.tables.iter().map(Table::to_latex));
        out.extend(self.notes.iter().map(|note| format!("{}\n\n", escape::latex(note))));
        out
    }
}

/// Writes every file of a measurement into `folder`.
pub fn save(measurement: &Measurement, folder: &Path) -> Result<()> {
    let accuracy = Report::accuracy(measurement);
    let mut files = vec![
        ("results.csv", csv::results(measurement)?),
        ("tables.md", accuracy.to_markdown().into()),
        ("tables.tex", accuracy.to_latex().into()),
        ("report.html", html::report(measurement)?.into()),
        ("comparison.csv", csv::comparison(measurement)?),
    ];
    if measurement.outcomes.len() > 1 {
        let comparison = Report::comparison(measurement, true);
        files.push(("comparison.md", comparison.to_markdown().into()));
        files.push(("comparison.tex", comparison.to_latex().into()));
    }
    files.iter().try_for_each(|(name, contents)| write(&folder.join(name), contents))?;
    let names: Vec<&str> = files.iter().map(|(name, _)| *name).collect();
    eprintln!("Wrote {} in {}", names.join(", "), folder.display());
    Ok(())
}

/// One heading for each variant, which it names unless it is the only one.
fn per_variant<'a>(measurement: &'a Measurement, heading: &'a str) -> impl Iterator<Item = String> {
    measurement.outcomes.iter().map(move |outcome| match measurement.outcomes.len() {
        1 => heading.into(),
        _ => format!("{heading}:\n{}", outcome.name),
    })
}

/// A variant's figure over all pages, with its 95% interval.
fn with_interval(measurement: &Measurement, variant: usize, level: Level) -> String {
    let figure = decimal(level.figure(measurement.outcomes[variant].score.levels.get(&level)), 1);
    match measurement.bootstrap.of_figure(variant, level, &|_, _| true) {
        Some([low, high]) => format!("{figure} ({low:.1}, {high:.1})"),
        None => figure,
    }
}

/// What a reader of any table of this measurement should know.
fn caveats(measurement: &Measurement) -> Vec<String> {
    let mut notes = Vec::new();
    if measurement.levels().contains(&Level::WordShape) {
        notes.push(SHAPE_NOTE.into());
    }
    if measurement.placed.truth > 0 || measurement.census.formats.contains(APTID) {
        notes.push(ALIGNED_NOTE.into());
    }
    if let Count { truth: words @ 1.., correct: placed, .. } = measurement.placed {
        notes.push(format!("It placed {placed} of {words} words, and the rest are not judged."));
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
