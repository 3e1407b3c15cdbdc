//! Between the order in which a line is typed and the order in which it is seen.
//!
//! Both ways go through Unicode's bidirectional algorithm. It is nearly its own inverse, so a line
//! as seen is put back in order by running it again.

use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo, bidi_class};

/// A sign's place in another order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    /// Its index in the signs that were given.
    pub index: usize,
    /// Whether it runs from left to right, so that a bracket has its partner's shape in Arabic.
    pub is_left_to_right: bool,
}

/// The typed `signs` as they stand from the right.
pub fn seen_from_right(signs: &[char], line_is_left_to_right: bool) -> Vec<Placed> {
    let text: String = signs.iter().collect();
    if text.is_empty() {
        return Vec::new();
    }
    let base = if line_is_left_to_right { Level::ltr() } else { Level::rtl() };
    let levels = ParagraphBidiInfo::new(&text, Some(base)).reordered_levels_per_char(0..text.len());
    let place = |index: usize| Placed { index, is_left_to_right: levels[index].is_ltr() };
    ParagraphBidiInfo::reorder_visual(&levels).into_iter().rev().map(place).collect()
}

/// Whether a line of these `signs`, in any order, is a left-to-right one.
///
/// It is Arabic while a quarter of its letters are, since a note may quote a long Latin title. A
/// line without letters goes by its digits.
pub fn is_left_to_right(signs: impl IntoIterator<Item = char>) -> bool {
    let [mut latin, mut arabic, mut western_digits, mut arabic_digits] = [0; 4];
    for sign in signs {
        match bidi_class(sign) {
            BidiClass::L => latin += 1,
            BidiClass::AL | BidiClass::R => arabic += 1,
            BidiClass::EN if sign.is_ascii() => western_digits += 1,
            BidiClass::EN | BidiClass::AN => arabic_digits += 1,
            _ => {}
        }
    }
    if latin + arabic == 0 { western_digits > arabic_digits } else { latin > 3 * arabic }
}

/// The signs that are `seen` from the right, in the order in which they would be typed.
pub fn as_typed(seen: &[char], line_is_left_to_right: bool) -> Vec<Placed> {
    if line_is_left_to_right {
        let from_left: Vec<char> = seen.iter().rev().map(|&sign| unpaired(sign)).collect();
        let turn = |placed: Placed| Placed { index: seen.len() - 1 - placed.index, ..placed };
        return seen_from_right(&from_left, true).into_iter().rev().map(turn).collect();
    }
    let mut signs: Vec<char> = seen.iter().map(|&sign| unpaired(sign)).collect();
    bind_to_latin(seen, &mut signs);
    seen_from_right(&signs, false)
}

/// The partner of a bracket, and any other sign as it is.
pub fn mirrored(sign: char) -> char {
    const PAIRS: [[char; 2]; 6] =
        [['(', ')'], ['[', ']'], ['{', '}'], ['«', '»'], ['<', '>'], ['‹', '›']];
    let partner = |pair: &[char; 2]| pair.iter().position(|&one| one == sign).map(|n| pair[1 - n]);
    PAIRS.iter().find_map(partner).unwrap_or(sign)
}

/// Brackets pair up wrongly when seen backwards, so they count as any other neutral sign.
fn unpaired(sign: char) -> char {
    if mirrored(sign) == sign { sign } else { '!' }
}

/// Makes Latin of the Western digits and the closing bracket that end a stretch of Latin. Seen
/// from the right they come before it, where the algorithm would give them to the Arabic.
fn bind_to_latin(seen: &[char], signs: &mut [char]) {
    for index in (0..seen.len()).rev() {
        let mut before = (index + 1..seen.len()).map(|at| (at, bidi_class(signs[at])));
        let is_strong = |class| matches!(class, BidiClass::L | BidiClass::AL | BidiClass::R);
        let nearest = before.find(|&(_, class)| is_strong(class) || class == BidiClass::AN);
        let Some((at, BidiClass::L)) = nearest else { continue };
        let closes_latin = || {
            let opening = (at..seen.len()).find(|&other| seen[other] == mirrored(seen[index]));
            let mut outside = signs[opening? + 1..].iter().map(|&sign| bidi_class(sign));
            Some(outside.find(|&class| is_strong(class))? == BidiClass::L)
        };
        let is_bracket = matches!(seen[index], '(' | '[' | '{');
        if seen[index].is_ascii_digit() || is_bracket && closes_latin() == Some(true) {
            signs[index] = 'a';
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn arranged(signs: &[char], order: Vec<Placed>) -> Vec<char> {
        let shape = |placed: Placed| match placed.is_left_to_right {
            true => mirrored(signs[placed.index]),
            false => signs[placed.index],
        };
        order.into_iter().map(shape).collect()
    }

    #[test]
    fn a_number_is_seen_from_its_last_digit() {
        let typed: Vec<char> = "من (12.5)".chars().collect();
        let seen = arranged(&typed, seen_from_right(&typed, false));
        assert_eq!(String::from_iter(seen), "من (5.21)");
    }

    #[test]
    fn what_is_seen_goes_back_to_what_was_typed() {
        for line in [
            "بلغ 149,167 ثم ٧٫٢٥ ثم ١٢٪ ثم 15% فقط.",
            "يوم ٢٠١٩/٠٣/٢٥ في ٨:٣٠ (ص ١٠٥-١٠٩)",
            "من 1990-2000 إلى 2024-05-17",
            "بنظام Windows 10 أو mp3، ثم (Wi-Fi) أو info@example.org.",
            "قال Dupont (Paris, 1990) ذلك",
            "The word كتاب جديد means (roughly) 2 books.",
            "(1,250.00)",
            "-12%",
            "١. البند",
        ] {
            let typed: Vec<char> = line.chars().collect();
            let direction = is_left_to_right(line.chars());
            let seen = arranged(&typed, seen_from_right(&typed, direction));
            assert_eq!(String::from_iter(arranged(&seen, as_typed(&seen, direction))), line);
        }
    }
}
