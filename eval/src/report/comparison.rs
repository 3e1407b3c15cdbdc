//! Variants side by side, each against the first.

use super::table::{Table, decimal, name, signed};
use crate::cell::Cell;
use crate::measure::{Measurement, Outcome};
use crate::score::Level;

/// More variants than this beside the first make a table too wide for a terminal.
const VARIANTS_PER_TABLE: usize = 2;

const NOTE: &str = "Each difference is from the first variant, in points, with its 95% interval \
                    from a paired bootstrap over pages.";

/// A font and a style, or none for all pages.
pub type Row<'a> = Option<(&'a str, &'a str)>;

/// A variant's figure against the first variant's.
pub struct Contrast {
    pub figure: Option<f64>,
    /// The 95% interval of the figure itself.
    pub spread: Option<[f64; 2]>,
    pub difference: Option<f64>,
    pub interval: Option<[f64; 2]>,
}

impl Contrast {
    pub fn new(measurement: &Measurement, variant: usize, level: Level, row: Row) -> Self {
        let holds = |cell: &Cell| row.is_none_or(|row| row == (&cell.font, &cell.style));
        let figure_of =
            |i: usize| level.figure(measurement.count(&measurement.outcomes[i], level, holds));
        let figure = figure_of(variant);
        let difference = figure.zip(figure_of(0)).filter(|_| variant > 0).map(|(a, b)| a - b);
        let in_row = |font: &str, style: &str| row.is_none_or(|row| row == (font, style));
        let spread = measurement.bootstrap.of_figure(variant, level, &in_row);
        let interval =
            difference.and_then(|_| measurement.bootstrap.of_difference(variant, level, &in_row));
        Self { figure, spread, difference, interval }
    }

    fn change(&self) -> String {
        let difference = signed(self.difference, 2);
        match self.interval.map(|ends| ends.map(|end| signed(Some(end), 2))) {
            Some([low, high]) => format!("{difference} ({low}, {high})"),
            None => difference,
        }
    }
}

/// Each font and style, if the truth gives any, then all pages.
pub fn rows(measurement: &Measurement) -> Vec<Row<'_>> {
    let mut rows = measurement.distinct(|cell| Some((cell.font.as_str(), cell.style.as_str())));
    if rows == [Some(("", ""))] {
        rows.clear();
    }
    rows.push(None);
    rows
}

pub fn milliseconds_per_page(measurement: &Measurement, outcome: &Outcome) -> Option<f64> {
    outcome.time().map(|time| 1000.0 * time.as_secs_f64() / measurement.census.pages as f64)
}

/// One row for each variant, over all pages: the figures, then their differences.
pub fn overview(measurement: &Measurement) -> [Table; 2] {
    let levels = measurement.general_levels();
    let table = |title: &str| {
        let title = format!("{title} on {}", measurement.dataset);
        Table::new(title, &["Variant"]).columns(levels.iter().map(|level| level.heading()))
    };
    let (mut figures, mut changes) = (table("Variants").columns(["ms/page"]), table("Differences"));
    for (variant, outcome) in measurement.outcomes.iter().enumerate() {
        let contrast = |&level: &Level| Contrast::new(measurement, variant, level, None);
        let contrasts: Vec<Contrast> = levels.iter().map(contrast).collect();
        let time = decimal(milliseconds_per_page(measurement, outcome), 1);
        figures.row(&[&outcome.name], contrasts.iter().map(|c| decimal(c.figure, 2)).chain([time]));
        if variant > 0 {
            changes.row(&[&outcome.name], contrasts.iter().map(Contrast::change));
        }
    }
    [figures.note("In per cent. Times are on one core, without decoding."), changes.note(NOTE)]
}

/// For each level, a row for each font and style.
pub fn by_font_and_style(measurement: &Measurement) -> Vec<Table> {
    let outcomes = &measurement.outcomes;
    let others: Vec<usize> = (1..outcomes.len()).collect();
    let table = |level: Level, variants: &[usize]| {
        let title = format!("{} by font and style", level.heading());
        let headings =
            variants.iter().flat_map(|&variant| [&*outcomes[variant].name, "Difference"]);
        let mut table =
            Table::new(title, &["Font", "Style"]).columns([&outcomes[0].name]).columns(headings);
        for row in rows(measurement) {
            let contrast = |variant| Contrast::new(measurement, variant, level, row);
            let others = variants.iter().map(|&variant| contrast(variant));
            let others = others.flat_map(|other| [decimal(other.figure, 2), other.change()]);
            let (font, style) = row.unwrap_or(("All", "all"));
            table.row(
                &[font, style].map(name),
                [decimal(contrast(0).figure, 2)].into_iter().chain(others),
            );
        }
        table
    };
    let tables = |level| others.chunks(VARIANTS_PER_TABLE).map(move |chunk| table(level, chunk));
    measurement.general_levels().into_iter().flat_map(tables).collect()
}
