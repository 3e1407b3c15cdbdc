//! The linguistic rules: which letters share a shape, and the dots that tell them apart.

/// How many of each sign a letter, or a few letters, carry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Dotting {
    /// Dots above and below, hamzas above and below, and maddas.
    counts: [u8; 5],
}

impl Dotting {
    pub const NONE: Self = Self { counts: [0; 5] };
    pub const HAMZA_ABOVE: Self = Self { counts: [0, 0, 1, 0, 0] };
    pub const HAMZA_BELOW: Self = Self { counts: [0, 0, 0, 1, 0] };
    pub const MADDA: Self = Self { counts: [0, 0, 0, 0, 1] };

    pub const fn above(dots: u8) -> Self {
        Self { counts: [dots, 0, 0, 0, 0] }
    }

    pub const fn below(dots: u8) -> Self {
        Self { counts: [0, dots, 0, 0, 0] }
    }

    /// The number of dots.
    pub fn dots(self) -> u8 {
        self.counts[0] + self.counts[1]
    }

    pub fn and(self, other: Self) -> Self {
        Self {
            counts: std::array::from_fn(|sign| {
                self.counts[sign].saturating_add(other.counts[sign])
            }),
        }
    }

    /// How unlike the two are: 1 for each sign that only one has, and a half for a miscount.
    pub fn distance(self, other: Self) -> f32 {
        let unlike = |(ours, theirs): (u8, u8)| match (ours.min(theirs), ours.abs_diff(theirs)) {
            (_, 0) => 0.0,
            (0, _) => 1.0,
            (_, miscount) => 0.5 * f32::from(miscount),
        };
        self.counts.into_iter().zip(other.counts).map(unlike).sum()
    }
}

/// The undotted letter whose body `letter` has, when it `joins_next` or not.
pub(super) fn shape_of(letter: char, joins_next: bool) -> char {
    match letter {
        'أ' | 'إ' | 'آ' => 'ا',
        'ب' | 'ت' | 'ث' => 'ٮ',
        'ن' | 'ي' | 'ئ' | 'ى' if joins_next => 'ٮ',
        'ي' | 'ئ' => 'ى',
        'ن' => 'ں',
        'ج' | 'خ' => 'ح',
        'ذ' => 'د',
        'ز' => 'ر',
        'ش' => 'س',
        'ض' => 'ص',
        'ظ' => 'ط',
        'غ' => 'ع',
        'ق' if !joins_next => 'ٯ',
        'ف' | 'ق' => 'ڡ',
        'ة' => 'ه',
        'ؤ' => 'و',
        undotted => undotted,
    }
}

/// The ways in which the signs of `letter` may be seen, the usual one first.
pub(super) fn dottings(letter: char) -> &'static [Dotting] {
    match letter {
        'خ' | 'ذ' | 'ز' | 'ض' | 'ظ' | 'غ' | 'ف' | 'ن' => const { &[Dotting::above(1)] },
        'ت' | 'ق' | 'ة' => const { &[Dotting::above(2)] },
        'ث' | 'ش' => const { &[Dotting::above(3)] },
        'ب' | 'ج' => const { &[Dotting::below(1)] },
        'ي' => const { &[Dotting::below(2)] },
        'أ' | 'ؤ' | 'ئ' => &[Dotting::HAMZA_ABOVE],
        'إ' => &[Dotting::HAMZA_BELOW],
        // The four-class classifier knows no madda, and no sign inside a last kaf.
        'آ' => const { &[Dotting::MADDA, Dotting::above(2)] },
        'ك' => &[Dotting::NONE, Dotting::HAMZA_ABOVE],
        _ => &[Dotting::NONE],
    }
}

/// The letters that have `shape`, when they join the next letter or not.
pub(super) fn letters_of(shape: char, joins_next: bool) -> impl Iterator<Item = char> {
    let fits = move |&letter: &char| {
        let can_join = tajzia_core::script::joins_next(letter) && letter != 'ى';
        shape_of(letter, joins_next) == shape && (can_join || !joins_next)
    };
    ('ء'..='ي').filter(|&sign| tajzia_core::script::is_letter(sign)).filter(fits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tooth_is_more_letters_inside_a_subword_than_at_its_end() {
        assert_eq!(String::from_iter(letters_of('ٮ', true)), "ئبتثني");
        assert_eq!(String::from_iter(letters_of('ٮ', false)), "بتث");
    }

    #[test]
    fn dots_tell_apart_the_letters_of_every_shape() {
        for (letter, joins) in ('ء'..='ي').flat_map(|letter| [(letter, false), (letter, true)]) {
            let alike: Vec<char> = letters_of(shape_of(letter, joins), joins).collect();
            let same = alike.iter().filter(|&&other| dottings(other)[0] == dottings(letter)[0]);
            assert!(same.count() <= 1, "{letter}");
        }
    }
}
