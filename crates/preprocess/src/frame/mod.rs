//! The way back from the upright page to the input image.

mod annex;
mod clip;
pub(crate) mod owners;
pub(crate) mod placement;

use std::mem::take;

use tajzia_core::{Baseline, Bitmap, Character, Ink, Line, Page, Point, Rect, Region};

pub use annex::Annex;
use placement::{Placement, centre};

/// How the upright coordinates that the stages work in relate to the input image's.
#[derive(Clone, Debug)]
pub struct Frame {
    placement: Placement,
    /// The ink in the input's coordinates. It is not needed if they are the upright ones.
    source: Ink,
    annexes: Vec<Annex>,
}

impl Frame {
    /// The frame of an image that is worked on as it is.
    pub fn identity(width: u32, height: u32) -> Self {
        Self::new(Placement::identity((width, height)), Ink::default())
    }

    pub(crate) fn new(placement: Placement, source: Ink) -> Self {
        Self { placement, source, annexes: Vec::new() }
    }

    /// The width and height of the upright page.
    pub fn upright_size(&self) -> (u32, u32) {
        let page = Rect::around(self.annexes.iter().map(Annex::place));
        let (width, height) = self.placement.upright;
        (width.max(page.right as u32), height.max(page.bottom as u32))
    }

    /// Where a point of the input image is on the upright page.
    #[doc(hidden)]
    pub fn to_upright(&self, point: Point) -> Point {
        let (x, y) = self.placement.to_upright((point.x.into(), point.y.into()));
        Point::new(x as f32, y as f32)
    }

    /// Moves an upright page to the input's coordinates, and records its rotation and skew.
    ///
    /// No input pixel gets two owners. A segment too thin to get any is dropped, and so are the
    /// lines' readings, which hold for the upright page alone.
    pub fn restore(&self, mut page: Page) -> Page {
        page.lines_mut().for_each(|line| line.reading = None);
        let Placement { input, rotation, skew, .. } = self.placement;
        (page.width, page.height, page.rotation, page.skew) = (input.0, input.1, rotation, skew);
        page.regions.iter_mut().for_each(|region| self.leave_annex(region));
        if !self.placement.is_identity() {
            self.restore_ink(&mut page);
            page.regions.retain_mut(|region| self.restore_region(region));
        }
        page.lines_mut().for_each(|line| self.restore_outlines(line));
        page
    }

    fn leave_annex(&self, region: &mut Region) {
        let mut is_moved = false;
        for line in &mut region.lines {
            let holds = |annex: &&Annex| annex.place().encloses(line.bounds());
            if let Some(annex) = self.annexes.iter().find(holds) {
                annex.put_back(line);
                is_moved = true;
            }
        }
        if is_moved {
            region.bounds = Rect::around(region.lines.iter().map(Line::bounds));
        }
    }

    fn restore_ink(&self, page: &mut Page) {
        let mut parts = Vec::new();
        for line in page.lines_mut() {
            line.ink = line.ink.difference(&ink_of_characters(line));
            parts.extend(parts_mut(line).map(take));
        }
        let mut shares = owners::share(&self.source, &parts, &self.placement).into_iter();
        for line in page.lines_mut() {
            parts_mut(line).zip(&mut shares).for_each(|(part, share)| *part = share);
            line.ink = line.ink.union(&ink_of_characters(line));
            drop_empty_segments(line);
        }
    }

    /// Returns whether anything is left of the region.
    fn restore_region(&self, region: &mut Region) -> bool {
        let own_box = (region.lines.is_empty() || region.cell.is_some())
            .then(|| self.rect_in_input(region.bounds));
        region.lines.retain(|line| !line.ink.is_empty());
        region.bounds = Rect::around(region.lines.iter().map(Line::bounds).chain(own_box));
        !region.bounds.is_empty()
    }

    fn restore_outlines(&self, line: &mut Line) {
        let image = self.placement.input_bounds();
        let moved = |point: &Point| self.placement.point_to_input(*point);
        let baseline = line.baseline.points().iter().map(|point| clip::clamp(moved(point), image));
        line.baseline = Baseline::new(baseline.collect());
        line.polygon = clip::polygon(line.polygon.iter().map(moved).collect(), image);
    }
}

/// What the pipeline's second look needs. It is not a stable interface.
#[doc(hidden)]
impl Frame {
    /// A free place for `block`, whose text is turned clockwise by 90 or 270 degrees.
    pub fn annex_for(&self, block: Rect, rotation: u16) -> Annex {
        Annex::new(block, rotation, self.upright_size().1 as i32)
    }

    /// Makes the last annex that was asked for a part of the page.
    pub fn add(&mut self, annex: Annex) {
        self.annexes.push(annex);
    }

    /// The part of the input image around an upright box.
    pub fn rect_in_input(&self, rect: Rect) -> Rect {
        self.placement.rect_to_input(rect).intersection(self.placement.input_bounds())
    }

    /// The upright form of a line that was found in a crop of the input with this `corner`.
    pub fn upright_line(&self, line: &Line, (left, top): (i32, i32)) -> Line {
        let (placement, ink) = (self.placement, line.ink.translated(left, top));
        let (bitmap, bounds) = (Bitmap::new(&ink), placement.rect_to_upright(ink.bounds()));
        let upright = Ink::from_fn(bounds.intersection(placement.upright_bounds()), |x, y| {
            let (x, y) = placement.to_input(centre(x, y));
            bitmap.get(x.floor() as i32, y.floor() as i32)
        });
        let moved = |point: &Point| {
            placement.point_to_upright(Point::new(point.x + left as f32, point.y + top as f32))
        };
        let mut points: Vec<Point> = line.baseline.points().iter().map(moved).collect();
        points.sort_by(|a, b| b.x.total_cmp(&a.x));
        points.dedup_by_key(|point| point.x);
        Line::new(upright, Baseline::new(points))
    }

    /// Makes `ink` of the input a part of the page's, in place of what lay around it.
    pub fn add_ink(&mut self, ink: &Ink) {
        if !self.placement.is_identity() {
            self.source = self.source.difference(&ink.dilated_square(2)).union(ink);
        }
    }
}

fn ink_of_characters(line: &Line) -> Ink {
    Ink::union_of(line.characters().flat_map(Character::parts))
}

/// Every body and mark of a line, and then its own ink.
fn parts_mut(line: &mut Line) -> impl Iterator<Item = &mut Ink> {
    let subwords = line.words.iter_mut().flat_map(|word| &mut word.subwords);
    let parts = subwords.flat_map(|subword| &mut subword.characters).flat_map(|character| {
        std::iter::once(&mut character.body)
            .chain(character.marks.iter_mut().map(|mark| &mut mark.ink))
    });
    parts.chain([&mut line.ink])
}

fn drop_empty_segments(line: &mut Line) {
    for subword in line.subwords_mut() {
        subword.characters.retain_mut(|character| {
            character.marks.retain(|mark| !mark.ink.is_empty());
            if character.body.is_empty() && !character.marks.is_empty() {
                character.body = character.marks.remove(0).ink;
            }
            !character.body.is_empty()
        });
    }
    for word in &mut line.words {
        word.subwords.retain(|subword| !subword.characters.is_empty());
    }
    line.words.retain(|word| !word.subwords.is_empty());
}
