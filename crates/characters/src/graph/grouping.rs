//! Groups scripts into letters, without reading them.
//!
//! Only three kinds of script are less than a letter: the teeth of seen, the tooth of sad, and
//! the tip or tail of a last letter. All are short and have no dots of their own, whereas a
//! tooth that is a letter always has. The paper leaves this to its recogniser's grammar.

use tajzia_adjacency::{Band, ScriptSegment};
use tajzia_core::{Ink, Point};

use crate::dots::{Dots, dots_between};

/// A tooth rises less than this share of an alef.
const TOOTH_RISE: f32 = 0.7;
/// Above the band, a tooth is at most this many pens wide.
const TOOTH_WIDTH: f32 = 2.8;
/// A descender drops more than this share of an alef's height below the band.
const DESCENT: f32 = 0.2;
/// A last letter on the baseline reaches this many pens past its upright; a tip does not.
const TIP_REACH: f32 = 0.7;
/// A bowl turns up at its end: this share of its depth at least.
const BOWL_UPTURN: f32 = 0.45;
/// The hole of sad is this many times as wide as it is high, at least.
const SAD_HOLE: f32 = 1.4;
/// The tail of meem is narrower than this share of its height. Reh is wider.
const MEEM_TAIL: f32 = 0.6;

/// What a script looks like, as far as grouping cares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    /// A short upright.
    Tooth,
    /// A short upright with a bowl under it, as ends noon, seen and sad.
    Bowl,
    /// A wide loop, as starts sad.
    WideLoop,
    /// Anything else.
    Other,
}

/// A script with what grouping asks of it.
struct Part<'a> {
    shape: Shape,
    dots: &'a [Dots],
}

impl Part<'_> {
    /// Whether it can only be the end of a seen or a sad.
    fn is_bare(&self) -> bool {
        matches!(self.shape, Shape::Tooth | Shape::Bowl) && self.dots.is_empty()
    }
}

/// The bodies of the letters that `scripts` make. Both lists given are in reading order.
pub(super) fn letters(scripts: &[ScriptSegment], dots: &[Dots], band: Band) -> Vec<Ink> {
    let has_tip = scripts.len() > 1
        && scripts.last().is_some_and(|last| is_tip(last, band) || is_tail(last, band));
    let parts = parts(&scripts[..scripts.len() - usize::from(has_tip)], dots, band);
    let mut letters = Vec::new();
    let mut start = 0;
    while start < parts.len() {
        let end = start + letter_length(&parts[start..]);
        let members = if end == parts.len() { &scripts[start..] } else { &scripts[start..end] };
        letters.push(Ink::union_of(members.iter().map(|script| &script.ink)));
        start = end;
    }
    letters
}

/// Gives each script the dots over and under its share of the baseline.
fn parts<'a>(scripts: &[ScriptSegment], dots: &'a [Dots], band: Band) -> Vec<Part<'a>> {
    let mut right = i32::MAX;
    let part = |(index, script): (usize, &ScriptSegment)| {
        let next = scripts.get(index + 1);
        let left = next.map_or(i32::MIN, |next| (next.foot.right + script.foot.left) / 2);
        let dots = dots_between(dots, left, std::mem::replace(&mut right, left));
        Part { shape: shape(script, band), dots }
    };
    scripts.iter().enumerate().map(part).collect()
}

/// How many of the first `parts` make one letter.
fn letter_length(parts: &[Part]) -> usize {
    match parts {
        _ if starts_with_seen(parts) => 3,
        [first, second, ..] if first.shape == Shape::WideLoop && second.is_bare() => {
            // Meem and feh may look as wide, but then the tooth is the first of three.
            let seen_follows = starts_with_seen(&parts[1..]) && !starts_with_seen(&parts[2..]);
            if seen_follows { 1 } else { 2 }
        }
        // A seen with a tooth too low to leave the band.
        [first, second, ..]
            if first.shape == Shape::Tooth && first.is_bare() && second.is_bare() =>
        {
            2
        }
        _ => 1,
    }
}

/// Three teeth, the last perhaps with a bowl, that have no dots or only sheen's three above.
fn starts_with_seen(parts: &[Part]) -> bool {
    let [first, second, third, ..] = parts else { return false };
    let are_teeth = [first.shape, second.shape] == [Shape::Tooth; 2]
        && matches!(third.shape, Shape::Tooth | Shape::Bowl);
    let has_outer_dots = !first.dots.is_empty() || !third.dots.is_empty();
    are_teeth && !has_outer_dots && second.dots.iter().all(|dots| dots.is_above)
}

