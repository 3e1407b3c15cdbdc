//! A region's place in a table, as five fields of the region itself.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use tajzia_core::Cell;

/// No page holds this many rows or columns, and a table of that size could not be written out.
const MOST_TRACKS: u32 = 5000;

#[derive(Serialize, Deserialize)]
struct Fields {
    table: u32,
    row: u32,
    column: u32,
    #[serde(default = "one")]
    row_span: u32,
    #[serde(default = "one")]
    column_span: u32,
}

fn one() -> u32 {
    1
}

pub fn serialize<S: Serializer>(cell: &Option<Cell>, to: S) -> Result<S::Ok, S::Error> {
    let fields = |Cell { table, row, column, row_span, column_span, .. }| Fields {
        table,
        row,
        column,
        row_span,
        column_span,
    };
    cell.map(fields).serialize(to)
}

pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Cell>, D::Error> {
    let rest = serde_json::Map::deserialize(from)?;
    if ["table", "row", "column"].iter().any(|&name| rest.get(name).is_none_or(|v| !v.is_number()))
    {
        return Ok(None);
    }
    let Fields { table, row, column, row_span, column_span } =
        Fields::deserialize(rest).map_err(D::Error::custom)?;
    if [row, column, row_span, column_span].iter().any(|count| !(1..=MOST_TRACKS).contains(count)) {
        return Err(D::Error::custom(format!("a cell's place is not from 1 to {MOST_TRACKS}")));
    }
    Ok(Some(Cell::new(table, row, column).spanning(row_span, column_span)))
}
