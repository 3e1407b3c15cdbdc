//! The results folder, and the stamps that tell where each file in it came from.

pub mod stamp;
pub mod store;
