//! The `graph` and `skeleton` methods on typeset words and on noise.

use tajzia_characters::{CharacterMethod, find_characters};
use tajzia_core::{
    Baseline, Character, CharacterKind, Ink, Line, Page, Rect, Region, RegionKind, Subword, Trace,
    Word,
};
use tajzia_model::Model;
use tajzia_typeset::{Block, Font, Style};

const METHODS: [CharacterMethod; 2] = [CharacterMethod::Graph, CharacterMethod::Skeleton];
/// Loops, teeth, a seen, an overhanging kaf and upturned tips: what both methods have rules for.
const TEXT: &str = "طالب يكتب رسالة";

fn true_page(size: f32) -> Page {
    Block::new(3000).typeset(TEXT, &Style::new(Font::dejavu(), size)).true_page()
}

fn cut(mut page: Page, method: CharacterMethod, trace: &Trace) -> Page {
    for subword in page.lines_mut().flat_map(Line::subwords_mut) {
        let whole = Character::new(
            CharacterKind::Letter,
            subword.body(),
            subword.marks().cloned().collect(),
        );
        *subword = Subword::new(vec![whole]);
    }
    find_characters(&mut page, method, &Model::built_in(), trace);
    page
}

/// For each sub-word, the number of marks on each of its characters.
fn shape(page: &Page) -> Vec<Vec<usize>> {
    let marks = |subword: &Subword| subword.characters.iter().map(|c| c.marks.len()).collect();
    page.lines().flat_map(Line::subwords).map(marks).collect()
}

#[test]
fn print_is_cut_into_its_letters_at_any_size() {
    for (method, size) in
        METHODS.into_iter().flat_map(|m| [36.0, 60.0, 110.0].map(|size| (m, size)))
    {
        let truth = true_page(size);
        let found = shape(&cut(truth.clone(), method, &Trace::off()));
        assert_eq!(found, shape(&truth), "{method} at {size} pixels");
    }
}

#[test]
fn noise_is_shared_out_without_loss() {
    let mut random = fastrand::Rng::with_seed(3);
    for method in METHODS.repeat(200) {
        let (bounds, density) =
            (Rect::new(0, 0, random.i32(1..90), random.i32(1..25)), random.f32());
        let ink = Ink::from_fn(bounds, |_, _| random.f32() < density * 1.1);
        let mut line = Line::new(ink.clone(), Baseline::level(0.0, 90.0, random.f32() * 30.0));
        let uncut = Character::new(CharacterKind::Letter, ink.clone(), Vec::new());
        line.words = vec![Word::new(vec![Subword::new(vec![uncut])])];
        let page = Page::new(90, 25, vec![Region::new(RegionKind::Text, vec![line])]);
        let page = cut(page, method, &Trace::off());
        assert_eq!(Ink::union_of(page.characters().map(|c| &c.body)), ink, "{method}");
        assert_eq!(page.characters().map(|c| c.body.area()).sum::<usize>(), ink.area(), "{method}");
    }
}

#[test]
fn each_method_draws_its_steps() {
    let steps = METHODS.map(|method| {
        let trace = Trace::recording();
        cut(true_page(36.0), method, &trace);
        let drawn =
            trace.into_pictures().into_iter().filter(|step| step.1.iter().any(|&v| v < 128));
        Vec::from_iter(drawn.map(|step| step.0)).join(" ")
    });
    assert_eq!(
        steps,
        ["graph-band graph-nodes graph-scripts", "skeleton-sldf1 skeleton-sldf2 skeleton-cuts"]
    );
}
