use std::fs;

use image::{DynamicImage, Rgb, RgbImage};
use insta::assert_snapshot;
use tajzia_core::{Baseline, Ink, Line, Page, Rect, Region, RegionKind};
use tajzia_formats::{Export, Format, Level};

use crate::sample::{self, NAME, picture, text};

fn black_ink(image: DynamicImage) -> Ink {
    let image = image.into_luma8();
    let bounds = Rect::of_size(image.width(), image.height());
    Ink::from_fn(bounds, |x, y| image[(x as u32, y as u32)].0 == [0])
}

#[test]
fn a_page_that_was_read() {
    for format in [Format::Json, Format::Page, Format::Alto, Format::Hocr] {
        assert_snapshot!(format!("read-{format}"), text(&sample::page(), format));
    }
    assert_eq!(text(&sample::page(), Format::Text), "بِلَا <\n");
}

#[test]
fn a_blank_page() {
    let blank = Page::new(16, 8, Vec::new());
    for format in [Format::Json, Format::Page, Format::Alto] {
        assert_snapshot!(format!("blank-{format}"), text(&blank, format));
    }
    assert_eq!(text(&blank, Format::Text), "");
}

#[test]
fn no_text_is_made_up() {
    let [json, page, alto] =
        [Format::Json, Format::Page, Format::Alto].map(|f| text(&sample::unread_page(), f));
    assert!(!json.contains("\"text\":") && !json.contains("confidence"));
    assert!(!page.contains("TextEquiv"));
    assert_eq!(alto.matches("CONTENT=\"\u{fffd}\"").count(), 3);
}

#[test]
fn a_turn_is_given_anticlockwise() {
    let mut page = sample::page();
    (page.rotation, page.skew) = (270, 1.5);
    assert!(text(&page, Format::Page).contains("orientation=\"88.5\""));
    assert!(text(&page, Format::Alto).contains("ROTATION=\"88.5\""));
    assert!(text(&page, Format::Hocr).contains("textangle 90"));
}

#[test]
fn labels_hold_each_characters_id_on_its_marks_too() {
    let labels = picture(&sample::page(), Format::Labels).into_rgb8();
    let digits = |row: image::buffer::Pixels<Rgb<u8>>| row.map(|p| p[2].to_string()).collect();
    let rows: Vec<String> = labels.rows().skip(1).take(4).map(digits).collect();
    let expected = ["0000200200011000", "0300022000000100", "0300222211111100", "0000000000100000"];
    assert_eq!(rows, expected);
}

#[test]
fn clean_holds_the_arabic_lines_alone() {
    let page = sample::page();
    assert_eq!(black_ink(picture(&page, Format::Clean)), page.regions[0].lines[0].ink);
}

#[test]
fn the_overlay_tells_characters_and_scripts_apart_on_the_colour_original() {
    let (page, red) = (sample::page(), RgbImage::from_pixel(16, 8, Rgb([255, 0, 0])).into());
    let mut png = Vec::new();
    Export::new(&page, &red, NAME, 1).write(Format::Overlay, &mut png).unwrap();
    let overlay = image::load_from_memory(&png).unwrap().into_rgb8();
    let [beh, dot, lam_alef, latin, paper] =
        [(9, 3), (10, 4), (5, 3), (2, 6), (12, 7)].map(|at| overlay[at].0);
    assert_eq!(beh, dot);
    assert!(beh != lam_alef && latin != beh && latin != lam_alef);
    assert_eq!((paper, overlay[(10, 2)].0), ([255, 0, 0], [255, 192, 192]));
}

#[test]
fn the_viewer_needs_no_other_file_and_keeps_names_as_text() {
    let html = text(&sample::page(), Format::Html);
    assert_eq!(html.matches("</script>").count(), 2);
    assert!(html.contains("<bdi>=صفحة &lt;1&gt; &amp; &quot;2&quot;;"));
    assert!(!html.contains("http") && !html.contains("{{"));
}

#[test]
fn a_crop_holds_its_own_ink_alone() {
    let (page, folder) = (sample::page(), tempfile::tempdir().unwrap());
    let levels = [Level::Line, Level::Subword, Level::Character];
    Export::new(&page, &sample::paper(&page), NAME, 2).write_crops(&levels, folder.path()).unwrap();
    let beh = black_ink(image::open(folder.path().join("character-00001.png")).unwrap());
    assert_eq!(beh, Ink::from_picture("...##.\n.....#\n######\n..#..."));
    assert_snapshot!("manifest", fs::read_to_string(folder.path().join("manifest.csv")).unwrap());
}

#[test]
fn a_crop_of_a_sideways_page_is_upright() {
    let turned_clockwise = Line::new(Ink::from_picture("##\n#.\n#."), Baseline::default());
    let mut page = Page::new(2, 3, vec![Region::new(RegionKind::Text, vec![turned_clockwise])]);
    page.rotation = 90;
    let (image, folder) = (sample::paper(&page), tempfile::tempdir().unwrap());
    Export::new(&page, &image, NAME, 1).write_crops(&[Level::Line], folder.path()).unwrap();
    let crop = black_ink(image::open(folder.path().join("line-00001.png")).unwrap());
    assert_eq!(crop.to_picture(), "#..\n###");
}

#[test]
fn a_full_disk_is_an_error_in_every_format() {
    let page = crate::tables::page();
    let image = sample::paper(&page);
    for &format in Format::ALL.iter().filter(|&&format| format != Format::Crops) {
        let mut room = vec![0; sample::written(&page, format).len() - 1];
        let outcome = Export::new(&page, &image, NAME, 2).write(format, room.as_mut_slice());
        let kind = outcome.err().map(|error| error.kind());
        assert_eq!(kind, Some(std::io::ErrorKind::WriteZero), "{format}");
    }
}
