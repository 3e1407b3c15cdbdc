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
    run_with(std::env::args_os().collect(), Vec::new()).into()
}

/// Runs the program with `arguments`, the first of which is its name, and gives its exit status.
#[doc(hidden)]
pub fn run_with(arguments: Vec<OsString>, methods: Vec<OwnMethod>) -> u8 {
    report::remember_command(&arguments);
    let parsed = own_method::offering(methods, || Arguments::try_parse_from(arguments));
    let execute =
        |Arguments { command, run }| commands::execute(command.unwrap_or(Command::Run(run)));
    match parsed.map_err(Into::into).and_then(execute) {
        Ok(is_well) => u8::from(!is_well),
        Err(error) if error.is::<Stopped>() => 1,
        Err(error) => match error.downcast::<clap::Error>() {
            Ok(usage) => usage.print().map_or(1, |()| usage.exit_code() as u8),
            Err(error) => {
                eprintln!("error: {error:#}");
                1
            }
        },
    }
}
