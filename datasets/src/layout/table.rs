//! Tables. They are read row by row from the top, and a row cell by cell from the right.

use std::ops::Range;

use super::numbers::{Digits, Quantity};
use super::{Area, Compositor, Line, Stroke};
use crate::chance::{BLACK, Chance, WHITE};

/// How far a line of text reaches above and below its baseline, in ems.
const ASCENT: f32 = 1.1;
const DESCENT: f32 = 0.55;

#[derive(Clone, Copy, PartialEq)]
enum Ruling {
    Grid,
    Rows,
    None,
}

#[derive(Clone, Copy, PartialEq)]
enum Shading {
    None,
    LightHeader,
    DarkHeader,
    Stripes,
}

struct Cell {
    rows: Range<usize>,
    columns: Range<usize>,
    lines: Vec<String>,
}

impl Compositor<'_> {
    /// A table with a header row, at times under a paragraph.
    pub(crate) fn table(&mut self, random: &mut Chance) {
        let ruling = random.pick(&[Ruling::Grid, Ruling::Grid, Ruling::Rows, Ruling::None]);
        let shading = random.pick(&[
            Shading::None,
            Shading::None,
            Shading::LightHeader,
            Shading::DarkHeader,
            Shading::Stripes,
        ]);
        let (rows, columns) = (random.count(4..=7), random.count(3..=5));
        let mut cells = self.cells(rows, columns, random);
        if ruling == Ruling::Grid && random.happens(0.5) {
            span(&mut cells, rows, columns, random);
        }

        // Without upright rules, only paper keeps two cells apart.
        let side =
            self.em * random.within(if ruling == Ruling::Grid { 0.3..1.0 } else { 0.9..2.0 });
        let (above, leading) = (self.em * random.within(0.15..0.5), 0.8 * self.leading);
        let widest = |cell: &Cell| {
            let widths = cell.lines.iter().map(|line| self.style.measure(line));
            widths.fold(0.0, f32::max) + 2.0 * side
        };
        let text_height = |cell: &Cell| {
            (ASCENT + DESCENT) * self.em + leading * cell.lines.len().saturating_sub(1) as f32
        };
        let lefts = edges(columns, cells.iter().map(|cell| (&cell.columns, widest(cell))));
        let heights = cells.iter().map(|cell| (&cell.rows, text_height(cell) + 2.0 * above));
        let tops = edges(rows, heights);

        if random.happens(0.4) {
            let text = self.prose.passage(random.count(..self.prose.len()), random.count(8..24));
            self.paragraph(&text, lefts[columns]);
            self.top += self.em;
        }
        let top = self.top - ASCENT * self.em;
        let area = |rows: &Range<usize>, columns: &Range<usize>| Area {
            across: -lefts[columns.end]..-lefts[columns.start],
            down: top + tops[rows.start]..top + tops[rows.end],
        };
        let is_centred = random.happens(0.4);
        for cell in &cells {
            let Area { across, down } = area(&cell.rows, &cell.columns);
            for (index, text) in cell.lines.iter().enumerate() {
                let spare = across.end - across.start - self.style.measure(text);
                let x = across.end - if is_centred { spare / 2.0 } else { side };
                let y = down.start + above + ASCENT * self.em + index as f32 * leading;
                self.add(Line::new(text, self.style, x, y));
            }
        }

        let row = |row: usize| area(&(row..row + 1), &(0..columns));
        let thickness = (self.em * random.within(0.02..0.07)).round().max(1.0);
        let colour = if random.happens(0.7) { BLACK } else { random.colour(60.0..170.0) };
        let stroke = Stroke { thickness, dashes: None, colour };
        match ruling {
            Ruling::Grid => {
                cells.iter().for_each(|c| self.layout.frame(&area(&c.rows, &c.columns), stroke));
            }
            Ruling::Rows => {
                tops.iter().for_each(|y| self.layout.level_rule(row(0).across, top + y, stroke));
            }
            Ruling::None => {}
        }
        let light = random.colour(195.0..240.0);
        match shading {
            Shading::None => {}
            Shading::LightHeader => self.layout.grounds.push((row(0), light)),
            Shading::DarkHeader => {
                self.layout.grounds.push((row(0), random.colour(20.0..110.0)));
                self.layout.tints.push((row(0), WHITE));
            }
            Shading::Stripes => {
                self.layout.grounds.extend((0..rows).step_by(2).map(|each| (row(each), light)));
            }
        }
        self.top = top + tops[rows] + 1.5 * self.leading;
    }

    /// One cell for each row and column, in reading order. A few are empty.
    fn cells(&self, rows: usize, columns: usize, random: &mut Chance) -> Vec<Cell> {
        let digits = Digits::any(random);
        let wrapped = random.happens(0.4).then(|| random.count(..columns));
        let quantity = |column| {
            let holds_words = column == 0 || wrapped == Some(column) || random.happens(0.35);
            (!holds_words).then(|| Quantity::any(random))
        };
        let quantities: Vec<Option<Quantity>> = (0..columns).map(quantity).collect();
        let width = random.within(6.0..10.0) * self.em;
        let cell = |index: usize| {
            let (row, column) = (index / columns, index % columns);
            let lines = match quantities[column] {
                _ if row > 0 && column > 0 && random.happens(0.04) => Vec::new(),
                Some(quantity) if row > 0 => vec![digits.number(quantity, random)],
                _ if row > 0 && wrapped == Some(column) => {
                    self.wrap(&self.prose.phrase(random.count(2..=8), random), width)
                }
                _ => vec![self.prose.phrase(random.count(1..=2), random)],
            };
            Cell { rows: row..row + 1, columns: column..column + 1, lines }
        };
        (0..rows * columns).map(cell).collect()
    }
}

/// Lets a cell of the first or last row take in its neighbour, and one of the first column too.
fn span(cells: &mut Vec<Cell>, rows: usize, columns: usize, random: &mut Chance) {
    let wide = random.pick(&[0, rows - 1]) * columns + random.count(..columns - 1);
    let tall = random.count(1..rows - 2) * columns;
    cells[wide].columns.end += 1;
    cells[tall].rows.end += 1;
    let mut taken = [wide + 1, tall + columns];
    taken.sort_unstable();
    taken.into_iter().rev().for_each(|index| _ = cells.remove(index));
}

/// The `count + 1` edges of rows or columns, given the room that each cell needs in its own.
fn edges<'a>(count: usize, needs: impl Iterator<Item = (&'a Range<usize>, f32)>) -> Vec<f32> {
    let mut sizes = vec![0f32; count];
    for (covered, room) in needs {
        let share = (room / covered.len() as f32).ceil();
        sizes[covered.clone()].iter_mut().for_each(|size| *size = size.max(share));
    }
    (0..=count).map(|edge| sizes[..edge].iter().sum()).collect()
}
