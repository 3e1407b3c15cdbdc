//! Characters that the search passed over, found from the ink that points at them.
//!
//! Where a column doubts which character stands there, each class may lose to the blank, and the
//! character would vanish from the text. Its ink still votes for one place. A peak of such votes
//! away from every anchor is a character: the likeliest class there, or else the unreadable one.

use super::anchors::Anchor;
use super::votes::{Role, Vote};
use crate::alphabet::{BLANK, UNREADABLE};
use crate::network::Outputs;

/// A vote this many cells from the nearest anchor is for something else.
const ORPHAN_DISTANCE: f32 = 2.5;
/// Orphan votes make a character if this many cells of them fall within one cell and a half. A
/// kashida's votes are spread along it, and stay under half of that.
const MIN_PEAK_CELLS: f32 = 5.0;
/// The columns must allow a character there with this chance.
const MIN_OCCUPIED: f32 = 0.02;
/// The likeliest class is believed if it has this share of the chance of all characters there.
const MIN_CLASS_SHARE: f32 = 0.3;

/// Adds the missed characters to `anchors`, and says whether there were any.
pub(super) fn restore(
    anchors: &mut Vec<Anchor>,
    votes: &[Vote],
    outputs: &Outputs,
    cell_area: f32,
) -> bool {
    // In half cells along the line.
    let mut orphans = vec![0.0; 2 * outputs.columns()];
    for vote in votes.iter().filter(|vote| vote.role == Role::Body) {
        if (vote.target - anchors[vote.owner].position).abs() > ORPHAN_DISTANCE
            && let Some(bin) = orphans.get_mut((2.0 * vote.target) as usize)
        {
            *bin += vote.area as f32 / cell_area;
        }
    }
    let mut peaks: Vec<(f32, f32)> = (orphans.windows(3).enumerate())
        .map(|(first, bins)| ((first as f32 + 1.5) / 2.0, bins.iter().sum()))
        .filter(|&(_, cells)| cells >= MIN_PEAK_CELLS)
        .collect();
    peaks.sort_by(|a, b| b.1.total_cmp(&a.1));
    let known = anchors.len();
    for (position, _) in peaks {
        let index = anchors.partition_point(|anchor| anchor.position < position);
        let mut beside = anchors[index.saturating_sub(1)..].iter().take(2);
        if beside.all(|anchor| (anchor.position - position).abs() > ORPHAN_DISTANCE)
            && let Some(anchor) = likeliest_at(position, outputs)
        {
            anchors.insert(index, anchor);
        }
    }
    anchors.len() > known
}

/// The character at `position`, given that there is one.
fn likeliest_at(position: f32, outputs: &Outputs) -> Option<Anchor> {
    let columns = (position - 0.75) as usize..((position + 1.75) as usize).min(outputs.columns());
    let occupied = |&column: &usize| 1.0 - chances(outputs.classes(column))[BLANK];
    let column = columns.max_by(|a, b| occupied(a).total_cmp(&occupied(b)))?;
    let chances = chances(outputs.classes(column));
    let best = (BLANK + 1..chances.len()).max_by(|&a, &b| chances[a].total_cmp(&chances[b]))?;
    if occupied(&column) < MIN_OCCUPIED {
        return None;
    }
    let is_named = chances[best] >= MIN_CLASS_SHARE * occupied(&column);
    let class = if is_named { best } else { UNREADABLE };
    Some(Anchor {
        class,
        traits: outputs.alphabet.classes[class].traits,
        starts_word: outputs.starts_word(column) > 0.0,
        column,
        position,
        confidence: if is_named { chances[best] } else { 0.0 },
    })
}

fn chances(logits: &[f32]) -> Vec<f32> {
    let top = logits.iter().copied().fold(f32::MIN, f32::max);
    let total: f32 = logits.iter().map(|logit| (logit - top).exp()).sum();
    logits.iter().map(|logit| (logit - top).exp() / total).collect()
}
