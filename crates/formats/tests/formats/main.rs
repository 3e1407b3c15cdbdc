//! Readers and writers, on tiny files and pages.

mod images;
#[cfg(feature = "pdf")]
mod pdf;
mod records;
mod sample;
mod tables;
mod tiff;
mod writers;
