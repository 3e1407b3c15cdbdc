use image::{DynamicImage, GenericImageView};
use tajzia_formats::{Document, ReadError};

use crate::images::{decode, fixture};

/// A grey image of 4 x 2 pixels whose top left pixel alone is black.
const SCAN: &str = "/Subtype/Image/Width 4/Height 2/ColorSpace/DeviceGray/BitsPerComponent 8";
const PIXELS: &str = "00FFFFFF FFFFFFFF>";
const ONE_PIXEL: &str = "/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray/BitsPerComponent 8";

fn stream(dictionary: &str, content: &str) -> String {
    format!("<<{dictionary}/Length {}>>stream\n{content}\nendstream", content.len())
}

/// A PDF whose pages are objects among `kids`. Object 3 is a page that runs `commands`.
fn pdf(kids: &str, page: &str, commands: &str, filter: &str) -> Vec<u8> {
    let resources =
        "/XObject<</Scan 5 0 R/Masked 6 0 R>>/Font<</F<</Subtype/Type1/BaseFont/Helvetica>>>>";
    let objects = [
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        format!("<</Type/Pages/Kids[{kids}]>>"),
        format!("<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<<{resources}>>{page}>>"),
        stream("", commands),
        stream(&format!("{SCAN}/Filter[/ASCIIHexDecode{filter}]"), PIXELS),
        stream(&format!("{ONE_PIXEL}/SMask 5 0 R/Filter/ASCIIHexDecode"), "00>"),
    ];
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let trailer = format!("trailer<</Size 7/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file.len());
    format!("{file}xref\n0 7\n{table}{trailer}").into_bytes()
}

fn page(page: &str, commands: &str) -> DynamicImage {
    decode(&pdf("3 0 R", page, commands, "")).unwrap()
}

#[test]
fn a_scan_keeps_its_pixels_under_hidden_text() {
    let image = page("/MediaBox[0 0 72 36]", "BT/F 9 Tf 3 Tr(ocr)Tj ET 72 0 0 36 0 0 cm/Scan Do");
    assert_eq!(image.as_bytes(), [0, 255, 255, 255, 255, 255, 255, 255]);
}

#[test]
fn a_scan_is_turned_as_its_page_says() {
    let image = page("/MediaBox[0 0 72 36]/Rotate 90", "72 0 0 36 0 0 cm/Scan Do");
    assert_eq!(image.dimensions(), (2, 4));
    assert_eq!(image.as_bytes(), [255, 0, 255, 255, 255, 255, 255, 255]);
}

#[test]
fn a_scan_with_a_margin_keeps_its_resolution() {
    let image = page("/MediaBox[0 0 108 36]", "72 0 0 36 36 0 cm/Scan Do");
    assert_eq!(image.dimensions(), (6, 2));
    assert_eq!(image.as_bytes()[..6], [255, 255, 0, 255, 255, 255]);
}

#[test]
fn a_scan_kept_in_a_mask_has_the_masks_resolution() {
    let image = page("/MediaBox[0 0 72 36]", "72 0 0 36 0 0 cm/Masked Do");
    assert_eq!(image.as_bytes(), [255, 0, 0, 0, 0, 0, 0, 0]);
}

#[test]
fn other_pages_are_drawn_at_the_chosen_resolution() {
    let over_a_backdrop = "q 72 0 0 36 0 0 cm/Scan Do Q 36 0 36 36 re f";
    for commands in ["36 0 36 36 re f", over_a_backdrop] {
        let document = Document::from_bytes(pdf("3 0 R", "/MediaBox[0 0 72 36]", commands, ""));
        let image = document.unwrap().with_dpi(100).page(1).unwrap().into_luma8();
        assert_eq!(image.dimensions(), (100, 50));
        assert_eq!([image[(45, 40)].0, image[(55, 40)].0], [[255], [0]]);
    }
}

#[test]
fn a_missing_page_fails_and_the_next_keeps_its_number() {
    let document =
        Document::from_bytes(pdf("9 0 R 3 0 R", "/MediaBox[0 0 72 36]", "", "")).unwrap();
    assert!(matches!(document.page(1), Err(ReadError::Damaged(_))));
    assert_eq!(document.page(2).unwrap().dimensions(), (300, 150));
}

#[test]
fn a_scan_that_cannot_be_decoded_is_no_blank_page() {
    let bytes = pdf("3 0 R", "/MediaBox[0 0 72 36]", "72 0 0 36 0 0 cm/Scan Do", "/DCTDecode");
    assert!(matches!(decode(&bytes), Err(ReadError::Damaged(_))));
}

#[test]
fn a_fax_scan_that_breaks_off_is_no_short_page() {
    let mut bytes = std::fs::read(fixture("same/group4.pdf")).unwrap();
    let after = |from: usize, word: &[u8]| {
        from + bytes[from..].windows(word.len()).position(|there| there == word).unwrap()
    };
    let start = after(after(0, b"CCITTFaxDecode"), b"stream");
    let end = after(start, b"endstream");
    bytes[start + 14..end - 1].fill(0);
    assert!(matches!(decode(&bytes), Err(ReadError::Damaged(_))));
}

#[test]
fn a_vast_sheet_is_refused() {
    let bytes = pdf("3 0 R", "/MediaBox[0 0 14400 14400]", "", "");
    assert!(matches!(decode(&bytes), Err(ReadError::TooLarge { width: 60_000, .. })));
}

#[test]
fn an_encrypted_file_says_so() {
    assert!(matches!(Document::open(fixture("encrypted.pdf")), Err(ReadError::Encrypted)));
}
