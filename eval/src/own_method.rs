//! Methods that the calling program brings, which variants choose by name like the built-in ones.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use tajzia::Page;

/// Variants are parsed inside clap, which can be handed no context.
static OFFERED: Mutex<Vec<OwnMethod>> = Mutex::new(Vec::new());

/// Does one stage on an upright page.
pub type Stage = Arc<dyn Fn(&mut Page) -> Result<(), Stopped> + Send + Sync>;

/// The calling program ends the run, and reports the reason itself.
#[derive(Debug)]
pub struct Stopped;

impl fmt::Display for Stopped {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("the run was stopped")
    }
}

impl std::error::Error for Stopped {}

/// A word splitter or a cutter from outside. It is not a stable interface.
#[doc(hidden)]
#[derive(Clone)]
pub struct OwnMethod {
    /// `words` or `characters`.
    pub stage: String,
    pub name: String,
    pub run: Stage,
}

impl fmt::Debug for OwnMethod {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}={}", self.stage, self.name)
    }
}

/// Gives what `parse` gives while it can [`find`] these `methods`.
pub fn offering<T>(methods: Vec<OwnMethod>, parse: impl FnOnce() -> T) -> T {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let offer = |methods| *OFFERED.lock().unwrap_or_else(PoisonError::into_inner) = methods;
    offer(methods);
    let parsed = parse();
    offer(Vec::new());
    parsed
}

pub fn find(stage: &str, name: &str) -> Option<OwnMethod> {
    let offered = OFFERED.lock().unwrap_or_else(PoisonError::into_inner);
    offered.iter().find(|method| method.stage == stage && method.name == name).cloned()
}
