//! The truth scores 100, and each way of spoiling it costs what it should.

use tajzia_core::{CharacterKind, Ink, Layout, Line, MarkKind, Rect, Script, Subword};
use tajzia_typeset::{Block, Font, Specimen, Style, TrueCharacter, true_page};

use super::*;
use crate::truth::TrueLine;

const TEXT: &str = "كَتَبَ سلام،\nمن بيت";

fn specimen() -> Specimen {
    Block::new(600).typeset(TEXT, &Style::new(Font::dejavu(), 60.0))
}

fn spoilt(spoil: impl FnOnce(&mut Vec<Line>)) -> Page {
    let mut page = specimen().true_page();
    spoil(&mut page.regions[0].lines);
    page
}

fn by_pixels(spoil: impl FnOnce(&mut Vec<Line>)) -> Score {
    Score::new(&Truth::Pixels(specimen().into_parts().1), &spoilt(spoil)).unwrap()
}

fn by_text(spoil: impl FnOnce(&mut Vec<Line>)) -> Score {
    Score::new(&Truth::Text(TEXT.into(), Layout::Page), &spoilt(spoil)).unwrap()
}

/// The characters of كَتَبَ.
fn first_letters(lines: &mut [Line]) -> &mut Vec<Character> {
    &mut lines[0].words[0].subwords[0].characters
}

fn merge_first_two(lines: &mut [Line]) {
    let second = first_letters(lines).remove(1);
    let first = &mut first_letters(lines)[0];
    first.body = first.body.union(&second.body);
    first.marks.extend(second.marks);
}

/// Cuts character `index` of `letters` down the middle.
fn halve(letters: &mut Vec<Character>, index: usize) {
    let (whole, mut left) = (letters[index].body.clone(), letters[index].clone());
    left.body = whole.clipped(Rect { right: whole.centroid().x as i32, ..whole.bounds() });
    left.marks.clear();
    letters[index].body = whole.difference(&left.body);
    letters.insert(index + 1, left);
}

fn move_marks(lines: &mut [Line], kind: MarkKind) {
    let marks = first_letters(lines)[1].marks.extract_if(.., |mark| mark.kind == kind);
    let marks: Vec<_> = marks.collect();
    first_letters(lines)[0].marks.extend(marks);
}

/// The levels that are not perfect, each with its correct, true and found segments.
fn losses(score: &Score) -> String {
    let lost = score.levels.0.iter().filter(|(level, count)| {
        level.is_segmentation() && !level.is_of_a_paper() && count.f_measure() != Some(100.0)
    });
    let lost =
        lost.map(|(level, c)| format!("{} {}/{}/{}", level.name(), c.correct, c.truth, c.found));
    lost.collect::<Vec<_>>().join(", ")
}

fn faults(score: &Score) -> Vec<Fault> {
    score.faults.0.keys().copied().collect()
}

#[test]
fn the_truth_is_right_at_every_level() {
    let score = by_pixels(|_| {});
    let counts: Vec<i64> = score.levels.0.values().map(|count| count.correct).collect();
    assert_eq!(counts, [2, 4, 5, 11, 3, 11, 6, 15, 15, 4]);
    assert_eq!((losses(&score), faults(&score)), (String::new(), vec![]));
    assert_eq!(score.letters.get(&("لا".into(), Position::Final)), Count::one(true));
    assert_eq!(losses(&by_text(|_| {})), "");
}

#[test]
fn an_empty_result_scores_nothing() {
    let score = by_pixels(Vec::clear);
    assert!(score.levels.0.values().all(|count| count.correct == 0 && count.truth > 0));
    assert_eq!(faults(&by_text(Vec::clear)), [Fault::NotFound]);
}

#[test]
fn a_missed_cut_fails_both_letters_and_the_shape_of_their_word() {
    let (pixels, text) =
        (by_pixels(|lines| merge_first_two(lines)), by_text(|lines| merge_first_two(lines)));
    assert_eq!(
        (losses(&pixels), faults(&pixels)),
        ("character 9/11/10".into(), vec![Fault::MissedCut])
    );
    assert_eq!((losses(&text), faults(&text)), ("word-shape 3/4/4".into(), vec![Fault::MissedCut]));
    assert_eq!(text.levels.get(&Level::ShapeCharacter), Count::new(11, 8, 10));
}

#[test]
fn an_extra_cut_fails_a_letter_but_lam_alef_may_come_in_two() {
    let score = by_pixels(|lines| halve(&mut lines[1].words[0].subwords[0].characters, 0));
    assert_eq!(
        (losses(&score), faults(&score)),
        ("character 10/11/12".into(), vec![Fault::ExtraCut])
    );
    let score = by_pixels(|lines| halve(&mut lines[0].words[1].subwords[0].characters, 1));
    assert_eq!(losses(&score), "");
}

#[test]
fn a_missed_cut_lowers_recall_and_an_extra_one_precision() {
    let cuts = |score: Score| score.levels.get(&Level::Cut);
    assert_eq!(cuts(by_pixels(|lines| merge_first_two(lines))), Count::new(6, 5, 5));
    let extra = by_pixels(|lines| halve(&mut lines[1].words[0].subwords[0].characters, 0));
    assert_eq!(cuts(extra), Count::new(6, 6, 7));
}

