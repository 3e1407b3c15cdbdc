//! A sub-word's dots, gathered into the groups that belong to one letter each.

use tajzia_core::{Character, MarkKind, Rect};

/// The dots of one letter are less than this many stroke widths apart.
const DOT_GAP: f32 = 0.5;

/// One letter's dots or hamza.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Dots {
    pub bounds: Rect,
    pub is_above: bool,
}

impl Dots {
    /// The column of its middle.
    pub fn column(self) -> i32 {
        (self.bounds.left + self.bounds.right) / 2
    }
}

/// The groups of dots of `uncut`, in reading order. Its letters join on `row`.
pub(crate) fn dot_groups(uncut: &Character, row: i32, pen: f32) -> Vec<Dots> {
    let dots = uncut.marks.iter().filter(|mark| mark.kind == MarkKind::Dots);
    let mut groups: Vec<Dots> = dots
        .map(|mark| mark.ink.bounds())
        .map(|bounds| Dots { bounds, is_above: bounds.centre().y < row as f32 })
        .collect();
    groups.sort_by_key(|dots| (dots.is_above, -dots.bounds.right));
    groups.dedup_by(|next, group| {
        let gap = -next.bounds.horizontal_overlap(group.bounds);
        let belongs = next.is_above == group.is_above && (gap as f32) < DOT_GAP * pen;
        if belongs {
            group.bounds = group.bounds.union(next.bounds);
        }
        belongs
    });
    groups.sort_by_key(|dots| -dots.column());
    groups
}

/// Those of `groups`, which are in reading order, whose middle is in columns `left..right`.
pub(crate) fn dots_between(groups: &[Dots], left: i32, right: i32) -> &[Dots] {
    let rest = &groups[groups.partition_point(|dots| dots.column() >= right)..];
    &rest[..rest.partition_point(|dots| dots.column() >= left)]
}

#[cfg(test)]
pub(crate) mod tests {
    use tajzia_core::{CharacterKind, Ink, Mark};

    use super::*;

    /// The groups of dots that `sign` draws in `picture`, for letters that join on `row`.
    pub fn dots_in(picture: &str, sign: char, row: i32) -> Vec<Dots> {
        let only_dots = picture.replace(|other: char| other != sign && !other.is_whitespace(), ".");
        let dots = Ink::from_picture(&only_dots).components();
        let marks = dots.into_iter().map(|dot| Mark::new(MarkKind::Dots, dot)).collect();
        dot_groups(&Character::new(CharacterKind::Letter, Ink::default(), marks), row, 3.0)
    }

    #[test]
    fn near_dots_on_one_side_are_a_group() {
        let groups = dots_in("o...o.o\n#######\n.o.....", 'o', 1);
        let found: Vec<_> = groups.iter().map(|dots| (dots.column(), dots.is_above)).collect();
        assert_eq!(found, [(5, true), (1, false), (0, true)]);
        assert_eq!(dots_between(&groups, 1, 5), &groups[1..2]);
    }
}
