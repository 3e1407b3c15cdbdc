//! What a transcription does and does not tell about its line.

use tajzia_core::{bidi, script};

use crate::sample::Target;
use crate::signs::{self, digit_from};

/// How OpenITI's transcriptions spell the one sign ﷺ.
const SPELT_BLESSING: &str = "صلي الله عليه و سلم";
/// Any other spelling may or may not stand for that sign, so its line is left out.
const DOUBTFUL_BLESSING: &str = "الله عليه و";

/// Shapes that typists do not tell apart.
const TYPED_ALIKE: [&str; 5] = ["ك ک", "، , ٫ ٬", "؟ ?", "% ٪", "؛ ;"];
/// Shapes that an edition does not tell apart, or that a reading of the line may have confused.
const EDITED_ALIKE: [&str; 3] =
    ["ا أ إ آ", "لا لأ لإ لآ", "، , . : ؛ ؟ ! ( ) [ ] « » - – — \" / * = % { } ٠"];
/// The same, for a letter that joins no other after it.
const EDITED_ALIKE_AT_THE_END: [&str; 2] = ["ى ي", "ه ة"];

/// How closely a transcription follows the print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fidelity {
    /// It was typed from the page.
    Exact,
    /// It comes from an edition, so its hamzas, last dots and punctuation are in doubt.
    Loose,
}

/// `text` without the vowel marks that few typists give in full, unless it cannot be trusted.
pub fn cleaned(text: &str) -> Option<String> {
    let mut text = text.trim().replace(SPELT_BLESSING, "ﷺ").replace("ه\u{654}", "ۀ");
    text.retain(|sign| !script::is_vowel_mark(sign) && sign != script::TATWEEL);
    (!text.is_empty() && !text.contains(DOUBTFUL_BLESSING)).then_some(text)
}

/// The characters of a transcription as they stand from the right.
pub fn targets(text: &str, fidelity: Fidelity) -> Vec<Target> {
    let signs = signs::split(text);
    let is_latin = bidi::is_left_to_right(text.chars()) && text.contains(char::is_alphabetic);
    let mut follows_letter = false;
    let loosen = |(index, mut target): (usize, Target)| {
        let sign = &signs[index];
        let mut groups = Vec::new();
        if fidelity == Fidelity::Loose && !sign.first().is_numeric() {
            groups.extend(EDITED_ALIKE);
        }
        if (fidelity == Fidelity::Loose || sign.text == "ی") && !signs::joins_next(&signs, index) {
            groups.extend(EDITED_ALIKE_AT_THE_END);
        }
        let mut groups = groups.into_iter().chain(TYPED_ALIKE);
        if let Some(value) = value_of(sign.first()) {
            // Typists use ASCII digits whatever the book prints.
            target.shapes =
                ['0', '٠', '۰'].map(|zero| digit_from(zero, value).to_string()).join(" ");
        } else if let Some(group) =
            groups.find(|group| group.split(' ').any(|s| s == target.shapes))
        {
            target.shapes = group.to_owned();
        }
        // They are not consistent about spaces beside anything but letters.
        let is_sure = std::mem::replace(&mut follows_letter, sign.is_letter()) && sign.is_letter();
        Target { after: target.after.filter(|_| is_sure), marks: None, ..target }
    };
    signs::targets(&signs, is_latin).into_iter().map(loosen).collect()
}

fn value_of(digit: char) -> Option<u32> {
    ['0', '٠', '۰']
        .into_iter()
        .map(|zero| (digit as u32).wrapping_sub(zero as u32))
        .find(|&n| n < 10)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sample::Break;

    fn shapes(text: &str, fidelity: Fidelity) -> Vec<String> {
        targets(text, fidelity).into_iter().map(|target| target.shapes).collect()
    }

    #[test]
    fn a_transcription_becomes_what_is_seen_from_the_right() {
        assert_eq!(
            shapes("لا من(12)", Fidelity::Exact),
            ["لا", "م", "ن", "(", "2 ٢ ۲", "1 ١ ۱", ")"]
        );
        let breaks: Vec<_> = targets("لا من(", Fidelity::Exact).iter().map(|t| t.after).collect();
        assert_eq!(breaks, [None, Some(Break::Space), Some(Break::None), None]);
    }

    #[test]
    fn an_edition_leaves_hamza_and_last_dots_open() {
        assert_eq!(shapes("أية", Fidelity::Loose), ["ا أ إ آ", "ي", "ه ة"]);
    }
}
