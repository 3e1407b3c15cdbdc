//! `eval truth`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hayro::hayro_syntax::Pdf;
use tajzia_formats::Document;
use tajzia_formats::file_name::suffixed;

use super::render::save;
use crate::arguments::PdfTruth;
use crate::dataset::Sample;
use crate::measure::without_panic;
use crate::output::make_folder;
use crate::pdf::{TruePage, true_page};
use crate::report::printable;
use crate::truth::Truth;

pub fn truth(arguments: &PdfTruth) -> Result<bool> {
    make_folder(&arguments.out)?;
    let (mut names, mut written, mut refused) = (HashSet::new(), 0, 0);
    for file in &arguments.files {
        let mut note = |outcome: Result<()>| match outcome {
            Ok(()) => written += 1,
            Err(cause) => {
                eprintln!("{}", printable(&format!("{}: {cause:#}", file.display())));
                refused += 1;
            }
        };
        if let Err(cause) = convert(file, arguments, &mut names, &mut note) {
            note(Err(cause));
        }
    }
    eprintln!("Pages: {written}. Refused: {refused}. Wrote them in {}", arguments.out.display());
    Ok(refused == 0)
}

/// Writes the chosen pages of one file under `names` that are still free, and notes each outcome.
fn convert(
    file: &Path,
    PdfTruth { pages, dpi, out, .. }: &PdfTruth,
    names: &mut HashSet<PathBuf>,
    note: &mut dyn FnMut(Result<()>),
) -> Result<()> {
    let document = Document::open(file)?;
    let pdf = Pdf::new(std::fs::read(file)?).ok().context("it is not a PDF")?;
    let count = document.page_count();
    ensure!(pdf.pages().len() == count, "it is damaged: some of its pages are missing");
    pages.iter().try_for_each(|ranges| document.check_page(ranges.first()))?;
    let stem = Path::new(file.file_stem().unwrap_or_default());
    for number in (1..=count).filter(|&n| pages.as_ref().is_none_or(|ranges| ranges.contains(n))) {
        let name = if count == 1 { stem.into() } else { suffixed(stem, &format!("-{number:04}")) };
        let write = || {
            let is_free = names.insert(name.clone());
            ensure!(is_free, "another file's page is called {} too: rename one", name.display());
            let TruePage { image, characters, cell, typefaces } =
                true_page(&pdf.pages()[number - 1], *dpi)?;
            let truth = Truth::Pixels(characters);
            save(&Sample { name, image, truth, cell, typefaces, format: "PDF" }, out)
        };
        note(without_panic(write).with_context(|| format!("page {number} is refused")));
    }
    Ok(())
}
