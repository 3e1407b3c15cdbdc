//! Typesets Arabic text into images with pixel-exact truth, for evaluation, tests and training.
//!
//! ```
//! use tajzia_typeset::{Block, Font, Style};
//!
//! let style = Style::new(Font::dejavu(), 50.0);
//! let specimen = Block::new(600).typeset("السلام عليكم", &style);
//! let letters: Vec<&str> = specimen.characters().iter().map(|c| c.text.as_str()).collect();
//! assert_eq!(letters[..5], ["ا", "ل", "س", "لا", "م"]);
//! ```
//!
//! For any other layout, [`Style::shape`] each line and [`Specimen::draw`] it where it belongs.

mod block;
mod font;
mod joins;
mod raster;
mod shape;
mod specimen;
mod truth;

pub use block::Block;
pub use font::{Font, FontError};
#[doc(hidden)]
pub use joins::mark_joins;
#[doc(hidden)]
pub use shape::{Glyph, GlyphRole};
pub use shape::{ShapedLine, Style};
pub use specimen::Specimen;
#[doc(hidden)]
pub use truth::true_text;
pub use truth::{TrueCharacter, true_page};
