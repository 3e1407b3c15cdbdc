//! Everything besides its input that shapes a result.

use super::stamp::fingerprint;
use crate::{Level, Options};

#[derive(Clone, Debug)]
pub struct Settings {
    options: Options,
    dpi: u32,
    pub crops: Vec<Level>,
    /// The fingerprints of the other files that are read.
    files: String,
}

impl Settings {
    pub fn new(options: Options, dpi: u32, crops: &[Level]) -> Self {
        Self { options, dpi, crops: crops.into(), files: String::new() }
    }

    /// Adds a file, such as a model, on which results depend.
    pub fn add_file(&mut self, bytes: &[u8]) {
        self.files += &fingerprint(bytes);
    }

    /// Stored results stay fresh only while this text stays the same, so a new option may show in
    /// it only where it is not the default.
    pub fn text(&self) -> String {
        let Self { options, dpi, crops, files } = self;
        let Options { layout, graphics, lines, words, characters, recognizer, language } = options;
        let language = language.map_or(String::new(), |language| format!(" language={language}"));
        let crops = crops.iter().map(|level| level.name()).collect::<Vec<_>>().join(",");
        format!(
            "{layout} {graphics} {lines} {words} {characters} {recognizer} {dpi} {crops}{files}{language}"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn settings_keep_the_wording_of_version_1() {
        let mut settings =
            Settings::new(crate::Preset::Thesis.into(), 300, &[Level::Line, Level::Word]);
        assert_eq!(settings.text(), "page robust thesis thesis contour none 300 line,word");
        settings.add_file(b"123456789");
        assert!(settings.text().ends_with("300 line,word9:cbf43926"));
    }
}
