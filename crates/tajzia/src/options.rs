//! Which method each stage uses.

use tajzia_core::choices;

use crate::{
    CharacterMethod, GraphicsMethod, Language, Layout, LineMethod, Recognizer, WordMethod,
};

choices! {
    /// A named choice of methods.
    pub enum Preset {
        /// The most accurate method of each stage.
        Default = "default",
        /// Ayyash's 2016 thesis, which reads no text.
        Thesis = "thesis",
    }
}

/// What an image holds, and the method of each stage.
///
/// Options are built from the default or from a [`Preset`], one choice at a time:
///
/// ```
/// use tajzia::{Layout, Options, Preset, Segmenter, WordMethod};
///
/// let options = Options::from(Preset::Thesis).with_layout(Layout::Line);
/// let segmenter = Segmenter::new(options.with_words(WordMethod::Gaps));
/// assert_eq!(segmenter.options().layout, Layout::Line);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// What the image holds.
    pub layout: Layout,
    /// How text is found under [`Layout::Graphics`].
    pub graphics: GraphicsMethod,
    /// How lines are found under the other layouts.
    pub lines: LineMethod,
    /// How words and sub-words are found.
    pub words: WordMethod,
    /// How sub-words are cut.
    pub characters: CharacterMethod,
    /// Where characters get their text.
    pub recognizer: Recognizer,
    /// The language to spell the text in. With `None`, each page's own words decide.
    pub language: Option<Language>,
}

impl Options {
    /// The same options, but for what the image holds.
    #[must_use]
    pub fn with_layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// The same options, but for how text is found in graphics.
    #[must_use]
    pub fn with_graphics(self, graphics: GraphicsMethod) -> Self {
        Self { graphics, ..self }
    }

    /// The same options, but for how lines are found.
    #[must_use]
    pub fn with_lines(self, lines: LineMethod) -> Self {
        Self { lines, ..self }
    }

    /// The same options, but for how words are found.
    #[must_use]
    pub fn with_words(self, words: WordMethod) -> Self {
        Self { words, ..self }
    }

    /// The same options, but for how sub-words are cut.
    #[must_use]
    pub fn with_characters(self, characters: CharacterMethod) -> Self {
        Self { characters, ..self }
    }

    /// The same options, but for where characters get their text.
    #[must_use]
    pub fn with_recognizer(self, recognizer: Recognizer) -> Self {
        Self { recognizer, ..self }
    }

    /// The same options, but with the text spelt in `language`, whatever the page's words suggest.
    #[must_use]
    pub fn with_language(self, language: Language) -> Self {
        Self { language: Some(language), ..self }
    }

    /// Whether these methods give characters their text.
    pub fn reads_text(&self) -> bool {
        match self.recognizer {
            Recognizer::None => false,
            Recognizer::Learned => self.characters == CharacterMethod::Learned,
            _ => true,
        }
    }

    /// Whether the line network decides what is text. It does where it reads the lines anyway.
    pub(crate) fn judges_by_reading(&self) -> bool {
        self.lines == LineMethod::Components
            && (self.words == WordMethod::Learned || self.characters == CharacterMethod::Learned)
    }
}

/// What `tajzia segment` and `eval` both say of their flags. It is not a stable interface.
#[doc(hidden)]
impl Options {
    /// Fails if the recogniser cannot read these characters. Only one asked for by name must.
    pub fn check_recognizer(&self) -> Result<(), &'static str> {
        match self.recognizer == Recognizer::Learned && !self.reads_text() {
            true => Err("--recognizer learned reads only what --characters learned cuts"),
            false => Ok(()),
        }
    }

    /// Why the flag called `name` would have no effect beside these methods, if it would not.
    pub fn why_idle(&self, name: &str) -> Option<&'static str> {
        let is_graphics = self.layout == Layout::Graphics;
        let uses_model = self.words == WordMethod::Learned
            || self.characters == CharacterMethod::Learned
            || is_graphics && self.graphics == GraphicsMethod::Robust;
        match name {
            "graphics" if !is_graphics => Some("without --layout graphics"),
            "lines" if is_graphics => Some("under --layout graphics"),
            "language" if self.recognizer != Recognizer::Learned || !self.reads_text() => {
                Some("without the learned recogniser")
            }
            "model" if !uses_model => Some("without a learned method"),
            _ => None,
        }
    }
}

impl From<Preset> for Options {
    fn from(preset: Preset) -> Self {
        match preset {
            Preset::Default => Self::default(),
            Preset::Thesis => Self {
                lines: LineMethod::Thesis,
                words: WordMethod::Thesis,
                characters: CharacterMethod::Contour,
                recognizer: Recognizer::None,
                ..Self::default()
            },
        }
    }
}
