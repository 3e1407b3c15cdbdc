//! Finds the transcription in XML whose element names are not known.
//!
//! An element can give its text in several views: an attribute, the text directly inside it, or
//! its children of one name. Views that spell nearly the same letters are one text told twice, as
//! when a line is given whole and again word by word, and the coarsest is kept because its spaces
//! are surest. Other views are further text, and are read in the file's order. APTI's labels are
//! read only in a file without Arabic.
//!
//! It fails on Arabic metadata under a name that it does not know, and on sub-words that no word
//! element groups. A mapping file mends the first.

use std::collections::{BTreeMap, HashSet};

use anyhow::{Result, bail};

use super::{Mapping, labels};
use crate::dataset::image_stem;
use crate::truth::text::letters;
use tajzia_formats::layout_file::tree::{Element, Node};

/// Two views are one text when they share this much of their three-letter sequences.
const MIN_LIKENESS: f64 = 0.7;

const METADATA: &[&str] = &[
    "author",
    "comment",
    "comments",
    "creator",
    "description",
    "file",
    "filename",
    "font",
    "fontfamily",
    "fontname",
    "fontstyle",
    "generation",
    "info",
    "lang",
    "language",
    "meta",
    "metadata",
    "note",
    "notes",
    "path",
    "source",
    "specs",
    "style",
    "title",
    "writer",
];
const TEXT_NAMES: &[&str] = &["transcription", "text", "content", "unicode", "value"];
const WORD_PARTS: &[&str] = &["paw", "subword", "char", "character", "glyph", "letter"];

/// Some text, and the number of attributes and text nodes that it was put together from.
#[derive(Clone, Default)]
struct View {
    text: String,
    pieces: usize,
}

impl View {
    fn add(&mut self, separator: &str, more: &Self) {
        self.text.push_str(separator);
        self.text.push_str(&more.text);
        self.pieces += more.pieces;
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source<'a> {
    Attribute,
    OwnText,
    Children(&'a str),
}

struct Finder<'a> {
    mapping: &'a Mapping,
    /// Whether it reads labels in place of Arabic.
    by_labels: bool,
}

/// The transcription under `root`, with a line break between lines where the file marks them.
pub fn find(root: &Element, mapping: &Mapping) -> Result<String> {
    for by_labels in [false, true] {
        let finder = Finder { mapping, by_labels };
        let text = finder.selected(root)?;
        if !text.is_empty() {
            return Ok(text);
        }
    }
    match &mapping.text {
        Some(selector) => bail!("the mapping file's `{}` holds no text in it", selector.source),
        None => bail!("it holds no Arabic text and no letter labels"),
    }
}

impl Finder<'_> {
    fn selected(&self, root: &Element) -> Result<String> {
        let selector = self.mapping.text.as_ref();
        let attribute = selector.and_then(|selector| selector.attribute.as_ref());
        let mut whole = View::default();
        for element in selector.map_or_else(|| vec![root], |selector| selector.elements(root)) {
            let view = match attribute {
                Some(name) => self.piece(element.attribute(name).unwrap_or_default(), element)?,
                None => self.view_of(element)?,
            };
            view.inspect(|view| whole.add("\n", view));
        }
        Ok(whole.text)
    }

    /// One attribute or text of `element`, if it is of the kind sought.
    fn piece(&self, text: &str, element: &Element) -> Result<Option<View>> {
        let text = match self.by_labels {
            true => labels::spell(text, is_word_part(element), self.mapping)?,
            false => (!letters(text).is_empty()).then(|| text.to_owned()),
        };
        Ok(text.map(|text| View { text, pieces: 1 }))
    }

    fn attribute_view(&self, element: &Element) -> Result<Option<View>> {
        let mut candidates = Vec::new();
        for (name, value) in &element.attributes {
            if !METADATA.contains(&name.as_str()) && image_stem(value).is_none() {
                let is_named = TEXT_NAMES.contains(&name.as_str());
                candidates.extend(self.piece(value, element)?.map(|view| (is_named, view)));
            }
        }
        let best = candidates.into_iter().max_by_key(|(named, view)| (*named, view.text.len()));
        Ok(best.map(|(_, view)| view))
    }

