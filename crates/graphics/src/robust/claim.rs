//! Settles which line owns each piece of ink, and joins the parts of one line.

use tajzia_core::{Bitmap, Ink, Line, Rect};

use super::grow::Candidate;
use super::judge::Verdict;
use super::strokes::middles;

/// A candidate with more than this share of its ink on a better line is a second view of it.
const MAX_SHARED: f32 = 0.4;

/// The pixels of an image that something has been put on.
pub struct Cover(Bitmap);

impl Cover {
    pub fn new(image: Rect) -> Self {
        let corners = [(image.left, image.top), (image.right - 1, image.bottom - 1)];
        let mut bitmap = Bitmap::new(&Ink::from_pixels(corners));
        corners.into_iter().for_each(|(x, y)| bitmap.set(x, y, false));
        Self(bitmap)
    }

    pub fn add(&mut self, ink: &Ink) {
        ink.pixels().for_each(|(x, y)| self.0.set(x, y, true));
    }

    /// Adds the boxes of a line's pieces, which hold their counters, outlines and shadows too.
    pub fn add_boxes(&mut self, candidate: &Candidate) {
        let marks = candidate.marks.iter().map(|(ink, _)| ink);
        for piece in candidate.bodies.iter().chain(marks) {
            let bounds = piece.bounds().grown(candidate.style.pen.ceil() as i32);
            for y in bounds.top..bounds.bottom {
                (bounds.left..bounds.right).for_each(|x| self.0.set(x, y, true));
            }
        }
    }

    /// About how much of `pieces` is covered, from 0 to 1.
    pub fn share_of(&self, pieces: &[Ink]) -> f32 {
        let covered = pieces.iter().flat_map(middles).filter(|&(x, y)| self.0.get(x, y)).count();
        covered as f32 / pieces.iter().map(|piece| piece.runs().len()).sum::<usize>() as f32
    }

    /// Covers `ink`, and returns the part of it that was free.
    fn take(&mut self, ink: &Ink) -> Ink {
        let free = Ink::from_pixels(ink.pixels().filter(|&(x, y)| !self.0.get(x, y)));
        self.add(ink);
        free
    }
}

pub fn into_lines(mut found: Vec<(Candidate, Verdict)>, image: Rect) -> Vec<Line> {
    found.sort_by(|a, b| b.1.evidence.total_cmp(&a.1.evidence));
    let mut boxes = Cover::new(image);
    found.retain_mut(|(candidate, _)| {
        if boxes.share_of(&candidate.bodies) > MAX_SHARED {
            return false;
        }
        boxes.add_boxes(candidate);
        true
    });
    let inks = share_out(&found, image);
    let line = |((candidate, verdict), ink): (&(Candidate, Verdict), Ink)| {
        let baseline = candidate.style.level_baseline(&ink);
        let mut line = Line::new(ink, baseline);
        line.script = verdict.script;
        line
    };
    found.iter().zip(inks).filter(|(_, ink)| !ink.is_empty()).map(line).collect()
}

/// Each line's ink. A body goes to the better line that wants it, and a mark to the nearer.
fn share_out(found: &[(Candidate, Verdict)], image: Rect) -> Vec<Ink> {
    let mut claims: Vec<(f32, usize, &Ink)> = Vec::new();
    for (line, (candidate, _)) in found.iter().enumerate() {
        claims.extend(candidate.bodies.iter().map(|body| (-1.0, line, body)));
        claims.extend(candidate.marks.iter().map(|(mark, distance)| (*distance, line, mark)));
    }
    claims.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut owned = Cover::new(image);
    let mut pieces = vec![Vec::new(); found.len()];
    for (_, line, piece) in claims {
        let free = owned.take(piece);
        if 2 * free.area() > piece.area() {
            pieces[line].push(free);
        }
    }
    pieces.iter().map(Ink::union_of).collect()
}
