//! The `eval` program, run as users run it, on DejaVu Sans alone.

mod check;
mod folders;
mod local_set;
mod pdf;
mod release;
mod results;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tajzia_typeset::{Block, Font, Specimen, Style};
use tempfile::TempDir;

/// Two small pages of the local set: one plain and one vowelled.
const SMALL: &str = "--only style=regular,size=10";

/// An empty folder to work in.
struct Desk(TempDir);

#[derive(Debug)]
struct Output {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(with_folder(&self.path(name)), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Saves a picture of `text` as a PNG, whatever `name` ends in.
    fn picture(&self, name: &str, text: &str) -> Specimen {
        let specimen = Block::new(900).typeset(text, &Style::new(Font::dejavu(), 50.0));
        let path = self.path(name);
        specimen.image().save_with_format(with_folder(&path), image::ImageFormat::Png).unwrap();
        specimen
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_eval"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env("TAJZIA_FONTS", self.0.path()).env_remove("CI");
        command
    }

    fn run(&self, arguments: &str, status: i32) -> Output {
        finish(&mut self.command(arguments), status)
    }

    /// The rows of the last `results.csv`, by column.
    fn results(&self) -> Vec<BTreeMap<String, String>> {
        let mut reader = csv::Reader::from_path(self.path("out/eval/results.csv")).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }

    /// The true, correct and found segments at `level` in the last `results.csv`.
    fn totals(&self, level: &str) -> [u32; 3] {
        let rows = self.results();
        let rows = rows.iter().filter(|row| row["level"] == level);
        let sum = |column: &str| rows.clone().map(|row| row[column].parse::<u32>().unwrap()).sum();
        ["true", "correct", "found"].map(sum)
    }
}

fn with_folder(path: &Path) -> &Path {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    path
}

fn finish(command: &mut Command, status: i32) -> Output {
    let output = command.output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    let output = Output { status: output.status.code().unwrap(), stdout, stderr };
    assert_eq!(output.status, status, "{}{}", output.stdout, output.stderr);
    output
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for part in parts {
        assert!(spaced.contains(part), "`{part}` is not in:\n{text}");
    }
}
