//! Lines of real print. They have text but no positions, so the trainer aligns them by CTC.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Context, Result, anyhow};
use fastrand::Rng;
use image::{GrayImage, Luma, imageops};
use tajzia_core::{Layout, Trace};
use tajzia_formats::text::read_prose;
use tajzia_formats::{Document, to_grey};
use tajzia_model::training::{LineTransform, measure_ascent};
use walkdir::WalkDir;

use crate::chance::{Chance, Field};
use crate::clutter;
use crate::sample::Sample;
use crate::transcription::{self, Fidelity};
use crate::wear::{self, Print};

/// Lines are kept at this ascent, in pixels: fine enough to wear, and quick to warp.
const ASCENT: f32 = 28.0;
/// The rows kept above the baseline, and in all. They cover a strip with room for jitter.
const LEVEL: f32 = 2.2 * ASCENT;
const HEIGHT: f32 = 3.6 * ASCENT;
/// The share of samples whose spaces are closed up, as in tightly set metal type.
const TIGHTENED_SHARE: f32 = 0.2;

/// A transcribed line.
pub struct RealLine {
    pub text: String,
    fidelity: Fidelity,
    image: PathBuf,
    /// Its ink, straightened and scaled to [`ASCENT`] when it is first drawn.
    coverage: OnceLock<Result<Option<GrayImage>>>,
}

/// Every wanted line under `folder`.
pub fn load(
    folder: &Path,
    fidelity: Fidelity,
    is_wanted: &dyn Fn(&str) -> bool,
) -> Result<Vec<RealLine>> {
    let mut lines = Vec::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        let name = path.to_string_lossy();
        if let Some(stem) = name.strip_suffix(".gt.txt").filter(|stem| is_wanted(stem)) {
            let text = read_prose(&path).with_context(|| name.to_string())?;
            let images = ["png", "jpg", "jpeg", "tif", "PNG", "JPG", "JPEG", "TIF"]
                .map(|ending| PathBuf::from(format!("{stem}.{ending}")));
            let image = images.into_iter().find(|image| image.exists());
            let image = image.with_context(|| format!("{name}: no PNG, JPEG or TIFF beside it"))?;
            let line = |text| RealLine { text, fidelity, image, coverage: OnceLock::new() };
            lines.extend(transcription::cleaned(&text).map(line));
        }
    }
    Ok(lines)
}

impl RealLine {
    /// The line as another press might have printed it, or nothing if too little survived.
    pub fn sample(&self, rng: &mut Rng) -> Result<Option<Sample>> {
        let coverage = match self.coverage.get_or_init(|| straightened(&self.image)) {
            Ok(Some(coverage)) => coverage,
            Ok(None) => return Ok(None),
            Err(cause) => return Err(anyhow!("{}: {cause}", self.image.display())),
        };
        let tight = rng.chance(TIGHTENED_SHARE).then(|| tightened(coverage, rng));
        let severity = wear::severity(0.15, rng);
        let print = warped(tight.as_ref().unwrap_or(coverage), rng);
        let Some(ink) = print.worn(ASCENT, LEVEL, severity, rng) else { return Ok(None) };
        let (baseline, ascent) = wear::misjudged(&ink, LEVEL, ASCENT, rng);
        let ink = ink.union(&clutter::around(&ink, ascent, LEVEL, severity, rng));
        let targets = transcription::targets(&self.text, self.fidelity);
        Ok(Some(Sample::new(
            &ink,
            &LineTransform::new(&ink, &baseline, ascent),
            targets,
            Vec::new(),
        )))
    }
}

fn straightened(path: &Path) -> Result<Option<GrayImage>> {
    let image = Document::open(path)?.page(1)?;
    let (ink, _) = tajzia_preprocess::prepare(&to_grey(&image), Layout::Line, &Trace::off())?;
    let Some(line) = wear::found_line(&ink) else {
        return Ok(None);
    };
    let scale = ASCENT / measure_ascent(&line.ink, &line.baseline);
    // The scraps that the line stage dropped stay in, so that the network learns to ignore them.
    let bounds = ink.bounds().grown((ASCENT / scale) as i32);
    let mut straight = GrayImage::new(bounds.width() as u32, (HEIGHT / scale) as u32);
    for (x, y) in ink.pixels() {
        let row = y - line.baseline.row_at(x) + (LEVEL / scale) as i32;
        if let Some(pixel) = straight.get_pixel_mut_checked((x - bounds.left) as u32, row as u32) {
            *pixel = Luma([255]);
        }
    }
    let width = (bounds.width() as f32 * scale) as u32;
    Ok(Some(imageops::resize(&straight, width, HEIGHT as u32, imageops::Triangle)))
}

/// The line with every white gap narrowed to about the same few pixels.
fn tightened(line: &GrayImage, rng: &mut Rng) -> GrayImage {
    let rows = (LEVEL - 1.1 * ASCENT) as u32..(LEVEL + 0.6 * ASCENT) as u32;
    let (usual, mut allowed) = (ASCENT * rng.between(0.04, 0.25), 0.0);
    let mut is_kept = |&x: &u32| {
        let is_white = rows.clone().all(|y| line[(x, y)][0] < 64);
        allowed = if is_white { allowed - 1.0 } else { usual * rng.between(0.5, 1.5) };
        allowed > -1.0 || x + 4 > line.width() || x < 4
    };
    let kept: Vec<u32> = (0..line.width()).filter(&mut is_kept).collect();
    GrayImage::from_fn(kept.len() as u32, line.height(), |x, y| line[(kept[x as usize], y)])
}

fn warped(line: &GrayImage, rng: &mut Rng) -> Print {
    let (stretch, slant) = (rng.jitter(0.25).exp(), rng.jitter(0.12));
    let bend = ASCENT * rng.between(0.0, 0.08);
    let [sideways, upwards] = [(); 2].map(|()| Field::new(ASCENT * rng.between(0.5, 1.2), rng));
    let width = (line.width() as f32 * stretch) as usize;
    let mut coverage = Vec::with_capacity(width * HEIGHT as usize);
    for y in (0..HEIGHT as usize).map(|y| y as f32) {
        // The fields are smooth, so one look at them serves a few pixels.
        for block in (0..width).step_by(3) {
            let dx = slant * (y - LEVEL) + bend * sideways.at(block as f32, y);
            let source_y = y + 0.7 * bend * upwards.at(block as f32, y);
            let columns = block..(block + 3).min(width);
            coverage.extend(columns.map(|x| coverage_at(line, x as f32 / stretch + dx, source_y)));
        }
    }
    Print { width, coverage }
}

fn coverage_at(line: &GrayImage, x: f32, y: f32) -> f32 {
    let (column, row, width) = (x as usize, y as usize, line.width() as usize);
    match line.as_raw().get(row * width + column..(row + 1) * width + column + 2) {
        Some(&[a, b, .., c, d]) if column + 1 < width && a | b | c | d != 0 => {
            let mix = |from: f32, to: f32, share: f32| from + (to - from) * share.max(0.0);
            let [upper, lower] =
                [(a, b), (c, d)].map(|(p, q)| mix(p.into(), q.into(), x - column as f32));
            mix(upper, lower, y - row as f32) / 255.0
        }
        _ => 0.0,
    }
}

#[cfg(test)]
mod tests {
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
            straightened(file.path()).unwrap().unwrap()
        };
        assert!(coverage(clear.into()) == coverage(grey.into()));
    }
}
