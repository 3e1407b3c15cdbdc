//! Cuts candidate lines into phrases, at every space that could be the edge of a column or cell.

use rayon::prelude::*;
use tajzia_core::statistics::weighted_quantile;
use tajzia_core::{Character, CharacterKind, Line, LineShape, Rect, Region, TextMetrics};

use super::median;
use crate::sheet::upright_rules;

/// The narrowest space between phrases, in letter heights. A note can stand this close to its text.
const PHRASE_GAP: f32 = 0.5;
/// A gap of at least this many letter heights may be a space between words.
const NARROWEST_SPACE: f32 = 0.25;
/// Of a line with this many such gaps, the usual space is known.
const SPACES: usize = 4;
/// A gap is an ordinary space up to this many times the usual one.
const SPACE_SPREAD: f32 = 1.5;
/// No ordinary space is wider than this many letter heights.
pub(crate) const WIDEST_SPACE: f32 = 1.1;
/// Ink lower than this many letter heights is a dot, a dash or a speck.
const SLIGHT: f32 = 0.4;
/// Such ink goes with a phrase within this many letter heights, as a full stop does.
const SIGN_REACH: f32 = 1.0;
/// This many dots in a row are a leader.
const LEADER_DOTS: usize = 4;
/// The widest space between two dots of a leader, in letter heights.
const LEADER_GAP: f32 = 1.3;
/// A leader binds what stands within this many letter heights of its ends.
const LEADER_REACH: f32 = 4.0;
/// The main text is as high as this share of the page's. Digits and short words measure less.
const MAIN_RANK: f32 = 0.75;
/// A line of fewer components may have no tall letter.
const SAMPLE: usize = 10;
/// Such a line's letters are at least this share of the height that its strokes' weight suggests.
const LEAST_SIZE: f32 = 0.85;
/// No digit is wider than this many times its height.
const DIGIT_WIDTH: f32 = 1.1;
/// A line's band reaches this many letter heights above its baseline.
const BAND_RISE: f32 = 0.7;
/// And this many below. The bands of even the tightest lines do not meet.
const BAND_DROP: f32 = 0.1;

/// A stretch of a candidate line, with paper on either side.
#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    /// The index of its line.
    pub source: usize,
    pub bounds: Rect,
    /// Its box without ascenders, tails and marks.
    pub band: Rect,
    /// The gap on its right in pixels, if that is an ordinary space for its line, and else 0.
    pub space: i32,
    /// The height of the baseline at its middle.
    pub level: f32,
    /// Those of its line.
    pub metrics: TextMetrics,
    /// What it reads as, if its line was read.
    pub text: Option<String>,
    /// Whether it is a dot, a dash or a speck, which says nothing of where columns are.
    pub is_slight: bool,
    /// Whether all of its components are narrow enough to be digits.
    pub has_narrow_signs: bool,
    pub has_leader: bool,
}

impl Phrase {
    /// Its band with the ordinary space beside it, through which no channel runs.
    pub fn spaced_band(&self) -> Rect {
        Rect { right: self.band.right + self.space, ..self.band }
    }
}

/// The part of `bounds` around a baseline at `level`, for letters `height` pixels high.
pub(crate) fn band(bounds: Rect, level: f32, height: f32) -> Rect {
    let (top, bottom) = (level - BAND_RISE * height, level + BAND_DROP * height);
    Rect { top: top.floor() as i32, bottom: bottom.ceil() as i32, ..bounds }
}

/// The phrases of `lines`, each line's from the left, and the letter height of the main text.
pub(crate) fn phrases(lines: &[Line], figures: &[Region]) -> (Vec<Phrase>, f32) {
    let measured: Vec<LineShape> = lines.par_iter().map(LineShape::of).collect();
    let usual = |measure: fn(&TextMetrics) -> f32, rank| {
        let votes = measured.iter().map(|line| (measure(&line.metrics), line.boxes.len() as f32));
        weighted_quantile(votes, rank).unwrap_or(1.0)
    };
    let main = TextMetrics::new(usual(|m| m.stroke_width, 0.5), usual(|m| m.height, MAIN_RANK));
    let rules = upright_rules(figures);
    let cut = |(source, LineShape { boxes, mut metrics })| {
        if boxes.len() < SAMPLE {
            let weight = (metrics.stroke_width / main.stroke_width).min(1.0);
            metrics.height = metrics.height.max(LEAST_SIZE * weight * main.height);
        }
        Cutter { source, line: &lines[source], metrics, rules: &rules }.phrases(boxes)
    };
    (measured.into_iter().enumerate().flat_map(cut).collect(), main.height)
}

/// Components that no white column parts.
struct Cluster {
    bounds: Rect,
    is_slight: bool,
    has_narrow_signs: bool,
    has_leader: bool,
}

impl Cluster {
    fn absorb(&mut self, other: &Self) {
        self.bounds = self.bounds.union(other.bounds);
        self.is_slight &= other.is_slight;
        self.has_narrow_signs &= other.has_narrow_signs;
        self.has_leader |= other.has_leader;
    }
}

struct Cutter<'a> {
    source: usize,
    line: &'a Line,
    metrics: TextMetrics,
    rules: &'a [Rect],
}

