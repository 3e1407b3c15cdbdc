//! The figures that the papers print, to show beside measured ones.

use serde::Deserialize;
use serde::de::DeserializeOwned;

/// A row of an accuracy table in chapter 4 of Ayyash 2016.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct ThesisRow {
    /// The table's number, such as `4-2`.
    pub table: String,
    /// What it counts: `line`, `word` or `character`.
    pub level: String,
    /// The style, or none in a summary of all three.
    pub style: Option<String>,
    /// The font, or none in the table's total.
    pub font: Option<String>,
    /// The segments judged correct.
    pub correct: u32,
    /// The segments in the text.
    pub total: u32,
    /// The accuracy as printed, in per cent.
    pub rate: f64,
}

/// A row of Table 4-16 of Ayyash 2016.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct ThesisTiming {
    /// What the stage finds: `line`, `subword` or `character`.
    pub level: String,
    /// Whether the text had vowel marks.
    pub vowelled: bool,
    /// How many segments it found.
    pub units: u32,
    /// How long that took.
    pub seconds: f64,
}

/// A column of Tables 4.4 and 4.5 of El-Saedi 2013.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct GraphicsRow {
    /// What the text stands on, or none for all images.
    pub background: Option<String>,
    /// How many images there were.
    pub images: u32,
    /// In per cent.
    pub precision: f64,
    /// In per cent.
    pub recall: f64,
    /// The share of the text's edge pixels that are kept, in per cent.
    pub pixels: f64,
}

/// The total of Table 3 in Abu-Ain and others 2019. Rates are in per cent.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the table's columns")]
pub struct CutPoints {
    pub points: u32,
    pub right: u32,
    pub missed: u32,
    pub extra: u32,
    pub precision: f64,
    pub recall: f64,
    pub accuracy: f64,
    pub f: f64,
}

/// A result in section 4 of Elgammal and Ismail 2001.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct RecognitionRow {
    /// Whether the pages had vowel marks.
    pub vowelled: bool,
    /// The characters read rightly, in per cent.
    pub rate: f64,
}

/// Tables 4-2 to 4-15, in order.
pub fn thesis() -> Vec<ThesisRow> {
    rows(include_str!("../published/thesis.csv"))
}

/// Table 4-16.
pub fn thesis_timings() -> Vec<ThesisTiming> {
    rows(include_str!("../published/thesis-timings.csv"))
}

/// Text found in graphics, by background.
pub fn graphics() -> Vec<GraphicsRow> {
    rows(include_str!("../published/graphics.csv"))
}

/// Cut points in handwriting.
pub fn cut_points() -> CutPoints {
    rows(include_str!("../published/cut-points.csv")).remove(0)
}

/// Characters read in scans, plain and vowelled.
pub fn recognition() -> Vec<RecognitionRow> {
    rows(include_str!("../published/recognition.csv"))
}

fn rows<Row: DeserializeOwned>(text: &str) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(text.as_bytes());
    reader.deserialize().collect::<Result<_, _>>().expect("the tests read every built-in table")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_printed_rate_follows_from_its_counts() {
        for row in thesis() {
            let rate = 100.0 * f64::from(row.correct) / f64::from(row.total);
            assert!((rate - row.rate).abs() < 0.1, "{row:?}");
        }
    }

    #[test]
    fn rows_add_up_to_their_total_except_in_table_4_15() {
        let rows = thesis();
        let mut uneven = Vec::new();
        for table in rows.chunk_by(|a, b| a.table == b.table).filter(|table| table.len() > 1) {
            let (total, fonts) = table.split_last().unwrap();
            let sum = |count: fn(&ThesisRow) -> u32| fonts.iter().map(count).sum::<u32>();
            if (sum(|row| row.correct), sum(|row| row.total)) != (total.correct, total.total) {
                uneven.push(&total.table);
            }
        }
        assert_eq!(uneven, ["4-15"]);
    }

    #[test]
    fn the_other_tables_are_whole() {
        assert_eq!(thesis_timings().len(), 6);
        assert_eq!(recognition().len(), 2);
        let cuts = cut_points();
        assert_eq!(cuts.right + cuts.missed + cuts.extra, cuts.points);
        let images: Vec<u32> = graphics().iter().map(|row| row.images).collect();
        assert_eq!(images[..4].iter().sum::<u32>(), images[4]);
    }
}
