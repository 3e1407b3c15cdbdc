//! From the paper's clips to lines of solid ink.
//!
//! The paper ends with thinned outlines, which neither the word stage nor an OCR engine can read.
//! So clips that stand side by side are joined, and the grey image is thresholded in their box.

use tajzia_core::{Baseline, Bitmap, Ink, Line, Plane, Rect};

/// The widest gap within a line, in heights of the line.
const MAX_GAP: i32 = 2;

pub fn threshold_lines(clips: Vec<Rect>, grey: &Plane) -> Vec<Line> {
    let mut free = Bitmap::new(&grey.select(|_| true));
    let mut lines = Vec::new();
    for bounds in join_rows(clips) {
        let strokes = threshold(&grey.cropped(bounds));
        let ink = Ink::from_pixels(strokes.pixels().filter(|&(x, y)| free.get(x, y)));
        ink.pixels().for_each(|(x, y)| free.set(x, y, false));
        if !ink.is_empty() {
            let baseline = Baseline::of_peak_row(&ink);
            lines.push(Line::new(ink, baseline));
        }
    }
    lines
}

fn join_rows(mut clips: Vec<Rect>) -> Vec<Rect> {
    clips.sort_by_key(|clip| clip.left);
    let (mut finished, mut open) = (Vec::new(), Vec::<Rect>::new());
    for clip in clips {
        finished.extend(open.extract_if(.., |row| clip.left - row.right > MAX_GAP * row.height()));
        let is_level =
            |row: &Rect| 2 * row.vertical_overlap(clip) > row.height().min(clip.height());
        match open.iter_mut().find(|row| is_level(row)) {
            Some(row) => *row = row.union(clip),
            None => open.push(clip),
        }
    }
    [finished, open].concat()
}

/// The smaller of Otsu's two classes, since text covers less than its background.
fn threshold(grey: &Plane) -> Ink {
    let level = grey.otsu_level();
    let dark = grey.select(|value| value <= level);
    if 2 * dark.area() <= grey.bounds().area() { dark } else { grey.select(|value| value > level) }
}
