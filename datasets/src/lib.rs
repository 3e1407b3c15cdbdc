//! The local test set, published figures and regression baseline of tajzia.
//!
//! The local set follows the one in Ayyash's 2016 thesis: five fonts, three styles and eight
//! sizes at 300 dpi, each with plain and with vowelled text. It is a recipe, not a folder of
//! images: [`LocalSet::pages`] lists its pages, and [`LocalPage::typeset`] draws one with
//! pixel-exact truth, the same on every run.
//!
//! ```
//! use tajzia_datasets::{Fonts, LocalSet};
//!
//! let set = LocalSet::new(Fonts::dejavu());
//! let page = set.pages().next().unwrap();
//! assert_eq!(page.name(), "dejavu-sans-regular-8-plain-1");
//! let (_image, truth) = page.typeset();
//! assert_eq!(truth.last().unwrap().word, 100);
//! ```
//!
//! Everything but the table fonts is built in, so no file of the repository is needed.

mod adverts;
mod chance;
mod conditions;
mod fonts;
mod full_pages;
mod layout;
mod local;
mod markup;
mod prose;
#[doc(hidden)]
pub mod published;
mod render;

pub use conditions::Condition;
pub use fonts::{FontStyle, Fonts};
pub use local::{LocalPage, LocalSet};
#[doc(hidden)]
pub use {adverts::Advert, fonts::install_command, full_pages::FullPage};

/// The committed regression baseline, as the text of its file.
#[doc(hidden)]
pub const BASELINE: &str = include_str!("../baseline.csv");
