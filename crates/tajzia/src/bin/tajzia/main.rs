//! The `tajzia` program.

mod arguments;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use arguments::{Arguments, Command, Segment};
use clap::Parser;
use rayon::prelude::*;
use tajzia::{Document, Export, Segmenter, Trace};
use walkdir::WalkDir;

fn main() -> Result<ExitCode> {
    let Command::Segment(arguments) = Arguments::parse().command;
    let jobs = arguments.jobs.map_or(0, usize::from);
    rayon::ThreadPoolBuilder::new().num_threads(jobs).use_current_thread().build_global()?;
    let segmenter = Segmenter::new(arguments.methods.options());
    let files: Vec<PathBuf> = arguments.inputs.iter().flat_map(|input| files(input)).collect();
    let fails = |path: &&PathBuf| {
        let outcome = segment(path, &segmenter, &arguments);
        outcome.inspect_err(|error| eprintln!("tajzia: {}: {error}", path.display())).is_err()
    };
    Ok(ExitCode::from(u8::from(files.par_iter().filter(fails).count() > 0)))
}

fn files(input: &Path) -> Vec<PathBuf> {
    if !input.is_dir() {
        return vec![input.to_owned()];
    }
    let is_image = |path: &PathBuf| {
        let ends = |suffix: &&str| path.to_string_lossy().ends_with(suffix);
        [".png", ".jpg", ".jpeg"].iter().any(ends)
            && ![".truth.png", ".labels.png", ".overlay.png", ".clean.png"].iter().any(ends)
    };
    let entries = WalkDir::new(input).sort_by_file_name().into_iter().flatten();
    entries.map(|entry| entry.into_path()).filter(is_image).collect()
}

fn segment(path: &Path, segmenter: &Segmenter, arguments: &Segment) -> Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let image = Document::open(path)?.page(1)?;
    let trace = if arguments.debug.is_some() { Trace::recording() } else { Trace::off() };
    let page = segmenter.segment_traced(&image, &trace)?;
    if let Some(folder) = &arguments.debug {
        fs::create_dir_all(folder)?;
        for ((step, picture), index) in trace.into_pictures().into_iter().zip(1..) {
            picture.save(folder.join(format!("{stem}.{index:02}-{step}.debug.png")))?;
        }
    }
    let export = Export::new(&page, &image, &name, 1);
    for &format in &arguments.format {
        let Some(folder) = &arguments.out else {
            export.write(format, io::stdout().lock())?;
            continue;
        };
        fs::create_dir_all(folder)?;
        let mut file =
            BufWriter::new(File::create(folder.join(format!("{stem}{}", format.suffix())))?);
        export.write(format, &mut file)?;
        file.flush()?;
    }
    Ok(())
}
