//! Structural descriptors (section 3): strokes, holes, feature points and the box of a script.
//!
//! Each becomes a point in a space of its own kind, where near means alike. Places count from the
//! middle of the script's box and lengths in its diagonals, so size does not matter. Only the box
//! itself is measured against the line.

use serde::{Deserialize, Serialize};
use tajzia_adjacency::{Band, Graph, ScriptSegment};
use tajzia_core::{Ink, Point, Rect, Run};

/// A script keeps this many pens of joining stroke either side, so a kashida changes nothing.
const JOIN_KEPT: f32 = 1.0;
/// A path turns into another stroke where its width changes by this many pens from row to row,
const WIDTH_JUMP: f32 = 0.8;
/// or where its middle strays this many pens from a straight line.
const BEND: f32 = 0.5;
/// A stroke shorter than this many pens has no direction.
const LEAST_STROKE: f32 = 0.8;

/// What a descriptor describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Kind {
    /// Its middle, then its length times the cosine and sine of twice its angle.
    Stroke,
    /// Its middle, width and height.
    Hole,
    /// Where a path ends upwards.
    TopEnd,
    /// Where a path ends downwards.
    BottomEnd,
    /// A local minimum of the upper contour, where paths merge.
    Valley,
    /// A local maximum of the lower contour, where paths fork.
    Arch,
    /// The top and bottom of the box, in alefs above the baseline.
    Reach,
    /// The width and height of the box, in alefs.
    Size,
}

/// One shape in a script.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Descriptor {
    pub kind: Kind,
    /// Its place in the space of its kind. A space of two dimensions leaves the rest at zero.
    pub place: [f32; 4],
}

/// A shape as it lies on the page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Found {
    pub kind: Kind,
    pub middle: Point,
    /// The last two coordinates of its [`Descriptor`], in pixels.
    pub extent: [f32; 2],
}

/// The descriptors of each of a sub-word's `scripts`.
pub(super) fn of_scripts(
    scripts: &[ScriptSegment],
    band: Band,
) -> impl Iterator<Item = Vec<Descriptor>> {
    (0..scripts.len()).map(move |index| {
        let ink = described_ink(scripts, index, band);
        let bounds = ink.bounds();
        let (centre, width, height) =
            (bounds.centre(), bounds.width() as f32, bounds.height() as f32);
        let diagonal = width.hypot(height);
        let relative = |Found { kind, middle, extent }| {
            let place = [middle.x - centre.x, middle.y - centre.y, extent[0], extent[1]];
            Descriptor { kind, place: place.map(|length| length / diagonal) }
        };
        let in_alefs = |kind, a: f32, b: f32| Descriptor {
            kind,
            place: [a / band.ascent, b / band.ascent, 0.0, 0.0],
        };
        let rise = |row: i32| band.middle() - row as f32;
        let boxes = [
            in_alefs(Kind::Reach, rise(bounds.top), rise(bounds.bottom)),
            in_alefs(Kind::Size, width, height),
        ];
        find(&ink, band.pen).into_iter().map(relative).chain(boxes).collect()
    })
}

/// The ink of one of `scripts`, set upright and without the far ends of its joins.
pub(super) fn described_ink(scripts: &[ScriptSegment], index: usize, band: Band) -> Ink {
    let script = &scripts[index];
    let (whole, near) =
        (script.ink.bounds(), script.core.bounds().grown((JOIN_KEPT * band.pen) as i32));
    let left = if index + 1 == scripts.len() { whole.left } else { near.left };
    let right = if index == 0 { whole.right } else { near.right };
    let upright = |run: &Run| {
        let shift = band.foot_of(Point::new(0.0, run.y as f32)).round() as i32;
        Run::new(run.y, run.start.max(left) + shift, run.end.min(right) + shift)
    };
    script.ink.runs().iter().map(upright).collect()
}

/// The strokes, holes and feature points of `ink`.
pub(super) fn find(ink: &Ink, pen: f32) -> Vec<Found> {
    let graph = Graph::new(ink);
    let mut found = feature_points(&graph);
    for runs in graph.runs_by_node() {
        let is_steady =
            |a: &Run, b: &Run| ((a.width() - b.width()).abs() as f32) <= WIDTH_JUMP * pen;
        runs.chunk_by(is_steady).for_each(|runs| add_strokes(runs, pen, &mut found));
    }
    found.extend(ink.holes().iter().map(Ink::bounds).map(|hole: Rect| Found {
        kind: Kind::Hole,
        middle: hole.centre(),
        extent: [hole.width() as f32, hole.height() as f32],
    }));
    found
}

