//! How much a run takes: `--pages`, `--shard` and `--memory`.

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

/// A size such as `500M`, `1.5G` or `2 GiB`. The units are powers of 1024.
pub fn bytes(text: &str) -> Result<u64, &'static str> {
    let text = text.trim().to_ascii_uppercase();
    let text = text.trim_end_matches('B').trim_end_matches('I');
    let size = [('M', 20), ('G', 30), ('T', 40)].into_iter().find_map(|(unit, bits)| {
        Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * (1_u64 << bits) as f64)
    });
    size.filter(|&size| size >= 1.0).map(|size| size as u64).ok_or("write a size as 500M or 4G")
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
    fn a_size_needs_its_unit() {
        assert_eq!(["512M", "0.5g", "512 MiB", "512MB"].map(bytes), [Ok(1 << 29); 4]);
        assert!(["512", "M", "-1G", "nanG"].into_iter().all(|text| bytes(text).is_err()));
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
