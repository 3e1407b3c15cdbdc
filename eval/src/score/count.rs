//! What is counted, and the figures that follow from the counts.

use std::collections::BTreeMap;
use std::iter::Sum;
use std::ops::AddAssign;

/// What a count is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Line,
    Word,
    Subword,
    Character,
    Mark,
    /// Words by their number of characters in each sub-word.
    WordShape,
    /// Characters, of which those in right-shaped words are correct.
    ShapeCharacter,
    /// Arabic lines in a graphic, by their boxes.
    GraphicLine,
    /// Characters as Ayyash counts them: a last letter without a splitting region is not its own.
    ThesisCharacter,
    /// The points between two joined letters, as Abu-Ain and others count them.
    Cut,
    /// Patches of edges in a graphic's Arabic text, as El-Saedi counts them.
    EdgeRegion,
    /// The pixels of those edges.
    EdgePixel,
    /// Letters and spaces of the text, less one for each edit.
    Text,
    /// Every sign of the page's text in reading order, less one for each edit.
    PageText,
    /// Words of the page's text, of which those that are anywhere in the result are correct.
    WordsKept,
    /// Numbers, of which those read wholly right are correct.
    Number,
}

impl Level {
    pub fn name(self) -> &'static str {
        match self {
            Self::Line | Self::GraphicLine => "line",
            Self::Word => "word",
            Self::Subword => "subword",
            Self::Character => "character",
            Self::Mark => "mark",
            Self::WordShape => "word-shape",
            Self::ShapeCharacter => "shape-character",
            Self::ThesisCharacter => "thesis-character",
            Self::Cut => "cut",
            Self::EdgeRegion => "edge-region",
            Self::EdgePixel => "edge-pixel",
            Self::Text => "text",
            Self::PageText => "page-text",
            Self::WordsKept => "words-kept",
            Self::Number => "number",
        }
    }

    /// Whether it judges segments, and does not follow from another level or from their text.
    pub fn is_segmentation(self) -> bool {
        self < Self::Text && self != Self::ShapeCharacter
    }

    /// Whether it is one paper's own measure, and so is shown in that paper's table alone.
    pub fn is_of_a_paper(self) -> bool {
        matches!(self, Self::ThesisCharacter | Self::Cut | Self::EdgeRegion | Self::EdgePixel)
    }

    /// Its one figure: the rate, or F where finding too much would raise the rate.
    pub fn figure(self, count: Count) -> Option<f64> {
        match self {
            Self::WordShape | Self::GraphicLine | Self::Cut | Self::EdgeRegion => count.f_measure(),
            // A method that reads nothing has no figure for its text.
            _ if self >= Self::Text && count.found == 0 => None,
            Self::Text | Self::PageText => count.rate().map(|rate| 100.0 - rate),
            _ => count.rate(),
        }
    }

    /// What a column of [`Level::figure`] is called.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Line => "Lines",
            Self::Word => "Words",
            Self::Subword => "Sub-words",
            Self::Character => "Characters",
            Self::Mark => "Marks",
            Self::WordShape => "Word shape F",
            Self::ShapeCharacter => "Characters by shape",
            Self::GraphicLine => "Lines F",
            Self::ThesisCharacter => "Characters, thesis's counting",
            Self::Cut => "Cut points F",
            Self::EdgeRegion => "Regions F",
            Self::EdgePixel => "Pixels",
            Self::Text => "Letter error rate",
            Self::PageText => "Text error rate",
            Self::WordsKept => "Words kept",
            Self::Number => "Numbers",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Count {
    pub truth: i64,
    /// Below zero for a text that takes more edits than it has letters.
    pub correct: i64,
    pub found: i64,
}

impl Count {
    pub fn new(truth: usize, correct: usize, found: usize) -> Self {
        Self { truth: truth as i64, correct: correct as i64, found: found as i64 }
    }

    /// One segment, right or wrong.
    pub fn one(is_right: bool) -> Self {
        Self::new(1, is_right.into(), 1)
    }

    pub fn times(self, weight: i64) -> Self {
        Self {
            truth: self.truth * weight,
            correct: self.correct * weight,
            found: self.found * weight,
        }
    }

    /// Correct over true, in per cent: the thesis's accuracy, and the recall.
    pub fn rate(self) -> Option<f64> {
        per_cent(self.correct, self.truth)
    }

    /// Correct over found, in per cent.
    pub fn precision(self) -> Option<f64> {
        per_cent(self.correct, self.found)
    }

    /// Correct over all that is true or found, in per cent: the accuracy of Abu-Ain and others.
    pub fn jaccard(self) -> Option<f64> {
        per_cent(self.correct, self.truth + self.found - self.correct)
    }

    /// The harmonic mean of rate and precision, which also charges for extra segments.
    pub fn f_measure(self) -> Option<f64> {
        per_cent(2 * self.correct, self.truth + self.found)
    }
}

fn per_cent(part: i64, whole: i64) -> Option<f64> {
    (whole > 0).then(|| 100.0 * part as f64 / whole as f64)
}

impl AddAssign for Count {
    fn add_assign(&mut self, other: Self) {
        self.truth += other.truth;
        self.correct += other.correct;
        self.found += other.found;
    }
}

impl Sum for Count {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        let mut total = Self::default();
        counts.for_each(|count| total += count);
        total
    }
}

/// Totals by some key, in its order.
#[derive(Clone, Debug, PartialEq)]
pub struct Tally<Key, Total = Count>(pub BTreeMap<Key, Total>);

impl<Key, Total> Default for Tally<Key, Total> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<Key: Ord + Clone, Total: AddAssign + Copy + Default> Tally<Key, Total> {
    pub fn add(&mut self, key: Key, more: Total) {
        *self.0.entry(key).or_default() += more;
    }

    pub fn merge(&mut self, other: &Self) {
        other.0.iter().for_each(|(key, more)| self.add(key.clone(), *more));
    }

    pub fn get(&self, key: &Key) -> Total {
        self.0.get(key).copied().unwrap_or_default()
    }
}
