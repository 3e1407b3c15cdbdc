//! Text whose font is not in the file.
//!
//! The renderer draws it in a Latin stand-in. That is right for Latin letters, and junk or nothing
//! for any other. An installed font of the same name would be no cure: the file's glyph numbers
//! hold for one version of the font, and a result would depend on the machine.

use std::sync::{Arc, Mutex, PoisonError};

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_interpret::font::{FontData, GlyphId, OutlineGlyph};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_syntax::object::dict::keys::{
    BASE_FONT, FONT_DESC, FONT_FILE, FONT_FILE2, FONT_FILE3,
};
use hayro::hayro_syntax::object::{Dict, Name};
use hayro::hayro_syntax::page::Page;

/// The fonts that the renderer has been given in place of missing ones.
#[derive(Clone, Default)]
pub(super) struct StandIns(Arc<Mutex<Vec<FontData>>>);

impl StandIns {
    /// Makes `settings` record here each font that they hand out.
    pub fn watch(settings: &mut InterpreterSettings) -> Self {
        let (stand_ins, resolve) = (Self::default(), Arc::clone(&settings.font_resolver));
        let record = Arc::clone(&stand_ins.0);
        settings.font_resolver = Arc::new(move |query| {
            let mut record = record.lock().unwrap_or_else(PoisonError::into_inner);
            resolve(query).inspect(|(font, _)| record.push(Arc::clone(font)))
        });
        stand_ins
    }

    /// If `glyph` is drawn wrongly for want of its font, that font's name as far as it is known.
    pub fn missing_font(&self, glyph: &OutlineGlyph) -> Option<Option<String>> {
        let stand_ins = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if stand_ins.is_empty() {
            return None;
        }
        let sign = || match glyph.as_unicode()? {
            BfString::Char(sign) => Some(sign),
            BfString::String(text) => text.chars().next(),
        };
        match glyph.font_data() {
            Some(font) => {
                let bytes = (*font.data).as_ref();
                let is_stand_in = stand_ins.iter().any(|ours| (**ours).as_ref() == bytes);
                (is_stand_in && !sign().is_some_and(is_in_stand_ins))
                    .then_some(font.postscript_name)
            }
            // A font of one-byte codes finds glyphs by name, and tells neither its data nor its own.
            None => {
                let is_absent = glyph.glyph_id() == GlyphId::NOTDEF && glyph.outline().is_empty();
                (is_absent && sign().is_some_and(char::is_alphanumeric)).then_some(None)
            }
        }
    }
}

/// Latin letters, common punctuation, and signs that show nothing.
fn is_in_stand_ins(sign: char) -> bool {
    matches!(sign, '\t'..='\u{17f}' | '\u{2000}'..='\u{206f}' | '€')
}

/// The names of the page's own one-byte fonts that are described but not embedded.
pub(super) fn described_only(page: &Page) -> Vec<String> {
    let fonts = &page.resources().fonts;
    let name = |key: Name| {
        let font: Dict = fonts.get(key)?;
        let descriptor: Dict = font.get(FONT_DESC)?;
        let is_embedded =
            [FONT_FILE, FONT_FILE2, FONT_FILE3].iter().any(|&key| descriptor.contains_key(key));
        font.get::<Name>(BASE_FONT).filter(|_| !is_embedded).map(|name| name.as_str().to_owned())
    };
    fonts.keys().filter_map(name).collect()
}
