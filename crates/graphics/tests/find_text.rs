//! Small adverts with one difficulty each, whose true ink is known.

use image::{Rgb, RgbImage};
use tajzia_core::{Ink, Line, Point, Rect, Script, Trace};
use tajzia_graphics::{GraphicsMethod, find_text};
use tajzia_model::Model;
use tajzia_typeset::{Font, Specimen, Style};

const OFFER: &str = "تخفيضات كبيرة على جميع المنتجات";
const VISIT: &str = "زوروا معرضنا الجديد في وسط المدينة";
const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];

struct Advert(RgbImage);

impl Advert {
    fn on(background: impl Fn(u32, u32) -> [u8; 3]) -> Self {
        Self(RgbImage::from_fn(640, 240, |x, y| Rgb(background(x, y))))
    }

    /// Writes a level line that ends near the right edge, and returns its ink.
    fn write(&mut self, text: &str, size: f32, y: f32, colour: [u8; 3]) -> Ink {
        self.write_along(text, size, colour, |point| Point::new(610.0 + point.x, y + point.y))
    }

    fn write_along(
        &mut self,
        text: &str,
        size: f32,
        colour: [u8; 3],
        place: impl Fn(Point) -> Point,
    ) -> Ink {
        let mut sheet = Specimen::blank(self.0.width(), self.0.height());
        sheet.draw_warped(&Style::new(Font::dejavu(), size).shape(text), &place);
        for (pixel, paper) in self.0.pixels_mut().zip(sheet.image().pixels()) {
            let paper = u32::from(paper[0]);
            for (value, ink) in pixel.0.iter_mut().zip(colour) {
                *value = ((u32::from(*value) * paper + u32::from(ink) * (255 - paper)) / 255) as u8;
            }
        }
        sheet.ink()
    }

    fn paint(&mut self, shape: impl Fn(i32, i32) -> bool, colour: [u8; 3]) {
        for (x, y) in Ink::from_fn(Rect::of_size(self.0.width(), self.0.height()), shape).pixels() {
            self.0.put_pixel(x as u32, y as u32, Rgb(colour));
        }
    }

    fn lines(&self, method: GraphicsMethod) -> Vec<Line> {
        let regions = find_text(&self.0, method, &Model::built_in(), &Trace::off());
        regions.into_iter().flat_map(|region| region.lines).collect()
    }

    /// Asserts that the robust method finds just these Arabic lines, in order, with every dot.
    #[track_caller]
    fn assert_finds(&self, truth: &[Ink]) -> Vec<Line> {
        let lines = self.lines(GraphicsMethod::Robust);
        let boxes: Vec<Rect> = lines.iter().map(Line::bounds).collect();
        assert_eq!(lines.len(), truth.len(), "{boxes:?}");
        for (line, truth) in lines.iter().zip(truth) {
            assert_eq!(line.script, Script::Arabic);
            assert!(likeness(&line.ink, truth) > 0.8, "{}", line.ink.to_picture());
            let is_lost = |piece: &&Ink| piece.intersection(&line.ink).is_empty();
            assert_eq!(truth.components().iter().find(is_lost).map(Ink::bounds), None);
        }
        lines
    }
}

/// Intersection over union.
fn likeness(a: &Ink, b: &Ink) -> f32 {
    a.intersection(b).area() as f32 / a.union(b).area() as f32
}

/// Blotches of every colour, about `grain` pixels across.
fn texture(grain: u32) -> impl Fn(u32, u32) -> [u8; 3] {
    move |x, y| {
        let mut random = fastrand::Rng::with_seed(u64::from(x / grain * 9973 + y / grain));
        [random.u8(..), random.u8(..), random.u8(..)]
    }
}

#[test]
fn light_and_dark_text_share_a_gradient() {
    let mut advert = Advert::on(|x, y| [(60 + x / 6) as u8, 120, (200 - y / 2) as u8]);
    let truth = [advert.write(OFFER, 32.0, 70.0, WHITE), advert.write(VISIT, 28.0, 170.0, BLACK)];
    advert.assert_finds(&truth);
}

#[test]
fn text_as_bright_as_its_background_is_found_by_colour() {
    let mut advert = Advert::on(|_, _| [0, 130, 0]);
    let truth = advert.write(OFFER, 32.0, 120.0, [255, 0, 0]);
    advert.assert_finds(&[truth]);
}

#[test]
fn one_line_crosses_from_a_darker_ground_to_a_lighter() {
    let mut advert = Advert::on(|x, _| if x < 400 { BLACK } else { WHITE });
    let truth = advert.write(OFFER, 36.0, 120.0, [220, 90, 40]);
    advert.assert_finds(&[truth]);
}

#[test]
fn texture_behind_a_line_is_left_out() {
    let blotches = texture(5);
    let mut advert = Advert::on(|x, y| blotches(x, y).map(|value| value / 3 * 2));
    let truth = advert.write(OFFER, 36.0, 120.0, WHITE);
    advert.assert_finds(&[truth]);
}

#[test]
fn small_print_under_a_headline_is_not_taken_for_its_dots() {
    let mut advert = Advert::on(|_, _| WHITE);
    let headline = advert.write("عرض خاص", 120.0, 130.0, BLACK);
    let small = advert.write(VISIT, 20.0, 182.0, BLACK);
    advert.assert_finds(&[headline, small]);
}

#[test]
fn tight_lines_keep_their_own_dots_and_share_no_pixel() {
    let mut advert = Advert::on(|_, _| [20, 24, 30]);
    let rows = [(OFFER, 80.0), (VISIT, 112.0), (OFFER, 144.0)];
    let lines = rows.map(|(text, y)| advert.write(text, 26.0, y, WHITE));
    let lines = advert.assert_finds(&lines);
    let all = Ink::union_of(lines.iter().map(|line| &line.ink));
    assert_eq!(all.area(), lines.iter().map(|line| line.ink.area()).sum::<usize>());
}

