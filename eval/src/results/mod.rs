//! Reads the result files that any program wrote for a dataset.

mod ink;
mod kraken;
mod record;
mod tree;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use serde_json::Value;
use tajzia_core::{Page, Rect};
use tajzia_formats::file_name::suffixed;
use tajzia_formats::{Document, Format};

use crate::dataset::Sample;
use crate::input;
use crate::outline::OutlinedPage;
use crate::score::Level;
use crate::truth::{Truth, scale_between, xml};

/// How a result file's name may end. Where a page has several, the earliest here is read.
const ENDINGS: [&str; 8] =
    [".json", ".page.xml", ".alto.xml", ".hocr", ".xml", ".alto", ".hocr.html", ".html"];

/// A segmented page.
pub struct Found {
    pub page: Page,
    /// The levels that it says nothing about, and so is not scored at.
    pub lacks: Vec<Level>,
}

impl From<Page> for Found {
    fn from(page: Page) -> Self {
        Self { page, lacks: Vec::new() }
    }
}

/// The result for `sample`, from the subfolder that it has in the dataset or from `folder` itself.
pub fn read(folder: &Path, sample: &Sample) -> Result<Found> {
    let name = &sample.name;
    let stem = |skipped| folder.join(name.iter().skip(skipped).collect::<PathBuf>());
    let files = (0..name.iter().count()).flat_map(|n| ENDINGS.map(|ending| (stem(n), ending)));
    let Some((stem, ending)) = files.into_iter().find(|(stem, end)| suffixed(stem, end).is_file())
    else {
        let expected = suffixed(&folder.join(name), ENDINGS[0]);
        bail!("{}: there is no such file, nor one in PAGE, ALTO or hOCR", expected.display());
    };
    let file = suffixed(&stem, ending);
    let read = || {
        let text = input::read(&file)?.text;
        match ending {
            ".json" => read_json(serde_json::from_str(&text)?, &stem, sample),
            _ => with_ink(xml::read_outlines(&text)?, sample),
        }
    };
    read().with_context(|| file.display().to_string())
}

fn read_json(json: Value, stem: &Path, sample: &Sample) -> Result<Found> {
    if json.get("regions").is_none_or(|regions| !regions.is_array()) && json.get("lines").is_some()
    {
        return with_ink(kraken::read(json)?, sample);
    }
    let (record, labels) = (record::read(json, sample)?, suffixed(stem, Format::Labels.suffix()));
    if !(matches!(sample.truth, Truth::Pixels(_)) && labels.exists()) {
        return with_ink(record::outlines(&record), sample);
    }
    let page = || {
        let page = record.to_page(&Document::open(&labels)?.page(1)?.into_rgb8())?;
        // Another program may draw its boxes in its own way, or leave them out.
        let agree = |stored: Rect, ink| stored.is_empty() || !stored.intersection(ink).is_empty();
        anyhow::Ok(record.check_labels(&page, agree).map(|()| page)?)
    };
    Ok(page().with_context(|| labels.display().to_string())?.into())
}

fn with_ink(OutlinedPage { mut lines, size, .. }: OutlinedPage, sample: &Sample) -> Result<Found> {
    let (width, height) = (sample.image.width(), sample.image.height());
    if let Some(size) = size {
        let (across, down) = scale_between(size, width, height)?;
        lines.iter_mut().for_each(|line| line.scale(across, down));
    }
    let lacks = tree::lacking_levels(&lines);
    lines.iter_mut().for_each(tree::complete);
    Ok(Found { page: tree::page(&lines, &ink::share(&lines, sample), width, height), lacks })
}
