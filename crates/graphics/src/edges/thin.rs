//! Thinning by Guo and Hall's two alternating passes, as in MATLAB's `bwmorph(_, 'thin', Inf)`.

use tajzia_core::{Bitmap, Ink};

/// The eight neighbours, anticlockwise from the east.
const AROUND: [(i32, i32); 8] =
    [(1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1)];

pub fn thinned(ink: &Ink) -> Ink {
    let mut bitmap = Bitmap::new(ink);
    let mut pixels: Vec<(i32, i32)> = ink.pixels().collect();
    loop {
        let before = pixels.len();
        for side in [0, 4] {
            let can_go = |&mut (x, y): &mut (i32, i32)| {
                is_removable(AROUND.map(|(dx, dy)| bitmap.get(x + dx, y + dy)), side)
            };
            for (x, y) in pixels.extract_if(.., can_go).collect::<Vec<_>>() {
                bitmap.set(x, y, false);
            }
        }
        if pixels.len() == before {
            return Ink::from_pixels(pixels);
        }
    }
}

/// Whether a pixel with these neighbours joins nothing, ends nothing, and faces `side`.
fn is_removable(neighbours: [bool; 8], side: usize) -> bool {
    let at = |index: usize| neighbours[(index + side) % 8];
    let count = |holds: &dyn Fn(usize) -> bool| [0, 2, 4, 6].iter().filter(|&&i| holds(i)).count();
    let crossings = count(&|i| !at(i) && (at(i + 1) || at(i + 2)));
    let arms = count(&|i| at(i) || at(i + 1)).min(count(&|i| at(i + 1) || at(i + 2)));
    crossings == 1 && (2..=3).contains(&arms) && !(at(0) && (at(1) || at(2) || !at(7)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bar_thins_to_its_middle_row() {
        let bar = Ink::from_picture("#########\n#########\n#########");
        assert_eq!(thinned(&bar), Ink::from_pixels((1..8).map(|x| (x, 1))));
    }

    #[test]
    fn a_ring_keeps_its_hole() {
        let ring = thinned(&Ink::from_picture("#####\n#####\n##.##\n#####\n#####"));
        assert_eq!((ring.components().len(), ring.holes().len()), (1, 1));
        assert!(ring.area() <= 8);
    }
}
