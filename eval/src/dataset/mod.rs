//! Pages with their truth: the local set, the made-up adverts, or a folder.

mod folder;

use std::path::{Path, PathBuf};

use anyhow::Result;
pub use folder::image_stem;
use folder::{Listed, OPENITI_FOLDER, Pair};
use image::DynamicImage;
use tajzia_core::Layout;
use tajzia_datasets::{Advert, Fonts, LocalPage, LocalSet};
use tajzia_formats::Document;

use crate::cell::{Cell, Subset};
use crate::input;
use crate::problems::{Problem, Trouble};
use crate::truth::{Kind, Mapping, Reading, Truth};

pub struct Dataset {
    /// What results and baselines call it.
    pub name: String,
    pub source: Source,
    pub subset: Subset,
    /// Whether pixel-exact truth is cut down to its text.
    pub is_text_only: bool,
}

pub enum Source {
    Local(LocalSet),
    Adverts(Fonts),
    Folder(PathBuf, Box<Mapping>),
}

/// A page that is not yet drawn or read, or a file that gives none.
pub enum Entry<'a> {
    Local(LocalPage<'a>),
    Advert(Advert<'a>),
    File(Listed, &'a Mapping),
}

/// What came of an entry.
pub enum Loaded<T> {
    Page(T),
    Problem(Problem),
    /// A file that is not part of the data.
    OtherFile,
    /// A page outside the subset.
    Unwanted,
}

/// One page, ready to segment.
pub struct Sample {
    /// Its path within the dataset, without an ending.
    pub name: PathBuf,
    pub image: DynamicImage,
    pub truth: Truth,
    pub cell: Cell,
    /// The font, style and size of each true character, where they differ within the page.
    pub typefaces: Vec<Cell>,
    pub format: &'static str,
}

impl Dataset {
    pub fn is_local(&self) -> bool {
        matches!(self.source, Source::Local(_))
    }

    pub fn is_pixel_exact(&self) -> bool {
        !self.is_text_only && self.kinds().all(|kind| kind == Kind::Pixels)
    }

    pub fn is_graphics(&self) -> bool {
        self.kinds().all(|kind| kind == Kind::Boxes)
    }

    /// Which of pages and graphics it holds. Cropped lines count as pages.
    pub fn layouts(&self) -> Vec<Layout> {
        let graphics = self.kinds().any(|kind| kind == Kind::Boxes).then_some(Layout::Graphics);
        graphics.into_iter().chain((!self.is_graphics()).then_some(Layout::Page)).collect()
    }

    /// The kind of each page's truth.
    fn kinds(&self) -> impl Iterator<Item = Kind> {
        self.entries().filter_map(|entry| match entry {
            Entry::Local(_) => Some(Kind::Pixels),
            Entry::Advert(_) => Some(Kind::Boxes),
            Entry::File(Listed::Pair(pair), _) => Some(pair.kind),
            Entry::File(..) => None,
        })
    }

    pub fn entries(&self) -> Box<dyn Iterator<Item = Entry<'_>> + Send + '_> {
        match &self.source {
            Source::Local(set) => {
                let pages = set.pages().filter(|page| self.subset.holds(&local_cell(page)));
                Box::new(pages.map(Entry::Local))
            }
            Source::Adverts(fonts) => {
                let adverts = Advert::all(fonts).filter(|it| self.subset.holds(&advert_cell(it)));
                Box::new(adverts.map(Entry::Advert))
            }
            Source::Folder(root, mapping) => {
                Box::new(folder::walk(root).map(|listed| Entry::File(listed, mapping)))
            }
        }
    }

    pub fn load(&self, entry: Entry) -> Loaded<Sample> {
        let mut loaded = self.load_whole(entry);
        if let Loaded::Page(Sample { truth, typefaces, .. }) = &mut loaded
            && let (true, Truth::Pixels(characters)) = (self.is_text_only, &*truth)
        {
            let lines = characters.chunk_by(|a, b| a.line == b.line).map(tajzia_typeset::true_text);
            *truth = Truth::Text(Vec::from_iter(lines).join("\n"), Layout::Page);
            typefaces.clear();
        }
        loaded
    }

    fn load_whole(&self, entry: Entry) -> Loaded<Sample> {
        match entry {
            Entry::Local(page) => {
                let (image, characters) = page.typeset_in_colour();
                Loaded::Page(Sample {
                    name: page.name().into(),
                    image,
                    truth: Truth::Pixels(characters),
                    cell: local_cell(&page),
                    typefaces: Vec::new(),
                    format: "local set",
                })
            }
            Entry::Advert(advert) => {
                let (image, boxes) = advert.draw();
                Loaded::Page(Sample {
                    name: advert.name().into(),
                    image: image.into(),
                    truth: Truth::Boxes(boxes),
                    cell: advert_cell(&advert),
                    typefaces: Vec::new(),
                    format: "made-up adverts",
                })
            }
            Entry::File(Listed::Pair(pair), mapping) => match self.read(pair, mapping) {
                Ok(sample) => sample.map_or(Loaded::Unwanted, Loaded::Page),
                Err(problem) => Loaded::Problem(problem),
            },
            Entry::File(Listed::Problem(problem), _) => Loaded::Problem(problem),
            Entry::File(Listed::Other, _) => Loaded::OtherFile,
        }
    }

    fn read(&self, pair: Pair, mapping: &Mapping) -> Result<Option<Sample>, Problem> {
        let broken = |path: &Path, cause| Problem::new(Trouble::Unreadable, path, cause);
        let parse =
            || Reading::parse(&pair.truth, &input::read(&pair.truth)?.text, pair.kind, mapping);
        let mut reading = parse().map_err(|cause| broken(&pair.truth, cause))?;
        if reading.cell.font.is_empty() {
            reading.cell.font = folder_name(&pair.name);
        }
        if !self.subset.holds(&reading.cell) {
            return Ok(None);
        }
        let image = only_page(&pair.image).map_err(|cause| broken(&pair.image, cause))?;
        reading.fit(image.width(), image.height()).map_err(|cause| broken(&pair.truth, cause))?;
        let Reading { format, truth, cell, typefaces, .. } = reading;
        Ok(Some(Sample { name: pair.name, image, truth, cell, typefaces, format }))
    }
}

fn only_page(path: &Path) -> Result<DynamicImage> {
    let document = Document::open(path)?;
    let pages = document.page_count();
    anyhow::ensure!(pages == 1, "it has {pages} pages, and its truth is for one");
    Ok(document.page(1)?)
}

/// The folder of a page whose truth names no font. That is usually its book.
fn folder_name(page: &Path) -> String {
    let folders = page.parent().into_iter().flatten().filter(|folder| *folder != OPENITI_FOLDER);
    folders.map(|folder| folder.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// A graphic's background takes the place of its font.
fn advert_cell(advert: &Advert) -> Cell {
    Cell { font: advert.background.into(), ..Cell::default() }
}

fn local_cell(page: &LocalPage) -> Cell {
    Cell {
        font: page.font().into(),
        stand_in: page.stand_in().map(Into::into),
        style: page.style().to_string(),
        size: page.size().to_string(),
        vowelled: Some(page.vowelled()),
    }
}
