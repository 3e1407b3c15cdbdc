//! What the scanner saw besides the page: borders, gutter shadow, dust and the facing page.
//!
//! **Method.** Letters that stand in crowds are the body of the text, and in the box around them
//! only patches of shade are dropped. Outside it, a component goes if it has a shadow's soft edge,
//! if it is a long bar at the image's edge or beside the text, if it lies by or beyond such a bar,
//! or if it is a blot far to the side. A narrow band of text that runs off the image is the facing
//! page. Where there is a judge, whatever else would be dropped gets an [`appeal`].
//!
//! **Why it works.** What belongs to the page but stands apart (its number, a running head, a
//! marginal note, a picture) is crisp, and is either made of letters or in line with the text.
//!
//! **It fails** where a border touches the text, and on a facing page that is nearly whole or whose
//! lines all end short of the edge. Those are kept.

mod appeal;
mod body;
mod facing;
mod item;

use image::GrayImage;
use tajzia_core::{ComponentShape, Rect, TextMetrics};

use crate::components::{Components, Proportions};
use crate::levelling::Levelling;
use crate::recover::Judge;
use body::Letters;
use item::Item;

/// Within this many letter heights of the text, a component belongs to it, as a bullet does.
const NEAR: f32 = 2.0;
/// A bar is longer than this many letter heights, and so is a picture both ways.
const LARGE: f32 = 8.0;
/// A bar is this many times longer than thick.
const BAR_ASPECT: f32 = 8.0;
/// A border inks less than this share of its box, unless it is straight. A picture inks more.
const SPARSE: f32 = 0.25;
/// A border thicker than this many stroke widths is the sheet's edge. A thinner one may be a rule.
const THICKEST_RULE: f32 = 2.5;
/// Without text to compare with, a border is this many times longer than thick.
const LONE_BORDER_ASPECT: f32 = 20.0;
/// Without text, a component is dust if the image is this many times longer.
const LONE_DUST: f32 = 200.0;
/// A table's grid runs among the text for this many letter heights. A border keeps outside it.
const AMONG_TEXT: f32 = 2.0 * LARGE;

/// What becomes of a component.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Kept,
    Border,
    Facing,
    Stray,
}

/// Flags the components that are not on the page, and gives those of them that may be writing.
pub(crate) fn find(
    components: &Components,
    metrics: TextMetrics,
    levelling: &Levelling,
    image: &GrayImage,
    judge: Option<&dyn Judge>,
) -> (Vec<bool>, Vec<ComponentShape>) {
    let items = item::describe(components, metrics, levelling, image);
    let mut fates = fates(&items, components, metrics, levelling);
    if let Some(judge) = judge {
        let is_doubtful = |(item, &fate): (&Item, &Fate)| fate == Fate::Stray && !item.is_shade;
        let doubtful: Vec<bool> = items.iter().zip(&fates).map(is_doubtful).collect();
        let text = appeal::text_among(&doubtful, components, image.dimensions(), judge);
        let upheld = fates.iter_mut().zip(text).filter(|&(_, is_text)| is_text);
        upheld.for_each(|(fate, _)| *fate = Fate::Kept);
    }
    let may_be_writing =
        |(item, fate): &(&Item, &Fate)| matches!(fate, Fate::Facing | Fate::Stray) && !item.is_soft;
    let writing = items.iter().zip(&fates).filter(may_be_writing).map(|(item, _)| item.component);
    (fates.iter().map(|&fate| fate != Fate::Kept).collect(), writing.collect())
}

fn fates(
    items: &[Item],
    components: &Components,
    metrics: TextMetrics,
    levelling: &Levelling,
) -> Vec<Fate> {
    let page = levelling.placement.upright_bounds();
    let own = facing::own_columns(items, metrics, page.right);
    let is_facing = |item: &Item| item.upright.right <= own.start || item.upright.left >= own.end;
    let own_letters =
        || items.iter().filter(|item| item.is_letter && !item.is_shade && !is_facing(item));
    let letters = Letters::count(own_letters(), page, metrics);
    let Some(body) = letters.body(own_letters()) else {
        return without_text(items, levelling.placement.input_bounds());
    };
    let margins = Margins { body, letters, metrics };
    let mut is_border: Vec<bool> = items.iter().map(|item| margins.is_border(item)).collect();
    if is_border.contains(&true) {
        let inner = levelling.placement.rect_to_input(body).grown(-margins.near());
        let mut among_text = vec![0; items.len()];
        for (run, index) in components.runs().filter(|&(_, index)| is_border[index]) {
            among_text[index] += run.bounds().intersection(inner).area();
        }
        for ((is_border, item), area) in is_border.iter_mut().zip(items).zip(among_text) {
            let length = area as f32 / item.component.stroke_width;
            *is_border &= item.component.stroke_width > metrics.height
                || length < AMONG_TEXT * metrics.height;
        }
    }
    let is_edge = |index: usize| is_border[index] && margins.is_thick(&items[index]);
    let edges = (0..items.len()).filter(|&index| is_edge(index));
    let sheet = edges.fold(page, |sheet, edge| margins.trim(sheet, items[edge].upright));
    let by_edge = components.cells(metrics, |index| is_edge(index).into()).dilated(NEAR as usize);
    let is_off_sheet = |item: &Item| {
        !sheet.encloses(item.upright) || by_edge[metrics.cell_of(item.component.bounds)] > 0
    };
    let is_stray = |item: &Item| {
        item.is_shade && !margins.is_picture(item)
            || margins.is_apart(item) && (is_off_sheet(item) || margins.is_dirt(item))
    };
    let fate = |(item, &is_border): (&Item, &bool)| match () {
        () if is_border => Fate::Border,
        () if is_facing(item) => Fate::Facing,
        () if is_stray(item) => Fate::Stray,
        () => Fate::Kept,
    };
    items.iter().zip(&is_border).map(fate).collect()
}

