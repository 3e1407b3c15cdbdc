//! Removes underlines, which would pass for the baseline and tie words together.
//!
//! A baseline is a long level stroke too. But letters rise from a baseline and thin out above it,
//! whereas an underline has a nearly empty row above it, and a full one above that.

use tajzia_core::{Ink, Rect, Run};

/// The shortest underline, in heights.
const MIN_LENGTH: f32 = 1.5;
/// How far above an underline the baseline may be, in heights.
const MAX_DROP: f32 = 0.5;
/// Descenders cover at most this share of an underline, and a baseline at least twice as much.
const MAX_CROSSED: f32 = 0.22;

/// `ink` without underlines. Its letters are `height` pixels high.
pub fn removed(ink: &Ink, height: i32) -> Ink {
    let min_length = (MIN_LENGTH * height as f32) as i32;
    let drop = (MAX_DROP * height as f32).ceil() as i32;
    let is_rule = |run: &Run| run.width() >= min_length && has_text_above(ink, *run, drop);
    // Browsers break an underline around descenders, which leaves short dashes in its rows.
    let is_dash = |run: &Run| {
        let around = Rect::new(run.start - 1, run.y - drop / 2, run.end + 1, run.y + drop / 2 + 1);
        let nearby = ink.clipped(around).bounds();
        run.width() > drop / 2 && around.top < nearby.top && nearby.bottom < around.bottom
    };
    let ruled = ink.rows().filter(|row| row.iter().any(is_rule));
    ink.difference(&ruled.flatten().copied().filter(|run| is_rule(run) || is_dash(run)).collect())
}

fn has_text_above(ink: &Ink, run: Run, drop: i32) -> bool {
    let cover = |y: i32| {
        let shared = ink.row(y).iter().map(|other| other.bounds().horizontal_overlap(run.bounds()));
        shared.map(|columns| columns.max(0)).sum::<i32>() as f32 / run.width() as f32
    };
    let upwards = (run.y - drop..run.y).rev().map(cover);
    upwards.skip_while(|&cover| cover > MAX_CROSSED).any(|cover| cover >= 2.0 * MAX_CROSSED)
}

#[cfg(test)]
mod tests {
    use super::*;

    const WORD: &str = "
        .#............#.
        .#............#.
        .#..#..#..#...#.
        .##############.
        .#..............
        .#..............";

    #[test]
    fn a_rule_under_a_word_goes_and_its_baseline_stays() {
        let underlined = Ink::from_picture(&format!("{WORD}\n################"));
        assert_eq!(removed(&underlined, 7), Ink::from_picture(WORD));
    }

    #[test]
    fn a_kashida_stays() {
        let stretched = Ink::from_picture("#..............#\n#..............#\n################");
        assert_eq!(removed(&stretched, 3), stretched);
    }
}
