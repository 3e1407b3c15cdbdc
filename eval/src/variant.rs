//! A way to get a page's segmentation: a choice of methods, or another program's result files.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, bail, ensure};
use tajzia::{
    CharacterMethod, GraphicsMethod, Layout, LineMethod, Model, Options, Preset, Recognizer,
    Segmenter, Timings, Trace, Transcription, WordMethod,
};

use crate::dataset::Sample;
use crate::given::{Given, starting_page};
use crate::own_method::{self, OwnMethod};
use crate::report::printable;
use crate::results::{self, Found};
use crate::score::Level;
use crate::truth::Aligned;

#[derive(Clone, Debug)]
pub struct Variant {
    /// Its spec, which parses back to it.
    pub name: String,
    /// The keys and values that were set by name.
    settings: Vec<(String, String)>,
    options: Options,
    /// In place of the layout that the truth implies.
    layout: Option<Layout>,
    given: Option<Given>,
    model: Model,
    /// A folder of result files, in place of the pipeline.
    results: Option<PathBuf>,
    /// In place of the built-in methods of their stages.
    own: Vec<OwnMethod>,
}

impl Variant {
    pub fn new(preset: Preset) -> Self {
        let (name, options, model) = (preset.to_string(), preset.into(), Model::built_in());
        let (settings, own) = Default::default();
        Self { name, settings, options, layout: None, given: None, model, results: None, own }
    }

    /// Changes one setting, and adds it to the name.
    fn set(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            _ if let Some(method) = own_method::find(key, value) => self.own.push(method),
            "lines" => self.options.lines = value.parse()?,
            "words" => self.options.words = value.parse()?,
            "characters" => self.options.characters = value.parse()?,
            "recognizer" => self.options.recognizer = value.parse()?,
            "language" if value == "auto" => self.options.language = None,
            "language" => self.options.language = Some(value.parse()?),
            "graphics" => self.options.graphics = value.parse()?,
            "layout" => self.layout = Some(value.parse()?),
            "given" => self.given = Some(value.parse()?),
            "model" => self.model = Model::open(value)?,
            "results" => {
                ensure!(Path::new(value).is_dir(), "{value}: not a folder");
                self.results = Some(value.into());
            }
            _ => bail!(
                "`{key}` is not one of lines, words, characters, recognizer, graphics, layout, \
                 language, given, model, results"
            ),
        }
        self.settings.push((key.into(), value.into()));
        self.name = match self.name == Preset::default().name() {
            true => format!("{key}={value}"),
            false => format!("{},{key}={value}", self.name),
        };
        Ok(())
    }

    /// Changes each setting that has a value.
    pub fn set_flags<const N: usize>(&mut self, flags: [(&str, &Option<String>); N]) -> Result<()> {
        flags
            .into_iter()
            .try_for_each(|(key, value)| value.iter().try_for_each(|v| self.set(key, v)))
    }

    /// Fails on methods that `tajzia segment` refuses too.
    pub fn check(&self) -> Result<(), &'static str> {
        let is_named = self.settings.iter().any(|(key, _)| key == "recognizer");
        if is_named { self.options.check_recognizer() } else { Ok(()) }
    }

    /// A warning for each setting that has no effect in any of the `variants` that have it, on
    /// pages whose truth implies these `layouts`.
    pub fn warnings(variants: &[Self], layouts: &[Layout]) -> BTreeSet<String> {
        let warning = |setting @ (key, value): &(String, String)| {
            let holders = variants.iter().filter(|variant| variant.settings.contains(setting));
            let reasons =
                holders.flat_map(|v| layouts.iter().map(|&layout| v.why_idle(key, layout)));
            let reason = reasons.reduce(Option::and)??;
            Some(printable(&format!("warning: {key}={value} has no effect {reason}")))
        };
        variants.iter().flat_map(|variant| &variant.settings).filter_map(warning).collect()
    }

    fn why_idle(&self, key: &str, implied: Layout) -> Option<&'static str> {
        let mut options = self.options;
        // A stage that is given does not run, and so uses no model.
        options.layout = self.given.map_or(self.layout.unwrap_or(implied), |_| Layout::Page);
        if self.given == Some(Given::Words) {
            options.words = WordMethod::Gaps;
        }
        match (key, self.given) {
            ("results", _) => None,
            _ if self.results.is_some() => Some("on results that were made elsewhere"),
            ("words" | "characters" | "recognizer", Some(Given::Text)) => {
                Some("on a text that is aligned")
            }
            (_, Some(Given::Text)) => None,
            ("layout" | "lines" | "graphics", Some(_)) | ("words", Some(Given::Words)) => {
                Some("on a stage that is given")
            }
            _ => options.why_idle(key),
        }
    }

    /// Its methods, unless its results were made elsewhere.
    pub fn options(&self) -> Option<Options> {
        self.results.is_none().then_some(self.options)
    }

    /// The levels at which aligned truth can judge it: those that the line network does not decide.
    pub fn independent_levels(&self) -> Vec<Level> {
        let Some(options) = self.options() else { return Vec::new() };
        let of_words = (options.words != WordMethod::Learned).then_some(Level::Word);
        let of_letters = [Level::Character, Level::ThesisCharacter, Level::Cut].into_iter();
        let of_letters = of_letters.filter(|_| options.characters != CharacterMethod::Learned);
        of_words.into_iter().chain(of_letters).collect()
    }

    /// The truth that aligning gives for `sample`, in the layout that this variant reads it in.
    pub fn align(&self, sample: &Sample) -> Result<Option<Aligned>> {
        let mut options = Options::default();
        options.layout = self.layout.unwrap_or(sample.truth.layout());
        Aligned::of(&sample.truth, &sample.image, options)
    }

    pub fn starts_from_truth(&self) -> bool {
        self.given.is_some()
    }

    /// Every preset, then every other method of each stage. For graphics, their own methods.
    pub fn all(is_graphics: bool) -> Result<Vec<Self>> {
        fn others<T: ToString + PartialEq + Default>(stage: &str, all: &[T]) -> Vec<String> {
            let others = all.iter().filter(|method| **method != T::default());
            others.map(|method| format!("{stage}={}", method.to_string())).collect()
        }
        let specs = if is_graphics {
            [vec![Preset::default().to_string()], others("graphics", GraphicsMethod::ALL)].concat()
        } else {
            // Leaving the recogniser out changes no segment.
            let readers = Recognizer::ALL.iter().copied().filter(|&r| r != Recognizer::None);
            let stages = [
                Preset::ALL.iter().map(Preset::to_string).collect(),
                others("lines", LineMethod::ALL),
                others("words", WordMethod::ALL),
                others("characters", CharacterMethod::ALL),
                others("recognizer", &readers.collect::<Vec<_>>()),
            ];
            stages.concat()
        };
        specs.iter().map(|spec| spec.parse()).collect()
    }

    /// The page, and the time that each stage took if it ran here.
    pub fn segment(&self, sample: &Sample) -> Result<(Found, Option<Timings>)> {
        if let Some(folder) = &self.results {
            return Ok((results::read(folder, sample)?, None));
        }
        let mut options = self.options;
        options.layout = self.layout.unwrap_or(sample.truth.layout());
        let (segmenter, trace) =
            (Segmenter::new(options).with_model(self.model.clone()), Trace::off());
        let mut draft = match self.given {
            Some(Given::Text) => {
                let text = Transcription::new(sample.truth.text().unwrap_or_default());
                return Ok((segmenter.align(&sample.image, &text.of_one_page())?.into(), None));
            }
            Some(given) => segmenter.resume(starting_page(sample, given)?, &trace),
            None => segmenter.find_lines(&sample.image, &trace)?,
        };
        let own = |stage: &str| self.own.iter().find(|method| method.stage == stage);
        match own("words") {
            _ if self.given == Some(Given::Words) => {}
            Some(method) => (method.run)(draft.page_mut())?,
            None => draft.split_words(),
        }
        match own("characters") {
            Some(method) => (method.run)(draft.page_mut())?,
            None => draft.cut_characters(),
        }
        draft.recognize();
        let timings = draft.timings();
        Ok((draft.finish().into(), Some(timings)))
    }
}

