//! Algorithms 3.2 to 3.7: from edges to regions that may be text.

use tajzia_core::{Ink, Rect};

/// Edges within this many pixels of the same pixel are one item.
const ITEM_DISTANCE: i32 = 1;
/// The paper takes a higher item for a shape, in pixels.
const MAX_ITEM_HEIGHT: i32 = 75;

/// The boxes of runs of items whose tops, bottoms and left sides are closer than on average.
pub fn regions(edges: &Ink) -> Vec<Rect> {
    let mut items = items(edges, ITEM_DISTANCE);
    items.retain(|item| item.height() <= MAX_ITEM_HEIGHT);
    group(items)
}

/// Algorithm 3.2: the box of each group of pixels that `bwdist` within `distance` connects.
pub fn items(ink: &Ink, distance: i32) -> Vec<Rect> {
    let blobs = ink.dilated(distance).components();
    blobs.iter().map(|blob| blob.bounds().grown(-distance)).collect()
}

/// Algorithms 3.4 to 3.6.
fn group(mut items: Vec<Rect>) -> Vec<Rect> {
    items.sort_by_key(|item| item.top);
    let top_step = mean_step(&items, |item| item.top);
    let bottom_step = mean_step(&items, |item| item.bottom);
    let left_step = mean_step(&items, |item| item.left);
    let mut regions = Vec::new();
    for row in items.chunk_by_mut(|a, b| b.top - a.top <= top_step) {
        row.sort_by_key(|item| item.left);
        let is_near = |a: &Rect, b: &Rect| {
            (b.bottom - a.bottom).abs() <= bottom_step && b.left - a.left <= left_step
        };
        regions.extend(row.chunk_by(is_near).map(|run| Rect::around(run.iter().copied())));
    }
    regions
}

/// Algorithm 3.3: the mean difference in one side between neighbours in the list, rounded down.
fn mean_step(items: &[Rect], side: impl Fn(&Rect) -> i32) -> i32 {
    let steps = items.windows(2).map(|pair| i64::from((side(&pair[1]) - side(&pair[0])).abs()));
    (steps.sum::<i64>() / items.len().max(1) as i64) as i32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gap_of_two_pixels_is_bridged_and_one_of_three_is_not() {
        let boxes = items(&Ink::from_picture("#..#...#"), ITEM_DISTANCE);
        assert_eq!(boxes, [Rect::new(0, 0, 4, 1), Rect::new(7, 0, 8, 1)]);
    }

    #[test]
    fn level_neighbours_are_one_region_and_a_far_item_is_another() {
        let item = |left, top| Rect::new(left, top, left + 15, top + 20);
        let items = vec![item(0, 0), item(400, 0), item(20, 1), item(0, 60), item(20, 62)];
        assert_eq!(group(items), [Rect::new(0, 0, 35, 21), item(400, 0), Rect::new(0, 60, 35, 82)]);
    }

    #[test]
    fn a_high_item_is_a_shape() {
        let bar = |height| Ink::from_rect(Rect::new(0, 0, 2, height));
        assert_eq!((regions(&bar(75)).len(), regions(&bar(76)).len()), (1, 0));
    }
}
