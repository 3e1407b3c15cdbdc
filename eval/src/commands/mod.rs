//! The commands. Each gives whether all went well.

mod check;
mod inspect;
mod render;
mod tables;
mod truth;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::error::ErrorKind;
use tajzia_core::script::{TATWEEL, is_letter};
use tajzia_datasets::LocalSet;
use tajzia_formats::text::normalise;

use crate::arguments::{Command, Data, Run, Scoring, Several};
use crate::cell::Subset;
use crate::dataset::{Dataset, Source};
use crate::measure::Measurement;
use crate::output::make_folder;
use crate::report::{self, Report};
use crate::truth::Mapping;
use crate::variant::Variant;
use crate::{fonts, input};

/// What `--dataset` calls the made-up adverts, unless a folder has that name.
const ADVERTS: &str = "adverts";

pub fn execute(command: Command) -> Result<bool> {
    let (measurement, is_comparison) = match command {
        Command::Run(run) => (score_one(&run)?, false),
        Command::Tables(tables) => (tables::score(tables)?, false),
        Command::Compare(several) => (score_several(&several)?, true),
        Command::Check(arguments) => return check::check(&arguments),
        Command::Render(arguments) => return render::render(&arguments),
        Command::Truth(arguments) => return truth::truth(&arguments),
        Command::Inspect(arguments) => return inspect::inspect(&arguments).map(|()| true),
    };
    match is_comparison {
        true => Report::comparison(&measurement, true).print()?,
        false => Report::accuracy(&measurement).print()?,
    }
    Ok(measurement.census.is_clean())
}

/// An error that ends the program with status 2.
fn usage(message: &str) -> anyhow::Error {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")).into()
}

fn score_one(run: &Run) -> Result<Measurement> {
    let mut variant: Variant = run.preset.parse()?;
    variant.set_flags([
        ("lines", &run.lines),
        ("words", &run.words),
        ("characters", &run.characters),
        ("recognizer", &run.recognizer),
        ("graphics", &run.graphics),
        ("results", &run.results),
    ])?;
    score(&open(&run.scoring.data)?, vec![variant], &run.scoring)
}

pub fn score_several(Several { variant, scoring }: &Several) -> Result<Measurement> {
    let dataset = open(&scoring.data)?;
    let is_graphics = scoring.layout.as_deref().map_or(dataset.is_graphics(), |l| l == "graphics");
    let variants = if variant.is_empty() { Variant::all(is_graphics)? } else { variant.clone() };
    score(&dataset, variants, scoring)
}

/// Measures `variants` under the flags that apply to all of them, and writes the files.
fn score(dataset: &Dataset, variants: Vec<Variant>, scoring: &Scoring) -> Result<Measurement> {
    let variants = prepare(dataset, variants, scoring)?;
    let measurement = Measurement::take(dataset, &variants, jobs(&scoring.data))?;
    report::save(&measurement, &scoring.out)?;
    Ok(measurement)
}

/// `variants` with those flags. It fails, before any work is done, on what would fail later.
fn prepare(
    dataset: &Dataset,
    mut variants: Vec<Variant>,
    scoring: &Scoring,
) -> Result<Vec<Variant>> {
    let Scoring { out, layout, given, model, .. } = scoring;
    for variant in &mut variants {
        variant.set_flags([("layout", layout), ("given", given), ("model", model)])?;
        variant.check().map_err(usage)?;
        if variant.starts_from_truth() && !dataset.is_pixel_exact() {
            return Err(usage("--given needs pixel-exact truth, and the dataset has another kind"));
        }
    }
    for warning in Variant::warnings(&variants, &dataset.layouts()) {
        eprintln!("{warning}");
    }
    make_folder(out)?;
    Ok(variants)
}

fn open(data: &Data) -> Result<Dataset> {
    let shapes_local_set = !(data.font.is_empty() && data.condition.is_empty())
        || (data.full || data.installed_fonts || data.same_text || data.text.is_some());
    let (name, source) = if data.dataset.as_os_str() == "local" {
        if data.mapping.is_some() {
            eprintln!("warning: --mapping has no effect on the local set");
        }
        let mut set = LocalSet::new(fonts::choose(&data.font, data.installed_fonts)?);
        (set.conditions, set.full) = (data.condition.clone(), data.full);
        set.same_text = data.same_text;
        let read = |file: &PathBuf| own_text(file).with_context(|| file.display().to_string());
        set.text = data.text.as_ref().map(read).transpose()?;
        (set.name(), Source::Local(set))
    } else if !shapes_local_set && data.dataset.as_os_str() == ADVERTS && !data.dataset.is_dir() {
        (ADVERTS.into(), Source::Adverts(fonts::choose(&[], false)?))
    } else if !shapes_local_set {
        let mapping = Mapping::open(data.mapping.as_deref())?;
        let name =
            folder_name(&data.dataset).with_context(|| data.dataset.display().to_string())?;
        (name, Source::Folder(data.dataset.clone(), mapping.into()))
    } else {
        return Err(usage(
            "--font, --installed-fonts, --condition, --full, --text and --same-text apply to the local set only",
        ));
    };
    Ok(Dataset {
        name: data.name.clone().unwrap_or(if data.text_only { name + "-text-only" } else { name }),
        source,
        is_text_only: data.text_only,
        subset: Subset(data.only.clone()),
    })
}

fn own_text(file: &Path) -> Result<String> {
    let text = normalise(&input::read(file)?.text).replace(TATWEEL, "");
    ensure!(text.contains(is_letter), "it holds no Arabic text");
    Ok(text)
}

fn folder_name(folder: &Path) -> Result<String> {
    let full = folder.canonicalize()?;
    ensure!(full.is_dir(), "not a folder");
    Ok(folder.file_name().or(full.file_name()).unwrap_or_default().to_string_lossy().into())
}

fn jobs(data: &Data) -> NonZeroUsize {
    data.jobs.or(std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN)
}
