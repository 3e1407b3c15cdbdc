//! Pages on which one threshold loses text: each kind is read, or reported as unread.

use image::imageops::{self, blur, flip_horizontal};
use image::{DynamicImage, GrayImage, Rgb, RgbImage, RgbaImage};
use tajzia::{Ink, Layout, Options, Page, Point, Rect, RegionKind, Segmenter};
use tajzia_tests::Sandbox;
use tajzia_typeset::{Font, Specimen, Style};

/// Model-written.
const LINES: [&str; 4] = [
    "ذهب الطالب إلى المكتبة في الصباح ليبحث عن كتاب",
    "فوجد بين الرفوف نسخة قديمة من تاريخ المدينة",
    "جلس قرب النافذة يقلب صفحاتها حتى غابت الشمس",
    "ثم أعادها إلى مكانها وشكر أمين المكتبة وخرج",
];
const LABEL: &str = "صورة من مكتبة المدينة";
const EM: f32 = 36.0;
const SIZE: (u32, u32) = (1000, 640);

const BLACK: [f32; 3] = [0.0; 3];
const WHITE: [f32; 3] = [255.0; 3];

/// `lines` from the top right, 60 pixels apart.
fn typeset(lines: &[&str], (width, height): (u32, u32)) -> Specimen {
    let mut specimen = Specimen::blank(width, height);
    for (text, row) in lines.iter().zip(1_u8..) {
        let start = Point::new(width as f32 - 120.0, 60.0 * f32::from(row));
        specimen.draw(&Style::new(Font::dejavu(), EM).shape(text), start);
    }
    specimen
}

/// The box around the words `words` of line `line`, with a little room.
fn around(line: usize, words: std::ops::Range<usize>) -> Rect {
    let page = typeset(&LINES, SIZE).true_page();
    let line = page.lines().nth(line).unwrap();
    Rect::around(line.words[words].iter().map(|word| word.bounds())).grown(5)
}

/// The image of `specimen` in the ink and paper that `colours` gives for each pixel.
fn painted(image: &GrayImage, colours: impl Fn(i32, i32) -> ([f32; 3], [f32; 3])) -> RgbImage {
    RgbImage::from_fn(image.width(), image.height(), |x, y| {
        let ((ink, paper), light) =
            (colours(x as i32, y as i32), f32::from(image[(x, y)][0]) / 255.0);
        Rgb([0, 1, 2].map(|channel| (ink[channel] + light * (paper[channel] - ink[channel])) as u8))
    })
}

/// The page with `ink` on `paper` in each of `areas`.
fn marked(areas: &[Rect], ink: [f32; 3], paper: [f32; 3]) -> RgbImage {
    let is_marked = |x, y| areas.iter().any(|area| area.contains(x, y));
    let colours = |x, y| if is_marked(x, y) { (ink, paper) } else { (BLACK, WHITE) };
    painted(typeset(&LINES, SIZE).image(), colours)
}

fn segment(image: impl Into<DynamicImage>) -> Page {
    Segmenter::default().segment(&image.into()).unwrap()
}

/// Checks that `page` has the `expected` lines and nothing unread. One word may be misread.
#[track_caller]
fn assert_reads(page: &Page, expected: &[&str]) {
    assert_misreads_at_most(1, page, expected);
}

fn assert_misreads_at_most(allowed: usize, page: &Page, expected: &[&str]) {
    let found: Vec<String> = page.lines().map(|line| line.text().unwrap_or_default()).collect();
    let words = |lines: Vec<&str>| -> Vec<Vec<String>> {
        lines.iter().map(|line| line.split(' ').map(String::from).collect()).collect()
    };
    let (ours, theirs) =
        (words(found.iter().map(String::as_str).collect()), words(expected.to_vec()));
    assert!(ours.iter().map(Vec::len).eq(theirs.iter().map(Vec::len)), "{found:#?}");
    let wrong = ours.concat().into_iter().zip(theirs.concat()).filter(|(a, b)| a != b).count();
    assert!(wrong <= allowed, "{found:#?}");
    assert_eq!(Vec::from_iter(page.unread()), []);
}

