//! `tajzia._native`, on which the Python package in `python/tajzia` is built.
//!
//! It deals in bytes and plain values, and releases the GIL for all of its work. The classes that
//! users see are written in Python.
#![cfg(feature = "extension")]

mod document;
mod errors;
mod harness;
mod names;
mod programs;
mod result;
mod segmenter;
mod threads;
mod tree;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        document::Document,
        harness::compare,
        names::{is_image, is_input_name, page_stem, stems, suffixed},
        programs::{built_in_model, run_eval, run_sampler, run_tajzia},
        result::{Outcome, Pdf, hull, suffix},
        segmenter::{Segmenter, Transcription},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
