//! Lifts the ink of one colour off whatever lies behind it.
//!
//! Each pixel gets its distance from the text's colour, so strokes are narrow valleys whether the
//! background is lighter or darker. Closing fills the valleys and leaves the background's own
//! distance; a pixel is ink if it is more than half way down from there. Broad areas of the
//! text's colour are not valleys, and vanish. Texture makes valleys too, so where the background
//! comes close to the text's colour, a stroke must come closer still.

use tajzia_core::statistics::quantile;
use tajzia_core::{Ink, Plane, Rect, Run};

use super::channels::Channels;
use super::strokes::middles;
use super::style::Style;

/// Closing fills what is up to twice this thick, in stroke widths: junctions and touching dots.
const CLOSING_RADIUS: f32 = 1.3;
/// A colour that covers more of the window is the ground, seen through the letters.
const MAX_SHARE: f32 = 0.5;
/// A shallower valley is noise, in grey levels.
const MIN_DEPTH: u8 = 14;
/// Noise moves a stroke's core this far from the text's colour, in grey levels.
const NOISE: f32 = 8.0;
/// From this stroke width up, in pixels, JPEG's blurred colour is true in a stroke's core.
const TRUE_COLOUR_STROKE: f32 = 4.0;
/// The share of the background that may be closer to the text's colour than its clutter level.
const CLUTTER_SHARE: f32 = 0.06;
/// How far a stroke's core may be from the text's colour, as a share of the clutter level.
const CORE_REACH: f32 = 0.55;
/// Ground is plain if its clutter level is this share of the contrast.
const PLAIN_CLEARANCE: f32 = 0.8;
/// A hairline covers at least this share of the pixels along its middle.
const HAIRLINE_COVER: f32 = 0.3;

/// The ink of one colour in a window.
pub struct Matte {
    pub ink: Ink,
    /// The distance from the text's colour of the background behind each pixel.
    background: Plane,
    /// The change in that distance across each pixel.
    steps: Plane,
    /// For each column, how close the background near it comes to the text's colour.
    clutter: Vec<u8>,
}

impl Matte {
    /// The ink of `style`'s colour, unless that is the colour of the ground.
    pub fn new(channels: &Channels, style: &Style, window: Rect) -> Option<Self> {
        let distance = distances(channels, style, window);
        let alike = distance.values().iter().filter(|&&value| value < MIN_DEPTH).count();
        if alike as f32 > MAX_SHARE * window.area() as f32 {
            return None;
        }
        let radius = (CLOSING_RADIUS * style.metrics.stroke_width) as i32 + 1;
        let background = distance.dilated(radius).eroded(radius);
        let core = distance.eroded(1);
        let tolerance = tolerance(&background, style);
        let clutter = clutter_levels(&distance, &core, tolerance, style);
        let reach = |&level: &u8| ((CORE_REACH * f32::from(level)) as u8).max(tolerance);
        let reaches: Vec<u8> = clutter.iter().map(reach).collect();
        let ink = threshold(&distance, &background, &core, &reaches);
        let steps = distance.dilated(1).zip(&core, u8::saturating_sub);
        Some(Self { ink, background, steps, clutter })
    }

    pub fn window(&self) -> Rect {
        self.background.bounds()
    }

    /// Whether the background at `(x, y)` is too like the text for a letter to show on it.
    pub fn hides(&self, x: i32, y: i32) -> bool {
        self.background.get(x, y) < 2 * MIN_DEPTH
    }

    /// The median distance between `ink` and its background, in grey levels.
    pub fn contrast(&self, ink: &Ink) -> f32 {
        quantile(middles(ink).map(|(x, y)| self.background.get(x, y).into()), 0.5).unwrap_or(0.0)
    }

    /// The median clutter level around `ink`, in grey levels. On plain ground it is the contrast.
    pub fn clearance(&self, ink: &Ink) -> f32 {
        let level = |(x, _)| self.clutter[(x - self.window().left) as usize];
        quantile(middles(ink).map(level).map(f32::from), 0.5).unwrap_or(0.0)
    }

    /// Whether `component` is on plain ground, where nothing else could have made it, or is sharp.
    pub fn stands_out(&self, component: &Ink, least_sharpness: f32) -> bool {
        self.sharpness(component) >= least_sharpness || self.is_plain_around(component)
    }

    pub fn is_plain_around(&self, ink: &Ink) -> bool {
        self.clearance(ink) >= PLAIN_CLEARANCE * self.contrast(ink)
    }

    /// How much of its contrast `ink` gains within a pixel of its outline: 1 for crisp text.
    pub fn sharpness(&self, ink: &Ink) -> f32 {
        let ends = ink.runs().iter().flat_map(|run| [(run.start, run.y), (run.end - 1, run.y)]);
        let (step, contrast) = ends.fold((0.0, 0.0), |(step, contrast), (x, y)| {
            let behind = self.background.get(x, y);
            (step + f32::from(self.steps.get(x, y).min(behind)), contrast + f32::from(behind))
        });
        step / contrast
    }
}

