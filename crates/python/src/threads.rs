//! The threads that share one page's work.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// By process id and size. A forked child has none of its parent's threads, so it must never wait
/// for them, as it would in rayon's global pool.
static POOLS: LazyLock<Mutex<HashMap<(u32, usize), &'static ThreadPool>>> =
    LazyLock::new(Mutex::default);

/// Runs `work` without the GIL on `threads` threads, or on one for each core if that is 0.
pub fn detached<T: Send>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce() -> PyResult<T> + Send,
) -> PyResult<T> {
    let pool = pool(threads).map_err(|error| PyOSError::new_err(error.to_string()))?;
    py.detach(|| pool.install(work))
}

fn pool(threads: usize) -> Result<&'static ThreadPool, rayon::ThreadPoolBuildError> {
    let mut pools = POOLS.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (std::process::id(), threads);
    if let Some(pool) = pools.get(&key) {
        return Ok(pool);
    }
    let pool = Box::leak(Box::new(ThreadPoolBuilder::new().num_threads(threads).build()?));
    pools.insert(key, pool);
    Ok(pool)
}
