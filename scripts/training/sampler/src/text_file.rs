//! Text files, however they were saved.

use std::path::Path;

use anyhow::{Context, Result};
use encoding_rs::{UTF_8, WINDOWS_1256};
use unicode_normalization::UnicodeNormalization;

/// The text of a UTF-8, marked UTF-16 or Windows-1256 file, in NFC and plain letters.
pub fn read(path: &Path) -> Result<String> {
    Ok(decode(&std::fs::read(path).with_context(|| path.display().to_string())?))
}

fn decode(bytes: &[u8]) -> String {
    // Either way, a byte-order mark overrides the guess.
    let guess = if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1256 };
    let mut plain = String::new();
    for sign in guess.decode(bytes).0.chars() {
        match sign {
            '\u{061c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{feff}' => {}
            // Presentation forms, but not the ligatures of whole phrases.
            '\u{fb50}'..='\u{fdf2}' | '\u{fe70}'..='\u{fefc}' => plain.extend(sign.nfkc()),
            _ => plain.push(sign),
        }
    }
    plain.nfc().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let utf16: Vec<u8> = "\u{feff}لأن".encode_utf16().flat_map(u16::to_le_bytes).collect();
        let forms = ["\u{feff}لأن", "\u{200f}لا\u{654}ن", "\u{fef7}\u{fee5}"].map(str::as_bytes);
        for bytes in forms.into_iter().chain([&utf16[..], &WINDOWS_1256.encode("لأن").0]) {
            assert_eq!(decode(bytes), "لأن");
        }
    }
}
