//! What each glyph of an embedded font stands for.
//!
//! The file's own label for a glyph, its ToUnicode entry, is often wrong. So the font's character
//! map and its substitutions are asked first, and the label only where the font is silent.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use hayro::hayro_interpret::font::{OutlineFontData, OutlineGlyph};
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::kurbo::{BezPath, Shape};
use skrifa::raw::TableProvider;
use skrifa::raw::tables::gsub::{LigatureSubst, SingleSubst, SubstitutionSubtables};
use skrifa::{FontRef, MetadataProvider};
use tajzia_core::script::{TATWEEL, is_letter, is_vowel_mark, joins_next};
use tajzia_formats::text::normalise;

use super::stubs::{Stubs, UNITS_PER_EM};

/// Traditional Arabic and Simplified Arabic keep vowel marks at these private code points.
const PRIVATE_MARKS: RangeInclusive<char> = '\u{e818}'..='\u{e83a}';
/// A kashida is a bar that starts within these heights above the baseline, in ems.
const KASHIDA_FOOT: RangeInclusive<f64> = -0.06..=0.15;
/// It is at most this many ems thick, and fills at least this share of its box and its advance.
const KASHIDA_THICKNESS: f64 = 0.2;
const KASHIDA_FILL: f64 = 0.8;

#[derive(Clone, Debug, PartialEq)]
pub enum Sign {
    /// An Arabic letter, or a ligature.
    Letters(String),
    /// Vowel marks, whose text may not be known.
    Marks(String),
    Kashida,
    /// A digit, punctuation or a letter of another script.
    Other(String),
    Unnamed,
}

#[derive(Default)]
pub struct Face {
    /// Without spaces, as most files spell it.
    pub family: String,
    pub is_bold: bool,
    pub is_italic: bool,
    /// The texts that the font draws with each glyph.
    texts: HashMap<u32, Vec<String>>,
}

/// The text that the file labels `glyph` with.
pub fn label(glyph: &OutlineGlyph) -> String {
    normalise(&match glyph.as_unicode() {
        Some(BfString::Char(sign)) => sign.into(),
        Some(BfString::String(text)) => text,
        None => String::new(),
    })
}

impl Face {
    pub fn new(font: Option<&OutlineFontData>) -> Self {
        let Some(font) = font else { return Self::default() };
        let name = font.postscript_name.as_deref().unwrap_or_default().replace(' ', "");
        let name = name.split_once('+').map_or(&*name, |(_subset, name)| name);
        let (family, style) = name.split_once([',', '-']).unwrap_or((name, ""));
        let tables = FontRef::from_index((*font.data).as_ref(), 0);
        Self {
            family: family.trim_end_matches("MT").trim_end_matches("PS").into(),
            is_bold: style.contains("Bold") || font.weight.is_some_and(|weight| weight >= 600),
            is_italic: font.is_italic || style.contains("Italic") || style.contains("Oblique"),
            texts: tables.as_ref().map(texts).unwrap_or_default(),
        }
    }

    /// What glyph `id` is. `advance` is in the outline's units.
    pub fn sign(&self, id: u32, label: &str, outline: &BezPath, advance: f32) -> Sign {
        let texts = self.texts.get(&id).map_or(&[][..], Vec::as_slice);
        let is_arabic = |text: &&String| text.starts_with(|sign| matches!(sign, 'ء'..='٩'));
        let own = texts.iter().find(|text| *text == label);
        let own = own.or_else(|| texts.iter().find(is_arabic)).or(texts.first());
        let text = own.map_or(label, String::as_str);
        let are_marks =
            |text: &str| text.chars().all(|sign| is_vowel_mark(sign) || sign == TATWEEL);
        match text.chars().next() {
            _ if own.is_none() && is_bar(outline, advance.into()) => Sign::Kashida,
            // Acrobat Distiller labels a kaf that joins as an alef with madda, which never does.
            Some('آ') if own.is_none() && Stubs::of(outline, advance).leads() => {
                Sign::Letters("ك".into())
            }
            Some(TATWEEL) if text.chars().count() == 1 => Sign::Kashida,
            Some(_) if are_marks(text) => Sign::Marks(text.replace(TATWEEL, "")),
            Some(first) if PRIVATE_MARKS.contains(&first) => {
                Sign::Marks(label.chars().filter(|&sign| is_vowel_mark(sign)).collect())
            }
            Some(_) if text.contains(is_letter) => Sign::Letters(in_logical_order(text)),
            Some(first) if !first.is_control() && !first.is_whitespace() => {
                Sign::Other(text.into())
            }
            _ => Sign::Unnamed,
        }
    }
}

