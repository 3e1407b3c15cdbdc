//! A page in full, as Python reads it and as a pickle holds it.
//!
//! The segments are JSON. Their ink is one array of runs, each three little-endian `i32`s (row,
//! first column, end column), and a segment names a range of it.

use std::fmt::Display;
use std::ops::Range;
use std::str::FromStr;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tajzia::{
    Alignment, Baseline, Cell, Character, Ink, Line, Mark, MissingText, Page, Point, Rect, Region,
    Run, Subword, Word,
};

const RUN_BYTES: usize = 12;

type Span = (usize, usize);

#[derive(Serialize, Deserialize)]
struct PageNode {
    width: u32,
    height: u32,
    rotation: u16,
    skew: f32,
    language: String,
    regions: Vec<RegionNode>,
    alignment: Option<AlignmentNode>,
    layout_file: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct RegionNode {
    kind: String,
    corners: [i32; 4],
    cell: Option<[u32; 5]>,
    lines: Vec<LineNode>,
}

#[derive(Serialize, Deserialize)]
struct LineNode {
    ink: Span,
    baseline: Vec<[f32; 2]>,
    polygon: Vec<[f32; 2]>,
    script: String,
    given_index: Option<usize>,
    /// By word and sub-word.
    characters: Vec<Vec<Vec<CharacterNode>>>,
}

/// Its kind, body, marks, text, confidence and offset.
type CharacterNode =
    (String, Span, Vec<(String, Span)>, Option<String>, Option<f32>, Option<usize>);

#[derive(Serialize, Deserialize)]
struct AlignmentNode {
    passages: Vec<Span>,
    text: String,
    words: usize,
    placed: usize,
    missing: Vec<(usize, String)>,
}

/// The JSON and the runs of `page`.
pub fn write(page: &Page) -> (String, Vec<u8>) {
    let mut runs = Vec::new();
    let node = PageNode {
        width: page.width,
        height: page.height,
        rotation: page.rotation,
        skew: page.skew,
        language: page.language.to_string(),
        regions: page.regions.iter().map(|region| region_node(region, &mut runs)).collect(),
        alignment: page.alignment.as_ref().map(|alignment| AlignmentNode {
            passages: alignment.passages.iter().map(|range| (range.start, range.end)).collect(),
            text: alignment.text.clone(),
            words: alignment.words,
            placed: alignment.placed,
            missing: alignment.missing.iter().map(|it| (it.offset, it.text.clone())).collect(),
        }),
        layout_file: page.layout_file.as_deref().map(Into::into),
    };
    (serde_json::to_string(&node).expect("no key of a node is a number"), runs)
}

fn region_node(region: &Region, runs: &mut Vec<u8>) -> RegionNode {
    let Rect { left, top, right, bottom } = region.bounds;
    RegionNode {
        kind: region.kind.to_string(),
        corners: [left, top, right, bottom],
        cell: region.cell.map(|it| [it.table, it.row, it.column, it.row_span, it.column_span]),
        lines: region.lines.iter().map(|line| line_node(line, runs)).collect(),
    }
}

fn line_node(line: &Line, runs: &mut Vec<u8>) -> LineNode {
    let points = |points: &[Point]| points.iter().map(|point| [point.x, point.y]).collect();
    let ink = append(&line.ink, runs);
    let mut character = |it: &Character| {
        let body = append(&it.body, runs);
        let marks = it.marks.iter().map(|mark| (mark.kind.to_string(), append(&mark.ink, runs)));
        (it.kind.to_string(), body, marks.collect(), it.text.clone(), it.confidence, it.offset)
    };
    let mut subword = |subword: &Subword| subword.characters.iter().map(&mut character).collect();
    let word = |word: &Word| word.subwords.iter().map(&mut subword).collect();
    LineNode {
        ink,
        baseline: points(line.baseline.points()),
        polygon: points(&line.polygon),
        script: line.script.to_string(),
        given_index: line.given_index,
        characters: line.words.iter().map(word).collect(),
    }
}

/// Adds the runs of `ink` to `runs`, and gives their range.
pub fn append(ink: &Ink, runs: &mut Vec<u8>) -> Span {
    let start = runs.len() / RUN_BYTES;
    for run in ink.runs() {
        runs.extend([run.y, run.start, run.end].map(i32::to_le_bytes).as_flattened());
    }
    (start, start + ink.runs().len())
}

/// The ink that has all of `runs`.
pub fn ink_of(runs: &[u8]) -> Ink {
    let run = |numbers: &[[u8; 4]; 3]| {
        let [y, start, end] = numbers.map(i32::from_le_bytes);
        Run::new(y, start, end)
    };
    Ink::from_runs(runs.as_chunks().0.as_chunks().0.iter().map(run).collect())
}

/// The page that [`write`] gave `json` and `runs` for.
pub fn read(json: &str, runs: &[u8]) -> Result<Page> {
    let node: PageNode = serde_json::from_str(json)?;
    let regions = node.regions.into_iter().map(|node| region(node, runs));
    let mut page = Page::new(node.width, node.height, regions.collect::<Result<_>>()?);
    (page.rotation, page.skew, page.language) = (node.rotation, node.skew, named(&node.language)?);
    page.layout_file = node.layout_file.map(Into::into);
    page.alignment = node.alignment.map(|node| {
        let mut it = Alignment::default();
        it.passages = node.passages.iter().map(|&(start, end)| Range { start, end }).collect();
        it.missing =
            node.missing.into_iter().map(|(at, text)| MissingText::new(at, text)).collect();
        (it.text, it.words, it.placed) = (node.text, node.words, node.placed);
        it
    });
    Ok(page)
}

fn region(node: RegionNode, runs: &[u8]) -> Result<Region> {
    let [left, top, right, bottom] = node.corners;
    let mut region = Region::without_lines(named(&node.kind)?, Rect::new(left, top, right, bottom));
    region.cell = node.cell.map(|[table, row, column, rows, columns]| {
        Cell::new(table, row, column).spanning(rows, columns)
    });
    region.lines = node.lines.into_iter().map(|node| line(node, runs)).collect::<Result<_>>()?;
    Ok(region)
}

fn line(node: LineNode, runs: &[u8]) -> Result<Line> {
    let points = |points: Vec<[f32; 2]>| points.iter().map(|&[x, y]| Point::new(x, y)).collect();
    let ink = |(start, end): Span| {
        let range = start.saturating_mul(RUN_BYTES)..end.saturating_mul(RUN_BYTES);
        runs.get(range).map(ink_of).context("the page's ink is cut short")
    };
    let mark = |(kind, span): (String, Span)| Ok(Mark::new(named(&kind)?, ink(span)?));
    let character = |(kind, body, marks, text, confidence, offset): CharacterNode| {
        let marks = marks.into_iter().map(mark).collect::<Result<_>>()?;
        let mut it = Character::new(named(&kind)?, ink(body)?, marks);
        (it.text, it.confidence, it.offset) = (text, confidence, offset);
        Ok(it)
    };
    let subword =
        |nodes: Vec<_>| nodes.into_iter().map(character).collect::<Result<_>>().map(Subword::new);
    let word = |nodes: Vec<_>| nodes.into_iter().map(subword).collect::<Result<_>>().map(Word::new);
    let mut line = Line::new(ink(node.ink)?, Baseline::new(points(node.baseline)));
    (line.polygon, line.script) = (points(node.polygon), named(&node.script)?);
    line.words = node.characters.into_iter().map(word).collect::<Result<_>>()?;
    line.given_index = node.given_index;
    Ok(line)
}

fn named<T: FromStr<Err: Display>>(name: &str) -> Result<T> {
    name.parse().map_err(|error| anyhow::anyhow!("{error}"))
}
