//! What the built-in model makes of typeset lines.

use tajzia_core::{Baseline, Character, CharacterKind, Ink, Line, MarkKind, Reading, Rect, Word};
use tajzia_model::Model;
use tajzia_typeset::{Block, Font, Style};

fn true_line(text: &str) -> Line {
    let page = Block::new(3000).typeset(text, &Style::new(Font::dejavu(), 50.0)).true_page();
    page.regions[0].lines[0].clone()
}

fn read(line: &Line) -> Reading {
    Model::built_in().read(&line.ink, &line.baseline)
}

fn text_read_from(text: &str) -> String {
    let words = read(&true_line(text)).words;
    words.iter().filter_map(Word::text).collect::<Vec<_>>().join(" ")
}

#[test]
fn prose_is_read_with_its_punctuation_and_numbers() {
    let text = "قال المعلم: قرأنا (25) صفحة من الكتاب، ثم توقفنا.";
    assert_eq!(text_read_from(text), text);
}

#[test]
fn vowel_marks_are_read() {
    let text = "كَتَبَ الطَّالِبُ دَرْسَهُ فِي الْمَسَاءِ";
    // Unicode's canonical order puts a vowel before shadda.
    assert_eq!(text_read_from(text), text.replace("\u{651}\u{64e}", "\u{64e}\u{651}"));
}

#[test]
fn a_kashida_is_no_letter() {
    assert_eq!(text_read_from("كتـــب المعلــــم الدرس الجديــد"), "كتب المعلم الدرس الجديد");
}

#[test]
fn each_letter_gets_its_own_ink_and_marks() {
    let line = true_line("تَشْرَبُ الطُّيُورُ مِنَ النَّهْرِ بِسَلَامٍ");
    let reading = read(&line);
    assert_eq!(reading.characters().count(), line.characters().count());
    for (found, truth) in reading.characters().zip(line.characters()) {
        let shared = found.body.intersection(&truth.body).area();
        assert!(10 * shared > 7 * truth.body.area(), "{:?}", truth.text);
        for mark in &truth.marks {
            let kept = found.ink().intersection(&mark.ink).area();
            assert!(10 * kept >= 8 * mark.ink.area(), "{:?}", truth.text);
        }
    }
}

#[test]
fn dots_and_vowel_marks_are_told_apart() {
    let reading = read(&true_line("جَلَسَ الْوَلَدُ فِي الدَّارِ"));
    let jeem = reading.characters().next().unwrap();
    let kinds: Vec<MarkKind> = jeem.marks.iter().map(|mark| mark.kind).collect();
    assert_eq!(kinds, [MarkKind::Dots, MarkKind::Vowel]);
    assert!(jeem.marks[0].ink.bounds().top > jeem.marks[1].ink.bounds().bottom);
}

#[test]
fn latin_words_are_other_and_keep_their_order() {
    let reading = read(&true_line("نشرت مجلة Open Books مقالة طويلة"));
    let is_latin = |word: &Word| word.characters().all(|c| c.kind == CharacterKind::Other);
    let latin: Vec<bool> = reading.words.iter().map(is_latin).collect();
    assert_eq!(latin, [false, false, true, true, false, false]);
    let letters = reading.words[2..4].iter().flat_map(Word::characters);
    assert!(letters.map(|letter| letter.bounds().left).is_sorted());
    assert_eq!(reading.words[4].text().unwrap(), "مقالة");
}

#[test]
fn text_is_surer_than_its_mirror_image() {
    let mut line = true_line("تشرب الطيور من النهر عند الغروب");
    let doubt = |line: &Line| {
        let doubts: Vec<f32> =
            read(line).characters().map(|c| 1.0 - c.confidence.unwrap()).collect();
        assert!(doubts.iter().all(|doubt| (0.0..=1.0).contains(doubt)));
        doubts.iter().sum::<f32>() / doubts.len() as f32
    };
    let upright = doubt(&line);
    line.ink = Ink::from_pixels(line.ink.pixels().map(|(x, y)| (-x, y)));
    assert!(upright < 0.1 && doubt(&line) > 3.0 * upright);
}

#[test]
fn any_ink_is_read_without_giving_a_pixel_twice() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (width, height) in [(1, 1), (1, 90), (900, 1), (60, 60), (500, 30)] {
        for density in [0.05, 0.5, 1.0] {
            let ink =
                Ink::from_fn(Rect::new(-7, -7, width - 7, height - 7), |_, _| rng.f32() < density);
            let reading = Model::built_in().read(&ink, &Baseline::of_peak_row(&ink));
            let parts: Vec<&Ink> = reading.characters().flat_map(Character::parts).collect();
            let owned = Ink::union_of(parts.iter().copied());
            assert_eq!(parts.iter().map(|part| part.area()).sum::<usize>(), owned.area());
            assert!(owned.difference(&ink).is_empty() && parts.iter().all(|part| !part.is_empty()));
        }
    }
}

#[test]
fn a_line_is_read_again_only_when_its_ink_baseline_or_model_changes() {
    let is_kept = |change: &dyn Fn(&mut Line), model: &Model| {
        let mut line = true_line("تشرب الطيور من النهر");
        Model::built_in().read_line(&mut line);
        line.reading.as_mut().unwrap().words.clear();
        change(&mut line);
        model.read_line(&mut line).words.is_empty()
    };
    let (same, other) = (Model::built_in(), Model::from_file("weights/line.safetensors").unwrap());
    assert!(is_kept(&|_| (), &same));
    assert!(!is_kept(&|_| (), &other));
    assert!(!is_kept(&|line| line.ink = line.ink.translated(1, 0), &same));
    let lowered = |line: &Line| Baseline::level(0.0, 3000.0, line.baseline.y_at(0.0) + 1.0);
    assert!(!is_kept(&|line| line.baseline = lowered(line), &same));
}

#[test]
fn a_file_that_is_no_model_is_named() {
    let message = Model::from_file("Cargo.toml").unwrap_err().to_string();
    assert!(message.starts_with("Cargo.toml: not a whole tajzia model"), "{message}");
}
