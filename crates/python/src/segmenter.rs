//! A choice of methods, and the two things that it does to a page.

use std::collections::HashMap;
use std::path::PathBuf;

use pyo3::prelude::*;
use tajzia::image::DynamicImage;
use tajzia::{Error, LayoutFile, Model, Options, Page, Preset, Trace, UnknownChoice};

use crate::document::Document;
use crate::result::Outcome;
use crate::{errors, threads};

/// The methods of every stage.
#[pyclass(frozen, module = "tajzia._native")]
pub struct Segmenter {
    segmenter: tajzia::Segmenter,
    threads: usize,
}

#[pymethods]
impl Segmenter {
    #[new]
    fn new(
        choices: HashMap<String, String>,
        model: Option<PathBuf>,
        threads: usize,
    ) -> PyResult<Self> {
        let options = options(&choices).map_err(errors::wrong_value)?;
        if choices.contains_key("recognizer") {
            options.check_recognizer().map_err(|text| errors::wrong_value(keywords(text)))?;
        }
        let model = model.map_or(Ok(Model::built_in()), Model::open);
        let segmenter = tajzia::Segmenter::new(options);
        Ok(Self { segmenter: segmenter.with_model(model.map_err(errors::unreadable)?), threads })
    }

    #[getter]
    fn reads_text(&self) -> bool {
        self.segmenter.options().reads_text()
    }

    /// Why the option called `name` has no effect beside the others, if it has none.
    fn why_idle(&self, name: &str) -> Option<String> {
        self.segmenter.options().why_idle(name).map(keywords)
    }

    /// Segments page `number`. `lines` is the content and name of a PAGE or ALTO file.
    fn segment(
        &self,
        py: Python<'_>,
        document: Document,
        number: usize,
        lines: Option<(Vec<u8>, String)>,
    ) -> PyResult<Outcome> {
        let read = |(data, label): (Vec<u8>, String)| {
            let file = LayoutFile::from_bytes(&data);
            file.map_err(|error| errors::unreadable(format!("{label}: {error}")))
        };
        let lines = lines.map(read).transpose()?;
        self.run(py, document, number, |image| match &lines {
            Some(file) => Ok(self.segmenter.take_lines(image, file, &Trace::off())?.complete()),
            None => self.segmenter.segment(image),
        })
    }

    /// Finds `text` on page `number`.
    fn align(
        &self,
        py: Python<'_>,
        document: Document,
        number: usize,
        text: &Transcription,
    ) -> PyResult<Outcome> {
        self.run(py, document, number, |image| self.segmenter.align(image, &text.0))
    }
}

impl Segmenter {
    fn run(
        &self,
        py: Python<'_>,
        document: Document,
        number: usize,
        job: impl FnOnce(&DynamicImage) -> Result<Page, Error> + Send,
    ) -> PyResult<Outcome> {
        threads::detached(py, self.threads, || {
            let (image, mut warnings) = document.decode(number)?;
            let place = document.place(number);
            let page = job(&image).map_err(|error| errors::at(&place, error))?;
            warnings.extend(tajzia::warnings(&page));
            let warnings = warnings.iter().map(|message| format!("{place}: {message}")).collect();
            Ok(Outcome::new(page, document, number, image, warnings))
        })
    }
}

fn options(choices: &HashMap<String, String>) -> Result<Options, UnknownChoice> {
    let preset: Option<Preset> = choices.get("preset").map(|name| name.parse()).transpose()?;
    let mut options = Options::from(preset.unwrap_or_default());
    for (key, name) in choices {
        options = match key.as_str() {
            "layout" => options.with_layout(name.parse()?),
            "graphics" => options.with_graphics(name.parse()?),
            "lines" => options.with_lines(name.parse()?),
            "words" => options.with_words(name.parse()?),
            "characters" => options.with_characters(name.parse()?),
            "recognizer" => options.with_recognizer(name.parse()?),
            "language" if name != "auto" => options.with_language(name.parse()?),
            _ => options,
        };
    }
    Ok(options)
}

/// A message about flags, as one about keywords.
fn keywords(message: &str) -> String {
    message.replace("--", "")
}

/// A known text, indexed once for all of its pages.
#[pyclass(frozen, module = "tajzia._native")]
pub struct Transcription(tajzia::Transcription);

#[pymethods]
impl Transcription {
    #[new]
    fn new(py: Python<'_>, data: &[u8], label: &str, is_one_page: bool) -> PyResult<Self> {
        let text = py.detach(|| tajzia::Transcription::from_bytes(data));
        let text = text.map_err(|error| errors::unreadable(format!("{label}: {error}")))?;
        Ok(Self(if is_one_page { text.of_one_page() } else { text }))
    }
}
