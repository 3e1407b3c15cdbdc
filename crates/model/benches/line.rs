//! The cost of reading one line: its components, normalising it, and the whole with the network.

use criterion::{Criterion, Throughput};
use tajzia_core::Line;
use tajzia_model::Model;
use tajzia_model::training::{LineTransform, measure_ascent};
use tajzia_typeset::{Block, Font, Style};

const TEXT: &str =
    "خرج الوراق في الصباح الباكر إلى سوق الكتب، فوجد مخطوطة قديمة في علم الفلك وجلس يقلبها ";
/// The width of a line of A4 at 300 dpi, in pixels.
const WIDTH: u32 = 2100;

/// One line of `width` pixels, in 12-point type.
fn line_of(width: u32) -> Line {
    let text = TEXT.repeat(width.div_ceil(WIDTH) as usize);
    let mut page = Block::new(width).typeset(&text, &Style::new(Font::dejavu(), 50.0)).true_page();
    page.regions.remove(0).lines.remove(0)
}

fn main() {
    let (line, model) = (line_of(WIDTH), Model::built_in());
    let ascent = measure_ascent(&line.ink, &line.baseline);
    let transform = LineTransform::new(&line.ink, &line.baseline, ascent);

    let mut criterion = Criterion::default().configure_from_args();
    criterion.bench_function("find the components", |run| run.iter(|| line.ink.components()));
    criterion.bench_function("normalise the line", |run| run.iter(|| transform.draw(&line.ink, 2)));
    let pixels = transform.draw(&line.ink, 2);
    for (name, is_portable) in [("network, best kernel", false), ("network, portable kernel", true)]
    {
        criterion.bench_function(name, |run| run.iter(|| model.run_network(&pixels, is_portable)));
    }
    // The rate by pixel column shows whether lines laid end to end would be read any quicker.
    let mut group = criterion.benchmark_group("read");
    for (name, width) in [("two words", WIDTH / 8), ("a line", WIDTH), ("eight lines", 8 * WIDTH)] {
        let line = line_of(width);
        group.throughput(Throughput::Elements(line.bounds().width() as u64));
        group.bench_function(name, |run| run.iter(|| model.read(&line.ink, &line.baseline)));
    }
    group.finish();
    criterion.final_summary();
}
