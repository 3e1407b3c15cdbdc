//! Streams training lines to standard output, without end.
//!
//! Strips are made by the same code that inference uses, so the network is trained on exactly
//! what it will see. The stream opens with a line of JSON that gives sizes, signs and text; then
//! each sample is a line of JSON and its bytes (see `Sample::write`).

mod chance;
mod clutter;
mod fonts;
mod labels;
mod pen;
mod real;
mod rendered;
mod sample;
mod setting;
mod shapes;
mod signs;
mod text;
mod transcription;
mod wear;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use fastrand::Rng;
use tajzia_formats::text::read_prose;
use tajzia_model::training::{BANDS, ROWS};

use crate::chance::Chance;
use crate::real::RealLine;
use crate::sample::FINENESS;
use crate::text::Prose;
use crate::transcription::Fidelity;

/// The share of made-up lines that hold shapes and no text.
const SHAPES_SHARE: f32 = 0.02;
/// This many made-up lines are searched for the signs that typesetting will show.
const SURVEYED_LINES: usize = 30_000;

#[derive(Parser)]
struct Arguments {
    /// The table of fonts: weight, uses, file name.
    #[arg(long)]
    font_table: PathBuf,
    /// A folder to search for the table's fonts.
    #[arg(long)]
    fonts: Vec<PathBuf>,
    /// Make do with the fonts that are found.
    #[arg(long)]
    any_fonts: bool,
    /// A file of prose to typeset, beside the lines' text.
    #[arg(long)]
    text: Vec<PathBuf>,
    /// A folder of line images, each with its .gt.txt.
    #[arg(long)]
    lines: Vec<PathBuf>,
    /// The same, with text from an edition, whose hamzas, last dots and punctuation may differ.
    #[arg(long)]
    loose_lines: Vec<PathBuf>,
    /// The share of typeset lines that imitate handwriting.
    #[arg(long, default_value_t = 0.12)]
    hand_share: f32,
    /// Leave out fonts and lines whose file name contains this.
    #[arg(long)]
    hold_out: Vec<String>,
    /// The share of samples that are real lines.
    #[arg(long, default_value_t = 0.3)]
    real_share: f32,
    /// Sample N is a function of this plus N.
    #[arg(long, default_value_t = 0)]
    seed: u64,
}

/// Runs the sampler with a program's `arguments`, until its reader goes away.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> Result<()> {
    let arguments = Arguments::parse_from(arguments);
    let is_wanted = |name: &str| !arguments.hold_out.iter().any(|held| name.contains(held));
    let fonts = fonts::FontPool::load(&arguments.font_table, &arguments.fonts, &is_wanted)?;
    ensure!(
        arguments.any_fonts || fonts.missing.is_empty(),
        "fonts not found (docs/model.md lists their packages): {}",
        fonts.missing.join(", ")
    );
    let books = load_books(&arguments, &is_wanted)?;
    let transcribed = |book: &Vec<RealLine>| {
        book.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join("\n")
    };
    let transcriptions: Vec<String> = books.iter().map(transcribed).collect();
    let read = |path: &PathBuf| read_prose(path).with_context(|| path.display().to_string());
    let texts: Vec<String> = arguments.text.iter().map(read).collect::<Result<_>>()?;
    // A scribe's dotless letters would teach the network to accept print whose dots have worn off.
    let is_print = |text: &&String| texts.is_empty() || !text.contains('ٮ');
    let printed = transcriptions.iter().filter(is_print);
    let sources: Vec<String> = texts.iter().chain(printed).cloned().collect();
    let prose = Prose::new(&sources)?;

    let mut out = BufWriter::new(io::stdout().lock());
    let rng = &mut Rng::with_seed(0);
    let typeset: Vec<String> = (0..SURVEYED_LINES).map(|_| prose.line(rng).text).collect();
    let [signs, marks, alef_marks] = survey(typeset.iter().chain(&transcriptions));
    let header = serde_json::json!({
        "rows": ROWS, "bands": BANDS, "fineness": FINENESS,
        "signs": signs, "marks": marks, "alef_marks": alef_marks, "prose": sources,
    });
    writeln!(out, "{header}")?;
    for seed in arguments.seed.. {
        let rng = &mut Rng::with_seed(seed).fork();
        let sample = if !books.is_empty() && rng.chance(arguments.real_share) {
            // The square root keeps a small book from being drowned out, or learnt by heart.
            let book = rng.pick_weighted(&books, |book| (book.len() as f32).sqrt());
            rng.pick(book).sample(rng)?
        } else if rng.chance(SHAPES_SHARE) {
            shapes::sample(rng)
        } else {
            rendered::sample(&fonts, &prose, arguments.hand_share, rng)
        };
        match sample.map_or(Ok(()), |sample| sample.write(&mut out)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            written => written?,
        }
    }
    Ok(())
}

/// The lines of each folder that was named, but for those that are held out whole.
fn load_books(
    arguments: &Arguments,
    is_wanted: &dyn Fn(&str) -> bool,
) -> Result<Vec<Vec<RealLine>>> {
    let exact = arguments.lines.iter().map(|folder| (folder, Fidelity::Exact));
    let loose = arguments.loose_lines.iter().map(|folder| (folder, Fidelity::Loose));
    let mut books = Vec::new();
    for (folder, fidelity) in exact.chain(loose) {
        if is_wanted(&folder.to_string_lossy()) {
            let lines = real::load(folder, fidelity, is_wanted)?;
            ensure!(!lines.is_empty(), "{}: no line has a .gt.txt", folder.display());
            books.push(lines);
        }
    }
    Ok(books)
}

/// How often `texts` have each shape, each mark, and each mark on the alef of a lam-alef.
fn survey<'a>(texts: impl Iterator<Item = &'a String>) -> [BTreeMap<String, usize>; 3] {
    let mut counts: [BTreeMap<String, usize>; 3] = Default::default();
    for signs in texts.map(|text| signs::split(text)) {
        for (index, sign) in signs.iter().enumerate() {
            *counts[0].entry(signs::shape_of(&signs, index)).or_default() += 1;
            for (counts, marks) in counts[1..].iter_mut().zip(&sign.marks) {
                marks.chars().for_each(|mark| *counts.entry(mark.into()).or_default() += 1);
            }
        }
    }
    counts
}
