//! Finds patches of grain: noise, or a dithered photograph.
//!
//! Grain has components of a letter's size, but no lines. In a square several letters high, the ink
//! of text rises and falls from band to band, and that of grain stays even. This is texture
//! classification by the variance of local projection profiles.
//!
//! The lines of a crowded manuscript are nearly as even. But they have a direction, as those of a
//! sideways block do, and grain has none. A large block written at 45 degrees is taken for grain.

use tajzia_core::{Ink, Rect, TextMetrics};

use crate::components::component::Component;
use crate::components::grid::{Cells, Grid};

/// The side of a square, in letter heights: two or three lines of text.
const SQUARE: f32 = 6.0;
/// The bands that a square is cut into. One is thinner than the space between two baselines.
const BANDS: usize = 12;
/// The ink of grain's bands varies by less than this share of its mean. That of text varies by
/// about all of it.
const EVEN: f32 = 0.4;
/// The shortest side of a patch, in squares. The curl of a page into its gutter is narrower.
const SHORTEST_SIDE: i32 = 3;
/// How far a patch may reach past its inner squares, in squares.
const FRINGE: f32 = 3.0;

/// In writing, ink varies this many times as much from band to band across the lines as along them.
const DIRECTED: f32 = 2.5;

/// The boxes of the patches of grain among `components`.
pub(super) fn patches(components: &[Component], metrics: TextMetrics) -> Vec<Rect> {
    let page = Rect::around(components.iter().map(|component| component.bounds));
    let count = |length: i32| (length as f32 / (SQUARE * metrics.height)) as i32;
    let (columns, rows) = (count(page.width()), count(page.height()));
    if columns.min(rows) < SHORTEST_SIDE {
        return Vec::new();
    }
    let column_of = parts_of(page.width(), columns as usize);
    let band_of = parts_of(page.height(), rows as usize * BANDS);
    let mut bands = vec![vec![0; rows as usize * BANDS]; columns as usize];
    for run in components.iter().flat_map(|component| component.ink.runs()) {
        let column = column_of[(run.start - page.left) as usize];
        bands[column][band_of[(run.y - page.top) as usize]] += run.width();
    }
    let even = Ink::from_fn(Rect::new(0, 0, columns, rows), |column, row| {
        is_even(&bands[column as usize].as_chunks().0[row as usize])
    });
    let scaled = |index: i32, length: i32, count: i32| {
        (i64::from(index) * i64::from(length) / i64::from(count)) as i32
    };
    let x = |column| page.left + scaled(column, page.width(), columns);
    let y = |row| page.top + scaled(row, page.height(), rows);
    let pixels = |b: Rect| Rect::new(x(b.left), y(b.top), x(b.right), y(b.bottom));
    // The outermost squares may hold some of the text beside the patch.
    let cores = solid_patches(&even, SHORTEST_SIDE).map(|patch| pixels(patch.grown(-1)));
    let cores: Vec<Rect> =
        cores.filter(|&core| !has_direction(core, components, metrics)).collect();
    if cores.is_empty() {
        return cores;
    }
    let reach = FRINGE * SQUARE * metrics.height;
    let grid = Grid::new(components.iter().map(|component| component.bounds), reach);
    let with_fringe = |core: Rect| {
        let near = grid.overlapping(core.grown(reach as i32));
        up_to_paper(core, near.into_iter().map(|index| components[index].bounds).collect())
    };
    cores.into_iter().map(with_fringe).collect()
}

/// Whether the ink in `patch` lies in rows or in columns.
fn has_direction(patch: Rect, components: &[Component], metrics: TextMetrics) -> bool {
    let cells = Cells::new(patch, SQUARE * metrics.height / BANDS as f32);
    let mut inked = vec![0.0_f32; cells.count()];
    let inside = components.iter().map(|component| component.ink.clipped(patch));
    for ink in inside {
        ink.pixels()
            .for_each(|(x, y)| inked[cells.row(y) * cells.columns + cells.column(x)] += 1.0);
    }
    // The last row and column of cells are not whole.
    let (rows, columns) = (cells.rows - 1, cells.columns - 1);
    let variation = |(bands, band_step): (usize, usize), (length, step): (usize, usize)| {
        let change = |band: usize, from: usize| {
            let along = (from..from + BANDS).map(|cell| band * band_step + cell * step);
            along.map(|cell| inked[cell] - inked[cell - band_step]).sum::<f32>().powi(2)
        };
        let starts = 0..length.saturating_sub(BANDS - 1);
        let count = (starts.len() * bands.saturating_sub(1)).max(1) as f32;
        starts.flat_map(|from| (1..bands).map(move |band| change(band, from))).sum::<f32>() / count
    };
    let (down, across) = ((rows, cells.columns), (columns, 1));
    let (down, across) = (variation(down, across), variation(across, down));
    down.max(across) > DIRECTED * down.min(across) && down.min(across) > 0.0
}

/// `core`, with each side moved out over the boxes `near` it to the first blank row or column.
fn up_to_paper(core: Rect, near: Vec<Rect>) -> Rect {
    let (beside, in_line): (Vec<Rect>, Vec<Rect>) = (
        near.iter().copied().filter(|other| other.vertical_overlap(core) > 0).collect(),
        near.iter().copied().filter(|other| other.horizontal_overlap(core) > 0).collect(),
    );
    let outmost = |edge: i32, boxes: &[Rect], span: fn(&Rect) -> (i32, i32)| {
        let mut spans: Vec<(i32, i32)> = boxes.iter().map(span).collect();
        spans.sort_unstable();
        spans
            .into_iter()
            .fold(edge, |edge, (from, to)| if from <= edge { edge.max(to) } else { edge })
    };
    Rect::new(
        -outmost(-core.left, &beside, |other| (-other.right, -other.left)),
        -outmost(-core.top, &in_line, |other| (-other.bottom, -other.top)),
        outmost(core.right, &beside, |other| (other.left, other.right)),
        outmost(core.bottom, &in_line, |other| (other.top, other.bottom)),
    )
}

/// The boxes of the components of `cells` that fill most of theirs, and have no side under `least`.
pub(super) fn solid_patches(cells: &Ink, least: i32) -> impl Iterator<Item = Rect> + use<> {
    let is_patch = move |patch: &Ink| {
        let bounds = patch.bounds();
        bounds.width().min(bounds.height()) >= least && 2 * patch.area() > bounds.area()
    };
    cells.components().into_iter().filter(is_patch).map(|patch| patch.bounds())
}

/// For each pixel of a `length`, which of `count` equal parts it lies in.
fn parts_of(length: i32, count: usize) -> Vec<usize> {
    (0..length as usize).map(|pixel| pixel * count / length as usize).collect()
}

fn is_even(bands: &[i32; BANDS]) -> bool {
    let mean = bands.iter().sum::<i32>() as f32 / BANDS as f32;
    let variance = bands.iter().map(|&ink| (ink as f32 - mean).powi(2)).sum::<f32>() / BANDS as f32;
    variance.sqrt() < EVEN * mean
}
