//! Writes the images that `scripts/benchmark` times.
//!
//! Usage: `cargo run --release --example benchmark_images -- DIR`

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use image::{GrayImage, Luma};
use tajzia_core::Point;
use tajzia_datasets::{Fonts, FullPage};
use tajzia_typeset::{Block, Font, Specimen, Style};

/// A4 at 300 dpi, with 12-point text and margins of 2 cm.
const WIDTH: u32 = 2480;
const HEIGHT: u32 = 3508;
const PIXELS_PER_EM: f32 = 50.0;
const LEADING: usize = 85;
const MARGIN: u32 = 236;
const PROSE: &str = "خرج الوراق في الصباح الباكر إلى سوق الكتب، فوجد مخطوطة قديمة في علم الفلك، \
                     وجلس يقلب صفحاتها حتى غابت الشمس، ثم حملها إلى بيته لينسخها على ضوء السراج. ";

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: benchmark_images DIR")?);
    let fonts = Fonts::installed()?.ok_or("the table fonts are missing: run scripts/fonts")?;
    let kinds =
        [(FullPage::Prose, "prose"), (FullPage::Scan, "scans"), (FullPage::Tables, "tables")];
    for (kind, name) in kinds {
        fs::create_dir_all(folder.join(name))?;
        for ((image, text), number) in kind.in_each(&fonts).zip(1..) {
            image.save(folder.join(format!("{name}/{number}.png")))?;
            fs::write(folder.join(format!("{name}/{number}.gt.txt")), text)?;
        }
    }
    let style = Style::new(Font::dejavu(), PIXELS_PER_EM);
    Block::new(200).typeset("مخطوطة", &style).image().save(folder.join("word.png"))?;
    for (times, name) in [(1.0_f32, "1"), (10.0, "10")] {
        let [width, height] = [WIDTH, HEIGHT].map(|side| (side as f32 * times.sqrt()) as u32);
        text(width, height, &style).save(folder.join(format!("text-{name}.png")))?;
        noise(width / 3, height / 3).save(folder.join(format!("noise-{name}.png")))?;
    }
    Ok(())
}

fn text(width: u32, height: u32, style: &Style) -> GrayImage {
    let margin = MARGIN * width / WIDTH;
    let lines = Block::new(width - 2 * margin).break_lines(&PROSE.repeat(400), style);
    let mut page = Specimen::blank(width, height);
    for (line, y) in lines.iter().zip((margin..height - margin).step_by(LEADING)) {
        page.draw(&style.shape(line), Point::new((width - margin) as f32, y as f32));
    }
    page.into_parts().0
}

/// Black grains, three pixels wide so that they outlast the removal of speckle.
fn noise(width: u32, height: u32) -> GrayImage {
    let mut rng = fastrand::Rng::with_seed(1);
    let grains = GrayImage::from_fn(width / 3 + 1, height / 3 + 1, |_, _| {
        Luma([if rng.f32() < 0.3 { 0 } else { 255 }])
    });
    GrayImage::from_fn(width, height, |x, y| *grains.get_pixel(x / 3, y / 3))
}
