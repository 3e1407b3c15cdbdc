//! Measures the writing around a level stroke, to tell an underline from a joining stroke.
//!
//! It is a horizontal projection along the stroke, without the stroke's own bare ink. Its peak is
//! the baseline. The letters that a joining stroke joins, and the words beside it, keep the peak on
//! the stroke. An underline has the peak above it, and a line that strikes words out has it below.

use tajzia_core::TextMetrics;

use super::straight::{Slice, Stroke};
use crate::components::component::Component;
use crate::components::grid::{Grid, padded};

/// How far above its underline a baseline may be, in letter heights. The line above is further.
const ABOVE: f32 = 0.85;
/// How far below a stroke the baseline of the words that it strikes out may be.
const BELOW: f32 = 0.6;
/// How far past the stroke's ends words count, in letter heights.
const BEYOND: f32 = 3.0;
/// A row of writing inks at least this share of its length.
const WRITTEN: f32 = 0.3;
/// Letters that do not touch the stroke prove it foreign if they ink this share of its length.
const APART: f32 = 0.12;
/// A component this many letter heights tall is no vowel mark.
const TALL: f32 = 0.7;
/// The stroke's own row is not the baseline if it has under this share of the peak's ink.
const OFF_PEAK: f32 = 0.6;
/// A joining stroke is thicker than this share of the mean stroke.
const FINE: f32 = 0.7;
/// The foot of a first ain is bare for less than this many letter heights.
const BARE_START: f32 = 1.0;
/// A joining stroke is pierced by a medial heh or meem, but not this often.
const PIERCED_OFTEN: usize = 4;
/// A rule that runs this many letter heights with no writing along it underlines nothing.
const WIDEST_BLANK: f32 = 2.5;

/// The writing along a level stroke. Shares are of the stroke's bare length.
#[derive(Clone, Copy, Debug, Default)]
pub struct Surroundings {
    /// The share that the fullest row beside the stroke inks.
    written: f32,
    /// The same for the rows above it, and the letters that do not touch it.
    apart: f32,
    /// The ink in the stroke's own row over that in the fullest, the words beyond it included.
    own_row: f32,
    /// How many strokes pass through it.
    piercings: usize,
    /// How far it is bare from where it begins on the right, in letter heights.
    bare_start: f32,
    /// Whether it is finer than the strokes of letters.
    is_fine: bool,
    /// Its longest stretch without writing, in letter heights.
    blank: f32,
}

impl Surroundings {
    /// `stroke` lies in the component `own`. `bodies` holds the boxes of those that may be letters.
    pub fn of(
        stroke: &Stroke,
        own: usize,
        components: &[Component],
        bodies: &Grid,
        metrics: TextMetrics,
    ) -> Self {
        let half = (stroke.thickness / 2.0) as i32;
        let above = half + (ABOVE * metrics.height) as i32;
        let rows = (above + half + (BELOW * metrics.height) as i32 + 1) as usize;
        let window = padded(stroke.bounds, BEYOND * metrics.height, ABOVE * metrics.height);
        let (left, right) = (stroke.bounds.left, stroke.bounds.right);
        let mut bare_before = vec![0];
        for slice in &stroke.slices {
            bare_before.push(bare_before[bare_before.len() - 1] + i32::from(slice.is_bare()));
        }
        let slice_of = |x: i32| (x.clamp(left, right) - left) as usize;

        // The ends of a joining stroke rise into its letters, so they say little of its row.
        let inset = ((right - left) / 3).min(metrics.height as i32);
        let middle_at = |x: i32| {
            let slice = stroke.slice_at(x.clamp(left + inset, right - inset)).own;
            (slice.start + slice.end) / 2
        };

        let [mut all, mut along, mut apart] = [(); 3].map(|()| vec![0; rows]);
        let mut is_written = vec![false; stroke.slices.len()];
        for index in bodies.overlapping(window) {
            let letter = &components[index];
            let is_apart = index != own
                && (letter.height() >= TALL * metrics.height || letter.is_joined_letters());
            for run in letter.ink.rows_between(window.top, window.bottom) {
                let x = (run.start + run.end) / 2;
                let slice = stroke.slice_at(x).own;
                let row = (run.y - middle_at(x) + above) as usize;
                if row >= rows {
                    continue;
                }
                let (from, to) = (slice_of(run.start), slice_of(run.end));
                let over_bare = bare_before[to] - bare_before[from];
                all[row] += run.bounds().horizontal_overlap(window).max(0);
                if index == own && (slice.start - 1..=slice.end).contains(&run.y) {
                    all[row] -= over_bare;
                    continue;
                }
                along[row] += over_bare;
                apart[row] += if is_apart { over_bare } else { 0 };
                is_written[from..to].fill(true);
            }
        }
        let peak = |rows: &[i32]| rows.iter().copied().max().unwrap_or(0) as f32;
        let bare = bare_before[stroke.slices.len()].max(1) as f32;
        let blanks = is_written.split(|&is_written| is_written).map(<[bool]>::len);
        let start = stroke.slices.iter().rev().take_while(|slice| slice.is_bare()).count() as f32;
        let begins_bare = stroke.stops[1] && start >= 2.0 * stroke.thickness;
        Self {
            written: peak(&along) / bare,
            apart: peak(&apart[..above as usize]) / bare,
            own_row: peak(&all[(above - half) as usize..=(above + half) as usize])
                / peak(&all).max(1.0),
            piercings: piercings(stroke),
            bare_start: if begins_bare { start / metrics.height } else { 0.0 },
            is_fine: stroke.thickness <= FINE * metrics.stroke_width,
            blank: blanks.max().unwrap_or(0) as f32 / metrics.height,
        }
    }

    /// Whether the writing around has its baseline elsewhere.
    pub fn is_off_baseline(&self) -> bool {
        self.own_row < OFF_PEAK
    }

    /// Whether the stroke underlines or strikes out the writing along it.
    pub fn is_marked(&self) -> bool {
        // The loops of a Kufi word also make a full row above its joining stroke.
        let is_foreign = self.apart >= APART
            || self.bare_start >= BARE_START
            || (self.bare_start > 0.0 && (self.is_fine || self.piercings > 0));
        self.written >= WRITTEN
            && ((self.is_off_baseline() && is_foreign) || self.piercings >= PIERCED_OFTEN)
    }

    /// Whether writing runs along the stroke from end to end.
    pub fn is_written_along(&self) -> bool {
        self.written >= WRITTEN && self.blank < WIDEST_BLANK
    }
}

/// How many stretches of `stroke` have ink on both sides. One at the left end is a last letter.
fn piercings(stroke: &Stroke) -> usize {
    let is_pierced = |stretch: &&[Slice]| {
        let reach = |side: fn(&Slice) -> i32| stretch.iter().map(side).max().unwrap_or(0) as f32;
        reach(|slice| slice.own.start - slice.whole.start) >= stroke.thickness
            && reach(|slice| slice.whole.end - slice.own.end) >= stroke.thickness / 2.0
    };
    stroke.slices.split(Slice::is_bare).skip(1).filter(is_pierced).count()
}
