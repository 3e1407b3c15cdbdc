//! `tajzia-eval`, with cutters and word splitters that are Python functions.

use std::ffi::OsString;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use tajzia::{Baseline, Character, Ink, Page};
use tajzia_core::TextMetrics;
use tajzia_eval::{OwnMethod, Stopped};

use crate::{errors, tree};

/// How long Ctrl-C may go unnoticed.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// The first exception of a run, which ends it.
type Failure = Arc<OnceLock<PyErr>>;

/// Does `tajzia-eval compare` with `flags`, and gives whether every file could be scored.
///
/// Each method is a stage, a name and a function that `tajzia/methods.py` has wrapped.
#[pyfunction]
pub fn compare(
    py: Python<'_>,
    flags: Vec<OsString>,
    methods: Vec<(String, String, Py<PyAny>)>,
) -> PyResult<bool> {
    let failure = Failure::default();
    let own_method = |(stage, name, function): (String, String, Py<PyAny>)| {
        let (method, cuts) = (Method { function, failure: failure.clone() }, stage == "characters");
        let run = move |page: &mut Page| {
            if cuts {
                method.cut(page)
            } else {
                method.split(page)
            }
            method.failure.get().map_or(Ok(()), |_| Err(Stopped))
        };
        OwnMethod { stage, name, run: Arc::new(run) }
    };
    let methods = methods.into_iter().map(own_method).collect();
    let (is_done, waiter) = (Arc::new(AtomicBool::new(false)), thread::current());
    let flag = Arc::clone(&is_done);
    let run = thread::spawn(move || {
        let outcome = tajzia_eval::compare_with(flags, methods);
        flag.store(true, Ordering::Release);
        waiter.unpark();
        outcome
    });
    // Python handles signals on its main thread alone, and only when it is asked to.
    while !is_done.load(Ordering::Acquire) && !run.is_finished() {
        py.detach(|| thread::park_timeout(SIGNAL_INTERVAL));
        if let Err(interrupt) = py.check_signals() {
            failure.get_or_init(|| interrupt);
        }
    }
    let outcome = py.detach(|| run.join()).unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    match failure.get() {
        Some(error) => Err(error.clone_ref(py)),
        None => outcome.map_err(errors::of_harness),
    }
}

struct Method {
    function: Py<PyAny>,
    failure: Failure,
}

impl Method {
    fn cut(&self, page: &mut Page) {
        tajzia_characters::cut_with(page, |uncut, baseline, metrics| {
            let parts: Vec<Vec<u8>> = self.call(std::slice::from_ref(uncut), baseline, metrics);
            parts.iter().map(|runs| tree::ink_of(runs)).collect()
        });
    }

    fn split(&self, page: &mut Page) {
        tajzia_words::split_with(page, |all, baseline, metrics| self.call(all, baseline, metrics));
    }

    /// What the function makes of `subwords`, or nothing once the run has failed.
    fn call<T>(&self, subwords: &[Character], baseline: &Baseline, metrics: TextMetrics) -> Vec<T>
    where
        T: for<'py> FromPyObjectOwned<'py>,
    {
        if self.failure.get().is_some() {
            return Vec::new();
        }
        let answer = Python::attach(|py| {
            let runs = |ink: &Ink| {
                let mut runs = Vec::new();
                tree::append(ink, &mut runs);
                PyBytes::new(py, &runs)
            };
            let describe = |it: &Character| {
                let marks = Ink::union_of(it.marks.iter().map(|mark| &mark.ink));
                let level = baseline.y_at(it.body.bounds().centre().x);
                (it.kind.name(), runs(&it.body), runs(&marks), level)
            };
            let subwords: Vec<_> = subwords.iter().map(describe).collect();
            let arguments = (subwords, metrics.stroke_width, metrics.height);
            self.function.bind(py).call1(arguments)?.extract()
        });
        answer.unwrap_or_else(|error| {
            self.failure.get_or_init(|| error);
            Vec::new()
        })
    }
}