impl FromStr for Variant {
    type Err = anyhow::Error;

    /// Reads `thesis`, `characters=graph,words=gaps` or `thesis,words=gaps`.
    fn from_str(spec: &str) -> Result<Self> {
        let mut parts = spec.split(',').map(str::trim).peekable();
        let preset = parts.next_if(|first| !first.contains('=') || first.starts_with("preset="));
        let preset = preset.map(|name| name.trim_start_matches("preset=").parse()).transpose()?;
        let mut variant = Self::new(preset.unwrap_or_default());
        for part in parts {
            let cause =
                || format!("`{part}` is not STAGE=METHOD, and only the first part may be a preset");
            let (key, value) = part.split_once('=').with_context(cause)?;
            variant.set(key.trim(), value.trim())?;
        }
        Ok(variant)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stage_overrides_its_preset_and_the_name_parses_back() {
        let variant: Variant = "preset=thesis, words=gaps".parse().unwrap();
        assert_eq!(variant.name, "thesis,words=gaps");
        assert_eq!(
            (variant.options.lines, variant.options.words),
            (LineMethod::Thesis, WordMethod::Gaps)
        );
        assert_eq!("default,lines=thesis".parse::<Variant>().unwrap().name, "lines=thesis");
    }

    #[test]
    fn a_setting_gets_a_warning_only_where_nothing_uses_it() {
        let warnings = |specs: &[&str], layouts: &[Layout]| {
            let variants: Vec<Variant> = specs.iter().map(|spec| spec.parse().unwrap()).collect();
            Variant::warnings(&variants, layouts).len()
        };
        let (page, both) = (&[Layout::Page], &[Layout::Page, Layout::Graphics]);
        assert_eq!(warnings(&["graphics=edges"], page), 1);
        assert_eq!(warnings(&["graphics=edges", "lines=thesis"], both), 0);
        assert_eq!(warnings(&["layout=graphics,lines=thesis"], page), 1);
        assert_eq!(warnings(&["given=words,words=gaps"], page), 1);
        assert_eq!(warnings(&["given=words,words=gaps", "given=lines,words=gaps"], page), 0);
        assert_eq!(warnings(&["results=.,characters=graph"], page), 1);
    }

    #[test]
    fn every_method_is_in_some_variant() {
        let all: Vec<Options> = Variant::all(false).unwrap().iter().map(|v| v.options).collect();
        assert!(LineMethod::ALL.iter().all(|&method| all.iter().any(|o| o.lines == method)));
        assert!(WordMethod::ALL.iter().all(|&method| all.iter().any(|o| o.words == method)));
        assert!(CharacterMethod::ALL.iter().all(|&m| all.iter().any(|o| o.characters == m)));
        assert!(Recognizer::ALL.iter().all(|&method| all.iter().any(|o| o.recognizer == method)));
    }
}
