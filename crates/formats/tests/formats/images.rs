use std::cell::RefCell;
use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::codecs::gif::GifEncoder;
use image::codecs::jpeg::{JpegEncoder, PixelDensity};
use image::{DynamicImage, GrayImage, ImageEncoder, ImageFormat, LumaA, Rgb, RgbImage};
use tajzia_formats::{Document, ReadError, Watcher, to_colour, to_grey};

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

fn fixtures(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(fixture(folder)).unwrap().map(|entry| entry.unwrap().path());
    let is_readable = |path: &PathBuf| match path.extension().unwrap().to_str().unwrap() {
        "pdf" => cfg!(feature = "pdf"),
        "djvu" => cfg!(feature = "djvu"),
        "jp2" | "j2k" => cfg!(feature = "jpeg2000"),
        "jxl" => cfg!(feature = "jpeg-xl"),
        _ => true,
    };
    let paths: Vec<_> = paths.filter(is_readable).collect();
    assert!(!paths.is_empty());
    paths
}

fn reference() -> GrayImage {
    image::open(fixture("reference.png")).unwrap().into_luma8()
}

pub fn decode(bytes: &[u8]) -> Result<DynamicImage, ReadError> {
    open(bytes.to_vec())?.page(1)
}

/// Opens a file that a test made. `scripts/fuzz` collects the TIFFs and PDFs among them as seeds.
pub fn open(bytes: Vec<u8>) -> Result<Document, ReadError> {
    let target = match bytes.first_chunk() {
        Some(b"II" | b"MM") => Some("tiff"),
        Some(b"%P") => Some("pdf"),
        _ => None,
    };
    if let Some((seeds, target)) = std::env::var_os("TAJZIA_SEEDS").zip(target) {
        let (folder, mut hasher) = (Path::new(&seeds).join(target), DefaultHasher::new());
        hasher.write(&bytes);
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join(format!("{:x}", hasher.finish())), &bytes).unwrap();
    }
    Document::from_bytes(bytes)
}

/// The name of what is not supported in the file.
pub fn refusal(bytes: &[u8]) -> String {
    match decode(bytes) {
        Err(ReadError::Unsupported(name)) => name,
        other => panic!("not refused by name: {:?}", other.err()),
    }
}

#[derive(Default)]
pub struct Warnings(pub RefCell<Vec<String>>);

impl Watcher for Warnings {
    fn warn(&self, message: &str) {
        self.0.borrow_mut().push(message.into());
    }
}

fn decode_with_warnings(bytes: Vec<u8>) -> (DynamicImage, Vec<String>) {
    let warnings = Warnings::default();
    (open(bytes).unwrap().watched_page(1, &warnings).unwrap(), warnings.0.take())
}

fn encoded(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn png(image: impl Into<DynamicImage>) -> Vec<u8> {
    encoded(image, ImageFormat::Png)
}

fn looks_like_the_reference(image: DynamicImage) -> bool {
    let (image, reference) = (image.into_luma8(), reference());
    image.dimensions() == reference.dimensions()
        && image.iter().zip(reference.iter()).all(|(ours, theirs)| ours.abs_diff(*theirs) < 32)
}

#[test]
fn every_lossless_saving_gives_the_same_pixels() {
    for path in fixtures("same") {
        let image = decode(&fs::read(&path).unwrap());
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

#[test]
fn what_stays_unsupported_is_refused_by_its_name() {
    assert_eq!(refusal(b"\0\0\0\x18ftypheic"), "HEIC");
    assert_eq!(refusal(b"\0\0\0\x18ftypmif1\0\0\0\0mif1avif"), "AVIF");
    let jpeg = encoded(reference(), ImageFormat::Jpeg);
    let frame = jpeg.windows(2).position(|marker| marker == [0xff, 0xc0]).unwrap();
    for (at, byte, name) in
        [(1, 0xc9, "arithmetic-coded JPEG"), (1, 0xc3, "lossless JPEG"), (4, 12, "12-bit JPEG")]
    {
        let mut changed = jpeg.clone();
        changed[frame + at] = byte;
        assert_eq!(refusal(&changed), name);
    }
}

#[test]
fn netpbm_is_read_in_each_of_its_forms() {
    let files: [&[u8]; 7] = [
        b"P1\n# a comment\n3 1\n1 0 1\n",
        b"P2 3 1 15 0 15 0",
        b"P3\r\n3 1\r\n1\r\n0 0 0 1 1 1 0 0 0\r\n",
        b"P4\n3 1\n\xa0",
        b"P5\n3 1\n4095\n\0\0\x0f\xff\0\0",
        b"P6\n3 1\n255\n\0\0\0\xff\xff\xff\0\0\0",
        b"P7\nWIDTH 3\nHEIGHT 1\nDEPTH 1\nMAXVAL 255\nTUPLTYPE GRAYSCALE\nENDHDR\n\0\xff\0",
    ];
    for file in files {
        assert_eq!(decode(file).unwrap().as_bytes(), [0, 255, 0], "{}", file.escape_ascii());
    }
    let stream = Document::from_bytes(files[3..].concat()).unwrap();
    assert_eq!(stream.page_count(), 4);
    assert_eq!(stream.page(4).unwrap().as_bytes(), [0, 255, 0]);
    assert!(matches!(decode(b"P5\n3 1\n255\n\0"), Err(ReadError::Truncated)));
    assert!(matches!(decode(b"P1 is the first priority"), Err(ReadError::NotAnImage)));
}

#[test]
fn an_animation_gives_its_first_frame_and_says_so() {
    let frame = |image: GrayImage| image::Frame::new(DynamicImage::from(image).into_rgba8());
    for (count, warning_count) in [(1, 0), (2, 1)] {
        let (mut gif, frames) = (Vec::new(), [reference(), GrayImage::new(21, 16)]);
        GifEncoder::new(&mut gif).encode_frames(frames.map(frame).into_iter().take(count)).unwrap();
        let (image, warnings) = decode_with_warnings(gif);
        assert_eq!((image, warnings.len()), (reference().into(), warning_count));
    }
}

#[test]
fn unequal_densities_give_square_pixels_in_jpeg_png_and_bmp() {
    let mut jpeg = Vec::new();
    let mut encoder = JpegEncoder::new(&mut jpeg);
    encoder.set_pixel_density(PixelDensity { density: (200, 100), ..PixelDensity::dpi(0) });
    reference().write_with_encoder(encoder).unwrap();

    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, 21, 16);
    let unit = png::Unit::Meter;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: 8000, yppu: 4000, unit }));
    encoder.write_header().unwrap().write_image_data(&reference()).unwrap();

    let mut bmp = encoded(reference(), ImageFormat::Bmp);
    bmp[38..46].copy_from_slice([8000_u32, 4000].map(u32::to_le_bytes).as_flattened());
    for file in [jpeg, png, bmp] {
        let image = decode(&file).unwrap().into_luma8();
        assert_eq!(image.dimensions(), (21, 32));
        assert!(image[(10, 18)][0] < 64 && image[(10, 12)][0] > 192);
    }
}

#[cfg(feature = "djvu")]
#[test]
fn a_djvu_book_has_every_page_turned_as_it_says() {
    let book = Document::open(fixture("three-pages.djvu")).unwrap();
    assert_eq!(book.page_count(), 3);
    assert_eq!(book.page(1).unwrap(), reference().into());
    assert!(looks_like_the_reference(book.page(2).unwrap()));
    assert_eq!(book.page(3).unwrap(), image::imageops::rotate270(&reference()).into());
}
