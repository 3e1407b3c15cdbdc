use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, GrayImage, ImageEncoder, ImageFormat, LumaA, Rgb, RgbImage};
use tajzia_formats::{Document, ReadError, to_colour, to_grey};

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

fn fixtures(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(fixture(folder)).unwrap().map(|entry| entry.unwrap().path());
    let is_readable = |path: &PathBuf| cfg!(feature = "pdf") || path.extension().unwrap() != "pdf";
    let paths: Vec<_> = paths.filter(is_readable).collect();
    assert!(!paths.is_empty());
    paths
}

fn reference() -> GrayImage {
    image::open(fixture("reference.png")).unwrap().into_luma8()
}

pub fn decode(bytes: &[u8]) -> Result<DynamicImage, ReadError> {
    Document::from_bytes(bytes.to_vec())?.page(1)
}

fn png(image: impl Into<DynamicImage>) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, ImageFormat::Png).unwrap();
    bytes.into_inner()
}

fn looks_like_the_reference(image: DynamicImage) -> bool {
    let (image, reference) = (image.into_luma8(), reference());
    image.dimensions() == reference.dimensions()
        && image.iter().zip(reference.iter()).all(|(ours, theirs)| ours.abs_diff(*theirs) < 32)
}

#[test]
fn every_lossless_saving_gives_the_same_pixels() {
    for path in fixtures("same") {
        let image = Document::open(&path).and_then(|document| document.page(1));
        assert_eq!(image.ok(), Some(reference().into()), "{path:?}");
    }
}

#[test]
fn every_lossy_saving_comes_close() {
    for path in fixtures("lossy") {
        assert!(decode(&fs::read(&path).unwrap()).is_ok_and(looks_like_the_reference), "{path:?}");
    }
}

#[test]
fn exif_turns_a_photo_as_a_viewer_does() {
    let stored = image::imageops::rotate270(&reference());
    let mut jpeg = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut jpeg, 95);
    let turn_right = b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0";
    encoder.set_exif_metadata(turn_right.to_vec()).unwrap();
    stored.write_with_encoder(encoder).unwrap();
    assert!(looks_like_the_reference(decode(&jpeg).unwrap()));
}

#[test]
fn colour_is_kept() {
    let image = RgbImage::from_fn(3, 2, |x, _| Rgb([9, 9, if x == 2 { 200 } else { 9 }]));
    assert_eq!(decode(&png(image.clone())).unwrap(), image.into());
}

#[test]
fn brightness_is_within_a_level_of_the_image_crates() {
    let colours = RgbImage::from_fn(256, 52, |x, y| Rgb([x as u8, y as u8 * 5, (x * y) as u8]));
    let image = DynamicImage::from(colours);
    let (ours, theirs) = (to_grey(&image), image.to_luma8());
    assert!(ours.iter().zip(theirs.iter()).all(|(ours, theirs)| ours.abs_diff(*theirs) <= 1));
}

#[test]
fn an_image_decoded_elsewhere_loses_its_transparency_too() {
    let image = image::open(fixture("same/transparent.png")).unwrap();
    assert_eq!(*to_grey(&image), reference());
    assert_eq!(*to_colour(&image), DynamicImage::from(reference()).into_rgb8());
}

#[test]
fn white_lettering_on_nothing_does_not_vanish() {
    let lettering =
        image::ImageBuffer::from_fn(5, 1, |x, _| LumaA([255_u8, 255 * u8::from(x == 2)]));
    assert_eq!(decode(&png(lettering)).unwrap().as_bytes(), [0, 0, 255, 0, 0]);
}

#[test]
fn a_tiff_has_its_blank_page_and_not_its_thumbnail() {
    let document = Document::open(fixture("three-pages.tif")).unwrap();
    let blank = GrayImage::from_pixel(21, 16, [255].into());
    let pages = (1..=document.page_count()).map(|number| document.page(number).unwrap());
    assert_eq!(
        pages.map(|page| page.into_luma8()).collect::<Vec<_>>(),
        [reference(), blank, reference()]
    );
    assert!(matches!(document.page(4), Err(ReadError::NoSuchPage { number: 4, count: 3, .. })));
}

#[test]
fn a_bad_first_page_of_a_tiff_spares_the_others() {
    let mut bytes = fs::read(fixture("three-pages.tif")).unwrap();
    let width = bytes.windows(10).position(|entry| entry == b"\0\x01\x03\0\x01\0\0\0\x15\0");
    bytes[width.unwrap() + 8] = 0;
    let document = Document::from_bytes(bytes).unwrap();
    assert!(matches!(document.page(1), Err(ReadError::Damaged(_))));
    assert_eq!(document.page(3).unwrap(), reference().into());
}

#[test]
fn a_truncated_tiff_keeps_its_whole_pages_and_fails_the_next() {
    let bytes = fs::read(fixture("three-pages.tif")).unwrap();
    for length in bytes.len() / 2..bytes.len() {
        let document = Document::from_bytes(bytes[..length].to_vec()).unwrap();
        assert_eq!(document.page(1).unwrap(), reference().into());
        assert!(
            matches!(document.page(document.page_count()), Err(ReadError::Truncated)),
            "{length}"
        );
    }
}

#[test]
fn a_file_cut_anywhere_fails_or_has_lost_nothing() {
    for path in [fixtures("same"), fixtures("lossy")].concat() {
        let bytes = fs::read(&path).unwrap();
        let whole = decode(&bytes).unwrap();
        for length in 0..bytes.len() {
            let cut = decode(&bytes[..length]);
            assert!(cut.ok().is_none_or(|image| image == whole), "{path:?} cut at {length}");
        }
    }
}

#[test]
fn each_kind_of_bad_file_has_its_own_cause() {
    let cause = |bytes: &[u8]| decode(bytes).unwrap_err();
    assert!(matches!(cause(b""), ReadError::Empty));
    assert!(matches!(cause(b"BMW sales in the year 2016"), ReadError::NotAnImage));
    assert!(matches!(cause(b"\0\0\0\x18ftypheic"), ReadError::Unsupported(name) if name == "HEIC"));
    assert!(matches!(cause(&png(reference())[..60]), ReadError::Truncated));
}

#[test]
fn a_vast_page_is_refused_by_its_header() {
    let mut bytes = png(reference());
    bytes[16..24].copy_from_slice([200_000_u32.to_be_bytes(); 2].as_flattened());
    let error = decode(&bytes).unwrap_err();
    assert!(matches!(error, ReadError::TooLarge { width: 200_000, height: 200_000, .. }));
}

#[test]
fn a_tiff_of_too_many_pages_is_refused() {
    let mut bytes = b"II*\0".to_vec();
    for _ in 0..=Document::MAX_PAGES {
        // A pointer to the next directory, which has no entries.
        bytes.extend((bytes.len() as u32 + 4).to_le_bytes());
        bytes.extend([0; 2]);
    }
    assert!(matches!(Document::from_bytes(bytes), Err(ReadError::TooManyPages)));
}
