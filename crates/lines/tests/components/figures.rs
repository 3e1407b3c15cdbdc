//! Rules, dotted lines, stamps and pictures come off the letters, and take only their own ink.

use tajzia_core::RegionKind::{Picture, Rule};
use tajzia_core::{Ink, Layout, Rect, Region, RegionKind, Trace};
use tajzia_lines::{LineMethod, propose_lines};

use crate::sheet::*;

/// A stroke along the whole of `line`, between two heights in ems.
fn along(line: &Ink, top: f32, bottom: f32) -> Ink {
    let bounds = line.bounds();
    solid([bounds.left as f32 / EM, top, bounds.right as f32 / EM, bottom])
}

fn boxes(regions: &[Region], kind: RegionKind) -> Vec<Rect> {
    regions.iter().filter(|region| region.kind == kind).map(|region| region.bounds).collect()
}

fn ring(centre: (f32, f32), radii: (f32, f32)) -> Ink {
    Ink::from_fn(Rect::new(0, 0, 1400, 800), |x, y| {
        let (u, v) = (x as f32 / EM - centre.0, y as f32 / EM - centre.1);
        (((u / radii.0).hypot(v / radii.1) - 1.0) * radii.1).abs() < 0.05
    })
}

#[test]
fn underlines_come_off_their_letters_and_are_no_regions() {
    for drop in [0.1, 0.17, 0.25] {
        let lines = paragraph(&PROSE[..4], (24.0, 2.0), 1.8);
        let under = |(row, line)| {
            let top = 2.0 + 1.8 * row as f32 + drop;
            along(line, top, top + 0.06)
        };
        let underlines: Vec<Ink> = lines.iter().enumerate().map(under).collect();
        assert_eq!(boxes(&assert_found(&lines, &underlines, 0.95), Rule), []);
    }
}

#[test]
fn the_underline_of_one_word_comes_off() {
    let lines = paragraph(&[PROSE[0], "مصر", PROSE[1]], (24.0, 2.0), 1.8);
    assert_found(&lines, &[along(&lines[1], 3.92, 3.98)], 0.93);
}

#[test]
fn a_line_that_strikes_words_out_comes_off() {
    let lines = paragraph(&PROSE[..3], (24.0, 2.0), 1.8);
    assert_found(&lines, &[along(&lines[1], 3.5, 3.55)], 0.93);
}

#[test]
fn a_cropped_line_loses_its_underline() {
    let line = text(PROSE[0], 1.0, (24.0, 2.0));
    let underline = along(&line, 2.12, 2.18);
    let ink = line.union(&underline);
    let proposal = propose_lines(&ink, Layout::Line, LineMethod::Components, &Trace::off());
    let found = &proposal.regions[0].lines[0].ink;
    assert!(found.intersection(&line).area() as f32 > 0.95 * found.union(&line).area() as f32);
    assert_eq!(found.union(&proposal.figure_ink), ink);
}

#[test]
fn a_kashida_of_any_length_stays_with_its_letters() {
    for word in ["جد", "بستان", "علم", "صحح"] {
        for count in [4, 14, 60] {
            let stretched = format!("هذا {}{}{} كتاب", &word[..2], "ـ".repeat(count), &word[2..]);
            assert_found(&paragraph(&[PROSE[0], &stretched, PROSE[1]], (30.0, 2.0), 1.8), &[], 1.0);
        }
    }
}

#[test]
fn a_grid_gives_each_of_its_strokes_and_keeps_lone_digits() {
    let level = [1.0, 2.4, 3.8].map(|y| solid([2.0, y, 24.05, y + 0.05]));
    let upright = [2.0, 5.0, 24.0].map(|x| solid([x, 1.0, x + 0.05, 3.85]));
    // The tails of both rows touch the rules under them.
    let [first, second] = [0, 2].map(|row| words(PROSE[row], 6));
    let cells = [(&*first, 23.8, 2.2), ("٧", 4.0, 2.2), (&second, 23.8, 3.6), ("٥", 4.0, 3.6)];
    let lines = cells.map(|(cell, right, y)| text(cell, 1.0, (right, y)));
    let strokes = [level, upright].concat();
    let rules = boxes(&assert_found(&lines, &strokes, 0.96), Rule);
    assert_eq!(rules.len(), strokes.len());
    assert!(strokes.iter().all(|stroke| rules.contains(&stroke.bounds())), "{rules:?}");
}

#[test]
fn the_dotted_line_of_a_form_comes_off_what_is_written_on_it() {
    let lines = paragraph(&PROSE[..2], (24.0, 2.0), 2.0);
    let dot = |step: i32| Rect::new(40 + 11 * step, 165, 44 + 11 * step, 169);
    let dots: Vec<Ink> = (0..85).map(|step| Ink::from_rect(dot(step))).collect();
    assert_found(&lines, &dots, 0.96);
}

#[test]
fn a_stamp_takes_only_its_own_ink() {
    for radii in [(3.0, 3.0), (4.5, 3.0)] {
        let lines = paragraph(&PROSE[..5], (24.0, 2.0), 1.8);
        let stamp = ring((14.0, 6.3), radii);
        let regions = assert_found(&lines, std::slice::from_ref(&stamp), 0.94);
        let [picture] = boxes(&regions, Picture)[..] else { panic!("not one picture") };
        assert!(
            picture.grown(3).encloses(stamp.bounds()) && stamp.bounds().grown(3).encloses(picture)
        );
    }
}

#[test]
fn the_label_inside_a_drawing_is_a_line() {
    let label = text(&words(PROSE[0], 2), 1.0, (16.0, 11.0));
    let diamond = Ink::from_fn(Rect::new(0, 0, 1000, 800), |x, y| {
        (200..205).contains(&((x - 560).abs() + (y - 430).abs()))
    });
    let lines = [paragraph(&PROSE[..2], (24.0, 2.0), 1.8), vec![label]].concat();
    assert_found(&lines, &[diamond], 1.0);
}

#[test]
fn a_crowded_page_is_not_grain() {
    let rows: Vec<Ink> = (0..24)
        .map(|row| text(PROSE[row % 8], 1.0, (24.0, 2.0 + 0.85 * row as f32)).dilated(1))
        .collect();
    let regions = find(&Ink::union_of(&rows), Layout::Page);
    assert_eq!(boxes(&regions, Picture), []);
    let owned: usize = lines_of(&regions).iter().map(|line| line.ink.area()).sum();
    assert!(owned as f32 > 0.98 * Ink::union_of(&rows).area() as f32);
}
