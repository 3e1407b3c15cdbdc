//! `prepare` and `Frame::restore` on typeset text, one fault at a time.

mod limits;
mod margins;
mod pose;
mod restore;
mod sheets;
mod speckle;
mod threshold;
