//! Drops the chains that are dirt, by their size, weight and place on the page.

use tajzia_core::{Rect, TextMetrics};

use super::chain::Chain;
use crate::components::component::Component;
use crate::components::grid::padded;

/// Components under this many pixels high are dust. Small text in lines has been enlarged by now.
const DUST_HEIGHT: f32 = 10.0;
/// More such components than this are not the few small words of an otherwise empty image.
const DUST_COUNT: usize = 300;
/// A chain under this many letter heights wide is a single sign.
const SIGN_WIDTH: f32 = 0.5;
/// Amid the text, a single sign under this many letter heights tall is a scratch.
const LOWEST_SIGN: f32 = 0.8;
/// The lowest line elsewhere, in letter heights: a page number in small type.
const LOWEST_LINE: f32 = 0.4;
/// Strokes under this share of the main text's are hairs or creases.
const FINEST_STROKE: f32 = 0.4;
/// In the margin, strokes over this multiple of the main text's are stains.
const HEAVIEST_NOTE: f32 = 1.6;

/// Drops the blots and scratches that preprocessing left: chains too slight to be text, unless
/// they stand where a page number or a paragraph's last word would.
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
        let is_amid_text = text.vertical_overlap(chain.bounds) > 0;
        let lowest = if is_amid_text && chain.width() < SIGN_WIDTH * metrics.height {
            LOWEST_SIGN
        } else {
            LOWEST_LINE
        };
        let is_firm = chain.stroke >= FINEST_STROKE * metrics.stroke_width
            && chain.bounds.height() as f32 >= lowest * metrics.height
            && !chain.members(components).all(|component| component.is_blot(metrics));
        let is_in_margin = padded(text, metrics.height, 0.0).horizontal_overlap(chain.bounds) <= 0;
        let is_note = chain.members(components).any(Component::is_joined_letters)
            && chain.stroke < HEAVIEST_NOTE * metrics.stroke_width;
        is_sure(chain) || (is_firm && (!is_in_margin || is_note))
    });
    chains
}
