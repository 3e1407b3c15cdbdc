//! What holds for any page, however little sense it makes.

use tajzia_core::{Baseline, Ink, Line, Page, Rect, Region, RegionKind, Trace};
use tajzia_layout::lay_out;

/// Blots on a coarse lattice, so that many of them line up, with rules and pictures among them.
fn random_page(random: &mut fastrand::Rng) -> Vec<Region> {
    let mut regions = Vec::new();
    for y in (0..random.i32(0..16)).map(|row| 20 + 24 * row) {
        let mut blots = Vec::new();
        for x in (0..10).map(|column| 40 * column) {
            let (width, height) = (random.i32(1..39), random.i32(1..14));
            if random.u8(..3) > 0 {
                blots.push(Ink::from_rect(Rect::new(x, y - height, x + width, y)));
            }
        }
        for blots in blots.chunks(random.usize(1..10)) {
            let (ink, level) = (Ink::union_of(blots), (y - random.i32(0..4)) as f32);
            let line = Line::new(ink, Baseline::level(0.0, 400.0, level));
            regions.push(Region::new(RegionKind::Text, vec![line]));
        }
    }
    for _ in 0..random.u8(..24) {
        let (x, y) = (40 * random.i32(0..8), 24 * random.i32(0..12));
        let (kind, width, height) = match random.u8(..12) {
            0 => (RegionKind::Picture, 90, 70),
            1..6 => (RegionKind::Rule, 40 * random.i32(1..9), 1),
            _ => (RegionKind::Rule, 1, 24 * random.i32(1..9)),
        };
        regions.push(Region::without_lines(kind, Rect::new(x, y, x + width, y + height)));
    }
    regions
}

#[test]
fn no_ink_or_figure_is_lost_and_cells_cover_their_table_once() {
    let (mut random, mut tables) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..400 {
        let before = Page::new(640, 640, random_page(&mut random));
        let after = Page::new(640, 640, lay_out(before.regions.clone(), &Trace::off()));
        let summary = |page: &Page| {
            let area: usize = page.lines().map(|line| line.ink.area()).sum();
            let figures = page.regions.iter().filter(|region| !region.kind.is_text()).count();
            (Ink::union_of(page.lines().map(|line| &line.ink)), area, figures)
        };
        assert!(summary(&after) == summary(&before));
        for (table, number) in after.tables().zip(1..) {
            let mut places = Vec::new();
            for (cell, _) in table.cells() {
                assert_eq!(cell.table, number);
                for row in cell.row..cell.row + cell.row_span {
                    places.extend((0..cell.column_span).map(|step| (row, cell.column + step)));
                }
            }
            places.sort_unstable();
            let all = (1..=table.rows()).flat_map(|y| (1..=table.columns()).map(move |x| (y, x)));
            assert_eq!(places, all.collect::<Vec<_>>());
            tables += 1;
        }
    }
    assert!(tables > 50, "{tables}");
}