#[test]
fn the_thesis_does_not_count_a_last_letter_that_no_dip_comes_before() {
    let letter = |text, picture: &str| {
        let mut letter = TrueCharacter::new(text, CharacterKind::Letter, 1, 1, 1);
        letter.letter = Ink::from_picture(picture);
        letter
    };
    let uncut_counts = |last| {
        let truth = vec![letter("ل", ".....#\n.....#\n.....#\n...###"), letter("ى", last)];
        let mut page = true_page(9, 9, &truth);
        page.lines_mut().flat_map(Line::subwords_mut).for_each(|part| *part = part.uncut());
        let levels = Score::new(&Truth::Pixels(truth), &page).unwrap().levels;
        [Level::Character, Level::ThesisCharacter].map(|level| levels.get(&level).rate())
    };
    assert_eq!(uncut_counts("...\n...\n...\n###\n#..\n#.."), [Some(0.0), Some(100.0)]);
    assert_eq!(uncut_counts("#..\n#..\n#..\n###"), [Some(0.0), Some(0.0)]);
}

#[test]
fn a_cut_anywhere_on_a_joining_stroke_is_right() {
    let joins = specimen().characters()[1].joins.clone();
    assert!(joins.area() > 50);
    let score = by_pixels(|lines| {
        let letters = first_letters(lines);
        letters[1].body = letters[1].body.difference(&joins);
        letters[0].body = letters[0].body.union(&joins);
    });
    assert_eq!(losses(&score), "");
}

#[test]
fn stray_dots_fail_both_letters_and_a_stray_vowel_only_itself() {
    let dots = by_pixels(|lines| move_marks(lines, MarkKind::Dots));
    assert_eq!(
        (losses(&dots), faults(&dots)),
        ("character 9/11/11".into(), vec![Fault::StrayDots])
    );
    let vowel = by_pixels(|lines| move_marks(lines, MarkKind::Vowel));
    assert_eq!((losses(&vowel), faults(&vowel)), ("mark 2/3/3".into(), vec![Fault::StrayMark]));
}

#[test]
fn merged_words_and_lines_fail_at_their_own_level() {
    let words = by_pixels(|lines| {
        let second: Vec<Subword> = lines[1].words.remove(1).subwords;
        lines[1].words[0].subwords.extend(second);
    });
    assert_eq!((losses(&words), faults(&words)), ("word 2/4/3".into(), vec![Fault::MergedWords]));
    let lines = by_pixels(|lines| {
        let second = lines.remove(1);
        lines[0].words.extend(second.words);
    });
    assert_eq!((losses(&lines), faults(&lines)), ("line 0/2/1".into(), vec![Fault::MergedLines]));
}

#[test]
fn another_threshold_costs_nothing() {
    let thinner = |ink: &Ink| ink.intersection(&ink.translated(1, 1));
    let score =
        by_pixels(|lines| first_letters(lines).iter_mut().for_each(|c| c.body = thinner(&c.body)));
    assert_eq!(losses(&score), "");
}

#[test]
fn a_misread_letter_is_one_edit_and_counts_against_its_confidence() {
    let score = by_text(|lines| {
        let letters = first_letters(lines);
        (letters[0].text, letters[0].confidence) = (Some("ل".into()), Some(0.6));
        letters[1].confidence = Some(1.0);
    });
    assert_eq!(score.levels.get(&Level::Text), Count::new(15, 14, 15));
    assert_eq!(Vec::from_iter(score.bands.0), [(1, Count::one(false)), (5, Count::one(true))]);
}

#[test]
fn lines_in_the_wrong_order_cost_edits_and_no_words() {
    let levels = by_text(|lines| lines.swap(0, 1)).levels;
    assert!(levels.get(&Level::PageText).correct < 8);
    assert_eq!(levels.get(&Level::WordsKept), Count::new(4, 4, 4));
}

#[test]
fn a_number_is_right_only_with_its_digits_in_order() {
    let specimen = Block::new(900).typeset("عام 1948 زاد 2.5%", &Style::new(Font::dejavu(), 60.0));
    let mut page = specimen.true_page();
    page.regions[0].lines[0].words[1].subwords.reverse();
    let score = Score::new(&Truth::Pixels(specimen.into_parts().1), &page).unwrap();
    assert_eq!(score.levels.get(&Level::Number), Count::new(2, 1, 2));
}

#[test]
fn a_line_is_found_by_one_box_of_about_its_size() {
    let page = spoilt(|_| {});
    let first = page.lines().next().unwrap().bounds();
    let faults_for = |bounds| {
        let truth = Truth::Lines(vec![TrueLine { bounds, text: String::new() }]);
        faults(&Score::new(&truth, &page).unwrap())
    };
    assert_eq!(faults_for(first.grown(5)), []);
    assert_eq!(faults_for(Rect { left: first.left - 99, ..first }), [Fault::WrongLineEnds]);
    assert_eq!(faults_for(first.grown(-first.height() / 4)), [Fault::MergedLines]);
    assert_eq!(faults_for(Rect::of_size(page.width, page.height)), [Fault::SplitLine]);
}

#[test]
fn a_line_in_a_graphic_matches_once_and_only_if_arabic() {
    let first = spoilt(|_| {}).lines().next().unwrap().bounds();
    let count = |page| Score::new(&Truth::Boxes(vec![first, first]), &page).unwrap().levels;
    assert_eq!(count(spoilt(|_| {})).get(&Level::GraphicLine), Count::new(2, 1, 2));
    let latin = spoilt(|lines| lines[0].script = Script::Other);
    assert_eq!(count(latin).get(&Level::GraphicLine), Count::new(2, 0, 1));
}
