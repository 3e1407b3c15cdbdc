//! A table of plain text, written for a terminal, or as Markdown, LaTeX or HTML.

use std::fmt::Write;

use super::escape::{html, latex, markdown, printable};

#[derive(Clone, Debug, Default)]
pub struct Table {
    title: String,
    /// How many columns name the row. The rest are figures, aligned to the right.
    labels: usize,
    header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub notes: Vec<String>,
}

impl Table {
    pub fn new(title: impl Into<String>, labels: &[&str]) -> Self {
        let header = labels.iter().map(|&label| label.into()).collect();
        Self { title: title.into(), labels: labels.len(), header, ..Self::default() }
    }

    /// Adds columns of figures. In a terminal, a heading with a line break takes two rows.
    pub fn columns(mut self, headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.header.extend(headings.into_iter().map(Into::into));
        self
    }

    pub fn row(&mut self, labels: &[&str], figures: impl IntoIterator<Item = String>) {
        self.rows.push(labels.iter().map(|&label| label.into()).chain(figures).collect());
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// The rows under `header`, each cell escaped and then padded to its column's width.
    fn aligned(&self, header: &[Vec<String>], escape: fn(&str) -> String) -> Vec<Vec<String>> {
        let rows = header.iter().chain(&self.rows);
        let mut rows: Vec<Vec<String>> =
            rows.map(|row| row.iter().map(|cell| escape(cell)).collect()).collect();
        for column in 0..self.header.len() {
            let width = rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max);
            for cell in rows.iter_mut().map(|row| &mut row[column]) {
                let is_label = column < self.labels;
                *cell =
                    if is_label { format!("{cell:<width$}") } else { format!("{cell:>width$}") };
            }
        }
        rows
    }

    pub fn to_terminal(&self) -> String {
        let split = self.header.iter().map(|cell| cell.split_once('\n').unwrap_or(("", cell)));
        let (upper, lower) = split.map(|(upper, lower)| (upper.into(), lower.into())).unzip();
        let mut header: Vec<Vec<String>> = vec![upper, lower];
        header.retain(|row| row.iter().any(|cell| !cell.is_empty()));
        let mut rows = self.aligned(&header, printable);
        let rule = rows[0].iter().map(|cell| "-".repeat(cell.chars().count())).collect();
        rows.insert(header.len(), rule);
        let rows = rows.iter().map(|row| row.join("  ").trim_end().to_owned());
        let notes = self.notes.iter().flat_map(|note| wrap(&printable(note)));
        let lines: Vec<String> =
            [printable(&self.title)].into_iter().chain(rows).chain(notes).collect();
        lines.join("\n") + "\n\n"
    }

    pub fn to_markdown(&self) -> String {
        let mut rows = self.aligned(std::slice::from_ref(&self.header), markdown);
        let rule = |(column, cell): (usize, &String)| {
            "-".repeat(cell.chars().count() - 1) + if column < self.labels { "-" } else { ":" }
        };
        rows.insert(1, rows[0].iter().enumerate().map(rule).collect());
        let rows: String = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect();
        let notes: String = self.notes.iter().map(|note| markdown(note) + "\n\n").collect();
        format!("## {}\n\n{rows}\n{notes}", markdown(&self.title))
    }

    pub fn to_latex(&self) -> String {
        let columns = "l".repeat(self.labels) + &"r".repeat(self.header.len() - self.labels);
        let stacked = |heading: &String| match heading.split_once('\n') {
            Some((top, bottom)) => {
                format!(r"\shortstack[r]{{{}\\{{}}{}}}", latex(top), latex(bottom))
            }
            None => latex(heading),
        };
        let header: Vec<String> = self.header.iter().map(stacked).collect();
        // The braces keep a row that starts with a bracket from being read as an argument.
        let row = |cells: &Vec<String>| format!("{{}}{} \\\\", cells.join(" & "));
        let mut lines = vec![
            r"\begin{table}[htbp]".into(),
            r"\centering\footnotesize".into(),
            format!(r"\caption{{{}}}", latex(&self.title)),
            format!(r"\begin{{tabular}}{{{columns}}}"),
            r"\toprule".into(),
            row(&header),
            r"\midrule".into(),
        ];
        lines.extend(self.aligned(&[], latex).iter().map(row));
        lines.extend([r"\bottomrule".into(), r"\end{tabular}".into()]);
        lines.extend(self.notes.iter().map(|note| format!(r"\par\smallskip {}", latex(note))));
        lines.join("\n") + "\n\\end{table}\n\n"
    }

    pub fn to_html(&self) -> String {
        let mut out = format!("<h3>{}</h3>\n<table>\n", html(&self.title));
        let rows = self.rows.iter().map(|row| ("td", row));
        for (tag, row) in [("th", &self.header)].into_iter().chain(rows) {
            out.push_str("<tr>");
            for (column, cell) in row.iter().enumerate() {
                let class = if column < self.labels { " class=\"label\"" } else { "" };
                _ = write!(out, "<{tag}{class}>{}</{tag}>", html(cell));
            }
            out.push_str("</tr>\n");
        }
        out.push_str("</table>\n");
        out.extend(self.notes.iter().map(|note| format!("<p class=\"note\">{}</p>\n", html(note))));
        out
    }
}

/// Notes are wrapped at this many columns in a terminal.
const NOTE_WIDTH: usize = 100;

pub fn wrap(note: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in note.split(' ') {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < NOTE_WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// A figure to `digits` decimals, or a dash for none.
pub fn decimal(figure: Option<f64>, digits: usize) -> String {
    figure.map_or_else(|| "-".into(), |figure| format!("{figure:.digits$}"))
}

/// A difference with its sign, or a dash for none.
pub fn signed(difference: Option<f64>, digits: usize) -> String {
    let scale = 10f64.powi(digits as i32);
    // Adding zero turns -0 into +0.
    let rounded = difference.map(|difference| (difference * scale).round() / scale + 0.0);
    rounded.map_or_else(|| "-".into(), |difference| format!("{difference:+.digits$}"))
}

/// A font, style or size, or a dash where the truth gives none.
pub fn name(name: &str) -> &str {
    if name.is_empty() { "-" } else { name }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_heading_with_a_line_break_is_stacked_where_it_can_be() {
        let mut table = Table::new("Words", &["Font"]).columns(["Correct:\nthesis", "Total"]);
        table.row(&["Arial"], ["9".into(), "10".into()]);
        let lines = [
            "Words",
            "       Correct:",
            "Font     thesis  Total",
            "-----  --------  -----",
            "Arial         9     10",
        ];
        assert_eq!(table.to_terminal(), lines.join("\n") + "\n\n");
        assert!(table.to_markdown().contains("| Font  | Correct: thesis | Total |\n| ----- |"));
        assert!(table.to_latex().contains("{lrr}\n\\toprule\n{}Font & \\shortstack[r]{Correct:"));
    }
}
