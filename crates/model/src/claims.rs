//! How strongly a line claims the ink around it, by the network's role for each cell.

use tajzia_core::Run;

use crate::network::Outputs;
use crate::normalise::{BANDS, LineTransform};

/// No claim or denial counts for more than this many nats. Ink beyond the line's reach is denied.
const CERTAIN: f32 = 8.0;

/// For each cell of a normalised line, the log odds that its ink is the line's and not stray.
#[derive(Debug)]
pub struct Claims {
    transform: LineTransform,
    odds: Vec<f32>,
}

impl Claims {
    pub(crate) fn new(outputs: &Outputs, transform: LineTransform) -> Self {
        let odds = |cell: usize| {
            let [body, dots, vowel, stray] = outputs.roles(cell / BANDS, cell % BANDS);
            (body.max(dots).max(vowel) - stray).clamp(-CERTAIN, CERTAIN)
        };
        Self { odds: (0..outputs.columns() * BANDS).map(odds).collect(), transform }
    }

    /// The log odds for one pixel.
    pub fn at(&self, x: i32, y: i32) -> f32 {
        let pixel = Run::new(y, x, x + 1);
        let cell = self.transform.holds(pixel).then(|| self.transform.cells_of(pixel).next());
        cell.flatten().map_or(-CERTAIN, |(_, column, band)| self.odds[column * BANDS + band])
    }
}
