//! The PAGE or ALTO file that a page's lines came from, with the page's words and glyphs put in.
//!
//! The file is edited as text, so all that is not replaced stays byte for byte. The new elements
//! are copied from the file that would be written for the page alone.

use std::io::{self, Write};
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use tajzia_core::{Line, Word};

use super::writer::escaped;
use crate::Export;
use crate::layout_file::elements::Dialect;
use crate::layout_file::regions;
use crate::layout_file::tree::{self, Element};

/// What a PAGE line, word or region holds after its parts, in the schema's order.
const AFTER_PARTS: [&str; 4] = ["textequiv", "textstyle", "userdefined", "labels"];
/// The attributes that tell of a word's place and reading, and so are not kept from an old one.
const MEASURED: [&str; 7] = ["HPOS", "VPOS", "WIDTH", "HEIGHT", "CONTENT", "WC", "CC"];

type Writer = fn(&Export, &mut dyn Write) -> io::Result<()>;

/// Writes the page in `dialect`: into its own layout file if that is in the same, or else `anew`.
pub fn write(
    export: &Export,
    dialect: Dialect,
    anew: Writer,
    out: &mut dyn Write,
) -> io::Result<()> {
    let page = export.page;
    let Some(old_xml) = page.layout_file.as_deref() else { return anew(export, out) };
    let old = tree::parse(old_xml)?;
    if Dialect::of(&old) != Some(dialect) {
        return anew(export, out);
    }
    let mut new_xml = Vec::new();
    anew(export, &mut new_xml)?;
    let new_xml = String::from_utf8(new_xml).map_err(io::Error::other)?;
    let new = tree::parse(&new_xml)?;
    let [width, height] = [page.width, page.height].map(f64::from);
    let scale = dialect.page_size(&old)?.map_or([1.0; 2], |[x, y]| [x / width, y / height]);
    let mut editor = Editor { dialect, old_xml, new_xml: &new_xml, scale, edits: Vec::new() };

    let new_lines = new.descendants().into_iter().filter(|element| element.name == "textline");
    let found = page.lines().zip(new_lines).filter_map(|pair| Some((pair.0.given_index?, pair)));
    let found: std::collections::HashMap<_, _> = found.collect();
    let (mut index, mut offset) = (0, 0);
    for region in regions(&old) {
        let mut texts = Vec::new();
        for old_line in region.named("textline") {
            let given = dialect.text(old_line);
            let mut read = None;
            if let Some(&(line, new_line)) = found.get(&index) {
                let aligned = page.alignment.is_some().then_some((given.as_str(), offset));
                editor.fill(old_line, new_line, line, aligned)?;
                read = line.text().filter(|_| aligned.is_none());
            }
            (index, offset) = (index + 1, offset + given.chars().count() + 1);
            read.iter().for_each(|text| editor.set_text(old_line, text));
            texts.push(read.unwrap_or(given));
        }
        if page.alignment.is_none() && !texts.is_empty() && region.named("textequiv").count() > 0 {
            editor.set_text(region, &texts.join("\n"));
        }
    }
    editor.update_head(&old);
    editor.finish(out)
}

struct Editor<'a> {
    dialect: Dialect,
    old_xml: &'a str,
    new_xml: &'a str,
    /// The old file's units to a pixel, across and down.
    scale: [f64; 2],
    /// Bytes of the old file, and what takes their place.
    edits: Vec<(Range<usize>, String)>,
}