#[test]
fn words_in_two_colours_are_one_line() {
    let mut advert = Advert::on(|_, _| [110, 120, 140]);
    let first = advert.write("تخفيضات كبيرة", 32.0, 120.0, WHITE);
    let end = first.bounds().left as f32 - 10.0;
    let place = |point: Point| Point::new(end + point.x, 120.0 + point.y);
    let second = advert.write_along("على جميع المنتجات", 32.0, BLACK, place);
    advert.assert_finds(&[first.union(&second)]);
}

#[test]
fn the_baseline_follows_the_joins_of_a_tilted_line() {
    for slope in [0.0, 0.06, -0.15] {
        let mut advert = Advert::on(|_, _| [250, 220, 90]);
        let height = |x: f32| 120.0 + slope * (x - 400.0);
        let place = |point: Point| Point::new(610.0 + point.x, height(610.0 + point.x) + point.y);
        let truth = advert.write_along(OFFER, 32.0, [120, 0, 40], place);
        let baseline = &advert.assert_finds(&[truth])[0].baseline;
        // The joins are three pixels thick, and sit on the font's baseline.
        for x in [250.0, 600.0] {
            assert!((baseline.y_at(x) - (height(x) - 1.5)).abs() <= 2.0, "{slope}: {baseline:?}");
        }
    }
}

#[test]
fn an_underline_and_a_button_are_not_ink() {
    let mut advert = Advert::on(|_, _| WHITE);
    let link = advert.write(OFFER, 24.0, 50.0, [20, 80, 210]);
    let Rect { left, right, .. } = link.bounds();
    advert.paint(|x, y| Rect::new(left, 59, right, 61).contains(x, y), [20, 80, 210]);
    advert.paint(|x, y| Rect::new(460, 130, 630, 185).contains(x, y), [210, 40, 40]);
    let label = advert.write("اشترك الآن", 28.0, 166.0, WHITE);
    advert.assert_finds(&[link, label]);
}

#[test]
fn a_latin_line_is_other_and_a_latin_word_leaves_its_line_arabic() {
    let mut advert = Advert::on(|_, _| [0, 60, 110]);
    advert.write("Free delivery on every order", 30.0, 70.0, WHITE);
    advert.write("احصل على هاتف Nova الجديد اليوم", 30.0, 170.0, WHITE);
    let scripts: Vec<_> = advert.lines(GraphicsMethod::Robust).iter().map(|l| l.script).collect();
    assert_eq!(scripts, [Script::Other, Script::Arabic]);
}

#[test]
fn shapes_and_texture_are_not_lines() {
    let mut shapes = Advert::on(|_, _| WHITE);
    let from_centre = |x: i32, y: i32| (x % 80 - 40).pow(2) + (y - 60).pow(2);
    shapes.paint(|x, y| (600..900).contains(&from_centre(x, y)), [200, 0, 90]);
    shapes.paint(|x, y| x % 14 < 4 && (150..190).contains(&y), BLACK);
    shapes.assert_finds(&[]);
    for grain in [1, 3, 8] {
        Advert::on(texture(grain)).assert_finds(&[]);
    }
}

#[test]
fn edges_finds_a_plain_line_and_drops_a_large_shape() {
    let mut advert = Advert::on(|_, _| [0, 70, 140]);
    let truth = advert.write(OFFER, 30.0, 60.0, WHITE);
    advert.paint(|x, y| (x - 100).pow(2) + (y - 160).pow(2) < 2500, WHITE);
    let lines = advert.lines(GraphicsMethod::Edges);
    assert_eq!(lines.len(), 1);
    assert!(likeness(&lines[0].ink, &truth) > 0.7, "{}", lines[0].ink.to_picture());
}

#[test]
fn empty_and_tiny_images_have_no_lines() {
    for &method in GraphicsMethod::ALL {
        for (width, height) in [(0, 0), (0, 9), (1, 1), (1, 90), (90, 1), (2, 2), (50, 50)] {
            for colour in [BLACK, WHITE] {
                let blank = Advert(RgbImage::from_pixel(width, height, Rgb(colour)));
                assert_eq!(blank.lines(method), []);
            }
        }
    }
}

#[test]
fn any_crop_gives_lines_that_lie_inside_it_and_share_no_pixel() {
    let blotches = texture(4);
    let mut advert = Advert::on(|x, y| blotches(x, y).map(|value| value / 2));
    advert.write(OFFER, 30.0, 60.0, WHITE);
    let tilted = |point: Point| Point::new(610.0 + point.x, 190.0 + point.y + point.x / 5.0);
    advert.write_along(VISIT, 30.0, [255, 230, 0], tilted);
    let mut random = fastrand::Rng::with_seed(8);
    for _ in 0..40 {
        let (x, y) = (random.u32(100..500), random.u32(20..180));
        let (width, height) = (random.u32(1..500), random.u32(1..120));
        let crop = Advert(image::imageops::crop_imm(&advert.0, x, y, width, height).to_image());
        for &method in GraphicsMethod::ALL {
            let lines = crop.lines(method);
            let all = Ink::union_of(lines.iter().map(|line| &line.ink));
            assert!(Rect::of_size(crop.0.width(), crop.0.height()).encloses(all.bounds()));
            assert_eq!(all.area(), lines.iter().map(|line| line.ink.area()).sum::<usize>());
        }
    }
}
