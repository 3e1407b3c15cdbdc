//! Finds the baselines, bottom up: from letter bodies to phrases to lines.
//!
//! [`anchors`] finds where each body meets its baseline, which for [`digits`] is at the foot.
//! [`phrases`] links close bodies into a [`Chain`] with a first [`curve`]. [`join`] makes lines of
//! the chains that show [`continuity`], along [`leaders`] too, and leaves out [`mark_chains`],
//! [`interlinear`] strokes and [`dirt`]. [`refine`] then moves each curve onto the joining strokes.
//! On a bent page all this is done with its [`warp`] undone.

mod anchors;
mod chain;
mod continuity;
mod curve;
mod digits;
mod dirt;
mod interlinear;
mod join;
mod leaders;
mod mark_chains;
mod phrases;
mod refine;
mod warp;

pub(super) use chain::Chain;
pub(super) use curve::spanning;
pub(super) use dirt::without_dirt;
pub(super) use join::assemble;
pub(super) use refine::refined;
pub(super) use warp::Warp;

use tajzia_core::TextMetrics;

use crate::components::component::Component;

/// The phrases that `components` make up, and the metrics as measured from their baselines.
pub(super) fn find_phrases(
    components: &[Component],
    metrics: TextMetrics,
) -> (Vec<Chain>, TextMetrics) {
    let bodies = anchors::find_bodies(components, metrics);
    let metrics = chain::rescaled(metrics, &bodies, components);
    (phrases::link_phrases(&bodies, components, metrics), metrics)
}
