//! A record of which pixels of the image something has been put on.

use tajzia_core::{Ink, Rect, Run};

use super::strokes::middles;

/// A tag for each pixel, which is 0 until something is put there.
pub struct Cover {
    image: Rect,
    tags: Vec<u8>,
}

impl Cover {
    pub fn new(image: Rect) -> Self {
        Self { image, tags: vec![0; image.area()] }
    }

    /// Sets the bits of `tag` under `ink`.
    pub fn add(&mut self, ink: &Ink, tag: u8) {
        ink.runs().iter().for_each(|&run| self.add_run(run, tag));
    }

    /// Sets the bits of `tag` all over `bounds`.
    pub fn add_box(&mut self, bounds: Rect, tag: u8) {
        let bounds = bounds.intersection(self.image);
        for y in bounds.top..bounds.bottom {
            self.add_run(Run::new(y, bounds.left, bounds.right), tag);
        }
    }

    /// About how much of `components` has a bit of `tag` under it, from 0 to 1.
    pub fn share_of<'a>(&self, components: impl IntoIterator<Item = &'a Ink>, tag: u8) -> f32 {
        let samples = components.into_iter().flat_map(middles);
        let (covered, all) = samples.fold((0, 0), |(covered, all), (x, y)| {
            (covered + usize::from(self.has(x, y, tag)), all + 1)
        });
        covered as f32 / all.max(1) as f32
    }

    pub fn has(&self, x: i32, y: i32, tag: u8) -> bool {
        self.tags[y as usize * self.image.width() as usize + x as usize] & tag != 0
    }

    fn add_run(&mut self, run: Run, tag: u8) {
        let row = &mut self.tags[run.y as usize * self.image.width() as usize..];
        row[run.start as usize..run.end as usize].iter_mut().for_each(|tags| *tags |= tag);
    }
}
