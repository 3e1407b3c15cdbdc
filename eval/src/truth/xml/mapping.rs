//! The mapping file, which names the elements that the XML reader would otherwise guess.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use serde::Deserialize;

use crate::cell::squashed;
use crate::input;
use crate::version::Versioned;
use tajzia_formats::layout_file::tree::Element;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Mapping {
    version: Option<u32>,
    pub(super) text: Option<Selector>,
    pub(super) font: Option<Selector>,
    pub(super) style: Option<Selector>,
    pub(super) size: Option<Selector>,
    /// More labels, with the letters that they stand for.
    pub(super) labels: BTreeMap<String, String>,
    /// Fonts, styles and sizes as the files spell them, with their names in the tables.
    pub(super) names: BTreeMap<String, String>,
}

impl Mapping {
    /// The mapping in the file at `path`, or one that names nothing.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path else { return Ok(Self::default()) };
        let read = || Self::parse(&input::read(path)?.text);
        read().with_context(|| path.display().to_string())
    }

    pub fn parse(text: &str) -> Result<Self> {
        let cause = |error: toml::de::Error| {
            let start = error.span().map_or(0, |span| span.start);
            anyhow!("line {}: {}", 1 + text[..start].matches('\n').count(), error.message())
        };
        toml::from_str::<Versioned>(text).map_err(cause)?.check()?;
        toml::from_str(text).map_err(cause)
    }

    /// What the tables call a font, style or size.
    pub(super) fn rename<'a>(&'a self, name: &'a str) -> &'a str {
        let entry = self.names.iter().find(|(spelt, _)| squashed(spelt) == squashed(name));
        entry.map_or(name, |(_, renamed)| renamed)
    }
}

/// `element`, `parent/element` or either with `@attribute`, anywhere in a file.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Selector {
    pub(super) source: String,
    steps: Vec<String>,
    pub(super) attribute: Option<String>,
}

impl TryFrom<String> for Selector {
    type Error = String;

    fn try_from(source: String) -> Result<Self, String> {
        let local = |name: &str| squashed(name.rsplit(':').next().unwrap_or(name));
        let (path, attribute) = match source.split_once('@') {
            Some((path, attribute)) => (path, Some(local(attribute))),
            None => (source.as_str(), None),
        };
        let steps: Vec<_> = path.split('/').map(local).filter(|step| !step.is_empty()).collect();
        if steps.is_empty() && attribute.is_none() {
            return Err(format!("`{source}` names no element and no attribute"));
        }
        Ok(Self { source, steps, attribute })
    }
}

impl Selector {
    /// The elements that it names, in the file's order.
    pub(super) fn elements<'a>(&'a self, root: &'a Element) -> Vec<&'a Element> {
        let mut elements = root.descendants();
        if let Some((first, rest)) = self.steps.split_first() {
            elements.retain(|element| element.name == *first);
            for step in rest {
                elements = elements.iter().flat_map(|element| element.named(step)).collect();
            }
        }
        elements
    }

    /// The first value that it names.
    pub(super) fn value(&self, root: &Element) -> Result<String> {
        let value = |element: &Element| match &self.attribute {
            Some(name) => element.attribute(name).map(str::to_owned),
            None => Some(element.text()),
        };
        let first = self.elements(root).into_iter().find_map(value);
        first.with_context(|| format!("the mapping file's `{}` is not in it", self.source))
    }
}
