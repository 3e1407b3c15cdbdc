//! The `tajzia` program. It lives in the library so that the end-to-end tests can build it too,
//! and is no part of the library's interface.
//!
//! A run finds its `inputs` and gives them `names`. The `batch` hands their pages to threads, a
//! `worker` segments each, and the `store` keeps the results.

mod arguments;
mod batch;
mod inputs;
mod names;
mod report;
mod selection;
mod stamp;
mod store;
mod worker;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Context, Result};
use arguments::{Arguments, Command};
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use report::Report;

use crate::record::JSON_SCHEMA;

pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let mut report = Report::default();
    let outcome = match command {
        Command::Segment(arguments) => {
            if let Err(message) = arguments.check() {
                refuse_usage(&message);
            }
            keep_panics_quiet();
            report = Report::new(arguments.batch.quiet);
            worker::without_panic(|| batch::run(&arguments, &report))
        }
        Command::Schema => print(JSON_SCHEMA.as_bytes()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "tajzia", &mut script);
            print(&script)
        }
    };
    if let Err(error) = outcome.or_else(ignore_closed_pipe) {
        report.failure(&error);
    }
    ExitCode::from(u8::from(report.has_failures()))
}

/// Exits with status 2, as clap does for its own findings.
fn refuse_usage(message: &str) -> ! {
    let mut program = Arguments::command();
    program.build();
    let segment = program.find_subcommand_mut("segment").expect("`segment` is a subcommand");
    segment.error(ErrorKind::ArgumentConflict, message).exit()
}

/// A panic is caught and gets one line, unless the user asks for more.
fn keep_panics_quiet() {
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|value| value == "0") {
        std::panic::set_hook(Box::new(|_| {}));
    }
}

fn print(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush()).context("cannot write to standard output")
}

/// A reader such as `head` may have all that it wants.
fn ignore_closed_pipe(error: anyhow::Error) -> Result<()> {
    match error.downcast_ref().map(io::Error::kind) {
        Some(io::ErrorKind::BrokenPipe) => Ok(()),
        _ => Err(error),
    }
}
