//! Numbers as documents write them.

use super::Compositor;
use crate::chance::Chance;

/// A set of digits, with the signs that go with it.
#[derive(Clone, Copy)]
pub(super) struct Digits {
    zero: char,
    decimal: char,
    thousands: char,
    per_cent: char,
}

const WESTERN: Digits = Digits { zero: '0', decimal: '.', thousands: ',', per_cent: '%' };
const ARABIC_INDIC: Digits = Digits { zero: '٠', decimal: '٫', thousands: '٬', per_cent: '٪' };
const PERSIAN: Digits = Digits { zero: '۰', ..ARABIC_INDIC };

/// What a number tells.
#[derive(Clone, Copy)]
pub(super) enum Quantity {
    Count,
    Decimal,
    Thousands,
    Date,
    Time,
    Range,
    PerCent,
}

impl Quantity {
    pub(super) fn any(random: &mut Chance) -> Self {
        use Quantity::*;
        random.pick(&[Count, Decimal, Thousands, Date, Time, Range, PerCent])
    }

    /// One such number, in Western digits.
    fn example(self, random: &mut Chance) -> String {
        let mut up_to = |most: usize| random.count(1..=most);
        match self {
            Self::Count => {
                let digits = up_to(4) as u32;
                up_to(10usize.pow(digits) - 1).to_string()
            }
            Self::Decimal => format!("{}.{}", up_to(200) - 1, up_to(99)),
            Self::Thousands => format!("{},{:03}", up_to(999), up_to(1000) - 1),
            Self::Date => format!("{}/{:02}/{:02}", 1300 + up_to(730), up_to(12), up_to(28)),
            Self::Time => format!("{}:{:02}", up_to(23), up_to(60) - 1),
            Self::Range => {
                let first = up_to(400);
                format!("{first}-{}", first + up_to(40))
            }
            Self::PerCent if up_to(2) == 1 => format!("{}%", up_to(100)),
            Self::PerCent => format!("{}.{}%", up_to(99), up_to(9)),
        }
    }
}

impl Digits {
    pub(super) fn any(random: &mut Chance) -> Self {
        random.pick(&[WESTERN, WESTERN, ARABIC_INDIC, ARABIC_INDIC, PERSIAN])
    }

    pub(super) fn number(self, quantity: Quantity, random: &mut Chance) -> String {
        self.spell(&quantity.example(random))
    }

    /// `western` in these digits and signs.
    pub(super) fn spell(self, western: &str) -> String {
        let own = |sign: char| match (sign, sign.to_digit(10)) {
            (_, Some(value)) => char::from_u32(u32::from(self.zero) + value).unwrap_or(sign),
            ('.', _) => self.decimal,
            (',', _) => self.thousands,
            ('%', _) => self.per_cent,
            _ => sign,
        };
        western.chars().map(own).collect()
    }
}

impl Compositor<'_> {
    /// Lines of words with numbers among them, and numbers on lines of their own.
    pub(crate) fn numbers(&mut self, random: &mut Chance) {
        let digits = Digits::any(random);
        for _ in 0..12 {
            let is_alone = random.happens(0.25);
            let mut parts = Vec::new();
            for _ in 0..if is_alone { 1 } else { random.count(2..=3) } {
                if !is_alone {
                    parts.push(self.prose.phrase(random.count(1..=3), random));
                }
                parts.push(digits.number(Quantity::any(random), random));
            }
            if !is_alone && random.happens(0.6) {
                parts.push(self.prose.phrase(1, random));
            }
            self.paragraph(&parts.join(" "), f32::INFINITY);
        }
        self.top += self.leading;
    }
}
