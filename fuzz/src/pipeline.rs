//! Every stage, on small images and with any text.

use std::io;
use std::sync::LazyLock;

use tajzia::image::{DynamicImage, GrayImage, Rgb, RgbImage, imageops, load_from_memory};
use tajzia::{
    CharacterMethod, Export, Format, GraphicsMethod, Layout, LineMethod, Options, Page, Recognizer,
    Segmenter, Transcription, WordMethod,
};

pub(crate) static LINE: LazyLock<DynamicImage> =
    LazyLock::new(|| load_from_memory(crate::LINE_IMAGE).unwrap());

/// A byte of input stands for a square of up to this many pixels a side.
const MAX_SCALE: u32 = 4;

/// Segments an image with any methods. The first nine bytes choose those, the image's width, its
/// scale and whether it is coloured. The rest are its grey levels.
pub fn pipeline(bytes: &[u8]) -> bool {
    fn pick<T: Copy>(choices: &[T], byte: u8) -> T {
        choices[usize::from(byte) % choices.len()]
    }
    let Some((&head, levels)) = bytes.split_first_chunk() else { return false };
    let [layout, graphics, lines, words, characters, recognizer, width, scale, tint] = head;
    let options = Options::default()
        .with_layout(pick(Layout::ALL, layout))
        .with_graphics(pick(GraphicsMethod::ALL, graphics))
        .with_lines(pick(LineMethod::ALL, lines))
        .with_words(pick(WordMethod::ALL, words))
        .with_characters(pick(CharacterMethod::ALL, characters))
        .with_recognizer(pick(Recognizer::ALL, recognizer));
    let (width, scale) = (u32::from(width) + 1, u32::from(scale) % MAX_SCALE + 1);
    let height = levels.len() as u32 / width;
    let small = GrayImage::from_fn(width, height, |x, y| [levels[(y * width + x) as usize]].into());
    let grey = imageops::resize(&small, scale * width, scale * height, imageops::Nearest);
    let tinted = |x, y| {
        let [level] = grey[(x, y)].0;
        Rgb([level ^ (level % 2 * tint), level, level])
    };
    let image: DynamicImage = match tint {
        0 => grey.into(),
        _ => RgbImage::from_fn(grey.width(), grey.height(), tinted).into(),
    };
    Segmenter::new(options).segment(&image).inspect(|page| export_all(page, &image)).is_ok()
}

/// Aligns plain text, PAGE or ALTO in any encoding to the line.
pub fn text(bytes: &[u8]) -> bool {
    let Ok(text) = Transcription::from_bytes(bytes) else { return false };
    let aligned = Segmenter::default().align(&LINE, &text.of_one_page());
    aligned.inspect(|page| export_all(page, &LINE)).is_ok()
}

pub(crate) fn export_all(page: &Page, image: &DynamicImage) {
    // These two only encode pictures that `overlay` and `labels` draw.
    let formats = Format::ALL.iter().filter(|&&it| !matches!(it, Format::Html | Format::Image));
    for &format in formats {
        _ = Export::new(page, image, "page", 1).write(format, io::sink());
    }
}
