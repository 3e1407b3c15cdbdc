//! Kinds of error, and pictures of them.

use tajzia_core::{Ink, Rect};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    MissedCut,
    ExtraCut,
    MisplacedCut,
    StrayDots,
    StrayMark,
    MergedSubwords,
    SplitSubword,
    MergedWords,
    SplitWord,
    FalseWord,
    MergedLines,
    SplitLine,
    WrongLineEnds,
    FalseLine,
    StrayInk,
    NotFound,
}

impl Fault {
    pub fn name(self) -> &'static str {
        match self {
            Self::MissedCut => "Missed cut",
            Self::ExtraCut => "Extra cut",
            Self::MisplacedCut => "Cut in the wrong place",
            Self::StrayDots => "Dots on the wrong letter",
            Self::StrayMark => "Vowel mark on the wrong letter",
            Self::MergedSubwords => "Merged sub-words",
            Self::SplitSubword => "Split sub-word",
            Self::MergedWords => "Merged words",
            Self::SplitWord => "Split word",
            Self::FalseWord => "Word where there is none",
            Self::MergedLines => "Merged lines",
            Self::SplitLine => "Split line",
            Self::WrongLineEnds => "Line too long or too short",
            Self::FalseLine => "Line where there is none",
            Self::StrayInk => "Ink in the wrong line, word or sub-word",
            Self::NotFound => "Not found",
        }
    }
}

/// One error, as truth beside result.
#[derive(Clone, Debug)]
pub struct Example {
    pub fault: Fault,
    pub page: String,
    pub truth: Panel,
    pub result: Panel,
}

#[derive(Clone, Debug)]
pub enum Panel {
    /// Where the truth has no ink.
    Text(String),
    /// The segments in a window of the page, and the place to look at.
    Picture { window: Rect, focus: Option<Rect>, segments: Vec<Ink> },
}

impl Panel {
    pub fn picture(window: Rect, focus: Option<Rect>, inks: impl Iterator<Item = Ink>) -> Self {
        let clipped = inks.map(|ink| ink.clipped(window));
        Self::Picture { window, focus, segments: clipped.filter(|ink| !ink.is_empty()).collect() }
    }
}