fn shape(script: &ScriptSegment, band: Band) -> Shape {
    if let Some(hole) = script.holes.first() {
        let is_wide = hole.width() as f32 >= SAD_HOLE * hole.height() as f32;
        return if is_wide && script.holes.len() == 1 { Shape::WideLoop } else { Shape::Other };
    }
    let bounds = script.core.bounds();
    let is_short = band.middle() - (bounds.top as f32) < TOOTH_RISE * band.ascent;
    match (is_short, descends(script, band)) {
        (true, true) if turns_up(script, band) => Shape::Bowl,
        (true, false) if upright_width(script, band) <= TOOTH_WIDTH * band.pen => Shape::Tooth,
        _ => Shape::Other,
    }
}

fn upright_width(script: &ScriptSegment, band: Band) -> f32 {
    let ends = script.core.runs().iter().flat_map(|run| {
        [run.start, run.end].map(|x| band.foot_of(Point::new(x as f32, run.y as f32)))
    });
    ends.clone().fold(f32::MIN, f32::max) - ends.fold(f32::MAX, f32::min)
}

fn descends(script: &ScriptSegment, band: Band) -> bool {
    (script.core.bounds().bottom - band.bottom) as f32 > DESCENT * band.ascent
}

/// Whether a descender rises again on its left, as a bowl does and the tail of reh does not.
fn turns_up(script: &ScriptSegment, band: Band) -> bool {
    let bounds = script.core.bounds();
    let height = BOWL_UPTURN * (bounds.bottom - band.bottom) as f32 + band.pen / 2.0;
    script.core.row(bounds.bottom - height.ceil() as i32).len() > 1
}

/// Whether a last script is only the upturned end of beh, dal, feh or kaf.
fn is_tip(last: &ScriptSegment, band: Band) -> bool {
    let reach = last.core.bounds().left - last.ink.bounds().left;
    shape(last, band) == Shape::Tooth && (reach as f32) < TIP_REACH * band.pen
}

/// Whether a last script is only the tail of meem, which drops straight from the baseline.
fn is_tail(last: &ScriptSegment, band: Band) -> bool {
    let bounds = last.core.bounds();
    bounds.top >= band.top && upright_width(last, band) < MEEM_TAIL * bounds.height() as f32
}

#[cfg(test)]
mod tests {
    use tajzia_adjacency::find_scripts;

    use super::*;
    use crate::dots::tests::dots_in;

    /// How many letters are in a sub-word that joins on row 4. An `o` is a dot.
    fn count(picture: &str) -> usize {
        let band = Band::new(4, 5, 1.0, 5.0);
        let scripts = find_scripts(&Ink::from_picture(&picture.replace('o', ".")), band);
        letters(&scripts, &dots_in(picture, 'o', 4), band).len()
    }

    #[test]
    fn three_teeth_are_seen_or_sheen_unless_an_outer_one_has_dots() {
        let with_dots = |row: &str| {
            count(&format!(
                "#............
                 {row}
                 #............
                 #...#...#...#
                 #############"
            ))
        };
        assert_eq!(with_dots("#............"), 2);
        assert_eq!(with_dots("#......o.o..."), 2);
        assert_eq!(with_dots("#...o...o...o"), 4);
    }

    #[test]
    fn the_last_tooth_of_seen_may_have_a_bowl() {
        let seen = ".............
                    .............
                    .............
                    ....#...#...#
                    #...#########
                    #...#........
                    #...#........
                    .###.........";
        assert_eq!(count(seen), 1);
    }

    #[test]
    fn a_bare_tooth_after_a_wide_loop_is_part_of_sad() {
        let sad_alef = "#............
                        #...o........
                        #.......#####
                        #...#...#...#
                        #############";
        assert_eq!(count(&sad_alef.replace('o', ".")), 2);
        assert_eq!(count(sad_alef), 3);
    }

    #[test]
    fn an_upturned_tip_is_no_letter_but_dal_is() {
        let beh = "......\n......\n......\n#....#\n######\n......\n...o..";
        let beh_dal = "........\n........\n........\n...#...#\n########\n........\n......o.";
        assert_eq!((count(beh), count(beh_dal)), (1, 2));
    }

    #[test]
    fn the_tail_of_meem_is_no_letter_but_reh_is() {
        let with_tail = |tail: &str| {
            count(&format!("..........\n..........\n.......###\n.......#.#\n...#######\n{tail}"))
        };
        assert_eq!(with_tail("...#\n...#\n...#"), 1);
        assert_eq!(with_tail("...#\n..#.\n##.."), 2);
    }
}
