//! Small typeset pages, one for each kind of layout.

mod any_page;
mod order;
mod sheet;
mod tables;
