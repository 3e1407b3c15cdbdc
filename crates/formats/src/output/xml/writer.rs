//! A thin layer over quick-xml, through which all text passes and stays text.

use std::fmt::Display;
use std::io::{self, Write};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};

/// A start tag being built.
pub(super) struct Tag(BytesStart<'static>);

pub(super) fn tag(name: &'static str) -> Tag {
    Tag(BytesStart::new(name))
}

impl Tag {
    pub fn with(mut self, name: &str, value: impl Display) -> Self {
        // A parser would turn these into spaces.
        let value = escaped(&value.to_string()).replace('\n', "&#10;").replace('\t', "&#9;");
        self.0.push_attribute((name.as_bytes(), value.as_bytes()));
        self
    }

    pub fn maybe(self, name: &str, value: Option<impl Display>) -> Self {
        match value {
            Some(value) => self.with(name, value),
            None => self,
        }
    }
}

pub(super) struct Xml<'a>(Writer<&'a mut dyn Write>);

impl<'a> Xml<'a> {
    /// Writes the declaration, what `body` writes, and a last newline.
    pub fn document(
        out: &'a mut dyn Write,
        body: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut xml = Self(Writer::new_with_indent(out, b' ', 1));
        xml.0.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
        body(&mut xml)?;
        xml.0.into_inner().write_all(b"\n")
    }

    pub fn doctype(&mut self, name: &str) -> io::Result<()> {
        self.0.write_event(Event::DocType(BytesText::from_escaped(name)))
    }

    pub fn element(
        &mut self,
        tag: Tag,
        children: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.0.write_event(Event::Start(tag.0.borrow()))?;
        children(self)?;
        self.0.write_event(Event::End(tag.0.to_end()))
    }

    pub fn empty(&mut self, tag: Tag) -> io::Result<()> {
        self.0.write_event(Event::Empty(tag.0))
    }

    pub fn leaf(&mut self, tag: Tag, text: &str) -> io::Result<()> {
        self.element(tag, |xml| xml.text(text))
    }

    /// Writes `text`. No indentation follows, even if it is empty.
    pub fn text(&mut self, text: &str) -> io::Result<()> {
        self.0.write_event(Event::Text(BytesText::from_escaped(escaped(text))))
    }
}

/// `text` for XML or HTML. A control character, which XML cannot hold at all, becomes U+FFFD.
pub fn escaped(text: &str) -> String {
    let is_illegal = |sign| {
        matches!(sign, '\0'..' ' | '\u{fffe}' | '\u{ffff}') && !matches!(sign, '\t' | '\n' | '\r')
    };
    quick_xml::escape::escape(text.replace(is_illegal, "\u{fffd}")).replace('\r', "&#13;")
}