impl Cutter<'_> {
    fn phrases(&self, mut boxes: Vec<Rect>) -> Vec<Phrase> {
        boxes.sort_by_key(|bounds| bounds.left);
        let clusters = boxes.into_iter().map(|bounds| {
            let is_slight = (bounds.height() as f32) < SLIGHT * self.metrics.height;
            let is_narrow = (bounds.width() as f32) < DIGIT_WIDTH * bounds.height() as f32;
            Cluster {
                bounds,
                is_slight,
                has_narrow_signs: is_slight || is_narrow,
                has_leader: false,
            }
        });
        let mut clusters = merged(clusters, |a, b| self.gap(a, b) <= 0.0);
        let gaps = clusters.windows(2).map(|pair| self.gap(&pair[0], &pair[1]));
        let spaces: Vec<f32> = gaps.filter(|&gap| gap >= NARROWEST_SPACE).collect();
        let usual = if spaces.len() < SPACES { 0.0 } else { median(spaces) };
        let widest_space = (SPACE_SPREAD * usual).min(WIDEST_SPACE);
        let are_dots =
            |a: &Cluster, b: &Cluster| a.is_slight && b.is_slight && self.gap(a, b) < LEADER_GAP;
        for dots in clusters.chunk_by_mut(are_dots).filter(|dots| dots.len() >= LEADER_DOTS) {
            dots.iter_mut().for_each(|dot| dot.has_leader = true);
        }
        // Each gap is judged by the clusters right beside it, not by all that they have joined.
        let binds: Vec<bool> = (1..clusters.len()).map(|at| self.binds(&clusters, at)).collect();
        let mut binds = binds.into_iter();
        let clusters = merged(clusters, |_, _| binds.next().unwrap_or(false));
        let space = |next: &Cluster, own| match self.gap(own, next) < widest_space {
            true => next.bounds.left - own.bounds.right,
            false => 0,
        };
        let space = |at: usize| clusters.get(at + 1).map_or(0, |next| space(next, &clusters[at]));
        (0..clusters.len()).map(|at| self.phrase(&clusters[at], space(at))).collect()
    }

    /// The paper between `left` and `right`, in letter heights.
    fn gap(&self, left: &Cluster, right: &Cluster) -> f32 {
        (right.bounds.left - left.bounds.right) as f32 / self.metrics.height
    }

    /// Whether the cluster `at` is in one phrase with the one on its left.
    fn binds(&self, clusters: &[Cluster], at: usize) -> bool {
        let (left, right) = (&clusters[at - 1], &clusters[at]);
        let gap = self.gap(left, right);
        let before = at.checked_sub(2).map_or(f32::MAX, |index| self.gap(&clusters[index], left));
        let after = clusters.get(at + 1).map_or(f32::MAX, |next| self.gap(right, next));
        let is_nearest = (left.is_slight && gap < before) || (right.is_slight && gap < after);
        let reach = match () {
            () if left.has_leader || right.has_leader => LEADER_REACH,
            () if is_nearest => SIGN_REACH,
            () => PHRASE_GAP,
        };
        let level = self.line.baseline.y_at(right.bounds.left as f32);
        let parts = |rule: &Rect| {
            (left.bounds.centre().x..right.bounds.centre().x).contains(&rule.centre().x)
                && (left.bounds.right..=right.bounds.left).contains(&nearest(rule, left, right))
                && (rule.top as f32..rule.bottom as f32).contains(&level)
        };
        gap < reach && !self.rules.iter().any(parts)
    }

    fn phrase(&self, cluster: &Cluster, space: i32) -> Phrase {
        let Cluster { bounds, is_slight, has_narrow_signs, has_leader } = *cluster;
        let level = self.line.baseline.y_at(bounds.centre().x);
        let is_inside = |character: &&Character| {
            (bounds.left..bounds.right).contains(&(character.body.bounds().centre().x as i32))
        };
        let text = self.line.reading.as_ref().map(|reading| {
            let words = reading
                .words
                .iter()
                .map(|word| word.characters().filter(is_inside).map(spelling).collect::<String>());
            words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
        });
        let (source, metrics) = (self.source, self.metrics);
        let band = band(bounds, level, metrics.height);
        Phrase {
            source,
            bounds,
            band,
            space,
            level,
            metrics,
            text,
            is_slight,
            has_narrow_signs,
            has_leader,
        }
    }
}

/// The column of `rule` that is nearest to the paper between two clusters. A rule that leans has
/// a wide box.
fn nearest(rule: &Rect, left: &Cluster, right: &Cluster) -> i32 {
    ((left.bounds.right + right.bounds.left) / 2).clamp(rule.left, rule.right)
}

/// A character's text. One of another script that has none counts as a foreign letter.
fn spelling(character: &Character) -> &str {
    let unknown = if character.kind == CharacterKind::Other { "\u{fffd}" } else { "" };
    character.text.as_deref().unwrap_or(unknown)
}

/// `clusters`, from the left, with each one that `joins` the one before made part of it.
fn merged(
    clusters: impl IntoIterator<Item = Cluster>,
    mut joins: impl FnMut(&Cluster, &Cluster) -> bool,
) -> Vec<Cluster> {
    let mut merged: Vec<Cluster> = Vec::new();
    for cluster in clusters {
        match merged.last_mut() {
            Some(last) if joins(last, &cluster) => last.absorb(&cluster),
            _ => merged.push(cluster),
        }
    }
    merged
}
