//! One web page that holds the image, the result with its ink, and a viewer for them.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::Serialize;
use tajzia_core::{Ink, Line, distinct_colour};

use super::{Export, pictures, xml};
use crate::PageRecord;

/// Each `{{name}}` in it is filled in.
const TEMPLATE: &str = include_str!("viewer.html");

#[derive(Serialize)]
struct Data {
    result: PageRecord,
    /// The ink of each line that none of its characters owns.
    lines: Vec<Vec<i32>>,
    /// The ink of each character's body, then of each of its marks.
    characters: Vec<Vec<Vec<i32>>>,
    palette: [[u8; 3]; 7],
}

pub(super) fn write(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let mut rest = TEMPLATE;
    while let Some((before, (name, after))) =
        rest.split_once("{{").and_then(|(before, rest)| Some((before, rest.split_once("}}")?)))
    {
        write!(out, "{before}{}", filling(export, name)?)?;
        rest = after;
    }
    out.write_all(rest.as_bytes())
}

fn filling(export: &Export, name: &str) -> io::Result<String> {
    Ok(match name {
        "title" => xml::escaped(export.name),
        "style" => include_str!("viewer.css").to_owned(),
        "script" => [include_str!("viewer.js"), include_str!("text.js")].join("\n"),
        // No `<` is left, so no text can end the script element that holds the data.
        "data" => serde_json::to_string(&data(export))?.replace('<', "\\u003c"),
        "image" => {
            let mut png = Vec::new();
            pictures::write_image(export.image, &mut png)?;
            STANDARD.encode(png)
        }
        _ => unreachable!("the template has no field `{name}`"),
    })
}

fn data(export: &Export) -> Data {
    let unowned = |line: &Line| {
        line.ink.difference(&Ink::union_of(line.characters().flat_map(|each| each.parts())))
    };
    Data {
        result: export.record(),
        lines: export.page.lines().map(|line| steps(&unowned(line))).collect(),
        characters: export.page.characters().map(|c| c.parts().map(steps).collect()).collect(),
        palette: std::array::from_fn(distinct_colour),
    }
}

/// Each run as its step down and across from the one before, and its width: small numbers.
fn steps(ink: &Ink) -> Vec<i32> {
    let (mut x, mut y) = (0, 0);
    let mut steps = Vec::with_capacity(ink.runs().len() * 3);
    for run in ink.runs() {
        steps.extend([run.y - y, run.start - x, run.width()]);
        (x, y) = (run.start, run.y);
    }
    steps
}
