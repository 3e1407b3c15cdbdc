//! A TrueType font that draws nothing, though each glyph has the box of a letter's ink.
//!
//! A glyph is two contours of one point each, at opposite corners. Readers that ask the font for a
//! letter's box get the ink's, and readers that paint selected text paint nothing over the page.

const UNITS_PER_EM: i32 = 1000;
/// How far the font reaches above and below the line on which Arabic letters join.
pub(super) const ASCENT: i32 = 660;
pub(super) const DESCENT: i32 = -340;
/// Coordinates and their differences are 16-bit numbers.
const REACH: i32 = i16::MAX as i32 / 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    pub advance: i32,
    pub outline: Option<Outline>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Outline {
    pub left: i32,
    pub bottom: i32,
    pub right: i32,
    pub top: i32,
}

impl Outline {
    fn sides(self) -> [i32; 4] {
        [self.left, self.bottom, self.right, self.top].map(|side| side.clamp(-REACH, REACH))
    }
}

/// The font whose glyph ids are the indices of `shapes`.
pub(super) fn program(shapes: &[Shape]) -> Vec<u8> {
    const ON_CURVE_TWICE: i32 = 0x0101;
    let (mut glyf, mut loca, mut hmtx) = (Vec::new(), vec![0; 4], Vec::new());
    for shape in shapes {
        let sides = shape.outline.map(Outline::sides);
        if let Some([left, bottom, right, top]) = sides {
            // Contours, box, each contour's last point, no instructions, flags, steps in x and y.
            glyf.extend(words(&[2, left, bottom, right, top, 0, 1, 0, ON_CURVE_TWICE]));
            glyf.extend(words(&[left, right - left, bottom, top - bottom]));
        }
        loca.extend((glyf.len() as u32).to_be_bytes());
        hmtx.extend(words(&[shape.advance.min(REACH), sides.map_or(0, |[left, ..]| left)]));
    }
    let count = shapes.len() as i32;
    let [left, bottom, right, top] = [0, DESCENT, UNITS_PER_EM, ASCENT];
    // Version, revision, checksum, magic number, flags and units; dates; box; long offsets.
    let head = [
        &[1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 1, UNITS_PER_EM][..],
        &[0; 8],
        &[left, bottom, right, top],
        &[0, 8, 2, 1, 0],
    ];
    let hhea = [&[1, 0, ASCENT, DESCENT, 0, REACH, 0, 0, REACH, 1][..], &[0; 7], &[count]];
    let maxp = [&[1, 0, count, 2, 2, 0, 0, 1][..], &[0; 8]];
    let [head, hhea, maxp] = [&head[..], &hhea, &maxp].map(|table| words(&table.concat()));
    assemble([
        (b"glyf", glyf),
        (b"head", head),
        (b"hhea", hhea),
        (b"hmtx", hmtx),
        (b"loca", loca),
        (b"maxp", maxp),
    ])
}

/// The file that holds `tables`, which are in the order of their tags.
fn assemble(tables: [(&[u8; 4], Vec<u8>); 6]) -> Vec<u8> {
    // Version, the number of tables, and three aids to a binary search among six.
    let mut directory = words(&[1, 0, 6, 64, 2, 32]);
    let (start, mut data) = (directory.len() + 16 * tables.len(), Vec::new());
    for (tag, mut table) in tables {
        let length = table.len();
        table.resize(length.next_multiple_of(4), 0);
        let numbers = table.as_chunks().0.iter().map(|&bytes| u32::from_be_bytes(bytes));
        let checksum = numbers.fold(0, u32::wrapping_add);
        directory.extend(tag);
        for field in [checksum, (start + data.len()) as u32, length as u32] {
            directory.extend(field.to_be_bytes());
        }
        data.extend(table);
    }
    [directory, data].concat()
}

fn words(values: &[i32]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u16).to_be_bytes()).collect()
}
