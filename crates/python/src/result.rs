//! A segmented page, and the ways to write it.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use tajzia::image::DynamicImage;
use tajzia::{Export, Format, Level, Page, Rect, SearchablePdf};
use tajzia_formats::record::{PageRecord, WordRecord};

use crate::document::Document;
use crate::{errors, threads, tree};

/// A box as x, y, width and height.
type Sides = (i32, i32, i32, i32);
/// A word's box, confidence and text.
type WordSummary = (Sides, Option<f32>, String);
type LineSummary = (String, Sides, Option<f32>, Vec<WordSummary>);

/// The result for one page of a document.
#[pyclass(frozen, module = "tajzia._native")]
pub struct Outcome {
    page: Page,
    document: Document,
    #[pyo3(get)]
    number: usize,
    /// Its number in `document`, which holds this page alone once it has been pickled.
    stored_as: usize,
    image: Mutex<Option<Arc<DynamicImage>>>,
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Outcome {
    /// The page that [`Outcome::tree`] described, whose image is the only page of `document`.
    #[staticmethod]
    fn of_tree(
        nodes: &str,
        runs: &[u8],
        document: Document,
        number: usize,
        warnings: Vec<String>,
    ) -> PyResult<Self> {
        let page = tree::read(nodes, runs).map_err(errors::wrong_value)?;
        Ok(Self { page, document, number, stored_as: 1, image: Mutex::default(), warnings })
    }

    /// The page's segments as JSON, and the runs of their ink.
    fn tree(&self, py: Python<'_>) -> (String, Vec<u8>) {
        py.detach(|| tree::write(&self.page))
    }

    /// The image's size, and each line with its region's kind and its words, as the JSON has them.
    /// Parsing that in Python would take a third as long as segmenting the page.
    fn summary(&self, py: Python<'_>) -> ((u32, u32), Vec<LineSummary>) {
        let record = py.detach(|| PageRecord::new(&self.page, self.name(), self.number));
        let sides = |bounds: Rect| (bounds.left, bounds.top, bounds.width(), bounds.height());
        let word = |word: &WordRecord| {
            let characters = word.subwords.iter().flat_map(|subword| &subword.characters);
            let text = characters.filter_map(|character| character.text.as_deref()).collect();
            (sides(word.bounds), word.confidence, text)
        };
        let lines = record.regions.iter().flat_map(|region| {
            region.lines.iter().map(move |line| {
                let words = line.words.iter().map(word).collect();
                (region.kind.to_string(), sides(line.bounds), line.confidence, words)
            })
        });
        ((record.width, record.height), lines.collect())
    }

    #[getter]
    fn name(&self) -> &str {
        &self.document.name
    }

    #[getter]
    fn table_count(&self) -> usize {
        self.page.tables().count()
    }

    /// Lets the pixels go. They are decoded again if a format needs them.
    fn drop_image(&self) {
        locked(&self.image).take();
    }

    /// The page in `format`. PAGE, ALTO and hOCR name `image_file` as its image.
    fn export(&self, py: Python<'_>, format: &str, image_file: Option<&str>) -> PyResult<Vec<u8>> {
        let (format, mut out) = (format.parse().map_err(errors::wrong_value)?, Vec::new());
        self.write(py, format, |export| match format {
            Format::Pdf if self.document.pages.page_count() == 1 => {
                let existing = Default::default();
                let mut pdf = SearchablePdf::new(&self.document.pages, existing, &mut out)?;
                pdf.add_page(1, &self.page)?;
                pdf.finish().map(drop)
            }
            _ => export.with_image_file(image_file.unwrap_or(self.name())).write(format, &mut out),
        })?;
        Ok(out)
    }

    /// Table `number` as CSV, and what follows the stem in its file's name.
    fn table(&self, py: Python<'_>, number: usize) -> PyResult<(String, Vec<u8>)> {
        let mut out = Vec::new();
        self.write(py, Format::Tables, |export| export.write_table(number, &mut out))?;
        Ok((Format::table_suffix(number), out))
    }

    fn write_crops(&self, py: Python<'_>, folder: PathBuf, levels: Vec<String>) -> PyResult<()> {
        let levels: Result<Vec<Level>, _> = levels.iter().map(|name| name.parse()).collect();
        let levels = levels.map_err(errors::wrong_value)?;
        self.write(py, Format::Crops, |export| export.write_crops(&levels, &folder))
    }

    /// A PDF page with the invisible text alone.
    fn text_layer(&self, py: Python<'_>, dpi: f64) -> PyResult<Vec<u8>> {
        let mut out = Vec::new();
        py.detach(|| tajzia_formats::write_text_layer(&self.page, dpi, &mut out))?;
        Ok(out)
    }
}

impl Outcome {
    pub fn new(
        page: Page,
        document: Document,
        number: usize,
        image: DynamicImage,
        warnings: Vec<String>,
    ) -> Self {
        let image = Mutex::new(Some(Arc::new(image)));
        Self { page, document, number, stored_as: number, image, warnings }
    }

