//! DjVu, every page, with its layers put together at the resolution of its text.

use djvu_rs::Pixmap;
use image::DynamicImage;

use super::{Pages, ReadError, Request, colour};

/// Four channels of the result, the layers that it is made from, and a copy to turn it.
const BYTES_PER_PIXEL: u64 = 12;

pub(super) struct Djvu(djvu_rs::Document);

impl Djvu {
    pub fn new(bytes: Vec<u8>) -> Result<Self, ReadError> {
        // The file starts with `AT&TFORM`, the length of the rest, and the kind of form.
        let length = bytes.get(8..).and_then(<[u8]>::first_chunk).map(|&n| u32::from_be_bytes(n));
        if length.is_none_or(|length| bytes.len() - 12 < length as usize) {
            return Err(ReadError::Truncated);
        }
        if let Some([b'D', b'J', b'V', b'M', b'D', b'I', b'R', b'M', _, _, _, _, ..0x80, ..]) =
            bytes.get(12..)
        {
            return Err(ReadError::Unsupported("the index of an indirect DjVu".into()));
        }
        djvu_rs::Document::from_bytes(bytes).map(Self).map_err(ReadError::damaged)
    }
}

impl Pages for Djvu {
    fn count(&self) -> usize {
        self.0.page_count()
    }

    fn decode(&self, index: usize, request: Request) -> Result<DynamicImage, ReadError> {
        let page = self.0.page(index).map_err(ReadError::damaged)?;
        request.admit((page.display_width(), page.display_height()), true, BYTES_PER_PIXEL)?;
        if page.width() as usize * page.height() as usize > Pixmap::MAX_PIXELS {
            let limit = Pixmap::MAX_PIXELS / 1_000_000;
            return Err(ReadError::Unsupported(format!("DjVu over {limit} million pixels")));
        }
        let pixmap = page.render();
        // The decoder keeps a page's layers for a viewer's next look.
        self.0.inner().page(index).iter().for_each(|page| page.evict_render_cache());
        let Pixmap { width, height, data } = pixmap.map_err(ReadError::damaged)?;
        colour::from_samples((width, height), data)
    }
}
