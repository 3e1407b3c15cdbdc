//! Lays a result over pixel-exact truth, and boils the two down to counts of shared pixels.

use std::collections::BTreeMap;

use tajzia_core::{Ink, Page, Rect, Run};
use tajzia_typeset::TrueCharacter;

/// True ink that the result left out takes a label this many pixels away: thresholds differ.
const REACH: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Letter,
    Join,
    Vowel,
}

/// True ink that is alike in everything that scoring asks.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    /// The index of its true character.
    pub character: usize,
    pub role: Role,
    /// Which connected piece it is in: a body, a dot or a vowel mark.
    pub piece: u32,
    /// The found character that holds it, counted from 1, or 0 for none.
    pub label: u32,
    pub area: usize,
}

pub fn patches(truth: &[TrueCharacter], page: &Page) -> Vec<Patch> {
    let labels = Labels::new(page);
    let strokes = Pieces::new(truth.iter().flat_map(|each| [&each.letter, &each.joins]));
    let vowels = Pieces::new(truth.iter().map(|each| &each.vowels));
    let mut patches = Vec::new();
    for (character, each) in truth.iter().enumerate() {
        let inks = [
            (Role::Letter, &each.letter, &strokes),
            (Role::Join, &each.joins, &strokes),
            (Role::Vowel, &each.vowels, &vowels),
        ];
        for (role, ink, pieces) in inks {
            let mut areas = BTreeMap::<(u32, u32), usize>::new();
            for run in ink.runs() {
                let piece = pieces.of(run);
                for x in run.start..run.end {
                    *areas.entry((piece, labels.near(x, run.y))).or_default() += 1;
                }
            }
            let patch = |((piece, label), area)| Patch { character, role, piece, label, area };
            patches.extend(areas.into_iter().map(patch));
        }
    }
    patches
}

/// The connected pieces of some ink.
struct Pieces {
    ink: Ink,
    of_runs: Vec<u32>,
}

impl Pieces {
    fn new<'a>(parts: impl Iterator<Item = &'a Ink>) -> Self {
        let ink = Ink::union_of(parts);
        Self { of_runs: ink.component_labels().0, ink }
    }

    fn of(&self, part: &Run) -> u32 {
        self.of_runs[self.ink.runs().partition_point(|r| (r.y, r.end) <= (part.y, part.start))]
    }
}

/// The found character at each pixel of the page.
struct Labels {
    bounds: Rect,
    pixels: Vec<u32>,
    /// Steps to the pixels within [`REACH`], nearest first.
    steps: Vec<(i32, i32)>,
}

impl Labels {
    fn new(page: &Page) -> Self {
        let bounds = Rect::of_size(page.width, page.height);
        let mut pixels = vec![0; bounds.area()];
        for (character, label) in page.characters().zip(1..) {
            for run in character.parts().flat_map(Ink::runs) {
                let run = run.bounds().intersection(bounds);
                if !run.is_empty() {
                    let start = run.top as usize * page.width as usize + run.left as usize;
                    pixels[start..start + run.area()].fill(label);
                }
            }
        }
        let span = || -REACH..=REACH;
        let mut steps: Vec<_> = span().flat_map(|dy| span().map(move |dx| (dx, dy))).collect();
        steps.sort_by_key(|(dx, dy)| dx * dx + dy * dy);
        Self { bounds, pixels, steps }
    }

    fn near(&self, x: i32, y: i32) -> u32 {
        let places = self.steps.iter().map(|(dx, dy)| (x + dx, y + dy));
        let places = places.filter(|&(x, y)| self.bounds.contains(x, y));
        let at =
            |(x, y): (i32, i32)| self.pixels[y as usize * self.bounds.right as usize + x as usize];
        places.map(at).find(|&label| label != 0).unwrap_or(0)
    }
}