/// The ends of paths, and the gaps between two neighbours on one side of a junction.
fn feature_points(graph: &Graph) -> Vec<Found> {
    let runs = graph.runs_by_node();
    let mut neighbours = vec![[const { Vec::new() }; 2]; runs.len()];
    for &(upper, lower) in graph.edges() {
        neighbours[lower][0].push(runs[upper][runs[upper].len() - 1]);
        neighbours[upper][1].push(runs[lower][0]);
    }
    let point = |kind, run: Run| {
        let middle = Point::new((run.start + run.end) as f32 / 2.0, run.y as f32 + 0.5);
        Found { kind, middle, extent: [0.0; 2] }
    };
    let mut points = Vec::new();
    for (runs, [above, below]) in runs.iter().zip(neighbours) {
        let top = (above, runs[0], Kind::TopEnd, Kind::Valley);
        let bottom = (below, runs[runs.len() - 1], Kind::BottomEnd, Kind::Arch);
        for (beyond, last, end, gap) in [top, bottom] {
            points.extend(beyond.is_empty().then(|| point(end, last)));
            let gaps = beyond.windows(2).map(|pair| Run::new(last.y, pair[0].end, pair[1].start));
            points.extend(gaps.map(|run| point(gap, run)));
        }
    }
    points
}

/// Splits a stretch of a path at its bends, and adds a stroke for each straight part.
fn add_strokes(runs: &[Run], pen: f32, found: &mut Vec<Found>) {
    let middle = |run: &Run| (run.start + run.end) as f32 / 2.0;
    let mut pending = vec![runs];
    while let Some(runs) = pending.pop() {
        let first = middle(&runs[0]);
        let slope = (middle(&runs[runs.len() - 1]) - first) / (runs.len() - 1).max(1) as f32;
        let stray =
            |row: usize| (middle(&runs[row]) - first - slope * row as f32).abs() / slope.hypot(1.0);
        let bend = (1..runs.len() - 1).max_by(|&a, &b| stray(a).total_cmp(&stray(b)));
        match bend.filter(|&row| stray(row) > BEND * pen) {
            Some(row) => pending.extend([&runs[row..], &runs[..row]]),
            None => found.extend(stroke(runs, pen)),
        }
    }
}

/// The long axis of `runs`, by their second moments. Doubling its angle makes both ends alike.
fn stroke(runs: &[Run], pen: f32) -> Option<Found> {
    let mean = |value: &dyn Fn(Point, f32) -> f32| {
        let weighted = runs.iter().map(|run| (run.bounds().centre(), run.width() as f32));
        let (sum, area) = weighted.fold((0.0, 0.0), |(sum, area), (centre, width)| {
            (sum + width * value(centre, width), area + width)
        });
        sum / area
    };
    let middle = Point::new(mean(&|run, _| run.x), mean(&|run, _| run.y));
    // A bar of length l has a variance of l² / 12.
    let xx = mean(&|run, width| (run.x - middle.x).powi(2) + width * width / 12.0);
    let yy = mean(&|run, _| (run.y - middle.y).powi(2) + 1.0 / 12.0);
    let xy = mean(&|run, _| (run.x - middle.x) * (run.y - middle.y));
    let elongation = (xx - yy).hypot(2.0 * xy);
    let length = (12.0 * elongation).sqrt();
    let extent = [xx - yy, 2.0 * xy].map(|part| length * part / elongation);
    (length >= LEAST_STROKE * pen).then_some(Found { kind: Kind::Stroke, middle, extent })
}

#[cfg(test)]
mod tests {
    use tajzia_adjacency::find_scripts;

    use super::*;

    fn found(picture: &str, kind: Kind) -> Vec<Found> {
        find(&Ink::from_picture(picture), 1.0).into_iter().filter(|f| f.kind == kind).collect()
    }

    #[test]
    fn a_corner_is_an_upright_and_a_level_stroke() {
        let strokes = found("....#\n....#\n....#\n....#\n#####", Kind::Stroke);
        let extents: Vec<_> = strokes.iter().map(|found| found.extent.map(f32::round)).collect();
        assert_eq!(extents, [[-4.0, 0.0], [5.0, 0.0]]);
    }

    #[test]
    fn a_path_splits_where_it_bends() {
        let strokes = found("#...\n.#..\n..#.\n...#\n..#.\n.#..\n#...", Kind::Stroke);
        assert_eq!(
            Vec::from_iter(strokes.iter().map(|found| found.extent[1].signum())),
            [1.0, -1.0]
        );
    }

    #[test]
    fn a_bowl_has_two_top_ends_a_valley_and_a_bottom_end() {
        let columns =
            |kind| Vec::from_iter(found("#...#\n#...#\n.###.", kind).iter().map(|f| f.middle.x));
        let kinds = [Kind::TopEnd, Kind::Valley, Kind::BottomEnd, Kind::Arch];
        assert_eq!(kinds.map(columns), [vec![0.5, 4.5], vec![2.5], vec![2.5], vec![]]);
    }

    #[test]
    fn a_hole_and_a_box_are_the_same_at_any_size() {
        let small = Ink::from_picture("####\n#..#\n####");
        let large = Ink::from_fn(Rect::new(0, 0, 8, 6), |x, y| small.contains(x / 2, y / 2));
        let [small, large] = [(small, 1), (large, 2)].map(|(ink, scale)| {
            let band = Band::new(2 * scale, 3 * scale, scale as f32, 5.0 * scale as f32);
            let mut all = of_scripts(&find_scripts(&ink, band), band).next().unwrap();
            all.retain(|found| matches!(found.kind, Kind::Hole | Kind::Reach | Kind::Size));
            all
        });
        assert_eq!(small[0], Descriptor { kind: Kind::Hole, place: [0.0, 0.0, 0.4, 0.2] });
        assert_eq!(small, large);
    }
}
