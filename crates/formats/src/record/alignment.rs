//! How a page agrees with a given text, as JSON holds it.

use serde::{Deserialize, Serialize};
use tajzia_core::{Alignment, Character, MissingText, Page, Rect};

use super::as_box;

/// How a page agrees with a given text. Offsets count Unicode code points from the text's start.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlignmentRecord {
    /// The start and end of each part of the text that is this page's.
    pub passages: Vec<[usize; 2]>,
    /// Those passages, broken into the page's lines.
    pub text: String,
    /// How many words they have.
    pub words: usize,
    /// How many of those were found on the page.
    pub placed: usize,
    /// The words and signs that were not.
    pub missing: Vec<MissingRecord>,
    /// The words and signs of the page that are not in the text.
    pub extra: Vec<ExtraRecord>,
}

/// A word or sign of the given text that is not on the page.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MissingRecord {
    /// Where it starts in the given text.
    pub offset: usize,
    /// Its spelling there.
    pub text: String,
}

/// A word of the page, or a part of one, that is not in the given text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ExtraRecord {
    /// The box around its ink.
    #[serde(rename = "box", with = "as_box")]
    pub bounds: Rect,
    /// What it reads as. It is empty for a part of a word that is in the text.
    pub text: String,
}

impl AlignmentRecord {
    pub(super) fn new(page: &Page) -> Option<Self> {
        let Alignment { passages, text, words, placed, missing, .. } = page.alignment.clone()?;
        let mut extra = Vec::new();
        for word in page.lines().flat_map(|line| &line.words) {
            let characters: Vec<&Character> = word.characters().collect();
            let runs = characters.split(|character| character.offset.is_some());
            extra.extend(runs.filter(|run| !run.is_empty()).map(|run| ExtraRecord {
                bounds: Rect::around(run.iter().map(|character| character.bounds())),
                text: run.iter().filter_map(|character| character.text.as_deref()).collect(),
            }));
        }
        let passages = passages.iter().map(|passage| [passage.start, passage.end]).collect();
        let record = |MissingText { offset, text, .. }| MissingRecord { offset, text };
        let missing = missing.into_iter().map(record).collect();
        Some(Self { passages, text, words, placed, missing, extra })
    }

    pub(super) fn to_alignment(&self) -> Alignment {
        let mut alignment = Alignment::default();
        alignment.passages = self.passages.iter().map(|&[start, end]| start..end).collect();
        alignment.text.clone_from(&self.text);
        (alignment.words, alignment.placed) = (self.words, self.placed);
        let missing = |each: &MissingRecord| MissingText::new(each.offset, each.text.clone());
        alignment.missing = self.missing.iter().map(missing).collect();
        alignment
    }
}
