//! Tells verse in two halves from two columns of prose.
//!
//! Both are two blocks with level rows, and no one sign is sure: a rhyme is misread, and columns
//! are justified too. So the signs are added up as log odds, in the manner of a naive Bayes
//! classifier. Rhyme weighs most. It comes from the readings, or else from the last letters' shapes.
//!
//! Unrhymed verse with ragged halves that is not quoted between lines of prose is read as columns.

use tajzia_core::{Ink, Rect};

use crate::columns::Sides;
use crate::sheet::Sheet;
use crate::text::{Row, is_latin, median, share};

/// The shortest half of a verse, in letter heights: two words.
const SHORTEST_HALF: f32 = 5.0;
/// The longest, stretched by kashida. The metres allow about seven words.
const LONGEST_HALF: f32 = 32.0;
/// The two halves have one metre, so the narrower is at least this share of the wider.
const EVEN: f32 = 0.55;
/// Rows that differ by less than this many letter heights at both ends are justified.
const JUSTIFIED: f32 = 0.8;
/// Prose that quotes verse is within this many letter heights of it.
const QUOTE_GAP: f32 = 3.5;
/// The end of a row that is compared for rhyme, in letter heights: a whole letter, since the left
/// halves of all bowls look alike.
const RHYME_WIDTH: f32 = 1.0;

/// The log odds for verse that each sign gives.
mod odds {
    /// Two rows rhyme. Two in three do in verse, as it is read, and one in seven in prose.
    pub const RHYME: f32 = 1.6;
    /// Two rows do not.
    pub const NO_RHYME: f32 = -0.9;
    /// The most that lack of rhyme counts for, since verses may come from several poems.
    pub const UNRHYMED: f32 = -4.0;
    /// There are only two rows, and columns are hardly ever so short.
    pub const TWO_ROWS: f32 = 2.0;
    /// Every half is as wide as the others, the last one too.
    pub const JUSTIFIED: f32 = 1.5;
    /// The block is set in from the prose around it.
    pub const QUOTED: f32 = 4.5;
    /// A half is much shorter than the other, or has none beside it, as where a paragraph ends.
    pub const UNEVEN: f32 = -1.5;
    /// A sentence ends in a first half.
    pub const FULL_STOP: f32 = -1.0;
    /// Before any sign is seen.
    pub const PRIOR: f32 = -0.5;
}

/// Whether the two `sides` are the halves of verses. `around` holds the rows near them.
pub(crate) fn is_verse(sides: &Sides, around: &[Row], sheet: &Sheet) -> bool {
    let pairs: Vec<(Row, Row)> = (sides.pairs.iter())
        .map(|(first, second)| (without_number(first, sheet), without_number(second, sheet)))
        .collect();
    let (firsts, seconds): (Vec<&Row>, Vec<&Row>) = pairs.iter().map(|(a, b)| (a, b)).unzip();
    let width = |row: &Row| sheet.heights(row.bounds.width());
    let is_even = |a: f32, b: f32| a.min(b) > EVEN * a.max(b);
    let [first, second] = [&firsts, &seconds].map(|side| median(side.iter().map(|r| width(r))));
    let are_words = |side: &[&Row]| {
        share(side, |half| half.words() >= 2.0) > 0.7
            && !is_latin(side.iter().flat_map(|half| half.phrases.iter().copied()))
    };
    let has_its_shape = pairs.len() >= 2
        && sides.are_level()
        && is_even(first, second)
        && [first, second].iter().all(|half| (SHORTEST_HALF..LONGEST_HALF).contains(half));
    if !(has_its_shape && are_words(&firsts) && are_words(&seconds)) {
        return false;
    }

    let uneven = pairs.iter().filter(|(a, b)| !is_even(width(a), width(b))).count() + sides.lone;
    let stops = firsts.iter().filter(|half| half.has_full_stop()).count();
    let signs = [
        (pairs.len() == 2, odds::TWO_ROWS),
        (is_justified(&firsts, sheet) && is_justified(&seconds, sheet), odds::JUSTIFIED),
        (is_quoted(sides.bounds, around, sheet), odds::QUOTED),
    ];
    let of_signs: f32 = signs.iter().filter(|(is_seen, _)| *is_seen).map(|(_, odds)| odds).sum();
    let of_rows = uneven as f32 * odds::UNEVEN + stops as f32 * odds::FULL_STOP;
    odds::PRIOR + of_signs + of_rows + rhyme(&firsts, &seconds, sheet) > 0.0
}

