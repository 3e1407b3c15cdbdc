//! Groups a page's glyphs into lines, by their places. Lengths are in ems.

use tajzia_core::Rect;

use super::drawing::Glyph;
use super::font::Sign;

/// A wider gap ends a line, as does an upright rule.
const MAX_GAP: f32 = 3.0;
/// A raised note number is less than this far from its line's baseline.
const MAX_RISE: f32 = 0.55;
/// A mark's letter is among this many glyphs that are drawn before it, or after.
const MARK_REACH: usize = 12;
/// A glyph that advances less than this stands over or under another.
const MIN_ADVANCE: f32 = 0.01;

/// A glyph that takes room in its line, with those that stand over and under it.
pub struct Stack<'a> {
    pub base: &'a Glyph,
    pub marks: Vec<&'a Glyph>,
    /// Its place in the order of drawing.
    turn: usize,
}

/// The lines in the order that the file starts to draw them, each from the right.
pub fn find<'a>(glyphs: &'a [Glyph], rules: &[Rect]) -> Vec<Vec<Stack<'a>>> {
    let mut stacks = stacks(glyphs);
    let middle = |stack: &Stack| stack.base.origin.x + stack.base.advance / 2.0;
    stacks.sort_by(|a, b| middle(b).total_cmp(&middle(a)));
    let mut lines: Vec<Vec<Stack>> = Vec::new();
    for stack in stacks {
        let distances = lines.iter().map(|line| distance(line, stack.base, rules));
        let open = distances.enumerate().filter_map(|(index, distance)| Some((index, distance?)));
        match open.min_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((index, _)) => lines[index].push(stack),
            None => lines.push(vec![stack]),
        }
    }
    lines.sort_by_key(|line| line.iter().map(|stack| stack.turn).min());
    lines
}

/// How far `glyph` is from the baseline of `line`, if it can be the next on it.
fn distance(line: &[Stack], glyph: &Glyph, rules: &[Rect]) -> Option<f32> {
    let last = line.last()?.base;
    let (em, rise) = (last.em.max(glyph.em), (last.origin.y - glyph.origin.y).abs());
    let between = (glyph.origin.x + glyph.advance / 2.0)..(last.origin.x + last.advance / 2.0);
    let height = (glyph.origin.y - glyph.em / 4.0) as i32;
    let parts = |rule: &Rect| {
        between.contains(&(rule.left as f32)) && (rule.top..rule.bottom).contains(&height)
    };
    let is_near = rise < MAX_RISE * em && last.origin.x - glyph.right() < MAX_GAP * em;
    (is_near && !rules.iter().any(parts)).then_some(rise)
}

fn stacks(glyphs: &[Glyph]) -> Vec<Stack<'_>> {
    let is_mark = |glyph: &Glyph| {
        matches!(glyph.sign, Sign::Marks(_)) || glyph.advance < MIN_ADVANCE * glyph.em
    };
    let bases = glyphs.iter().enumerate().filter(|(_, glyph)| !is_mark(glyph));
    let mut stacks: Vec<Stack> =
        bases.map(|(turn, base)| Stack { base, marks: Vec::new(), turn }).collect();
    for (turn, mark) in glyphs.iter().enumerate().filter(|(_, glyph)| is_mark(glyph)) {
        let (x, next) =
            (mark.bounds().centre().x, stacks.partition_point(|stack| stack.turn < turn));
        let cost = |stack: &Stack| {
            let beside = (stack.base.origin.x - x).max(x - stack.base.right()).max(0.0);
            beside + (stack.base.origin.y - mark.origin.y).abs()
        };
        let near = stacks.iter_mut().take(next + MARK_REACH).skip(next.saturating_sub(MARK_REACH));
        if let Some(stack) = near.min_by(|a, b| cost(a).total_cmp(&cost(b))) {
            stack.marks.push(mark);
        }
    }
    stacks
}
