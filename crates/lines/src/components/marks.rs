//! Places the dots and vowel marks that float between two lines.
//!
//! In tight text the nearer baseline is often the wrong one: a fatha over a hamza over an alef is
//! closer to the line above. But a mark always sits just off its letter, or off the mark that it
//! is stacked on. So each mark is tried on the line above and on the line below, and each such
//! [`Seat`] is scored by the gap to that line's ink and by how far out it is. Then the page's own
//! [`habits`](super::habits) are weighed in, and both steps repeat, as settled marks carry others.

use tajzia_core::Ink;

use super::assign::END_REACH;
use super::chain::Chain;
use super::grid::padded;
use super::habits::{Habits, Pose};
use super::piece::Piece;
use super::skyline::Skyline;

/// The furthest that a mark's middle lies above its baseline, in letter heights.
const HIGHEST: f32 = 2.4;
/// The furthest that it lies below.
const LOWEST: f32 = 1.6;
/// The furthest that a small dot lies from the rest of its line, in letter heights.
const DOT_GAP: f32 = 1.2;
/// The same for a speck, which is either broken off a letter or dirt.
const SPECK_GAP: f32 = 0.6;
/// How high a mark may be at no cost, in letter heights, and the cost of each one more.
const HEIGHT_COST: (f32, f32) = (1.2, 2.0);
/// The same for its depth. Only dots, kasra and hamza go below a letter.
const DEPTH_COST: (f32, f32) = (0.4, 5.0);
/// The same for its gap.
const GAP_COST: (f32, f32) = (0.05, 6.0);
/// What a gap costs on top of that under a letter. Only marks above are ever set at a fixed height.
const HANGING_COST: (f32, f32) = (0.35, 6.0);
/// Each round settles one more storey of a stack, which has up to three.
const ROUNDS: usize = 3;
/// A mark whose seats differ by this much, in natural logarithms of the odds, is in no doubt.
const CERTAIN: f32 = 7.0;

/// A piece that no baseline crosses, and the one or two lines that it may belong to.
pub(super) struct Mark<'a> {
    pub piece: &'a Piece,
    seats: Vec<Seat>,
}

/// A mark as seen from one line.
struct Seat {
    line: usize,
    pose: Pose,
    /// The chance that this is the mark's line.
    belief: f32,
}

impl<'a> Mark<'a> {
    /// `None` if it is out of reach of all the lines `near` it.
    pub fn new(piece: &'a Piece, near: &[usize], lines: &[Chain]) -> Option<Self> {
        let centre = piece.bounds.centre();
        let drop = |line: &Chain| (centre.y - line.baseline.y_at(centre.x)) / line.height;
        let aside = |line: &Chain| (-line.bounds.horizontal_overlap(piece.bounds)).max(0) as f32;
        let distance = |line: &Chain| drop(line).abs() + aside(line) / line.height;
        let seat = |reach: std::ops::Range<f32>| {
            let reached = near.iter().filter(|&&line| reach.contains(&drop(&lines[line])));
            let &line =
                reached.min_by(|&&a, &&b| distance(&lines[a]).total_cmp(&distance(&lines[b])))?;
            Some(Seat { line, pose: Pose::new(drop(&lines[line])), belief: 0.0 })
        };
        let mut seats: Vec<Seat> =
            [0.0..LOWEST, -HIGHEST..0.0].into_iter().filter_map(seat).collect();
        if let [only] = &mut seats[..] {
            only.belief = 1.0;
        }
        (!seats.is_empty()).then_some(Self { piece, seats })
    }

    /// The line that it most likely belongs to. `None` for dirt, which is far from all letters.
    pub fn line(&self, lines: &[Chain]) -> Option<usize> {
        let seat = self.seat();
        let stroke = lines[seat.line].stroke;
        let is_dirt = (self.piece.is_speck(stroke) && seat.pose.gap > SPECK_GAP)
            || (self.piece.area < 0.6 * stroke * stroke && seat.pose.gap > DOT_GAP);
        (!is_dirt).then_some(seat.line)
    }

    fn seat(&self) -> &Seat {
        &self.seats[usize::from(self.seats[0].belief < 0.5)]
    }

