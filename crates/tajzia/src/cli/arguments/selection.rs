//! Which pages a run takes: `--pages` and `--shard`.

use std::ops::RangeInclusive;
use std::str::FromStr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PageRanges(Vec<RangeInclusive<usize>>);

impl PageRanges {
    pub fn contains(&self, number: usize) -> bool {
        self.0.iter().any(|range| range.contains(&number))
    }

    pub fn first(&self) -> usize {
        self.0.iter().map(|range| *range.start()).min().unwrap_or(1)
    }
}

impl FromStr for PageRanges {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let range = |part: &str| {
            let range = match part.split_once(['-', '–']) {
                Some((first, last)) if last.trim().is_empty() => number(first)?..=usize::MAX,
                Some((first, last)) => number(first)?..=number(last)?,
                None => number(part)?..=number(part)?,
            };
            (!range.is_empty()).then_some(range)
        };
        let ranges = text.split([',', '،']).map(range).collect::<Option<_>>();
        ranges.map(Self).ok_or("pages count from 1, as in 3-7 or 1,4,10-")
    }
}

/// One of several equal shares of a collection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Work is dealt like cards: item `turn` goes to each share in rotation.
    pub fn takes(self, turn: usize) -> bool {
        turn % self.count == self.index
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').and_then(|(k, n)| number(k).zip(number(n)));
        match numbers {
            Some((share, count)) if share <= count => Ok(Self { index: share - 1, count }),
            _ => Err("write K/N with K from 1 to N, as in 2/8"),
        }
    }
}

/// A number from 1 up, in the digits of an English, Arabic or Persian keyboard.
fn number(text: &str) -> Option<usize> {
    let western = |sign: char| match sign {
        '٠'..='٩' | '۰'..='۹' => char::from(b'0' + (sign as u32 % 16) as u8),
        _ => sign,
    };
    text.trim().chars().map(western).collect::<String>().parse().ok().filter(|&number| number > 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_may_be_single_closed_or_open() {
        let expected = Ok(PageRanges(vec![1..=1, 3..=7, 10..=usize::MAX]));
        assert_eq!("1, 3-7,10-".parse(), expected);
        assert_eq!("١،٣–۷،١٠-".parse(), expected);
    }

    #[test]
    fn impossible_ranges_and_shares_are_refused() {
        for text in ["", "0", "7-3", "-", "1,,2", "x"] {
            assert!(text.parse::<PageRanges>().is_err(), "{text}");
        }
        for text in ["0/4", "5/4", "1/0", "2"] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }
}
