//! Tells the marks that spell a letter, its dots and hamza, from vowel marks.

use tajzia_core::{Hand, Ink, Mark, MarkKind, count_dots};

/// A hamza is at most this many times as wide as it is high. A shadda is wider.
const HAMZA_ASPECT: f32 = 1.3;

/// A hamza's foot spans at least this share of its width. A damma's tail spans less.
const HAMZA_FOOT: f32 = 0.6;

/// A hamza's hook opens by at least this share of its width.
const HAMZA_OPENING: f32 = 0.15;

/// A hamza is at least this high, in ascents.
const HAMZA_HEIGHT: f32 = 0.2;

/// The mark that the connected `piece` is.
pub(crate) fn mark_of(piece: Ink, hand: Hand) -> Mark {
    let spells = count_dots(&piece, hand.pen) > 0 || is_hamza(&piece, hand);
    Mark::new(if spells { MarkKind::Dots } else { MarkKind::Vowel }, piece)
}

/// A hamza is a hook, open to the right, that stands on a long foot.
fn is_hamza(piece: &Ink, hand: Hand) -> bool {
    let bounds = piece.bounds();
    let (width, height) = (bounds.width() as f32, bounds.height() as f32);
    if width > HAMZA_ASPECT * height || height < HAMZA_HEIGHT * hand.ascent as f32 {
        return false;
    }
    let middle = bounds.top.midpoint(bounds.bottom);
    let lower = piece.rows_between(middle, bounds.bottom);
    let Some(foot) = lower.iter().max_by_key(|run| run.width()) else { return false };
    let (mut reach, mut opening) = (i32::MIN, 0);
    for row in piece.rows().take_while(|row| row[0].y < foot.y) {
        let right = row[row.len() - 1].end;
        reach = reach.max(right);
        opening = opening.max(reach.min(foot.end) - right);
    }
    foot.width() as f32 >= HAMZA_FOOT * width
        && opening as f32 >= HAMZA_OPENING * width
        && piece.holes().is_empty()
}
