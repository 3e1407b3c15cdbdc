//! Streams training lines to standard output, without end.
//!
//! Strips are made by the same code that inference uses, so the network is trained on exactly
//! what it will see. The stream opens with a line of JSON that gives sizes and all the text; then
//! each sample is a line of JSON and its bytes (see [`sample::Sample::write`]).

mod chance;
mod fonts;
mod labels;
mod real;
mod rendered;
mod sample;
mod shapes;
mod text;
mod wear;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use fastrand::Rng;
use tajzia_formats::text::read_prose;
use tajzia_model::training::{BANDS, CLASSES, ROWS, VOWELS};

use crate::chance::Chance;
use crate::text::Prose;

/// The share of made-up lines that hold shapes and no text.
const SHAPES_SHARE: f32 = 0.03;

#[derive(Parser)]
struct Arguments {
    /// The table of fonts: weight, whether vowel marks sit well, file name.
    #[arg(long)]
    font_table: PathBuf,
    /// A folder to search for the table's fonts.
    #[arg(long)]
    fonts: Vec<PathBuf>,
    /// Make do with the fonts that are found.
    #[arg(long)]
    any_fonts: bool,
    /// A file of Arabic prose to typeset. Without one, the lines' text is typeset.
    #[arg(long)]
    text: Vec<PathBuf>,
    /// A folder of line images, each with its .gt.txt.
    #[arg(long)]
    lines: Vec<PathBuf>,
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

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let is_wanted = |name: &str| !arguments.hold_out.iter().any(|held| name.contains(held));
    let fonts = fonts::FontPool::load(&arguments.font_table, &arguments.fonts, &is_wanted)?;
    ensure!(
        arguments.any_fonts || fonts.missing.is_empty(),
        "fonts not found (docs/model.md lists their packages): {}",
        fonts.missing.join(", ")
    );
    let real_lines = real::load(&arguments.lines, &is_wanted)?;
    ensure!(arguments.lines.is_empty() || !real_lines.is_empty(), "no line has a .gt.txt");
    let transcriptions: Vec<&str> = real_lines.iter().map(|line| line.text.as_str()).collect();
    let read = |path: &PathBuf| read_prose(path).with_context(|| path.display().to_string());
    let texts: Vec<String> = arguments.text.iter().map(read).collect::<Result<_>>()?;
    let prose = if texts.is_empty() {
        Prose::new(&[transcriptions.join(" ")])
    } else {
        Prose::new(&texts)
    }?;

    let mut out = BufWriter::new(io::stdout().lock());
    let spelling: Vec<&str> =
        texts.iter().flat_map(|text| text.lines()).chain(transcriptions).collect();
    let sizes = serde_json::json!({
        "rows": ROWS, "bands": BANDS, "classes": CLASSES.as_slice(), "vowels": VOWELS.len(),
        "spelling": spelling,
    });
    writeln!(out, "{sizes}")?;
    for seed in arguments.seed.. {
        let rng = &mut Rng::with_seed(seed).fork();
        let sample = if !real_lines.is_empty() && rng.chance(arguments.real_share) {
            rng.pick(&real_lines).sample(rng)
        } else if rng.chance(SHAPES_SHARE) {
            shapes::sample(rng)
        } else {
            rendered::sample(&fonts, &prose, rng)
        };
        match sample.map_or(Ok(()), |sample| sample.write(&mut out)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            written => written?,
        }
    }
    Ok(())
}
