//! APTI's Latin names for letters, such as `Baa_B Alif_E`.

use anyhow::{Result, bail};

use super::Mapping;

/// APTI's `Taaa` is ت, its `Thaaa` ط and its `Taa` ظ.
const LABELS: &str = "Alif ا Baa ب Taaa ت Thaa ث Jiim ج Haaa ح Xaa خ Daal د Thaal ذ Raa ر Zaay ز \
    Siin س Shiin ش Saad ص Daad ض Thaaa ط Taa ظ Ayn ع Ghayn غ Faa ف Gaaf ق Kaaf ك Laam ل Miim م \
    Nuun ن Haa ه Waaw و Yaa ي NuunChadda نّ YaaChadda يّ Hamza ء HamzaAboveAlif أ HamzaUnderAlif إ \
    TildAboveAlif آ TaaaClosed ة AlifBroken ى HamzaAboveAlifBroken ئ HamzaAboveWaaw ؤ";

/// The letters that `labels` spells, or none if it is other text.
///
/// An unknown label is an error among known ones, or where `expected` says that labels belong.
pub fn spell(labels: &str, expected: bool, mapping: &Mapping) -> Result<Option<String>> {
    let tokens = labels.split(|sign: char| sign.is_whitespace() || matches!(sign, ',' | ';'));
    let tokens: Vec<&str> = tokens.filter(|token| !token.is_empty()).collect();
    let letters: Vec<Option<&str>> = tokens.iter().map(|token| letter(token, mapping)).collect();
    let has_position = |token: &&str| without_position(token) != *token;
    if letters.iter().all(Option::is_none) && !(expected && tokens.iter().any(has_position)) {
        return Ok(None);
    }
    match letters.iter().position(Option::is_none) {
        Some(index) => bail!("unknown label `{}`: add it to a mapping file", tokens[index]),
        None => Ok(letters.into_iter().collect()),
    }
}

fn letter<'a>(token: &str, mapping: &'a Mapping) -> Option<&'a str> {
    let own = mapping.labels.iter().map(|(name, letter)| (name.as_str(), letter.as_str()));
    let words = || LABELS.split_whitespace();
    let mut labels = own.chain(words().step_by(2).zip(words().skip(1).step_by(2)));
    let is_it = |name: &str| without_position(name).eq_ignore_ascii_case(without_position(token));
    labels.find(|(name, _)| is_it(name)).map(|(_, letter)| letter)
}

/// A label without its suffix for the beginning, middle, end or isolated form.
fn without_position(label: &str) -> &str {
    match label.rsplit_once('_') {
        Some((name, "B" | "M" | "E" | "I" | "b" | "m" | "e" | "i")) => name,
        _ => label,
    }
}
