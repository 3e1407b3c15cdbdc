//! A copy of a PDF, some of whose pages gain text.
//!
//! Every object that the file's catalogue leads to is copied with its streams as they are stored,
//! so bookmarks, links, notes and forms stay. The table of objects is new, which also mends a file
//! whose table was damaged.

mod copy;
mod text;

use std::collections::HashMap;
use std::io::{self, Write};
use std::sync::Arc;

use copy::Copier;
use hayro::hayro_interpret::util::TransformExt;
use hayro::hayro_syntax::object::{Dict, ObjectIdentifier};
use hayro::hayro_syntax::{Pdf, PdfVersion};
use hayro::kurbo::Affine;
use tajzia_core::Page;

use super::layer::{self, Layer, Target};
use super::sink::Sink;
use super::{ExistingText, FONT_PREFIX};
use crate::Document;

pub(super) struct Original<W> {
    sink: Sink<W>,
    pdf: Pdf,
    /// Whether each page has text of its own.
    has_text: Vec<bool>,
    existing: ExistingText,
    /// Whether the copy says that it is read from the right. Some versions of PDFium need that for
    /// Arabic, but then reverse the words of any Latin text that the file had.
    is_right_to_left: bool,
    layers: HashMap<ObjectIdentifier, Layer>,
}

/// Lends a document's bytes to the parser.
struct Bytes(Document);

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        self.0.bytes()
    }
}

fn parse(document: &Document) -> io::Result<Pdf> {
    Pdf::new(Arc::new(Bytes(document.clone()))).map_err(|_| damaged("its structure"))
}

fn damaged(part: &str) -> io::Error {
    io::Error::other(format!("the PDF cannot be copied, as {part} cannot be read"))
}

impl<W: Write> Original<W> {
    pub fn new(document: &Document, existing: ExistingText, out: W) -> io::Result<Self> {
        let pdf = parse(document)?;
        if pdf.pages().len() != document.page_count() {
            return Err(damaged("some of its pages"));
        }
        let has_text = text::of_pages(document)?;
        let version = match pdf.version() {
            PdfVersion::Pdf20 => "2.0",
            PdfVersion::Pdf17 => "1.7",
            PdfVersion::Pdf16 => "1.6",
            PdfVersion::Pdf15 => "1.5",
            _ => "1.4",
        };
        let (sink, is_right_to_left) = (Sink::new(out, version)?, !has_text.contains(&true));
        Ok(Self { sink, pdf, has_text, existing, is_right_to_left, layers: HashMap::new() })
    }

    pub fn leaves_alone(&self, number: usize) -> bool {
        self.existing == ExistingText::Keep && self.has_text.get(number - 1) == Some(&true)
    }

    pub fn add(&mut self, number: usize, page: &Page) -> io::Result<()> {
        if self.leaves_alone(number) {
            return Ok(());
        }
        let original = &self.pdf.pages()[number - 1];
        let id = original.raw().obj_id().ok_or_else(|| damaged("the page"))?;
        let (width, height) = original.render_dimensions();
        let ratio = |points: f32, pixels: u32| f64::from(points) / f64::from(pixels.max(1));
        let shown = Affine::scale_non_uniform(ratio(width, page.width), ratio(height, page.height));
        let transform = original.initial_transform(true).to_kurbo().inverse() * shown;

        let fonts = copy::resources(original.raw()).get::<Dict>(b"Font").unwrap_or_default();
        let mut font_prefix = FONT_PREFIX.to_owned();
        while fonts.keys().any(|name| name.starts_with(font_prefix.as_bytes())) {
            font_prefix.push('_');
        }
        let target = Target {
            transform: transform.as_coeffs().map(|number| number as f32),
            font_prefix: &font_prefix,
            is_right_to_left: self.is_right_to_left,
        };
        self.layers.extend(layer::write(page, &target, &mut self.sink)?.map(|layer| (id, layer)));
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<W> {
        let is_right_to_left = self.is_right_to_left && !self.layers.is_empty();
        let mut copier = Copier::new(self.pdf.xref(), &self.layers, is_right_to_left);
        let catalog = copier.copy_all(self.pdf.xref().root_id(), &mut self.sink)?;
        let info = info(&self.pdf).map(|id| copier.copy_all(id, &mut self.sink)).transpose()?;
        self.sink.finish(catalog, info)
    }
}

/// The object that holds the title and author. The parser does not give the trailer that names it,
/// but a trailer is never compressed.
fn info(pdf: &Pdf) -> Option<ObjectIdentifier> {
    const KEY: &[u8] = b"/Info";
    let bytes: &[u8] = pdf.data().as_ref();
    let starts = (0..bytes.len()).rev().filter(|&start| bytes[start..].starts_with(KEY));
    let reference = |start: usize| {
        let mut words = bytes[start + KEY.len()..].split(u8::is_ascii_whitespace);
        let mut word = || words.find(|word| !word.is_empty());
        let mut number = || str::from_utf8(word()?).ok()?.parse::<u32>().ok();
        let id = ObjectIdentifier::new(number()?, number()?.try_into().ok()?);
        word()?.starts_with(b"R").then_some(id)
    };
    starts.filter_map(reference).find(|&id| pdf.xref().get::<Dict>(id).is_some())
}
