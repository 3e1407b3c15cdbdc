//! The cost of reading one line: its components, normalising it, and the whole with the network.

use divan::Bencher;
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

fn transform_of(Line { ink, baseline, .. }: &Line) -> LineTransform {
    LineTransform::new(ink, baseline, measure_ascent(ink, baseline))
}

#[divan::bench]
fn components(bencher: Bencher) {
    let line = line_of(WIDTH);
    bencher.bench(|| line.ink.components());
}

#[divan::bench]
fn normalising(bencher: Bencher) {
    let line = line_of(WIDTH);
    let transform = transform_of(&line);
    bencher.bench(|| transform.draw(&line.ink, 2));
}

#[divan::bench(args = ["best", "portable"])]
fn network_kernel(bencher: Bencher, kernel: &str) {
    let (line, model) = (line_of(WIDTH), Model::built_in());
    let pixels = transform_of(&line).draw(&line.ink, 2);
    bencher.bench(|| model.run_network(&pixels, kernel == "portable"));
}

/// The rate by pixel column shows whether lines laid end to end would be read any quicker.
#[divan::bench(args = [WIDTH / 8, WIDTH, 8 * WIDTH])]
fn reading_a_line_of_width(bencher: Bencher, width: u32) {
    let (line, model) = (line_of(width), Model::built_in());
    bencher.counter(line.bounds().width() as u32).bench(|| model.read(&line.ink, &line.baseline));
}

fn main() {
    divan::main();
}
