//! Gives ink to lines whose outlines come from a PAGE or ALTO file.
//!
//! An outline is rough: it clips tails and takes in scraps of the next line, and its baseline may
//! run under the letters. So each is treated as a cropped line, whose own ink and baseline the
//! line stage finds.

use image::DynamicImage;
use rayon::prelude::*;
use tajzia_formats::layout_file::GivenLine;
use tajzia_preprocess::Frame;

use crate::{
    Draft, Error, Ink, Layout, LayoutFile, Line, LineMethod, Page, Point, Rect, Region, Run,
    Segmenter, Trace,
};

/// A component with this share of its ink inside an outline is offered to that line whole.
const WHOLE_SHARE: f32 = 0.5;
/// The file's page and the image may differ in size, but in shape only by this share.
const MAX_DISTORTION: f64 = 0.02;
/// Letters reach about this many times as far above their baseline as below it.
const RISE_TO_DROP: f32 = 1.8;

impl Segmenter {
    /// As [`Segmenter::find_lines`], with the regions and lines of a PAGE or ALTO `file`.
    ///
    /// A line without any ink is left out. Written in the file's own format, the page is that file
    /// with words and glyphs put in.
    pub fn take_lines<'a>(
        &'a self,
        image: &DynamicImage,
        file: &LayoutFile,
        trace: &'a Trace,
    ) -> Result<Draft<'a>, Error> {
        let [across, down] = scale(file, image)?;
        let grey = tajzia_formats::to_grey(image);
        let (ink, frame) = tajzia_preprocess::prepare(&grey, Layout::Page, trace)?;
        let (width, height) = frame.upright_size();
        let components = ink.components();
        let place = |point: &Point| frame.to_upright(Point::new(point.x * across, point.y * down));
        let find = |(index, given): (usize, &GivenLine)| {
            let polygon: Vec<Point> = given.polygon.iter().map(place).collect();
            let area = fill(&polygon, Rect::of_size(width, height));
            let mut line = cropped_line(&area, &components, self.options().lines)?;
            (line.polygon, line.given_index) = (polygon, Some(index));
            Some(line)
        };
        let mut lines: Vec<Line> = file.lines().par_iter().enumerate().filter_map(find).collect();
        settle_overlaps(&mut lines);
        Ok(self.draft(into_page(lines, file, &frame), frame, trace))
    }
}

/// The pixels to one of the file's units, across and down.
fn scale(file: &LayoutFile, image: &DynamicImage) -> Result<[f32; 2], Error> {
    if file.lines().iter().all(|line| line.polygon.is_empty()) && !file.lines().is_empty() {
        return Err(Error::Lines("none of its lines has a position".into()));
    }
    let (width, height) = (image.width(), image.height());
    let Some([x, y]) = file.size() else { return Ok([1.0; 2]) };
    let (across, down) = (f64::from(width) / x, f64::from(height) / y);
    if (across / down - 1.0).abs() > MAX_DISTORTION {
        return Err(Error::Lines(format!(
            "it describes a page of {x} x {y}, and the image is {width} x {height}"
        )));
    }
    Ok([across as f32, down as f32])
}

/// The pixels of `window` whose middles lie inside `polygon`.
fn fill(polygon: &[Point], window: Rect) -> Ink {
    let rows = polygon.iter().map(|point| point.y as i32);
    let top = rows.clone().min().unwrap_or(0).max(window.top);
    let mut runs = Vec::new();
    for y in top..=rows.max().unwrap_or(-1).min(window.bottom - 1) {
        let middle = y as f32 + 0.5;
        let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
        let crossing = edges.filter(|(a, b)| (a.y <= middle) != (b.y <= middle));
        let x = |(a, b): (&Point, &Point)| a.x + (b.x - a.x) * (middle - a.y) / (b.y - a.y);
        let mut ends: Vec<i32> = crossing.map(|edge| x(edge).round() as i32).collect();
        ends.sort_unstable();
        runs.extend(
            ends.as_chunks::<2>()
                .0
                .iter()
                .map(|&[start, end]| Run::new(y, start.max(window.left), end.min(window.right))),
        );
    }
    Ink::from_runs(runs)
}

fn cropped_line(area: &Ink, components: &[Ink], method: LineMethod) -> Option<Line> {
    let near = components.iter().filter(|ink| !ink.bounds().intersection(area.bounds()).is_empty());
    let offered = |component: &Ink| {
        let inside = component.intersection(area);
        let is_whole = inside.area() as f32 >= WHOLE_SHARE * component.area() as f32;
        if is_whole { component.clone() } else { inside }
    };
    let crop = Ink::union_of(&Vec::from_iter(near.map(offered)));
    let regions = tajzia_lines::find_lines(&crop, Layout::Line, method, &Trace::off());
    regions.into_iter().flat_map(|region| region.lines).next()
}

/// Gives each piece of ink that two lines have to the one whose baseline it suits better.
fn settle_overlaps(lines: &mut [Line]) {
    let distance = |line: &Line, piece: &Ink| {
        let centre = piece.centroid();
        let drop = centre.y - line.baseline.y_at(centre.x);
        drop.max(-drop / RISE_TO_DROP)
    };
    for index in 1..lines.len() {
        let (earlier, [line, ..]) = lines.split_at_mut(index) else { continue };
        for other in earlier {
            if line.bounds().intersection(other.bounds()).is_empty() {
                continue;
            }
            let pieces = line.ink.intersection(&other.ink).components();
            let (own, others): (Vec<&Ink>, Vec<&Ink>) =
                pieces.iter().partition(|piece| distance(line, piece) < distance(other, piece));
            line.ink = line.ink.difference(&Ink::union_of(others));
            other.ink = other.ink.difference(&Ink::union_of(own));
        }
    }
}

fn into_page(lines: Vec<Line>, file: &LayoutFile, frame: &Frame) -> Page {
    let mut regions: Vec<(&GivenLine, Vec<Line>)> = Vec::new();
    for line in lines.into_iter().filter(|line| !line.ink.is_empty()) {
        let given = &file.lines()[line.given_index.unwrap_or_default()];
        match regions.last_mut().filter(|(first, _)| first.region == given.region) {
            Some((_, lines)) => lines.push(line),
            None => regions.push((given, vec![line])),
        }
    }
    let regions = regions.into_iter().map(|(first, lines)| Region::new(first.kind, lines));
    let (width, height) = frame.upright_size();
    let mut page = Page::new(width, height, regions.collect());
    page.layout_file = Some(file.xml().clone());
    page
}
