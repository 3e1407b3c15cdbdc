//! The local set: which pages there are, and how each is drawn.

use image::GrayImage;
use tajzia_core::Point;
use tajzia_typeset::{Block, ShapedLine, Specimen, Style, TrueCharacter};

use crate::conditions::add_noise;
use crate::fonts::{Face, slug};
use crate::{Condition, FontStyle, Fonts, prose};

/// The thesis's sizes, in points.
const SIZES: [u32; 8] = [8, 9, 10, 12, 14, 16, 18, 24];
/// With five fonts, one page a cell passes the thesis's 23,350 words and 57,960 characters.
const WORDS_PER_PAGE: usize = 100;
/// A page is as wide as its text needs to fill at least this many lines.
const LINES_PER_PAGE: usize = 10;
/// With five fonts, this many pages a cell pass the thesis's 31,578 lines.
const FULL_PAGES_PER_CELL: usize = 14;

const DPI: f32 = 300.0;
const LOW_DPI: f32 = 120.0;
/// From one baseline to the next, in ems: vowelled lines stay apart, or reach into each other.
const LEADING: f32 = 2.0;
const TIGHT_LEADING: f32 = 1.3;
/// Paper around the baselines, in ems: room for stacked marks, and a margin.
const MARGIN: f32 = 2.2;
/// Paper between two columns, in ems.
const GUTTER: f32 = 2.0;
const HEADING_WORDS: usize = 4;
/// A heading's size, as a multiple of the text's.
const HEADING_SCALE: f32 = 1.4;
const SKEW_DEGREES: std::ops::Range<f32> = 1.0..8.0;

/// A recipe for pages in every font, style and size, plain and vowelled.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LocalSet {
    /// The fonts.
    pub fonts: Fonts,
    /// What makes the pages harder. None by default, as in the thesis.
    pub conditions: Vec<Condition>,
    /// Whether each cell has 14 pages in place of one.
    pub full: bool,
}

impl LocalSet {
    /// Clean pages in `fonts`, one a cell.
    pub fn new(fonts: Fonts) -> Self {
        Self { fonts, conditions: Vec::new(), full: false }
    }

    /// `local`, then `full` and each condition that applies: `local-skew-noise`.
    pub fn name(&self) -> String {
        let chosen = Condition::ALL.iter().filter(|condition| self.conditions.contains(condition));
        let parts = self.full.then_some("full").into_iter().chain(chosen.map(|c| c.name()));
        ["local"].into_iter().chain(parts).collect::<Vec<_>>().join("-")
    }

    /// Every page, not yet drawn.
    pub fn pages(&self) -> impl Iterator<Item = LocalPage<'_>> {
        let count = if self.full { FULL_PAGES_PER_CELL } else { 1 };
        let conditions = &self.conditions;
        let cells = self.fonts.faces().into_iter().flat_map(|face| {
            (0..SIZES.len()).flat_map(move |size| [(face, size, false), (face, size, true)])
        });
        cells.flat_map(move |(face, size_index, vowelled)| {
            (0..count).map(move |index| LocalPage { face, conditions, size_index, vowelled, index })
        })
    }
}

/// One page of a [`LocalSet`].
#[derive(Clone, Copy, Debug)]
pub struct LocalPage<'a> {
    face: &'a Face,
    conditions: &'a [Condition],
    size_index: usize,
    vowelled: bool,
    index: usize,
}

/// Lines in reading order, each with the right end of its baseline, measured from the top right.
type Placed = Vec<(ShapedLine, Point)>;

