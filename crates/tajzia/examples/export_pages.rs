//! Prints each page of an image or PDF in one format, a page at a time.
//!
//! `cargo run --example export_pages -- book.pdf text`

use std::io::{BufWriter, Write, stdout};

use tajzia::{Error, Format, Segmenter};

fn main() -> Result<(), Error> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().unwrap_or("tests/sample.png".into());
    let format: Format = arguments.next().as_deref().unwrap_or("text").parse()?;
    let mut out = BufWriter::new(stdout());
    for page in Segmenter::default().pages(path)? {
        page?.export().write(format, &mut out)?;
    }
    Ok(out.flush()?)
}
