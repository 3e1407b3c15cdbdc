//! The regression baseline: counts for each dataset, variant, level, font and style.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};

use crate::measure::Measurement;
use crate::report::spreadsheet_text;
use crate::score::{Count, Level};
use crate::version::{VERSION, Versioned};

/// A cell whose number of true segments moved by more than this share holds other data.
const MAX_TRUTH_CHANGE: f64 = 0.01;

/// A cell's names, as the file spells them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub dataset: String,
    pub variant: String,
    pub level: String,
    pub font: String,
    pub style: String,
}

#[derive(Deserialize, Serialize)]
struct Row {
    version: u32,
    dataset: String,
    variant: String,
    level: String,
    font: String,
    style: String,
    #[serde(rename = "true")]
    truth: u32,
    correct: i32,
    found: u32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Baseline(pub BTreeMap<Key, Count>);

impl Baseline {
    pub fn of(measurement: &Measurement) -> Self {
        let mut cells = BTreeMap::<Key, Count>::new();
        for outcome in &measurement.outcomes {
            let has_figure =
                |level: &Level| level.figure(outcome.score.levels.get(level)).is_some();
            for (cell, totals) in measurement.cells.iter().zip(&outcome.cells) {
                for (level, count) in totals.levels.0.iter().filter(|(level, _)| has_figure(level))
                {
                    let names = [&measurement.dataset, &outcome.name, &cell.font, &cell.style];
                    let [dataset, variant, font, style] =
                        names.map(|name| spreadsheet_text(name.trim()));
                    let key = Key { dataset, variant, level: level.name().into(), font, style };
                    *cells.entry(key).or_default() += *count;
                }
            }
        }
        Self(cells)
    }

    /// Reads the CSV, also as a spreadsheet saves it.
    pub fn parse(text: &str) -> Result<Self> {
        let is_header = |line: &str| line.to_lowercase().contains("version");
        let skipped = text.lines().take_while(|line| !is_header(line)).count();
        let table = text.split_inclusive('\n').skip(skipped).collect::<String>();
        let header =
            table.lines().next().context("not a baseline: no column is called `version`")?;
        let delimiter =
            [b',', b';', b'\t'].into_iter().max_by_key(|&d| header.matches(d as char).count());
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter.unwrap_or(b','))
            .trim(csv::Trim::All)
            .flexible(true)
            .from_reader(table.as_bytes());
        let columns: csv::StringRecord = reader.headers()?.iter().map(str::to_lowercase).collect();
        let mut cells = BTreeMap::new();
        for record in reader.records() {
            let record = record?;
            let line = skipped as u64 + record.position().map_or(0, csv::Position::line);
            if record.iter().any(|field| !field.is_empty()) {
                let (key, count) =
                    read_row(&record, &columns).with_context(|| format!("line {line}"))?;
                ensure!(cells.insert(key, count).is_none(), "line {line} repeats a cell");
            }
        }
        Ok(Self(cells))
    }

    pub fn to_csv(&self) -> Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for (key, count) in &self.0 {
            let Key { dataset, variant, level, font, style } = key.clone();
            let (truth, found) = (count.truth.try_into()?, count.found.try_into()?);
            let (version, correct) = (VERSION, count.correct.try_into()?);
            writer.serialize(Row {
                version,
                dataset,
                variant,
                level,
                font,
                style,
                truth,
                correct,
                found,
            })?;
        }
        Ok(writer.into_inner()?)
    }

    /// Takes out the cells of the variants and levels that `stored` knows nothing of, as a later
    /// release adds them, and names those. An empty `stored` excuses nothing.
    pub fn take_new(&mut self, stored: &Self) -> BTreeSet<String> {
        let kind = |key: &Key| format!("{} / {}", key.variant, key.level);
        let known: BTreeSet<String> = stored.0.keys().map(kind).collect();
        let new = self.0.extract_if(.., |key, _| !known.is_empty() && !known.contains(&kind(key)));
        new.map(|(key, _)| kind(&key)).collect()
    }

    /// A line for each cell in which `now` falls short of this baseline, or which either lacks.
    pub fn regressions(&self, now: &Self, tolerance: f64) -> Vec<String> {
        let dropped = self.0.iter().filter_map(|(key, &before)| match now.0.get(key) {
            Some(&after) => Some((key, shortfall(before, after, tolerance)?)),
            None => Some((key, "missing: it is in the baseline and was not measured".into())),
        });
        let new = now.0.keys().filter(|key| !self.0.contains_key(key));
        let new = new.map(|key| (key, "missing from the baseline".into()));
        let describe = |(key, what): (&Key, String)| {
            let names = [&key.dataset, &key.variant, &key.level, &key.font, &key.style];
            let names: Vec<&str> =
                names.iter().map(|n| n.as_str()).filter(|n| !n.is_empty()).collect();
            format!("{}: {what}", names.join(" / "))
        };
        dropped.chain(new).map(describe).collect()
    }
}

