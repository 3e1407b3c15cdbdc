//! Where a page counts in the tables, and how to pick some pages.

use std::str::FromStr;
pub use tajzia_formats::layout_file::tree::squashed;

/// A place in the tables. A part that the truth does not give is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell {
    /// The font. Where there is none: a scan's folder, or a graphic's background.
    pub font: String,
    /// The family drawn, where it only stands in for `font`.
    pub stand_in: Option<String>,
    pub style: String,
    /// In points.
    pub size: String,
    pub vowelled: Option<bool>,
}

impl Cell {
    /// `true`, `false` or nothing.
    pub fn vowelled_text(&self) -> String {
        self.vowelled.map_or_else(String::new, |vowelled| vowelled.to_string())
    }
}

/// One `KEY=VALUE` of `--only`.
#[derive(Clone, Debug)]
pub struct Wanted {
    key: &'static str,
    value: String,
}

impl FromStr for Wanted {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let keys = ["font", "style", "size", "vowelled"];
        let parse = |(key, value): (&str, &str)| {
            let key = keys.into_iter().find(|known| *known == key.trim())?;
            Some(Self { key, value: squashed(value) })
        };
        let wanted = text.split_once('=').and_then(parse);
        wanted.ok_or_else(|| format!("expected KEY=VALUE, with one of {}", keys.join(", ")))
    }
}

/// The cells to score. Values of one key are alternatives, and every key must be met.
#[derive(Clone, Debug, Default)]
pub struct Subset(pub Vec<Wanted>);

impl Subset {
    pub fn holds(&self, cell: &Cell) -> bool {
        self.touches(&cell.font, &cell.style)
            && self.allows("size", &cell.size)
            && self.allows("vowelled", &cell.vowelled_text())
    }

    /// Whether it may hold cells of this font and style.
    pub fn touches(&self, font: &str, style: &str) -> bool {
        self.allows("font", font) && self.allows("style", style)
    }

    /// Whether it leaves out some pages of a font and style.
    pub fn is_partial(&self) -> bool {
        self.0.iter().any(|wanted| !matches!(wanted.key, "font" | "style"))
    }

    fn allows(&self, key: &str, value: &str) -> bool {
        let mut wanted = self.0.iter().filter(|wanted| wanted.key == key).peekable();
        wanted.peek().is_none() || wanted.any(|wanted| wanted.value == squashed(value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_of_one_key_are_alternatives_and_keys_combine() {
        let wanted = ["size=8", "size=12", "font=times-new-roman"];
        let subset = Subset(wanted.map(|text| text.parse().unwrap()).to_vec());
        let holds = |font: &str, size: &str| {
            subset.holds(&Cell { font: font.into(), size: size.into(), ..Cell::default() })
        };
        assert!(holds("Times New Roman", "8") && holds("Times New Roman", "12"));
        assert!(!holds("Times New Roman", "18") && !holds("Arial", "8"));
    }
}
