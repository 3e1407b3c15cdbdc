//! Ink that the network calls stray, though it stands in the line as a sign does.
//!
//! The network learns to pass over dirt, and passes over leaders, bullets and symbols that it has
//! never met too. Dirt falls anywhere. These stand clear of the letters, at the letters' height.

use tajzia_core::{Character, CharacterKind, Ink};

use super::grouping::Spaced;
use crate::normalise::LineTransform;

/// A full stop is at most this many ascents high, and its middle this near the baseline.
const STOP_SIZE: f32 = 0.3;
/// This many stops in a row are a leader,
const LEADER_STOPS: usize = 3;
/// if no more than this many ascents lie between two.
const LEADER_GAP: f32 = 1.3;
/// A sign is at least this many ascents both ways, and this far from the letters beside it.
const SIGN_SIZE: f32 = 0.22;
/// It reaches no higher and no lower than this many ascents from the baseline. Its middle is above.
const SIGN_REACH: (f32, f32) = (1.3, 0.4);
/// A bullet fills this share of its box, as a disc does,
const BULLET_FILL: f32 = 0.72;
/// and its sides differ by at most this share.
const BULLET_SPREAD: f32 = 0.15;
/// Any other sign is drawn with a stroke of at least this many of its widths. A blot is not.
const SIGN_LENGTH: f32 = 8.0;

/// Puts the signs among `strays` in their places in `line`, which runs from the right.
pub(super) fn restore(line: &mut Vec<Spaced>, mut strays: Vec<Ink>, transform: &LineTransform) {
    let ascent = transform.ascent();
    let is_clear = |ink: &Ink, margin: f32| {
        let own = ink.bounds().grown((margin * ascent) as i32);
        line.iter().all(|(_, character)| character.body.bounds().horizontal_overlap(own) <= 0)
    };
    // How far its top and bottom lie above the baseline, in ascents.
    let rises = |ink: &Ink| {
        let (bounds, level) = (ink.bounds(), transform.baseline_at(ink.bounds().centre().x as i32));
        [bounds.top, bounds.bottom].map(|y| (level - y as f32) / ascent)
    };
    let is_stop = |ink: &mut Ink| {
        let [top, bottom] = rises(ink);
        top - bottom <= STOP_SIZE && top.midpoint(bottom).abs() <= STOP_SIZE && is_clear(ink, 0.0)
    };
    strays.sort_by_key(|ink| -ink.bounds().right);
    let stops: Vec<Ink> = strays.extract_if(.., is_stop).collect();
    let are_near =
        |a: &Ink, b: &Ink| (a.bounds().left - b.bounds().right) as f32 <= LEADER_GAP * ascent;
    let leaders = stops.chunk_by(are_near).filter(|row| row.len() >= LEADER_STOPS);
    let mut signs: Vec<Spaced> = Vec::new();
    for (index, stop) in leaders.flat_map(|row| row.iter().enumerate()) {
        let is_dash = stop.bounds().width() > 2 * stop.bounds().height();
        signs.push((index == 0, punctuation(stop.clone(), if is_dash { "-" } else { "." })));
    }

    let is_sign = |ink: &Ink| {
        let ([top, bottom], bounds) = (rises(ink), ink.bounds());
        bounds.width().min(bounds.height()) as f32 >= SIGN_SIZE * ascent
            && (top <= SIGN_REACH.0 && -bottom <= SIGN_REACH.1 && top + bottom > 0.0)
            && is_clear(ink, SIGN_SIZE)
    };
    signs.extend(strays.into_iter().filter(is_sign).filter_map(sign).map(|sign| (true, sign)));
    for (is_spaced, sign) in signs {
        let middle = sign.body.bounds().centre().x;
        let place = line.iter().rposition(|(_, each)| each.body.bounds().centre().x > middle);
        let place = place.map_or(0, |before| before + 1);
        if let Some((next_is_spaced, next)) = line.get_mut(place) {
            *next_is_spaced = next.text != sign.text;
        }
        line.insert(place, (is_spaced, sign));
    }
}

/// A bullet, an unreadable sign, or nothing for a blot.
fn sign(ink: Ink) -> Option<Character> {
    let (bounds, area) = (ink.bounds(), ink.area() as f32);
    let spread = bounds.width().abs_diff(bounds.height()) as f32 / bounds.height() as f32;
    if area >= BULLET_FILL * bounds.area() as f32 && spread <= BULLET_SPREAD {
        return Some(punctuation(ink, "•"));
    }
    (area >= SIGN_LENGTH * ink.stroke_width().powi(2)).then(|| unreadable(ink))
}

/// It is told by its shape alone, so it gets an even chance.
fn punctuation(ink: Ink, text: &str) -> Character {
    let mut character = Character::new(CharacterKind::Punctuation, ink, Vec::new());
    (character.text, character.confidence) = (Some(text.to_owned()), Some(0.5));
    character
}

pub(super) fn unreadable(ink: Ink) -> Character {
    let mut character = Character::new(CharacterKind::Other, ink, Vec::new());
    (character.text, character.confidence) = (Some(char::REPLACEMENT_CHARACTER.into()), Some(0.0));
    character
}

#[cfg(test)]
mod tests {
    use tajzia_core::{Baseline, Rect};

    use super::*;

    /// The text of a line with a letter at each end, an ascent of 30 and its baseline at 50.
    fn text_with(strays: &[Ink]) -> String {
        let letter = |x| {
            let ink = Ink::from_rect(Rect::new(x, 20, x + 4, 50));
            let mut letter = Character::new(CharacterKind::Letter, ink, Vec::new());
            letter.text = Some("ا".into());
            (false, letter)
        };
        let whole = Ink::from_rect(Rect::new(0, 0, 204, 70));
        let transform = LineTransform::new(&whole, &Baseline::level(0.0, 204.0, 50.0), 30.0);
        let mut line = vec![letter(200), letter(0)];
        restore(&mut line, strays.to_vec(), &transform);
        let spaced = |(is_spaced, each): Spaced| " ".repeat(is_spaced.into()) + &each.text.unwrap();
        line.into_iter().map(spaced).collect()
    }

    fn square(x: i32, y: i32, side: i32) -> Ink {
        Ink::from_rect(Rect::new(x, y, x + side, y + side))
    }

    #[test]
    fn a_row_of_stops_is_a_leader_and_two_specks_are_not() {
        let stops = [60, 75, 90, 105].map(|x| square(x, 47, 4));
        assert_eq!([text_with(&stops), text_with(&stops[..2])], ["ا .... ا", "اا"]);
    }

    #[test]
    fn a_bullet_or_a_symbol_is_kept_where_the_letters_stand() {
        let frame = square(90, 25, 24).difference(&square(92, 27, 20));
        assert_eq!(text_with(&[square(150, 32, 10), frame]), "ا • \u{fffd} ا");
        assert_eq!(text_with(&[square(150, 55, 10), square(192, 32, 10)]), "اا");
    }
}
