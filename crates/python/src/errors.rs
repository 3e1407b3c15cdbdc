//! From Rust's errors to the exceptions of `tajzia/errors.py`.

use std::fmt::Display;

use pyo3::PyErr;
use pyo3::exceptions::PyValueError;
use tajzia::Error;

mod exceptions {
    pyo3::import_exception!(tajzia.errors, TajziaError);
    pyo3::import_exception!(tajzia.errors, ReadError);
    pyo3::import_exception!(tajzia.errors, WrongTextError);
}

/// An exception that names `place`, which is a file or one of its pages.
pub fn at(place: impl Display, error: impl Into<Error>) -> PyErr {
    let error = error.into();
    let message = format!("{place}: {error}");
    match error {
        Error::WrongText(_) => exceptions::WrongTextError::new_err(message),
        Error::Read(_) => exceptions::ReadError::new_err(message),
        _ => exceptions::TajziaError::new_err(message),
    }
}

/// An exception for a file that cannot be read, whose name is in `message`.
pub fn unreadable(message: impl Display) -> PyErr {
    exceptions::ReadError::new_err(message.to_string())
}

/// An exception for a run of the harness that could not start or finish.
pub fn of_harness(error: anyhow::Error) -> PyErr {
    match error.downcast::<clap::Error>() {
        Ok(usage) => {
            let text = usage.to_string();
            let first_paragraph = text.split("\n\n").next().unwrap_or_default();
            wrong_value(first_paragraph.trim().trim_start_matches("error: "))
        }
        Err(error) => exceptions::TajziaError::new_err(format!("{error:#}")),
    }
}

/// An exception for an argument that makes no sense.
pub fn wrong_value(message: impl Display) -> PyErr {
    PyValueError::new_err(message.to_string())
}
