//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::parser::ValueSource;
use clap::{ArgMatches, Args, FromArgMatches, Parser, Subcommand, ValueHint, value_parser};

use super::inputs::Input;
use super::selection::{PageRanges, Shard};
use crate::{
    CharacterMethod, Document, Format, GraphicsMethod, Layout, Level, LineMethod, Options, Preset,
    Recognizer, WordMethod,
};

const EXAMPLES: &str = "\
Examples:
  tajzia segment page.png                              JSON on standard output
  tajzia segment scans/ -o out -f json,overlay         a folder, with pictures to check
  tajzia segment book.pdf --pages 3-7 -o out -f page,image
  tajzia segment lines/ --layout line -o out -f crops  letters for training
  tajzia segment advert.jpg --layout graphics -o out -f clean
  tajzia segment library/ -o out --resume --shard 2/8  one machine's share

Exit status: 0 all done, 1 some input failed and the rest is done, 2 wrong usage.";

const NO_TEXT: &str = "these methods read no text: use the default ones, or --recognizer graph";

const PICTURE_FORMATS: [Format; 4] =
    [Format::Labels, Format::Overlay, Format::Clean, Format::Image];
const UNCUT_FORMATS: [Format; 2] = [Format::Clean, Format::Image];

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
#[command(name = "tajzia", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Segment images, PDFs and folders of them
    #[command(after_help = EXAMPLES)]
    Segment(Box<Segment>),
    /// Print the JSON Schema of a result
    Schema,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
pub struct Segment {
    // It stands first, because clap takes each value out of the matches as it reads it.
    #[command(flatten)]
    typed: Typed,

    /// PNG, JPEG, TIFF, BMP, WebP or PDF files, folders of them, or - for standard input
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
    /// Repeat the inputs' subfolders in the results folder
    #[arg(long, requires = "out")]
    pub tree: bool,
    /// Replace results of other inputs of the same name, and transcriptions beside an input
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
    /// How text is found under `--layout graphics`
    #[arg(long, value_name = "METHOD", value_parser = one_of!(GraphicsMethod))]
    graphics: Option<GraphicsMethod>,
    /// Weights for the learned methods, in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,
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

impl Segment {
    /// Finds flags that cannot work together.
    pub fn check(&self) -> Result<(), String> {
        let Output { out, formats, .. } = &self.output;
        let options = self.methods.options();
        if self.methods.recognizer.is_some() {
            options.check_recognizer()?;
        }
        if !options.reads_text() && formats.contains(&Format::Text) {
            return Err(format!("--format text needs text, and {NO_TEXT}"));
        }
        let is_one_file = matches!(&self.inputs[..], [input] if !input.is_dir());
        match formats[..] {
            _ if out.is_some() => Ok(()),
            _ if !is_one_file => Err("a folder or several inputs need -o DIR".into()),
            [Format::Crops] => Err("--format crops needs -o DIR".into()),
            [_] => Ok(()),
            _ => Err("several formats need -o DIR".into()),
        }
    }

    /// What the user may not expect of these flags, on these `inputs`.
    pub fn warnings(&self, inputs: &[Input]) -> Vec<String> {
        let idle = |name: &String| {
            Some(format!("warning: --{name} has no effect {}", self.why_idle(name, inputs)?))
        };
        let is_bare =
            self.output.formats.contains(&Format::Hocr) && !self.methods.options().reads_text();
        let bare = is_bare.then(|| format!("warning: hOCR will hold boxes alone, as {NO_TEXT}"));
        self.typed.0.iter().filter_map(idle).chain(bare).collect()
    }

    fn why_idle(&self, name: &str, inputs: &[Input]) -> Option<&'static str> {
        let Output { formats, debug, .. } = &self.output;
        let writes_only =
            |some: &[Format]| debug.is_none() && formats.iter().all(|format| some.contains(format));
        match name {
            "crops" if !formats.contains(&Format::Crops) => Some("without --format crops"),
            "dpi" if !inputs.iter().any(Input::may_be_pdf) => Some("without a PDF"),
            "tree" if !self.inputs.iter().any(|input| input.is_dir()) => Some("without a folder"),
            "characters" if writes_only(&UNCUT_FORMATS) => Some("on formats without characters"),
            "recognizer" if writes_only(&PICTURE_FORMATS) => Some("on formats without text"),
            _ => self.methods.options().why_idle(name),
        }
    }
}

/// The names of the arguments that the user typed, whether or not they have a default.
#[derive(Debug)]
struct Typed(Vec<String>);

impl FromArgMatches for Typed {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let is_typed = |name: &String| matches.value_source(name) == Some(ValueSource::CommandLine);
        Ok(Self(matches.ids().map(ToString::to_string).filter(is_typed).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|typed| *self = typed)
    }
}

impl Args for Typed {
    fn augment_args(command: clap::Command) -> clap::Command {
        command
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        command
    }
}
