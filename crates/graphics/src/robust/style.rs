//! The colour, size and place of a line, estimated from some of its letters.

use tajzia_core::{Baseline, Ink, Rect};

use super::picture::{Colour, Picture, Polarity};

/// How much of a stroke's width, in pixels, is mixed with the background by anti-aliasing.
const BLURRED_WIDTH: f32 = 1.5;
/// The share of even the thinnest strokes that is taken for their core.
const MIN_CORE_SHARE: f32 = 0.25;
/// Enough pixels to estimate a colour from.
const MAX_SAMPLES: usize = 600;

#[derive(Clone, Debug)]
pub struct Style {
    pub polarity: Polarity,
    /// The lower and upper quartile, in each channel, of the strokes' cores.
    pub colours: [Colour; 2],
    /// The mean stroke thickness in pixels.
    pub pen: f32,
    /// From the top of most tall letters to the bottom of most deep ones, and end to end.
    pub extent: Rect,
    /// The row that most ink lies on.
    pub baseline: i32,
}

impl Style {
    /// The style of `bodies`, of which there is at least one.
    pub fn of(bodies: &[Ink], polarity: Polarity, picture: &Picture) -> Self {
        let ink = Ink::union_of(bodies);
        let pen = ink.stroke_width();
        let side = |of: fn(Rect) -> i32| {
            quantile(&mut bodies.iter().map(|body| of(body.bounds())).collect::<Vec<_>>(), 0.8)
        };
        let extent = Rect { top: -side(|b| -b.top), bottom: side(|b| b.bottom), ..ink.bounds() };
        let colours = core_colours(&ink, pen, polarity, picture);
        Self { polarity, colours, pen, extent, baseline: baseline_row(&ink, pen) }
    }

    /// About the font's size, in pixels.
    pub fn height(&self) -> f32 {
        self.extent.height() as f32
    }

    /// So many heights, in whole pixels.
    pub fn heights(&self, count: f32) -> i32 {
        (count * self.height()).ceil() as i32
    }

    pub fn level_baseline(&self, ink: &Ink) -> Baseline {
        let bounds = ink.bounds();
        Baseline::level(bounds.left as f32, bounds.right as f32, self.baseline as f32 + 0.5)
    }
}

/// The value that `share` of `values` are below. There is at least one.
pub fn quantile<T: Ord + Copy>(values: &mut [T], share: f32) -> T {
    let rank = ((values.len() - 1) as f32 * share).round() as usize;
    *values.select_nth_unstable(rank.min(values.len() - 1)).1
}

fn core_colours(ink: &Ink, pen: f32, polarity: Polarity, picture: &Picture) -> [Colour; 2] {
    let pixels = ink.pixels().step_by((ink.area() / MAX_SAMPLES) | 1);
    let mut samples: Vec<Colour> = pixels.map(|(x, y)| picture.colour(x, y)).collect();
    samples.sort_unstable_by_key(|colour| (polarity.turn(colour[polarity.channel]), *colour));
    let core_share = (1.0 - BLURRED_WIDTH / pen).max(MIN_CORE_SHARE);
    samples.truncate((samples.len() as f32 * core_share).ceil() as usize);
    let channel = |index: usize| samples.iter().map(|colour| colour[index]).collect::<Vec<_>>();
    [0.25, 0.75].map(|share| [0, 1, 2].map(|index| quantile(&mut channel(index), share)))
}

/// The middle of the fullest band one pen thick.
fn baseline_row(ink: &Ink, pen: f32) -> i32 {
    let rows = ink.row_profile();
    let thickness = (pen.round() as usize).clamp(1, rows.len());
    let bands = rows.windows(thickness).map(|band| band.iter().sum::<u32>());
    let first = bands.enumerate().max_by_key(|&(_, sum)| sum).map_or(0, |(row, _)| row);
    ink.bounds().top + (first + thickness / 2) as i32
}
