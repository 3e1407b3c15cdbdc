//! The command line.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use tajzia::cli::PageRanges;
use tajzia::{CharacterMethod, GraphicsMethod, Layout, LineMethod, Preset, Recognizer, WordMethod};
use tajzia_datasets::Condition;
use tajzia_formats::Document;

use crate::cell::Wanted;
use crate::fonts::OwnFont;
use crate::given::Given;
use crate::variant::Variant;

const EXAMPLES: &str = "\
Examples:
  tajzia-eval tables                               the thesis's tables: its method and the default
  tajzia-eval run --preset thesis --only size=12   one variant, on part of the local set
  tajzia-eval run --dataset OCR_GS_Data/ara        real print with transcriptions
  tajzia-eval compare --variant default --variant words=gaps
  tajzia-eval truth report.pdf --out pages         truth in a real document's own fonts
  tajzia-eval check                                exit 1 on a regression

Exit status: 0 all is well, 1 a file could not be scored or a check failed, 2 wrong usage.
`eval` is the same program. That name is also a shell builtin, so call it by its path.";

/// Measures Arabic text segmentation against ground truth. Without a command, it does `run`.
#[derive(Parser)]
#[command(version, args_conflicts_with_subcommands = true, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Subcommand)]
pub enum Command {
    /// Scores one variant and prints its tables.
    Run(Run),
    /// Prints a paper's tables with published figures, its method and the default side by side.
    Tables(Tables),
    /// Compares variants by font, style and level, with intervals. By default, every method.
    Compare(Several),
    /// Compares every variant with a baseline, and exits 1 on a regression.
    Check(Check),
    /// Writes a dataset as images with truth in the pixel-exact format.
    Render(Render),
    /// Makes pixel-exact truth from born-digital PDFs.
    Truth(PdfTruth),
    /// Shows what is read from one truth file.
    Inspect(Inspect),
}

fn names(choices: &[impl Display]) -> PossibleValuesParser {
    PossibleValuesParser::new(choices.iter().map(ToString::to_string))
}

