//! Kinds of error, and pictures of them.

use image::{DynamicImage, GrayImage};
use tajzia_core::{Ink, Rect};

/// An example is shown this high in pixels, unless that makes it too wide.
const SHOWN_HEIGHT: f64 = 72.0;
const MAX_SHOWN_WIDTH: f64 = 1100.0;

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
    /// The page's image in the result's window, at the size that the example is shown in.
    pub backdrop: Option<GrayImage>,
}

impl Example {
    pub fn new(fault: Fault, [truth, result]: [Panel; 2]) -> Self {
        Self { fault, page: String::new(), truth, result, backdrop: None }
    }

    /// Takes what it needs of its page, and cuts its windows down to the image.
    pub fn locate(&mut self, page: String, image: &DynamicImage) {
        self.page = page;
        for panel in [&mut self.truth, &mut self.result] {
            if let Panel::Picture { window, .. } = panel {
                *window = window.intersection(Rect::of_size(image.width(), image.height()));
            }
        }
        let Panel::Picture { window, .. } = self.result else { return };
        self.backdrop = (!window.is_empty()).then(|| {
            let [width, height] = [window.width(), window.height()].map(|side| side as u32);
            let crop = image.crop_imm(window.left as u32, window.top as u32, width, height);
            let scale = (SHOWN_HEIGHT / f64::from(height)).min(MAX_SHOWN_WIDTH / f64::from(width));
            let [width, height] =
                [width, height].map(|side| (f64::from(side) * scale).ceil() as u32);
            image::imageops::thumbnail(&crop.into_luma8(), width, height)
        });
    }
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
