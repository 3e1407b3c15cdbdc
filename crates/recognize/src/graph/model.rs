//! The recogniser's model, and its file.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::bayes::{Classifier, Variant};
use super::features::Features;
use super::grammar::{Grammar, Rule};
use super::templates::Template;

/// The version of the file that this release writes, and the newest that it reads.
const VERSION: u32 = 1;
/// No ligature has more letters, and the ways to dot one multiply with each.
pub(super) const LONGEST_LIGATURE: usize = 3;

/// Why a model could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum GraphModelError {
    /// It was written by a later release.
    #[error("the model has version {0}, and this release reads up to version {VERSION}")]
    Newer(u32),
    /// It is damaged, or something else.
    #[error("not a model of the graph recogniser: {0}")]
    Malformed(String),
}

/// What the `graph` recogniser has learned.
#[derive(Clone, Debug)]
pub struct GraphModel {
    pub(super) features: Features,
    pub(super) templates: Vec<Template>,
    pub(super) classifier: Classifier,
    pub(super) grammar: Grammar,
    letters: BTreeMap<char, u32>,
    rules: Vec<LearnedRule>,
}

/// A rule of the grammar, with the variants of each of its scripts.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct LearnedRule {
    pub rule: Rule,
    pub seen: u32,
    pub classes: Vec<Vec<Variant>>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct ModelFile {
    pub letters: BTreeMap<char, u32>,
    pub features: Features,
    pub templates: Vec<Template>,
    pub rules: Vec<LearnedRule>,
}

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    content: T,
}

impl GraphModel {
    /// The model that is built into the crate.
    pub fn built_in() -> &'static Self {
        static MODEL: LazyLock<GraphModel> = LazyLock::new(|| {
            GraphModel::from_json(include_str!("../../graph-model.json")).expect("a test reads it")
        });
        &MODEL
    }

    /// Reads what [`GraphModel::to_json`] wrote, in this release or an earlier one.
    pub fn from_json(json: &str) -> Result<Self, GraphModelError> {
        let json = json.trim_start_matches('\u{feff}');
        let malformed = |error: serde_json::Error| GraphModelError::Malformed(error.to_string());
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }
        let Header { version } = serde_json::from_str(json).map_err(malformed)?;
        if version > VERSION {
            return Err(GraphModelError::Newer(version));
        }
        let file: ModelFile = serde_json::from_str(json).map_err(malformed)?;
        file.check().map_err(GraphModelError::Malformed)?;
        Ok(file.into_model())
    }

    /// The model as the text of a file.
    pub fn to_json(&self) -> String {
        let Self { letters, features, templates, rules, .. } = self.clone();
        let content = ModelFile { letters, features, templates, rules };
        let json = serde_json::to_string(&Versioned { version: VERSION, content });
        // A line for each rule keeps the file open to `diff` and `grep`.
        json.expect("every key is a string").replace("{\"rule\"", "\n{\"rule\"") + "\n"
    }
}

impl ModelFile {
    fn check(&self) -> Result<(), String> {
        let is_whole = |learned: &&LearnedRule| {
            let is_class = |class: &Vec<Variant>| {
                !class.is_empty()
                    && class.iter().all(|variant| variant.is_valid(self.features.len()))
            };
            (1..=LONGEST_LIGATURE).contains(&learned.rule.shapes.chars().count())
                && learned.seen > 0
                && learned.classes.len() == learned.rule.scripts
                && learned.classes.iter().all(is_class)
        };
        match self.rules.iter().find(|learned| !is_whole(learned)) {
            Some(learned) => Err(format!("a rule for `{}` is damaged", learned.rule.shapes)),
            None if self.templates.iter().all(Template::is_valid) => Ok(()),
            None => Err("a template is not 64 digits".into()),
        }
    }

    pub fn into_model(self) -> GraphModel {
        let Self { letters, features, templates, rules } = self;
        let classes = rules.iter().flat_map(|learned| &learned.classes);
        let classifier = Classifier::new(classes, features.len());
        let grammar =
            Grammar::new(rules.iter().map(|learned| (&learned.rule, learned.seen)), &letters);
        GraphModel { features, templates, classifier, grammar, letters, rules }
    }
}
