//! A PDF file, written an object at a time. Only the objects' offsets stay in memory.

use std::io::{self, Write};

use flate2::write::ZlibEncoder;
use flate2::{Compression, Crc};
use pdf_writer::{Chunk, Filter, Ref, Settings, Stream};

pub(super) struct Sink<W> {
    out: W,
    length: u64,
    checksum: Crc,
    /// Where each object starts, by its number less one.
    offsets: Vec<Option<u64>>,
}

impl<W: Write> Sink<W> {
    /// `version` is the file's version of PDF, such as `1.5`.
    pub fn new(out: W, version: &str) -> io::Result<Self> {
        let mut sink = Self { out, length: 0, checksum: Crc::new(), offsets: Vec::new() };
        // The second line tells programs that copy the file that it is not text.
        sink.write(&[b"%PDF-", version.as_bytes(), b"\n%\x80\x80\x80\x80\n"].concat())?;
        Ok(sink)
    }

    /// The number of an object that is still to be written.
    pub fn reserve(&mut self) -> Ref {
        self.offsets.push(None);
        Ref::new(self.offsets.len() as i32)
    }

    /// The number that [`Sink::reserve`] gives next.
    #[cfg(feature = "pdf")]
    pub fn next_number(&self) -> Ref {
        Ref::new(self.offsets.len() as i32 + 1)
    }

    /// Writes the object `id`, which `build` puts into a chunk.
    pub fn object(&mut self, id: Ref, build: impl FnOnce(&mut Chunk)) -> io::Result<()> {
        let mut chunk = Chunk::with_settings(Settings { pretty: false });
        build(&mut chunk);
        self.offsets[id.get() as usize - 1] = Some(self.length);
        self.write(chunk.as_bytes())
    }

    /// Writes `data` as a new, compressed stream.
    pub fn deflated(&mut self, data: &[u8], describe: impl FnOnce(&mut Stream)) -> io::Result<Ref> {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(data)?;
        let (data, id) = (encoder.finish()?, self.reserve());
        self.object(id, |chunk| describe(chunk.stream(id, &data).filter(Filter::FlateDecode)))?;
        Ok(id)
    }

    /// Ends the file. `info` is the object that holds its title and author.
    pub fn finish(mut self, catalog: Ref, info: Option<Ref>) -> io::Result<W> {
        let (start, size) = (self.length, self.offsets.len() + 1);
        // The same pages give the same file, so its identifier comes from its content.
        let id = format!("<{start:024x}{:08x}>", self.checksum.sum());
        write!(self.out, "xref\n0 {size}\n0000000000 65535 f \n")?;
        for offset in self.offsets {
            match offset {
                Some(offset @ ..10_000_000_000) => writeln!(self.out, "{offset:010} 00000 n ")?,
                Some(_) => return Err(io::Error::other("a PDF cannot be over 10 GB: use --pages")),
                None => writeln!(self.out, "0000000000 65535 f ")?,
            }
        }
        let info = info.map(|info| format!("/Info {} 0 R", info.get())).unwrap_or_default();
        let root = catalog.get();
        writeln!(self.out, "trailer\n<</Size {size}/Root {root} 0 R{info}/ID[{id}{id}]>>")?;
        writeln!(self.out, "startxref\n{start}\n%%EOF")?;
        self.out.flush().map(|()| self.out)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.length += bytes.len() as u64;
        self.checksum.update(bytes);
        self.out.write_all(bytes)
    }
}