    /// The element's text and children in order, each with what separates it from the one before.
    fn parts<'a>(&self, element: &'a Element) -> Result<Vec<(Source<'a>, &'static str, View)>> {
        let is_mixed = self.piece(&element.text(), element)?.is_some();
        let mut parts = Vec::new();
        for node in &element.nodes {
            match node {
                Node::Text(text) if is_mixed && !self.by_labels => {
                    parts.push((Source::OwnText, "", View { text: text.clone(), pieces: 1 }));
                }
                Node::Text(text) => {
                    parts
                        .extend(self.piece(text, element)?.map(|view| (Source::OwnText, "", view)));
                }
                Node::Element(child) if is_metadata(child) => {}
                Node::Element(child) => match self.view_of(child)? {
                    Some(view) => {
                        let is_inline = is_mixed && !is_block(child);
                        let gap = if is_inline { "" } else { separator(element, child) };
                        parts.push((Source::Children(family(child)), gap, view));
                    }
                    None if is_mixed && matches!(family(child), "br" | "lb") => {
                        parts.push((Source::OwnText, "\n", View::default()));
                    }
                    None => {}
                },
            }
        }
        Ok(parts)
    }

    fn view_of(&self, element: &Element) -> Result<Option<View>> {
        let parts = self.parts(element)?;
        let joined = |keep: &dyn Fn(Source) -> bool| {
            let mut whole = View::default();
            for (_, gap, view) in parts.iter().filter(|part| keep(part.0)) {
                whole.add(if whole.pieces == 0 { "" } else { gap }, view);
            }
            whole
        };
        let mut views = BTreeMap::<Source, View>::new();
        views.extend(self.attribute_view(element)?.map(|view| (Source::Attribute, view)));
        for (source, gap, view) in &parts {
            let whole = views.entry(*source).or_default();
            whole.add(if whole.pieces == 0 { "" } else { gap }, view);
        }
        if views.len() <= 1 {
            return Ok(views.into_values().next());
        }
        let spelt: Vec<(Source, Vec<char>)> =
            views.iter().map(|(source, view)| (*source, letters(&view.text))).collect();
        let longest = spelt.iter().map(|(_, signs)| signs).max_by_key(|signs| signs.len());
        let longest = longest.map_or(&[][..], Vec::as_slice);
        let twins: Vec<Source> = spelt
            .iter()
            .filter(|(_, signs)| are_alike(signs, longest))
            .map(|view| view.0)
            .collect();
        let Some(&best) = twins.iter().min_by_key(|source| views[source].pieces) else {
            return Ok(None);
        };
        let rest = joined(&|source| !twins.contains(&source));
        let tells_all = best == Source::Attribute || are_alike(&letters(&rest.text), longest);
        Ok(match tells_all {
            true => views.remove(&best),
            false => Some(joined(&|source| source == best || !twins.contains(&source))),
        })
    }
}

fn are_alike(first: &[char], second: &[char]) -> bool {
    let (shorter, longer) = (first.len().min(second.len()), first.len().max(second.len()));
    if first == second || (shorter as f64) < MIN_LIKENESS * longer as f64 {
        return first == second;
    }
    let known: HashSet<&[char]> = first.windows(3).collect();
    let shared = second.windows(3).filter(|sequence| known.contains(sequence)).count();
    shared > 0 && shared as f64 >= MIN_LIKENESS * (longer - 2) as f64
}

/// The name that `line1` and `line2` share.
fn family(element: &Element) -> &str {
    element.name.trim_end_matches(|sign: char| sign.is_ascii_digit())
}

fn is_word_part(element: &Element) -> bool {
    WORD_PARTS.contains(&family(element))
}

fn is_block(element: &Element) -> bool {
    matches!(family(element), "word" | "p") || family(element).ends_with("line")
}

/// A `font` element may also be a wrapper around the text in that font.
fn is_metadata(element: &Element) -> bool {
    let holds_text = |inner: &Element| is_block(inner) || TEXT_NAMES[..3].contains(&family(inner));
    METADATA.contains(&family(element)) && !element.descendants().into_iter().any(holds_text)
}

fn separator(parent: &Element, child: &Element) -> &'static str {
    match (family(parent), family(child)) {
        _ if is_word_part(child) => "",
        ("word", _) => "",
        (_, name) if name.ends_with("line") => "\n",
        _ => " ",
    }
}
