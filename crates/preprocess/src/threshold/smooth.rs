//! A light blur, for images whose noise would otherwise pass for ink.

use image::GrayImage;

/// Blurs with the 3 × 3 binomial kernel, in place. The edge pixels repeat outwards.
pub(crate) fn smooth(image: &mut GrayImage) {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let pixels: &mut [u8] = image;
    let mut above = pixels[..width].to_vec();
    let mut sums = vec![0; width + 2];
    for y in 0..height {
        let (row, below) = (&pixels[y * width..], &pixels[(y + 1).min(height - 1) * width..]);
        for (sum, ((&a, &b), &c)) in sums[1..].iter_mut().zip(above.iter().zip(row).zip(below)) {
            *sum = weigh(a.into(), b.into(), c.into());
        }
        (sums[0], sums[width + 1]) = (sums[1], sums[width]);
        let row = &mut pixels[y * width..][..width];
        above.copy_from_slice(row);
        for (pixel, sums) in row.iter_mut().zip(sums.windows(3)) {
            *pixel = (weigh(sums[0], sums[1], sums[2]).wrapping_add(8) / 16) as u8;
        }
    }
}

fn weigh(before: u16, own: u16, after: u16) -> u16 {
    before.wrapping_add(own << 1).wrapping_add(after)
}

#[cfg(test)]
mod tests {
    use image::Luma;
    use imageproc::{filter::filter, kernel::Kernel};

    use super::*;
    use crate::threshold::tests::{SIZES, noise};

    #[test]
    fn it_agrees_with_imageproc() {
        for (width, height) in SIZES {
            let mut image = noise(width, height);
            let kernel = Kernel::new(&[1, 2, 1, 2, 4, 2, 1, 2, 1], 3, 3);
            let expected =
                filter::<_, i32, _, Luma<u8>>(&image, kernel, |sum| ((sum + 8) / 16) as u8);
            smooth(&mut image);
            assert_eq!(image, expected);
        }
    }
}
