//! The text that was read, in logical order.

use std::io::{self, Write};

use tajzia_core::{Line, Page, Region};

/// A line of text for each line, and an empty one between regions. A table's row counts as one.
pub(super) fn write(page: &Page, out: &mut dyn Write) -> io::Result<()> {
    if let Some(alignment) = &page.alignment {
        return alignment.text.lines().try_for_each(|line| writeln!(out, "{line}"));
    }
    let row = |region: &Region| region.cell.map(|cell| (cell.table, cell.row));
    let blocks = page.regions.chunk_by(|a, b| row(a).is_some() && row(a) == row(b));
    let blocks = blocks.filter_map(|block| text_of(block.iter().flat_map(|region| &region.lines)));
    out.write_all(blocks.map(|block| block + "\n").collect::<Vec<_>>().join("\n").as_bytes())
}

/// The text of `lines`, one a line, if any was read.
pub(super) fn text_of<'a>(lines: impl IntoIterator<Item = &'a Line>) -> Option<String> {
    let texts: Vec<String> = lines.into_iter().filter_map(Line::text).collect();
    (!texts.is_empty()).then(|| texts.join("\n"))
}
