//! A stem for each input's results, such that no two inputs share a result.
//!
//! An input keeps its own stem unless that clashes. Those that clash take their folders' names,
//! then their extensions, then a number. Case is ignored, because many file systems ignore it.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

pub use tajzia_formats::file_name::suffixed;

use super::Input;

/// Each input's stem, relative to the results folder.
///
/// `page_count` is asked only of inputs whose names could clash.
pub fn stems(inputs: &[Input], tree: bool, page_count: impl Fn(&Input) -> usize) -> Vec<PathBuf> {
    let mut names: Vec<Name> = inputs.iter().map(|input| Name::new(input, tree)).collect();
    let mut counts = HashMap::new();
    loop {
        let stems: Vec<PathBuf> = names.iter().map(Name::stem).collect();
        let count = |at: usize| *counts.entry(at).or_insert_with(|| page_count(&inputs[at]));
        let clashes = clashes(&stems, count);
        if clashes.is_empty() {
            return stems;
        }
        clashes.iter().for_each(|clash| tell_apart(clash, &mut names));
    }
}

/// The same for files that may lie on another machine, each a full path and a subfolder.
pub fn stems_of(
    files: Vec<(PathBuf, PathBuf)>,
    tree: bool,
    page_count: impl Fn(&Path) -> usize,
) -> Vec<PathBuf> {
    let input = |(path, subfolder): (PathBuf, _)| Input { location: path.clone(), path, subfolder };
    stems(&Vec::from_iter(files.into_iter().map(input)), tree, |input| page_count(&input.path))
}

/// The stem of page `number` of a file that has `count`.
pub fn of_page(stem: &Path, number: usize, count: usize) -> PathBuf {
    if count == 1 { stem.into() } else { extended(stem, &format!("-{number:04}")) }
}

/// A longer stem. Unlike a file's name, it may have any length.
fn extended(stem: &Path, ending: &str) -> PathBuf {
    let mut path = stem.as_os_str().to_owned();
    path.push(ending);
    path.into()
}

struct Name<'a> {
    location: &'a Path,
    subfolder: &'a Path,
    /// How many of its folders' names go before the stem.
    folders: usize,
    has_extension: bool,
    ending: String,
}

impl<'a> Name<'a> {
    fn new(input: &'a Input, tree: bool) -> Self {
        let subfolder = if tree { &input.subfolder } else { Path::new("") };
        let location = &input.location;
        Self { location, subfolder, folders: 0, has_extension: false, ending: String::new() }
    }

    fn stem(&self) -> PathBuf {
        let mut parts: Vec<_> = self.outer_folders().take(self.folders).collect();
        parts.reverse();
        parts.extend(self.location.file_stem());
        parts.extend(self.location.extension().filter(|_| self.has_extension));
        extended(&self.subfolder.join(parts.join(&OsString::from("-"))), &self.ending)
    }

    /// The names of its folders that `subfolder` does not already give, the nearest first.
    fn outer_folders(&self) -> impl Iterator<Item = &'a std::ffi::OsStr> {
        let folders = self.location.components().rev().skip(1 + self.subfolder.iter().count());
        folders.filter(|part| matches!(part, Component::Normal(_))).map(Component::as_os_str)
    }
}

/// The groups of inputs that would write the same file.
fn clashes(stems: &[PathBuf], mut page_count: impl FnMut(usize) -> usize) -> Vec<Vec<usize>> {
    let key = |stem: &Path| stem.to_string_lossy().to_lowercase();
    let keys: Vec<String> = stems.iter().map(|stem| key(stem)).collect();
    let mut uses = HashMap::new();
    for key in &keys {
        *uses.entry(key.as_str()).or_insert(0) += 1;
        // The stem `a-0001` is also a page of the stem `a`.
        let book = key.rsplit_once('-').filter(|(_, page)| page.parse::<usize>().is_ok());
        if let Some((book, _)) = book {
            *uses.entry(book).or_insert(0) += 1;
        }
    }
    let mut writers: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (index, stem) in stems.iter().enumerate() {
        let count = if uses[keys[index].as_str()] > 1 { page_count(index) } else { 1 };
        for number in 1..=count {
            writers.entry(key(&of_page(stem, number, count))).or_default().push(index);
        }
    }
    // An input takes part in one clash a round, though all of its pages may clash.
    let mut is_taken = vec![false; stems.len()];
    let mut groups: Vec<_> = writers.into_values().filter(|group| group.len() > 1).collect();
    groups.retain(|group| {
        let is_free = group.iter().all(|&index| !is_taken[index]);
        group.iter().for_each(|&index| is_taken[index] |= is_free);
        is_free
    });
    groups
}

fn tell_apart(clash: &[usize], names: &mut [Name]) {
    let group = || clash.iter().map(|&index| &names[index]);
    let folder = names[clash[0]].location.parent();
    let folders_help = group().any(|name| name.location.parent() != folder)
        && group().any(|name| name.outer_folders().count() > name.folders);
    let extensions_help = group().any(|name| !name.has_extension);
    for (&index, number) in clash.iter().zip(1..) {
        let name = &mut names[index];
        match (folders_help, extensions_help) {
            (true, _) => name.folders += 1,
            (_, true) => name.has_extension = true,
            _ => name.ending += &format!("-{number}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every PDF has two pages.
    fn stems_of(paths: &[&str]) -> Vec<String> {
        let input = |path: &&str| Input {
            path: path.into(),
            location: Path::new("/scans").join(path),
            subfolder: PathBuf::new(),
        };
        let inputs: Vec<Input> = paths.iter().map(input).collect();
        let stems = stems(&inputs, false, |input| 1 + usize::from(input.is_book()));
        stems.iter().map(|stem| stem.display().to_string()).collect()
    }

    #[test]
    fn only_inputs_that_clash_lose_their_stem() {
        assert_eq!(stems_of(&["a.png", "a.jpg", "b.v2.png"]), ["a-png", "a-jpg", "b.v2"]);
        assert_eq!(stems_of(&["a.png", "a.pdf", "a-0003.png"]), ["a", "a", "a-0003"]);
    }

    #[test]
    fn as_many_folders_are_named_as_it_takes() {
        let stems = stems_of(&["x/v1/1.png", "y/v1/1.png", "y/v2/1.png"]);
        assert_eq!(stems, ["x-v1-1", "y-v1-1", "v2-1"]);
        assert_eq!(stems_of(&["v1/book.pdf", "v2/book.pdf"]), ["v1-book", "v2-book"]);
    }

    #[test]
    fn a_page_of_a_book_clashes_with_an_image_of_its_name() {
        assert_eq!(stems_of(&["a.pdf", "a-0002.png"]), ["a-pdf", "a-0002-png"]);
    }

    #[test]
    fn a_new_name_does_not_take_another_inputs() {
        let stems = stems_of(&["a.png", "a.jpg", "a-png.bmp"]);
        assert_eq!(stems, ["a-png", "a-jpg", "a-png-bmp"]);
    }

    #[test]
    fn names_that_differ_in_case_alone_are_numbered() {
        assert_eq!(stems_of(&["a.png", "A.png"]), ["a-png-1", "A-png-2"]);
    }
}
