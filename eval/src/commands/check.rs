//! `eval check`.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{score_several, usage};
use crate::arguments::Check;
use crate::baseline::{Baseline, Key};
use crate::cell::Subset;
use crate::input;
use crate::output::{print, write};
use crate::report::{Report, printable, spreadsheet_text};

pub fn check(Check { baseline, update, tolerance, several }: &Check) -> Result<bool> {
    let path = baseline.clone().or_else(in_checkout);
    if *update && env::var_os("CI").is_some() {
        return Err(usage("--update is refused when CI is set: a check must not pass itself"));
    }
    let data = &several.scoring.data;
    let subset = Subset(data.only.clone());
    if (subset.is_partial() || data.full) && baseline.is_none() && data.name.is_none() {
        return Err(usage(
            "--full, and --only by size or vowelled, score other pages than the baseline counts: \
             give them their own --baseline FILE or --name",
        ));
    }
    let mut baseline = match &path {
        Some(path) if *update && !path.exists() => Baseline::default(),
        Some(path) => read(path).with_context(|| path.display().to_string())?,
        None if *update => return Err(usage("outside a checkout, --update needs --baseline FILE")),
        None => Baseline::parse(tajzia_datasets::BASELINE)?,
    };
    let measurement = score_several(several)?;
    Report::comparison(&measurement, false).print()?;
    let mut now = Baseline::of(&measurement);

    // What was not asked for is neither checked nor rewritten.
    let was_asked = |key: &Key| {
        key.dataset == spreadsheet_text(measurement.dataset.trim())
            && (several.variant.is_empty() || now.0.keys().any(|own| own.variant == key.variant))
            && subset.touches(&key.font, &key.style)
    };
    let before = Baseline(baseline.0.extract_if(.., |key, _| was_asked(key)).collect());
    if let Some(path) = path.filter(|_| *update) {
        ensure!(measurement.census.is_clean(), "the baseline stays, as not every page was scored");
        let cells = now.0.len();
        baseline.0.append(&mut now.0);
        write(&path, &baseline.to_csv()?)?;
        print(&format!("Updated {cells} cells in {}\n", path.display()))?;
        return Ok(true);
    }
    let new = Vec::from_iter(now.take_new(&before));
    if !new.is_empty() {
        let new = printable(&new.join("; "));
        print(&format!("Not in the baseline, and so not checked until --update: {new}.\n"))?;
    }
    let (regressions, cells) = (before.regressions(&now, *tolerance), now.0.len());
    print(&regressions.iter().map(|line| format!("REGRESSION {line}\n")).collect::<String>())?;
    print(&match regressions.len() {
        0 => format!("None of {cells} cells is more than {tolerance} points below the baseline.\n"),
        count => format!("Cells that fail: {count}. If that is meant, run again with --update.\n"),
    })?;
    Ok(regressions.is_empty() && measurement.census.is_clean())
}

fn read(path: &Path) -> Result<Baseline> {
    Baseline::parse(&input::read(path)?.text)
}

fn in_checkout() -> Option<PathBuf> {
    let here = env::current_dir().ok()?;
    let is_checkout = |folder: &PathBuf| folder.join("fonts/package.json").is_file();
    let datasets = here.ancestors().map(|folder| folder.join("datasets")).find(is_checkout)?;
    Some(datasets.join("baseline.csv"))
}
