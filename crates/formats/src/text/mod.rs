//! Text files, however they were saved and typed, for `eval` and the trainers.

mod decode;

use std::io;
use std::path::Path;

pub use decode::{Decoded, decode};
use unicode_normalization::UnicodeNormalization;

/// It only keeps two letters from joining, and leaves no ink of its own.
const NON_JOINER: char = '\u{200c}';

/// The signs that the file at `path` would print: its text, decoded and normalised.
pub fn read_prose(path: &Path) -> io::Result<String> {
    Ok(normalise(&decode(&std::fs::read(path)?)?.text).replace(NON_JOINER, ""))
}

/// `text` in NFC, with plain letters for presentation forms and without invisible signs.
pub fn normalise(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for sign in text.chars().filter(|&sign| !is_invisible(sign)) {
        if is_presentation_form(sign) {
            // The form of a vowel mark on its own decomposes with a space before it.
            plain.extend([sign].into_iter().nfkd().filter(|&part| part != ' '));
        } else {
            plain.push(sign);
        }
    }
    plain.nfc().collect()
}

/// Direction marks, joiners, soft hyphens and byte-order marks.
fn is_invisible(sign: char) -> bool {
    matches!(sign, '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200d}'..='\u{200f}' | '\u{feff}')
        || matches!(sign, '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2066}'..='\u{2069}')
}

/// Honorifics such as ﷺ are left out: they are printed as one ornament, not as their words.
fn is_presentation_form(sign: char) -> bool {
    matches!(sign, '\u{fb50}'..='\u{fdf9}' | '\u{fe70}'..='\u{fefc}')
}

#[cfg(test)]
mod tests {
    use encoding_rs::WINDOWS_1256;

    use super::*;

    #[test]
    fn every_way_of_saving_and_typing_gives_the_same_prose() {
        let utf16: Vec<u8> = "\u{feff}لأنَ".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let typed = ["\u{200f}لا\u{654}\u{200c}نَ", "\u{fef7}\u{fee5}\u{fe76}"].map(str::as_bytes);
        let file = tempfile::NamedTempFile::new().unwrap();
        for bytes in typed.into_iter().chain([&utf16[..], &WINDOWS_1256.encode("لأنَ").0]) {
            std::fs::write(&file, bytes).unwrap();
            assert_eq!(read_prose(file.path()).unwrap(), "لأنَ");
        }
    }
}
