//! Tells text from texture by its contrast and sharpness.
use tajzia_core::Script;
use tajzia_model::Model;

use super::grow::Candidate;

#[derive(Clone, Copy, Debug)]
pub struct Verdict {
    pub script: Script,
    pub evidence: f32,
    pub is_sure: bool,
}

pub fn judge(c: &Candidate, _: &Model) -> Option<Verdict> {
    let aspect = c.style.extent.width() as f32 / c.style.height();
    let q = c.clearance / c.contrast.max(1.0);
    (aspect > 1.5 && c.contrast > 45.0 && c.sharp > 65.0 && c.stray < 0.3 && q > 0.3).then(|| Verdict { script: Script::Arabic, evidence: c.style.extent.width() as f32 * q, is_sure: q > 0.7 })
}
