//! The programs that the wheel installs, and what the trainer needs of it.

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs `tajzia` with `arguments`, the first of which is its name, and gives its exit status.
#[pyfunction]
pub fn run_tajzia(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| tajzia::cli::run(arguments))
}

/// The same for `tajzia-eval`.
#[pyfunction]
pub fn run_eval(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| tajzia_eval::run(arguments))
}

/// The same for the sampler, which streams training lines.
#[pyfunction]
pub fn run_sampler(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    let outcome = py.detach(|| tajzia_sampler::run(arguments));
    outcome.inspect_err(|error| eprintln!("error: {error:#}")).is_err().into()
}

/// The file of the built-in line network.
#[pyfunction]
pub fn built_in_model() -> &'static [u8] {
    tajzia_model::training::BUILT_IN_FILE
}
