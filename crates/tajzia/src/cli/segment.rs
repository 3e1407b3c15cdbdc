//! `tajzia segment`, which needs nothing but the image.

use anyhow::Result;

use super::batch::{Job, Work};
use crate::Page;

pub struct Segment;

impl Job for Segment {
    fn run(&self, work: &Work) -> Result<Page> {
        Ok(work.segmenter.segment_traced(work.image, work.trace)?)
    }
}
