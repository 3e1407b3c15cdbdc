//! Reading a result's JSON.

use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{PageRecord, SCHEMA};
use crate::ReadError;

/// Why a stored result could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RecordError {
    /// The file, or its labels image, could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// The file is not a result.
    #[error("not a tajzia result: {0}")]
    Invalid(String),
    /// A later release wrote it.
    #[error("the result has schema {0}, and this release reads up to {SCHEMA}: upgrade tajzia")]
    Newer(u32),
    /// The labels image has another size than the result.
    #[error(
        "the labels image is {} x {} pixels, and its result {} x {}",
        .found.0, .found.1, .expected.0, .expected.1
    )]
    #[non_exhaustive]
    LabelsSize {
        /// The result's width and height.
        expected: (u32, u32),
        /// The image's width and height.
        found: (u32, u32),
    },
    /// The labels image holds an id that the result lacks.
    #[error("the labels image has a character {0}, and its result has none: they are not a pair")]
    UnknownLabel(u32),
    /// The labels image has a character somewhere else than the result does.
    #[error("the labels image has character {0} outside its box: they are not a pair")]
    MisplacedLabel(u32),
    /// The labels image lacks a whole line of the result, which starts with this character.
    #[error("the labels image lacks the line of character {0}: they are not a pair")]
    MissingLabel(u32),
}

impl PageRecord {
    /// Reads the JSON file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, RecordError> {
        Self::from_json(&std::fs::read(path).map_err(ReadError::from)?)
    }

    /// Reads JSON in UTF-8, or in UTF-16 with a byte-order mark, as PowerShell's `>` saves it.
    /// Fields that it does not know are ignored.
    pub fn from_json(bytes: &[u8]) -> Result<Self, RecordError> {
        #[derive(Deserialize)]
        struct Version {
            schema: u32,
        }
        let (text, _, is_malformed) = encoding_rs::UTF_8.decode(bytes);
        if is_malformed {
            return Err(RecordError::Invalid("it is not Unicode text: save it as UTF-8".into()));
        }
        match parse::<Version>(&text)?.schema {
            newer if newer > SCHEMA => Err(RecordError::Newer(newer)),
            _ => parse(&text).map(|mut record: Self| {
                // Release 0.1.0 stored only the characters' confidences.
                record.derive_confidences();
                record
            }),
        }
    }
}

/// Data frames write `12.0` for 12, so a text that fails is tried again without such points. The
/// first error is the one kept, because it has a line and column.
fn parse<T: DeserializeOwned>(text: &str) -> Result<T, RecordError> {
    serde_json::from_str(text).or_else(|error| {
        let retried = serde_json::from_str(text).and_then(|mut value| {
            make_whole(&mut value);
            T::deserialize(value)
        });
        retried.map_err(|_| RecordError::Invalid(error.to_string()))
    })
}

fn make_whole(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(make_whole),
        Value::Object(fields) => fields.values_mut().for_each(make_whole),
        _ => {
            if let Some(number) = value.as_f64().filter(|number| number.fract() == 0.0) {
                *value = Value::from(number as i64);
            }
        }
    }
}
