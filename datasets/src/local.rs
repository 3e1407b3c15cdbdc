//! The local set: which pages there are, and how each is drawn.

use image::{DynamicImage, GrayImage};
use tajzia_core::script::is_vowel_mark;
use tajzia_typeset::{Style, TrueCharacter};

use crate::chance::Chance;
use crate::fonts::{Face, slug};
use crate::layout::{Compositor, Layout};
use crate::prose::{PROSE, Prose};
use crate::render::{self, Warp, stamp, wear};
use crate::{Condition, FontStyle, Fonts, markup};

/// The thesis's sizes, in points.
const SIZES: [u32; 8] = [8, 9, 10, 12, 14, 16, 18, 24];
/// With five fonts, one page a cell passes the thesis's 23,350 words and 57,960 characters.
pub(crate) const WORDS_PER_PAGE: usize = 100;
/// With five fonts, this many pages a cell pass the thesis's 31,578 lines.
const FULL_PAGES_PER_CELL: usize = 14;

const DPI: f32 = 300.0;
const LOW_DPI: f32 = 120.0;

/// A recipe for pages in every font, style and size, plain and vowelled.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LocalSet {
    /// The fonts.
    pub fonts: Fonts,
    /// What makes the pages harder. None by default, as in the thesis.
    pub conditions: Vec<Condition>,
    /// Whether each cell has 14 pages in place of one.
    pub full: bool,
    /// Text to use in place of the built-in prose. If it has no vowel marks, no page is vowelled.
    pub text: Option<String>,
    /// Whether every size has the same words, so that sizes differ in nothing else.
    pub same_text: bool,
}

impl LocalSet {
    /// Clean pages in `fonts`, one a cell.
    pub fn new(fonts: Fonts) -> Self {
        Self { fonts, conditions: Vec::new(), full: false, text: None, same_text: false }
    }

    /// `local`, then each option and condition that applies: `local-full-skew-noise`.
    pub fn name(&self) -> String {
        let options =
            [(self.full, "full"), (self.text.is_some(), "own-text"), (self.same_text, "same-text")];
        let options = options.into_iter().filter_map(|(applies, name)| applies.then_some(name));
        let chosen = Condition::ALL.iter().filter(|condition| self.conditions.contains(condition));
        let parts = options.chain(chosen.map(|condition| condition.name()));
        ["local"].into_iter().chain(parts).collect::<Vec<_>>().join("-")
    }

    /// Every page, not yet drawn.
    pub fn pages(&self) -> impl Iterator<Item = LocalPage<'_>> {
        let count = if self.full { FULL_PAGES_PER_CELL } else { 1 };
        let has_vowels = self.text.as_ref().is_none_or(|text| text.contains(is_vowel_mark));
        let cells = self.fonts.faces().into_iter().flat_map(|face| {
            (0..SIZES.len()).flat_map(move |size| [(face, size, false), (face, size, true)])
        });
        let cells = cells.filter(move |&(_, _, vowelled)| has_vowels || !vowelled);
        cells.flat_map(move |(face, size_index, vowelled)| {
            (0..count).map(move |index| LocalPage { set: self, face, size_index, vowelled, index })
        })
    }
}

/// One page of a [`LocalSet`].
#[derive(Clone, Copy, Debug)]
pub struct LocalPage<'a> {
    set: &'a LocalSet,
    face: &'a Face,
    size_index: usize,
    vowelled: bool,
    index: usize,
}

