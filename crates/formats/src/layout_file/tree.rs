//! An XML file as a tree whose names have no namespace, letter case or punctuation.
//!
//! Nothing outside the file is ever opened: a reference to an external entity is an error.

use std::collections::HashMap;
use std::io;
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::escape::{resolve_xml_entity, unescape, unescape_with};
use quick_xml::events::{BytesStart, Event};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// PAGE, the deepest format, nests about 10 elements.
const MAX_DEPTH: usize = 64;
/// An entity stands for a sign or a phrase. The limit bounds how far a file can expand.
const MAX_ENTITY_BYTES: usize = 64;

/// An element, with everything inside it.
#[derive(Debug, Default)]
pub struct Element {
    /// Its plain name.
    pub name: String,
    /// Their plain names, and their values.
    pub attributes: Vec<(String, String)>,
    /// What it holds.
    pub nodes: Vec<Node>,
    /// Its bytes in the file, tags included.
    pub span: Range<usize>,
}

/// A part of an element.
#[derive(Debug)]
pub enum Node {
    /// Text, with its entities expanded.
    Text(String),
    /// A child.
    Element(Element),
}

impl Element {
    /// The value of the first attribute with this plain name.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    /// The elements directly inside it.
    pub fn children(&self) -> impl Iterator<Item = &Self> {
        self.nodes.iter().filter_map(|node| match node {
            Node::Element(child) => Some(child),
            Node::Text(_) => None,
        })
    }

    /// The children with this plain name.
    pub fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children().filter(move |child| child.name == name)
    }

    /// Itself and everything inside it, in the file's order.
    pub fn descendants(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.children().flat_map(Self::descendants)).collect()
    }

    /// The text directly inside it.
    pub fn text(&self) -> String {
        let texts = self.nodes.iter().filter_map(|node| match node {
            Node::Text(text) => Some(text.as_str()),
            Node::Element(_) => None,
        });
        texts.collect::<String>().trim().to_owned()
    }

    /// The text anywhere inside it, with its white space.
    pub fn whole_text(&self) -> String {
        let text = |node: &Node| match node {
            Node::Text(text) => text.clone(),
            Node::Element(child) => child.whole_text(),
        };
        self.nodes.iter().map(text).collect()
    }

    fn push_text(&mut self, more: &str) {
        match self.nodes.last_mut() {
            Some(Node::Text(text)) => text.push_str(more),
            _ => self.nodes.push(Node::Text(more.to_owned())),
        }
    }
}

/// The root element of `xml`.
pub fn parse(xml: &str) -> io::Result<Element> {
    let mut reader = Reader::from_str(xml);
    // Ends are matched here instead, so that `<Line>` may end with `</line>`.
    reader.config_mut().check_end_names = false;
    reader.config_mut().expand_empty_elements = true;
    build(&mut reader, xml).map_err(|error| {
        let read = &xml.as_bytes()[..(reader.buffer_position() as usize).min(xml.len())];
        let line = 1 + read.iter().filter(|&&byte| byte == b'\n').count();
        io::Error::other(format!("XML line {line}: {error}"))
    })
}

fn build(reader: &mut Reader<&[u8]>, xml: &str) -> Result<Element> {
    let (mut open, mut root) = (Vec::<Element>::new(), None);
    let mut entities = Entities::default();
    loop {
        let text = match reader.read_event()? {
            Event::Start(tag) => {
                if root.is_some() {
                    return Err("a second root element".into());
                } else if open.len() >= MAX_DEPTH {
                    return Err(format!("nested deeper than the limit of {MAX_DEPTH}").into());
                }
                let end = reader.buffer_position() as usize;
                let brackets = if xml.as_bytes()[..end].ends_with(b"/>") { "</>" } else { "<>" };
                let span = end.saturating_sub(tag.len() + brackets.len())..end;
                open.push(Element { span, ..element(&tag, &entities)? });
                continue;
            }
            Event::End(tag) => {
                let name = plain_name(tag.local_name().as_ref());
                let closed = open.pop().filter(|element| element.name == name);
                let mut closed = closed.ok_or_else(|| format!("</{name}> ends no open element"))?;
                closed.span.end = reader.buffer_position() as usize;
                match open.last_mut() {
                    Some(parent) => parent.nodes.push(Node::Element(closed)),
                    None => root = Some(closed),
                }
                continue;
            }
            Event::DocType(declarations) => {
                entities = Entities::declared(&declarations.decode()?);
                continue;
            }
            Event::Text(text) => text.decode()?.into_owned(),
            Event::CData(text) => text.decode()?.into_owned(),
            Event::GeneralRef(name) => entities.expand(&format!("&{};", name.decode()?))?,
            Event::Eof => match open.last() {
                Some(element) => {
                    return Err(format!("the file ends inside <{}>", element.name).into());
                }
                None => return root.ok_or_else(|| "there is no element".into()),
            },
            _ => continue,
        };
        if let Some(parent) = open.last_mut() {
            parent.push_text(&text);
        }
    }
}