fn distances(channels: &Channels, style: &Style, window: Rect) -> Plane {
    let [mut low, mut high] = style.colours;
    let mut colour_weight = 1.0;
    if style.polarity.is_luma() && style.metrics.stroke_width < TRUE_COLOUR_STROKE {
        colour_weight = (style.metrics.stroke_width / TRUE_COLOUR_STROKE).powi(2);
    }
    if style.metrics.stroke_width < 3.0 {
        // Thin strokes seldom show their full colour, so a purer one is text too.
        let channel = style.polarity.channel;
        if style.polarity.is_high { high[channel] = u8::MAX } else { low[channel] = 0 }
    }
    let squares = |channel: usize, weight: f32| -> [u32; 256] {
        std::array::from_fn(|value| {
            let nearest = (value as u8).clamp(low[channel], high[channel]);
            (weight * f32::from(nearest.abs_diff(value as u8)).powi(2)) as u32
        })
    };
    let tables = [squares(0, 1.0), squares(1, colour_weight), squares(2, colour_weight)];
    let [luma, blue, red] = channels.planes.each_ref().map(|plane| plane.rows(window));
    let mut values = Vec::with_capacity(window.area());
    for ((luma, blue), red) in luma.zip(blue).zip(red) {
        values.extend(luma.iter().zip(blue).zip(red).map(|((&luma, &blue), &red)| {
            let [luma, blue, red] = [luma as usize, blue as usize, red as usize];
            ((tables[0][luma] + tables[1][blue] + tables[2][red]) as f32).sqrt() as u8
        }));
    }
    Plane::new(window, values)
}

/// How far from the text's colour a stroke's core may be, however cluttered the background.
fn tolerance(background: &Plane, style: &Style) -> u8 {
    let Rect { left, right, .. } = style.extent.intersection(background.bounds());
    let row = background.under(Run::new(style.baseline, left, right));
    let contrast = row.iter().map(|&value| f32::from(value)).sum::<f32>() / row.len() as f32;
    (NOISE + contrast * (0.4 / (style.metrics.stroke_width * style.metrics.stroke_width)).min(0.25))
        as u8
}

/// For each column, a low quantile of the distances around it that are not beside a stroke.
fn clutter_levels(distance: &Plane, core: &Plane, tolerance: u8, style: &Style) -> Vec<u8> {
    let window = distance.bounds();
    let beside = core.eroded(1);
    let width = style.heights(1.0);
    let mut levels = Vec::with_capacity(window.width() as usize);
    for left in (window.left..window.right).step_by(width as usize) {
        let block = Rect { left, right: left + width, ..window }.intersection(window);
        let mut counts = [0_u32; 256];
        for (values, nearest) in distance.rows(block).zip(beside.rows(block)) {
            for (&value, &nearest) in values.iter().zip(nearest) {
                counts[usize::from(value)] += u32::from(nearest > tolerance);
            }
        }
        let mut allowed = CLUTTER_SHARE * counts.iter().sum::<u32>() as f32;
        let level = counts.iter().position(|&count| {
            allowed -= count as f32;
            allowed < 0.0
        });
        levels.extend(std::iter::repeat_n(level.unwrap_or(0) as u8, block.width() as usize));
    }
    levels
}

fn threshold(distance: &Plane, background: &Plane, core: &Plane, reaches: &[u8]) -> Ink {
    let window = distance.bounds();
    let width = window.width() as usize;
    let values = distance.values();
    let mut is_ink = Vec::with_capacity(values.len());
    for (behind, core) in background.rows(window).zip(core.rows(window)) {
        let start = is_ink.len();
        is_ink.extend((0..width).map(|x| {
            let (value, behind) = (values[start + x], behind[x]);
            let depth = behind - value;
            if depth < MIN_DEPTH || core[x] > reaches[x] {
                return 0;
            }
            let is_hairline = || {
                value <= reaches[x]
                    && f32::from(depth) >= HAIRLINE_COVER * f32::from(behind)
                    && [1, width].iter().any(|&step| is_valley(values, start + x, step, depth / 2))
            };
            u8::from(depth >= value || is_hairline())
        }));
    }
    Plane::new(window, is_ink).select(|flag| flag == 1)
}

/// Whether the values `step` places either side of `index` are no lower, and one is `rise` higher.
fn is_valley(values: &[u8], index: usize, step: usize, rise: u8) -> bool {
    let before = index.checked_sub(step).map(|before| values[before]);
    before.zip(values.get(index + step)).is_some_and(|(before, &after)| {
        before.min(after) >= values[index] && before.max(after) - values[index] >= rise
    })
}
