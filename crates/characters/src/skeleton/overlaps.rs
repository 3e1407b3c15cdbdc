//! Overlapped characters: two letters written one over the other, of which one has a loop.

use std::collections::VecDeque;

use tajzia_core::{Ink, Rect};

use super::grid::{Grid, Label};

/// An upright on a loop is a letter if it is this many pens high. A shorter one is a corner's spur.
const LEAST_UPRIGHT: f32 = 2.0;
/// The layers under a loop are within this many times its height. Further down is no letter.
const LAYER_DEPTH: i32 = 6;

/// An actual segmentation point between stacked letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Overlap {
    pub x: i32,
    pub y: i32,
}

/// The points at which the letters with these `loops` part from those over or under them.
pub(super) fn find(skeleton: &Grid, loops: &[Rect], pen: f32) -> Vec<Overlap> {
    let parting = |&ring: &Rect| {
        upright_on_loop(skeleton, ring, pen).or_else(|| loop_on_layers(skeleton, ring))
    };
    loops.iter().filter_map(parting).collect()
}

/// Case A, as in lam over meem: an upright on a loop whose join leaves from its upper half.
///
/// Tah has an upright on its loop too, but its join leaves from the bottom.
fn upright_on_loop(skeleton: &Grid, ring: Rect, pen: f32) -> Option<Overlap> {
    let meets_loop = |label: Label, (x, y): (i32, i32)| {
        let is_loop = |next: usize| skeleton.labels[next] == Label::Loop;
        skeleton.at(x, y) == label
            && skeleton.neighbours(skeleton.pixel(x, y)).into_iter().any(is_loop)
    };
    let (around, middle) = (ring.grown(1), ring.centre());
    let pixels = |side: Rect| {
        (side.top..side.bottom).flat_map(move |y| (side.left..side.right).map(move |x| (x, y)))
    };
    let (x, y) = pixels(Rect { bottom: middle.y as i32, ..around })
        .find(|&pixel| meets_loop(Label::Vertical, pixel))?;
    let (_, join) = pixels(Rect { right: middle.x as i32, ..around })
        .find(|&pixel| meets_loop(Label::Horizontal, pixel))?;
    let leaves_high = ring.bottom - 1 - join >= join - ring.top;
    (leaves_high && climb(skeleton, x, y) as f32 >= LEAST_UPRIGHT * pen).then_some(Overlap { x, y })
}

/// How many rows a stroke goes on upwards from `(x, y)`.
fn climb(skeleton: &Grid, x: i32, y: i32) -> usize {
    let step = |&(x, y): &(i32, i32)| {
        let is_stroke = |&x: &i32| !matches!(skeleton.at(x, y - 1), Label::Paper | Label::Loop);
        [x, x + 1, x - 1].into_iter().find(is_stroke).map(|x| (x, y - 1))
    };
    std::iter::successors(Some((x, y)), step).count()
}

/// Case B, as in feh over yeh: two level strokes under a loop. The upper one is the join.
fn loop_on_layers(skeleton: &Grid, ring: Rect) -> Option<Overlap> {
    let upper_layer = |x: i32| {
        let starts_layer = |&y: &i32| {
            skeleton.at(x, y) == Label::Horizontal && skeleton.at(x, y - 1) == Label::Paper
        };
        let mut layers =
            (ring.bottom..ring.bottom + LAYER_DEPTH * ring.height()).filter(starts_layer);
        let upper = layers.next()?;
        layers.next().map(|_| Overlap { x, y: upper })
    };
    let layer: Vec<Overlap> = (ring.left..ring.right).filter_map(upper_layer).collect();
    layer.get(layer.len() / 2).copied()
}

impl Overlap {
    /// Parts `ink` where its `skeleton` is severed at this point. The upper letter is first.
    ///
    /// Each pixel goes with the nearest part of the skeleton.
    pub fn part(self, ink: &Ink, skeleton: &Grid) -> Vec<Ink> {
        let is_bone = |x, y| skeleton.at(x, y) != Label::Paper && (x, y) != (self.x, self.y);
        let bones = Ink::from_pixels(ink.pixels().filter(|&(x, y)| is_bone(x, y))).components();
        let mut unclaimed = Grid::new(ink);
        let mut owners = vec![1; unclaimed.labels.len()];
        let mut queue = VecDeque::new();
        // Components come in row order, so the first is the upper letter.
        for (owner, bone) in bones.iter().enumerate() {
            queue.extend(bone.pixels().map(|(x, y)| (unclaimed.pixel(x, y), owner.min(1))));
        }
        while let Some((pixel, owner)) = queue.pop_front() {
            if std::mem::replace(&mut unclaimed.labels[pixel], Label::Paper) != Label::Paper {
                owners[pixel] = owner;
                queue.extend(unclaimed.neighbours(pixel).map(|next| (next, owner)));
            }
        }
        ink.partition(2, |x, y| owners[unclaimed.pixel(x, y)])
    }
}

#[cfg(test)]
mod tests {
    use super::super::directions::label_loops;
    use super::*;

    fn overlaps(picture: &str) -> Vec<Overlap> {
        let mut skeleton = Grid::from_picture(picture);
        let loops = label_loops(&mut skeleton, &Ink::from_picture(picture));
        find(&skeleton, &loops, 1.0)
    }

    const LAM_MEEM: &str = "
        .....2..
        .....2..
        .....2..
        .....44.
        44442..2
        ....2..2
        .....44.";

    #[test]
    fn case_a_parts_lam_from_the_meem_under_it() {
        let [overlap] = overlaps(LAM_MEEM)[..] else { panic!("one overlap") };
        let letters = overlap.part(&Ink::from_picture(LAM_MEEM), &Grid::from_picture(LAM_MEEM));
        let boxes: Vec<Rect> = letters.iter().map(Ink::bounds).collect();
        assert_eq!(boxes, [Rect::new(5, 0, 6, 3), Rect::new(0, 3, 8, 7)]);
    }

    #[test]
    fn case_a_leaves_tah_whole() {
        let tah = ".....2..
                   .....2..
                   .....2..
                   .....44.
                   ....2..2
                   ....2..2
                   4444.44.";
        assert_eq!(overlaps(tah), []);
    }

    #[test]
    fn case_b_parts_feh_from_the_yeh_under_it() {
        let feh_yeh = "....444.
                       ...2...2
                       ....4442
                       .......2
                       2...444.
                       2..2....
                       .44444..";
        assert_eq!(overlaps(feh_yeh), [Overlap { x: 5, y: 4 }]);
    }

    #[test]
    fn case_b_leaves_waw_whole() {
        let waw = "..444.
                   .2...2
                   ..4442
                   .....2
                   44444.";
        assert_eq!(overlaps(waw), []);
    }
}
