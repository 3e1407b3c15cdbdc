//! From pixel-exact truth to what the network learns: an anchor for each character, and for each
//! cell of ink its role and the way to its owner's anchor.
//!
//! An anchor is the middle of a letter's body, moved as little as keeps anchors in reading order
//! and apart. So stacked letters get a column each, and their cells point to different ones.

use tajzia_core::{Ink, MarkKind, script};
use tajzia_model::training::{BANDS, LineTransform};
use tajzia_typeset::TrueCharacter;

use crate::sample::{Break, Cell, Role, Target};
use crate::signs::{self, Sign};

/// The least distance between anchors, in cells: each needs a column that is clearly its own.
const ANCHOR_GAP: f32 = 2.0;
/// Equal neighbours also need a blank column between them.
const TWIN_ANCHOR_GAP: f32 = 2.7;
/// A cut is right anywhere on a joining stroke, so its owner matters little.
const JOIN_WEIGHT: u8 = 40;
/// The letters of a one-glyph ligature are told apart by a rule of thumb.
const LIGATURE_WEIGHT: u8 = 90;

/// The ink of one sign, by role and with the weight of its offsets.
struct Unit {
    centre: f32,
    parts: Vec<(Role, u8, Ink)>,
}

/// The targets from the right, and the cells column by column.
pub fn label(
    characters: &[TrueCharacter],
    is_left_to_right: bool,
    strays: &Ink,
    transform: &LineTransform,
) -> (Vec<Target>, Vec<Cell>) {
    let (mut signs, mut units) = (Vec::new(), Vec::new());
    for (index, character) in characters.iter().enumerate() {
        let mut own = signs::split(&character.text);
        let (Some(first), previous) = (own.first_mut(), characters[..index].last()) else {
            continue;
        };
        first.after = match previous {
            Some(previous) if previous.word != character.word => Break::Space,
            Some(previous) if previous.text.contains(script::HALF_SPACE) => Break::HalfSpace,
            _ => Break::None,
        };
        units.extend(units_of(character, &own));
        signs.append(&mut own);
    }
    let mut targets = signs::targets(&signs, is_left_to_right);
    let centres = targets
        .iter()
        .map(|(index, target)| (&target.shapes, transform.column_at(units[*index].centre)));
    let anchors = spread(&centres.collect::<Vec<_>>());

    let mut cells = CellVotes::new(transform);
    cells.add(strays, Role::Stray, 0, 0.0);
    for ((index, target), anchor) in targets.iter_mut().zip(anchors) {
        for (role, weight, ink) in &units[*index].parts {
            cells.add(ink, *role, *weight, anchor);
        }
        target.anchor = Some(anchor);
    }
    let targets = targets.into_iter().map(|(_, target)| target).collect();
    (targets, cells.votes.into_iter().map(|(cell, _)| cell).collect())
}

/// The least-squares positions that keep the gaps, by pooling adjacent violators.
fn spread(centres: &[(impl PartialEq, f32)]) -> Vec<f32> {
    let mut floors = vec![0.0; centres.len()];
    for index in 1..centres.len() {
        let are_twins = centres[index].0 == centres[index - 1].0;
        floors[index] = floors[index - 1] + if are_twins { TWIN_ANCHOR_GAP } else { ANCHOR_GAP };
    }
    let mut pools: Vec<(f32, usize)> = Vec::new();
    for ((_, centre), floor) in centres.iter().zip(&floors) {
        let (mut sum, mut count) = (centre - floor, 1);
        while let Some(last) = pools.pop_if(|last| last.0 / last.1 as f32 > sum / count as f32) {
            (sum, count) = (sum + last.0, count + last.1);
        }
        pools.push((sum, count));
    }
    let levels = pools.into_iter().flat_map(|(sum, count)| vec![sum / count as f32; count]);
    levels.zip(floors).map(|(level, floor)| level + floor).collect()
}

/// The ink that holds the majority in each cell, found in one pass (Boyer and Moore).
struct CellVotes<'a> {
    transform: &'a LineTransform,
    votes: Vec<(Cell, i32)>,
}

impl<'a> CellVotes<'a> {
    fn new(transform: &'a LineTransform) -> Self {
        Self { transform, votes: vec![Default::default(); transform.columns() * BANDS] }
    }

