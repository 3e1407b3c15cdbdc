//! What makes a page of the local set harder than the thesis's.

use tajzia_core::choices;

choices! {
    /// A way to make the local set harder. Several can be combined.
    pub enum Condition {
        /// Lines so close that marks reach among the next line's letters.
        Tight = "tight",
        /// Two columns under a heading.
        Columns = "columns",
        /// Lines stretched with kashidas.
        Justified = "justified",
        /// The page turned by 1 to 8 degrees, either way.
        Skew = "skew",
        /// Blur, a shadow, grain and specks, as from a poor scanner.
        Noise = "noise",
        /// 120 dpi in place of 300.
        LowResolution = "low-resolution",
        /// Underlines of several kinds, strike-through and frames.
        Underlined = "underlined",
        /// Grey and coloured words and lines among black ones.
        Pale = "pale",
        /// Light words and lines on dark bands.
        Reversed = "reversed",
        /// A faint, unevenly lit and unevenly focused photograph.
        Faint = "faint",
        /// A stamp across the text.
        Stamped = "stamped",
        /// A photograph of a page that bends towards its spine.
        Curled = "curled",
        /// A table: ruled or not, with shading, numbers, wrapped cells and spans.
        Table = "table",
        /// Rhymed verse in two halves.
        Verse = "verse",
        /// Two or three ragged columns of a few lines.
        ShortColumns = "short-columns",
        /// A list of contents with leaders, and a form with dotted lines.
        Leaders = "leaders",
        /// Numbers, dates, times, ranges and per cent in three sets of digits.
        Numbers = "numbers",
    }
}
