//! From typed text to the signs that the network should name, as they stand from the right.
//!
//! A sign is a shape. Where two languages spell one shape differently it gets its Arabic spelling,
//! and a bracket is named as right-to-left text stores it.

use tajzia_core::bidi;
use tajzia_core::script::{self, HALF_SPACE, TATWEEL};

use crate::sample::{Break, Target};

/// One letter or other sign of a typed text. Lam-alef is one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sign {
    pub text: String,
    /// The marks on its first letter, and on the alef of a lam-alef.
    pub marks: [String; 2],
    /// What parts it from the sign typed before it.
    pub after: Break,
}

impl Sign {
    pub fn first(&self) -> char {
        self.text.chars().next().unwrap_or(' ')
    }

    pub fn is_letter(&self) -> bool {
        script::is_letter(self.first())
    }
}

/// The signs of `text`, in its order and spelling.
pub fn split(text: &str) -> Vec<Sign> {
    let (mut signs, mut after) = (Vec::<Sign>::new(), Break::None);
    for sign in text.chars().filter(|&sign| sign != TATWEEL) {
        match signs.last_mut().filter(|_| after == Break::None) {
            _ if sign.is_whitespace() => after = Break::Space,
            Some(_) if sign == HALF_SPACE => after = Break::HalfSpace,
            _ if sign == HALF_SPACE => {}
            Some(last) if sign == '\u{0654}' && last.text == "ه" => last.text = "ۀ".to_owned(),
            Some(last) if script::is_vowel_mark(sign) => {
                last.marks[usize::from(last.text.chars().count() > 1)].push(sign)
            }
            Some(last) if last.text == "ل" && script::is_alef(sign) => last.text.push(sign),
            _ => signs.push(Sign {
                text: sign.to_string(),
                after: std::mem::take(&mut after),
                ..Sign::default()
            }),
        }
    }
    signs
}

/// Whether a joining stroke leaves the sign at `index`.
pub fn joins_next(signs: &[Sign], index: usize) -> bool {
    let takes_join =
        |next: &Sign| next.after == Break::None && script::joins_previous(next.first());
    signs[index].text.ends_with(script::joins_next) && signs.get(index + 1).is_some_and(takes_join)
}

/// The name of the shape that the sign at `index` has.
pub fn shape_of(signs: &[Sign], index: usize) -> String {
    match (signs[index].first(), joins_next(signs, index)) {
        ('ی', true) => "ي".to_owned(),
        ('ی', false) => "ى".to_owned(),
        ('ک', true) => "ك".to_owned(),
        (digit @ ('۰'..='۳' | '۷'..='۹'), _) => {
            digit_from('٠', digit as u32 - '۰' as u32).into()
        }
        _ => signs[index].text.clone(),
    }
}

/// The digit of `value` in the set that begins with `zero`.
pub fn digit_from(zero: char, value: u32) -> char {
    char::from_u32(zero as u32 + value).unwrap_or(zero)
}

/// A target for each of `signs` from the right, with that sign's index.
pub fn targets(signs: &[Sign], is_left_to_right: bool) -> Vec<(usize, Target)> {
    let mut typed: Vec<(char, Option<usize>)> = Vec::new();
    for (index, sign) in signs.iter().enumerate() {
        typed.extend((sign.after == Break::Space).then_some((' ', None)));
        // A verse's number stands inside its ring, which is named first.
        typed.push((if sign.first() == '۝' { 'ء' } else { sign.first() }, Some(index)));
    }
    let line: Vec<char> = typed.iter().map(|&(sign, _)| sign).collect();
    let (mut targets, mut is_spaced) = (Vec::new(), false);
    for placed in bidi::seen_from_right(&line, is_left_to_right) {
        let Some(index) = typed[placed.index].1 else {
            is_spaced = true;
            continue;
        };
        let mut shape = shape_of(signs, index);
        if placed.is_left_to_right {
            shape = shape.chars().map(bidi::mirrored).collect();
        }
        let after = match (std::mem::take(&mut is_spaced), signs[index].after) {
            (true, _) => Break::Space,
            (false, Break::HalfSpace) => Break::HalfSpace,
            (false, _) => Break::None,
        };
        let after = (!targets.is_empty()).then_some(after);
        let marks = Some(signs[index].marks.clone());
        targets.push((index, Target { shapes: shape, after, anchor: None, marks }));
    }
    targets
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seen(text: &str, is_left_to_right: bool) -> String {
        let spell = |(_, target): (usize, Target)| match target.after {
            Some(Break::Space) => format!(" {}", target.shapes),
            Some(Break::HalfSpace) => format!("|{}", target.shapes),
            _ => target.shapes,
        };
        targets(&split(text), is_left_to_right).into_iter().map(spell).collect()
    }

    #[test]
    fn persian_is_named_by_its_shapes() {
        assert_eq!(seen("می\u{200c}کند یک خانه\u{654} ۱۴", false), "مى|كند يک خانۀ ۴١");
    }

    #[test]
    fn numbers_and_latin_are_seen_backwards_and_brackets_as_arabic_stores_them() {
        assert_eq!(seen("من(12.5) ab cd", false), "من(5.21) dc ba");
        assert_eq!(seen("a (bc).", true), ".(cb) a");
    }

    #[test]
    fn each_letter_of_lam_alef_keeps_its_own_marks() {
        let [sign] = &split("لْأَ")[..] else { panic!() };
        assert_eq!((sign.text.as_str(), &sign.marks), ("لأ", &["\u{652}".into(), "\u{64e}".into()]));
    }
}
