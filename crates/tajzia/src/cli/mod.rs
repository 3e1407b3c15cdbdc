//! The `tajzia` program. It lives in the library so that the end-to-end tests and the Python
//! package can run it too, and is no part of the library's interface.
//!
//! Each module uses only those above it:
//!
//! | Module | Job |
//! |---|---|
//! | `panics`, `report` | Failures, warnings and progress |
//! | `inputs` | Finds the files, and names their results |
//! | `arguments` | The flags that commands share |
//! | `results` | The results folder, in which nothing is lost |
//! | `memory` | Lets no more pages run at once than fit |
//! | `batch` | Hands pages to threads, which run a command's `Job` on each |
//! | `companions` | Finds the text, PAGE or ALTO file that belongs to a page |
//! | `segment`, `align` | A command's own flags and `Job` |
//! | `program` | The list of commands |

mod align;
mod arguments;
mod batch;
mod companions;
mod inputs;
mod memory;
mod panics;
mod program;
mod report;
mod results;
mod segment;

use std::ffi::OsString;
use std::io;
use std::process::ExitCode;

use anyhow::Result;
use arguments::Arguments;
pub use arguments::PageRanges;
use batch::Job;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use program::{Command, Program};
use report::{Report, print};

use crate::record::JSON_SCHEMA;

/// How inputs are chosen and results named, for programs that list a collection themselves.
pub mod naming {
    pub use super::inputs::is_input_name;
    pub use super::inputs::names::{of_page, stems_of, suffixed};
}

/// The stamp in `text` as it would be written, for the fuzz target.
pub fn rewritten_stamp(text: &str) -> Option<String> {
    text.parse::<results::Stamp>().ok().map(|stamp| stamp.to_string())
}

pub fn main() -> ExitCode {
    run(std::env::args_os()).into()
}

/// Runs the program with `arguments`, the first of which is its name, and gives its exit status.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let status = Program::try_parse_from(arguments).and_then(|program| match program.command {
        Command::Segment(segment) => run_batch("segment", &segment.arguments, &*segment),
        Command::Align(align) => {
            align.check().map_err(|message| wrong_usage("align", &message))?;
            run_batch("align", &align.arguments, &*align)
        }
        Command::Schema => Ok(conclude(print(JSON_SCHEMA.as_bytes()), &Report::default())),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Program::command(), "tajzia", &mut script);
            Ok(conclude(print(&script), &Report::default()))
        }
    });
    // Help and the version come this way too, with the status 0.
    status.unwrap_or_else(|usage| {
        let _ = usage.print();
        usage.exit_code() as u8
    })
}

fn run_batch(command: &str, arguments: &Arguments, job: &dyn Job) -> Result<u8, clap::Error> {
    arguments.check().map_err(|message| wrong_usage(command, &message))?;
    let report = Report::new(arguments.batch.quiet);
    Ok(conclude(panics::quietly(|| batch::run(arguments, job, &report)), &report))
}

fn wrong_usage(command: &str, message: &str) -> clap::Error {
    let mut program = Program::command();
    program.build();
    let command = program.find_subcommand_mut(command).expect("the command has just been parsed");
    command.error(ErrorKind::ArgumentConflict, message)
}

/// Reports a failure of the whole run, and gives the exit status.
fn conclude(outcome: Result<()>, report: &Report) -> u8 {
    // A reader such as `head` may have all that it wants.
    let is_closed_pipe = |error: &anyhow::Error| {
        error.downcast_ref().map(io::Error::kind) == Some(io::ErrorKind::BrokenPipe)
    };
    if let Some(error) = outcome.err().filter(|error| !is_closed_pipe(error)) {
        report.failure(&error);
    }
    u8::from(report.has_failures())
}
