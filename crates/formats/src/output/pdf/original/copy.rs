//! Objects of one PDF, written into another under new numbers.

use std::collections::{HashMap, VecDeque};
use std::io::{self, Write};

use hayro::hayro_syntax::object::{Array, Dict, MaybeRef, Object, ObjectIdentifier};
use hayro::hayro_syntax::xref::XRef;
use pdf_writer::{Chunk, Name, Null, Obj, Ref, Str};

use crate::output::pdf::layer::Layer;
use crate::output::pdf::sink::Sink;

/// No real file nests its pages or its arrays deeper than this.
const MAX_DEPTH: usize = 100;

pub(super) struct Copier<'a> {
    xref: &'a XRef,
    /// The text for each page that gains some.
    layers: &'a HashMap<ObjectIdentifier, Layer>,
    is_right_to_left: bool,
    numbers: HashMap<ObjectIdentifier, Ref>,
    /// Objects that have a number and are not yet written.
    waiting: VecDeque<(ObjectIdentifier, Ref)>,
    /// The number that the next new object gets.
    next: Ref,
}

/// A page's resources, which it may inherit from the tree above it.
pub(super) fn resources<'a>(page: &Dict<'a>) -> Dict<'a> {
    let ancestors = std::iter::successors(Some(page.clone()), |node| node.get::<Dict>(b"Parent"));
    ancestors.take(MAX_DEPTH).find_map(|node| node.get::<Dict>(b"Resources")).unwrap_or_default()
}

impl<'a> Copier<'a> {
    pub fn new(
        xref: &'a XRef,
        layers: &'a HashMap<ObjectIdentifier, Layer>,
        is_right_to_left: bool,
    ) -> Self {
        let (numbers, waiting) = (HashMap::new(), VecDeque::new());
        Self { xref, layers, is_right_to_left, numbers, waiting, next: Ref::new(1) }
    }

    /// Copies the object `root` and all that it leads to, and gives its new number.
    pub fn copy_all(
        &mut self,
        root: ObjectIdentifier,
        sink: &mut Sink<impl Write>,
    ) -> io::Result<Ref> {
        self.next = sink.next_number();
        let root = self.number(root);
        while let Some((old, new)) = self.waiting.pop_front() {
            while sink.next_number() < self.next {
                sink.reserve();
            }
            sink.object(new, |chunk| self.copy_object(old, new, chunk))?;
        }
        Ok(root)
    }

    fn number(&mut self, old: ObjectIdentifier) -> Ref {
        *self.numbers.entry(old).or_insert_with(|| {
            self.waiting.push_back((old, self.next));
            self.next.bump()
        })
    }

    fn copy_object(&mut self, old: ObjectIdentifier, new: Ref, chunk: &mut Chunk) {
        match (self.xref.get::<Object>(old), self.layers.get(&old)) {
            (Some(Object::Stream(stream)), _) => {
                let data = stream.raw_data();
                self.copy_entries(stream.dict(), &[b"Length"], &mut chunk.stream(new, &data), 0);
            }
            (Some(Object::Dict(page)), Some(layer)) => {
                self.copy_page(&page, layer, &mut chunk.indirect(new).dict());
            }
            (Some(Object::Dict(catalog)), _)
                if old == self.xref.root_id() && self.is_right_to_left =>
            {
                self.copy_catalog(&catalog, &mut chunk.indirect(new).dict());
            }
            (Some(object), _) => self.copy(MaybeRef::NotRef(object), chunk.indirect(new), 0),
            (None, _) => chunk.indirect(new).primitive(Null),
        }
    }

    /// The layer goes first, so that nothing that the page's own commands leave behind can move it.
    fn copy_page(&mut self, page: &Dict, layer: &Layer, to: &mut pdf_writer::Dict) {
        self.copy_entries(page, &[b"Contents", b"Resources"], to, 0);
        let mut contents = to.insert(Name(b"Contents")).array();
        contents.item(layer.content);
        let streams: Vec<_> = match page.get::<Array>(b"Contents") {
            Some(streams) => streams.raw_iter().collect(),
            None => page.get_ref(b"Contents").map(MaybeRef::Ref).into_iter().collect(),
        };
        streams.into_iter().for_each(|stream| self.copy(stream, contents.push(), 0));
        drop(contents);

        let (resources, mut to) = (resources(page), to.insert(Name(b"Resources")).dict());
        self.copy_entries(&resources, &[b"Font"], &mut to, 0);
        let mut fonts = to.insert(Name(b"Font")).dict();
        self.copy_entries(&resources.get(b"Font").unwrap_or_default(), &[], &mut fonts, 0);
        fonts.pairs(layer.fonts.iter().map(|(name, font)| (Name(name.as_bytes()), *font)));
    }

    fn copy_catalog(&mut self, catalog: &Dict, to: &mut pdf_writer::Dict) {
        const KEY: &[u8] = b"ViewerPreferences";
        self.copy_entries(catalog, &[KEY], to, 0);
        let mut to = to.insert(Name(KEY)).dict();
        self.copy_entries(&catalog.get(KEY).unwrap_or_default(), &[b"Direction"], &mut to, 0);
        to.pair(Name(b"Direction"), Name(b"R2L"));
    }

    fn copy_entries(
        &mut self,
        from: &Dict,
        but: &[&[u8]],
        to: &mut pdf_writer::Dict,
        depth: usize,
    ) {
        let mut entries: Vec<_> =
            from.entries().filter(|(key, _)| !but.contains(&&**key)).collect();
        entries.sort_by(|(one, _), (other, _)| one[..].cmp(&other[..]));
        for (key, value) in entries {
            self.copy(value, to.insert(Name(&key)), depth + 1);
        }
    }

    fn copy(&mut self, value: MaybeRef<Object>, to: Obj, depth: usize) {
        let object = match value {
            MaybeRef::Ref(reference) => return to.primitive(self.number(reference.into())),
            MaybeRef::NotRef(object) => object,
        };
        match object {
            Object::Boolean(value) => to.primitive(value),
            Object::Number(number) => match i32::try_from(number.as_i64()) {
                Ok(whole) if f64::from(whole) == number.as_f64() => to.primitive(whole),
                _ => to.primitive(number.as_f32()),
            },
            Object::String(string) => to.primitive(Str(string.as_bytes())),
            Object::Name(name) => to.primitive(Name(&name)),
            Object::Dict(dict) if depth < MAX_DEPTH => {
                self.copy_entries(&dict, &[], &mut to.dict(), depth);
            }
            Object::Array(array) if depth < MAX_DEPTH => {
                let mut to = to.array();
                array.raw_iter().for_each(|item| self.copy(item, to.push(), depth + 1));
            }
            _ => to.primitive(Null),
        }
    }
}
