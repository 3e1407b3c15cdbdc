//! Thinning as by MATLAB's `bwmorph(_, 'thin', Inf)`, which takes the neighbours counterclockwise.

use tajzia_core::{Ink, Run, thin};

pub fn thinned(ink: &Ink) -> Ink {
    let flipped = |ink: &Ink| ink.runs().iter().map(|&run| Run { y: -run.y, ..run }).collect();
    flipped(&thin(&flipped(ink)))
}
