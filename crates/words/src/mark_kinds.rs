//! Tells the marks that spell a letter from vowel marks.

use tajzia_core::{Hand, Ink, Mark, MarkKind, count_dots};

pub(crate) fn classify(pieces: Vec<Ink>, _body: &Ink, hand: Hand) -> Vec<Mark> {
    let mark = |piece: Ink| {
        let kind = if count_dots(&piece, hand.pen) > 0 { MarkKind::Dots } else { MarkKind::Vowel };
        Mark::new(kind, piece)
    };
    pieces.into_iter().map(mark).collect()
}
