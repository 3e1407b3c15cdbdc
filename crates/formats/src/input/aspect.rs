//! Square pixels for a page that has unequal resolutions, as every fax has.

use image::DynamicImage;
use image::imageops::FilterType;

use super::{ReadError, Request, colour};

/// The ratios of the two resolutions that are undone. A smaller one is a rounding error. The
/// coarsest fax is 408 x 98 dpi, so a larger one is a writer's mistake.
const RATIOS: std::ops::RangeInclusive<f64> = 1.01..=4.2;
/// Resizing goes through four floating-point channels.
const BYTES_PER_PIXEL: u64 = 20;

/// `image`, stretched along its coarser axis. `resolution` is across and down, in any one unit.
pub(super) fn squared(
    image: DynamicImage,
    resolution: Option<(f64, f64)>,
    request: Request,
) -> Result<DynamicImage, ReadError> {
    let is_unequal = |&(x, y): &(f64, f64)| RATIOS.contains(&(x.max(y) / x.min(y)));
    let Some((across, down)) = resolution.filter(is_unequal) else { return Ok(image) };
    let stretched = |side: u32, own: f64| (f64::from(side) * across.max(down) / own).round() as u32;
    let (width, height) = (stretched(image.width(), across), stretched(image.height(), down));
    request.admit((width, height), image.color().has_color(), BYTES_PER_PIXEL)?;
    Ok(colour::plain(image).resize_exact(width, height, FilterType::CatmullRom))
}
