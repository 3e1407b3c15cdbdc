//! Examples of the commonest errors, as truth beside result.

use std::fmt::Write;
use std::io::Cursor;

use anyhow::Result;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::{ImageFormat, RgbImage, imageops};
use tajzia_core::{Ink, Rect, Trace, distinct_colour};

use super::escape::html;
use super::summary::ranked_faults;
use crate::measure::Outcome;
use crate::score::Panel;

const KINDS_SHOWN: usize = 8;
/// A picture is shown this high in pixels, unless that makes it too wide.
const HEIGHT: f64 = 96.0;
const MAX_WIDTH: f64 = 1100.0;
const FOCUS_COLOUR: [u8; 3] = [120; 3];

pub fn galleries(outcome: &Outcome) -> Result<String> {
    let mut out = String::new();
    for (fault, count) in ranked_faults(outcome).into_iter().take(KINDS_SHOWN) {
        writeln!(out, "<h3>{} ({count})</h3>\n<div class=\"gallery\">", fault.name())?;
        for example in outcome.score.examples.iter().filter(|example| example.fault == fault) {
            let (truth, result) =
                (panel("Truth", &example.truth)?, panel("Result", &example.result)?);
            write!(out, "<figure><div class=\"pair\">{truth}{result}</div>")?;
            writeln!(out, "<figcaption>{}</figcaption></figure>", html(&example.page))?;
        }
        out += "</div>\n";
    }
    if !out.is_empty() {
        out += "<p class=\"note\">Each segment has its own colour, and a frame marks the place of \
                the error. The examples are drawn at random, at most one from a page.</p>\n";
    }
    Ok(out)
}

fn panel(label: &str, panel: &Panel) -> Result<String> {
    let content = match panel {
        Panel::Text(text) if !text.is_empty() => format!("<p dir=\"auto\">{}</p>", html(text)),
        Panel::Picture { window, focus, segments } if !segments.is_empty() => {
            let (width, height) = (f64::from(window.width()), f64::from(window.height()));
            let scale = (HEIGHT / height).min(MAX_WIDTH / width);
            let [width, height] = [width, height].map(|side| (side * scale).ceil() as u32);
            let mut picture = draw(*window, *focus, segments);
            if scale < 1.0 {
                picture = imageops::thumbnail(&picture, width, height);
            }
            let mut png = Cursor::new(Vec::new());
            picture.write_to(&mut png, ImageFormat::Png)?;
            let data = STANDARD.encode(png.get_ref());
            format!("<img alt=\"{label}\" width=\"{width}\" src=\"data:image/png;base64,{data}\">")
        }
        _ => "<p>Nothing</p>".into(),
    };
    Ok(format!("<div><span>{label}</span>{content}</div>"))
}

fn draw(window: Rect, focus: Option<Rect>, segments: &[Ink]) -> RgbImage {
    let trace = Trace::recording();
    trace.draw("example", window, |canvas| {
        focus.inspect(|focus| canvas.outline(focus.grown(2).intersection(window), FOCUS_COLOUR));
        for (index, ink) in segments.iter().enumerate() {
            canvas.ink(ink, distinct_colour(index));
        }
    });
    trace.into_pictures().pop().map(|(_, picture)| picture).unwrap_or_default()
}
