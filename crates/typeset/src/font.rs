//! Font files.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use skrifa::MetadataProvider;
use skrifa::instance::{LocationRef, Size};

/// A font that could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FontError {
    /// The file could not be read.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// Why not.
        cause: std::io::Error,
    },
    /// The file is something else.
    #[error("{}: not a TrueType or OpenType font", .0.display())]
    NotAFont(PathBuf),
}

/// A TrueType or OpenType face. Cloning is cheap.
#[derive(Clone)]
pub struct Font {
    bytes: Arc<dyn AsRef<[u8]> + Send + Sync>,
    pub(crate) tables: harfrust::Font,
    pub(crate) units_per_em: f32,
}

impl Font {
    /// The embedded DejaVu Sans.
    pub fn dejavu() -> Self {
        Self::parse(Arc::new(dejavu::sans::regular())).expect("DejaVu Sans is a font")
    }

    /// The embedded DejaVu Sans Bold.
    pub fn dejavu_bold() -> Self {
        Self::parse(Arc::new(dejavu::sans::bold())).expect("DejaVu Sans Bold is a font")
    }

    /// Loads a font file, or the first face of a collection.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, FontError> {
        let path = path.as_ref().to_owned();
        match std::fs::read(&path) {
            Ok(bytes) => Self::parse(Arc::new(bytes)).ok_or(FontError::NotAFont(path)),
            Err(cause) => Err(FontError::Unreadable { path, cause }),
        }
    }

    fn parse(bytes: Arc<dyn AsRef<[u8]> + Send + Sync>) -> Option<Self> {
        let face = skrifa::FontRef::from_index((*bytes).as_ref(), 0).ok()?;
        let units_per_em = face.metrics(Size::unscaled(), LocationRef::default()).units_per_em;
        let tables = harfrust::Font::new(Arc::clone(&bytes), 0)?;
        (units_per_em > 0).then_some(Self { bytes, tables, units_per_em: units_per_em.into() })
    }

    /// Whether the font has a glyph for `sign`.
    pub fn has(&self, sign: char) -> bool {
        self.face().charmap().map(sign).is_some_and(|glyph| glyph.to_u32() != 0)
    }

    pub(crate) fn face(&self) -> skrifa::FontRef<'_> {
        skrifa::FontRef::from_index((*self.bytes).as_ref(), 0).expect("it parsed when loaded")
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Font").finish_non_exhaustive()
    }
}
