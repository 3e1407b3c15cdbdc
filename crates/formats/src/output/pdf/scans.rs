//! A new PDF whose pages are images.

use std::collections::BTreeMap;
use std::io::{self, Write};

use pdf_writer::types::Direction;
use pdf_writer::{Content, Name, Rect, Ref, TextStr};
use tajzia_core::Page;

use super::layer::{self, Target};
use super::sink::Sink;
use super::{FONT_PREFIX, picture};
use crate::input::stored::StoredImage;

/// The first version that has 16-bit samples and JPEG 2000.
const VERSION: &str = "1.5";
const POINTS_PER_INCH: f64 = 72.0;
/// Readers need not show a page with a side longer than this, in points.
const MAX_SIDE: f64 = 14_400.0;
const IMAGE: Name = Name(b"Scan");

pub(super) struct Scans<W> {
    sink: Sink<W>,
    tree: Ref,
    /// By their numbers in the input.
    pages: BTreeMap<usize, Ref>,
}

impl<W: Write> Scans<W> {
    pub fn new(out: W) -> io::Result<Self> {
        let mut sink = Sink::new(out, VERSION)?;
        Ok(Self { tree: sink.reserve(), sink, pages: BTreeMap::new() })
    }

    /// Adds the text of `page`, which has `dpi` pixels an inch, with `image` if there is one.
    pub fn add(
        &mut self,
        number: usize,
        page: &Page,
        image: Option<&StoredImage>,
        dpi: f64,
    ) -> io::Result<()> {
        let longest = f64::from(page.width.max(page.height).max(1));
        let scale = (POINTS_PER_INCH / dpi).min(MAX_SIDE / longest);
        let [width, height] =
            [page.width, page.height].map(|side| (f64::from(side) * scale) as f32);
        let mut contents = Vec::new();
        let object = image.map(|image| picture::write(image, &mut self.sink)).transpose()?;
        if let Some(image) = image {
            let mut content = Content::new();
            content.save_state().transform(picture::placement(image.orientation, width, height));
            content.x_object(IMAGE).restore_state();
            contents.push(self.sink.deflated(&[&content.finish()[..], b"\n"].concat(), |_| {})?);
        }
        let transform = [scale as f32, 0.0, 0.0, -scale as f32, 0.0, height];
        let target = Target { transform, font_prefix: FONT_PREFIX, is_right_to_left: true };
        let layer = layer::write(page, &target, &mut self.sink)?;
        contents.extend(layer.iter().map(|layer| layer.content));

        let id = self.sink.reserve();
        self.pages.insert(number, id);
        self.sink.object(id, |chunk| {
            let mut page = chunk.page(id);
            page.parent(self.tree).media_box(Rect::new(0.0, 0.0, width, height));
            match contents[..] {
                [only] => page.contents(only),
                _ => page.contents_array(contents),
            };
            let mut resources = page.resources();
            resources.x_objects().pairs(object.map(|object| (IMAGE, object)));
            let fonts = layer.iter().flat_map(|layer| &layer.fonts);
            resources.fonts().pairs(fonts.map(|(name, font)| (Name(name.as_bytes()), *font)));
        })
    }

    pub fn finish(mut self) -> io::Result<W> {
        if self.pages.is_empty() {
            return Err(io::Error::other("a PDF needs at least one page"));
        }
        let (catalog, info) = (self.sink.reserve(), self.sink.reserve());
        self.sink.object(self.tree, |chunk| {
            chunk.pages(self.tree).count(self.pages.len() as i32).kids(self.pages.into_values());
        })?;
        self.sink.object(catalog, |chunk| {
            let mut catalog = chunk.indirect(catalog).start::<pdf_writer::writers::Catalog>();
            catalog.pages(self.tree).viewer_preferences().direction(Direction::R2L);
        })?;
        self.sink.object(info, |chunk| {
            chunk.indirect(info).dict().pair(Name(b"Producer"), TextStr("tajzia"));
        })?;
        self.sink.finish(catalog, Some(info))
    }
}
