//! Decides how to turn and enlarge an image. In doubt, it is left as it is.

use tajzia_core::{Layout, Rect, TextMetrics};

use crate::components::{Components, Proportions};
use crate::frame::placement::{Placement, centre};
use crate::orientation::{WayUp, way_up};
use crate::skew::{Axis, Sweep};

/// What it takes to correct a skew.
struct Evidence {
    /// The rise over the length of the text, in stroke widths.
    rise: f32,
    /// How many times sharper the projection gets.
    gain: f32,
    /// The length of the text, in letter heights.
    length: f32,
}

/// The line stage follows a slighter skew unaided, and a few words only show their own shape.
const ON_A_PAGE: Evidence = Evidence { rise: 1.0, gain: 1.1, length: 20.0 };
/// A lone line has no neighbours to run into, and may be handwritten.
const ON_A_LINE: Evidence = Evidence { rise: 3.0, gain: 1.5, length: 20.0 };
/// Small letters are enlarged to at least this many pixels, as in a book at 300 dpi.
const ENLARGED_LETTER: f32 = 30.0;
/// Beyond this factor, interpolation has nothing more to show.
const LARGEST_SCALE: u32 = 4;
/// An enlarged page may have as many pixels as A4 at 600 dpi.
const MOST_ENLARGED_PIXELS: u64 = 35_000_000;

/// How the text lies in the image.
pub(crate) struct Levelling {
    /// The turn that makes it upright, at the image's own scale.
    pub placement: Placement,
    /// The box of each component after a turn that makes its lines level. It may be upside down.
    pub boxes: Vec<Rect>,
    /// How many times to enlarge it.
    pub scale: u32,
}

impl Levelling {
    pub fn find(
        components: &Components,
        metrics: TextMetrics,
        layout: Layout,
        input: (u32, u32),
    ) -> Self {
        let is_letter: Vec<bool> =
            components.all().iter().map(|component| metrics.is_letter(component)).collect();
        let letters = components.select(&is_letter);
        let across = Sweep::new(&letters, metrics, Axis::Across);
        if layout == Layout::Line {
            let placement = Placement::new(input, 0, skew(&across, metrics, &ON_A_LINE), 1);
            return Self { placement, boxes: Vec::new(), scale: scale(&across, metrics, input) };
        }
        let level = |sweep: &Sweep, rotation: u16| {
            let placement = Placement::new(input, rotation, skew(sweep, metrics, &ON_A_PAGE), 1);
            Self {
                placement,
                boxes: upright_boxes(components, &placement),
                scale: scale(sweep, metrics, input),
            }
        };
        // Both the lines and the shapes of the letters must speak for a turn.
        let down = Sweep::new(&letters, metrics, Axis::Down);
        let turned =
            if down.sharpness > across.sharpness { level(&down, 90) } else { level(&across, 0) };
        match way_up(components, &turned.boxes, metrics, &turned.placement) {
            WayUp::UpsideDown => Self { placement: turned.placement.upside_down(), ..turned },
            WayUp::Unknown if turned.placement.rotation != 0 => level(&across, 0),
            WayUp::Upright | WayUp::Unknown => turned,
        }
    }
}

fn skew(sweep: &Sweep, metrics: TextMetrics, needed: &Evidence) -> f32 {
    let direction = sweep.refine();
    let rise = direction.length * direction.degrees.to_radians().tan().abs();
    let is_clear = sweep.is_lined()
        && rise >= needed.rise * metrics.stroke_width
        && direction.gain >= needed.gain
        && direction.length >= needed.length * metrics.height;
    if is_clear { (direction.degrees * 100.0).round() / 100.0 } else { 0.0 }
}

/// The box of each component on the upright page.
pub(crate) fn upright_boxes(components: &Components, placement: &Placement) -> Vec<Rect> {
    if placement.is_identity() {
        return components.all().iter().map(|component| component.bounds).collect();
    }
    let mut boxes = vec![Rect::default(); components.all().len()];
    for (run, component) in components.runs() {
        for (x, y) in [run.start, run.end - 1].map(|x| placement.to_upright(centre(x, run.y))) {
            let (x, y) = (x as i32, y as i32);
            boxes[component] = boxes[component].union(Rect::new(x, y, x + 1, y + 1));
        }
    }
    boxes
}

/// How many times to enlarge text of this size, so that thin strokes and dots keep their shape.
fn scale(sweep: &Sweep, metrics: TextMetrics, (width, height): (u32, u32)) -> u32 {
    if !metrics.is_small() || !sweep.is_lined() {
        return 1;
    }
    let room = (MOST_ENLARGED_PIXELS / (u64::from(width) * u64::from(height))).isqrt() as u32;
    ((ENLARGED_LETTER / metrics.height).ceil() as u32).min(LARGEST_SCALE).min(room).max(1)
}