/// Some files label a ligature from the left, so that lam-alef starts with its alef.
fn in_logical_order(text: &str) -> String {
    let letters: Vec<char> = text.chars().filter(|&sign| is_letter(sign)).collect();
    let is_backwards =
        matches!(letters[..], [first, last] if !joins_next(first) && joins_next(last));
    let signs = text.chars().filter(|&sign| sign != TATWEEL);
    if is_backwards { signs.rev().collect() } else { signs.collect() }
}

fn is_bar(outline: &BezPath, advance: f64) -> bool {
    let bounds = outline.bounding_box();
    KASHIDA_FOOT.contains(&(bounds.y0 / UNITS_PER_EM))
        && bounds.height() <= KASHIDA_THICKNESS * UNITS_PER_EM
        && outline.area().abs() >= KASHIDA_FILL * bounds.area()
        && advance > 0.0
        && bounds.width() >= KASHIDA_FILL * advance
}

/// From the character map, and then from what is substituted for glyphs that are already known.
fn texts(font: &FontRef) -> HashMap<u32, Vec<String>> {
    let mut texts = HashMap::<u32, Vec<String>>::new();
    if !font.charmap().is_symbol() {
        for (code, glyph) in font.charmap().mappings().filter(|(_, glyph)| glyph.to_u32() != 0) {
            let is_private = |sign: &char| ('\u{e000}'..='\u{f8ff}').contains(sign);
            let sign = char::from_u32(code).filter(|s| !is_private(s) || PRIVATE_MARKS.contains(s));
            let text = sign.map(|sign| normalise(&sign.to_string()));
            texts.entry(glyph.to_u32()).or_default().extend(text.filter(|text| !text.is_empty()));
        }
    }
    texts.retain(|_, known| !known.is_empty());
    let (mapped, substitutions) = (texts.clone(), substitutions(font));
    // A form of a letter is one step from it, a ligature of forms two, and its own forms three.
    for _ in 0..3 {
        for (sources, target) in substitutions.iter().filter(|(_, to)| !mapped.contains_key(to)) {
            let text = sources.iter().map(|source| Some(texts.get(source)?.first()?.as_str()));
            if let Some(text) = text.collect::<Option<String>>() {
                let known = texts.entry(*target).or_default();
                known.extend((!known.contains(&text)).then_some(text));
            }
        }
    }
    texts
}

/// The glyphs that a substitution takes, and the one that it gives.
type Substitution = (Vec<u32>, u32);

/// Those of one glyph for another, and of a ligature for several.
fn substitutions(font: &FontRef) -> Vec<Substitution> {
    let Ok(list) = font.gsub().and_then(|table| table.lookup_list()) else { return Vec::new() };
    let of_lookup = |subtables| match subtables {
        SubstitutionSubtables::Single(all) => all.iter().flatten().filter_map(singles).collect(),
        SubstitutionSubtables::Ligature(all) => {
            all.iter().flatten().filter_map(ligatures).collect()
        }
        _ => Vec::new(),
    };
    let lookups = list.lookups().iter().flatten().filter_map(|lookup| lookup.subtables().ok());
    lookups.flat_map(of_lookup).flatten().collect()
}

fn singles(table: SingleSubst) -> Option<Vec<Substitution>> {
    match table {
        SingleSubst::Format1(table) => {
            let shifted = |id: u32| (id as u16).wrapping_add_signed(table.delta_glyph_id()).into();
            let ids = table.coverage().ok()?.iter().map(|glyph| glyph.to_u32());
            Some(ids.map(|id| (vec![id], shifted(id))).collect())
        }
        SingleSubst::Format2(table) => {
            let pairs = table.coverage().ok()?.iter().zip(table.substitute_glyph_ids());
            Some(pairs.map(|(from, to)| (vec![from.to_u32()], to.get().to_u32())).collect())
        }
        _ => None,
    }
}

fn ligatures(table: LigatureSubst) -> Option<Vec<Substitution>> {
    let LigatureSubst::Format1(table) = table else { return None };
    let mut found = Vec::new();
    for (first, set) in table.coverage().ok()?.iter().zip(table.ligature_sets().iter()) {
        for ligature in set.iter().flat_map(|set| set.ligatures().iter().flatten()) {
            let rest = ligature.component_glyph_ids().iter().map(|glyph| glyph.get().to_u32());
            let sources = [first.to_u32()].into_iter().chain(rest).collect();
            found.push((sources, ligature.ligature_glyph().to_u32()));
        }
    }
    Some(found)
}
