//! Files in, one image a page out. The format is told by content, never by extension.

mod aspect;
mod colour;
mod decoded;
#[cfg(feature = "djvu")]
mod djvu;
mod error;
mod jpeg;
#[cfg(feature = "jpeg2000")]
mod jpeg2000;
#[cfg(feature = "jpeg-xl")]
mod jpeg_xl;
mod kind;
mod netpbm;
#[cfg(feature = "pdf")]
mod pdf;
mod raster;
mod request;
pub(crate) mod stored;
mod tiff;

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Arc;

pub use colour::{to_colour, to_grey};
pub use error::ReadError;
use image::DynamicImage;
use kind::{HEAD_LENGTH, Kind};
use request::Request;
pub use request::{Demand, Watcher};

/// An input file, whose pages are decoded one at a time. Threads can share one.
///
/// It reads PNG, JPEG, TIFF, BMP, WebP, GIF and Netpbm. The features `pdf`, `djvu`, `jpeg2000` and
/// `jpeg-xl` add those formats.
#[derive(Clone)]
pub struct Document {
    pages: Arc<dyn Pages>,
    dpi: u32,
}

/// What each format's reader does.
trait Pages: Send + Sync {
    fn count(&self) -> usize;

    /// The file, if a searchable PDF can take anything from it as it is.
    fn bytes(&self) -> &[u8] {
        &[]
    }

    /// The page at `index`, turned as a viewer shows it, in any colour type.
    fn decode(&self, index: usize, request: Request) -> Result<DynamicImage, ReadError>;
}

impl Document {
    /// The most pixels in a page. An A2 sheet at 600 dpi has 139 million.
    pub const MAX_PIXELS: u64 = 200_000_000;
    /// The most pixels along a side of a page.
    pub const MAX_SIDE: u64 = 1_000_000;
    /// The most pages in a file.
    pub const MAX_PAGES: usize = 100_000;
    /// The resolution that PDF pages are drawn at, unless they are scans.
    pub const DEFAULT_DPI: u32 = 300;

    /// Opens the file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        Self::from_bytes(Self::load(File::open(path)?)?)
    }

    /// Opens a file that is already in memory.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, ReadError> {
        let pages = without_panic(|| open_pages(bytes))?;
        match pages.count() {
            0 => Err(ReadError::damaged("it has no pages")),
            count if count > Self::MAX_PAGES => Err(ReadError::TooManyPages),
            _ => Ok(Self { pages: pages.into(), dpi: Self::DEFAULT_DPI }),
        }
    }

    /// Reads all of `source` for [`Document::from_bytes`], unless its start is not an image's.
    #[doc(hidden)]
    pub fn load(mut source: impl Read) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        source.by_ref().take(HEAD_LENGTH as u64).read_to_end(&mut bytes)?;
        Kind::of(&bytes)?;
        source.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Whether the file at `path` starts like an image or PDF, even one of a format that is not
    /// read.
    #[doc(hidden)]
    pub fn is_image(path: impl AsRef<Path>) -> bool {
        let head = File::open(path).map(|file| file.take(HEAD_LENGTH as u64));
        head.is_ok_and(|head| matches!(Self::load(head), Ok(_) | Err(ReadError::Unsupported(_))))
    }

    /// The same file, with PDF pages that are not scans drawn at `dpi`.
    pub fn with_dpi(self, dpi: u32) -> Self {
        Self { dpi, ..self }
    }

    /// How many pages there are: one or more.
    pub fn page_count(&self) -> usize {
        self.pages.count()
    }

    /// Decodes page `number`, counted from 1, as a viewer shows it.
    ///
    /// The image is 8-bit grey, or 8-bit RGB if it has any colour.
    pub fn page(&self, number: usize) -> Result<DynamicImage, ReadError> {
        self.watched_page(number, &())
    }

    /// The same, for a caller that rations memory or passes warnings on.
    #[doc(hidden)]
    pub fn watched_page(
        &self,
        number: usize,
        watcher: &dyn Watcher,
    ) -> Result<DynamicImage, ReadError> {
        self.check_page(number)?;
        let request = Request { dpi: self.dpi, watcher };
        without_panic(|| self.pages.decode(number - 1, request)).map(colour::plain)
    }

    /// Fails if there is no page `number`.
    pub fn check_page(&self, number: usize) -> Result<(), ReadError> {
        let count = self.page_count();
        (1..=count).contains(&number).then_some(()).ok_or(ReadError::NoSuchPage { number, count })
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Document");
        fields.field("page_count", &self.page_count()).field("dpi", &self.dpi).finish()
    }
}

fn open_pages(bytes: Vec<u8>) -> Result<Box<dyn Pages>, ReadError> {
    #[allow(unused_variables)]
    let lacking = |feature: &str, name: &str| {
        ReadError::Unsupported(format!("without the `{feature}` feature, {name}"))
    };
    Ok(match Kind::of(&bytes)? {
        Kind::Raster(format) => Box::new(raster::Raster { format, bytes }),
        Kind::Netpbm => Box::new(netpbm::Netpbm::new(bytes)),
        Kind::Tiff => Box::new(tiff::Tiff::new(bytes)?),
        #[cfg(feature = "pdf")]
        Kind::Pdf => Box::new(pdf::Book::new(bytes)?),
        #[cfg(not(feature = "pdf"))]
        Kind::Pdf => return Err(lacking("pdf", "PDF")),
        #[cfg(feature = "djvu")]
        Kind::Djvu => Box::new(djvu::Djvu::new(bytes)?),
        #[cfg(not(feature = "djvu"))]
        Kind::Djvu => return Err(lacking("djvu", "DjVu")),
        #[cfg(feature = "jpeg2000")]
        Kind::Jpeg2000 => Box::new(jpeg2000::Jpeg2000(bytes)),
        #[cfg(not(feature = "jpeg2000"))]
        Kind::Jpeg2000 => return Err(lacking("jpeg2000", "JPEG 2000")),
        #[cfg(feature = "jpeg-xl")]
        Kind::JpegXl => Box::new(jpeg_xl::JpegXl(bytes)),
        #[cfg(not(feature = "jpeg-xl"))]
        Kind::JpegXl => return Err(lacking("jpeg-xl", "JPEG XL")),
    })
}

fn check_size(width: impl Into<u64>, height: impl Into<u64>) -> Result<(), ReadError> {
    let (width, height) = (width.into(), height.into());
    if width.max(height) > Document::MAX_SIDE || width * height > Document::MAX_PIXELS {
        return Err(ReadError::TooLarge { width, height });
    }
    if width == 0 || height == 0 {
        return Err(ReadError::damaged("the image has no pixels"));
    }
    Ok(())
}

/// Decoders from other crates may panic on damage that their authors never met.
fn without_panic<T>(decode: impl FnOnce() -> Result<T, ReadError>) -> Result<T, ReadError> {
    panic::catch_unwind(AssertUnwindSafe(decode))
        .unwrap_or_else(|_| Err(ReadError::damaged("the decoder gave up")))
}
