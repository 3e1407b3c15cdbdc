//! Scripts: the units between a sub-word's baseline junctions (section 2.2).
//!
//! A piece that stands above the band is a *basic* script, the seed of a letter. Any other is
//! joined to the basic script that it hangs under, or else is a script itself. The paper leaves
//! the joining stroke to no script; here they share it, cut where it is thinnest.
//!
//! Letters that overhang each other come apart, which a projection cannot do. Letters that join
//! or touch outside the band stay one script.

use tajzia_core::{Ink, Rect};

use crate::Band;
use crate::pieces::{Piece, break_at_baseline};

/// A descender continues the upright whose foot is within this many pens of its own.
const FOOT_REACH: f32 = 0.75;
/// The stroke is cut at its leftmost column that is within this many pens of the thinnest.
const THIN: f32 = 0.25;
/// The cut moves this many pens further, to clear the curve at the foot of the next letter.
const CLEARANCE: f32 = 0.3;

/// A letter, a part of one, or a ligature.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScriptSegment {
    /// Its ink, with its share of the joining stroke.
    pub ink: Ink,
    /// Its ink without the joining stroke.
    pub core: Ink,
    /// Where it meets the joining stroke.
    pub foot: Rect,
    /// The box of each hole in it.
    pub holes: Vec<Rect>,
}

impl ScriptSegment {
    fn of(piece: Piece) -> Self {
        let feet = [piece.sole, piece.hook, piece.ink.bounds()];
        let foot = feet.into_iter().find(|foot| !foot.is_empty()).unwrap_or_default();
        Self { ink: Ink::default(), core: piece.ink, foot, holes: piece.holes }
    }
}

/// The scripts of a sub-word's `body`, in reading order. Together they hold all of it.
pub fn find_scripts(body: &Ink, band: Band) -> Vec<ScriptSegment> {
    let (stroke, pieces) = break_at_baseline(body, band);
    let (basic, other): (Vec<Piece>, Vec<Piece>) = pieces.into_iter().partition(is_basic);
    let mut scripts = associate(basic, other, band);
    if scripts.is_empty() {
        let (ink, core) = (body.clone(), body.clone());
        return vec![ScriptSegment { ink, core, foot: body.bounds(), holes: Vec::new() }];
    }
    let cuts = cuts(&scripts, &stroke, band);
    let shares = stroke.partition(scripts.len(), |x, _| cuts.partition_point(|&cut| cut > x));
    for (script, share) in scripts.iter_mut().zip(shares) {
        script.ink = script.core.union(&share);
    }
    scripts
}

/// A bowl whose far tip rises above the band is still a descender, so it is not basic.
fn is_basic(piece: &Piece) -> bool {
    let only_hangs = piece.sole.is_empty() && !piece.hook.is_empty() && piece.holes.is_empty();
    piece.is_above && piece.is_connected && !only_hangs
}

fn reading_order(script: &ScriptSegment) -> i32 {
    -(script.foot.left + script.foot.right)
}

/// Joins each non-basic piece to its basic script. One that has none becomes a script.
fn associate(basic: Vec<Piece>, other: Vec<Piece>, band: Band) -> Vec<ScriptSegment> {
    let mut scripts: Vec<ScriptSegment> = basic.into_iter().map(ScriptSegment::of).collect();
    scripts.sort_by_key(reading_order);
    let mut guests = vec![Vec::new(); scripts.len()];
    let mut alone = Vec::new();
    for piece in other {
        let is_loose = !piece.is_connected;
        let guest = ScriptSegment::of(piece);
        match host(&scripts, &guest, is_loose, band) {
            Some(host) => guests[host].push(guest),
            None => alone.push(guest),
        }
    }
    for (script, guests) in scripts.iter_mut().zip(guests).filter(|pair| !pair.1.is_empty()) {
        script.core = Ink::union_of(guests.iter().map(|guest| &guest.core).chain([&script.core]));
        script.holes.extend(guests.into_iter().flat_map(|guest| guest.holes));
    }
    scripts.append(&mut alone);
    scripts.sort_by_key(reading_order);
    scripts
}

/// Of the basic scripts either side of `guest`, the one that it continues or passes under.
///
/// A loose piece, such as the sign inside a last kaf, never reaches the band. It takes the script
/// that it is over, or else the one before, whose stroke runs under it.
fn host(
    scripts: &[ScriptSegment],
    guest: &ScriptSegment,
    is_loose: bool,
    band: Band,
) -> Option<usize> {
    let next = scripts.partition_point(|script| reading_order(script) < reading_order(guest));
    let either_side = next.saturating_sub(1)..scripts.len().min(next + 1);
    let overlap = |index: usize| scripts[index].foot.horizontal_overlap(guest.foot);
    let nearest = either_side.clone().max_by_key(|&index| overlap(index))?;
    if is_loose {
        return Some(if overlap(nearest) > 0 { nearest } else { either_side.start });
    }
    let continues = overlap(nearest) >= -band.pens(FOOT_REACH);
    let passes_under =
        nearest < next && guest.core.bounds().right as f32 > scripts[nearest].foot.centre().x;
    (continues || passes_under).then_some(nearest)
}

