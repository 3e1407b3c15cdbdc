//! Lines of real print. They have text but no positions, so the trainer aligns them by CTC.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fastrand::Rng;
use image::{GrayImage, Luma, imageops};
use tajzia_core::{CharacterKind, Layout, Trace, script};
use tajzia_formats::text::read_prose;
use tajzia_formats::{Document, to_grey};
use tajzia_lines::LineMethod;
use tajzia_model::training::{LineTransform, class_of, kind_of, measure_ascent};
use walkdir::WalkDir;

use crate::chance::{Chance, Field};
use crate::sample::{Sample, Target};
use crate::wear::{self, Print};

/// Lines are kept at this ascent, in pixels: fine enough to wear, and quick to warp.
const ASCENT: f32 = 28.0;
/// The rows kept above the baseline, and in all. They cover a strip with room for jitter.
const LEVEL: f32 = 2.2 * ASCENT;
const HEIGHT: f32 = 3.6 * ASCENT;
/// How OpenITI's transcriptions spell the one sign ﷺ.
const SPELT_BLESSING: &str = "صلي الله عليه و سلم";
/// Any other spelling may or may not stand for that sign, so its line is left out.
const DOUBTFUL_BLESSING: &str = "الله عليه و";

/// A transcribed line, straightened and scaled to [`ASCENT`].
pub struct RealLine {
    pub text: String,
    coverage: GrayImage,
}

/// Every wanted line under `folders`.
pub fn load(folders: &[PathBuf], is_wanted: &dyn Fn(&str) -> bool) -> Result<Vec<RealLine>> {
    let mut lines = Vec::new();
    for entry in folders.iter().flat_map(|folder| WalkDir::new(folder).sort_by_file_name()) {
        let path = entry?.into_path();
        let name = path.to_string_lossy();
        if let Some(stem) = name.strip_suffix(".gt.txt").filter(|stem| is_wanted(stem)) {
            let text = read_prose(&path).with_context(|| name.to_string())?;
            let images = ["png", "jpg", "jpeg", "PNG", "JPG", "JPEG"]
                .map(|ending| PathBuf::from(format!("{stem}.{ending}")));
            let image = images.iter().find(|image| image.exists());
            let image = image.with_context(|| format!("{name}: no PNG or JPEG image beside it"))?;
            lines
                .extend(RealLine::read(image, &text).with_context(|| image.display().to_string())?);
        }
    }
    Ok(lines)
}

impl RealLine {
    fn read(path: &Path, text: &str) -> Result<Option<Self>> {
        let mut text = text.trim().replace(SPELT_BLESSING, "ﷺ");
        text.retain(|sign| !script::is_vowel_mark(sign) && sign != script::TATWEEL);
        if text.is_empty() || text.contains(DOUBTFUL_BLESSING) {
            return Ok(None);
        }
        let image = Document::open(path)?.page(1)?;
        let (ink, _) = tajzia_preprocess::prepare(&to_grey(&image), Layout::Line, &Trace::off())?;
        let regions =
            tajzia_lines::find_lines(&ink, Layout::Line, LineMethod::Components, &Trace::off());
        let Some(line) = regions.iter().flat_map(|region| &region.lines).next() else {
            return Ok(None);
        };
        let scale = ASCENT / measure_ascent(&line.ink, &line.ink.components(), &line.baseline);
        // The scraps that the line stage dropped stay in, so that the network learns to ignore them.
        let bounds = ink.bounds().grown((ASCENT / scale) as i32);
        let mut straight = GrayImage::new(bounds.width() as u32, (HEIGHT / scale) as u32);
        for (x, y) in ink.pixels() {
            let row = y - line.baseline.row_at(x) + (LEVEL / scale) as i32;
            if let Some(pixel) =
                straight.get_pixel_mut_checked((x - bounds.left) as u32, row as u32)
            {
                *pixel = Luma([255]);
            }
        }
        let width = (bounds.width() as f32 * scale) as u32;
        let coverage = imageops::resize(&straight, width, HEIGHT as u32, imageops::Triangle);
        Ok(Some(Self { text, coverage }))
    }

    /// The line as another press might have printed it, or nothing if no ink survived.
    pub fn sample(&self, rng: &mut Rng) -> Option<Sample> {
        let severity = if rng.chance(0.15) { 0.0 } else { rng.between(0.2, 1.0) };
        let ink = self.warped(rng).worn(ASCENT, LEVEL, severity, rng);
        if ink.is_empty() {
            return None;
        }
        let (baseline, ascent) = wear::misjudged(&ink, LEVEL, ASCENT, rng);
        let ink = ink.union(&wear::strays(&ink, ascent, LEVEL, severity, rng));
        let transform = LineTransform::new(&ink, &baseline, ascent);
        let (columns, strip) = (transform.columns(), transform.draw(&ink));
        Some(Sample {
            columns,
            targets: targets_of(&self.text),
            has_cells: false,
            strip,
            cells: vec![],
        })
    }

