//! TIFF files of kinds that common encoders do not write, made here tag by tag.

use std::io::Write;

use image::{DynamicImage, GenericImageView, GrayImage, Rgb, RgbImage};
use tajzia_formats::ReadError;

use crate::images::{decode, open, refusal};

const SUBFILE_TYPE: u16 = 254;
const WIDTH: u16 = 256;
const HEIGHT: u16 = 257;
const BITS: u16 = 258;
const COMPRESSION: u16 = 259;
const PHOTOMETRIC: u16 = 262;
const STRIP_OFFSETS: u16 = 273;
const ORIENTATION: u16 = 274;
const CHANNELS: u16 = 277;
const STRIP_LENGTHS: u16 = 279;
const X_RESOLUTION: u16 = 282;
const Y_RESOLUTION: u16 = 283;
const PLANAR: u16 = 284;
const PREDICTOR: u16 = 317;
const TILE_WIDTH: u16 = 322;
const TILE_HEIGHT: u16 = 323;
const TILE_OFFSETS: u16 = 324;
const TILE_LENGTHS: u16 = 325;
const SUBDIRECTORIES: u16 = 330;
const EXTRA_SAMPLES: u16 = 338;
const SAMPLE_FORMAT: u16 = 339;

const TILE: u32 = 64;

/// A little-endian file that grows by one image at a time. The last is the one that it starts with.
struct File(Vec<u8>);

impl File {
    fn new() -> Self {
        Self(b"II*\0\0\0\0\0".to_vec())
    }

    fn append(&mut self, bytes: &[u8]) -> u32 {
        self.0.extend(bytes);
        (self.0.len() - bytes.len()) as u32
    }

    /// Adds an image, 8-bit grey unless `tags` say otherwise, and gives its directory's offset.
    fn add(&mut self, (width, height): (u32, u32), tags: &[(u16, u32)], chunks: &[Vec<u8>]) -> u32 {
        let defaults = [(WIDTH, width), (HEIGHT, height), (BITS, 8), (PHOTOMETRIC, 1)];
        let mut all: std::collections::BTreeMap<u16, Vec<u32>> =
            defaults.iter().chain(tags).map(|&(tag, value)| (tag, vec![value])).collect();
        let (offsets, lengths) = match all.contains_key(&TILE_WIDTH) {
            true => (TILE_OFFSETS, TILE_LENGTHS),
            false => (STRIP_OFFSETS, STRIP_LENGTHS),
        };
        all.insert(offsets, chunks.iter().map(|chunk| self.append(chunk)).collect());
        all.insert(lengths, chunks.iter().map(|chunk| chunk.len() as u32).collect());

        let mut directory = (all.len() as u16).to_le_bytes().to_vec();
        for (tag, values) in all {
            let bytes: Vec<u8> = values.iter().flat_map(|value| value.to_le_bytes()).collect();
            let field = if values.len() == 1 { values[0] } else { self.append(&bytes) };
            let (long, count) = (4 << 16, values.len() as u32);
            directory.extend([u32::from(tag) | long, count, field].map(u32::to_le_bytes).concat());
        }
        let start = self.append(&[&directory[..], &[0; 4]].concat());
        self.0[4..8].copy_from_slice(&start.to_le_bytes());
        start
    }
}

fn tiff(size: (u32, u32), tags: &[(u16, u32)], chunks: &[Vec<u8>]) -> Vec<u8> {
    let mut file = File::new();
    file.add(size, tags, chunks);
    file.0
}

/// Paper with noisy marks, whose sides are no whole number of tiles.
fn picture() -> RgbImage {
    let noise = |x: u32, y: u32| (x * 7919 + y * 104_729).wrapping_mul(2_654_435_761).to_be_bytes();
    let pixel = |x, y| match noise(x, y) {
        [red, green, blue, _] if (x / 9 + y / 5) % 4 == 0 => Rgb([red, green, blue]),
        _ => Rgb([255; 3]),
    };
    RgbImage::from_fn(150, 70, pixel)
}

/// The tiles of the picture's `channels`, each less the one to its left if `is_predicted`.
fn tiles(channels: &[usize], is_predicted: bool) -> Vec<Vec<u8>> {
    let picture = picture();
    let sample = |x, y, channel: usize| picture.get_pixel_checked(x, y).map_or(0, |p| p[channel]);
    let tile = |left: u32, top: u32| {
        let places = (top..top + TILE).flat_map(|y| (left..left + TILE).map(move |x| (x, y)));
        let stored = |x, y, channel| match is_predicted && x > left {
            true => sample(x, y, channel).wrapping_sub(sample(x - 1, y, channel)),
            false => sample(x, y, channel),
        };
        places
            .flat_map(|(x, y)| channels.iter().map(move |&c| (x, y, c)))
            .map(|(x, y, c)| stored(x, y, c))
            .collect()
    };
    (0..6).map(|index| tile(index % 3 * TILE, index / 3 * TILE)).collect()
}

fn compressed(compression: u32, bytes: &[u8]) -> Vec<u8> {
    match compression {
        5 => {
            let mut encoder =
                weezl::encode::Encoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8);
            encoder.encode(bytes).unwrap()
        }
        8 => {
            let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), Default::default());
            encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap()
        }
        32773 => {
            let runs = bytes.chunk_by(u8::eq).flat_map(|run| run.chunks(128));
            runs.flat_map(|run| [1_u8.wrapping_sub(run.len() as u8), run[0]]).collect()
        }
        50000 => {
            ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
        }
        _ => bytes.into(),
    }
}

