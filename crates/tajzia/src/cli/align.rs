//! `tajzia align`, which finds a known text on its pages.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, Result};
use clap::{Args, ValueHint};

use super::arguments::Arguments;
use super::batch::{Companion, Job, Task, Work};
use super::companions::{self, XML_SUFFIXES};
use super::results::fingerprint;
use crate::{CharacterMethod, Page, Recognizer, Transcription, WordMethod};

/// How many books' texts are kept. Pages come in order, so few are in use at once.
const KEPT_BOOKS: usize = 4;

#[derive(Debug, Args)]
pub struct Align {
    /// The text, PAGE or ALTO file, or a folder with one for each input [default: STEM.gt.txt or
    /// STEM.xml beside each input]
    #[arg(long, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    text: Option<PathBuf>,
    #[command(flatten)]
    pub arguments: Arguments,
    /// Texts that several pages share, so that each is read and indexed once.
    #[arg(skip)]
    books: Mutex<Vec<Book>>,
}

#[derive(Clone, Debug)]
struct Book {
    path: PathBuf,
    fingerprint: String,
    text: Transcription,
}

impl Align {
    /// Finds flags that cannot work with a given text.
    pub fn check(&self) -> Result<(), String> {
        let options = self.arguments.methods.options();
        let methods = (options.words, options.characters, options.recognizer);
        if methods != (WordMethod::Learned, CharacterMethod::Learned, Recognizer::Learned) {
            return Err(
                "the text guides the learned methods of words, characters and text alone".into()
            );
        }
        match &self.text {
            Some(path) if !path.exists() => {
                Err(format!("--text {}: no such file or folder", path.display()))
            }
            _ => Ok(()),
        }
    }

    fn find(&self, task: &Task) -> Result<(PathBuf, bool)> {
        // Beside an input, STEM.txt may be a result. In a folder of texts it is a text.
        let plain = if self.text.is_some() { &[".gt.txt", ".txt"][..] } else { &[".gt.txt"] };
        let suffixes = [&plain[..1], &XML_SUFFIXES, &plain[1..]].concat();
        companions::find(task, self.text.as_deref(), &suffixes, plain).context("it has no text")
    }

    fn book(&self, path: &Path) -> Result<Book> {
        let mut books = self.books.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(book) = books.iter().find(|book| book.path == path) {
            return Ok(book.clone());
        }
        let file = companions::read(path.into())?;
        let book =
            Book { text: parse(&file)?, fingerprint: fingerprint(&file.bytes), path: file.path };
        books.insert(0, book.clone());
        books.truncate(KEPT_BOOKS);
        Ok(book)
    }
}

impl Job for Align {
    fn companion(&self, task: &Task) -> Result<Option<Companion>> {
        let (path, is_own) = self.find(task)?;
        if is_own {
            return companions::read(path).map(Some);
        }
        // The fingerprint stands for a book, which is too long to read again for each page.
        let bytes = self.book(&path)?.fingerprint.into_bytes();
        Ok(Some(Companion { path, bytes }))
    }

    fn run(&self, work: &Work) -> Result<Page> {
        let file = work.companion.context("it has no text")?;
        let text = match self.find(work.task)? {
            (_, true) => parse(file)?.of_one_page(),
            (_, false) if self.is_one_page(work.task) => self.book(&file.path)?.text.of_one_page(),
            (_, false) => self.book(&file.path)?.text,
        };
        let page = work.segmenter.align_traced(work.image, &text, work.trace);
        page.with_context(|| file.path.display().to_string())
    }
}

impl Align {
    /// Whether the run has no other page that the text could be for.
    fn is_one_page(&self, task: &Task) -> bool {
        let is_one_file = matches!(&self.arguments.inputs[..], [input] if !input.is_dir());
        is_one_file && task.file.document.page_count() == 1
    }
}

fn parse(file: &Companion) -> Result<Transcription> {
    Transcription::from_bytes(&file.bytes).with_context(|| file.path.display().to_string())
}
