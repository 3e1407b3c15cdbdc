//! What stands in or beside a line, and is easily lost: signs, numbers and other scripts.

use image::{GrayImage, Luma, imageops};
use tajzia::{Language, Options, Page, Point, Segmenter};
use tajzia_typeset::{Font, Specimen, Style};

/// Model-written.
const PROSE: [&str; 4] = [
    "ذهب الطالب إلى المكتبة في الصباح",
    "فوجد بين الرفوف نسخة قديمة",
    "جلس قرب النافذة يقلب صفحاتها",
    "ثم أعادها إلى مكانها وخرج",
];
const EM: f32 = 44.0;
const RIGHT: f32 = 1100.0;

/// Each text with its size in ems, and where its baseline starts.
fn sheet<'a>(texts: impl IntoIterator<Item = (&'a str, f32, (f32, f32))>) -> Specimen {
    let mut specimen = Specimen::blank(1200, 700);
    for (text, size, (x, y)) in texts {
        specimen.draw(&Style::new(Font::dejavu(), size * EM).shape(text), Point::new(x, y));
    }
    specimen
}

fn rows<'a>(texts: &[&'a str], leading: f32) -> Vec<(&'a str, f32, (f32, f32))> {
    let row =
        |(text, row): (&&'a str, u8)| (*text, 1.0, (RIGHT, 250.0 + leading * EM * f32::from(row)));
    texts.iter().zip(0..).map(row).collect()
}

fn segment(image: &GrayImage) -> Page {
    Segmenter::default().segment(&image.clone().into()).unwrap()
}

fn lines(page: &Page) -> Vec<String> {
    page.lines().map(|line| line.text().unwrap_or_default()).collect()
}

#[track_caller]
fn assert_reads(texts: &[&str]) {
    assert_eq!(lines(&segment(sheet(rows(texts, 2.0)).image())), texts);
}

#[test]
fn numbers_keep_their_separators_and_their_order() {
    assert_reads(&[
        "بلغ السعر 2.38 ثم 149,167 في عام 2021",
        "وصل في 14:30 يوم 2024/05/17 بزيادة 25%",
        "وكان الوزن ٧.٢٥ في سنة ١٤٣٥",
    ]);
}

#[test]
fn latin_is_read_in_arabic_lines_and_in_its_own() {
    assert_reads(&[
        "يحفظ البرنامج ملفات PNG في مجلد Images دائما",
        "Le café est fermé, écrivez à info@example.org",
    ]);
}

#[test]
fn a_persian_page_is_spelt_in_persian_unless_arabic_is_asked_for() {
    let texts = ["این کتاب را پدرم از بازار خرید", "گربه در کوچه بود و چیزی نگفت"];
    let specimen = sheet(rows(&texts, 2.0));
    let page = segment(specimen.image());
    assert_eq!((page.language, lines(&page)), (Language::Persian, texts.map(String::from).into()));
    let arabic = Segmenter::new(Options::default().with_language(Language::Arabic));
    assert!(lines(&arabic.segment(&specimen.image().clone().into()).unwrap())[0].contains("كتاب"));
}

#[test]
fn a_long_kashida_is_no_rule() {
    let stretched = format!("ذهب الطالب إلى المكت{}بة في الصباح", "ـ".repeat(24));
    let page = segment(sheet(rows(&[&stretched, PROSE[1]], 2.0)).image());
    assert_eq!((lines(&page), page.regions.len()), (vec![PROSE[0].into(), PROSE[1].into()], 1));
}

#[test]
fn a_raised_note_number_follows_its_word() {
    let end = RIGHT - Style::new(Font::dejavu(), EM).measure(PROSE[0]);
    for number in ["(٢)", "(٣)", "(٥)", "(2)"] {
        let texts = [rows(&PROSE[..2], 2.0), vec![(number, 0.5, (end, 250.0 - 0.6 * EM))]].concat();
        let expected = [&format!("{}{number}", PROSE[0]), PROSE[1]];
        assert_eq!(lines(&segment(sheet(texts).image())), expected);
    }
}

#[test]
fn bullets_and_leaders_are_characters_of_their_lines() {
    let leader = format!("{} {} 23", PROSE[3], ".".repeat(24));
    let mut texts = rows(&[PROSE[0], PROSE[1], &leader], 2.0);
    texts.extend([0.0, 2.0].map(|down| ("•", 1.0, (RIGHT + 2.2 * EM, 250.0 + down * EM))));
    let expected = [format!("• {}", PROSE[0]), format!("• {}", PROSE[1]), leader.clone()];
    assert_eq!(lines(&segment(sheet(texts).image())), expected);
}

#[test]
fn a_heading_beyond_a_thick_bar_is_read_and_not_taken_for_the_margin() {
    let texts = [vec![("تاريخ المدينة القديمة", 2.0, (RIGHT, 90.0))], rows(&PROSE, 2.0)].concat();
    let mut image = sheet(texts).image().clone();
    imageops::replace(&mut image, &GrayImage::from_pixel(1200, 16, Luma([0])), 0, 160);
    assert_eq!(lines(&segment(&image)), [&["تاريخ المدينة القديمة"][..], &PROSE].concat());
}

#[test]
fn tightly_set_lines_keep_their_own_ink() {
    let vowelled = ["فِي الْجَامِعَةِ يَجْرِي بَحْثٌ جَدِيدٌ", "لِلْأَبَاءِ وَالْأُمَّهَاتِ أَوَّلُ الْأَمْرِ"].repeat(3);
    let specimen = sheet(rows(&vowelled, 1.25));
    let (page, truth) = (segment(specimen.image()), specimen.true_page());
    assert_eq!(page.lines().count(), 6);
    for (found, truth) in page.lines().zip(truth.lines()) {
        let astray = found.ink.difference(&truth.ink.dilated_square(1));
        assert!(50 * astray.area() < truth.ink.area(), "{:?}", astray.bounds());
    }
}
