//! A block of text that is turned by a quarter on an upright page.
//!
//! The line stage makes scraps of it, which do not read. So among the ink that is in no well-read
//! word, each block whose sub-words stand on end is turned both ways and read again.

use tajzia_core::{
    Character, Ink, Layout, Legibility, Line, Rect, Region, RegionKind, TextMetrics, Word,
};
use tajzia_preprocess::{Frame, Verdict};

use super::judge::{Reader, legibility};
use super::writing::{self, Block};

/// A word is well read if it has this many confident characters, or two letters in a good line,
const WORD_CHARACTERS: f32 = 2.5;
/// and their mean confidence is this high.
const WORD_CONFIDENCE: f32 = 0.85;
/// A good line has this many confident letters that join.
const LINE_LETTERS: f32 = 12.0;
/// A sideways block has at least this share of its ink in no well-read word.
const UNSURE_SHARE: f32 = 0.5;
/// A sub-word on end is at least this many times higher than wide, as even a lone letter is.
const NOT_LEVEL: f32 = 0.7;
/// Together they are this many times higher than wide. Level ones are under 1.
const ON_END: f32 = 1.15;
/// A block of several sideways lines is at least this many letter heights long.
const SHORTEST: f32 = 2.0;
/// The widest space along a sideways line, in letter heights.
const SPACE: f32 = 2.0;
/// A turned block reads this many times better than it did, and by this many characters.
const GAIN: (f32, f32) = (1.5, 4.0);
/// A line with under this share of its ink in words has stray ink worth a look.
const EXPLAINED: f32 = 0.98;

/// The sideways blocks among `loose` ink and the unsure words of `lines`, and all of their ink.
///
/// Their lines stand upright in annexes of `frame`.
pub(super) fn find(
    lines: &[&Line],
    loose: &Ink,
    page: &Ink,
    metrics: TextMetrics,
    frame: &mut Frame,
    reader: Reader,
) -> (Vec<Region>, Ink) {
    let unsure: Vec<Ink> = lines.iter().map(|line| unsure_ink(line)).collect();
    let unsure = Ink::union_of(unsure.iter().chain([loose]));
    let mut shapes = writing::shapes(&unsure);
    shapes.retain(|shape| shape.bounds.height() as f32 >= NOT_LEVEL * shape.bounds.width() as f32);
    let (mut regions, mut taken, mut tried) = (Vec::new(), Ink::default(), Vec::new());
    for block in writing::blocks(shapes, metrics).iter().filter(|block| is_on_end(block)) {
        let ink = column(block.bounds, page, metrics).difference(&taken);
        let (length, breadth) = (ink.bounds().height() as f32, ink.bounds().width() as f32);
        if length < breadth.min(SHORTEST * metrics.height) {
            continue;
        }
        if (ink.intersection(&unsure).area() as f32) <= UNSURE_SHARE * ink.area() as f32 {
            continue;
        }
        // The blocks of an ornamental border all lie in one column.
        if tried.contains(&ink) {
            continue;
        }
        tried.push(ink.clone());
        let [first, second] = [90, 270].map(|rotation| {
            let annex = frame.annex_for(ink.bounds(), rotation);
            let turned = reader.read(&annex.take(&ink), Layout::Page);
            (turned.iter().map(|line| legibility(line).evidence()).sum::<f32>(), annex, turned)
        });
        let (_, annex, mut turned) = if first.0 >= second.0 { first } else { second };
        let in_place = |line: &Line| {
            let mut copy = Line::new(line.ink.clone(), line.baseline.clone());
            annex.put_back(&mut copy);
            copy.ink
        };
        turned.retain(|line| {
            let (before, after) =
                (evidence_in(in_place(line).bounds(), lines), legibility(line).evidence());
            after > (GAIN.0 * before).max(before + GAIN.1) && reader.verdict(line) == Verdict::Text
        });
        if !turned.is_empty() {
            taken = turned.iter().fold(taken, |taken, line| taken.union(&in_place(line)));
            frame.add(annex);
            regions.push(Region::new(RegionKind::Text, turned));
        }
    }
    (regions, taken)
}

fn of_word(word: &Word) -> Legibility {
    Legibility::of(std::slice::from_ref(word))
}

fn words(line: &Line) -> impl Iterator<Item = &Word> + Clone {
    line.reading.iter().flat_map(|reading| &reading.words)
}

/// The evidence of the Arabic words of `lines` that reach into `area`. Any scrap reads as Latin.
fn evidence_in(area: Rect, lines: &[&Line]) -> f32 {
    let meets = |bounds: Rect| !bounds.intersection(area).is_empty();
    let near = lines.iter().filter(|line| meets(line.bounds())).flat_map(|line| words(line));
    let sums = near.filter(|word| meets(word.bounds())).map(of_word);
    sums.map(|word| word.letters - word.doubt).sum::<f32>().max(0.0)
}

/// The ink of `line` that is in no well-read word.
fn unsure_ink(line: &Line) -> Ink {
    let is_good_line = legibility(line).joined >= LINE_LETTERS;
    let is_sure = |word: &Word| {
        let (letters, characters) = (of_word(word).letters, of_word(word).characters());
        (characters >= WORD_CHARACTERS || is_good_line && letters > 1.0)
            && word.characters().filter_map(|it| it.confidence).sum::<f32>()
                >= WORD_CONFIDENCE * word.characters().count() as f32
    };
    let parts = |sure: bool| {
        let words = words(line).filter(move |word| is_sure(word) == sure);
        words.flat_map(Word::characters).flat_map(Character::parts)
    };
    let explained: usize = parts(true).chain(parts(false)).map(Ink::area).sum();
    match explained as f32 >= EXPLAINED * line.ink.area() as f32 {
        true => Ink::union_of(parts(false)),
        false => line.ink.difference(&Ink::union_of(parts(true))),
    }
}

fn is_on_end(block: &Block) -> bool {
    let total = |side: fn(Rect) -> i32| -> f32 {
        block.letters.iter().map(|letter| letter.area * side(letter.bounds) as f32).sum()
    };
    total(Rect::height) > ON_END * total(Rect::width)
}

/// The components of `page` in the columns of `block`, as far up and down as they follow on.
fn column(block: Rect, page: &Ink, metrics: TextMetrics) -> Ink {
    let Rect { top, bottom, .. } = page.bounds();
    let strip = Rect { top, bottom, ..block.grown((metrics.height / 2.0) as i32) };
    let mut components = page.clipped(strip.grown(1)).components();
    components.retain(|component| strip.encloses(component.bounds()));
    let space = (SPACE * metrics.height) as i32;
    let mut reached = i32::MIN;
    let stretches = components.chunk_by_mut(|above, below| {
        reached = reached.max(above.bounds().bottom);
        below.bounds().top - reached <= space
    });
    let meets = |stretch: &&mut [Ink]| {
        Rect::around(stretch.iter().map(Ink::bounds)).vertical_overlap(block) > 0
    };
    Ink::union_of(stretches.filter(meets).flat_map(|stretch| &*stretch))
}