/// A half without the verse's number at the end of its row, or the star in its gap.
fn without_number<'a>(half: &Row<'a>, sheet: &Sheet) -> Row<'a> {
    let mut stretches = half.stretches(sheet.pixels(0.7));
    stretches.retain(|stretch| !(stretch.is_marker() && stretch.words() < 1.0));
    Row::new(stretches.into_iter().flat_map(|row| row.phrases).collect()).unwrap_or(half.clone())
}

fn is_justified(halves: &[&Row], sheet: &Sheet) -> bool {
    let width = median(halves.iter().map(|half| half.bounds.width() as f32));
    share(halves, |half| (half.bounds.width() as f32 - width).abs() < JUSTIFIED * sheet.height)
        > 0.85
}

/// Whether a line of prose just above or below `block` reaches past it on both sides.
fn is_quoted(block: Rect, around: &[Row], sheet: &Sheet) -> bool {
    let near = block.grown(sheet.pixels(QUOTE_GAP));
    let is_near = |row: &Row| row.bounds.vertical_overlap(near) > 0;
    let is_outside = |row: &&Row| !(block.top..block.bottom).contains(&(row.level as i32));
    let text = Rect::around(around.iter().filter(is_outside).map(|row| row.bounds));
    let inset = (block.left - text.left).min(text.right - block.right);
    around.iter().filter(is_outside).any(is_near) && inset > sheet.pixels(1.0)
}

/// The log odds that the rhymes give: of an ode, whose second halves all rhyme, or of couplets.
fn rhyme(firsts: &[&Row], seconds: &[&Row], sheet: &Sheet) -> f32 {
    let ending = |half: &&Row| Ending::of(half, sheet);
    let [firsts, seconds] = [firsts, seconds].map(|side| Vec::from_iter(side.iter().map(ending)));
    let odds = |(a, b): (&Ending, &Ending)| if a.rhymes(b) { odds::RHYME } else { odds::NO_RHYME };
    let ode: f32 = seconds.iter().zip(&seconds[1..]).map(odds).sum();
    // Couplets are the rarer form.
    let couplets = firsts.iter().zip(&seconds).map(odds).sum::<f32>() + odds::NO_RHYME;
    ode.max(couplets).max(odds::UNRHYMED)
}

/// How a half ends.
enum Ending {
    /// Its letters, from the last one back.
    Letters(Vec<char>),
    /// The ink of its last letter, around its centroid.
    Shape(Ink),
}

impl Ending {
    fn of(half: &Row, sheet: &Sheet) -> Self {
        half.letters_from_the_end().map(Self::Letters).unwrap_or_else(|| {
            let last = half.phrases[half.phrases.len() - 1];
            let components = sheet.lines[last.source].ink.clipped(last.bounds).components();
            let is_letter = |ink: &&Ink| {
                ink.bounds().vertical_overlap(last.band) > 0
                    && 3 * ink.bounds().height() > last.band.height()
            };
            let body = components.iter().filter(is_letter).min_by_key(|ink| ink.bounds().left);
            Self::Shape(body.map_or_else(Ink::default, |body| {
                let right = body.bounds().left + sheet.pixels(RHYME_WIDTH).max(1);
                let tail = body.clipped(Rect { right, ..body.bounds() });
                let centre = tail.centroid();
                tail.translated(-centre.x.round() as i32, -centre.y.round() as i32)
            }))
        })
    }

    fn rhymes(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Letters(a), Self::Letters(b)) => {
                !a.is_empty() && (a.first() == b.first() || rhyme_letter(a) == rhyme_letter(b))
            }
            (Self::Shape(a), Self::Shape(b)) => 3 * a.intersection(b).area() > a.area() + b.area(),
            _ => false,
        }
    }
}

/// The consonant that carries the rhyme. A long vowel after it may or may not be written.
fn rhyme_letter(letters: &[char]) -> Option<char> {
    let letter = letters.iter().find(|letter| !"اوىيی".contains(**letter));
    letter.map(|&letter| if letter == 'ة' { 'ت' } else { letter })
}
