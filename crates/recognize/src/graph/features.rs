//! Feature identification (section 3, after Kahan and Pavlidis): descriptors become bits.
//!
//! Each cluster of descriptors seen in training is a box in the space of their kind. A script has
//! that feature if any of its descriptors falls in the box.

use serde::{Deserialize, Serialize};

use super::descriptors::{Descriptor, Kind};

/// A feature-defining region: its kind, and its two corners in hundredths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Region(Kind, [i16; 4], [i16; 4]);

const UNIT: f32 = 100.0;

impl Region {
    /// The box that reaches `reach` either way from `centre`.
    pub fn around(kind: Kind, centre: [f32; 4], reach: [f32; 4]) -> Self {
        let corner =
            |side: f32| std::array::from_fn(|axis| scaled(centre[axis] + side * reach[axis]));
        Self(kind, corner(-1.0), corner(1.0))
    }
}

fn scaled(value: f32) -> i16 {
    (value * UNIT).round() as i16
}

/// Every region, ordered by kind.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Features(Vec<Region>);

impl Features {
    pub fn new(mut regions: Vec<Region>) -> Self {
        regions.sort_by_key(|region| region.0);
        Self(regions)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The indices of the features that a script with these `descriptors` has.
    pub fn of(&self, descriptors: &[Descriptor]) -> Vec<usize> {
        let mut has = vec![false; self.0.len()];
        for descriptor in descriptors {
            let place = descriptor.place.map(scaled);
            let first = self.0.partition_point(|region| region.0 < descriptor.kind);
            let regions = self.0[first..].iter().take_while(|region| region.0 == descriptor.kind);
            for (has, Region(_, low, high)) in has[first..].iter_mut().zip(regions) {
                *has |= (0..4).all(|axis| (low[axis]..=high[axis]).contains(&place[axis]));
            }
        }
        (0..has.len()).filter(|&feature| has[feature]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_descriptor_sets_every_region_of_its_kind_that_holds_it() {
        let region = |kind, x| Region::around(kind, [x, 0.0, 0.0, 0.0], [0.2; 4]);
        let strokes = [0.0, 0.3, 0.6].map(|x| region(Kind::Stroke, x));
        let features = Features::new([&strokes[..], &[region(Kind::Hole, 0.0)]].concat());
        let stroke = Descriptor { kind: Kind::Stroke, place: [0.15, 0.0, 0.1, 0.0] };
        assert_eq!(features.of(&[stroke]), [0, 1]);
    }
}
