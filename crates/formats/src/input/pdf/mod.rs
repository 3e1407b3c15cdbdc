//! PDF. A scan comes out at its own resolution, and any other page is drawn.

mod draw;
mod fonts;
mod placed;
mod resolution;
mod survey;

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, PoisonError};

use hayro::hayro_syntax::object::dict::keys::{KIDS, PAGES};
use hayro::hayro_syntax::object::{Array, Dict, ObjectIdentifier};
use hayro::hayro_syntax::{LoadPdfError, Pdf};
use image::DynamicImage;

use super::{Pages, ReadError, Request};

/// The parser keeps every page's drawing commands, so a fresh one takes over this often.
const PAGES_PER_PARSER: usize = 32;

pub(super) struct Book {
    bytes: Arc<Vec<u8>>,
    /// The parser's index for each page, or none where the page is missing from the file.
    indices: Vec<Option<usize>>,
    /// The current parser, and how many pages it has given.
    parser: Mutex<(Arc<Pdf>, usize)>,
}

impl Book {
    pub fn new(bytes: Vec<u8>) -> Result<Self, ReadError> {
        if !is_whole(&bytes) {
            return Err(ReadError::Truncated);
        }
        let bytes = Arc::new(bytes);
        let pdf = parse(&bytes)?;
        let indices = listed_pages(&pdf);
        let indices = indices.unwrap_or_else(|| (0..pdf.pages().len()).map(Some).collect());
        Ok(Self { bytes, indices, parser: Mutex::new((pdf, 0)) })
    }

    fn parser(&self) -> Result<Arc<Pdf>, ReadError> {
        let (pdf, uses) = &mut *self.parser.lock().unwrap_or_else(PoisonError::into_inner);
        if *uses == PAGES_PER_PARSER {
            (*pdf, *uses) = (parse(&self.bytes)?, 0);
        }
        *uses += 1;
        Ok(Arc::clone(pdf))
    }
}

impl Pages for Book {
    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn count(&self) -> usize {
        self.indices.len()
    }

    fn decode(&self, index: usize, request: Request) -> Result<DynamicImage, ReadError> {
        let index = self.indices[index].ok_or_else(|| ReadError::damaged("the page is missing"))?;
        draw::page(&self.parser()?.pages()[index], request)
    }
}

fn parse(bytes: &Arc<Vec<u8>>) -> Result<Arc<Pdf>, ReadError> {
    Pdf::new(Arc::clone(bytes)).map(Arc::new).map_err(|error| match error {
        LoadPdfError::Decryption(_) => ReadError::Encrypted,
        LoadPdfError::Invalid => ReadError::damaged("the PDF's structure cannot be read"),
    })
}

/// Whether an end marker follows the last object. The parser would make up the missing pages.
fn is_whole(bytes: &[u8]) -> bool {
    let last = bytes.windows(5).rev().find(|window| matches!(*window, b"%%EOF" | b"0 obj"));
    last == Some(b"%%EOF")
}

/// Walks the page tree. The parser leaves out a page that it cannot read, which would give every
/// later one the wrong number.
fn listed_pages(pdf: &Pdf) -> Option<Vec<Option<usize>>> {
    let xref = pdf.xref();
    let ids = pdf.pages().iter().map(|page| page.raw().obj_id());
    let parsed: HashMap<ObjectIdentifier, usize> =
        ids.zip(0..).map(|(id, index)| Some((id?, index))).collect::<Option<_>>()?;
    let root = xref.get::<Dict>(xref.root_id())?.get_ref(PAGES)?;

    let (mut pending, mut seen) = (vec![ObjectIdentifier::from(root)], HashSet::new());
    let mut listed = Vec::new();
    while let Some(id) = pending.pop() {
        match xref.get::<Dict>(id).and_then(|node| node.get::<Array>(KIDS)) {
            Some(kids) if seen.insert(id) => {
                let kids: Vec<_> = kids.raw_iter().filter_map(|kid| kid.as_obj_ref()).collect();
                pending.extend(kids.into_iter().rev().map(ObjectIdentifier::from));
            }
            Some(_) => {}
            None => listed.push(parsed.get(&id).copied()),
        }
    }
    (listed.iter().flatten().count() >= parsed.len()).then_some(listed)
}
