//! Numbers as pages print them: amounts, dates, times, ranges and references.

use fastrand::Rng;

use super::Genre;
use crate::chance::Chance;
use crate::signs::digit_from;

/// A set of digits, by its zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Digits(char);

impl Digits {
    pub const WESTERN: Self = Self('0');

    /// The digits that a line of `genre` might use.
    pub fn pick(genre: Genre, rng: &mut Rng) -> Self {
        match genre {
            Genre::Persian if rng.chance(0.85) => Self('۰'),
            Genre::Quranic => Self('٠'),
            Genre::Arabic | Genre::Vowelled if rng.chance(0.55) => Self('٠'),
            _ => Self::WESTERN,
        }
    }

    /// `text` with its ASCII digits in this set.
    pub fn spell(self, text: &str) -> String {
        text.chars().map(|sign| sign.to_digit(10).map_or(sign, |n| digit_from(self.0, n))).collect()
    }
}

/// From one digit to `most`, rich in zeros and without a leading one.
pub fn whole(most: usize, rng: &mut Rng) -> String {
    let rest = rng.usize(..most);
    rng.u32(1..10).to_string() + &figures(rest, rng)
}

fn figures(count: usize, rng: &mut Rng) -> String {
    (0..count).map(|_| if rng.chance(0.12) { '0' } else { rng.digit(10) }).collect()
}

/// A number of any form.
pub fn any(digits: Digits, rng: &mut Rng) -> String {
    let is_western = digits == Digits::WESTERN;
    let point = rng.sign_of(if is_western { "......," } else { "...٫٫٫,/" });
    let thousands = rng.sign_of(if is_western { ",,,,,.،" } else { ",,٬٬٬،." });
    let percent = rng.sign_of(if is_western { "%%%%٪" } else { "٪٪%" });
    let decimal = |rng: &mut Rng| {
        let units = if rng.chance(0.15) { "0".to_owned() } else { whole(3, rng) };
        format!("{units}{point}{}", figures(rng.usize(1..4), rng))
    };
    let year = |rng: &mut Rng| rng.u32(1200..2040);
    let text = match rng.u32(..100) {
        0..24 => whole(4, rng),
        24..28 => figures(rng.usize(1..11), rng),
        28..43 => decimal(rng),
        43..54 => {
            let groups = (0..rng.usize(1..3)).map(|_| format!("{thousands}{}", figures(3, rng)));
            let groups: String = groups.collect();
            let has_cents = rng.chance(0.3) && point != thousands;
            let cents =
                if has_cents { format!("{point}{}", figures(2, rng)) } else { String::new() };
            whole(3, rng) + &groups + &cents
        }
        54..63 => {
            let (by, day, month) = (rng.sign_of("////--."), rng.u32(1..32), rng.u32(1..13));
            match rng.u32(..3) {
                0 => format!("{}{by}{month:02}{by}{day:02}", year(rng)),
                1 => format!("{day:02}{by}{month:02}{by}{}", year(rng)),
                _ => format!("{day}{by}{month}{by}{}", year(rng)),
            }
        }
        63..68 => format!("{}:{:02}", rng.u32(..25), rng.u32(..60)),
        68..75 => {
            let between = rng.pick(&["-", "-", "-", "–", " - ", "/", " / "]);
            format!("{}{between}{}", whole(4, rng), whole(4, rng))
        }
        75..82 => {
            let amount = if rng.bool() { whole(2, rng) } else { decimal(rng) };
            format!("{amount}{}{percent}", rng.pick(&["", "", "", " "]))
        }
        82..86 => format!("({})", if rng.chance(0.7) { whole(3, rng) } else { decimal(rng) }),
        86..90 => format!("{}{}", whole(2, rng), rng.pick(&[".", "-", ")", " -", "°"])),
        90..93 => format!("{}{}", rng.sign_of("-+-+$€£#±"), whole(4, rng)),
        93..95 => format!("{}{}{}", whole(4, rng), rng.pick(&["", " "]), rng.sign_of("$€£°")),
        95..97 => {
            let [first, second, result] = [(); 3].map(|()| whole(3, rng));
            let (operation, relation) = (rng.sign_of("+-×÷*"), rng.sign_of("==<>"));
            format!("{first} {operation} {second} {relation} {result}")
        }
        97 => "0".to_owned(),
        _ => format!("{}.{}.{}", whole(1, rng), whole(2, rng), whole(1, rng)),
    };
    digits.spell(&text)
}
