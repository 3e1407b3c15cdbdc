//! Thins ink to a skeleton one pixel wide that keeps its pieces, loops and ends.
//!
//! This is Guo and Hall's two-pass algorithm, on 64 pixels at a time. Only the words next to a
//! change are looked at again, so the cost follows the ink's area however thick it is.

use super::{Ink, Run};
use crate::Rect;

const WORD: usize = u64::BITS as usize;

/// One bit for each pixel, the leftmost lowest, with a blank word or row on every side.
struct Bits {
    bounds: Rect,
    stride: usize,
    words: Vec<u64>,
}

impl Bits {
    fn new(ink: &Ink) -> Self {
        let bounds = ink.bounds();
        // The word that ends one row also starts the next.
        let stride = (bounds.width() as usize).div_ceil(WORD) + 1;
        let mut words = vec![0; stride * (bounds.height() as usize + 2) + 1];
        for run in ink.runs() {
            let row = ((run.y - bounds.top + 1) as usize * stride + 1) * WORD;
            let [start, end] = [run.start, run.end].map(|x| row + (x - bounds.left) as usize);
            for (bits, word) in
                words[start / WORD..end.div_ceil(WORD)].iter_mut().zip(start / WORD..)
            {
                let (from, to) = (start.max(word * WORD), end.min((word + 1) * WORD));
                *bits |= u64::MAX >> (WORD - (to - from)) << (from % WORD);
            }
        }
        Self { bounds, stride, words }
    }

    fn to_ink(&self) -> Ink {
        let mut runs = Vec::new();
        for (row, y) in self.words[1..].chunks(self.stride).zip(self.bounds.top - 1..) {
            for (mut bits, left) in row.iter().copied().zip((self.bounds.left..).step_by(WORD)) {
                while bits != 0 {
                    let x = left + bits.trailing_zeros() as i32;
                    runs.push(Run::new(y, x, x + 1));
                    bits &= bits - 1;
                }
            }
        }
        Ink::from_runs(runs)
    }

    /// The pixels of `word` that a pass removes. The two passes wear away opposite sides.
    fn removable(&self, word: usize, is_second_pass: bool) -> u64 {
        let row = |word: usize| {
            let [before, bits, after] = [word - 1, word, word + 1].map(|word| self.words[word]);
            [bits << 1 | before >> (WORD - 1), bits, bits >> 1 | after << (WORD - 1)]
        };
        let ([nw, n, ne], [w, ink, e], [sw, s, se]) =
            (row(word - self.stride), row(word), row(word + self.stride));
        let strokes = at_least([!e & (se | s), !s & (sw | w), !w & (nw | n), !n & (ne | e)]);
        let one_way = at_least([e | se, s | sw, w | nw, n | ne]);
        let other_way = at_least([se | s, sw | w, nw | n, ne | e]);
        let is_simple = strokes[0] & !strokes[1];
        let is_edge = one_way[1] & other_way[1] & !(one_way[3] & other_way[3]);
        let is_sheltered = if is_second_pass { w & (nw | n | !sw) } else { e & (se | s | !ne) };
        ink & is_simple & is_edge & !is_sheltered
    }
}

/// The bits that are set in at least one, two, three and four of the words.
fn at_least([a, b, c, d]: [u64; 4]) -> [u64; 4] {
    let (any, both) = ([a | b, c | d], [a & b, c & d]);
    let three = both[0] & any[1] | both[1] & any[0];
    [any[0] | any[1], both[0] | both[1] | any[0] & any[1], three, both[0] & both[1]]
}

/// The skeleton of `ink`.
pub fn thin(ink: &Ink) -> Ink {
    let mut bits = Bits::new(ink);
    // A word is watched until both passes have seen it since its neighbours last changed.
    let mut passes_due: Vec<u8> = bits.words.iter().map(|&word| 2 * u8::from(word != 0)).collect();
    let mut watched: Vec<usize> = (0..passes_due.len()).filter(|&i| passes_due[i] > 0).collect();
    let mut removals = Vec::new();
    let mut is_second_pass = false;
    while !watched.is_empty() {
        watched.retain(|&word| {
            let removed = bits.removable(word, is_second_pass);
            removals.extend((removed != 0).then_some((word, removed)));
            passes_due[word] -= 1;
            passes_due[word] > 0
        });
        for (word, removed) in removals.drain(..) {
            bits.words[word] &= !removed;
            let (left, right) = ((removed & 1) as usize, (removed >> (WORD - 1)) as usize);
            for row in [word - bits.stride, word, word + bits.stride] {
                for next in (row - left..row + right + 1).filter(|&next| bits.words[next] != 0) {
                    if std::mem::replace(&mut passes_due[next], 2) == 0 {
                        watched.push(next);
                    }
                }
            }
        }
        is_second_pass = !is_second_pass;
    }
    bits.to_ink()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Bitmap;

    /// The paper's conditions, a pixel at a time.
    fn plain(ink: &Ink) -> Ink {
        let is_removable = |neighbours: u8, side: usize| {
            // The paper counts clockwise.
            let at = |index: usize| neighbours >> ((16 - index - side) % 8) & 1 == 1;
            let count =
                |holds: &dyn Fn(usize) -> bool| (0..8).step_by(2).filter(|&i| holds(i)).count();
            let crossings = count(&|i| !at(i) && (at(i + 1) || at(i + 2)));
            let arms = count(&|i| at(i) || at(i + 1)).min(count(&|i| at(i + 1) || at(i + 2)));
            crossings == 1 && (2..=3).contains(&arms) && !(at(0) && (at(1) || at(2) || !at(7)))
        };
        let pass = |ink: Ink, side: usize| {
            let bitmap = Bitmap::new(&ink);
            Ink::from_pixels(
                ink.pixels().filter(|&(x, y)| !is_removable(bitmap.neighbours(x, y), side)),
            )
        };
        let thinner = [0, 4].into_iter().fold(ink.clone(), pass);
        if thinner == *ink { thinner } else { plain(&thinner) }
    }

    #[test]
    fn a_thick_stroke_thins_to_its_middle() {
        let bar = Ink::from_picture("#########\n#########\n#########");
        assert_eq!(thin(&bar), Ink::from_picture(".........\n.#######."));
    }

    #[test]
    fn pieces_and_loops_survive() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..200 {
            let ink = Ink::from_fn(Rect::new(0, 0, 140, 9), |_, _| random.u8(..10) < 7);
            let skeleton = thin(&ink);
            let topology = |ink: &Ink| (ink.components().len(), ink.holes().len());
            assert_eq!(topology(&skeleton), topology(&ink), "\n{}", ink.to_picture());
            assert_eq!(thin(&skeleton), skeleton);
            assert_eq!(skeleton, plain(&ink));
        }
    }
}
