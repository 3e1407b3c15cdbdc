//! Settles which line owns each component of ink.

use tajzia_core::{Ink, Rect};

use super::cover::Cover;
use super::grow::Candidate;
use super::join::Part;
use super::judge::{Strength, Verdict};

/// A candidate with more than this share of its ink on a better line is a second view of it.
/// One that is surely text may share more, since the rest of it lengthens that line.
const MAX_SHARED: (f32, f32) = (0.4, 0.7);
/// A row of dots and vowel marks may read as this many letters. More is small print nearby.
const MAX_MARKS_EVIDENCE: f32 = 4.0;

const BODY: u8 = 1;
const MARK: u8 = 2;

pub fn into_parts(mut found: Vec<(Candidate, Verdict)>, image: Rect) -> Vec<Part> {
    let is_doubtful = |verdict: &Verdict| verdict.strength == Strength::Doubtful;
    found.sort_by(|(_, a), (_, b)| {
        is_doubtful(a).cmp(&is_doubtful(b)).then(b.evidence.total_cmp(&a.evidence))
    });
    let mut taken = Cover::new(image);
    found.retain(|(candidate, verdict)| {
        let barred = if verdict.evidence < MAX_MARKS_EVIDENCE { BODY | MARK } else { BODY };
        let limit = if verdict.strength == Strength::Sure { MAX_SHARED.1 } else { MAX_SHARED.0 };
        if taken.share_of(&candidate.bodies, barred) > limit {
            return false;
        }
        candidate.bodies.iter().for_each(|body| taken.add_box(body.bounds().grown(1), BODY));
        candidate.marks.iter().for_each(|mark| taken.add(&mark.ink, MARK));
        true
    });
    let inks = share_out(&found, image);
    let part = |((candidate, verdict), ink): ((Candidate, Verdict), Ink)| Part {
        is_on_clutter: candidate.is_on_clutter,
        style: candidate.style,
        reading: candidate.reading,
        verdict,
        ink,
    };
    found.into_iter().zip(inks).filter(|(_, ink)| !ink.is_empty()).map(part).collect()
}

/// Each line's ink. A body goes to the better line that wants it, and a mark to the nearer.
fn share_out(found: &[(Candidate, Verdict)], image: Rect) -> Vec<Ink> {
    let mut claims: Vec<(f32, usize, &Ink)> = Vec::new();
    for (line, (candidate, _)) in found.iter().enumerate() {
        claims.extend(candidate.bodies.iter().map(|body| (-1.0, line, body)));
        claims.extend(candidate.marks.iter().map(|mark| (mark.distance, line, &mark.ink)));
    }
    claims.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut owned = Cover::new(image);
    let mut components = vec![Vec::new(); found.len()];
    for (_, line, component) in claims {
        let free = Ink::from_pixels(component.pixels().filter(|&(x, y)| !owned.has(x, y, BODY)));
        if 2 * free.area() > component.area() {
            owned.add(&free, BODY);
            components[line].push(free);
        }
    }
    components.iter().map(Ink::union_of).collect()
}
