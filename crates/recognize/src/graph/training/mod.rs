//! Learns a model from pages whose characters are truly cut and named.

mod clusters;
mod samples;

use std::collections::BTreeMap;

use tajzia_core::Page;

use self::clusters::{Cluster, k_means};
use self::samples::Samples;
use super::GraphModel;
use super::bayes::Variant;
use super::descriptors::{Descriptor, Kind};
use super::features::{Features, Region};
use super::model::{LearnedRule, ModelFile};
use super::templates::Template;

/// A region reaches this many standard deviations from its cluster's mean, so regions overlap.
const REGION_REACH: f32 = 2.5;
/// It reaches at least this far, in diagonals or alefs.
const LEAST_REACH: f32 = 0.03;
/// A rule seen less often than once in this many is an accident of one font.
const RAREST_RULE: usize = 8000;
/// A class of n times this many samples has √n variants,
const SAMPLES_PER_VARIANT: f32 = 25.0;
/// up to this many.
const MOST_VARIANTS: usize = 10;
/// Each feature counts as seen, and as not seen, this many more times than it was.
const SMOOTHING: f32 = 0.3;
/// An unseen font may have or lack any feature, so none is less likely than this either way.
const LEAST_CHANCE: f32 = 0.01;
/// The prototypes of each class of mark.
const TEMPLATES: usize = 12;

impl GraphModel {
    /// Learns from upright pages in which every character is cut truly and has its true text.
    ///
    /// The same pages always give the same model.
    pub fn train(pages: impl IntoIterator<Item = Page>) -> Self {
        let mut samples = Samples::default();
        for page in pages {
            page.lines().for_each(|line| samples.add_line(line));
        }
        let total: usize = samples.rules.values().map(Vec::len).sum();
        samples.rules.retain(|_, seen| seen.len() * RAREST_RULE >= total);
        let features = learn_features(samples.rules.values().flatten().flatten().flatten());
        let rules = samples.rules.into_iter().map(|(rule, seen)| {
            let class =
                |part: usize| learn_class(seen.iter().map(|scripts| &scripts[part][..]), &features);
            LearnedRule {
                classes: (0..rule.scripts).map(class).collect(),
                seen: seen.len() as u32,
                rule,
            }
        });
        let templates = samples.marks.iter().flat_map(|(&sign, patterns)| {
            k_means(patterns, TEMPLATES)
                .into_iter()
                .map(move |cluster| Template::new(sign, &cluster.mean))
        });
        let (rules, templates) = (rules.collect(), templates.collect());
        ModelFile { letters: samples.letters, features, templates, rules }.into_model()
    }
}

/// How many clusters the descriptors of a kind are sorted into: more where they vary more.
fn cluster_count(kind: Kind) -> usize {
    match kind {
        Kind::Stroke => 100,
        Kind::Reach | Kind::Size => 40,
        Kind::Hole | Kind::TopEnd | Kind::BottomEnd | Kind::Valley | Kind::Arch => 16,
    }
}

fn learn_features<'a>(descriptors: impl Iterator<Item = &'a Descriptor>) -> Features {
    let mut places: BTreeMap<Kind, Vec<[f32; 4]>> = BTreeMap::new();
    for descriptor in descriptors {
        places.entry(descriptor.kind).or_default().push(descriptor.place);
    }
    let regions = places.iter().flat_map(|(&kind, places)| {
        k_means(places, cluster_count(kind)).into_iter().map(
            move |Cluster { mean, variance, .. }| {
                let reach = |axis: usize| (REGION_REACH * variance[axis].sqrt()).max(LEAST_REACH);
                Region::around(
                    kind,
                    std::array::from_fn(|axis| mean[axis]),
                    std::array::from_fn(reach),
                )
            },
        )
    });
    Features::new(regions.collect())
}

fn learn_class<'a>(
    scripts: impl Iterator<Item = &'a [Descriptor]>,
    features: &Features,
) -> Vec<Variant> {
    let bits = |descriptors| {
        let mut bits = vec![0.0; features.len()];
        features.of(descriptors).into_iter().for_each(|feature| bits[feature] = 1.0);
        bits
    };
    let samples: Vec<Vec<f32>> = scripts.map(bits).collect();
    let count = (samples.len() as f32 / SAMPLES_PER_VARIANT).sqrt().ceil() as usize;
    let clusters = k_means(&samples, count.min(MOST_VARIANTS));
    let total: usize = clusters.iter().map(|cluster| cluster.size).sum();
    let variant = |Cluster { mean, size, .. }| {
        let size = size as f32;
        let chance = |share: f32| {
            let smoothed = (share * size + SMOOTHING) / (size + 2.0 * SMOOTHING);
            smoothed.clamp(LEAST_CHANCE, 1.0 - LEAST_CHANCE)
        };
        let thousandths = (size / total as f32 * 1000.0).ceil();
        Variant::new(thousandths / 1000.0, mean.into_iter().map(chance))
    };
    clusters.into_iter().map(variant).collect()
}
