//! What a page's samples mean: grey, a palette or a colour space, and perhaps alpha.

use image::DynamicImage;
use tiff::tags::Tag;

use super::compression::Compression;
use super::directory::Directory;
use super::layout::Layout;
use super::unsupported;
use crate::ReadError;
use crate::input::colour;

/// The values of `ExtraSamples` for alpha by which the colours are multiplied already, and not.
const ASSOCIATED_ALPHA: u64 = 1;
const UNASSOCIATED_ALPHA: u64 = 2;

enum Space {
    WhiteIsZero,
    BlackIsZero,
    /// The colour of each index, once that is scaled to 8 bits.
    Palette(Box<[[u8; 3]; 256]>),
    Rgb,
    YCbCr,
    Cmyk,
    /// Its lightness alone is kept.
    Lab,
}

impl Space {
    fn channels(&self) -> usize {
        match self {
            Self::WhiteIsZero | Self::BlackIsZero | Self::Palette(_) => 1,
            Self::Rgb | Self::YCbCr | Self::Lab => 3,
            Self::Cmyk => 4,
        }
    }
}

pub(super) struct Photometric {
    space: Space,
    /// The channel that holds alpha.
    alpha: Option<usize>,
    is_premultiplied: bool,
}

impl Photometric {
    pub fn of(directory: Directory, layout: &Layout) -> Result<Self, ReadError> {
        let space = match directory.number(Tag::PhotometricInterpretation)? {
            None if layout.depth == 1 => Space::WhiteIsZero,
            None if layout.channels < 3 => Space::BlackIsZero,
            Some(0) => Space::WhiteIsZero,
            Some(1) => Space::BlackIsZero,
            Some(2) | None => Space::Rgb,
            Some(3) => Space::Palette(palette(directory, layout.depth)?),
            // A page of one ink is that ink's plate.
            Some(5) if layout.channels == 1 => Space::WhiteIsZero,
            Some(5) => Space::Cmyk,
            Some(6) if layout.channels == 1 => Space::BlackIsZero,
            Some(6) if is_subsampled(directory, layout)? => {
                return Err(unsupported("subsampled YCbCr outside JPEG"));
            }
            Some(6) => Space::YCbCr,
            Some(8 | 9) if layout.channels < 3 => Space::BlackIsZero,
            Some(8 | 9) => Space::Lab,
            Some(32803 | 34892) => return Err(unsupported("a camera's raw data")),
            Some(code) => return Err(unsupported(format!("photometric interpretation {code}"))),
        };
        let Some(extras) = layout.channels.checked_sub(space.channels()) else {
            return Err(ReadError::damaged("it has too few channels for its colours"));
        };
        let mut kinds: Vec<u64> = directory.numbers(Tag::ExtraSamples)?.take(extras).collect();
        if kinds.is_empty() && extras == 1 && matches!(space, Space::Rgb) {
            kinds.push(UNASSOCIATED_ALPHA);
        }
        let alpha =
            kinds.iter().position(|&kind| matches!(kind, ASSOCIATED_ALPHA | UNASSOCIATED_ALPHA));
        let is_premultiplied = alpha.is_some_and(|at| kinds[at] == ASSOCIATED_ALPHA);
        Ok(Self { alpha: alpha.map(|at| space.channels() + at), space, is_premultiplied })
    }

    pub fn has_colour(&self) -> bool {
        !matches!(self.space, Space::WhiteIsZero | Space::BlackIsZero | Space::Lab)
    }

    /// The image of interleaved 8-bit `samples`.
    pub fn image(&self, mut samples: Vec<u8>, layout: &Layout) -> Result<DynamicImage, ReadError> {
        let (channels, colours) = (layout.channels, self.space.channels());
        if let Some(alpha) = self.alpha.filter(|_| self.is_premultiplied) {
            for pixel in samples.chunks_exact_mut(channels) {
                let alpha = u32::from(pixel[alpha]).max(1);
                let divided = |sample: u8| ((u32::from(sample) * 255 + alpha / 2) / alpha).min(255);
                pixel[..colours].iter_mut().for_each(|sample| *sample = divided(*sample) as u8);
            }
        }
        let samples = match &self.space {
            Space::BlackIsZero | Space::Rgb if channels == colours => samples,
            Space::WhiteIsZero if channels == 1 => samples.into_iter().map(|grey| !grey).collect(),
            Space::WhiteIsZero => self.mapped(&samples, channels, |pixel| [!pixel[0]]),
            Space::BlackIsZero | Space::Lab => self.mapped(&samples, channels, |pixel| [pixel[0]]),
            Space::Palette(table) => self.mapped(&samples, channels, |p| table[usize::from(p[0])]),
            Space::Rgb => self.mapped(&samples, channels, |pixel| [pixel[0], pixel[1], pixel[2]]),
            Space::YCbCr => self.mapped(&samples, channels, from_ycbcr),
            Space::Cmyk => self.mapped(&samples, channels, colour::from_cmyk),
        };
        colour::from_samples(layout.size, samples)
    }

    /// The `colour` of each pixel, followed by its alpha.
    fn mapped<const N: usize>(
        &self,
        samples: &[u8],
        channels: usize,
        colour: impl Fn(&[u8]) -> [u8; N],
    ) -> Vec<u8> {
        let pixels = samples.chunks_exact(channels);
        let mut mapped = Vec::with_capacity(pixels.len() * (N + usize::from(self.alpha.is_some())));
        for pixel in pixels {
            mapped.extend_from_slice(&colour(pixel));
            mapped.extend(self.alpha.map(|alpha| pixel[alpha]));
        }
        mapped
    }
}

fn is_subsampled(directory: Directory, layout: &Layout) -> Result<bool, ReadError> {
    let is_whole = directory.numbers(Tag::ChromaSubsampling)?.eq([1, 1]);
    Ok(!is_whole && !matches!(layout.compression, Compression::Jpeg { .. }))
}

/// The map lists all reds, then all greens, then all blues.
fn palette(directory: Directory, depth: usize) -> Result<Box<[[u8; 3]; 256]>, ReadError> {
    if depth > 8 {
        return Err(unsupported(format!("a {depth}-bit palette")));
    }
    let map: Vec<u64> = directory.numbers(Tag::ColorMap)?.take(3 * 256).collect();
    let (count, last) = (map.len() / 3, (1 << depth) - 1);
    if count == 0 {
        return Err(ReadError::damaged("its palette is missing"));
    }
    // Old writers put 8-bit values in the 16-bit fields.
    let is_narrow = map.iter().all(|&value| value < 256);
    let level = |value: u64| if is_narrow { value } else { value.saturating_add(128) / 257 } as u8;
    Ok(Box::new(std::array::from_fn(|scaled| {
        let index = ((scaled * last + 127) / 255).min(count - 1);
        [0, 1, 2].map(|channel| level(map[channel * count + index]))
    })))
}

/// By ITU-R BT.601 at full range, as JPEG has it.
fn from_ycbcr(pixel: &[u8]) -> [u8; 3] {
    let [luma, blue, red] = [0, 1, 2].map(|channel| f32::from(pixel[channel]));
    let (blue, red) = (blue - 128.0, red - 128.0);
    [1.402 * red, -0.344 * blue - 0.714 * red, 1.772 * blue]
        .map(|chroma| (luma + chroma + 0.5) as u8)
}