impl Editor<'_> {
    /// Replaces the words of a line. If it was `aligned`, that has its text and the text's offset.
    fn fill(
        &mut self,
        old_line: &Element,
        new_line: &Element,
        line: &Line,
        aligned: Option<(&str, usize)>,
    ) -> io::Result<()> {
        let is_alto = self.dialect == Dialect::Alto;
        let (name, prefix) = (if is_alto { "string" } else { "word" }, self.prefix(old_line));
        let line_id = old_line.attribute("id").map_or("tajzia".into(), escaped);
        let new_words: Vec<(&Word, &Element)> =
            line.words.iter().zip(new_line.named(name)).collect();
        let mut words = Vec::new();
        if let Some((text, offset)) = aligned {
            let (given, old_words) = (words_of(text, offset), Vec::from_iter(old_line.named(name)));
            for (index, (offsets, text)) in given.iter().enumerate() {
                let old = old_words.get(index).copied().filter(|_| old_words.len() == given.len());
                let is_it = |(word, _): &&(&Word, _)| {
                    word.characters().any(|c| c.offset.is_some_and(|at| offsets.contains(&at)))
                };
                let content = escaped(text);
                words.extend(match (new_words.iter().find(is_it), old) {
                    (Some((_, new)), _) => {
                        Some(self.copy(new, old, Some(&content), &line_id, prefix)?)
                    }
                    (None, Some(old)) => Some(self.old_xml[old.span.clone()].to_owned()),
                    // ALTO has a line's text in its strings alone, so a missing word needs one.
                    (None, None) => {
                        is_alto.then(|| format!("<{prefix}String CONTENT=\"{content}\"/>"))
                    }
                });
            }
        } else {
            for (_, new) in new_words {
                words.push(self.copy(new, None, None, &line_id, prefix)?);
            }
        }
        if !words.is_empty() {
            let between = if is_alto { format!("<{prefix}SP/>\n") } else { "\n".into() };
            let later = if is_alto { &["hyp"] } else { &AFTER_PARTS[..] };
            self.replace(old_line, &[name, "sp"], later, words.join(&between));
        }
        Ok(())
    }

    /// Replaces the readings of a PAGE line or region.
    fn set_text(&mut self, parent: &Element, text: &str) {
        if self.dialect == Dialect::Page {
            let (p, text) = (self.prefix(parent).to_owned(), escaped(text));
            let reading = format!("<{p}TextEquiv><{p}Unicode>{text}</{p}Unicode></{p}TextEquiv>");
            self.replace(parent, &AFTER_PARTS[..1], &AFTER_PARTS[1..], reading);
        }
    }

    /// Puts `xml` in the place of the children with these `names`, or else before the `later` ones.
    fn replace(&mut self, parent: &Element, names: &[&str], later: &[&str], xml: String) {
        let among = |names: &[&str]| {
            let children = parent.children().filter(|child| names.contains(&child.name.as_str()));
            Vec::from_iter(children.map(|child| child.span.clone()))
        };
        let (old, source) = (among(names), &self.old_xml[parent.span.clone()]);
        let place = old.iter().chain(&among(later)).map(|span| span.start).next();
        if source.ends_with("/>") {
            let name = source[1..].split(|sign: char| sign.is_whitespace() || sign == '/').next();
            let closed = format!(">{xml}</{}>", name.unwrap_or_default());
            return self.edits.push((parent.span.end - 2..parent.span.end, closed));
        }
        let place = place.unwrap_or(parent.span.start + source.rfind('<').unwrap_or(0));
        self.edits.push((place..place, xml));
        self.edits.extend(old.into_iter().map(|span| (span, String::new())));
    }

    /// A new word in the old file's namespace, unit and ids, with what else its `old` self had.
    fn copy(
        &self,
        new: &Element,
        old: Option<&Element>,
        content: Option<&str>,
        line_id: &str,
        prefix: &str,
    ) -> io::Result<String> {
        let mut kept = old.map(|old| self.old_attributes(old)).unwrap_or_default();
        kept.retain(|(name, _)| !MEASURED.contains(&name.as_str()));
        if self.dialect == Dialect::Alto {
            kept.extend(content.map(|content| ("CONTENT".to_owned(), content.to_owned())));
        }
        let (mut reader, mut xml) =
            (Reader::from_str(&self.new_xml[new.span.clone()]), String::new());
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        loop {
            let event = reader.read_event().map_err(io::Error::other)?;
            match &event {
                Event::Start(tag) | Event::Empty(tag) => {
                    let mut own = attributes(tag);
                    own.retain(|(name, _)| kept.iter().all(|(other, _)| other != name));
                    own.iter_mut()
                        .for_each(|(name, value)| *value = self.adapted(name, value, line_id));
                    xml += &format!("<{prefix}{}", text(tag.name().as_ref()));
                    for (name, value) in own.into_iter().chain(kept.drain(..)) {
                        xml += &format!(" {name}=\"{value}\"");
                    }
                    xml += if matches!(event, Event::Empty(_)) { "/>" } else { ">" };
                }
                Event::End(tag) => xml += &format!("</{prefix}{}>", text(tag.name().as_ref())),
                Event::Text(raw) => xml += &text(raw),
                Event::GeneralRef(name) => xml += &format!("&{};", text(name)),
                _ => break,
            }
        }
        let styles = old.iter().flat_map(|old| old.children());
        for child in styles.filter(|child| AFTER_PARTS[1..].contains(&child.name.as_str())) {
            xml.insert_str(xml.rfind('<').unwrap_or(0), &self.old_xml[child.span.clone()]);
        }
        Ok(xml)
    }

    /// The value of a new element's attribute, as the old file needs it.
    fn adapted(&self, name: &str, value: &str, line_id: &str) -> String {
        let scaled = |text: &str, axis: usize| match text.parse::<f64>() {
            Ok(number) => (number * self.scale[axis % 2]).round().to_string(),
            Err(_) => text.to_owned(),
        };
        match name {
            "id" | "ID" => format!("{line_id}_{value}"),
            "HPOS" | "WIDTH" => scaled(value, 0),
            "VPOS" | "HEIGHT" => scaled(value, 1),
            "points" | "POINTS" => {
                let parts = value.split_inclusive([' ', ',']).enumerate().map(|(axis, part)| {
                    let number = part.trim_end_matches([' ', ',']);
                    scaled(number, axis) + &part[number.len()..]
                });
                parts.collect()
            }
            _ => value.to_owned(),
        }
    }

    fn old_attributes(&self, element: &Element) -> Vec<(String, String)> {
        match Reader::from_str(&self.old_xml[element.span.clone()]).read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => attributes(&tag),
            _ => Vec::new(),
        }
    }

    /// Declares UTF-8, and makes an older ALTO file one of version 4, the first with glyphs.
    fn update_head(&mut self, root: &Element) {
        let head = &self.old_xml[..root.span.start];
        let declared = head.trim_start().starts_with("<?xml ").then(|| head.find("?>")).flatten();
        let declaration = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
        self.edits.extend(declared.map(|end| (0..end + 2, declaration.to_owned())));
        let end = root.children().next().map_or(root.span.end, |first| first.span.start);
        let mut start = root.span.start;
        for part in self.old_xml[start..end].split([' ', '\t', '\n', '"', '\'']) {
            let rest = part.split_once("loc.gov/standards/alto/").map_or("", |(_, rest)| rest);
            let newer = match rest {
                "ns-v2#" | "ns-v3#" => Some("ns-v4#"),
                _ => (rest.ends_with(".xsd") && !rest.contains("alto-4"))
                    .then_some("v4/alto-4-4.xsd"),
            };
            start += part.len();
            self.edits.extend(newer.map(|newer| (start - rest.len()..start, newer.to_owned())));
            start += 1;
        }
    }

    fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        self.edits.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
        let mut done = 0;
        for (bytes, xml) in &self.edits {
            write!(out, "{}{xml}", &self.old_xml[done..bytes.start.max(done)])?;
            done = done.max(bytes.end);
        }
        out.write_all(&self.old_xml.as_bytes()[done..])
    }
}

impl<'a> Editor<'a> {
    /// What stands before an old element's own name, such as `pc:`.
    fn prefix(&self, element: &Element) -> &'a str {
        let source = &self.old_xml[element.span.start + 1..];
        let end = source.find(|sign: char| sign.is_whitespace() || ":/>".contains(sign));
        end.filter(|&end| source[end..].starts_with(':')).map_or("", |end| &source[..=end])
    }
}

/// A tag's attributes, with their values still escaped.
fn attributes(tag: &BytesStart) -> Vec<(String, String)> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace('"', "&quot;");
    tag.attributes().flatten().map(|each| (text(each.key.as_ref()), text(&each.value))).collect()
}

/// The words of `text`, which starts at `offset`, each with the offsets that it covers.
fn words_of(text: &str, mut offset: usize) -> Vec<(Range<usize>, &str)> {
    let place = |word| {
        let start = offset;
        offset += str::chars(word).count() + 1;
        (start..offset, word)
    };
    text.split(char::is_whitespace).map(place).filter(|(_, word)| !word.is_empty()).collect()
}
