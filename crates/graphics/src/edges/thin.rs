//! Thinning as by MATLAB's `bwmorph(_, 'thin', Inf)`, which takes the neighbours counterclockwise.

use tajzia_core::{Ink, Run, thin};

pub fn thinned(ink: &Ink) -> Ink {
    let flipped = |ink: &Ink| ink.runs().iter().map(|&run| Run { y: -run.y, ..run }).collect();
    flipped(&thin(&flipped(ink)))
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
