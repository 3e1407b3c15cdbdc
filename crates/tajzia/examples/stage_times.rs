//! Prints the time that each stage takes on one core, in milliseconds a page.
//!
//! Usage: `cargo run --release --example stage_times -- PRESET IMAGE...`

use std::error::Error;
use std::io;
use std::time::{Duration, Instant};

use tajzia::{Export, Format, Preset, Segmenter, Trace};

const STAGES: [&str; 8] =
    ["decode", "preprocess", "lines", "words", "characters", "recognize", "restore", "json"];
/// The quickest of this many runs counts, which leaves out warming up and other load.
const RUNS: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (preset, paths) = arguments.split_first().ok_or("usage: stage_times PRESET IMAGE...")?;
    let segmenter = Segmenter::new(preset.parse::<Preset>()?);
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;

    let mut totals = [Duration::ZERO; STAGES.len()];
    for path in paths {
        let runs =
            (0..RUNS).map(|_| time_stages(&segmenter, path)).collect::<Result<Vec<_>, _>>()?;
        for (stage, total) in totals.iter_mut().enumerate() {
            *total += runs.iter().map(|run| run[stage]).min().unwrap_or_default();
        }
    }
    for (stage, total) in STAGES.iter().zip(totals) {
        println!("{stage} {:.1}", 1000.0 * total.as_secs_f64() / paths.len().max(1) as f64);
    }
    Ok(())
}

fn time_stages(segmenter: &Segmenter, path: &str) -> Result<[Duration; 8], Box<dyn Error>> {
    let start = Instant::now();
    let image = tajzia::read_image(path)?;
    let decode = start.elapsed();

    let trace = Trace::off();
    let mut draft = segmenter.find_lines(&image, &trace)?;
    draft.split_words();
    draft.cut_characters();
    draft.recognize();
    let stages = draft.timings();

    let start = Instant::now();
    let page = draft.finish();
    let restore = start.elapsed();
    Export::new(&page, &image, path, 1).write(Format::Json, io::BufWriter::new(io::sink()))?;
    let json = start.elapsed() - restore;
    let tajzia::Timings { preprocess, lines, words, characters, recognize, .. } = stages;
    Ok([decode, preprocess, lines, words, characters, recognize, restore, json])
}
