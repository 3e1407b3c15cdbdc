//! The JSON that kraken's `segment` writes: lines alone, as polygons or as boxes.

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;

use crate::outline::{Outline, Outlined, OutlinedPage, outline_baselines};

#[derive(Deserialize)]
struct Segmentation {
    lines: Vec<Line>,
}

#[derive(Deserialize)]
struct Line {
    boundary: Option<Vec<[f64; 2]>>,
    baseline: Option<Vec<[f64; 2]>>,
    bbox: Option<[f64; 4]>,
    text: Option<String>,
}

pub fn read(json: Value) -> Result<OutlinedPage> {
    let Segmentation { lines } = serde_json::from_value(json).context("not kraken's lines")?;
    let line = |Line { boundary, baseline, bbox, text }| {
        let outline = boundary.map(Outline).or(bbox.map(Outline::of_box)).unwrap_or_default();
        let line = Outlined::new(outline, &text.unwrap_or_default(), Vec::new(), "");
        (line, Outline(baseline.unwrap_or_default()))
    };
    let (mut lines, baselines): (Vec<_>, Vec<_>) = lines.into_iter().map(line).unzip();
    outline_baselines(&mut lines, &baselines);
    Ok(OutlinedPage { format: "kraken's JSON", lines, size: None })
}
