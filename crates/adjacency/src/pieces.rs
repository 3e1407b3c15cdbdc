//! Breaks a sub-word's graph at its baseline junctions (section 2.2).
//!
//! The break points, with the rows of their paths that lie in the band, are the joining
//! *stroke*. Each connected piece of the rest is what the paper's traversal reaches from one
//! path. A loop that stands on the stroke keeps the ink around it, and so stays one piece.

use tajzia_core::{Ink, Rect, Run};

use crate::labels::is_break;
use crate::{Band, Graph, Label, NodeKind, label_nodes};

/// The stroke's underside is uneven: this many pens below the band still belong to it.
const UNDERSIDE: f32 = 0.4;
/// A run in the band this many pens wide is a joining stroke, even with one upright on it.
const LONE_JOIN: f32 = 2.5;
/// A loop keeps this many pens of the stroke around its hole,
const LOOP_WALL: f32 = 0.7;
/// up to this many times the hole's size, so that the pinholes of a blot cost little each.
const THICKEST_WALL: i32 = 4;
/// A piece less than this many pens high is roughness of the stroke.
const LEAST_HEIGHT: f32 = 0.35;

/// Ink that stays connected when the joining stroke is taken away.
#[derive(Clone, Debug, Default)]
pub(crate) struct Piece {
    pub ink: Ink,
    pub holes: Vec<Rect>,
    /// Where it stands on the stroke. Empty if it does not.
    pub sole: Rect,
    /// Where it hangs from the stroke. Empty if it does not.
    pub hook: Rect,
    /// Whether one of its nodes is above the band, wholly or in part.
    pub is_above: bool,
    /// Whether it meets the stroke, or one of its nodes reaches the band.
    pub is_connected: bool,
}

/// Splits `body` into its joining stroke and the pieces that the stroke connects.
pub(crate) fn break_at_baseline(body: &Ink, band: Band) -> (Ink, Vec<Piece>) {
    let graph = Graph::new(body);
    let labels = label_nodes(&graph, band);
    let stroke = joining_stroke(&graph, &labels, band);
    let holes: Vec<Ink> = body.holes();
    let stroke = stroke.difference(&loop_walls(&stroke, &holes, band));
    let rest = body.difference(&stroke);

    let (piece_of_run, _) = rest.component_labels();
    let piece_at = |x: i32, y: i32| {
        let index = rest.runs().partition_point(|run| (run.y, run.end) <= (y, x));
        rest.contains(x, y).then(|| piece_of_run[index] as usize)
    };
    let mut pieces: Vec<Piece> =
        rest.components().into_iter().map(|ink| Piece::on_stroke(ink, &stroke)).collect();
    for hole in &holes {
        let first = hole.runs()[0];
        if let Some(piece) = piece_at(first.start, first.y - 1) {
            pieces[piece].holes.push(hole.bounds());
        }
    }
    for &(run, node) in graph.runs() {
        let Rect { top, bottom, .. } = graph.nodes()[node].bounds;
        let is_end = run.y == top || run.y == bottom - 1;
        if let Some(piece) = is_end.then(|| piece_at(run.start, run.y)).flatten() {
            pieces[piece].add_label(labels[node]);
        }
    }

    let (rough, pieces): (Vec<Piece>, _) = pieces.into_iter().partition(|piece| {
        piece.holes.is_empty() && (piece.ink.bounds().height() as f32) < LEAST_HEIGHT * band.pen
    });
    (Ink::union_of(rough.iter().map(|piece| &piece.ink).chain([&stroke])), pieces)
}

impl Piece {
    fn on_stroke(ink: Ink, stroke: &Ink) -> Self {
        let rows = stroke.bounds().grown(1);
        let contact = |dy: i32| {
            let runs = ink.rows_between(rows.top, rows.bottom).iter();
            Rect::around(
                runs.filter(|run| touches(stroke.row(run.y + dy), run)).map(|run| run.bounds()),
            )
        };
        let (sole, hook) = (contact(1), contact(-1));
        Self { sole, hook, is_connected: !sole.union(hook).is_empty(), ink, ..Self::default() }
    }

    fn add_label(&mut self, label: Label) {
        self.is_above |= matches!(label, Label::Above | Label::AboveConnected | Label::Crossing);
        self.is_connected |= !matches!(label, Label::Above | Label::Below);
    }
}

/// Whether `run` touches one of the runs of an adjacent `row`.
fn touches(row: &[Run], run: &Run) -> bool {
    let next = row.partition_point(|other| other.end < run.start);
    row.get(next).is_some_and(|other| other.start <= run.end)
}

/// The break points, and the rows in the band of the paths that meet them.
fn joining_stroke(graph: &Graph, labels: &[Label], band: Band) -> Ink {
    let rows = band.top..band.bottom + band.pens(UNDERSIDE);
    let mut on_stroke = vec![false; labels.len()];
    for &(upper, lower) in graph.edges() {
        on_stroke[lower] |= is_break(graph, labels, upper);
        on_stroke[upper] |= is_break(graph, labels, lower) && labels[upper] == Label::Inside;
    }
    for &(run, node) in graph.runs() {
        let is_path = graph.nodes()[node].kind == NodeKind::Path;
        on_stroke[node] |= is_path
            && (band.top..band.bottom).contains(&run.y)
            && run.width() >= band.pens(LONE_JOIN);
    }
    let belongs = |&&(run, node): &&(Run, usize)| {
        is_break(graph, labels, node) || on_stroke[node] && rows.contains(&run.y)
    };
    graph.runs().iter().filter(belongs).map(|&(run, _)| run).collect()
}

/// The boxes, a little larger than their holes, in which the stroke is part of a loop.
fn loop_walls(stroke: &Ink, holes: &[Ink], band: Band) -> Ink {
    let boxes = holes.iter().map(Ink::bounds).map(|hole| {
        let thickest = THICKEST_WALL * hole.width().max(hole.height());
        hole.grown(band.pens(LOOP_WALL).clamp(1, thickest))
    });
    let rows =
        |wall: Rect| (wall.top..wall.bottom).map(move |y| Run::new(y, wall.left, wall.right));
    boxes.map(|wall| wall.intersection(stroke.bounds())).flat_map(rows).collect()
}
