//! Drops the chains that are dirt, by their size, weight and place on the page.

use tajzia_core::{Rect, TextMetrics};

use super::chain::Chain;
use crate::components::component::Component;
use crate::components::grid::padded;

/// Components under this many pixels high are dust. Small text in lines has been enlarged by now.
const DUST_HEIGHT: f32 = 10.0;
/// More such components than this are not the few small words of an otherwise empty image.
const DUST_COUNT: usize = 300;
/// The lowest line, in letter heights: a page number in small type.
const LOWEST_LINE: f32 = 0.4;
/// Strokes under this share of the main text's are hairs or creases.
const FINEST_STROKE: f32 = 0.4;
/// In the margin, strokes over this multiple of the main text's are stains.
const HEAVIEST_NOTE: f32 = 1.6;

/// Drops the blots and scratches that preprocessing left. What may be a digit or a word stays, for
/// the reading to judge.
pub fn without_dirt(
    mut chains: Vec<Chain>,
    components: &[Component],
    metrics: TextMetrics,
) -> Vec<Chain> {
    let is_sure = |chain: &Chain| chain.is_row_of_words(components);
    if metrics.height < DUST_HEIGHT && components.len() > DUST_COUNT {
        chains.retain(|chain| is_sure(chain) || chain.height > 2.0 * DUST_HEIGHT);
    }
    let text = Rect::around(chains.iter().filter(|chain| is_sure(chain)).map(|chain| chain.bounds));
    if text.is_empty() {
        return chains;
    }
    chains.retain(|chain| {
        let is_firm = chain.stroke >= FINEST_STROKE * metrics.stroke_width
            && chain.bounds.height() as f32 >= LOWEST_LINE * metrics.height
            && !chain.members(components).all(|component| component.is_blot(metrics));
        let is_in_margin = padded(text, metrics.height, 0.0).horizontal_overlap(chain.bounds) <= 0;
        let is_stain = is_in_margin && chain.stroke >= HEAVIEST_NOTE * metrics.stroke_width;
        is_sure(chain) || (is_firm && !is_stain)
    });
    chains
}
