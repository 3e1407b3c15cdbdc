//! Finds the blocks of components that look like writing, without reading them.
//!
//! Writing is several strokes of a letter's size that stand close together, whichever way they are
//! turned. Dirt is blots and specks, and a scratch or a rule stands alone.

use tajzia_core::{ComponentShape, Ink, Rect, TextMetrics};

/// A letter is at least this many of its own stroke widths long. A dot measures 3.
const LETTER_LENGTH: f32 = 6.0;
/// Its longer side, in the page's letter heights: from a footnote's to a long word of a title.
const LETTER_SIDES: std::ops::Range<f32> = 0.35..15.0;
/// No smaller letter can be read, in pixels.
const SMALLEST_LETTER: f32 = 7.0;
/// A component this many times longer than broad is a piece of a rule.
const RULE_ASPECT: f32 = 12.0;
/// The widest gap within a block, in letter heights.
const GAP: f32 = 1.5;
/// A block has at least this many letters or sub-words,
const LEAST_LETTERS: usize = 3;
/// and their strokes are together this many stroke widths long, as in two short words.
const LEAST_LENGTH: f32 = 45.0;

/// Components that stand together and look like writing.
pub(super) struct Block {
    pub bounds: Rect,
    /// Its letters and sub-words, without their marks.
    pub letters: Vec<ComponentShape>,
}

/// The blocks among `components`, on a page whose text has these `metrics`.
pub(super) fn blocks(
    components: impl IntoIterator<Item = ComponentShape>,
    metrics: TextMetrics,
) -> Vec<Block> {
    let is_letter = |shape: &ComponentShape| {
        shape.length() >= LETTER_LENGTH
            && LETTER_SIDES.contains(&(shape.longer_side() / metrics.height))
            && shape.longer_side() >= SMALLEST_LETTER
            && shape.longer_side() < RULE_ASPECT * shape.shorter_side()
    };
    let letters: Vec<ComponentShape> = components.into_iter().filter(is_letter).collect();
    // Large type has wide gaps.
    let reach =
        |shape: &ComponentShape| (GAP / 2.0 * metrics.height.max(shape.shorter_side())) as i32;
    let zones: Vec<Ink> =
        letters.iter().map(|shape| Ink::from_rect(shape.bounds.grown(reach(shape)))).collect();
    let zones = Ink::union_of(&zones);
    let (labels, count) = zones.component_labels();
    let mut groups = vec![Vec::new(); count];
    for letter in letters {
        let corner = (letter.bounds.top, letter.bounds.left);
        let run = zones.runs().partition_point(|run| (run.y, run.end) <= corner);
        groups[labels[run] as usize].push(letter);
    }
    groups.retain(|letters| {
        let bounds = Rect::around(letters.iter().map(|letter| letter.bounds));
        letters.len() >= LEAST_LETTERS
            && bounds.width().min(bounds.height()) as f32 >= SMALLEST_LETTER
            && letters.iter().map(ComponentShape::length).sum::<f32>() >= LEAST_LENGTH
    });
    let block = |letters: Vec<ComponentShape>| Block {
        bounds: Rect::around(letters.iter().map(|letter| letter.bounds)),
        letters,
    };
    groups.into_iter().map(block).collect()
}

/// The shape of each component of `ink`.
pub(super) fn shapes(ink: &Ink) -> Vec<ComponentShape> {
    ink.components().iter().map(ComponentShape::of).collect()
}

/// The components of `ink` that lie mostly in `block` or among its marks.
pub(super) fn ink_of(block: &Block, ink: &Ink, metrics: TextMetrics) -> Ink {
    let zone = block.bounds.grown((GAP / 2.0 * metrics.height) as i32);
    let mut components = ink.clipped(zone.grown(metrics.height as i32)).components();
    components.retain(|component| zone.encloses(component.bounds()));
    Ink::union_of(&components)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_pieces_of_a_broken_rule_are_no_writing() {
        let row_of = |height: i32| {
            let piece = |at: i32| Rect::new(45 * at, 0, 45 * at + 40, height);
            let piece = |at| ComponentShape { bounds: piece(at), area: 120.0, stroke_width: 3.0 };
            blocks((0..5).map(piece), TextMetrics::new(4.0, 30.0)).len()
        };
        assert_eq!([row_of(4), row_of(15)], [0, 1]);
    }
}