/// What lies around the body of the text.
struct Margins {
    body: Rect,
    letters: Letters,
    metrics: TextMetrics,
}

impl Margins {
    fn near(&self) -> i32 {
        (NEAR * self.metrics.height) as i32
    }

    fn is_beside(&self, item: &Item) -> bool {
        item.upright.left < self.body.left - self.near()
            || item.upright.right > self.body.right + self.near()
    }

    fn is_thick(&self, item: &Item) -> bool {
        item.component.stroke_width > THICKEST_RULE * self.metrics.stroke_width
    }

    fn is_picture(&self, item: &Item) -> bool {
        item.component.shorter_side() > LARGE * self.metrics.height
            && item.component.area > SPARSE * item.upright.area() as f32
    }

    fn is_border(&self, item: &Item) -> bool {
        let Item { component, upright, .. } = item;
        let large = LARGE * self.metrics.height;
        let is_bar = component.longer_side() > large.max(BAR_ASPECT * component.stroke_width);
        let is_picture = self.is_picture(item);
        let runs_beside = self.is_beside(item) && upright.height() as f32 > large && !is_picture;
        let is_outside = !self.body.grown(self.near()).encloses(*upright);
        let lines_the_edge =
            item.hugs_edge || item.is_cut && is_outside && upright.width() > self.body.width();
        let is_shadow = item.is_soft && is_outside && !is_picture;
        is_bar && !item.is_letter && (runs_beside || lines_the_edge || is_shadow)
    }

    /// What remains of `sheet` on the text's side of one of its edges.
    fn trim(&self, mut sheet: Rect, edge: Rect) -> Rect {
        if edge.height() > edge.width() {
            if edge.right <= self.body.left {
                sheet.left = sheet.left.max(edge.right + self.near());
            } else if edge.left >= self.body.right {
                sheet.right = sheet.right.min(edge.left - self.near());
            }
        } else if edge.bottom <= self.body.top {
            sheet.top = sheet.top.max(edge.bottom);
        } else if edge.top >= self.body.bottom {
            sheet.bottom = sheet.bottom.min(edge.top);
        }
        sheet
    }

    /// Whether it is clear of the text, and too small for a picture.
    fn is_apart(&self, item: &Item) -> bool {
        item.upright.intersection(self.body.grown(self.near() / 2)).is_empty()
            && item.component.shorter_side() < LARGE * self.metrics.height
    }

    /// Whether it is a patch of shadow, or a blot far to the side.
    fn is_dirt(&self, item: &Item) -> bool {
        let (is_thick, is_alone) = (self.is_thick(item), !self.letters.are_near(item));
        let is_aside = item.upright.horizontal_overlap(self.body) < -self.near();
        let is_level = item.upright.vertical_overlap(self.body) > 0;
        item.is_soft && (is_thick || is_alone)
            || is_aside && (is_thick && is_level || item.is_cut && is_alone)
    }
}

/// Drops the borders and dust of a page that is blank, or has only a word or two.
fn without_text(items: &[Item], image: Rect) -> Vec<Fate> {
    let is_border = |item: &Item| {
        item.hugs_edge
            && item.component.longer_side() > LONE_BORDER_ASPECT * item.component.stroke_width
    };
    let longest_dust = image.right.max(image.bottom) as f32 / LONE_DUST;
    let is_dirt = |item: &Item| item.is_soft || is_border(item);
    let is_blank =
        items.iter().all(|item| is_dirt(item) || item.component.longer_side() < longest_dust);
    let fate = |item| if is_blank || is_dirt(item) { Fate::Border } else { Fate::Kept };
    items.iter().map(fate).collect()
}
