//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use tajzia::{
    CharacterMethod, Format, GraphicsMethod, Layout, LineMethod, Options, Preset, Recognizer,
    WordMethod,
};

/// A parser that takes its names and their help from a `choices!` enum.
macro_rules! one_of {
    ($choices:ty) => {{
        let value = |choice: &$choices| PossibleValue::new(choice.name()).help(choice.summary());
        PossibleValuesParser::new(<$choices>::ALL.iter().map(value))
            .try_map(|name| name.parse::<$choices>())
    }};
}

/// Cuts images of Arabic text into lines, words, sub-words, characters, dots and vowel marks.
#[derive(Debug, Parser)]
#[command(name = "tajzia", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Segment images, PDFs and folders of them
    Segment(Segment),
}

#[derive(Debug, Args)]
pub struct Segment {
    /// Files or folders
    #[arg(required = true, value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// The folder for results; without it, one input's result goes to standard output
    #[arg(short, long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// What to write, separated by commas
    #[arg(short, long, value_delimiter = ',', default_value = "json", value_parser = one_of!(Format))]
    pub format: Vec<Format>,
    /// Write a picture after each step into this folder
    #[arg(long, value_name = "DIR")]
    pub debug: Option<PathBuf>,
    /// How many threads to use [default: one a core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    pub methods: Methods,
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
    /// How text is found under `--layout graphics`
    #[arg(long, value_name = "METHOD", value_parser = one_of!(GraphicsMethod))]
    graphics: Option<GraphicsMethod>,
}

impl Methods {
    pub fn options(&self) -> Options {
        let mut options = Options::from(self.preset);
        options.layout = self.layout;
        options.lines = self.lines.unwrap_or(options.lines);
        options.words = self.words.unwrap_or(options.words);
        options.characters = self.characters.unwrap_or(options.characters);
        options.recognizer = self.recognizer.unwrap_or(options.recognizer);
        options.graphics = self.graphics.unwrap_or(options.graphics);
        options
    }
}
