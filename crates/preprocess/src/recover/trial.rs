//! Shows proposed ink to a judge, upright and at a size that can be read.

use std::cell::OnceCell;

use tajzia_core::{Ink, Layout, Legibility, Plane, TextMetrics};

use crate::components::Components;
use crate::frame::owners;
use crate::frame::placement::Placement;
use crate::levelling::Levelling;
use crate::resample;
use crate::threshold::Surface;

/// Reads ink for this crate, which cannot.
pub trait Judge {
    /// The lines of upright `ink`, each with a verdict.
    fn lines(&self, ink: &Ink) -> Vec<Finding>;

    /// How well all of upright `ink` reads.
    fn legibility(&self, ink: &Ink, layout: Layout) -> Legibility;
}

/// A line of proposed ink.
#[derive(Clone, Debug)]
pub struct Finding {
    /// Its ink.
    pub ink: Ink,
    /// How it reads.
    pub verdict: Verdict,
}

/// How a line of proposed ink reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Too well to be chance.
    Text,
    /// Well, but it is so short that a blot might too.
    Fragment,
    /// Badly.
    Illegible,
    /// Better in a mirror: it shows through from the other side.
    Mirrored,
}

/// A pixel of a [`Layer`] is ink if it is darker than this.
pub(super) const HALF: u8 = 128;

/// Proposed ink, with the grey levels that say where its edges lie within a pixel.
pub(crate) struct Layer {
    /// Black for the core of a stroke, white for its ground.
    pub levels: Plane,
    /// Some of the pixels that are nearer to black.
    pub ink: Ink,
}

/// A judge, and what is known of the page that the proposals lie on.
pub(crate) struct Trial<'a> {
    pub judge: &'a dyn Judge,
    pub layout: Layout,
    page: &'a Components,
    size: (u32, u32),
    metrics: OnceCell<TextMetrics>,
    levelling: OnceCell<Levelling>,
}

impl<'a> Trial<'a> {
    pub fn new(
        judge: &'a dyn Judge,
        page: &'a Components,
        layout: Layout,
        size: (u32, u32),
    ) -> Self {
        Self { judge, layout, page, size, metrics: OnceCell::new(), levelling: OnceCell::new() }
    }

    /// The size of the page's text.
    pub fn metrics(&self) -> TextMetrics {
        *self.metrics.get_or_init(|| self.page.metrics())
    }

    /// How the page's text lies.
    pub fn levelling(&self) -> &Levelling {
        let find = || Levelling::find(self.page, self.metrics(), self.layout, self.size);
        self.levelling.get_or_init(find)
    }

    /// The lines of `layer`, in the image's coordinates.
    pub fn lines(&self, layer: &Layer) -> Vec<Finding> {
        if layer.ink.is_empty() {
            return Vec::new();
        }
        let window = layer.ink.bounds().grown(2).intersection(layer.levels.bounds());
        let size = (window.width() as u32, window.height() as u32);
        let components = Components::new(layer.ink.translated(-window.left, -window.top));
        let metrics = components.metrics();
        let own = Levelling::find(&components, metrics, self.layout, size);
        // A few words cannot show how they are turned, but the page around them can.
        let turn = if own.placement.is_identity() { self.levelling() } else { &own }.placement;
        let placement = Placement::new(size, turn.rotation, turn.skew, own.scale);
        let source = components.into_ink();
        if placement.is_identity() {
            return self.judge.lines(&layer.ink);
        }
        let (image, surface) =
            (layer.levels.cropped(window).into_grey(), Surface::flat(size, HALF));
        let found =
            self.judge.lines(&resample::upright(&image, &surface, &source, metrics, &placement));
        let (inks, verdicts): (Vec<Ink>, Vec<Verdict>) =
            found.into_iter().map(|finding| (finding.ink, finding.verdict)).unzip();
        let finding = |(ink, verdict): (Ink, Verdict)| Finding {
            ink: ink.translated(window.left, window.top),
            verdict,
        };
        owners::share(&source, &inks, &placement).into_iter().zip(verdicts).map(finding).collect()
    }
}
