//! The results folder, in which nothing is lost and a page's files agree.
//!
//! Before a page is segmented, the [`Store`] makes a [`Claim`] on its names, which looks at the
//! files that are `stored` there and at their `stamp`s. Afterwards every file of the page is
//! [`Staged`] under a hidden name, and the claim publishes all of them or none.

mod claim;
mod disk;
mod settings;
mod staged;
mod stamp;
mod store;
mod stored;

pub use claim::Claim;
pub use settings::Settings;
pub use staged::Staged;
pub use stamp::{Origin, Stamp, fingerprint};
pub use store::{Request, Store, is_fatal};
