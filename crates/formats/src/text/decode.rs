//! From a text file's bytes to its text, however it was saved.
//!
//! A byte-order mark decides. Without one, control bytes at every other place mean UTF-16, and
//! valid UTF-8 is UTF-8 whatever an XML declaration says, because editors leave those behind.
//! Anything else is in the declared code page, or Windows-1256. Another undeclared code page is
//! misread: nothing in such a file tells them apart.

use std::io;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1256};

/// An XML declaration ends within this many bytes.
const DECLARATION_BYTES: usize = 200;

/// A file's text, and the name of the encoding that it was in.
#[derive(Debug)]
pub struct Decoded {
    /// The text, with `\n` between lines.
    pub text: String,
    /// Such as `UTF-8`.
    pub encoding: &'static str,
}

/// Decodes a whole file, unless it is damaged or is no text.
pub fn decode(bytes: &[u8]) -> io::Result<Decoded> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(io::Error::other("UTF-32 is not read: save it as UTF-8"));
    }
    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (guess(bytes)?, 0),
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    let text = text.ok_or_else(|| io::Error::other(format!("not valid {}", encoding.name())))?;
    // Old tools end a file with Ctrl-Z or pad it with zeros, and joining files doubles the mark.
    let text = text.trim_end_matches(['\0', '\x1a']).trim_start_matches('\u{feff}');
    if text.contains(|sign| sign < '\t') {
        return Err(io::Error::other("not a text file"));
    }
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    Ok(Decoded { text, encoding: encoding.name() })
}

fn guess(bytes: &[u8]) -> io::Result<&'static Encoding> {
    // The high byte of UTF-16 is 0 in ASCII and 6 in Arabic, and FB to FE in presentation forms.
    let is_high = |byte: &&u8| matches!(byte, 0 | 6 | 0xfb..=0xfe);
    let mostly_high = |first| 3 * bytes.iter().skip(first).step_by(2).filter(is_high).count();
    if bytes.contains(&0) || bytes.contains(&6) {
        for (first, encoding) in [(1, UTF_16LE), (0, UTF_16BE)] {
            if mostly_high(first) > bytes.len() {
                return Ok(encoding);
            }
        }
    }
    let Err(error) = str::from_utf8(bytes) else { return Ok(UTF_8) };
    let (mut arabic, mut faults) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        arabic +=
            chunk.valid().chars().filter(|sign| ('\u{600}'..'\u{700}').contains(sign)).count();
        faults += chunk.invalid().len();
    }
    if arabic > faults {
        let byte = error.valid_up_to();
        return Err(io::Error::other(format!("UTF-8 that is damaged at byte {byte}")));
    }
    let is_code_page = |encoding: &&'static Encoding| encoding.is_single_byte();
    Ok(declared(bytes).filter(is_code_page).unwrap_or(WINDOWS_1256))
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let start = start.to_lowercase();
    let declaration = start.trim_start().strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // A Latin code page cannot hold Arabic, so that label is a tool's default and not a fact.
    Encoding::for_label(label.as_bytes()).filter(|encoding| !encoding.encode("ب").2)
}

#[cfg(test)]
mod tests {
    use encoding_rs::ISO_8859_6;

    use super::*;

    const TEXT: &str = "باب\nفي البيت";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let marked = format!("\u{feff}{}", TEXT.replace('\n', "\r\n"));
        let files = [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(TEXT, u16::to_le_bytes),
            utf16(TEXT, u16::to_be_bytes),
            WINDOWS_1256.encode(TEXT).0.into_owned(),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes).unwrap().text, TEXT, "{bytes:x?}");
        }
    }

    #[test]
    fn a_declaration_names_the_code_page_unless_the_bytes_belie_it() {
        let xml = |label: &str| format!("<?xml version='1.0' encoding='{label}'?><a>{TEXT}</a>");
        let cases = [
            ("ISO-8859-6", ISO_8859_6),
            ("windows-1256", UTF_8),
            ("UTF-8", WINDOWS_1256),
            ("ISO-8859-1", WINDOWS_1256),
        ];
        for (label, saved_as) in cases {
            assert_eq!(decode(&saved_as.encode(&xml(label)).0).unwrap().text, xml(label));
        }
    }

    #[test]
    fn damaged_and_binary_files_are_refused_and_not_taken_for_a_code_page() {
        let cause = |bytes: &[u8]| decode(bytes).unwrap_err().to_string();
        assert_eq!(cause(&TEXT.as_bytes()[..10]), "UTF-8 that is damaged at byte 9");
        assert_eq!(cause(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), "not a text file");
    }
}
