//! Sub-words drawn with a pen two pixels thick. Each has an alef, which sets the ascent.

use tajzia_core::{
    Baseline, Character, CharacterKind, Ink, Line, Mark, MarkKind, Page, Point, Rect, Region,
    RegionKind, Subword, Trace, Word,
};

use super::{Rules, cut_characters};

/// Cuts one sub-word, and checks that no ink is lost or shared.
fn cut(body: Ink, dots: Ink, baseline: Baseline) -> Vec<Character> {
    let ink = body.union(&dots);
    let marks = dots.components().into_iter().map(|dot| Mark::new(MarkKind::Dots, dot));
    let uncut = Character::new(CharacterKind::Letter, body, marks.collect());
    let mut line = Line::new(ink.clone(), baseline);
    line.words = vec![Word::new(vec![Subword::new(vec![uncut])])];
    let mut page = Page::new(99, 99, vec![Region::new(RegionKind::Text, vec![line])]);
    cut_characters(&mut page, Rules::Repaired, &Trace::recording());
    let parts = || page.characters().flat_map(Character::parts);
    assert_eq!(parts().map(Ink::area).sum::<usize>(), ink.area());
    assert_eq!(Ink::union_of(parts()), ink);
    page.characters().cloned().collect()
}

/// The number of dots of each letter. `#` is the body and `o` a dot.
fn letters(picture: &str) -> Vec<usize> {
    let body = Ink::from_picture(&picture.replace('o', "."));
    let dots = Ink::from_picture(&picture.replace('#', "."));
    let baseline = Baseline::of_peak_row(&body);
    cut(body, dots, baseline).iter().map(|letter| letter.marks.len()).collect()
}

const BAA_TAA_ALEF: &str = "
    ##....................
    ##......oo.oo.........
    ##......oo.oo.........
    ##....................
    ##.......##.........##
    ##.......##.........##
    ######################
    ######################
    ......................
    ...................oo.
    ...................oo.";

#[test]
fn each_dip_between_dotted_teeth_is_cut() {
    assert_eq!(letters(BAA_TAA_ALEF), [1, 2, 0]);
}

#[test]
fn three_bare_teeth_are_a_seen() {
    let seen_alef = "
        ##....................
        ##....................
        ##....................
        ##....................
        ##......##....##....##
        ##......##....##....##
        ######################
        ######################";
    assert_eq!(letters(seen_alef), [0, 0]);
}

#[test]
fn of_four_low_parts_the_three_narrow_ones_are_the_seen() {
    let haa_seen_alef = "
        ##...............................
        ##...............................
        ##...............................
        ##...............................
        ##......##....##....##....#######
        ##......##....##....##....#######
        #################################
        #################################";
    let body = Ink::from_picture(haa_seen_alef);
    let letters = cut(body.clone(), Ink::default(), Baseline::of_peak_row(&body));
    assert_eq!(letters.len(), 3);
    assert!(letters[0].bounds().left > 21 && letters[1].bounds().left < 9);
}

#[test]
fn three_teeth_under_three_dots_are_a_sheen() {
    let sheen_alef = "
        ##............oo......
        ##............oo......
        ##....................
        ##..........oo.oo.....
        ##..........oo.oo.....
        ##....................
        ##......##....##....##
        ##......##....##....##
        ######################
        ######################";
    assert_eq!(letters(sheen_alef), [3, 0]);
}

#[test]
fn a_wide_loop_and_a_bare_tooth_are_a_sad() {
    let sad_alef = "
        ##.......................
        ##.......................
        ##.......................
        ##..............#########
        ##........##....##.....##
        ##........##....##.....##
        #########################
        #########################";
    assert_eq!(letters(sad_alef), [0, 0]);
}

#[test]
fn the_dip_beside_the_stem_of_a_taa_is_not_cut() {
    let taa_alef = "
        ##............##.........
        ##............##.........
        ##............##...######
        ##............###########
        ##............##.......##
        ##............##.......##
        #########################
        #########################";
    assert_eq!(letters(taa_alef), [0, 0]);
}

#[test]
fn a_last_bowl_is_not_cut() {
    let lam_noon = "
        ......................##
        ......................##
        ....oo................##
        ....oo................##
        ........##............##
        ........##............##
        ##......################
        ##......################
        ##......##..............
        ##......##..............
        ##########..............
        ##########..............";
    assert_eq!(letters(lam_noon), [0, 1]);
}

#[test]
fn a_last_baa_keeps_its_upturned_tip() {
    let lam_baa = "
        ....................##
        ....................##
        ....................##
        ....................##
        ##..........##......##
        ##..........##......##
        ######################
        ######################
        ......................
        ......oo..............
        ......oo..............";
    assert_eq!(letters(lam_baa), [0, 1]);
}

#[test]
fn a_broken_stroke_is_cut_like_a_whole_one() {
    let broken = BAA_TAA_ALEF.replace("######################", "#############..#######");
    assert_eq!(letters(&broken), [1, 2, 0]);
}

#[test]
fn a_dip_is_judged_against_the_baseline_where_it_is() {
    let body = Ink::from_fn(Rect::new(0, 0, 62, 22), |x, y| {
        let base = 9 + x / 10 * 2;
        (base - 1..=base).contains(&y) || x % 20 < 2 && (base - 9..base).contains(&y)
    });
    let baseline = Baseline::new(vec![Point::new(62.0, 21.0), Point::new(0.0, 8.0)]);
    assert_eq!(cut(body, Ink::default(), baseline).len(), 4);
}

#[test]
fn noise_loses_no_ink() {
    for modulus in [1, 2, 3, 9] {
        let is_ink = |x: i32, y: i32| (x * x * 31 + y * y * 17 + x * y) % 101 % modulus == 0;
        let body = Ink::from_fn(Rect::of_size(80, 30), is_ink);
        assert!(!cut(body, Ink::default(), Baseline::level(0.0, 80.0, 20.0)).is_empty());
    }
}
