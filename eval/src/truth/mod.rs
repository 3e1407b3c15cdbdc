//! Ground truth, and the files that hold it.

mod aligned;
mod json;
pub mod pixels;
pub mod text;
pub mod xml;

use std::path::Path;

pub use aligned::Aligned;
use anyhow::{Result, anyhow, ensure};
use tajzia_core::{Layout, Rect};
use tajzia_typeset::{TrueCharacter, true_text};

use crate::cell::Cell;
use crate::outline::Outline;
pub use xml::Mapping;

/// Each true line is compared with each found one. A newspaper page has under 2,000.
const MAX_LINES: usize = 10_000;

/// What is known of one image.
#[derive(Debug, PartialEq)]
pub enum Truth {
    /// The ink of every character.
    Pixels(Vec<TrueCharacter>),
    /// A transcription without positions, and what kind of image it is for.
    Text(String, Layout),
    /// The boxes of some or all lines.
    Lines(Vec<TrueLine>),
    /// The boxes of all Arabic lines in a graphic.
    Boxes(Vec<Rect>),
}

#[derive(Debug, PartialEq)]
pub struct TrueLine {
    pub bounds: Rect,
    /// Empty where the line is outlined but not transcribed.
    pub text: String,
}

impl Truth {
    /// The layout that its image is segmented with, unless the user names one.
    pub fn layout(&self) -> Layout {
        match self {
            Self::Pixels(_) | Self::Lines(_) => Layout::Page,
            Self::Text(_, layout) => *layout,
            Self::Boxes(_) => Layout::Graphics,
        }
    }

    /// The text of the whole image in reading order, where it is known.
    pub fn text(&self) -> Option<String> {
        match self {
            Self::Pixels(characters) => Some(true_text(characters)),
            Self::Text(text, _) => Some(text.clone()),
            Self::Lines(lines) => Some(lines.iter().map(|line| line.text.clone() + "\n").collect()),
            Self::Boxes(_) => None,
        }
        .filter(|text| !text.trim().is_empty())
    }

    fn of_lines(lines: Vec<TrueLine>) -> Result<Self> {
        ensure!(lines.len() <= MAX_LINES, "more lines than the limit of {MAX_LINES}");
        if let Some(index) = lines.iter().position(|line| line.bounds.is_empty()) {
            anyhow::bail!("the box of line {} has no area", index + 1);
        }
        Ok(Self::Lines(lines))
    }
}

/// A kind of truth file. Where an image has several, the earliest here is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Pixels,
    Boxes,
    Lines,
    Xml,
    Transcription,
}

/// How the name of each kind ends. A longer ending stands before a shorter one that it ends with.
pub const ENDINGS: [(&str, Kind); 8] = [
    (".truth.json", Kind::Pixels),
    (".boxes.json", Kind::Boxes),
    (".lines.json", Kind::Lines),
    (".page.xml", Kind::Xml),
    (".alto.xml", Kind::Xml),
    (".gt.xml", Kind::Xml),
    (".xml", Kind::Xml),
    (".gt.txt", Kind::Transcription),
];

impl Kind {
    /// The stem and kind of a truth file's name.
    pub fn of(name: &str) -> Option<(&str, Self)> {
        ENDINGS.iter().find_map(|&(ending, kind)| Some((strip_ending(name, ending)?, kind)))
    }
}

/// `name` without `ending`, which it may have in any letter case.
pub fn strip_ending<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (stem, rest) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    rest.eq_ignore_ascii_case(ending).then_some(stem)
}

/// What was read from one truth file.
#[derive(Debug)]
pub struct Reading {
    pub format: &'static str,
    pub truth: Truth,
    pub cell: Cell,
    /// The font, style and size of each character, where they differ within the page.
    pub typefaces: Vec<Cell>,
    /// The width and height that its positions refer to, where it says.
    pub size: Option<(f64, f64)>,
}

impl Reading {
    fn new(format: &'static str, truth: Truth) -> Self {
        Self { format, truth, cell: Cell::default(), typefaces: Vec::new(), size: None }
    }

    /// Reads the file at `path`, whose decoded text is `text`.
    pub fn parse(path: &Path, text: &str, kind: Kind, mapping: &Mapping) -> Result<Self> {
        match kind {
            Kind::Pixels => pixels::read(path, text),
            Kind::Boxes => json::read_boxes(text),
            Kind::Lines => json::read_lines(text),
            Kind::Xml => xml::read(path, text, mapping),
            Kind::Transcription => {
                let text = text::transcription(text)?;
                let layout = if text.contains('\n') { Layout::Page } else { Layout::Line };
                Ok(Self::new("transcription", Truth::Text(text, layout)))
            }
        }
    }

    /// Brings positions to an image of this size. ALTO may measure in other units than pixels.
    pub fn fit(&mut self, width: u32, height: u32) -> Result<()> {
        let Some(size) = self.size else { return Ok(()) };
        let (across, down) = scale_between(size, width, height)?;
        if !matches!(self.truth, Truth::Lines(_)) && (across, down) != (1.0, 1.0) {
            return Err(other_size(size, width, height));
        }
        if let Truth::Lines(lines) = &mut self.truth {
            for TrueLine { bounds, .. } in lines {
                let [left, right] = [bounds.left, bounds.right].map(|x| f64::from(x) * across);
                let [top, bottom] = [bounds.top, bounds.bottom].map(|y| f64::from(y) * down);
                *bounds = rounded(left, top, right, bottom);
            }
        }
        Ok(())
    }
}

/// A page whose proportions differ from the image's by this share is another page.
const MAX_STRETCH: f64 = 0.05;

/// What brings positions on a page of `size` to an image: factors across and down.
pub fn scale_between(size: (f64, f64), width: u32, height: u32) -> Result<(f64, f64)> {
    let (across, down) = (f64::from(width) / size.0, f64::from(height) / size.1);
    let fits = (across / down - 1.0).abs() < MAX_STRETCH;
    if fits { Ok((across, down)) } else { Err(other_size(size, width, height)) }
}

fn other_size((own_width, own_height): (f64, f64), width: u32, height: u32) -> anyhow::Error {
    anyhow!("it is for {own_width} x {own_height}, and the image is {width} x {height}")
}

fn rounded(left: f64, top: f64, right: f64, bottom: f64) -> Rect {
    let is_ordered = left <= right && top <= bottom;
    if is_ordered { Outline::of_box([left, top, right, bottom]).bounds() } else { Rect::default() }
}
