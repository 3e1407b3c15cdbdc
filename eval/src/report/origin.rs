//! The version and command that every report names.

use std::cell::RefCell;
use std::ffi::OsString;

thread_local! {
    /// A host such as Python runs the program with other arguments than the process's own.
    static ARGUMENTS: RefCell<String> = RefCell::default();
}

/// Keeps `arguments`, the first of which is the program's name, for this thread's reports.
pub fn remember_command(arguments: &[OsString]) {
    let quoted = |argument: &OsString| {
        let argument = argument.to_string_lossy();
        let is_plain = |sign: char| sign.is_alphanumeric() || "-_=,./:+".contains(sign);
        match !argument.is_empty() && argument.chars().all(is_plain) {
            true => format!(" {argument}"),
            false => format!(" '{}'", argument.replace('\'', r"'\''")),
        }
    };
    ARGUMENTS.set(arguments.iter().skip(1).map(quoted).collect());
}

/// The program's version and the command that it was given, quoted for a shell.
pub fn origin() -> String {
    let version = env!("CARGO_PKG_VERSION");
    ARGUMENTS.with_borrow(|given| format!("Made by version {version} with: tajzia-eval{given}"))
}
