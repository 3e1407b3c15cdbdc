//! `prepare` and `Frame::restore` on typeset text, one fault at a time.

mod levelling;
mod limits;
mod margins;
mod restore;
mod sheets;
mod speckle;
mod threshold;