#[test]
fn pale_and_coloured_words_beside_black_are_read() {
    for ink in [[200.0; 3], [135.0; 3], [255.0, 230.0, 0.0]] {
        let page = segment(marked(&[around(0, 2..4), around(2, 0..8)], ink, WHITE));
        assert_reads(&page, &LINES);
        let (found, truth) =
            (Ink::union_of(page.lines().map(|line| &line.ink)), typeset(&LINES, SIZE).ink());
        assert!(found.intersection(&truth).area() * 10 > found.union(&truth).area() * 9, "{ink:?}");
    }
}

#[test]
fn text_on_a_band_a_selection_or_shade_is_read() {
    let navy = [20.0, 60.0, 170.0];
    for (ink, paper) in [(WHITE, BLACK), (WHITE, navy), (WHITE, [150.0; 3]), (BLACK, [120.0; 3])] {
        assert_reads(&segment(marked(&[around(0, 0..9), around(2, 2..4)], ink, paper)), &LINES);
    }
}

#[test]
fn print_that_fades_and_blurs_across_the_page_is_read() {
    let sharp = typeset(&LINES, SIZE).into_parts().0;
    let soft = blur(&sharp, 1.2);
    let image = GrayImage::from_fn(SIZE.0, SIZE.1, |x, y| {
        let along = x as f32 / SIZE.0 as f32;
        let level =
            f32::from(sharp[(x, y)][0]) * (1.0 - along) + f32::from(soft[(x, y)][0]) * along;
        [(210.0 * (1.0 - (1.0 - level / 255.0) * (1.0 - 0.9 * along))) as u8].into()
    });
    assert_reads(&segment(image), &LINES);
}

#[test]
fn a_blurred_line_keeps_its_badly_inked_alefs() {
    let specimen = typeset(&LINES[2..3], (1000, 90));
    let alefs = specimen.characters().iter().filter(|character| character.text == "ا");
    let alefs: Vec<Rect> = alefs.map(|alef| alef.letter.bounds().grown(1)).collect();
    let is_worn = |x, y| alefs.iter().any(|alef| alef.contains(x, y));
    let worn = painted(specimen.image(), |x, y| {
        (if is_worn(x, y) { [135.0; 3] } else { [40.0; 3] }, [200.0; 3])
    });
    let mut options = Options::default();
    options.layout = Layout::Line;
    assert_reads(&Segmenter::new(options).segment(&blur(&worn, 1.3).into()).unwrap(), &LINES[2..3]);
}

#[test]
fn show_through_and_grain_give_no_lines() {
    let front = typeset(&LINES, SIZE).into_parts().0;
    let back = blur(&flip_horizontal(&front), 0.8);
    let mut random = fastrand::Rng::with_seed(1);
    for strength in [0.2, 0.6] {
        let image = GrayImage::from_fn(SIZE.0, SIZE.1, |x, y| {
            let ghost = 1.0 - f32::from(back[(x, (y + SIZE.1 / 2) % SIZE.1)][0]) / 255.0;
            let level = 0.9 * f32::from(front[(x, y)][0]) * (1.0 - strength * ghost);
            [(level + 10.0 * random.f32()) as u8].into()
        });
        assert_reads(&segment(image), &LINES);
    }
}

#[test]
fn an_outlined_subtitle_on_transparency_is_read() {
    let specimen = typeset(&LINES[..2], (1000, 160));
    let outline = specimen.ink().dilated(4);
    let image = RgbaImage::from_fn(1000, 160, |x, y| {
        let fill = !specimen.image()[(x, y)][0];
        [fill, fill, fill, if outline.contains(x as i32, y as i32) { 255 } else { 0 }].into()
    });
    assert_reads(&segment(image), &LINES[..2]);
}

