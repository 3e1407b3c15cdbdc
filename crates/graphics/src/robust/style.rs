//! The colour, size and place of a line, estimated from some of its letters.

use tajzia_core::statistics::quantile_by;
use tajzia_core::{Ink, Point, Rect, TextMetrics};

use super::channels::{Channels, Colour, Polarity, difference};
use super::tilt::Tilt;
use super::underline;

/// The share of the bodies that lie within the extent. The rest may touch a mark or clutter.
const EXTENT_SHARE: f32 = 0.8;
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
    pub metrics: TextMetrics,
    /// From the top of most tall letters to the bottom of most deep ones, and end to end.
    pub extent: Rect,
    /// The row that most ink lies on.
    pub baseline: i32,
    /// A row with nearly as much: the tops of Latin letters, or the bowls of a short word.
    pub rival_baseline: Option<i32>,
    /// The slope that was taken out before the rows above were measured.
    pub tilt: Tilt,
}

impl Style {
    /// The style of `bodies`, of which there is at least one.
    pub fn of(bodies: &[Ink], polarity: Polarity, channels: &Channels) -> Self {
        let ink = Ink::union_of(bodies);
        let side = |of: fn(Rect) -> i32| {
            quantile_by(bodies.iter().map(|body| of(body.bounds())), EXTENT_SHARE, Ord::cmp)
                .unwrap_or(0)
        };
        let extent = Rect { top: -side(|b| -b.top), bottom: side(|b| b.bottom), ..ink.bounds() };
        let metrics = TextMetrics::of_letters(&ink, extent.height());
        let stroke_width = metrics.stroke_width;
        let colours = core_colours(&ink, stroke_width, polarity, channels);
        let (baseline, rival_baseline) =
            baseline_rows(&underline::removed(&ink, extent.height()), stroke_width);
        Self { polarity, colours, metrics, extent, baseline, rival_baseline, tilt: Tilt::default() }
    }

    /// About the font's size, in pixels.
    pub fn height(&self) -> f32 {
        self.metrics.height
    }

    /// How much the colour of the strokes varies, in grey levels.
    pub fn colour_spread(&self) -> f32 {
        difference(self.colours[0], self.colours[1])
    }

    /// So many heights, in whole pixels.
    pub fn heights(&self, count: f32) -> i32 {
        (count * self.height()).ceil() as i32
    }

    /// The ends of the baseline in the image, the right one first.
    pub fn baseline_ends(&self) -> [Point; 2] {
        let end = |x: f32| Point::new(x, self.baseline as f32 + 0.5 + self.tilt.drop_at(x));
        [end(self.extent.right as f32), end(self.extent.left as f32)]
    }
}

fn core_colours(
    ink: &Ink,
    stroke_width: f32,
    polarity: Polarity,
    channels: &Channels,
) -> [Colour; 2] {
    let pixels = ink.pixels().step_by((ink.area() / MAX_SAMPLES) | 1);
    let mut samples: Vec<Colour> = pixels.map(|(x, y)| channels.colour(x, y)).collect();
    samples.sort_unstable_by_key(|colour| (polarity.turn(colour[polarity.channel]), *colour));
    let core_share = (1.0 - BLURRED_WIDTH / stroke_width).max(MIN_CORE_SHARE);
    samples.truncate((samples.len() as f32 * core_share).ceil() as usize);
    let channel = |index: usize| samples.iter().map(move |colour| colour[index]);
    let at = |share, index| quantile_by(channel(index), share, Ord::cmp).unwrap_or(0);
    [0.25, 0.75].map(|share| [0, 1, 2].map(|index| at(share, index)))
}

/// The middle of the fullest band one stroke width thick, and of the fullest well away from it if
/// that is at least half as full.
fn baseline_rows(ink: &Ink, stroke_width: f32) -> (i32, Option<i32>) {
    let rows = ink.row_profile();
    let thickness = (stroke_width.round() as usize).min(rows.len()).max(1);
    let middles = ink.bounds().top + thickness as i32 / 2..;
    let bands =
        || rows.windows(thickness).map(|band| band.iter().sum::<u32>()).zip(middles.clone());
    let (most, first) = bands().max().unwrap_or_default();
    let second = bands().filter(|(_, row)| (row - first).abs() > 2 * thickness as i32).max();
    (first, second.filter(|&(sum, _)| 2 * sum >= most).map(|(_, row)| row))
}
