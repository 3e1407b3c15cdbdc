//! Lines, words and characters as other programs give them: by their outlines, without ink.

use tajzia_core::{CharacterKind, Point, Rect, Script};

/// Coordinates are kept this close to the origin, so that no sum of two overflows.
const MAX_COORDINATE: f64 = 1e8;

/// A polygon. A box is one of four points.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline(pub Vec<[f64; 2]>);

impl Outline {
    pub fn of_box([left, top, right, bottom]: [f64; 4]) -> Self {
        Self(vec![[left, top], [right, top], [right, bottom], [left, bottom]])
    }

    pub fn of_rect(Rect { left, top, right, bottom }: Rect) -> Self {
        Self::of_box([left, top, right, bottom].map(f64::from))
    }

    /// The smallest box around it, in whole pixels.
    pub fn bounds(&self) -> Rect {
        let corners = self.0.iter().map(|&[x, y]| [x, y, x, y]);
        let around = |a: [f64; 4], b: [f64; 4]| {
            [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])]
        };
        let whole = |edge: f64| edge.round().clamp(-MAX_COORDINATE, MAX_COORDINATE) as i32;
        let [left, top, right, bottom] = corners.reduce(around).unwrap_or_default().map(whole);
        Rect::new(left, top, right, bottom)
    }

    /// Whether `point` is inside, by the even-odd rule.
    pub fn contains(&self, point: Point) -> bool {
        let (x, y) = (f64::from(point.x), f64::from(point.y));
        let edges = self.0.iter().zip(self.0.iter().cycle().skip(1));
        let is_crossed = |(a, b): &(&[f64; 2], &[f64; 2])| {
            (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
        };
        edges.filter(is_crossed).count() % 2 == 1
    }
}

/// A line, word or character.
#[derive(Clone, Debug, Default)]
pub struct Outlined {
    /// Empty where the file gives no position.
    pub outline: Outline,
    /// Empty where the file gives none.
    pub text: String,
    /// A line's words, or a word's characters.
    pub parts: Vec<Self>,
    pub script: Script,
    /// A character's kind, where the file states it.
    pub kind: Option<CharacterKind>,
    /// Whether a character starts a sub-word, where the file states it.
    pub starts_subword: Option<bool>,
    pub confidence: Option<f32>,
}

impl Outlined {
    /// Where `text` is empty, that of `parts` is joined with `separator`. Spaces are no parts.
    pub fn new(outline: Outline, text: &str, mut parts: Vec<Self>, separator: &str) -> Self {
        let text = match text {
            "" => parts.iter().map(|part| &*part.text).collect::<Vec<_>>().join(separator),
            _ => text.to_owned(),
        };
        parts.retain(|part| part.text.is_empty() || !part.text.trim().is_empty());
        Self { outline, text, parts, ..Self::default() }
    }

    pub fn scale(&mut self, across: f64, down: f64) {
        self.outline.0.iter_mut().for_each(|[x, y]| (*x, *y) = (*x * across, *y * down));
        self.parts.iter_mut().for_each(|part| part.scale(across, down));
    }
}

/// The lines of one page, in reading order.
#[derive(Debug)]
pub struct OutlinedPage {
    pub format: &'static str,
    pub lines: Vec<Outlined>,
    /// The width and height that its positions refer to, where it says.
    pub size: Option<(f64, f64)>,
}

/// How much of the distance between two baselines a line takes above its own, and below.
const SHARE_ABOVE: f64 = 0.65;
const SHARE_BELOW: f64 = 0.35;
/// A lone baseline is taken for that of a line this many times as long as it is high.
const LONE_ASPECT: f64 = 15.0;

/// Gives each line that has no outline a band along its baseline, as high as the lines are apart.
pub fn outline_baselines(lines: &mut [Outlined], baselines: &[Outline]) {
    let boxes: Vec<Rect> = baselines.iter().map(Outline::bounds).collect();
    let to_nearest = |own: &Rect| {
        let neighbours = boxes.iter().filter(|other| other.horizontal_overlap(*own) > 0);
        let distances = neighbours.map(|other| (other.centre().y - own.centre().y).abs());
        distances.filter(|&distance| distance > 0.0).min_by(f32::total_cmp)
    };
    let mut distances: Vec<f32> = boxes.iter().filter_map(to_nearest).collect();
    distances.sort_by(f32::total_cmp);
    let usual = distances.get(distances.len() / 2).copied().map(f64::from);
    for (line, baseline) in lines.iter_mut().zip(baselines) {
        if line.outline.bounds().is_empty() && baseline.bounds().width() > 0 {
            let height = usual.unwrap_or(f64::from(baseline.bounds().width()) / LONE_ASPECT);
            let edge = |share: f64| baseline.0.iter().map(move |&[x, y]| [x, y + share * height]);
            line.outline = Outline(edge(-SHARE_ABOVE).chain(edge(SHARE_BELOW).rev()).collect());
        }
    }
}