impl LocalPage<'_> {
    /// Its row of the tables.
    pub fn font(&self) -> &str {
        &self.face.row
    }

    /// The family that it is drawn in, where that only stands in for its row's.
    pub fn stand_in(&self) -> Option<&'static str> {
        self.face.stand_in
    }

    /// Its style.
    pub fn style(&self) -> FontStyle {
        self.face.style
    }

    /// Its size in points.
    pub fn size(&self) -> u32 {
        SIZES[self.size_index]
    }

    /// Whether its text has vowel marks.
    pub fn vowelled(&self) -> bool {
        self.vowelled
    }

    /// A name that suits a file.
    pub fn name(&self) -> String {
        let (font, style, size) = (slug(self.font()), self.style(), self.size());
        let text = if self.vowelled { "vowelled" } else { "plain" };
        format!("{font}-{style}-{size}-{text}-{}", self.index + 1)
    }

    /// Draws the page, and gives the ink of each of its characters.
    pub fn typeset(&self) -> (GrayImage, Vec<TrueCharacter>) {
        let dpi = if self.has(Condition::LowResolution) { LOW_DPI } else { DPI };
        let mut style = Style::new(self.face.font.clone(), self.size() as f32 * dpi / 72.0);
        style.slant = self.face.slant;
        let mix = |seed: u64, byte| seed.wrapping_mul(31).wrapping_add(u64::from(byte));
        let mut random = fastrand::Rng::with_seed(self.name().bytes().fold(0, mix));
        let degrees = if self.has(Condition::Skew) { random_skew(&mut random) } else { 0.0 };
        let (image, truth) =
            draw(&self.lay_out(&style), MARGIN * style.pixels_per_em, degrees).into_parts();
        (if self.has(Condition::Noise) { add_noise(&image, &mut random) } else { image }, truth)
    }

    fn has(&self, condition: Condition) -> bool {
        self.conditions.contains(&condition)
    }

    /// Every font and style gets the same words, and its eight sizes go through all of the prose.
    fn first_word(&self) -> usize {
        let turn = (2 * self.index + usize::from(self.vowelled)) * SIZES.len() + self.size_index;
        turn * WORDS_PER_PAGE
    }

    fn lay_out(&self, style: &Style) -> Placed {
        let em = style.pixels_per_em;
        let leading = em * if self.has(Condition::Tight) { TIGHT_LEADING } else { LEADING };
        let columns = if self.has(Condition::Columns) { 2 } else { 1 };
        let text = prose::passage(self.first_word(), WORDS_PER_PAGE, self.vowelled);
        let width = style.measure(&text) / (columns * LINES_PER_PAGE) as f32;
        let mut block = Block::new(width as u32);
        block.justified = self.has(Condition::Justified);
        let lines = block.break_lines(&text, style);

        let (mut placed, mut top) = (Placed::new(), 0.0);
        if columns > 1 {
            let mut large = style.clone();
            large.pixels_per_em *= HEADING_SCALE;
            let start = self.first_word() + WORDS_PER_PAGE;
            let heading = large.shape(&prose::passage(start, HEADING_WORDS, self.vowelled));
            let indent = (width + (GUTTER * em - heading.width) / 2.0).max(0.0);
            placed.push((heading, Point::new(-indent.round(), 0.0)));
            top = HEADING_SCALE * LEADING * em;
        }
        let rows = lines.len().div_ceil(columns);
        for (index, line) in lines.iter().enumerate() {
            let x = -((index / rows) as f32) * (width + GUTTER * em);
            let y = top + (index % rows) as f32 * leading;
            placed.push((style.shape(line), Point::new(x.round(), y.round())));
        }
        placed
    }
}

fn random_skew(random: &mut fastrand::Rng) -> f32 {
    let degrees = SKEW_DEGREES.start + (SKEW_DEGREES.end - SKEW_DEGREES.start) * random.f32();
    if random.bool() { degrees } else { -degrees }
}

/// Draws `lines` turned clockwise by `degrees`, on a sheet just large enough.
fn draw(lines: &Placed, margin: f32, degrees: f32) -> Specimen {
    let width = lines.iter().map(|(line, start)| line.width - start.x).fold(0.0, f32::max);
    let height = lines.iter().map(|(_, start)| start.y).fold(0.0, f32::max);
    let (half_width, half_height) = ((width / 2.0).round(), (height / 2.0).round());
    let (sin, cos) = degrees.to_radians().sin_cos();
    let centre = Point::new(
        (half_width * cos + half_height * sin.abs() + margin).round(),
        (half_height * cos + half_width * sin.abs() + margin).round(),
    );
    let mut sheet = Specimen::blank(2 * centre.x as u32, 2 * centre.y as u32);
    for (line, start) in lines {
        sheet.draw_warped(line, &|point| {
            let (x, y) = (start.x + point.x + half_width, start.y + point.y - half_height);
            Point::new(centre.x + x * cos - y * sin, centre.y + x * sin + y * cos)
        });
    }
    sheet
}