fn element(tag: &BytesStart, entities: &Entities) -> Result<Element> {
    let mut attributes = Vec::new();
    // The check for repeated attributes is quadratic, and the first of a name is used anyway.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute?;
        if attribute.key.as_namespace_binding().is_none() {
            let value = entities.expand(&String::from_utf8_lossy(&attribute.value))?;
            attributes.push((plain_name(attribute.key.local_name().as_ref()), value));
        }
    }
    Ok(Element { name: plain_name(tag.local_name().as_ref()), attributes, ..Element::default() })
}

/// The letters and digits of `name`, in lower case.
pub fn squashed(name: &str) -> String {
    name.chars().filter(|sign| sign.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn plain_name(name: &[u8]) -> String {
    squashed(&String::from_utf8_lossy(name))
}

/// The entities that a file declares as short, plain text.
#[derive(Default)]
struct Entities(HashMap<String, String>);

impl Entities {
    fn declared(doctype: &str) -> Self {
        let entity = |declaration: &str| {
            let (name, rest) = declaration.trim_start().split_once(char::is_whitespace)?;
            // An external entity has SYSTEM or PUBLIC here in place of a quote.
            let rest = rest.trim_start();
            let quote = rest.chars().next().filter(|sign| matches!(sign, '"' | '\''))?;
            // One that refers to another entity fails to unescape, and so stays unknown.
            let value = unescape(rest.split(quote).nth(1)?).ok()?;
            (value.len() <= MAX_ENTITY_BYTES).then(|| (name.to_owned(), value.into_owned()))
        };
        Self(doctype.split("<!ENTITY").skip(1).filter_map(entity).collect())
    }

    fn expand(&self, text: &str) -> Result<String> {
        let resolve = |name: &str| match name {
            "nbsp" => Some(" "),
            "lrm" | "rlm" | "zwj" | "shy" => Some(""),
            "zwnj" => Some("\u{200c}"),
            _ => resolve_xml_entity(name).or_else(|| self.0.get(name).map(String::as_str)),
        };
        match unescape_with(text, resolve) {
            Ok(text) => Ok(text.into_owned()),
            Err(quick_xml::escape::EscapeError::UnrecognizedEntity(_, name)) => Err(format!(
                "&{name}; is not declared in the file as plain text of up to {MAX_ENTITY_BYTES} \
                 bytes, and no other entity is resolved"
            )
            .into()),
            Err(error) => Err(error.into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cause(xml: &str) -> String {
        parse(xml).unwrap_err().to_string()
    }

    #[test]
    fn namespaces_case_cdata_and_entities_make_no_difference() {
        let xml = r#"<!DOCTYPE r [<!ENTITY b "&#x628;">]>
            <P:Text_Line xmlns:P="x" P:ID="&b;&amp;">&b;<![CDATA[ا]]>&#1576;&rlm;</p:text_line>"#;
        let root = parse(xml).unwrap();
        assert_eq!((root.name.as_str(), root.text().as_str()), ("textline", "باب"));
        assert_eq!(root.attributes, [("id".to_owned(), "ب&".to_owned())]);
    }

    #[test]
    fn an_element_knows_its_bytes() {
        let xml = "<?xml version='1.0'?><a>ب<b x='>' /> <c>ب</c ></a>";
        let root = parse(xml).unwrap();
        let sources = Vec::from_iter(root.children().map(|child| &xml[child.span.clone()]));
        assert_eq!((sources, root.span), (vec!["<b x='>' />", "<c>ب</c >"], 21..xml.len()));
    }

    #[test]
    fn external_and_nested_entities_are_not_resolved() {
        let external = r#"<!DOCTYPE r [<!ENTITY e SYSTEM "other.txt">]><r>&e;</r>"#;
        let nested = r#"<!DOCTYPE r [<!ENTITY a "x"><!ENTITY e "&a;&a;">]><r t="&e;"/>"#;
        for xml in [external, nested] {
            assert!(cause(xml).starts_with("XML line 1: &e; is not declared"), "{xml}");
        }
    }

    #[test]
    fn broken_and_overdeep_files_are_refused_with_their_line() {
        assert_eq!(cause("<a>\n<b>باب"), "XML line 2: the file ends inside <b>");
        assert_eq!(cause("<a><b></a>"), "XML line 1: </a> ends no open element");
        assert!(cause(&"<a>".repeat(100_000)).ends_with("deeper than the limit of 64"));
    }
}
