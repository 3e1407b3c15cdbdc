//! Examples of the commonest errors, as truth beside result.

use std::fmt::Write;
use std::io::Cursor;

use anyhow::Result;
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::{GrayImage, ImageFormat, RgbImage, imageops};
use tajzia_core::{Ink, Rect, Trace, distinct_colour};

use super::escape::html;
use super::summary::ranked_faults;
use crate::measure::Outcome;
use crate::score::Panel;

const KINDS_SHOWN: usize = 8;
/// The page shows behind the segments this many times fainter, so that lost ink can be seen.
const FADING: u8 = 5;
const FOCUS_COLOUR: [u8; 3] = [120; 3];

pub fn galleries(outcome: &Outcome) -> Result<String> {
    let mut out = String::new();
    for (fault, count) in ranked_faults(outcome).into_iter().take(KINDS_SHOWN) {
        writeln!(out, "<h3>{} ({count})</h3>\n<div class=\"gallery\">", fault.name())?;
        for example in outcome.score.examples.iter().filter(|example| example.fault == fault) {
            let truth = panel("Truth", &example.truth, example.backdrop.as_ref())?;
            let result = panel("Result", &example.result, example.backdrop.as_ref())?;
            write!(out, "<figure><div class=\"pair\">{truth}{result}</div>")?;
            writeln!(out, "<figcaption>{}</figcaption></figure>", html(&example.page))?;
        }
        out += "</div>\n";
    }
    if !out.is_empty() {
        out += "<p class=\"note\">Each segment has its own colour, ink in none is pale, and a \
                frame marks the error. The pages are drawn at random.</p>\n";
    }
    Ok(out)
}

fn panel(label: &str, panel: &Panel, backdrop: Option<&GrayImage>) -> Result<String> {
    let content = match (panel, backdrop) {
        (Panel::Text(text), _) if !text.is_empty() => format!("<p dir=\"auto\">{}</p>", html(text)),
        (Panel::Picture { window, focus, segments }, Some(backdrop)) => {
            let (width, height) = backdrop.dimensions();
            let mut picture = imageops::thumbnail(&draw(*window, *focus, segments), width, height);
            for (pixel, below) in picture.pixels_mut().zip(backdrop.pixels()) {
                let faint = 255 - (255 - below[0]) / FADING;
                pixel.0 = pixel.0.map(|level| level.min(faint));
            }
            let mut png = Cursor::new(Vec::new());
            picture.write_to(&mut png, ImageFormat::Png)?;
            let data = STANDARD.encode(png.get_ref());
            format!("<img alt=\"{label}\" src=\"data:image/png;base64,{data}\">")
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
