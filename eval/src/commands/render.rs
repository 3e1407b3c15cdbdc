//! `eval render`.

use std::io::Cursor;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use image::{DynamicImage, ImageFormat};

use super::{jobs, open, usage};
use crate::arguments::Render;
use crate::dataset::{Sample, Source};
use crate::output::{make_folder, write};
use crate::pass::over_pages;
use crate::truth::{Truth, pixels};

pub fn render(Render { out, data }: &Render) -> Result<bool> {
    let dataset = open(data)?;
    if !dataset.is_pixel_exact() && !matches!(dataset.source, Source::Adverts(_)) {
        return Err(usage(
            "only the adverts, or a dataset with pixel-exact truth, can be rendered",
        ));
    }
    make_folder(out)?;
    if let Source::Folder(root, _) = &dataset.source {
        let is_inside = out.canonicalize()?.starts_with(root.canonicalize()?);
        ensure!(!is_inside, "{}: it is inside the dataset", out.display());
    }
    let census = over_pages(&dataset, jobs(data), |sample, _| save(&sample, out), |saved| saved)?;
    eprintln!("{census} Wrote them in {}", out.display());
    Ok(census.is_clean())
}

/// Writes the image and its truth into `out`.
pub fn save(Sample { name, image, truth, cell, typefaces, .. }: &Sample, out: &Path) -> Result<()> {
    let truth_files = match truth {
        Truth::Pixels(characters) => {
            let size = (image.width(), image.height());
            let (json, owners) = pixels::encode(characters, cell, typefaces, size)?;
            vec![("truth.png", png(&owners.into())?), ("truth.json", json.into_bytes())]
        }
        Truth::Boxes(boxes) => {
            let boxes = boxes.iter().map(|it| [it.left, it.top, it.width(), it.height()]);
            let json = serde_json::json!({"group": cell.font, "arabic": Vec::from_iter(boxes)});
            vec![("boxes.json", json.to_string().into_bytes())]
        }
        _ => bail!("{}: not pixel-exact", name.display()),
    };
    let stem = out.join(name);
    make_folder(stem.parent().unwrap_or(out))?;
    let mut files = [("png", png(image)?)].into_iter().chain(truth_files);
    files.try_for_each(|(ending, bytes)| write(&stem.with_added_extension(ending), &bytes))
}

fn png(image: &DynamicImage) -> Result<Vec<u8>> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, ImageFormat::Png)?;
    Ok(bytes.into_inner())
}
