//! Model-labelled truth: letter positions from a transcription, which the line network aligns.
//!
//! The text fixes which letters there are, and the network says where their ink is. That is good
//! enough to judge a rule-based method, and no judge of the network itself.

use anyhow::Result;
use image::DynamicImage;
use tajzia::{Error, Options, Segmenter, Transcription};
use tajzia_core::script::{is_alef, is_letter, joins_next, joins_previous};
use tajzia_core::{Character, CharacterKind, Ink, Line, MarkKind};
use tajzia_typeset::{TrueCharacter, mark_joins};

use super::Truth;
use crate::score::Count;

#[derive(Default)]
pub struct Aligned {
    pub characters: Vec<TrueCharacter>,
    /// The transcription's words, of which those that were found on the page are correct.
    pub placed: Count,
}

impl Aligned {
    /// None where `truth` has positions already, or no text.
    pub fn of(truth: &Truth, image: &DynamicImage, options: Options) -> Result<Option<Self>> {
        let Some(text) = truth.text().filter(|_| !matches!(truth, Truth::Pixels(_))) else {
            return Ok(None);
        };
        let words = super::text::words(&text).len();
        let transcription = Transcription::new(text).of_one_page();
        let page = match Segmenter::new(options).align(image, &transcription) {
            Ok(page) => page,
            Err(Error::WrongText(_)) => {
                return Ok(Some(Self { placed: Count::new(words, 0, 0), ..Self::default() }));
            }
            Err(error) => return Err(error.into()),
        };
        let mut aligned = Self::default();
        page.lines().for_each(|line| aligned.add(line));
        let (words, placed) = page.alignment.map_or((words, 0), |each| (each.words, each.placed));
        aligned.placed = Count::new(words, placed, placed);
        Ok(Some(aligned))
    }

    /// Adds the words of `line` that are in the text.
    fn add(&mut self, line: &Line) {
        let (start, last) = (self.characters.len(), self.characters.last());
        let (number, mut word, mut subword) =
            last.map_or((1, 0, 0), |c| (c.line + 1, c.word, c.subword));
        for found in &line.words {
            let mut previous: Option<char> = None;
            for character in found.characters().filter(|character| character.offset.is_some()) {
                let text = character.text.as_deref().unwrap_or_default();
                let first = text.chars().next().unwrap_or(' ');
                let joins = previous.is_some_and(joins_next) && joins_previous(first);
                word += u32::from(previous.is_none());
                subword += u32::from(!joins);
                if previous != Some('ل') || !is_alef(first) {
                    let mut new = TrueCharacter::new("", character.kind, number, word, subword);
                    new.letters = 0;
                    self.characters.push(new);
                }
                self.characters
                    .last_mut()
                    .into_iter()
                    .for_each(|last| absorb(last, character, text));
                previous = text.chars().rfind(|&sign| is_letter(sign)).or(Some(first));
            }
        }
        mark_joins(&mut self.characters[start..]);
    }
}

fn absorb(truth: &mut TrueCharacter, found: &Character, text: &str) {
    let marks = |kind| found.marks.iter().filter(move |mark| mark.kind == kind).map(|m| &m.ink);
    truth.letter = truth.letter.union(&Ink::union_of(marks(MarkKind::Dots).chain([&found.body])));
    truth.vowels = truth.vowels.union(&Ink::union_of(marks(MarkKind::Vowel)));
    truth.text += text;
    let letters = text.chars().filter(|&sign| is_letter(sign)).count();
    truth.letters += if truth.kind == CharacterKind::Letter { letters as u32 } else { 1 };
}