    fn write(
        &self,
        py: Python<'_>,
        format: Format,
        write: impl FnOnce(Export) -> io::Result<()> + Send,
    ) -> PyResult<()> {
        threads::detached(py, 0, || {
            let kept = locked(&self.image).clone();
            let image = match &kept {
                Some(image) => Cow::Borrowed(&**image),
                None if format.shows_image() => Cow::Owned(self.document.decode(self.stored_as)?.0),
                None => Cow::Owned(DynamicImage::default()),
            };
            let written = write(Export::new(&self.page, &image, self.name(), self.number));
            written.map_err(|error| errors::at(self.document.place(self.stored_as), error))
        })
    }
}

/// A searchable PDF that is being written, of the document that its pages come from.
#[pyclass(frozen, module = "tajzia._native")]
pub struct Pdf {
    document: Document,
    file: Mutex<Option<SearchablePdf<BufWriter<File>>>>,
}

#[pymethods]
impl Pdf {
    #[new]
    fn new(py: Python<'_>, document: Document, existing: &str, path: PathBuf) -> PyResult<Self> {
        let existing = existing.parse().map_err(errors::wrong_value)?;
        let out = BufWriter::new(File::create(path)?);
        let file = py.detach(|| SearchablePdf::new(&document.pages, existing, out));
        let file = file.map_err(|error| errors::at(&document.name, error))?;
        Ok(Self { document, file: Mutex::new(Some(file)) })
    }

    fn leaves_alone(&self, number: usize) -> bool {
        locked(&self.file).as_ref().is_some_and(|file| file.leaves_alone(number))
    }

    /// Adds page `number`, with the text of `outcome` if there is one.
    fn add(&self, py: Python<'_>, number: usize, outcome: Option<&Outcome>) -> PyResult<()> {
        threads::detached(py, 0, || {
            let added = match (locked(&self.file).as_mut(), outcome) {
                (Some(file), Some(outcome)) => file.add_page(number, &outcome.page),
                (Some(file), None) => file.add_page_without_text(number),
                (None, _) => Err(io::Error::other("the PDF is finished")),
            };
            added.map_err(|error| errors::at(self.document.place(number), error))
        })
    }

    fn finish(&self, py: Python<'_>) -> PyResult<()> {
        let file = locked(&self.file).take();
        let finished = py.detach(|| file.map_or(Ok(()), |file| file.finish()?.flush()));
        finished.map_err(|error| errors::at(&self.document.name, error))
    }
}

/// What follows the stem in the name of a result in `format`.
#[pyfunction]
pub fn suffix(format: &str) -> PyResult<&'static str> {
    Ok(format.parse::<Format>().map_err(errors::wrong_value)?.suffix())
}

/// The convex hull of the ink in `runs`.
#[pyfunction]
pub fn hull(runs: &[u8]) -> Vec<(i32, i32)> {
    tajzia_formats::hull_of(&tree::ink_of(runs)).into_iter().map(Into::into).collect()
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