#[derive(Args)]
#[command(next_help_heading = "Data")]
pub struct Data {
    /// `local`, `adverts`, or a folder of images with truth
    #[arg(long, value_name = "local|adverts|DIR", default_value = "local")]
    pub dataset: PathBuf,
    /// What results and baselines call the dataset [default: its folder's name]
    #[arg(long)]
    pub name: Option<String>,
    /// Only these pages: font=Arial, style=bold, size=12 or vowelled=false, separated by commas
    #[arg(long, value_name = "KEY=VALUE", value_delimiter = ',')]
    pub only: Vec<Wanted>,
    /// Your own font, in the local set's row NAME or in a new row
    #[arg(long, value_name = "[NAME:STYLE=]FILE")]
    pub font: Vec<OwnFont>,
    /// Draws the local set in those of the thesis's own fonts that are installed here
    #[arg(long)]
    pub installed_fonts: bool,
    /// Makes the local set harder; several combine
    #[arg(long, value_delimiter = ',', value_parser = names(Condition::ALL).try_map(|name| name.parse::<Condition>()))]
    pub condition: Vec<Condition>,
    /// Makes the local set 14 times as large, to reach the thesis's number of lines
    #[arg(long)]
    pub full: bool,
    /// Your own text for the local set, in place of the built-in prose
    #[arg(long, value_name = "FILE")]
    pub text: Option<PathBuf>,
    /// Gives every size of the local set the same words
    #[arg(long)]
    pub same_text: bool,
    /// Uses only the text of pixel-exact truth, as if it were a transcription
    #[arg(long)]
    pub text_only: bool,
    /// A file that names the XML elements to read
    #[arg(long, value_name = "FILE")]
    pub mapping: Option<PathBuf>,
    /// Pages at a time [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

/// What every scoring command takes.
#[derive(Args)]
pub struct Scoring {
    /// Where the tables, results.csv and report.html go
    #[arg(long, short, value_name = "DIR", default_value = "out/eval")]
    pub out: PathBuf,
    /// What the images hold [default: what the truth implies]
    #[arg(long, value_parser = names(Layout::ALL))]
    pub layout: Option<String>,
    /// Takes the stages up to this one from the truth, or aligns the true text
    #[arg(long, value_name = "STAGE", value_parser = names(Given::ALL))]
    pub given: Option<String>,
    /// Weights for the line network, in place of the built-in ones
    #[arg(long, value_name = "FILE")]
    pub model: Option<String>,
    #[command(flatten)]
    pub data: Data,
}

#[derive(Args)]
pub struct Run {
    /// A method for every stage
    #[arg(long, value_parser = names(Preset::ALL), default_value_t = Preset::default().to_string())]
    pub preset: String,
    /// How lines are found
    #[arg(long, value_name = "METHOD", value_parser = names(LineMethod::ALL))]
    pub lines: Option<String>,
    /// How words and sub-words are found
    #[arg(long, value_name = "METHOD", value_parser = names(WordMethod::ALL))]
    pub words: Option<String>,
    /// How sub-words are cut
    #[arg(long, value_name = "METHOD", value_parser = names(CharacterMethod::ALL))]
    pub characters: Option<String>,
    /// Where characters get their text
    #[arg(long, value_name = "METHOD", value_parser = names(Recognizer::ALL))]
    pub recognizer: Option<String>,
    /// How text is found in graphics
    #[arg(long, value_name = "METHOD", value_parser = names(GraphicsMethod::ALL))]
    pub graphics: Option<String>,
    /// Scores the result files in this folder, made by any program
    #[arg(long, value_name = "DIR")]
    #[arg(conflicts_with_all = ["preset", "lines", "words", "characters", "recognizer", "graphics", "given", "model"])]
    pub results: Option<String>,
    #[command(flatten)]
    pub scoring: Scoring,
}

#[derive(Args)]
pub struct Several {
    /// A preset, methods, or both: `thesis`, `characters=graph,words=gaps`, `results=DIR`. Repeat it
    /// for each variant
    #[arg(long, value_name = "SPEC")]
    pub variant: Vec<Variant>,
    #[command(flatten)]
    pub scoring: Scoring,
}

#[derive(Args)]
pub struct Tables {
    /// Whose method and measures
    #[arg(long, value_enum, default_value_t)]
    pub paper: Paper,
    #[command(flatten)]
    pub several: Several,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Paper {
    /// The thesis: lines, words and characters
    #[default]
    Ayyash,
    /// Cut points, by the skeleton method
    AbuAin,
    /// Letters read, by the graph method
    Elgammal,
    /// Regions and pixels of text in graphics, by the edges method
    ElSaedi,
}

#[derive(Args)]
pub struct Check {
    /// What to compare with [default: datasets/baseline.csv in a checkout, or a built-in copy]
    #[arg(long, value_name = "FILE")]
    pub baseline: Option<PathBuf>,
    /// Rewrites the baseline's rows for what is measured. Refused when CI is set
    #[arg(long)]
    pub update: bool,
    /// The largest drop of a cell's rate or F that passes, in points
    #[arg(long, value_name = "POINTS", default_value = "0.3", value_parser = points)]
    pub tolerance: f64,
    #[command(flatten)]
    pub several: Several,
}

fn points(text: &str) -> Result<f64, &'static str> {
    let points = text.parse().ok().filter(|points| (0.0..=100.0).contains(points));
    points.ok_or("expected a number from 0 to 100")
}

#[derive(Args)]
pub struct Render {
    /// Where the files go
    #[arg(long, short, value_name = "DIR")]
    pub out: PathBuf,
    #[command(flatten)]
    pub data: Data,
}

#[derive(Args)]
pub struct PdfTruth {
    /// PDFs whose Arabic is drawn with embedded fonts
    #[arg(required = true, value_name = "PDF")]
    pub files: Vec<PathBuf>,
    /// Only these pages, as in 3-7 or 1,4,10-
    #[arg(long, value_name = "RANGES")]
    pub pages: Option<PageRanges>,
    /// The resolution to draw at
    #[arg(long, value_name = "N", default_value_t = Document::DEFAULT_DPI, value_parser = clap::value_parser!(u32).range(1..))]
    pub dpi: u32,
    /// Where the images and their truth go
    #[arg(long, short, value_name = "DIR")]
    pub out: PathBuf,
}

#[derive(Args)]
pub struct Inspect {
    /// A truth file
    pub file: PathBuf,
    /// A file that names the XML elements to read
    #[arg(long, value_name = "FILE")]
    pub mapping: Option<PathBuf>,
}
