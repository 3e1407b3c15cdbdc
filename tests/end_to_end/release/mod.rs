//! What release 0.1.0 promised: its calls, its flags and the files that it stored.
//!
//! These tests stand for programs that users have written. When one fails, mend the product.

mod calls;
mod flags;
mod stored;

/// A file that the release wrote or read.
fn stored(name: &str) -> Vec<u8> {
    std::fs::read(format!("release-0.1.0/{name}")).unwrap()
}
