//! What holds of every result, whatever the image, layout and methods.

use image::{DynamicImage, GrayImage, Luma, imageops};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use tajzia::{
    Character, CharacterMethod, Export, Format, GraphicsMethod, Ink, Layout, LineMethod, Options,
    Page, Recognizer, Rect, Segmenter, WordMethod,
};

use crate::files::{LINES, page, typeset};

fn assert_disjoint<'a>(parts: impl Iterator<Item = &'a Ink>, what: &str) {
    let parts: Vec<&Ink> = parts.collect();
    assert!(parts.iter().all(|ink| !ink.is_empty()), "one of the {what} has no ink");
    let total: usize = parts.iter().map(|ink| ink.area()).sum();
    assert_eq!(Ink::union_of(parts).area(), total, "{what} share ink");
}

/// A word, sub-word or character is the sum of its children, so it cannot fail to hold them.
fn assert_nested(page: &Page) {
    for region in &page.regions {
        assert!(Rect::of_size(page.width, page.height).encloses(region.bounds));
        for line in &region.lines {
            assert!(region.bounds.encloses(line.bounds()), "a line leaves its region");
            let owned = Ink::union_of(line.characters().flat_map(Character::parts));
            assert!(owned.difference(&line.ink).is_empty(), "a character leaves its line");
            assert!(line.words.iter().all(|word| !word.subwords.is_empty()));
            assert!(line.subwords().all(|subword| !subword.characters.is_empty()));
        }
    }
}

fn check(image: &GrayImage, options: Options) -> Page {
    // Shown only if the test fails.
    println!("{:?} {options:?}", image.dimensions());
    let image = DynamicImage::from(image.clone());
    let page = Segmenter::new(options).segment(&image).unwrap();
    assert_eq!((page.width, page.height), (image.width(), image.height()));
    assert_disjoint(page.lines().map(|line| &line.ink), "lines");
    assert_disjoint(page.characters().flat_map(Character::parts), "bodies and marks");
    assert_nested(&page);
    assert!(page.characters().filter_map(|c| c.confidence).all(|c| (0.0..=1.0).contains(&c)));
    assert!(options.reads_text() || page.characters().all(|character| character.text.is_none()));
    for &format in Format::ALL.iter().filter(|&&format| format != Format::Crops) {
        Export::new(&page, &image, "a.png", 1).write(format, std::io::sink()).unwrap();
    }
    page
}

/// Every method under every layout, with the other stages at their defaults.
fn each_method() -> Vec<Options> {
    let mut all = Vec::new();
    for &layout in Layout::ALL {
        let mut vary = |change: &dyn Fn(&mut Options)| {
            let mut options = Options::default();
            options.layout = layout;
            change(&mut options);
            if !all.contains(&options) {
                all.push(options);
            }
        };
        if layout == Layout::Graphics {
            GraphicsMethod::ALL.iter().for_each(|&method| vary(&|o| o.graphics = method));
        } else {
            LineMethod::ALL.iter().for_each(|&method| vary(&|o| o.lines = method));
        }
        WordMethod::ALL.iter().for_each(|&method| vary(&|o| o.words = method));
        CharacterMethod::ALL.iter().for_each(|&method| vary(&|o| o.characters = method));
        Recognizer::ALL.iter().for_each(|&method| vary(&|o| o.recognizer = method));
    }
    all
}

fn noise(width: u32, height: u32, ink_share: f32, seed: u64) -> GrayImage {
    let mut random = fastrand::Rng::with_seed(seed);
    GrayImage::from_fn(width, height, |_, _| Luma([255 * u8::from(random.f32() >= ink_share)]))
}

#[test]
fn images_without_text_return_under_every_method() {
    let drawn = |is_ink: fn(u32, u32) -> bool| {
        GrayImage::from_fn(90, 60, |x, y| Luma([255 * u8::from(!is_ink(x, y))]))
    };
    let images = [
        drawn(|_, _| true),
        drawn(|x, y| (x, y) == (40, 30)),
        drawn(|_, y| y == 30),
        drawn(|x, _| x == 0),
        drawn(|x, y| (x + y) % 2 == 0),
        drawn(|x, y| x % 89 < 3 || y % 59 < 3),
        noise(1, 1, 0.0, 1),
        noise(1, 1, 1.0, 1),
        noise(300, 1, 0.5, 1),
        noise(1, 300, 0.5, 1),
        noise(90, 60, 0.3, 1),
    ];
    for options in each_method() {
        assert_eq!(check(&drawn(|_, _| false), options).regions, []);
        images.iter().for_each(|image| drop(check(image, options)));
    }
}

#[test]
fn every_method_cuts_text_into_a_sound_tree() {
    let (line, block) = (page(1), page(3));
    for options in each_method() {
        let page = check(if options.layout == Layout::Line { &line } else { &block }, options);
        assert!(page.characters().count() >= LINES[0].split(' ').count());
    }
}

fn any_options() -> impl Strategy<Value = Options> {
    let finding = (select(Layout::ALL), select(GraphicsMethod::ALL), select(LineMethod::ALL));
    let cutting = (select(WordMethod::ALL), select(CharacterMethod::ALL), select(Recognizer::ALL));
    (finding, cutting).prop_map(|(finding, cutting)| {
        let mut options = Options::default();
        (options.layout, options.graphics, options.lines) = finding;
        (options.words, options.characters, options.recognizer) = cutting;
        options
    })
}

/// Text that is cropped through its letters, slanted, speckled and turned.
fn rough_text(size: f32, crop: (u32, u32), slope: f32, turns: u8, seed: u64) -> GrayImage {
    let text = typeset(&LINES.join("\n"), size);
    let (width, height) = (text.width() * crop.0 / 100, text.height() * crop.1 / 100);
    let specks = noise(width, height, 0.002, seed);
    let image = GrayImage::from_fn(width, height, |x, y| {
        let source =
            text.get_pixel_checked(text.width() - width + x, (y as f32 + slope * x as f32) as u32);
        Luma([source.map_or(255, |pixel| pixel[0]).min(specks[(x, y)][0])])
    });
    (0..turns).fold(image, |image, _| imageops::rotate90(&image))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2016),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::with_cases(std::env::var("PROPTEST_CASES").map_or(48, |n| n.parse().unwrap()))
    })]

    #[test]
    fn noise_gives_a_sound_tree(
        (width, height) in (1..120_u32, 1..120_u32),
        ink_share in 0.0..1.0_f32,
        seed: u64,
        options in any_options(),
    ) {
        check(&noise(width, height, ink_share, seed), options);
    }

    #[test]
    fn rough_text_gives_a_sound_tree(
        size in 9.0..60.0_f32,
        crop in (15..100_u32, 25..100_u32),
        slope in -0.15..0.15_f32,
        turns in 0..4_u8,
        seed: u64,
        options in any_options(),
    ) {
        check(&rough_text(size, crop, slope, turns, seed), options);
    }
}
