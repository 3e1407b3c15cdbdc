//! Measures Arabic text segmentation against ground truth.
//!
//! This crate is the program that is installed as `eval` and as `tajzia-eval`. Data flows one way:
//!
//! 1. `dataset` lists pages, drawn from the local set or read from a folder, and `truth` reads
//!    what is known of each.
//! 2. Each `variant` segments the page, or reads another program's result for it.
//! 3. `score` judges that by the rules for the kind of truth.
//! 4. `measure` adds pages up by font, style and size, and keeps nothing for each page.
//! 5. `report` makes tables, CSV and HTML of the totals, and `baseline` checks them.

mod arguments;
mod baseline;
mod bootstrap;
mod cell;
mod commands;
mod dataset;
mod fonts;
#[doc(hidden)]
pub mod fuzzing;
mod given;
mod input;
mod measure;
mod outline;
mod output;
mod own_method;
mod pass;
mod pdf;
mod problems;
mod report;
mod results;
mod score;
mod truth;
mod variant;
mod version;

use std::ffi::OsString;
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;
#[doc(hidden)]
pub use own_method::{OwnMethod, Stopped};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Runs the program on the process's arguments. The two binaries share it.
#[doc(hidden)]
pub fn main() -> ExitCode {
    run(std::env::args_os().collect()).into()
}

/// Runs the program with `arguments`, the first of which is its name, and gives its exit status.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> u8 {
    report::remember_command(&arguments);
    let parsed = Arguments::try_parse_from(arguments);
    let execute =
        |Arguments { command, run }| commands::execute(command.unwrap_or(Command::Run(run)));
    match parsed.map_err(Into::into).and_then(execute) {
        Ok(is_well) => u8::from(!is_well),
        Err(error) => match error.downcast::<clap::Error>() {
            Ok(usage) => usage.print().map_or(1, |()| usage.exit_code() as u8),
            Err(error) => {
                eprintln!("error: {error:#}");
                1
            }
        },
    }
}

/// Does what `compare` does with `flags`, whose variants may name `methods`, but prints no tables.
///
/// It gives whether every file could be scored. Wrong flags are a [`clap::Error`].
#[doc(hidden)]
pub fn compare_with(flags: Vec<OsString>, methods: Vec<OwnMethod>) -> anyhow::Result<bool> {
    let arguments = [vec!["tajzia-eval".into(), "compare".into()], flags].concat();
    report::remember_command(&arguments);
    match own_method::offering(methods, || Arguments::try_parse_from(arguments))?.command {
        Some(Command::Compare(several)) => Ok(commands::score_several(&several)?.census.is_clean()),
        _ => unreachable!("the command is `compare`"),
    }
}
