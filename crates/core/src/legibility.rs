//! How much of some ink has been read with confidence, which tells text from what resembles it.

use crate::{CharacterKind, Ink, Word};

/// Sums of the confidences of characters. Punctuation is in none, since any speck reads as a stop.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Legibility {
    /// Of Arabic letters.
    pub letters: f32,
    /// Of those that join another.
    pub joined: f32,
    /// Of Latin letters, digits and ornaments.
    pub others: f32,
    /// Of every pixel that is in any of these.
    pub area: f32,
    /// What the confidences of these characters lack of 1.
    pub doubt: f32,
}

impl Legibility {
    /// Adds up the characters of `words`.
    pub fn of(words: &[Word]) -> Self {
        let mut sums = Self::default();
        for subword in words.iter().flat_map(|word| &word.subwords) {
            for character in &subword.characters {
                let confidence = character.confidence.unwrap_or(0.0);
                match character.kind {
                    CharacterKind::Punctuation => continue,
                    CharacterKind::Letter if subword.characters.len() > 1 => {
                        sums.letters += confidence;
                        sums.joined += confidence;
                    }
                    CharacterKind::Letter => sums.letters += confidence,
                    _ => sums.others += confidence,
                }
                sums.area += confidence * character.parts().map(Ink::area).sum::<usize>() as f32;
                sums.doubt += 1.0 - confidence;
            }
        }
        sums
    }

    /// About how many characters are right.
    pub fn characters(&self) -> f32 {
        self.letters + self.others
    }

    /// About how many more characters are right than wrong.
    pub fn evidence(&self) -> f32 {
        self.characters() - self.doubt
    }
}
