//! The baseline band (section 2.1): the fewest rows that hold a set share of a line's ink.
//!
//! Joining strokes are level and long, so the row projection peaks on them. The projection is
//! taken along the line's baseline, which may bend. A line of a few unjoined letters has no
//! such peak, and gets a band one pen thick around the baseline that it came with.

use std::borrow::Cow;

use tajzia_core::{Baseline, Ink, Line, Point, Subword, TextMetrics};

/// The paper's *t*: the share of the letters' ink that lies in the band.
const INK_SHARE: f32 = 0.37;
/// The paper's *α*: the peak row is a baseline if it inks this share of the letters' width.
const LEAST_PEAK: f32 = 0.25;
/// A row beside the band with this share of the peak's ink is still the joining stroke.
const STROKE_ROW: f32 = 0.6;
/// No face has an alef of fewer pens than this, so a line that seems to has no alef.
const LEAST_ASCENT: i32 = 3;

/// The rows in which letters join, and the sizes that the letters are measured by.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The first row: the paper's *basetop*.
    pub top: i32,
    /// One past the last row, which is the paper's *basebottom*.
    pub bottom: i32,
    /// The thickness of a joining stroke, in pixels.
    pub pen: f32,
    /// How far an alef rises above the baseline, in pixels.
    pub ascent: f32,
    /// How far a stem leans to the right, in columns for each row that it rises.
    pub slant: f32,
}

impl Band {
    /// The band of rows `top..bottom`, for upright letters of this pen and ascent.
    pub fn new(top: i32, bottom: i32, pen: f32, ascent: f32) -> Self {
        Self { top, bottom, pen, ascent, slant: 0.0 }
    }

    /// The band of a line that has sub-words. Rows count from its baseline: see [`Band::under`].
    pub fn of_line(line: &Line) -> Self {
        Self::with_metrics(line).0
    }

    /// As [`Band::of_line`], with the metrics that were measured for it.
    pub fn with_metrics(line: &Line) -> (Self, TextMetrics) {
        let bodies: Vec<Cow<Ink>> = line.subwords().map(body_of).collect();
        Self::of_bodies(&Vec::from_iter(bodies.iter().map(Cow::as_ref)), &line.baseline)
    }

    fn of_bodies(bodies: &[&Ink], baseline: &Baseline) -> (Self, TextMetrics) {
        let metrics = TextMetrics::of_bodies(bodies, baseline);
        let (pen, ascent, slant) = (metrics.stroke_pixels(), metrics.height as i32, metrics.slant);
        let tops = || bodies.iter().map(|body| body.bounds().top - row_under(body, baseline));
        let first = tops().min().unwrap_or(0);
        let mut profile = Vec::new();
        for (body, top) in bodies.iter().zip(tops()) {
            let (rows, offset) = (body.row_profile(), (top - first) as usize);
            profile.resize(profile.len().max(offset + rows.len()), 0);
            profile[offset..].iter_mut().zip(rows).for_each(|(total, ink)| *total += ink);
        }
        let width: i32 = bodies.iter().map(|body| body.bounds().width()).sum();
        let (top, bottom) = match densest_rows(&profile, width) {
            Some((top, bottom)) => (first + top, first + bottom),
            None => (-pen / 2, pen - pen / 2),
        };
        let ascent = ascent.max(LEAST_ASCENT * pen) as f32;
        (Self { top, bottom, pen: pen as f32, ascent, slant }, metrics)
    }

    /// A line's band in page rows, where it passes `body`.
    pub fn under(self, body: &Ink, baseline: &Baseline) -> Self {
        let row = row_under(body, baseline);
        Self { top: self.top + row, bottom: self.bottom + row, ..self }
    }

    /// The height of its middle.
    pub fn middle(self) -> f32 {
        (self.top + self.bottom) as f32 / 2.0
    }

    /// The column in which a stem through `point` meets the band.
    pub fn foot_of(self, point: Point) -> f32 {
        point.x - self.slant * (self.middle() - point.y)
    }

    /// So many pens, in whole pixels.
    pub(crate) fn pens(self, count: f32) -> i32 {
        (count * self.pen).round() as i32
    }
}

fn body_of(subword: &Subword) -> Cow<'_, Ink> {
    match &subword.characters[..] {
        [uncut] => Cow::Borrowed(&uncut.body),
        _ => Cow::Owned(subword.body()),
    }
}

fn row_under(body: &Ink, baseline: &Baseline) -> i32 {
    baseline.row_at(body.bounds().centre().x as i32)
}

/// The fewest rows around the peak that hold [`INK_SHARE`] of the ink. Of equals, the fullest.
fn densest_rows(profile: &[u32], width: i32) -> Option<(i32, i32)> {
    let peak = (0..profile.len()).max_by_key(|&row| profile[row])?;
    if (profile[peak] as f32) < LEAST_PEAK * width as f32 {
        return None;
    }
    let mut before = vec![0_u64];
    for &ink in profile {
        before.push(before[before.len() - 1] + u64::from(ink));
    }
    let needed = (before[profile.len()] as f32 * INK_SHARE) as u64;
    let windows = (0..=peak).filter_map(|top| {
        let bottom = before.partition_point(|&ink| ink < before[top] + needed).max(peak + 1);
        Some((top, bottom, before.get(bottom)? - before[top]))
    });
    let best = windows.min_by_key(|&(top, bottom, ink)| (bottom - top, std::cmp::Reverse(ink)));
    let (top, bottom, _) = best?;
    // Where joins are long, the share is met before the band is as thick as they are.
    let is_stroke = |ink: &&u32| **ink as f32 >= STROKE_ROW * profile[peak] as f32;
    let above = profile[..top].iter().rev().take_while(is_stroke).count();
    let below = profile[bottom..].iter().take_while(is_stroke).count();
    Some(((top - above) as i32, (bottom + below) as i32))
}

#[cfg(test)]
mod tests {
    use super::*;

    const WORD: &str = "
        ##..............
        ##..............
        ##..............
        ##............##
        ##.....##.....##
        ##.....##.....##
        ################
        ################
        .......##.......
        .......##.......";

    #[test]
    fn the_band_is_the_joining_stroke_even_if_the_baseline_is_off() {
        let (body, baseline) = (Ink::from_picture(WORD), Baseline::level(0.0, 16.0, 4.5));
        let band = Band::of_bodies(&[&body], &baseline).0.under(&body, &baseline);
        assert_eq!((band.top, band.bottom), (6, 8));
    }

    #[test]
    fn the_band_follows_a_sloping_baseline() {
        let left = Ink::from_picture(WORD);
        let bodies = [left.translated(100, 10), left];
        let baseline = Baseline::new(vec![Point::new(108.0, 16.5), Point::new(8.0, 6.5)]);
        let (band, _) = Band::of_bodies(&bodies.each_ref(), &baseline);
        assert_eq!(bodies.map(|body| band.under(&body, &baseline).top), [16, 6]);
    }

    #[test]
    fn the_band_is_no_thinner_than_a_long_joining_stroke() {
        assert_eq!(densest_rows(&[2, 2, 38, 40, 40, 39, 1], 40), Some((2, 6)));
    }

    #[test]
    fn a_low_peak_is_no_baseline() {
        assert_eq!(densest_rows(&[1, 2, 1], 4), Some((1, 2)));
        assert_eq!(densest_rows(&[1, 2, 1], 40), None);
    }
}
