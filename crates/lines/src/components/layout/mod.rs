//! Finds columns, names the regions and puts them in reading order.

mod gutters;
mod order;
mod regions;
mod roles;
mod sides;

pub(super) use gutters::find_gutters;
pub(super) use regions::{Entry, arrange};
pub(super) use roles::roles_of;