/// For each script but the last, the first column of its share of the stroke.
///
/// A letter's joining stroke runs leftwards from it, so the cut lies close to the next letter.
fn cuts(scripts: &[ScriptSegment], stroke: &Ink, band: Band) -> Vec<i32> {
    let profile = stroke.column_profile();
    let depth = |x: i32| profile.get((x - stroke.bounds().left) as usize).copied().unwrap_or(0);
    let cut = |pair: &[ScriptSegment]| {
        let between = pair[1].foot.right..pair[0].foot.left;
        let thinnest = between.clone().map(depth).min().unwrap_or(0);
        let is_thin = |&x: &i32| depth(x) <= thinnest + band.pens(THIN) as u32;
        let middle = (between.start + between.end) / 2;
        between
            .into_iter()
            .find(is_thin)
            .map_or(middle, |x| (x + band.pens(CLEARANCE)).min(middle.max(x)))
    };
    let mut cuts: Vec<i32> = scripts.windows(2).map(cut).collect();
    cuts.sort_unstable_by_key(|&cut| -cut);
    cuts
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks that a picture's scripts are as it letters them: `a`, `b` and so on in reading order,
    /// with `=` for the joining stroke. The band is row 3.
    #[track_caller]
    fn assert_scripts(picture: &str) {
        let body = Ink::from_picture(picture);
        let scripts = find_scripts(&body, Band::new(3, 4, 1.0, 4.0));
        let sign = |x, y| match scripts.iter().position(|script| script.core.contains(x, y)) {
            Some(index) => char::from(b'a' + index as u8),
            None if body.contains(x, y) => '=',
            None => '.',
        };
        let row = |y| (0..body.bounds().right).map(|x| sign(x, y)).collect::<String>();
        let found: Vec<String> = (0..body.bounds().bottom).map(row).collect();
        assert_eq!(found, Vec::from_iter(picture.split_whitespace()));
    }

    #[test]
    fn scripts_part_at_a_baseline_junction_even_if_one_overhangs() {
        assert_scripts(
            "bbbbbb.
             b......
             b....a.
             =======",
        );
    }

    #[test]
    fn a_junction_above_the_baseline_parts_nothing() {
        assert_scripts(
            "b..a.a
             b..aaa
             b...a.
             ======",
        );
    }

    #[test]
    fn a_tooth_that_forks_above_the_band_still_stands_on_it() {
        assert_scripts(
            "...b....a
             ..bbb...a
             ..b.b...a
             ===.=====",
        );
    }

    #[test]
    fn a_loop_on_the_baseline_stays_whole() {
        assert_scripts(
            "b......
             b...aaa
             b...a.a
             ====aaa",
        );
        assert_scripts(
            "b......
             b......
             b......
             ====aaa
             ....a.a
             ....aaa",
        );
    }

    #[test]
    fn a_descender_joins_the_basic_script_that_it_continues() {
        assert_scripts(
            ".......a
             .......a
             b...b..a
             b...====
             b...b...
             .bbb....",
        );
    }

    #[test]
    fn a_descender_joins_the_basic_script_that_it_passes_under() {
        assert_scripts(
            ".......
             ..aaa..
             .....a.
             .======
             a......
             .aaaaaa",
        );
    }

    #[test]
    fn a_descender_far_from_any_basic_script_is_one_itself() {
        assert_scripts(
            "......a
             ......a
             ......a
             ..=====
             ..b....
             bb.....",
        );
    }

    #[test]
    fn a_loose_piece_joins_the_script_whose_stroke_runs_under_it() {
        assert_scripts(
            "........a
             ..aa....a
             b.......a
             =========",
        );
    }

    #[test]
    fn roughness_of_the_stroke_is_no_script() {
        let body = Ink::from_picture("###.........\n###.........\n###....#....\n############");
        assert_eq!(find_scripts(&body, Band::new(3, 4, 3.0, 9.0)).len(), 1);
    }

    #[test]
    fn the_stroke_is_cut_close_to_the_next_letter() {
        let scripts =
            find_scripts(&Ink::from_picture("#......#\n########"), Band::new(1, 2, 1.0, 3.0));
        assert_eq!(Vec::from_iter(scripts.iter().map(|script| script.ink.bounds().left)), [1, 0]);
    }
}
