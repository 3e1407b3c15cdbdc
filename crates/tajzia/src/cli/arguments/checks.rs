//! Flags that cannot work together, and flags that would have no effect.

use super::{Arguments, Output};
use crate::Format;
use crate::cli::inputs::Input;

const NO_TEXT: &str = "these methods read no text: use the default ones, or --recognizer graph";

const PICTURE_FORMATS: [Format; 4] =
    [Format::Labels, Format::Overlay, Format::Clean, Format::Image];
const UNCUT_FORMATS: [Format; 2] = [Format::Clean, Format::Image];

impl Arguments {
    /// Finds flags that cannot work together.
    pub fn check(&self) -> Result<(), String> {
        let Output { out, formats, .. } = &self.output;
        let options = self.methods.options();
        if self.methods.recognizer.is_some() {
            options.check_recognizer()?;
        }
        let needs_text = |format: &&Format| matches!(format, Format::Text | Format::Tables);
        if let Some(format) = formats.iter().find(needs_text).filter(|_| !options.reads_text()) {
            return Err(format!("--format {format} needs text, and {NO_TEXT}"));
        }
        if !options.reads_text() && formats.contains(&Format::Pdf) {
            return Err(format!("--format pdf needs text, and {NO_TEXT}"));
        }
        let is_one_file = matches!(&self.inputs[..], [input] if !input.is_dir());
        match formats[..] {
            _ if out.is_some() => Ok(()),
            _ if !is_one_file => Err("a folder or several inputs need -o DIR".into()),
            [Format::Crops] => Err("--format crops needs -o DIR".into()),
            [_] => Ok(()),
            _ => Err("several formats need -o DIR".into()),
        }
    }

    /// What the user may not expect of these flags, on these `inputs`.
    pub fn warnings(&self, inputs: &[Input]) -> Vec<String> {
        let idle = |name: &String| {
            Some(format!("warning: --{name} has no effect {}", self.why_idle(name, inputs)?))
        };
        let is_bare =
            self.output.formats.contains(&Format::Hocr) && !self.methods.options().reads_text();
        let bare = is_bare.then(|| format!("warning: hOCR will hold boxes alone, as {NO_TEXT}"));
        self.typed.0.iter().filter_map(idle).chain(bare).collect()
    }

    fn why_idle(&self, name: &str, inputs: &[Input]) -> Option<&'static str> {
        let Output { formats, debug, .. } = &self.output;
        let writes_only =
            |some: &[Format]| debug.is_none() && formats.iter().all(|format| some.contains(format));
        match name {
            "crops" if !formats.contains(&Format::Crops) => Some("without --format crops"),
            "existing-text" if !formats.contains(&Format::Pdf) => Some("without --format pdf"),
            "dpi" if formats.contains(&Format::Pdf) => None,
            "dpi" if !inputs.iter().any(Input::may_be_pdf) => Some("without a PDF"),
            "tree" if !self.inputs.iter().any(|input| input.is_dir()) => Some("without a folder"),
            "characters" if writes_only(&UNCUT_FORMATS) => Some("on formats without characters"),
            "recognizer" if writes_only(&PICTURE_FORMATS) => Some("on formats without text"),
            _ => self.methods.options().why_idle(name),
        }
    }
}
