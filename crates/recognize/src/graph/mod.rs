//! Elgammal and Ismail 2001, section 3: reads the scripts of the line adjacency graph.
//!
//! 1. [`descriptors`] finds each script's strokes, holes, feature points and box.
//! 2. [`features`] makes a bit of each cluster that those may fall in.
//! 3. [`bayes`] scores the bits against each class of script.
//! 4. [`templates`] classifies dots and vowel marks, and [`association`] gives them to scripts.
//! 5. [`grammar`] parses the scripts, with their dots, into letters.
//!
//! Structure changes less from font to font than pixels do, so one small model reads many faces.
//! It assumes print whose letters join on the baseline only. It misreads letters that touch
//! elsewhere, and reads nothing but Arabic letters and their vowel marks.

mod alphabet;
mod association;
mod bayes;
mod debug;
mod descriptors;
mod features;
mod grammar;
mod model;
mod templates;
mod training;

use tajzia_adjacency::{Band, ScriptSegment, find_scripts};
use tajzia_core::{Character, CharacterKind, Ink, Line, Page, Subword, Trace};

pub use self::model::{GraphModel, GraphModelError};

impl GraphModel {
    /// Sets the text of the letters of an upright page, however they were cut.
    ///
    /// A character that holds several letters gets them all. Where a letter was cut in pieces,
    /// the largest gets it and the rest get no text. Digits and signs get none.
    pub fn recognize(&self, page: &mut Page, trace: &Trace) {
        debug::draw_steps(page, self, trace);
        crate::clear_text(page);
        page.lines_mut().for_each(|line| self.read_line(line));
    }

    fn read_line(&self, line: &mut Line) {
        let (band, baseline) = (Band::of_line(line), line.baseline.clone());
        for subword in line.subwords_mut().filter(|subword| is_letters(subword)) {
            let body = subword.body();
            self.read_subword(subword, &body, band.under(&body, &baseline));
        }
    }

    fn read_subword(&self, subword: &mut Subword, body: &Ink, band: Band) {
        let scripts = find_scripts(body, band);
        let classify = |character| association::classify_marks(character, &self.templates, band);
        let marks: Vec<_> = subword.characters.iter().map(classify).collect();
        let dots = association::associate(marks.iter().flatten(), &scripts, band);
        let costs: Vec<Vec<f32>> = descriptors::of_scripts(&scripts, band)
            .map(|descriptors| self.classifier.costs(&self.features.of(&descriptors)))
            .collect();

        let mut texts = vec![String::new(); subword.characters.len()];
        let mut first_free = 0;
        for (span, letters) in self.grammar.parse(&costs, &dots) {
            let owners = owners(&scripts[span], &subword.characters[first_free..], letters.len());
            for (index, letter) in letters.into_iter().enumerate() {
                texts[first_free + owners[index.min(owners.len() - 1)]].push(letter);
            }
            first_free += owners[owners.len() - 1];
        }
        for ((character, text), marks) in subword.characters.iter_mut().zip(texts).zip(marks) {
            character.text = (!text.is_empty()).then(|| text + &association::vowel_marks(&marks));
        }
    }
}

fn is_letters(subword: &Subword) -> bool {
    let is_letter = |character: &Character| character.kind == CharacterKind::Letter;
    subword.characters.iter().all(is_letter)
        && subword.characters.iter().any(|c| !c.body.is_empty())
}

/// The indices, in order, of the `count` characters that share the most ink with `scripts`.
///
/// There are fewer if fewer share any, but at least one.
fn owners(scripts: &[ScriptSegment], characters: &[Character], count: usize) -> Vec<usize> {
    /// The letter before was in the first character, and no letter is cut into more pieces.
    const REACH: usize = 8;
    /// A share this many times smaller than the largest is a cut a little off, not a letter.
    const SLIVER: usize = 8;
    let ink = Ink::union_of(scripts.iter().map(|script| &script.core));
    let shared =
        characters.iter().take(REACH).map(|character| character.body.intersection(&ink).area());
    let mut ranked: Vec<(usize, usize)> = shared.enumerate().collect();
    ranked.sort_by_key(|&(_, area)| std::cmp::Reverse(area));
    let sharing = ranked.iter().filter(|&&(_, area)| area * SLIVER > ranked[0].1).count();
    let mut owners: Vec<usize> =
        ranked.iter().take(count.min(sharing).max(1)).map(|pair| pair.0).collect();
    owners.sort_unstable();
    owners
}
