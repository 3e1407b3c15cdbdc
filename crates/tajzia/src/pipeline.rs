//! The stages, in order.

use std::time::{Duration, Instant};

use image::DynamicImage;
use tajzia_preprocess::Frame;

use crate::{Error, Layout, Model, Options, Page, Trace, front_end};

/// Segments images with one choice of methods. Threads can share one.
#[derive(Clone, Debug)]
pub struct Segmenter {
    options: Options,
    model: Model,
}

impl Default for Segmenter {
    fn default() -> Self {
        Self::new(Options::default())
    }
}

impl Segmenter {
    /// A segmenter with the built-in model. `options` may be a [`Preset`](crate::Preset).
    pub fn new(options: impl Into<Options>) -> Self {
        Self { options: options.into(), model: Model::built_in() }
    }

    /// The same methods with another line network.
    pub fn with_model(self, model: Model) -> Self {
        Self { model, ..self }
    }

    /// The methods in use.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Runs every stage on `image`.
    pub fn segment(&self, image: &DynamicImage) -> Result<Page, Error> {
        self.segment_traced(image, &Trace::off())
    }

    /// Runs every stage on `image`, and hands `trace` a picture after each step.
    pub fn segment_traced(&self, image: &DynamicImage, trace: &Trace) -> Result<Page, Error> {
        Ok(self.find_lines(image, trace)?.complete())
    }

    /// Runs the stages up to lines. The draft runs the rest.
    pub fn find_lines<'a>(
        &'a self,
        image: &DynamicImage,
        trace: &'a Trace,
    ) -> Result<Draft<'a>, Error> {
        let Options { layout, graphics, lines, .. } = self.options;
        let mut timings = Timings::default();
        let (regions, frame) = if layout == Layout::Graphics {
            let colour = tajzia_formats::to_colour(image);
            let find = || tajzia_graphics::find_text(&colour, graphics, &self.model, trace);
            (timed(&mut timings.lines, find), Frame::identity(image.width(), image.height()))
        } else if self.options.judges_by_reading() && image.width().min(image.height()) > 0 {
            let find = || front_end::find_ink(image, layout, &self.model, trace);
            let prepared = timed(&mut timings.preprocess, find)?;
            let find = || front_end::find_regions(prepared, image, layout, &self.model, trace);
            timed(&mut timings.lines, find)
        } else {
            let (ink, frame) = timed(&mut timings.preprocess, || {
                tajzia_preprocess::prepare(&tajzia_formats::to_grey(image), layout, trace)
            })?;
            let find = || tajzia_lines::find_lines(&ink, layout, lines, trace);
            (timed(&mut timings.lines, find), frame)
        };
        let (width, height) = frame.upright_size();
        Ok(Draft { frame, timings, ..self.resume(Page::new(width, height, regions), trace) })
    }

    /// Starts from an upright page whose lines, or lines and words, were found elsewhere.
    pub fn resume<'a>(&'a self, page: Page, trace: &'a Trace) -> Draft<'a> {
        let frame = Frame::identity(page.width, page.height);
        self.draft(page, frame, trace)
    }

    pub(crate) fn model(&self) -> &Model {
        &self.model
    }

    pub(crate) fn draft<'a>(&self, page: Page, frame: Frame, trace: &'a Trace) -> Draft<'a> {
        Draft {
            options: self.options,
            trace,
            model: self.model.clone(),
            frame,
            page,
            timings: Timings::default(),
        }
    }
}

/// A page on its way through the stages. It is a valid result after each of them.
#[derive(Debug)]
pub struct Draft<'a> {
    options: Options,
    trace: &'a Trace,
    model: Model,
    frame: Frame,
    page: Page,
    timings: Timings,
}

impl Draft<'_> {
    /// Splits each line into words and uncut sub-words.
    pub fn split_words(&mut self) {
        timed(&mut self.timings.words, || {
            tajzia_words::find_words(&mut self.page, self.options.words, &self.model, self.trace)
        });
    }

    /// Cuts each sub-word into characters.
    pub fn cut_characters(&mut self) {
        let method = self.options.characters;
        timed(&mut self.timings.characters, || {
            tajzia_characters::find_characters(&mut self.page, method, &self.model, self.trace)
        });
    }

    /// Gives each character its text.
    pub fn recognize(&mut self) {
        let recognizer = self.options.recognizer;
        // A model that knows only Arabic cannot tell what else a page is in.
        let is_open = self.options.reads_text()
            && recognizer == crate::Recognizer::Learned
            && self.model.reads_persian();
        let language = self.options.language.or((!is_open).then_some(crate::Language::Arabic));
        timed(&mut self.timings.recognize, || {
            tajzia_recognize::recognize_in(&mut self.page, recognizer, language, self.trace)
        });
    }

    /// Runs every stage after lines, and finishes.
    pub fn complete(mut self) -> Page {
        self.split_words();
        self.cut_characters();
        self.recognize();
        self.finish()
    }

    /// The page as the stages see it: upright, perhaps enlarged, and with its lines' readings.
    pub fn page(&self) -> &Page {
        &self.page
    }

    /// The same page, to correct before the next stage.
    pub fn page_mut(&mut self) -> &mut Page {
        &mut self.page
    }

    /// What [`Draft::finish`] would give now. The draft can go on.
    pub fn snapshot(&self) -> Page {
        self.frame.restore(self.page.clone())
    }

    /// The same draft, borrowing nothing, to store or send to a thread. It traces no further step.
    pub fn into_owned(self) -> Draft<'static> {
        static OFF: Trace = Trace::off();
        let Self { options, trace: _, model, frame, page, timings } = self;
        Draft { options, trace: &OFF, model, frame, page, timings }
    }

    /// The time that each stage has taken so far.
    pub fn timings(&self) -> Timings {
        self.timings
    }

    /// The page so far, in the input image's coordinates.
    pub fn finish(self) -> Page {
        self.frame.restore(self.page)
    }
}

/// The time spent in each stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timings {
    /// From the image to upright ink.
    pub preprocess: Duration,
    /// Regions and lines, or the text of graphics.
    pub lines: Duration,
    /// Words and sub-words. The line network counts in the first stage that uses it.
    pub words: Duration,
    /// Characters.
    pub characters: Duration,
    /// Text.
    pub recognize: Duration,
}

fn timed<T>(total: &mut Duration, stage: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let output = stage();
    *total += start.elapsed();
    output
}
