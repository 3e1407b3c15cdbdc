//! The pen size: the thickness of the stroke that joins letters.

use crate::Ink;

/// The value that occurs most often in a projection, zeros aside. Of equals, the smallest.
pub fn most_frequent(profile: impl IntoIterator<Item = u32>) -> Option<u32> {
    let mut counts = Vec::new();
    profile.into_iter().map(|value| value as usize).for_each(|value| {
        if counts.len() <= value {
            counts.resize(value + 1, 0_u32);
        }
        counts[value] += 1;
    });
    (1..counts.len()).rev().max_by_key(|&value| counts[value]).map(|value| value as u32)
}

/// The pen size of some letter bodies, in pixels: the commonest amount of ink in a column.
///
/// Most columns of Arabic cross one level stroke. It is at least 1.
pub fn pen_size<'a>(bodies: impl IntoIterator<Item = &'a Ink>) -> i32 {
    most_frequent(bodies.into_iter().flat_map(Ink::column_profile)).unwrap_or(1) as i32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stems_do_not_count_as_the_pen() {
        let ink = Ink::from_picture("#....#\n#....#\n######\n######");
        assert_eq!(pen_size([&ink]), 2);
    }

    #[test]
    fn blank_columns_are_no_value() {
        assert_eq!(most_frequent([0, 0, 0, 5, 3]), Some(3));
        assert_eq!(most_frequent([0, 0]), None);
    }
}
