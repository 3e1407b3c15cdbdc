//! The `graph` recogniser on typeset text, and its model file.

use tajzia_core::{Character, CharacterKind, Line, Page, Trace};
use tajzia_recognize::{GraphModel, GraphModelError, Recognizer, recognize};
use tajzia_typeset::{Block, Font, Style};

const TEXT: &str = "جلس الطالب في المكتبة يقرأ صحيفة عن تاريخ الشعر";

fn true_page(text: &str) -> Page {
    Block::new(2000).typeset(text, &Style::new(Font::dejavu(), 50.0)).true_page()
}

fn read(mut page: Page, model: &GraphModel) -> String {
    model.recognize(&mut page, &Trace::off());
    page.lines().filter_map(Line::text).collect()
}

#[test]
fn truly_cut_letters_get_their_own_text_but_for_two_at_most() {
    let mut page = true_page(TEXT);
    recognize(&mut page, Recognizer::None, &Trace::off());
    recognize(&mut page, Recognizer::Graph, &Trace::off());
    let texts = |page: &Page| Vec::from_iter(page.characters().map(|c| c.text.clone()));
    let wrong = texts(&page).into_iter().zip(texts(&true_page(TEXT))).filter(|(a, b)| a != b);
    assert!(wrong.count() <= 2, "{:?}", texts(&page));
}

#[test]
fn uncut_subwords_get_all_their_letters() {
    let mut page = true_page(TEXT);
    for subword in page.lines_mut().flat_map(Line::subwords_mut) {
        let marks = subword.marks().cloned().collect();
        subword.characters = vec![Character::new(CharacterKind::Letter, subword.body(), marks)];
    }
    assert_eq!(read(page, GraphModel::built_in()), read(true_page(TEXT), GraphModel::built_in()));
}

#[test]
fn letters_cut_in_halves_are_read_once() {
    let mut page = true_page(TEXT);
    for subword in page.lines_mut().flat_map(Line::subwords_mut) {
        for Character { body, mut marks, .. } in std::mem::take(&mut subword.characters) {
            let middle = body.bounds().centre().x as i32;
            for half in body.partition(2, |x, _| usize::from(x < middle)) {
                let marks = std::mem::take(&mut marks);
                subword.characters.push(Character::new(CharacterKind::Letter, half, marks));
            }
        }
    }
    assert_eq!(read(page, GraphModel::built_in()), read(true_page(TEXT), GraphModel::built_in()));
}

#[test]
fn vowel_marks_are_read() {
    let text = "كَتَبَ الْمُدِيرُ دَرْسًا";
    assert_eq!(read(true_page(text), GraphModel::built_in()), text);
}

#[test]
fn digits_get_no_text() {
    assert_eq!(read(true_page("جلس 25 الطالب"), GraphModel::built_in()), "جلس الطالب");
}

#[test]
fn training_is_repeatable_and_its_file_reads_what_it_saw() {
    let json = GraphModel::train([true_page(TEXT)]).to_json();
    assert_eq!(GraphModel::train([true_page(TEXT)]).to_json(), json);
    for saved in [format!("\u{feff}{json}"), json.replace('\n', "\r\n"), json] {
        assert_eq!(read(true_page(TEXT), &GraphModel::from_json(&saved).unwrap()), TEXT);
    }
}

#[test]
fn a_model_that_saw_nothing_reads_nothing() {
    assert_eq!(read(true_page(TEXT), &GraphModel::train([])), "");
}

#[test]
fn a_newer_model_is_refused_by_its_version() {
    let error = GraphModel::from_json(r#"{"version": 2, "rules": "another form"}"#).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the model has version 2, and this release reads up to version 1"
    );
}

#[test]
fn a_damaged_model_is_refused() {
    let json = GraphModel::built_in().to_json();
    let damaged = [
        json[..json.floor_char_boundary(json.len() / 2)].to_owned(),
        json.replacen(r#""odds":""#, r#""odds":"a"#, 1),
        json.replacen(r#""scripts":1"#, r#""scripts":2"#, 1),
        json.replacen(r#"["dot",""#, r#"["dot","x"#, 1),
    ];
    for json in damaged {
        assert!(matches!(GraphModel::from_json(&json), Err(GraphModelError::Malformed(_))));
    }
}

#[test]
fn the_steps_are_drawn() {
    let trace = Trace::recording();
    recognize(&mut true_page(TEXT), Recognizer::Graph, &trace);
    let drawn = trace.into_pictures().into_iter().filter(|step| step.1.iter().any(|&v| v < 128));
    assert_eq!(
        Vec::from_iter(drawn.map(|step| step.0)),
        ["recognize-descriptors", "recognize-marks"]
    );
}
