use image::{DynamicImage, GenericImageView};
use tajzia_formats::{Document, ReadError};

use crate::images::{Warnings, decode, fixture, open};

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
    file(&objects)
}

/// A PDF of these objects, numbered from 1. The first is its catalogue.
fn file(objects: &[String]) -> Vec<u8> {
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), "0000000000 65535 f \n".to_owned());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    let (size, start) = (objects.len() + 1, file.len());
    let trailer = format!("trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF\n");
    format!("{file}xref\n0 {size}\n{table}{trailer}").into_bytes()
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
        let document = open(pdf("3 0 R", "/MediaBox[0 0 72 36]", commands, ""));
        let image = document.unwrap().with_dpi(100).page(1).unwrap().into_luma8();
        assert_eq!(image.dimensions(), (100, 50));
        assert_eq!([image[(45, 40)].0, image[(55, 40)].0], [[255], [0]]);
    }
}

#[test]
fn a_missing_page_fails_and_the_next_keeps_its_number() {
    let document = open(pdf("9 0 R 3 0 R", "/MediaBox[0 0 72 36]", "", "")).unwrap();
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

/// A page of `size` points that runs `commands`, with images named `/I0`, `/I1` and so on.
fn layered(size: (u32, u32), commands: &str, images: &[String]) -> Document {
    let names: String = (0..images.len()).map(|at| format!("/I{at} {} 0 R", at + 7)).collect();
    let described = "/FontDescriptor<</FontName/Naskh/Flags 4>>";
    let fonts = format!(
        "/F<</Subtype/Type1/BaseFont/Helvetica>>\
         /Wide<</Subtype/Type0/BaseFont/WideNaskh/Encoding/Identity-H/ToUnicode 5 0 R\
           /DescendantFonts[<</Subtype/CIDFontType2/BaseFont/WideNaskh{described}>>]>>\
         /Narrow<</Subtype/TrueType/BaseFont/NarrowNaskh/ToUnicode 6 0 R{described}\
           /Encoding<</Differences[1/uni0628]>>>>"
    );
    let states = "/Faint<</ca 0.3>>/Multiply<</BM/Multiply>>";
    let resources = format!("/XObject<<{names}>>/Font<<{fonts}>>/ExtGState<<{states}>>");
    let to_unicode = |[low, high]: [&str; 2], pairs: &str| {
        let range = format!("1 begincodespacerange <{low}> <{high}> endcodespacerange");
        stream("", &format!("begincmap {range} 2 beginbfchar {pairs} endbfchar endcmap"))
    };
    let sheet = format!("/MediaBox[0 0 {} {}]", size.0, size.1);
    let objects = [
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        "<</Type/Pages/Kids[3 0 R]>>".to_owned(),
        format!("<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<<{resources}>>{sheet}>>"),
        stream("", commands),
        to_unicode(["0000", "FFFF"], "<0001> <0628> <0002> <0041>"),
        to_unicode(["00", "FF"], "<01> <0628> <41> <0041>"),
    ];
    open(file(&[&objects[..], images].concat())).unwrap()
}

/// A one-bit image whose every byte is `byte`: `FF` is paper, and `F0` is strokes all over.
fn bits((width, height): (usize, usize), byte: &str, kind: &str) -> String {
    let size = format!("/Width {width}/Height {height}/BitsPerComponent 1");
    let data = byte.repeat(width.div_ceil(8) * height) + ">";
    stream(&format!("/Subtype/Image{size}{kind}/Filter/ASCIIHexDecode"), &data)
}

const GREY: &str = "/ColorSpace/DeviceGray";
const STENCIL: &str = "/ImageMask true";
/// Draws `/I0` over a page of two inches by one.
const BACKGROUND: &str = "q 144 0 0 72 0 0 cm/I0 Do Q";
const WORDS: &str = "BT/F 10 Tf 5 5 Td(Library copy)Tj ET";

fn size_of(document: Document) -> (u32, u32) {
    document.page(1).unwrap().dimensions()
}

#[test]
fn an_image_over_the_page_hides_only_what_it_really_covers() {
    let sheet = [bits((300, 150), "FF", GREY)];
    let darkest = |state: &str| {
        let commands = format!("0 0 36 36 re f {state} {BACKGROUND}");
        *layered((144, 72), &commands, &sheet).page(1).unwrap().as_bytes().iter().min().unwrap()
    };
    assert_eq!(darkest(""), 255);
    for state in ["/Faint gs", "/Multiply gs", "100 0 44 72 re W n"] {
        assert!(darkest(state) < 100, "{state}");
    }
}

#[test]
fn a_copiers_layers_are_drawn_at_the_resolution_of_their_text() {
    let images = [bits((200, 100), "FF", GREY), bits((50, 25), "F0", STENCIL)];
    let block = |at: u32| format!("q 12 0 0 6 {} {} cm/I1 Do Q ", at % 12 * 12, at / 12 * 6);
    for count in [1, 60] {
        let commands = format!("{BACKGROUND} {}", (0..count).map(block).collect::<String>());
        assert_eq!(size_of(layered((144, 72), &commands, &images)), (600, 300), "{count} blocks");
    }
    // A fine logo on a scan is no such layer.
    let images = [bits((400, 200), "F0", GREY), images[1].clone()];
    assert_eq!(
        size_of(layered((144, 72), &format!("{BACKGROUND} {}", block(0)), &images)),
        (400, 200)
    );
}

#[test]
fn text_over_a_letterhead_takes_the_chosen_resolution_and_a_stamped_scan_its_own() {
    let size = |byte| {
        let images = [bits((400, 200), byte, GREY)];
        size_of(layered((144, 72), &format!("{BACKGROUND} {WORDS}"), &images).with_dpi(600))
    };
    assert_eq!([size("FF"), size("F0")], [(1200, 600), (400, 200)]);
}

#[test]
fn a_stamped_scan_with_a_point_for_each_pixel_keeps_its_pixels() {
    for ((width, height), byte) in [((400, 200), "F0"), ((3024, 40), "FF")] {
        let commands = format!("q {width} 0 0 {height} 0 0 cm/I0 Do Q {WORDS}");
        let scan = [bits((width as usize, height as usize), byte, GREY)];
        assert_eq!(size_of(layered((width, height), &commands, &scan)), (width, height));
    }
}

#[test]
fn a_missing_font_is_named_unless_its_text_is_latin_or_hidden() {
    let page = |text: &str| layered((144, 72), &format!("BT 5 5 Td {text} Tj ET"), &[]).page(1);
    for (text, name) in
        [("/Wide 9 Tf<00010001>", "WideNaskh"), ("/Narrow 9 Tf<0101>", "NarrowNaskh")]
    {
        assert!(matches!(page(text), Err(ReadError::MissingFont(font)) if font == name), "{name}");
    }
    for text in ["/Wide 9 Tf<0002>", "/Narrow 9 Tf(A)", "/F 9 Tf(A)", "3 Tr/Wide 9 Tf<0001>"] {
        assert!(page(text).is_ok(), "{text}");
    }
}

#[test]
fn a_missing_font_in_a_stamp_gets_a_warning() {
    let commands = format!("{BACKGROUND} BT/Wide 9 Tf 5 5 Td<0001>Tj ET");
    let warnings = Warnings::default();
    let document = layered((144, 72), &commands, &[bits((400, 200), "F0", GREY)]);
    document.watched_page(1, &warnings).unwrap();
    assert!(warnings.0.borrow()[0].contains("WideNaskh"));
}
