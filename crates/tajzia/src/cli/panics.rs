//! A panic costs one page, and is reported like any other failure.

use std::panic::{self, AssertUnwindSafe};

use anyhow::{Result, anyhow};

/// Turns a panic in `work` into an error.
pub fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause given");
        Err(anyhow!("a fault in tajzia ({cause}); RUST_BACKTRACE=1 shows where"))
    })
}

/// The same, and no panic prints anything meanwhile unless the user asks for backtraces.
pub fn quietly<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    if std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0") {
        return caught(work);
    }
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = caught(work);
    panic::set_hook(hook);
    outcome
}