    fn warped(&self, rng: &mut Rng) -> Print {
        let (stretch, slant) = (rng.jitter(0.25).exp(), rng.jitter(0.12));
        let bend = ASCENT * rng.between(0.0, 0.08);
        let [sideways, upwards] = [(); 2].map(|()| Field::new(ASCENT * rng.between(0.5, 1.2), rng));
        let width = (self.coverage.width() as f32 * stretch) as usize;
        let mut coverage = Vec::with_capacity(width * HEIGHT as usize);
        for y in (0..HEIGHT as usize).map(|y| y as f32) {
            // The fields are smooth, so one look at them serves a few pixels.
            for block in (0..width).step_by(3) {
                let dx = slant * (y - LEVEL) + bend * sideways.at(block as f32, y);
                let source_y = y + 0.7 * bend * upwards.at(block as f32, y);
                let columns = block..(block + 3).min(width);
                coverage
                    .extend(columns.map(|x| self.coverage_at(x as f32 / stretch + dx, source_y)));
            }
        }
        Print { width, coverage }
    }

    fn coverage_at(&self, x: f32, y: f32) -> f32 {
        let (column, row, width) = (x as usize, y as usize, self.coverage.width() as usize);
        match self.coverage.as_raw().get(row * width + column..(row + 1) * width + column + 2) {
            Some(&[a, b, .., c, d]) if column + 1 < width && a | b | c | d != 0 => {
                let mix = |from: f32, to: f32, share: f32| from + (to - from) * share.max(0.0);
                let [upper, lower] =
                    [(a, b), (c, d)].map(|(p, q)| mix(p.into(), q.into(), x - column as f32));
                mix(upper, lower, y - row as f32) / 255.0
            }
            _ => 0.0,
        }
    }
}

/// The characters of a transcription in the order they stand from the right.
fn targets_of(text: &str) -> Vec<Target> {
    let mut targets: Vec<Target> = Vec::new();
    for word in text.split_whitespace() {
        let mut signs = word.chars().peekable();
        let mut starts_word = true;
        while let Some(sign) = signs.next() {
            // Transcribers type ASCII digits for the Arabic-Indic ones that books print.
            let digit = sign.to_digit(10).and_then(|value| char::from_u32('٠' as u32 + value));
            let mut spelling = digit.unwrap_or(sign).to_string();
            spelling.extend(signs.next_if(|&next| sign == 'ل' && script::is_alef(next)));
            let class = class_of(&spelling);
            // They are not consistent about spaces beside anything but letters.
            let is_letter = |class| kind_of(class) == CharacterKind::Letter;
            let is_sure =
                is_letter(class) && targets.last().is_some_and(|last| is_letter(last.class));
            let starts = std::mem::take(&mut starts_word);
            targets.push(Target {
                class,
                starts_word: is_sure.then_some(starts),
                ..Target::default()
            });
        }
    }
    let is_digit = |target: &Target| kind_of(target.class) == CharacterKind::Digit;
    targets.chunk_by_mut(|a, b| is_digit(a) && is_digit(b)).for_each(<[Target]>::reverse);
    targets
}

#[cfg(test)]
mod tests {
    use tajzia_model::training::CLASSES;
    use tajzia_typeset::{Block, Font, Style};

    use super::*;

    #[test]
    fn black_ink_on_a_transparent_ground_is_read_as_on_white() {
        let style = Style::new(Font::dejavu(), 40.0);
        let grey = Block::new(400).typeset("باب الدار", &style).into_parts().0;
        let alpha = |x, y| image::LumaA([0, 255 - grey[(x, y)][0]]);
        let clear = image::GrayAlphaImage::from_fn(grey.width(), grey.height(), alpha);
        let file = tempfile::NamedTempFile::with_suffix(".png").unwrap();
        let coverage = |image: image::DynamicImage| {
            image.save(&file).unwrap();
            RealLine::read(file.path(), "باب الدار").unwrap().unwrap().coverage
        };
        assert!(coverage(clear.into()) == coverage(grey.into()));
    }

    #[test]
    fn a_transcription_becomes_what_is_seen_from_the_right() {
        let targets = targets_of("لا من(12)");
        let texts: Vec<&str> = targets.iter().map(|target| CLASSES[target.class]).collect();
        assert_eq!(texts, ["لا", "م", "ن", "(", "٢", "١", ")"]);
        let starts: Vec<_> = targets.iter().map(|target| target.starts_word).collect();
        assert_eq!(starts[..4], [None, Some(true), Some(false), None]);
    }
}
