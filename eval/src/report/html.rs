//! The error report: one HTML file that needs no other, and runs no script.

use std::collections::BTreeSet;
use std::fmt::Write;

use anyhow::Result;

use super::escape::html;
use super::table::{decimal, name};
use super::{caveats, gallery, origin, summary};
use crate::cell::Cell;
use crate::measure::{Measurement, Outcome};
use crate::score::{Count, Level, Position};

/// A heat map is reddest at this many points below 100.
const WORST_LOSS: f64 = 30.0;

pub fn report(measurement: &Measurement) -> Result<String> {
    let title = format!("Segmentation errors on {}", html(&measurement.dataset));
    let mut out = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n<title>{title}</title>\n\
         <style>\n{}</style>\n<h1>{title}</h1>\n<p>{}</p>\n",
        include_str!("report.css"),
        html(&measurement.census.to_string()),
    );
    for note in
        measurement.census.first_problems.iter().chain(&caveats(measurement)).chain([&origin()])
    {
        writeln!(out, "<p class=\"note\">{}</p>", html(note))?;
    }
    let outcomes = measurement.outcomes.iter().enumerate();
    if measurement.outcomes.len() > 1 {
        let link = |(index, outcome): (usize, &Outcome)| {
            format!("<a href=\"#variant-{index}\">{}</a>", html(&outcome.name))
        };
        writeln!(out, "<p>{}</p>", outcomes.clone().map(link).collect::<Vec<_>>().join(" · "))?;
    }
    for (index, outcome) in outcomes {
        writeln!(out, "<h2 id=\"variant-{index}\">{}</h2>", html(&outcome.name))?;
        out += &summary::levels(measurement, index).to_html();
        out += "<h3>Heat map: font, style and size</h3>\n";
        for level in
            measurement.general_levels().into_iter().filter(|level| level.is_segmentation())
        {
            out += &heat_map(measurement, outcome, level)?;
        }
        out += &letters(outcome)?;
        for table in [summary::confidence(outcome), summary::faults(outcome)] {
            out += &if table.rows.is_empty() { String::new() } else { table.to_html() };
        }
        out += &gallery::galleries(outcome)?;
    }
    Ok(out + "</html>\n")
}

fn heat_map(measurement: &Measurement, outcome: &Outcome, level: Level) -> Result<String> {
    let is_main = matches!(level, Level::Character | Level::WordShape | Level::GraphicLine);
    let open = if is_main { " open" } else { "" };
    let mut out = format!("<details{open}><summary>{}</summary>\n", level.heading());
    out += "<table class=\"heat\"><tr><th class=\"label\">Font</th><th class=\"label\">Style</th>";
    let sizes = measurement.sizes();
    for size in &sizes {
        write!(
            out,
            "<th>{}</th>",
            if size.is_empty() { "Any size".into() } else { html(size) + " pt" }
        )?;
    }
    for (font, style) in measurement.distinct(|cell| (&cell.font, &cell.style)) {
        out += "</tr>\n<tr>";
        for label in [font, style] {
            write!(out, "<td class=\"label\">{}</td>", html(name(label)))?;
        }
        for size in &sizes {
            let holds = |cell: &Cell| (&cell.font, &cell.style, &*cell.size) == (font, style, size);
            out += &heat_cell(level, measurement.count(outcome, level, holds), "");
        }
    }
    Ok(out + "</tr>\n</table></details>\n")
}

/// Accuracy by letter and position, in a few tables side by side.
fn letters(outcome: &Outcome) -> Result<String> {
    const TABLES: usize = 2;
    let counts = &outcome.score.letters;
    let letters: BTreeSet<&String> = counts.0.keys().map(|(letter, _)| letter).collect();
    let mut letters = Vec::from_iter(letters);
    if letters.is_empty() {
        return Ok(String::new());
    }
    // Ligatures follow the single letters.
    letters.sort_by_key(|letter| letter.chars().count());
    let positions = [Position::Isolated, Position::Initial, Position::Medial, Position::Final];
    let mut out = "<h3>Characters by letter and position</h3>\n<div class=\"maps\">".to_owned();
    for part in letters.chunks(letters.len().div_ceil(TABLES)) {
        out += "<table class=\"heat\"><tr><th>Letter</th>";
        out.extend(positions.map(|position| format!("<th>{position:?}</th>")));
        for &letter in part {
            write!(out, "</tr>\n<tr><td lang=\"ar\">{}</td>", html(letter))?;
            for count in positions.map(|position| counts.get(&(letter.clone(), position))) {
                out += &heat_cell(
                    Level::Character,
                    count,
                    &format!(" <small>of {}</small>", count.truth),
                );
            }
        }
        out += "</tr>\n</table>";
    }
    Ok(out + "</div>\n")
}

fn heat_cell(level: Level, count: Count, more: &str) -> String {
    let Some(figure) = level.figure(count) else { return "<td></td>".into() };
    // The root spreads the scale out near 100, where most figures are.
    let heat = ((100.0 - figure) / WORST_LOSS).clamp(0.0, 1.0).sqrt();
    format!(
        "<td style=\"background:hsl({:.0} 90% {:.0}%)\" title=\"{} of {}\">{}{more}</td>",
        55.0 - 50.0 * heat,
        97.0 - 32.0 * heat,
        count.correct,
        count.truth,
        decimal(Some(figure), 1),
    )
}
