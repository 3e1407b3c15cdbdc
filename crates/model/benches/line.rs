//! The cost of reading one line: scaling it, the network, and decoding.

use criterion::Criterion;
use tajzia_model::Model;
use tajzia_model::training::{Projection, measure_ascent};
use tajzia_typeset::{Block, Font, Style};

const TEXT: &str =
    "خرج الوراق في الصباح الباكر إلى سوق الكتب، فوجد مخطوطة قديمة في علم الفلك وجلس يقلبها";

fn main() {
    let page = Block::new(2100).typeset(TEXT, &Style::new(Font::dejavu(), 50.0)).true_page();
    let line = &page.regions[0].lines[0];
    let ascent = measure_ascent(&line.ink, &line.ink.components(), &line.baseline);
    let (projection, model) =
        (Projection::new(&line.ink, &line.baseline, ascent), Model::built_in());

    let mut criterion = Criterion::default().configure_from_args();
    criterion.bench_function("draw the strip", |run| run.iter(|| projection.draw(&line.ink)));
    criterion
        .bench_function("read the line", |run| run.iter(|| model.read(&line.ink, &line.baseline)));
    criterion.final_summary();
}
