//! Pairs the images of a folder with their truth, one subfolder at a time.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use crate::problems::{Problem, Trouble};
use crate::truth::{Kind, strip_ending};

const IMAGE_ENDINGS: [&str; 7] = [".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".webp"];
/// What kraken, OCRopus and `--format image` put between a stem and `.png`.
const PROCESSED_ENDINGS: [&str; 3] = [".bin", ".nrm", ".image"];
/// Pictures and lists that lie beside truth and are neither pages nor truth.
const OTHER_ENDINGS: [&str; 7] = [
    ".truth.png",
    ".labels.png",
    ".overlay.png",
    ".clean.png",
    ".debug.png",
    "mets.xml",
    "metadata.xml",
];
/// Subfolders in which Transkribus and others keep the truth of the images above.
const TRUTH_FOLDERS: [&str; 3] = ["page", "alto", "xml"];
/// The corrected lines of a book in OpenITI's OCR_GS_Data. Its other folders are drafts.
pub const OPENITI_FOLDER: &str = "7_final";

/// An image and its truth.
#[derive(Clone, Debug)]
pub struct Pair {
    /// The image's path within the dataset, without its ending.
    pub name: PathBuf,
    pub image: PathBuf,
    pub truth: PathBuf,
    pub kind: Kind,
}

#[derive(Debug)]
pub enum Listed {
    Pair(Pair),
    Problem(Problem),
    /// A file that is neither an image nor truth, or a second truth for one image.
    Other,
}

/// The stem that an image's name shares with its truth.
pub fn image_stem(name: &str) -> Option<&str> {
    let stem = IMAGE_ENDINGS.iter().find_map(|ending| strip_ending(name, ending))?;
    Some(PROCESSED_ENDINGS.iter().find_map(|ending| strip_ending(stem, ending)).unwrap_or(stem))
}

/// Everything under `root`, in the order of names. Only one folder is held at a time.
pub fn walk(root: &Path) -> impl Iterator<Item = Listed> + Send {
    let mut pending = vec![root.to_owned()];
    let next_folder = move || {
        let folder = pending.pop()?;
        Some(match Contents::read(&folder) {
            Ok(mut contents) => {
                contents.adopt_truth_folders();
                let mut listed = contents.drop_loops(&folder);
                pending.extend(contents.subfolders().into_iter().rev());
                listed.extend(contents.pair(root));
                listed
            }
            Err(cause) => vec![Listed::Problem(Problem::new(Trouble::Unreadable, &folder, cause))],
        })
    };
    std::iter::from_fn(next_folder).flatten()
}

/// The files of one stem.
#[derive(Default)]
struct Group {
    images: Vec<PathBuf>,
    truths: Vec<(Kind, PathBuf)>,
}

#[derive(Default)]
struct Contents {
    /// By stem, in lower case.
    groups: BTreeMap<String, Group>,
    folders: Vec<PathBuf>,
    others: usize,
}

impl Contents {
    fn read(folder: &Path) -> std::io::Result<Self> {
        let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<std::io::Result<Vec<_>>>()?;
        paths.sort();
        let mut contents = Self::default();
        for path in paths {
            let name = plain_name(&path);
            let is_other = OTHER_ENDINGS.iter().any(|ending| name.ends_with(ending));
            if name.starts_with('.') || name == "__macosx" || is_other {
                contents.others += usize::from(!name.ends_with(".truth.png"));
            } else if path.is_dir() {
                contents.folders.push(path);
            } else if let Some(stem) = image_stem(&name) {
                contents.groups.entry(stem.into()).or_default().images.push(path);
            } else if let Some((stem, kind)) = Kind::of(&name) {
                // Some tools add their ending to the image's whole name.
                let stem = image_stem(stem).unwrap_or(stem);
                contents.groups.entry(stem.into()).or_default().truths.push((kind, path));
            } else {
                contents.others += 1;
            }
        }
        Ok(contents)
    }

    fn adopt_truth_folders(&mut self) {
        for folder in std::mem::take(&mut self.folders) {
            let is_named = TRUTH_FOLDERS.contains(&plain_name(&folder).as_str());
            let has_only_truth = |inner: &Self| {
                inner.folders.is_empty() && inner.groups.values().all(|g| g.images.is_empty())
            };
            match is_named.then(|| Self::read(&folder).ok()).flatten().filter(has_only_truth) {
                Some(inner) => {
                    self.others += inner.others;
                    for (stem, group) in inner.groups {
                        self.groups.entry(stem).or_default().truths.extend(group.truths);
                    }
                }
                None => self.folders.push(folder),
            }
        }
    }

    /// Leaves out links to a folder that the walk is already inside.
    fn drop_loops(&mut self, folder: &Path) -> Vec<Listed> {
        let leads_back = |link: &mut PathBuf| {
            let target = link.is_symlink().then(|| link.canonicalize().ok()).flatten();
            target.is_some_and(|target| {
                folder
                    .ancestors()
                    .any(|above| above.canonicalize().is_ok_and(|a| a.starts_with(&target)))
            })
        };
        let problem =
            |link: PathBuf| Problem::new(Trouble::Unreadable, &link, "it links to a folder above");
        self.folders.extract_if(.., leads_back).map(problem).map(Listed::Problem).collect()
    }

    fn subfolders(&self) -> Vec<PathBuf> {
        match self.folders.iter().find(|folder| folder.ends_with(OPENITI_FOLDER)) {
            Some(corrected) => vec![corrected.clone()],
            None => self.folders.clone(),
        }
    }

    fn pair(self, root: &Path) -> Vec<Listed> {
        let mut listed: Vec<Listed> = (0..self.others).map(|_| Listed::Other).collect();
        let problem =
            |trouble, path: &Path, cause: &str| Listed::Problem(Problem::new(trouble, path, cause));
        for Group { mut images, mut truths } in self.groups.into_values() {
            if images.len() > 1 {
                // An exported copy beside its original is the same page.
                let copies =
                    images.extract_if(.., |image| plain_name(image).ends_with(".image.png"));
                listed.extend(copies.map(|_| Listed::Other));
            }
            truths.sort();
            let (mut images, mut truths) = (images.into_iter(), truths.into_iter());
            listed.extend(match (images.next(), truths.next()) {
                (Some(image), Some((kind, truth))) => {
                    let name = image.strip_prefix(root).unwrap_or(&image).with_extension("");
                    Some(Listed::Pair(Pair { name, image, truth, kind }))
                }
                (Some(image), None) => Some(problem(Trouble::NoTruth, &image, "it has no truth")),
                (None, truth) => truth.map(|t| problem(Trouble::NoImage, &t.1, "it has no image")),
            });
            let cause = "it has no truth of its own: another image has the same stem";
            listed.extend(images.map(|image| problem(Trouble::NoTruth, &image, cause)));
            listed.extend(truths.map(|_| Listed::Other));
        }
        listed
    }
}

/// A file's name in lower case and NFC. Bytes of a legacy code page are spelt out, and stay apart.
fn plain_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default();
    let spelt_out = || name.as_encoded_bytes().escape_ascii().to_string();
    name.to_str().map_or_else(spelt_out, |name| name.nfc().collect()).to_lowercase()
}