impl LocalPage<'_> {
    /// Its row of the tables.
    pub fn font(&self) -> &str {
        &self.face.row
    }

    /// The family that it is drawn in, where that only stands in for its row's.
    pub fn stand_in(&self) -> Option<&'static str> {
        self.face.stand_in
    }

    /// Its style.
    pub fn style(&self) -> FontStyle {
        self.face.style
    }

    /// Its size in points.
    pub fn size(&self) -> u32 {
        SIZES[self.size_index]
    }

    /// Whether its text has vowel marks.
    pub fn vowelled(&self) -> bool {
        self.vowelled
    }

    /// A name that suits a file.
    pub fn name(&self) -> String {
        let (font, style, size) = (slug(self.font()), self.style(), self.size());
        let text = if self.vowelled { "vowelled" } else { "plain" };
        format!("{font}-{style}-{size}-{text}-{}", self.index + 1)
    }

    /// Draws the page in grey, and gives the ink of each of its characters.
    pub fn typeset(&self) -> (GrayImage, Vec<TrueCharacter>) {
        let (image, truth) = self.typeset_in_colour();
        (image.into_luma8(), truth)
    }

    /// The same, but in colour where a condition has any.
    pub fn typeset_in_colour(&self) -> (DynamicImage, Vec<TrueCharacter>) {
        let dpi = if self.has(Condition::LowResolution) { LOW_DPI } else { DPI };
        let em = self.size() as f32 * dpi / 72.0;
        let mut style = Style::new(self.face.font.clone(), em);
        style.slant = self.face.slant;
        let prose = Prose::new(self.set.text.as_deref().unwrap_or(PROSE), self.vowelled);
        let layout = self.lay_out(&style, &prose);

        let mut scanner = Chance::named(&self.name());
        let skew = self.has(Condition::Skew).then_some(&mut scanner);
        let warp = Warp::new(layout.size(), em, skew, self.chance(Condition::Curled).as_mut());
        let (mut image, truth) = render::draw(&layout, &warp);
        if let Some(mut random) = self.chance(Condition::Stamped) {
            in_colour(&mut image, |page| stamp::press(page, &style, &prose, &mut random));
        }
        if self.has(Condition::Curled) {
            in_colour(&mut image, |page| warp.shade(page));
        }
        if let Some(mut random) = self.chance(Condition::Faint) {
            in_colour(&mut image, |page| wear::fade(page, em, &mut random));
        }
        if self.has(Condition::Noise) {
            image = wear::add_noise(&image.into_luma8(), &mut scanner).into();
        }
        (image, truth)
    }

    fn has(&self, condition: Condition) -> bool {
        self.set.conditions.contains(&condition)
    }

    /// The random choices of `condition`, if the page has it. No other condition changes them.
    fn chance(&self, condition: Condition) -> Option<Chance> {
        self.has(condition).then(|| Chance::named(&format!("{condition} {}", self.name())))
    }

    /// Every font and style gets the same words, and its eight sizes go through all of the prose.
    fn first_word(&self) -> usize {
        let page = 2 * self.index + usize::from(self.vowelled);
        let turn = if self.set.same_text { page } else { page * SIZES.len() + self.size_index };
        turn * WORDS_PER_PAGE
    }

    /// The blocks that the conditions ask for, one under another, or else running text.
    fn lay_out(&self, style: &Style, prose: &Prose) -> Layout {
        let mut compositor = Compositor::new(
            style,
            prose,
            self.has(Condition::Tight),
            self.has(Condition::Justified),
        );
        let each = || Condition::ALL.iter().filter_map(|&each| Some((each, self.chance(each)?)));
        for (condition, mut random) in each() {
            match condition {
                Condition::Columns => compositor.running_text(self.first_word(), 2),
                Condition::Table => compositor.table(&mut random),
                Condition::Verse => compositor.verse(&mut random),
                Condition::ShortColumns => compositor.short_columns(&mut random),
                Condition::Leaders => compositor.leaders(&mut random),
                Condition::Numbers => compositor.numbers(&mut random),
                _ => {}
            }
        }
        if compositor.layout.lines.is_empty() {
            compositor.running_text(self.first_word(), 1);
        }
        let mut layout = compositor.layout;
        for (condition, mut random) in each() {
            match condition {
                Condition::Underlined => markup::underline(&mut layout, &mut random),
                Condition::Pale => markup::tint(&mut layout, &mut random),
                Condition::Reversed => markup::reverse(&mut layout, &mut random),
                _ => {}
            }
        }
        layout
    }
}

fn in_colour(image: &mut DynamicImage, change: impl FnOnce(&mut image::RgbImage)) {
    let mut page = std::mem::take(image).into_rgb8();
    change(&mut page);
    *image = page.into();
}
