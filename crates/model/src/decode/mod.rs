//! From the network's answers to characters with their ink, grouped into words.

mod anchors;
mod consensus;
mod grouping;
mod ownership;
mod shares;
mod votes;

use tajzia_core::{Character, CharacterKind, Ink, MarkKind, Subword, Word};

use self::anchors::Anchor;
use crate::alphabet::{self, CLASSES, SHADDA, TANWINS, VOWELS};
use crate::language_model::LanguageModel;
use crate::network::Outputs;
use crate::normalise::LineTransform;

/// The words of the line whose ink is `components`.
pub(crate) fn words(
    outputs: &Outputs,
    language: &LanguageModel,
    components: Vec<Ink>,
    transform: &LineTransform,
) -> Vec<Word> {
    let anchors = anchors::find(outputs, language);
    if anchors.is_empty() {
        let mut unread =
            Character::new(CharacterKind::Other, Ink::union_of(&components), Vec::new());
        unread.confidence = Some(0.0);
        return vec![Word::new(vec![Subword::new(vec![unread])])];
    }
    let mut characters = Vec::new();
    let mut starts_word = false;
    let inks = ownership::share_ink(outputs, &anchors, components, transform);
    for (index, (anchor, mut character)) in anchors.iter().zip(inks).enumerate() {
        starts_word |= anchor.starts_word;
        if !character.body.is_empty() {
            name(&mut character, anchor, &anchors[index + 1..], outputs);
            characters.push((std::mem::take(&mut starts_word), character));
        }
    }
    grouping::group(characters)
}

fn name(character: &mut Character, anchor: &Anchor, later: &[Anchor], outputs: &Outputs) {
    character.kind = alphabet::kind_of(anchor.class);
    character.confidence = character.confidence.map(|cut| cut * anchor.confidence);
    let mut text = CLASSES[anchor.class].to_owned();
    // A vowel is written only if its ink was found too.
    if character.marks.iter().any(|mark| mark.kind == MarkKind::Vowel) {
        text.push_str(&vowel_marks(outputs, anchor.column, may_take_tanwin(later)));
        if let Some(alef) = CLASSES[anchor.class].chars().nth(1) {
            text = spell_lam_alef(alef, &text[CLASSES[anchor.class].len()..]);
        }
    }
    character.text = (!text.is_empty()).then_some(text);
}

/// Tanwin stands on a word's last letter, or before a silent alef. `later` follows that letter.
fn may_take_tanwin(later: &[Anchor]) -> bool {
    let mut rest = later.iter().take_while(|next| next.is_letter() && !next.starts_word);
    rest.all(|next| matches!(CLASSES[next.class], "ا" | "ى"))
}

/// In the order that Unicode normalisation gives them.
fn vowel_marks(outputs: &Outputs, column: usize, may_take_tanwin: bool) -> String {
    let mut logits = outputs.vowels(column).to_vec();
    if !may_take_tanwin {
        logits[TANWINS].fill(f32::MIN);
    }
    let mut marks: Vec<char> = VOWELS[best(&logits)].chars().collect();
    marks.extend((outputs.shadda(column) > 0.0).then_some(SHADDA));
    marks.sort_unstable();
    marks.into_iter().collect()
}

/// A bare alef takes no vowel, so the marks are the lam's. An alef with a hamza takes its own.
fn spell_lam_alef(alef: char, marks: &str) -> String {
    let is_on_lam = matches!(alef, 'ا' | 'آ') || marks == "\u{0652}";
    if is_on_lam { format!("ل{marks}{alef}") } else { format!("ل{alef}{marks}") }
}

/// The index of the largest value.
fn best(values: &[f32]) -> usize {
    (1..values.len()).fold(0, |best, index| if values[index] > values[best] { index } else { best })
}
