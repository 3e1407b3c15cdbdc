//! Runs a program in a folder of its own, for the end-to-end tests.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// An empty working folder for a program, removed afterwards.
#[derive(Debug)]
pub struct Sandbox {
    program: PathBuf,
    folder: TempDir,
}

/// What a run of the program gave.
#[derive(Debug)]
pub struct Outcome {
    /// Standard output.
    pub out: String,
    /// Standard error.
    pub messages: String,
}

impl Sandbox {
    /// A folder in which to run `program`.
    pub fn new(program: &str) -> Self {
        Self { program: program.into(), folder: TempDir::new().unwrap() }
    }

    /// The full path of the file called `name`.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Writes a file, and the folders above it.
    pub fn put(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    /// Reads a file.
    pub fn get(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The program with `arguments`, split at spaces. A last `<FILE` is its standard input.
    pub fn command(&self, arguments: &str) -> Command {
        let (arguments, input) = match arguments.split_once(" <") {
            Some((arguments, name)) => (arguments, File::open(self.path(name)).unwrap().into()),
            None => (arguments, Stdio::null()),
        };
        let mut command = Command::new(&self.program);
        command.args(arguments.split(' ')).current_dir(&self.folder).stdin(input);
        command
    }

    /// Runs the program, which must exit with `status`.
    #[track_caller]
    pub fn expect(&self, status: i32, arguments: &str) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let (out, messages) = (text(&output.stdout), text(&output.stderr));
        assert_eq!(output.status.code(), Some(status), "{arguments}\n{messages}");
        Outcome { out, messages }
    }

    /// Runs the program, which must succeed.
    #[track_caller]
    pub fn run(&self, arguments: &str) -> Outcome {
        self.expect(0, arguments)
    }
}

/// The manual's examples run as doc tests, beside this package's `sample.png`.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/rust.md")]
struct Manual;