    fn is_in_doubt(&self) -> bool {
        let [upper, lower] = &self.seats[..] else { return false };
        (strangeness(lower.pose) - strangeness(upper.pose)).abs() < CERTAIN
    }

    /// Weighs its two seats against each other, by what any font does and by the page's `habits`.
    fn decide(&mut self, habits: Option<&Habits>) {
        let habits = habits.filter(|_| self.is_in_doubt());
        let [upper, lower] = &mut self.seats[..] else { return };
        let score = |seat: &Seat| {
            habits.map_or(0.0, |habits| habits.support(seat.pose, seat.belief))
                - strangeness(seat.pose)
        };
        upper.belief = 1.0 / (1.0 + (score(lower) - score(upper)).exp());
        lower.belief = 1.0 - upper.belief;
    }
}

/// Settles `marks` among `lines`, whose letters are `bodies`.
pub(super) fn place(marks: &mut [Mark], lines: &[Chain], bodies: &[Vec<&Ink>]) {
    let queues = queues(marks, lines.len());
    let skylines: Vec<Skyline> =
        lines.iter().zip(bodies).map(|(line, inks)| skyline(line, inks)).collect();
    let measure_all = |marks: &mut [Mark]| {
        for ((line, queue), skyline) in lines.iter().zip(&queues).zip(&skylines) {
            measure(marks, queue, skyline.clone(), line.height);
        }
    };
    measure_all(marks);
    marks.iter_mut().for_each(|mark| mark.decide(None));
    if !marks.iter().any(Mark::is_in_doubt) {
        return;
    }

    let mut habits = Habits::default();
    for Mark { piece, seats } in marks.iter_mut() {
        for seat in seats {
            seat.pose.shape = habits.shape_of(piece, lines[seat.line].height);
        }
    }
    for _ in 0..ROUNDS {
        measure_all(marks);
        habits
            .learn(marks.iter().flat_map(|mark| &mark.seats).map(|seat| (seat.pose, seat.belief)));
        let mut has_moved = false;
        for mark in marks.iter_mut() {
            let before = mark.seat().line;
            mark.decide(Some(&habits));
            has_moved |= mark.seat().line != before;
        }
        if !has_moved {
            break;
        }
    }
}

/// For each line, its (mark, seat) pairs from the baseline outwards.
fn queues(marks: &[Mark], lines: usize) -> Vec<Vec<(usize, usize)>> {
    let mut queues = vec![Vec::new(); lines];
    for (index, mark) in marks.iter().enumerate() {
        for (side, seat) in mark.seats.iter().enumerate() {
            queues[seat.line].push((index, side));
        }
    }
    let out = |&(mark, side): &(usize, usize)| marks[mark].seats[side].pose.drop.abs();
    queues.iter_mut().for_each(|queue| queue.sort_by(|a, b| out(a).total_cmp(&out(b))));
    queues
}

fn skyline<'a>(line: &'a Chain, bodies: &[&Ink]) -> Skyline<'a> {
    let span = padded(line.bounds, END_REACH * line.height, 0.0);
    let mut skyline = Skyline::new(&line.baseline, span);
    bodies.iter().for_each(|ink| skyline.add(ink));
    skyline
}

/// Measures the seats in one line's `queue`. Each mark that the line holds carries those after it.
fn measure(marks: &mut [Mark], queue: &[(usize, usize)], mut skyline: Skyline, height: f32) {
    for &(mark, side) in queue {
        let Mark { piece, seats } = &mut marks[mark];
        seats[side].pose.measure(piece.bounds, &skyline, height);
        if seats[side].belief > 0.5 {
            skyline.add(&piece.ink);
        }
    }
}

/// How unlikely a pose is in any font, as minus the logarithm of its chance.
fn strangeness(pose: Pose) -> f32 {
    let cost = |measure: f32, (free, rate): (f32, f32)| rate * (measure - free).max(0.0);
    let hanging = if pose.drop > 0.0 { cost(pose.gap, HANGING_COST) } else { 0.0 };
    cost(-pose.drop, HEIGHT_COST) + cost(pose.drop, DEPTH_COST) + cost(pose.gap, GAP_COST) + hanging
}
