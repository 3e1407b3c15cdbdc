//! Boxes in JSON: `.lines.json` for pages and `.boxes.json` for graphics.

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::{MAX_LINES, Reading, TrueLine, Truth, rounded, text};

pub fn read_lines(json: &str) -> Result<Reading> {
    #[derive(Deserialize)]
    struct Record {
        #[serde(rename = "box")]
        corners: [f64; 4],
        text: Option<String>,
    }
    let records: Vec<Record> = serde_json::from_str(json).context("not a list of lines")?;
    let line = |Record { corners: [left, top, right, bottom], text }| {
        let text = text::transcription(&text.unwrap_or_default())?;
        Ok(TrueLine { bounds: rounded(left, top, right, bottom), text })
    };
    let lines = records.into_iter().map(line).collect::<Result<_>>()?;
    Ok(Reading::new("line boxes", Truth::of_lines(lines)?))
}

pub fn read_boxes(json: &str) -> Result<Reading> {
    #[derive(Deserialize)]
    struct Record {
        #[serde(default)]
        group: String,
        arabic: Vec<[f64; 4]>,
    }
    let record: Record = serde_json::from_str(json).context("not a graphic's boxes")?;
    ensure!(record.arabic.len() <= MAX_LINES, "more lines than the limit of {MAX_LINES}");
    let boxes = record.arabic.iter().map(|&[x, y, w, h]| rounded(x, y, x + w, y + h)).collect();
    let mut reading = Reading::new("graphic's boxes", Truth::Boxes(boxes));
    reading.cell.font = record.group.trim().to_lowercase();
    Ok(reading)
}
