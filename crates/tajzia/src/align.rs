//! Aligning a known text to an image.

use std::io;
use std::path::Path;
use std::sync::Arc;

use image::DynamicImage;
use tajzia_align::{Extent, Text};
use tajzia_formats::text::decode;

use crate::{Error, LayoutFile, Page, Segmenter, Trace};

/// The known text of a line, a page or a whole book. It is indexed once, and cloning is cheap.
#[derive(Clone, Debug)]
pub struct Transcription {
    text: Arc<Text>,
    lines: Option<LayoutFile>,
    is_one_page: bool,
}

impl Transcription {
    /// Plain text, with or without the pages' line breaks.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: Arc::new(Text::new(text.into())), lines: None, is_one_page: false }
    }

    /// Reads the file at `path`, as [`Transcription::from_bytes`] does.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let read = std::fs::read(path).and_then(|bytes| Self::from_bytes(&bytes));
        read.map_err(|cause| Error::File { path: path.into(), cause: cause.into() })
    }

    /// Plain text, PAGE or ALTO, in UTF-8, UTF-16 or Windows-1256. The content tells which.
    pub fn from_bytes(bytes: &[u8]) -> io::Result<Self> {
        let text = decode(bytes)?.text;
        let tag = text.trim_start().strip_prefix('<').unwrap_or_default();
        // Editions put angle brackets around Arabic words too.
        let is_xml =
            tag.starts_with(|sign: char| sign.is_ascii_alphabetic() || "?!".contains(sign));
        Ok(if is_xml { LayoutFile::from_xml(&text)?.into() } else { Self::new(text) })
    }

    /// The same text, known to be one page's: whatever is not found on that page is missing.
    #[must_use]
    pub fn of_one_page(self) -> Self {
        Self { is_one_page: true, ..self }
    }

    /// The text that offsets count in: decoded, without a byte-order mark, and with `\n` between
    /// the lines of a file.
    pub fn text(&self) -> &str {
        self.text.as_str()
    }
}

/// The file's text, line for line. If its lines have no positions, they are looked for.
impl From<LayoutFile> for Transcription {
    fn from(file: LayoutFile) -> Self {
        let text = Self::new(file.text()).of_one_page();
        let has_positions = file.lines().iter().any(|line| !line.polygon.is_empty());
        Self { lines: has_positions.then_some(file), ..text }
    }
}

impl Segmenter {
    /// Finds where each word and letter of `text` is in `image`.
    ///
    /// Each character of the text has its [`offset`](crate::Character::offset) and the given
    /// spelling, and [`Page::alignment`] tells what is missing. The line network cuts the words and
    /// characters, whatever methods the options name for those stages.
    ///
    /// # Errors
    ///
    /// [`Error::WrongText`] if the text is another page's.
    pub fn align(&self, image: &DynamicImage, text: &Transcription) -> Result<Page, Error> {
        self.align_traced(image, text, &Trace::off())
    }

    /// As [`Segmenter::align`], and hands `trace` a picture after each step.
    pub fn align_traced(
        &self,
        image: &DynamicImage,
        text: &Transcription,
        trace: &Trace,
    ) -> Result<Page, Error> {
        let (mut draft, extent) = match &text.lines {
            Some(file) => (self.take_lines(image, file, trace)?, Extent::Lines),
            None if text.is_one_page => (self.find_lines(image, trace)?, Extent::Page),
            None => (self.find_lines(image, trace)?, Extent::Passage),
        };
        // The free reading tells the page's language.
        draft.split_words();
        draft.cut_characters();
        draft.recognize();
        tajzia_align::align(draft.page_mut(), &text.text, extent, self.model())?;
        Ok(draft.finish())
    }
}
