//! What a network can tell apart. It travels in the model file, and the trainer takes it from its
//! data. A class is a shape: where two languages spell one differently, it has the Arabic spelling.

use serde::Deserialize;
use tajzia_core::{CharacterKind, script};

use crate::mixing::{SignSet, rarity};

/// The class of a column in which no character is anchored.
pub(crate) const BLANK: usize = 0;
/// The class of any sign that has no class of its own.
pub(crate) const UNREADABLE: usize = 1;
/// The language model's symbol for a space, and for anything else that is no letter.
pub(crate) const BREAK: u32 = 1;
/// The language model's symbols have this many bits.
pub(crate) const SYMBOL_BITS: u32 = 6;

/// The classes of format version 1 after the blank and the unread one, which have no text.
const VERSION_1_CLASSES: &str = "ء آ أ ؤ إ ئ ا ب ة ت ث ج ح خ د ذ ر ز س ش ص ض ط ظ ع غ ف ق ك ل م ن ه و ى ي \
    لآ لأ لإ لا ٠ ١ ٢ ٣ ٤ ٥ ٦ ٧ ٨ ٩ 0 1 2 3 4 5 6 7 8 9 \
    ، ؛ ؟ . : ! ( ) [ ] « » - \" , / * % = { }";

/// One thing that a column can name.
#[derive(Debug)]
pub(crate) struct Class {
    /// Brackets are named as right-to-left text stores them.
    pub(crate) text: String,
    /// Its symbol in the language model.
    pub(crate) symbol: u32,
    pub(crate) set: SignSet,
    /// What reading it costs, in nats.
    pub(crate) rarity: f32,
    pub(crate) traits: Traits,
}

/// What follows from a class's text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits {
    pub(crate) kind: CharacterKind,
    pub(crate) joins_previous: bool,
    pub(crate) joins_next: bool,
}

/// The marks that a network names.
#[derive(Debug)]
pub(crate) enum Marks {
    /// One of eight vowels or none, and then shadda.
    Version1,
    /// Each of these on a character's first letter, then each of those on the alef of a lam-alef.
    Separate { first: Vec<char>, alef: Vec<char> },
}

#[derive(Debug)]
pub(crate) struct Alphabet {
    pub(crate) classes: Vec<Class>,
    pub(crate) marks: Marks,
}

/// The `alphabet` entry of a model file's metadata.
#[derive(Deserialize)]
struct Stored {
    classes: Vec<String>,
    symbols: Vec<u32>,
    marks: Vec<char>,
    alef_marks: Vec<char>,
}

impl Class {
    fn new(text: &str, symbol: u32) -> Self {
        let traits = Traits::of(text);
        let (set, rarity) = (SignSet::of(text, traits.kind), rarity(text));
        Self { text: text.to_owned(), symbol, set, rarity, traits }
    }
}

impl Traits {
    /// Vowel marks in `text` do not count, and a half-space at its end breaks the join.
    pub(crate) fn of(text: &str) -> Self {
        Self {
            kind: text.chars().next().map_or(CharacterKind::Other, script::kind_of),
            joins_previous: text.starts_with(script::joins_previous),
            joins_next: text.trim_end_matches(script::is_vowel_mark).ends_with(script::joins_next),
        }
    }
}

impl Alphabet {
    /// What every file of format version 1 knows.
    pub(crate) fn version_1() -> Self {
        let class = |(index, text): (usize, &str)| {
            let symbol = if text.starts_with(script::is_letter) { index as u32 } else { BREAK };
            // Such a model goes on giving the results that it gave.
            Class { set: SignSet::Common, ..Class::new(text, symbol) }
        };
        let texts = ["", ""].into_iter().chain(VERSION_1_CLASSES.split_whitespace());
        Self { classes: texts.enumerate().map(class).collect(), marks: Marks::Version1 }
    }

    pub(crate) fn parse(json: &str) -> Result<Self, String> {
        let Stored { classes, symbols, marks, alef_marks } = serde_json::from_str(json)
            .map_err(|cause| format!("its alphabet is damaged ({cause})"))?;
        let is_sign = |text: &String| !text.is_empty() && !text.contains(char::is_control);
        let is_whole = classes.len() == symbols.len()
            && classes.len() > 1
            && classes[BLANK + 1..].iter().all(is_sign)
            && symbols.iter().all(|symbol| (BREAK..1 << SYMBOL_BITS).contains(symbol));
        if !is_whole {
            return Err("its alphabet's classes and symbols do not fit together".to_owned());
        }
        let classes = classes.iter().zip(symbols).map(|(text, symbol)| Class::new(text, symbol));
        let marks = Marks::Separate { first: marks, alef: alef_marks };
        Ok(Self { classes: classes.collect(), marks })
    }

    pub(crate) fn is_version_1(&self) -> bool {
        matches!(self.marks, Marks::Version1)
    }
}

impl Marks {
    /// How many of the network's outputs they take.
    pub(crate) fn outputs(&self) -> usize {
        match self {
            Self::Version1 => 10,
            Self::Separate { first, alef } => first.len() + alef.len(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_that_the_file_adds_joins_as_unicode_says() {
        let json =
            r#"{"classes":["","\ufffd","ٹ","ڈ"],"symbols":[1,1,2,3],"marks":[],"alef_marks":[]}"#;
        let classes = Alphabet::parse(json).unwrap().classes;
        let facts =
            |Class { traits, .. }: &Class| (traits.kind, traits.joins_previous, traits.joins_next);
        assert_eq!(facts(&classes[1]), (CharacterKind::Other, false, false));
        assert_eq!(facts(&classes[2]), (CharacterKind::Letter, true, true));
        assert_eq!(facts(&classes[3]), (CharacterKind::Letter, true, false));
        assert!(Alphabet::parse(&json.replace("2,3]", "2,64]")).is_err());
    }
}
