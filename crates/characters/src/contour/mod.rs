//! Contour.

mod cut;
mod outline;
mod regions;
mod rules;

use tajzia_core::{Baseline, Bitmap, Character, Hand, Ink, Page, Trace};

use crate::marks::cut_letters;

pub(crate) fn cut_characters(page: &mut Page, _trace: &Trace) {
    for line in page.lines_mut() {
        let hand = Hand::of_line(line);
        cut_letters(line, |uncut, baseline| cut_subword(uncut, baseline, hand));
    }
}

fn cut_subword(uncut: &Character, baseline: &Baseline, hand: Hand) -> Vec<Ink> {
    let body = &uncut.body;
    let base = baseline.row_at(body.bounds().centre().x as i32);
    let bitmap = Bitmap::new(body);
    let contour = outline::up_contour(body, &bitmap, hand, base);
    let mut regions = regions::find(&contour, &bitmap, hand);
    regions.retain(|region| !rules::is_above_baseline(region, baseline.row_at(region.x), hand));
    let mut parts = cut::cut(body, &contour, &regions);
    let mut bowl = false;
    if let Some(region) = regions.last() && rules::ends_in_tail(region, &contour, &parts[regions.len()], base, hand) {
        bowl = region.rows.start > base;
        regions.pop();
        let tail = parts.pop().unwrap();
        parts[regions.len()] = parts[regions.len()].union(&tail);
    }
    let described = rules::describe(&parts, &uncut.marks, base, hand);
    let ignored = rules::ignored(&described, bowl);
    let mut letters: Vec<Ink> = Vec::new();
    for (part, joins) in parts.into_iter().zip([false].into_iter().chain(ignored)) {
        match letters.last_mut() {
            Some(letter) if joins => *letter = letter.union(&part),
            _ => letters.push(part),
        }
    }
    letters
}
