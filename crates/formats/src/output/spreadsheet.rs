//! CSV that a spreadsheet shows as it was written.

use std::io::{self, Write};

use tajzia_core::{Line, Page, Table};

/// Without it, Excel takes UTF-8 for the system's code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// Spreadsheets round a number of more digits than this.
const EXACT_DIGITS: usize = 15;

/// Every table of `page`, with an empty line between them.
pub(super) fn write_tables(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    page.tables().enumerate().try_for_each(|(index, table)| {
        out.write_all(if index == 0 { BYTE_ORDER_MARK } else { "\r\n" }.as_bytes())?;
        out.write_all(&records(table)?)
    })
}

pub(super) fn write_table(table: Table, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(BYTE_ORDER_MARK.as_bytes())?;
    out.write_all(&records(table)?)
}

/// A cell that spans has its text in the first place that it covers.
fn records(table: Table) -> io::Result<Vec<u8>> {
    let mut csv = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(vec![]);
    let columns = table.columns().max(1) as usize;
    let mut fields = vec![String::new(); table.rows().max(1) as usize * columns];
    for (cell, region) in table.cells() {
        let [row, column] = [cell.row, cell.column].map(|place| place.saturating_sub(1) as usize);
        let lines: Vec<String> = region.lines.iter().filter_map(Line::text).collect();
        fields[row * columns + column] = as_text(&lines.join(" "));
    }
    fields.chunks(columns).try_for_each(|row| csv.write_record(row))?;
    csv.into_inner().map_err(|error| error.into_error())
}

/// Puts an apostrophe before what a spreadsheet would run or rewrite, and before an apostrophe, so
/// that taking one off always gives the text back. A lone sign is no formula.
pub(super) fn as_text(cell: &str) -> String {
    let is_formula = cell.len() > 1 && cell.starts_with(['=', '+', '-', '@', '\t', '\r']);
    let is_guarded = is_formula || cell.starts_with('\'') || would_be_rewritten(cell);
    if is_guarded { format!("'{cell}") } else { cell.to_owned() }
}

/// Whether `cell` would lose a leading zero or its last digits, or turn into a date, a time or a
/// power of ten. A plain amount is left to be a number, so that it can be summed.
fn would_be_rewritten(cell: &str) -> bool {
    let is_separator = |sign| matches!(sign, '-' | '/' | ':' | 'e' | 'E');
    let is_numeric = |sign: char| sign.is_numeric() || is_separator(sign) || ".,".contains(sign);
    if !cell.starts_with(char::is_numeric) || !cell.chars().all(is_numeric) {
        return false;
    }
    let after_zero = cell.strip_prefix(['0', '\u{660}', '\u{6f0}']);
    after_zero.is_some_and(|rest| rest.starts_with(char::is_numeric))
        || cell.chars().filter(|sign| sign.is_numeric()).count() > EXACT_DIGITS
        || cell.contains(is_separator)
        || cell.matches('.').count() > 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_a_spreadsheet_would_run_or_rewrite_is_guarded() {
        let guarded =
            "=1+1 +966 -5 @a 'a 007 ٠٥٠١ 1234567890123456 3-4 1/2 10:30 1E5 2.1.7".split(' ');
        for cell in guarded {
            assert_eq!(as_text(cell), format!("'{cell}"));
        }
        for cell in ["", "-", "0", "0.5", "48,210", "١٢٧٥", "باب 007"] {
            assert_eq!(as_text(cell), cell);
        }
    }
}