#[test]
fn tiles_are_read_in_every_compression_with_or_without_planes() {
    let plain = [(1, 1), (5, 1), (8, 1), (32773, 1), (50000, 1)];
    for (compression, predictor) in plain.into_iter().chain([(5, 2), (8, 2), (50000, 2)]) {
        for (planar, planes) in [(1, &[&[0, 1, 2][..]][..]), (2, &[&[0][..], &[1], &[2]])] {
            let tiles = planes.iter().flat_map(|channels| tiles(channels, predictor == 2));
            let chunks: Vec<_> = tiles.map(|tile| compressed(compression, &tile)).collect();
            let colour = [(PHOTOMETRIC, 2), (CHANNELS, 3), (PLANAR, planar)];
            let coding = [(COMPRESSION, compression), (PREDICTOR, predictor)];
            let tags = [&colour[..], &coding, &[(TILE_WIDTH, TILE), (TILE_HEIGHT, TILE)]].concat();
            let image = decode(&tiff(picture().dimensions(), &tags, &chunks)).unwrap();
            assert!(image == picture().into(), "{compression} {predictor} {planar}");
        }
    }
}

#[test]
fn samples_of_any_depth_span_black_to_white() {
    let rows: [(u32, &[u8]); 5] = [
        (2, &[0b0001_1100]),
        (6, &[0b0000_0001, 0b0101_1111, 0b1100_0000]),
        (12, &[0x00, 0x05, 0x55, 0xff, 0xf0]),
        (14, &[0x00, 0x01, 0x55, 0x5f, 0xff, 0xc0]),
        (24, &[0, 0, 0, 0x55, 0x55, 0x55, 0xff, 0xff, 0xff]),
    ];
    for (bits, row) in rows {
        let image = decode(&tiff((3, 2), &[(BITS, bits)], &[row.repeat(2)])).unwrap();
        assert_eq!(image.as_bytes(), [0, 85, 255].repeat(2), "{bits} bits");
    }
}

#[test]
fn associated_alpha_is_not_multiplied_twice() {
    let half_covered = |extra, grey| {
        let tags = [(CHANNELS, 2), (EXTRA_SAMPLES, extra)];
        decode(&tiff((1, 1), &tags, &[vec![grey, 128]])).unwrap().as_bytes()[0]
    };
    assert_eq!([half_covered(1, 50), half_covered(2, 100)], [177, 177]);
}

#[test]
fn unequal_resolutions_give_square_pixels() {
    let size = |across, down, orientation| {
        let tags = [(X_RESOLUTION, across), (Y_RESOLUTION, down), (ORIENTATION, orientation)];
        decode(&tiff((100, 49), &tags, &[vec![255; 4900]])).unwrap().dimensions()
    };
    assert_eq!(
        [size(204, 98, 1), size(204, 196, 1), size(204, 391, 1)],
        [(100, 102), (100, 51), (192, 49)]
    );
    assert_eq!(size(204, 98, 6), (102, 100));
    // Rounding, and nonsense.
    assert_eq!([size(300, 299, 1), size(300, 1, 1), size(300, 0, 1)], [(100, 49); 3]);
}

#[test]
fn a_thumbnail_gives_way_to_the_image_under_it() {
    let mut file = File::new();
    let full = file.add((2, 2), &[], &[vec![1, 2, 3, 4]]);
    file.add((1, 1), &[(SUBFILE_TYPE, 1), (SUBDIRECTORIES, full)], &[vec![9]]);
    let document = open(file.0).unwrap();
    let expected = DynamicImage::from(GrayImage::from_raw(2, 2, vec![1, 2, 3, 4]).unwrap());
    assert_eq!((document.page_count(), document.page(1).unwrap()), (1, expected));
}

#[test]
fn what_is_not_read_is_refused_by_name() {
    let refused = |tag, value| refusal(&tiff((1, 1), &[(tag, value)], &[vec![0; 8]]));
    assert_eq!(refused(COMPRESSION, 6), "old-style JPEG in TIFF");
    assert_eq!(refused(COMPRESSION, 34925), "TIFF with LZMA compression");
    assert_eq!(refused(PHOTOMETRIC, 32803), "TIFF with a camera's raw data");
    assert_eq!(refused(SAMPLE_FORMAT, 2), "TIFF with signed samples");
}

#[test]
fn missing_or_short_chunks_are_damage() {
    let tiled = |side| [(TILE_WIDTH, side), (TILE_HEIGHT, side)];
    let short = compressed(5, &[0; 99]);
    for file in [
        tiff((20, 20), &tiled(16), &[vec![0; 256]]),
        tiff((20, 20), &tiled(0), &[vec![0; 256]]),
        tiff((20, 20), &tiled(u32::MAX), &[vec![0; 256]]),
        tiff((10, 10), &[(COMPRESSION, 5)], &[short]),
    ] {
        assert!(
            matches!(decode(&file), Err(ReadError::Damaged(cause)) if !cause.contains("gave up"))
        );
    }
}
