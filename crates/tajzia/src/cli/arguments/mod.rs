//! The flags that every command with input files takes.

mod checks;
mod selection;
mod typed;

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint, value_parser};
pub use selection::{PageRanges, Shard};
use typed::Typed;

use crate::{
    CharacterMethod, Document, ExistingText, Format, GraphicsMethod, Language, Layout, Level,
    LineMethod, Options, Preset, Recognizer, WordMethod,
};

/// A parser that takes its names and their help from a `choices!` enum.
macro_rules! one_of {
    ($choices:ty) => {{
        let value = |choice: &$choices| PossibleValue::new(choice.name()).help(choice.summary());
        PossibleValuesParser::new(<$choices>::ALL.iter().map(value))
            .try_map(|name| name.parse::<$choices>())
    }};
}

#[derive(Debug, Args)]
pub struct Arguments {
    // It stands first, because clap takes each value out of the matches as it reads it.
    #[command(flatten)]
    typed: Typed,

    /// Images, PDF or DjVu files, folders of them, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The pages to take from each file, such as 3-7 or 1,4,10-
    #[arg(long, value_name = "RANGES")]
    pub pages: Option<PageRanges>,
    /// The resolution for PDF pages that are not scans, from 30 to 2400
    #[arg(long, default_value_t = Document::DEFAULT_DPI)]
    #[arg(value_parser = value_parser!(u32).range(30..=2400))]
    pub dpi: u32,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    pub methods: Methods,
    #[command(flatten)]
    pub batch: Batch,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// The folder for results; without it, one file's result goes to standard output
    #[arg(short, long, visible_alias = "output", value_name = "DIR")]
    #[arg(value_hint = ValueHint::DirPath)]
    pub out: Option<PathBuf>,
    /// What to write, separated by commas
    #[arg(short, long = "format", value_name = "FORMAT", value_delimiter = ',')]
    #[arg(default_value = "json", value_parser = one_of!(Format))]
    pub formats: Vec<Format>,
    /// The levels that `--format crops` cuts out
    #[arg(long, value_name = "LEVEL", value_delimiter = ',')]
    #[arg(default_value = "line,word,character", value_parser = one_of!(Level))]
    pub crops: Vec<Level>,
    /// What `--format pdf` does with a PDF page that has text already
    #[arg(long, id = "existing-text", value_name = "CHOICE")]
    #[arg(default_value_t, value_parser = one_of!(ExistingText))]
    pub existing_text: ExistingText,
    /// Repeat the inputs' subfolders in the results folder
    #[arg(long, requires = "out")]
    pub tree: bool,
    /// Replace results that were corrected, or are of other inputs of the same name
    #[arg(long, requires = "out")]
    pub overwrite: bool,
    /// Write a picture after each step into this folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub debug: Option<PathBuf>,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Batches")]
pub struct Batch {
    /// How many threads to use [default: one a core]
    #[arg(short, long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
    /// The most memory to use, such as 500M or 4G [default: what the system allows]
    #[arg(long, value_name = "SIZE", value_parser = selection::bytes)]
    pub memory: Option<u64>,
    /// Skip pages whose results are there and up to date
    #[arg(long, requires = "out")]
    pub resume: bool,
    /// Do only the Kth of N shares of the pages, counted from 1
    #[arg(long, value_name = "K/N", requires = "out")]
    pub shard: Option<Shard>,
    /// Print errors only
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Methods")]
pub struct Methods {
    /// What the images hold
    #[arg(long, default_value_t, value_parser = one_of!(Layout))]
    layout: Layout,
    /// A method for every stage; a stage's own flag overrides it
    #[arg(long, default_value_t, value_parser = one_of!(Preset))]
    preset: Preset,
    /// How lines are found
    #[arg(long, value_name = "METHOD", value_parser = one_of!(LineMethod))]
    lines: Option<LineMethod>,
    /// How words and sub-words are found
    #[arg(long, value_name = "METHOD", value_parser = one_of!(WordMethod))]
    words: Option<WordMethod>,
    /// How sub-words are cut into characters
    #[arg(long, value_name = "METHOD", value_parser = one_of!(CharacterMethod))]
    characters: Option<CharacterMethod>,
    /// Where characters get their text
    #[arg(long, value_name = "METHOD", value_parser = one_of!(Recognizer))]
    recognizer: Option<Recognizer>,
    /// The language to spell the text in
    #[arg(long, value_parser = PossibleValuesParser::new(languages()))]
    language: Option<String>,
    /// How text is found under `--layout graphics`
    #[arg(long, value_name = "METHOD", value_parser = one_of!(GraphicsMethod))]
    graphics: Option<GraphicsMethod>,
    /// Other weights for the learned methods: a file, or `handwriting`
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,
}

fn languages() -> impl Iterator<Item = PossibleValue> {
    let value = |language: &Language| PossibleValue::new(language.name()).help(language.summary());
    let auto = PossibleValue::new("auto").help("Each page's own words decide. The default.");
    [auto].into_iter().chain(Language::ALL.iter().map(value))
}

impl Methods {
    pub fn options(&self) -> Options {
        let mut options = Options::from(self.preset);
        options.layout = self.layout;
        options.lines = self.lines.unwrap_or(options.lines);
        options.words = self.words.unwrap_or(options.words);
        options.characters = self.characters.unwrap_or(options.characters);
        options.recognizer = self.recognizer.unwrap_or(options.recognizer);
        options.language = self.language.as_deref().and_then(|name| name.parse().ok());
        options.graphics = self.graphics.unwrap_or(options.graphics);
        options
    }
}
