//! `eval tables`.

use anyhow::Result;
use tajzia_datasets::Condition;

use super::{jobs, open, prepare, usage};
use crate::arguments::{Paper, Several, Tables};
use crate::dataset::{Dataset, Source};
use crate::measure::Measurement;
use crate::{fonts, report};

pub fn score(
    Tables { paper, several: Several { variant, scoring } }: Tables,
) -> Result<Measurement> {
    let (dataset, data) = (open(&scoring.data)?, &scoring.data);
    if paper == Paper::ElSaedi && !dataset.is_graphics() {
        return Err(usage(
            "--paper el-saedi needs graphics: --dataset adverts, or a folder with .boxes.json truth",
        ));
    }
    let specs: &[&str] = match paper {
        _ if dataset.is_graphics() => &["graphics=edges", "default"],
        Paper::AbuAin => &["characters=skeleton", "default"],
        Paper::Elgammal => &["characters=graph,recognizer=graph", "default"],
        _ => &["thesis", "thesis,words=gaps", "default"],
    };
    let is_standard = variant.is_empty();
    let standard = || specs.iter().map(|spec| spec.parse()).collect::<Result<_>>();
    let variants = prepare(&dataset, if is_standard { standard()? } else { variant }, &scoring)?;
    let mut measurement = Measurement::take(&dataset, &variants, jobs(data))?;
    if let Some(tight) =
        at_tight_leading(&dataset).filter(|_| is_standard && paper == Paper::Ayyash)
    {
        measurement.tight = Some(Measurement::take(&tight, &variants, jobs(data))?.into());
    }
    if dataset.is_local() && !data.installed_fonts {
        measurement.advice = fonts::advice();
    }
    report::save(&measurement, &scoring.out)?;
    Ok(measurement)
}

/// The same pages with lines that reach into each other, which is what the line method is for.
fn at_tight_leading(dataset: &Dataset) -> Option<Dataset> {
    let Source::Local(set) = &dataset.source else { return None };
    let mut tight = (set.conditions.is_empty() && !dataset.is_text_only).then(|| set.clone())?;
    tight.conditions.push(Condition::Tight);
    Some(Dataset {
        name: tight.name(),
        source: Source::Local(tight),
        is_text_only: false,
        subset: dataset.subset.clone(),
    })
}