fn read_row(record: &csv::StringRecord, columns: &csv::StringRecord) -> Result<(Key, Count)> {
    fn fields<T: serde::de::DeserializeOwned>(
        record: &csv::StringRecord,
        columns: &csv::StringRecord,
    ) -> Result<T> {
        match record.deserialize(Some(columns)).map_err(csv::Error::into_kind) {
            Ok(fields) => Ok(fields),
            Err(csv::ErrorKind::Deserialize { err, .. }) => match err.field().map(|i| i as usize) {
                Some(index) => bail!(
                    "`{}` under `{}` is not a whole number",
                    record.get(index).unwrap_or_default(),
                    columns.get(index).unwrap_or_default()
                ),
                None => bail!("{}", err.kind()),
            },
            Err(other) => bail!("{other:?}"),
        }
    }
    fields::<Versioned>(record, columns)?.check()?;
    let Row { dataset, variant, level, font, style, truth, correct, found, .. } =
        fields(record, columns)?;
    let [dataset, variant, font, style] =
        [dataset, variant, font, style].map(|n| spreadsheet_text(&n));
    let count = Count { truth: truth.into(), correct: correct.into(), found: found.into() };
    Ok((Key { dataset, variant, level, font, style }, count))
}

fn shortfall(before: Count, after: Count, tolerance: f64) -> Option<String> {
    if (after.truth - before.truth).abs() as f64 > MAX_TRUTH_CHANGE * before.truth as f64 {
        let (before, after) = (before.truth, after.truth);
        return Some(format!("the data changed from {before} true segments to {after}"));
    }
    let figures =
        [("rate", before.rate(), after.rate()), ("F", before.f_measure(), after.f_measure())];
    figures.into_iter().find_map(|(name, before, after)| {
        let (before, after) = before.zip(after)?;
        (before - after > tolerance).then(|| format!("{name} fell from {before:.2} to {after:.2}"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEADER: &str = "version,dataset,variant,level,font,style,true,correct,found\n";

    fn words(counts: &str) -> Baseline {
        Baseline::parse(&format!("{HEADER}1,local,default,word,Arial,bold,{counts}\n")).unwrap()
    }

    fn against(before: &Baseline, after: &Baseline) -> String {
        before
            .regressions(after, 0.3)
            .concat()
            .replace("local / default / word / Arial / bold: ", "")
    }

    #[test]
    fn only_a_drop_past_the_tolerance_is_a_regression() {
        let before = words("1000,900,1000");
        assert_eq!(against(&before, &words("1000,990,1000")), "");
        assert_eq!(against(&before, &words("1000,898,1000")), "");
        assert_eq!(against(&before, &words("1000,896,1000")), "rate fell from 90.00 to 89.60");
        assert_eq!(against(&before, &words("1000,900,1100")), "F fell from 90.00 to 85.71");
        assert!(against(&before, &words("500,500,500")).starts_with("the data changed"));
    }

    #[test]
    fn a_cell_that_either_side_lacks_is_a_regression() {
        let (some, none) = (words("1,1,1"), Baseline::default());
        assert!(against(&some, &none).starts_with("missing:"));
        assert_eq!(against(&none, &some), "missing from the baseline");
    }

    #[test]
    fn a_new_level_or_variant_is_no_regression_and_a_new_font_is() {
        let stored = words("1,1,1");
        let rows =
            ["default,word,Arial", "default,number,Arial", "new,word,Arial", "default,word,Amiri"];
        let rows = rows.map(|names| format!("1,local,{names},bold,1,1,1\n")).concat();
        let mut now = Baseline::parse(&format!("{HEADER}{rows}")).unwrap();
        assert_eq!(Vec::from_iter(now.take_new(&stored)), ["default / number", "new / word"]);
        assert_eq!(
            against(&stored, &now),
            "local / default / word / Amiri / bold: missing from the baseline"
        );
    }

    #[test]
    fn it_reads_back_also_after_a_spreadsheet_saved_it() {
        let baseline = words("1000,900,1000");
        let text = String::from_utf8(baseline.to_csv().unwrap()).unwrap();
        let saved = format!("sep=;\n{};;;;\n", text.replace(',', ";").replace("true", "TRUE"));
        assert_eq!(
            [&text, &saved].map(|t| Baseline::parse(t).unwrap()),
            [baseline.clone(), baseline]
        );
    }

    #[test]
    fn a_newer_or_mistyped_baseline_is_refused() {
        let cause = |text: &str| format!("{:#}", Baseline::parse(text).unwrap_err());
        assert!(cause("version,new\n2,x").starts_with("line 2: it has version 2"));
        let mistyped = format!("{HEADER}1,a,b,c,d,e,1.000,9,9");
        assert_eq!(cause(&mistyped), "line 2: `1.000` under `true` is not a whole number");
    }
}
