//! A page to put text and rules on, and a short notation for how it is laid out.

use tajzia_core::{
    Baseline, Ink, Line, Point, Reading, ReadingKey, Rect, Region, RegionKind, Trace, Word,
};
use tajzia_layout::lay_out;
use tajzia_typeset::{Font, Specimen, Style};

/// The size of the main text, in pixels.
const EM: f32 = 30.0;

/// Model-written prose. Each line is about 18 ems long, and no two rhyme.
pub const PROSE: [&str; 8] = [
    "خرج التاجر في الصباح إلى سوق المدينة الكبير",
    "وكان يحمل معه كتبا قديمة جمعها من بلاد بعيدة",
    "فلما وصل جلس عند باب المسجد ينتظر طلاب العلم",
    "حتى جاء شيخ يسأل عن ديوان ضاع منه قبل سنين",
    "فبحث له بين الصناديق طويلا ثم أخرج نسخة نادرة",
    "ففرح الشيخ بها وأعطاه ثمنها كاملا ودعا له بخير",
    "ثم عاد إلى بيته قبل غروب الشمس وهو سعيد جدا",
    "وحكى لأولاده ما جرى في يومه من عجائب الأمور",
];

/// The first `count` words of line `row` of the prose.
pub fn words(row: usize, count: usize) -> String {
    PROSE[row % 8].split(' ').take(count).collect::<Vec<_>>().join(" ")
}

/// Some text that was put on the sheet.
struct Entry {
    ink: Ink,
    level: f32,
    words: Vec<Word>,
}

/// Places are in ems. Entries are numbered from 0, in the order in which they are put.
#[derive(Default)]
pub struct Sheet {
    entries: Vec<Entry>,
    figures: Vec<Region>,
}

impl Sheet {
    /// Puts `text` with the right end of its baseline at `(right, y)`.
    pub fn put(&mut self, text: &str, right: f32, y: f32) -> &mut Self {
        self.put_sized(text, 1.0, right, y)
    }

    pub fn put_sized(&mut self, text: &str, size: f32, right: f32, y: f32) -> &mut Self {
        let mut specimen = Specimen::blank(((right + 1.0) * EM) as u32, ((y + 1.0) * EM) as u32);
        let line = Style::new(Font::dejavu(), size * EM).shape(text);
        specimen.draw(&line, Point::new(right * EM, y * EM));
        let words = specimen.true_page().lines().flat_map(|line| line.words.clone()).collect();
        self.entries.push(Entry { ink: specimen.ink(), level: y * EM - 1.0, words });
        self
    }

    /// Puts `lines` under each other, 1.7 ems apart.
    pub fn column<T: AsRef<str>>(
        &mut self,
        lines: impl IntoIterator<Item = T>,
        right: f32,
        top: f32,
    ) -> &mut Self {
        for (row, line) in lines.into_iter().enumerate() {
            self.put(line.as_ref(), right, top + 1.7 * row as f32);
        }
        self
    }

    /// Puts the cells of `row`, which `|` parts, with their right ends at `rights`.
    pub fn row(&mut self, row: &str, rights: &[f32], y: f32) -> &mut Self {
        for (text, &right) in row.split('|').zip(rights).filter(|(text, _)| !text.is_empty()) {
            self.put(text, right, y);
        }
        self
    }

    pub fn figure(&mut self, kind: RegionKind, edges: [f32; 4]) -> &mut Self {
        let [left, top, right, bottom] = edges.map(|edge| (edge * EM) as i32);
        self.figures.push(Region::without_lines(kind, Rect::new(left, top, right + 2, bottom + 2)));
        self
    }

    pub fn level_rules(&mut self, ys: &[f32], [left, right]: [f32; 2]) -> &mut Self {
        ys.iter().fold(self, |sheet, &y| sheet.figure(RegionKind::Rule, [left, y, right, y]))
    }

    pub fn upright_rules(&mut self, xs: &[f32], [top, bottom]: [f32; 2]) -> &mut Self {
        xs.iter().fold(self, |sheet, &x| sheet.figure(RegionKind::Rule, [x, top, x, bottom]))
    }

    /// The figures, and a candidate line for each entry or, if `is_joined`, for each row of them.
    pub fn candidates(&self, is_joined: bool, is_read: bool) -> Vec<Region> {
        let mut entries: Vec<&Entry> = self.entries.iter().collect();
        entries.sort_by(|a, b| b.level.total_cmp(&a.level));
        let lines = entries.chunk_by(|a, b| is_joined && a.level == b.level).map(|row| {
            let ink = Ink::union_of(row.iter().map(|entry| &entry.ink));
            let Rect { left, right, .. } = ink.bounds();
            let baseline = Baseline::level(left as f32, right as f32, row[0].level);
            let words = row.iter().flat_map(|entry| entry.words.clone()).collect();
            let reading = is_read.then(|| Reading::new(words, ReadingKey::new(0, &ink, &baseline)));
            let mut line = Line::new(ink, baseline);
            line.reading = reading;
            line
        });
        [vec![Region::new(RegionKind::Text, lines.collect())], self.figures.clone()].concat()
    }

    /// Checks the layout of the sheet, with readings and without. See [`Sheet::notation`].
    #[track_caller]
    pub fn assert(&self, expected: &str) {
        self.assert_read(expected);
        assert_eq!(self.notation(false, false), expected, "without readings");
    }

    /// Checks the layout of the sheet when it has been read, however its rows are joined.
    #[track_caller]
    pub fn assert_read(&self, expected: &str) {
        assert_eq!(self.notation(false, true), expected);
        assert_eq!(self.notation(true, true), expected, "from whole rows");
    }

    /// Each region but the rules as its kind, or a cell's `row.column` and any spans, and then its
    /// lines. A line is the numbers of the entries that it is exactly made of: `0+4`.
    fn notation(&self, is_joined: bool, is_read: bool) -> String {
        let line = |line: &Line| {
            let is_in = |&index: &usize| self.entries[index].ink.difference(&line.ink).is_empty();
            let held: Vec<usize> = (0..self.entries.len()).filter(is_in).collect();
            let area: usize = held.iter().map(|&index| self.entries[index].ink.area()).sum();
            let scraps = if area == line.ink.area() { "" } else { "?" };
            format!(" {}{scraps}", held.iter().map(usize::to_string).collect::<Vec<_>>().join("+"))
        };
        let region = |region: &Region| {
            let name = region.cell.map_or(region.kind.to_string(), |cell| {
                match (cell.row, cell.column, cell.row_span, cell.column_span) {
                    (row, column, 1, 1) => format!("{row}.{column}"),
                    (row, column, rows, columns) => format!("{row}.{column}({rows}x{columns})"),
                }
            });
            name + &region.lines.iter().map(line).collect::<String>()
        };
        let regions = lay_out(self.candidates(is_joined, is_read), &Trace::off());
        let shown = regions.iter().filter(|region| region.kind != RegionKind::Rule);
        shown.map(region).collect::<Vec<_>>().join(", ")
    }
}
