//! Closes the false spaces in a number, which would otherwise put its parts in the wrong order.
//!
//! Most faces give every digit one width, so a narrow 1 has as much paper beside it as a space
//! leaves. But it keeps the pitch of the other digits, and a space does not.

use tajzia_core::statistics::quantile;
use tajzia_core::{Character, CharacterKind};

use super::grouping::Spaced;

/// The line's digit pitch is this quantile of the distances between digits that surely touch.
const PITCH_QUANTILE: f32 = 0.75;
/// A space adds more than this share to that pitch.
const SPACE_SHARE: f32 = 0.2;
/// Between digits, these have a space on both sides or on neither.
const SEPARATORS: [&str; 4] = ["/", ":", "٫", "٬"];

/// Takes the false spaces out of `line`, which runs from the right.
pub(super) fn close_up(line: &mut [Spaced]) {
    let is_digit = |(_, character): &Spaced| character.kind == CharacterKind::Digit;
    let middle = |character: &Character| character.body.bounds().centre().x;
    let distance = |pair: &[Spaced]| middle(&pair[0].1) - middle(&pair[1].1);
    let touching = line.windows(2).filter(|pair| pair.iter().all(is_digit) && !pair[1].0);
    let pitch = quantile(touching.map(distance), PITCH_QUANTILE).unwrap_or(0.0);
    for at in 1..line.len() {
        let pair = &line[at - 1..=at];
        if pair.iter().all(is_digit) && distance(pair) < (1.0 + SPACE_SHARE) * pitch {
            line[at].0 = false;
        }
        if let [before, sign, after, ..] = &mut line[at - 1..]
            && is_digit(before)
            && is_digit(after)
            && sign.1.text.as_deref().is_some_and(|text| SEPARATORS.contains(&text))
        {
            let is_spaced = sign.0 && after.0;
            (sign.0, after.0) = (is_spaced, is_spaced);
        }
    }
}

#[cfg(test)]
mod tests {
    use tajzia_core::{Ink, Rect, script};

    use super::*;

    /// Which of `signs` stay spaced. Each has whether it was, and its column.
    fn spaces(signs: &[(bool, char, i32)]) -> Vec<bool> {
        let spaced = |&(is_spaced, sign, x): &(bool, char, i32)| {
            let ink = Ink::from_rect(Rect::new(x - 2, 0, x + 2, 30));
            let mut character = Character::new(script::kind_of(sign), ink, Vec::new());
            character.text = Some(sign.into());
            (is_spaced, character)
        };
        let mut line: Vec<Spaced> = signs.iter().map(spaced).collect();
        close_up(&mut line);
        line.iter().map(|each| each.0).collect()
    }

    #[test]
    fn a_digit_that_keeps_the_pitch_is_part_of_the_number() {
        let signs = [(false, '5', 100), (false, '4', 80), (true, '1', 59), (true, '7', 28)];
        assert_eq!(spaces(&signs), [false, false, false, true]);
    }

    #[test]
    fn a_separator_has_two_spaces_or_none() {
        let time = |first| [(false, '0', 60), (first, ':', 40), (true, '3', 20)];
        assert_eq!([spaces(&time(false)), spaces(&time(true))], [[false; 3], [false, true, true]]);
    }
}
