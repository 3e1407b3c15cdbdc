//! The named choices that a page's parts carry.

use crate::choices;

choices! {
    /// What an image holds.
    pub enum Layout {
        /// A page of print, in one column or several.
        Page = "page",
        /// One cropped line or word, perhaps with scraps of its neighbours.
        Line = "line",
        /// An advert or screenshot: text on colour, gradients or pictures.
        Graphics = "graphics",
    }
}

choices! {
    /// What a region holds.
    pub enum RegionKind {
        /// Running text.
        Text = "text",
        /// A heading.
        Heading = "heading",
        /// Notes at the foot of the page.
        Footnote = "footnote",
        /// The page's number.
        PageNumber = "page-number",
        /// A rule. It has no lines.
        Rule = "rule",
        /// A picture. It has no lines.
        Picture = "picture",
        /// Ink that looks like writing, and is in no line. It has no lines.
        Unread = "unread",
        /// Poetry in two halves. Each row, both halves, is a line.
        Verse = "verse",
        /// A note beside the text.
        MarginNote = "margin-note",
        /// A number beside the text that counts its lines.
        LineNumber = "line-number",
    }
}

impl RegionKind {
    /// Whether a region of this kind holds lines. An empty cell of a table does, but has none.
    pub fn is_text(self) -> bool {
        !matches!(self, Self::Rule | Self::Picture | Self::Unread)
    }
}

choices! {
    /// The writing system of a line.
    pub enum Script {
        /// Arabic, perhaps with some Latin words or numbers.
        Arabic = "arabic",
        /// Anything else.
        Other = "other",
    }
}

choices! {
    /// A language whose spelling tajzia knows.
    pub enum Language {
        /// Arabic.
        Arabic = "ar",
        /// Persian, with its own yeh, kaf and digits, and the half-space.
        Persian = "fa",
    }
}

choices! {
    /// What a character is.
    pub enum CharacterKind {
        /// An Arabic letter. Lam-alef is one.
        Letter = "letter",
        /// A digit.
        Digit = "digit",
        /// A punctuation mark or bracket.
        Punctuation = "punctuation",
        /// Latin, or an ornament.
        Other = "other",
    }
}

choices! {
    /// What a mark is.
    pub enum MarkKind {
        /// Part of the letter's spelling: its dots, hamza or madda.
        Dots = "dots",
        /// A vowel mark, shadda or sukun.
        Vowel = "vowel",
    }
}