    fn add(&mut self, ink: &Ink, role: Role, weight: u8, anchor: f32) {
        for (run, column, band) in ink.runs().iter().flat_map(|&run| self.transform.cells_of(run)) {
            let offset = (4.0 * (anchor - column as f32 - 0.5)).round() as i8;
            let (cell, lead) = &mut self.votes[column * BANDS + band];
            *lead +=
                if (cell.role, cell.offset) == (role, offset) { run.width() } else { -run.width() };
            if *lead < 0 {
                (*cell, *lead) = (Cell { role, offset, weight }, -*lead);
            }
        }
    }
}

fn units_of(truth: &TrueCharacter, spellings: &[Sign]) -> Vec<Unit> {
    let character = truth.to_character();
    let weight = if spellings.len() == 1 { u8::MAX } else { LIGATURE_WEIGHT };
    let mut bodies = split_ligature(character.body.difference(&truth.joins), spellings);
    if !spellings[0].is_letter() {
        bodies.reverse();
    }
    let unit = |body: Ink| Unit {
        centre: if body.is_empty() { truth.ink().centroid().x } else { body.centroid().x },
        parts: vec![(Role::Body, weight, body)],
    };
    let mut units: Vec<Unit> = bodies.into_iter().map(unit).collect();
    let joins = truth.joins.components().into_iter().map(|ink| (Role::Body, JOIN_WEIGHT, ink));
    let marks = character.marks.into_iter().map(|mark| match mark.kind {
        MarkKind::Vowel => (Role::Vowel, weight, mark.ink),
        _ => (Role::Dots, weight, mark.ink),
    });
    for part in joins.chain(marks) {
        if let [only] = &mut units[..] {
            only.parts.push(part);
            continue;
        }
        let at = part.2.centroid();
        let distance = |index: usize| {
            let cannot = part.0 == Role::Dots && !spellings[index].text.contains(script::has_dots);
            let body = units[index].parts[0].2.centroid();
            (cannot, (body.x - at.x).hypot(body.y - at.y) as u32)
        };
        let nearest = (0..units.len()).min_by_key(|&index| distance(index)).unwrap_or(0);
        units[nearest].parts.push(part);
    }
    units
}

/// Shares a ligature's body among its letters, which run from the top right to the bottom left.
fn split_ligature(body: Ink, spellings: &[Sign]) -> Vec<Ink> {
    if spellings.len() == 1 || body.is_empty() {
        return vec![body; spellings.len()];
    }
    // A tall ligature is a stack, and a wide one is a row.
    let steepness = (body.bounds().height() as f32 / body.bounds().width() as f32).powi(2).min(2.0);
    let progress = |x: i32, y: i32| steepness * y as f32 - x as f32;
    let mut order: Vec<f32> = body.pixels().map(|(x, y)| progress(x, y)).collect();
    order.sort_by(f32::total_cmp);
    let bulk = |index: usize| match spellings[index].text.as_str() {
        "ا" | "أ" | "إ" | "آ" | "ر" | "ز" | "ه" => 1.0,
        _ if index + 1 == spellings.len() => 1.5,
        "ب" | "ت" | "ث" | "ن" | "ي" | "ئ" => 0.5,
        _ => 1.0,
    };
    let share = |count: usize| (0..count).map(bulk).sum::<f32>();
    let limit =
        |count| order[(share(count) / share(spellings.len()) * order.len() as f32) as usize];
    let limits: Vec<f32> = (1..spellings.len()).map(limit).collect();
    body.partition(spellings.len(), |x, y| limits.partition_point(|&limit| limit <= progress(x, y)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stacked_letters_are_spread_and_the_rest_stay() {
        assert_eq!(spread(&[(2, 4.0), (3, 10.5), (4, 9.5), (5, 20.0)]), [4.0, 9.0, 11.0, 20.0]);
    }

    #[test]
    fn the_first_letter_of_a_stack_is_the_upper_one() {
        let stack = Ink::from_picture("..#\n..#\n..#\n..#\n###\n###");
        let [lam, meem] = &split_ligature(stack, &signs::split("لَم"))[..] else { panic!() };
        assert!(lam.contains(2, 0) && meem.contains(0, 5));
    }
}
