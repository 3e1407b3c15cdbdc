//! Full A4 pages at 300 dpi in 12-point type, which the benchmark times.

use image::{GrayImage, Luma, imageops};
use tajzia_typeset::Style;

use crate::chance::Chance;
use crate::layout::Compositor;
use crate::prose::{PROSE, Prose};
use crate::render::{self, Warp, wear};
use crate::{FontStyle, Fonts};

/// In pixels.
const SHEET: (u32, u32) = (2480, 3508);
const TEXT: (f32, f32) = (2000.0, 3000.0);
const PIXELS_PER_EM: f32 = 50.0;
/// No table is started with less room than this.
const TABLE_HEIGHT: f32 = 600.0;

/// What a full page shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FullPage {
    /// Clean running text.
    Prose,
    /// The same, skewed and with a poor scanner's noise.
    Scan,
    /// Tables, one under another.
    Tables,
}

impl FullPage {
    /// Such a page in each regular face of `fonts`, with its text.
    pub fn in_each(self, fonts: &Fonts) -> impl Iterator<Item = (GrayImage, String)> {
        let faces = fonts.faces().into_iter().filter(|face| face.style == FontStyle::Regular);
        faces.map(move |face| {
            self.draw(&Style::new(face.font.clone(), PIXELS_PER_EM), &mut Chance::named(&face.row))
        })
    }

    fn draw(self, style: &Style, random: &mut Chance) -> (GrayImage, String) {
        let prose = Prose::new(PROSE, false);
        let mut compositor = Compositor::new(style, &prose, false, false);
        let room = if self == Self::Tables { TEXT.1 - TABLE_HEIGHT } else { TEXT.1 };
        while compositor.layout.size().y < room {
            match self {
                Self::Tables => compositor.table(random),
                _ => compositor.line_of_prose(TEXT.0, random),
            }
        }
        let skew = (self == Self::Scan).then_some(&mut *random);
        let warp = Warp::new(compositor.layout.size(), PIXELS_PER_EM, skew, None);
        let (text, truth) = render::draw(&compositor.layout, &warp);
        let (width, height) = (SHEET.0.max(text.width()), SHEET.1.max(text.height()));
        let mut sheet = GrayImage::from_pixel(width, height, Luma([255]));
        let (left, top) = ((width - text.width()) / 2, (height - text.height()) / 2);
        imageops::replace(&mut sheet, &text.into_luma8(), left.into(), top.into());
        let image = if self == Self::Scan { wear::add_noise(&sheet, random) } else { sheet };
        (image, tajzia_typeset::true_text(&truth))
    }
}
