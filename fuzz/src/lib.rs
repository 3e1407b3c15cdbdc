//! What each fuzz target does with its bytes. `scripts/fuzz` runs the targets.
//!
//! Each function gives whether the bytes were accepted. Refusing them is fine. A panic, a hang or a
//! runaway allocation is a finding, which is mended and then kept in `findings/TARGET`.

mod documents;
mod pipeline;
mod stored;

pub use documents::{pdf, tiff};
pub use pipeline::{pipeline, text};
pub use stored::{model, result, stamp};
pub use tajzia_eval::fuzzing::{baseline, mapping, truth};

/// The release's line image, which is small enough to segment for every input.
pub const LINE_IMAGE: &[u8] = include_bytes!("../../tests/release-0.1.0/truth/line.png");

/// Lets other crates' decoders panic. The readers catch that, and report a damaged file. A panic
/// that nothing catches still ends the run.
pub fn allow_foreign_panics() {
    let abort = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        // Only the workspace's own files have relative paths.
        match panic.location().is_some_and(|at| std::path::Path::new(at.file()).is_relative()) {
            true => abort(panic),
            false => eprintln!("{panic}"),
        }
    }));
}

/// Makes the function `$name` a libFuzzer target.
#[macro_export]
macro_rules! target {
    ($name:ident) => {
        libfuzzer_sys::fuzz_target!(init: $crate::allow_foreign_panics(), |bytes: &[u8]| {
            $crate::$name(bytes);
        });
    };
}