#[test]
fn a_coloured_stamp_takes_only_its_own_ink() {
    let ring = Ink::from_fn(Rect::of_size(SIZE.0, SIZE.1), |x, y| {
        (100.0..104.0).contains(&(x as f32 - 520.0).hypot(y as f32 - 160.0))
    });
    let blue = [50.0, 70.0, 200.0];
    // An opaque ring hides the dots that it crosses.
    for (under, misread) in [(BLACK, 1), (blue, 2)] {
        let colours = |x, y| if ring.contains(x, y) { (under, blue) } else { (BLACK, WHITE) };
        let page = segment(painted(typeset(&LINES, SIZE).image(), colours));
        assert_misreads_at_most(misread, &page, &LINES);
        let pictures = page.regions.iter().filter(|region| region.kind == RegionKind::Picture);
        assert!(pictures.map(|picture| picture.bounds.encloses(ring.bounds())).eq([true]));
    }
}

#[test]
fn a_sideways_block_is_read_where_it_stands() {
    let label = typeset(&[LABEL], (SIZE.1, 90)).into_parts().0;
    for turned in [imageops::rotate90(&label), imageops::rotate270(&label)] {
        let mut image = typeset(&LINES, SIZE).into_parts().0;
        imageops::replace(&mut image, &turned, 910, 0);
        let page = segment(image);
        assert_reads(&page, &[&LINES[..], &[LABEL]].concat());
        let truth =
            Ink::from_fn(Rect::of_size(90, SIZE.1), |x, y| turned[(x as u32, y as u32)][0] < 128);
        assert_eq!(page.lines().last().unwrap().ink, truth.translated(910, 0));
    }
}

#[test]
fn a_label_on_a_picture_is_read() {
    let label = typeset(&["", "", LABEL], (560, 300)).into_parts().0;
    let picture = painted(&label, |x, y| {
        let wave = 45.0 * (x as f32 / 23.0).sin() * (y as f32 / 17.0).cos();
        (WHITE, [60.0 + wave, 70.0 - wave, 50.0 + wave])
    });
    let mut image = marked(&[], BLACK, WHITE);
    imageops::replace(&mut image, &picture, 220, 300);
    assert_reads(&segment(image), &[&LINES[..], &[LABEL]].concat());
}

/// The page with a pale line that is upside down, and that line's box.
fn with_illegible_line() -> (GrayImage, Rect) {
    let specimen = typeset(&[LABEL], (SIZE.0, 90));
    let mut line = imageops::flip_vertical(specimen.image());
    line.iter_mut().for_each(|level| *level = 190 + (u16::from(*level) * 65 / 255) as u8);
    let mut image = typeset(&LINES, SIZE).into_parts().0;
    imageops::replace(&mut image, &line, 0, 400);
    let Rect { left, top, right, bottom } = specimen.ink().bounds();
    (image, Rect::new(left, 490 - bottom, right, 490 - top))
}

#[test]
fn writing_that_cannot_be_read_is_reported() {
    let (image, truth) = with_illegible_line();
    let page = segment(image.clone());
    assert_eq!(page.lines().count(), LINES.len());
    let unread: Vec<Rect> = page.unread().collect();
    assert!(unread.len() == 1 && truth.grown(1).encloses(unread[0]), "{unread:?}");
    assert!(3 * unread[0].area() > 2 * truth.area(), "{unread:?}");

    let sandbox = Sandbox::new(env!("CARGO_BIN_EXE_tajzia-under-test"));
    image.save(sandbox.path("page.png")).unwrap();
    let Rect { left, top, .. } = unread[0];
    let place = format!("unread at {}x{}+{left}+{top}", unread[0].width(), unread[0].height());
    let messages = sandbox.run("segment page.png -o out").messages;
    assert!(messages.contains("warning: page.png") && messages.contains(&place), "{messages}");
    assert!(
        String::from_utf8(sandbox.get("out/page.json")).unwrap().contains(r#""kind":"unread""#)
    );
}
