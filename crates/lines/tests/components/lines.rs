//! Which ink goes to which line, and each line's baseline and outline.

use tajzia_core::{Ink, Layout, Point, Trace};
use tajzia_lines::{LineMethod, find_lines};

use crate::sheet::*;

#[test]
fn vowel_marks_make_no_lines_of_their_own() {
    assert_found(&paragraph(&VOWELLED, (24.0, 2.0), 2.2), &[], 1.0);
}

#[test]
fn tight_vowelled_lines_keep_their_marks() {
    let lines = paragraph(&VOWELLED, (24.0, 2.0), 1.45);
    assert!(lines.windows(2).all(|pair| pair[0].bounds().bottom > pair[1].bounds().top));
    assert_found(&lines, &[], 0.98);
}

#[test]
fn a_hamza_nearer_the_line_above_stays_with_its_alef() {
    let lines =
        paragraph(&["كتب هذه الكلمات ثم ذهب بها", "أخذ أحمد أكثر أمتعته أمس"], (24.0, 2.0), 1.25);
    assert_found(&lines, &[], 1.0);
}

/// Ayyash 2016, figure 4-4.
#[test]
fn a_small_line_touching_a_large_one_is_parted_from_it() {
    let small = text(&PROSE[..2].join(" "), 0.6, (26.0, 2.0));
    let large = raised_to_touch(&text("الكلام على المطالب", 2.0, (26.0, 5.0)), &small);
    assert_found(&[small, large], &[], 0.97);
}

/// Ayyash 2016, figure 4-5.
#[test]
fn the_fullest_line_touching_its_neighbour_is_parted_from_it() {
    let fullest = text(&format!("{} {}", PROSE[3], PROSE[0]), 1.0, (44.0, 4.0));
    let touching = raised_to_touch(&text(PROSE[2], 1.0, (44.0, 6.0)), &fullest);
    assert_found(&[text(PROSE[1], 1.0, (44.0, 2.0)), fullest, touching], &[], 0.98);
}

/// Ayyash 2016, figure 4-8: a straight cut leaves the tips of tails in the next line, as "dots".
#[test]
fn tails_that_hang_into_the_next_line_leave_no_scraps_in_it() {
    let upper = text("رجع مع جميع من خرج معه", 1.0, (24.0, 2.0));
    let apart = |lower: &Ink| {
        upper.union(lower).components().len() == upper.components().len() + lower.components().len()
    };
    let shifts =
        (0..40).map(|shift| text("كل هذه ملك له وحده معه", 1.0, (24.0 - shift as f32 / 10.0, 2.9)));
    let lower = shifts.into_iter().find(apart).expect("some shift interlocks them");
    assert!(upper.bounds().bottom > lower.bounds().top);
    assert_found(&[upper, lower], &[], 1.0);
}

#[test]
fn a_last_line_of_one_small_word_is_a_line() {
    assert_found(&paragraph(&[PROSE[0], PROSE[1], "به", PROSE[2]], (24.0, 2.0), 1.4), &[], 1.0);
}

#[test]
fn a_raised_footnote_number_stays_in_its_line() {
    let mut lines = paragraph(&PROSE[..3], (24.0, 2.0), 1.8);
    let end = lines[1].bounds().left as f32 / EM;
    lines[1] = lines[1].union(&text("(١٢)", 0.6, (end - 0.1, 3.3)));
    assert_found(&lines, &[], 1.0);
}

#[test]
fn a_leader_joins_a_title_to_its_page_number() {
    let entry = |line: &str| format!("{} {}٢٥", words(line, 3), ". ".repeat(30));
    assert_found(
        &paragraph(&[PROSE[0], PROSE[1], PROSE[2]].map(entry), (36.0, 2.0), 1.8),
        &[],
        1.0,
    );
}

#[test]
fn the_baseline_follows_a_page_that_bends() {
    let sag = |distance: f32| 0.001 * distance * distance;
    let place = |row: usize| bent(PROSE[row], 1.0, (24.0, 2.0 + 1.4 * row as f32), sag);
    let regions = assert_found(&[0, 1, 2].map(place), &[], 0.99);
    let line = lines_of(&regions)[0];
    for x in (line.bounds().left..line.bounds().right).map(|x| x as f32) {
        let expected = EM * (2.0 - JOIN_HEIGHT + sag(24.0 - x / EM));
        assert!(
            (line.baseline.y_at(x) - expected).abs() < 3.0,
            "at {x}: {:?}",
            line.baseline.points()
        );
    }
}

#[test]
fn lines_that_curl_steeply_into_the_spine_stay_whole() {
    for side in [1.0, -1.0] {
        let place = |row: usize| {
            let sag = move |distance: f32| side * 0.96 * (1.0 - distance / 12.0).max(0.0).powi(3);
            bent(PROSE[row], 1.0, (24.0, 3.0 + 1.6 * row as f32), sag)
        };
        assert_found(&[0, 1, 2, 3, 4, 5].map(place), &[], 0.99);
    }
}

#[test]
fn an_overline_between_two_lines_is_no_line() {
    let lines = paragraph(&PROSE, (24.0, 2.0), 1.6);
    let overline = text("ـــا", 1.0, (15.0, 5.95));
    let regions = find(&Ink::union_of(lines.iter().chain([&overline])), Layout::Page);

    assert_eq!(lines_of(&regions).len(), lines.len());
}

#[test]
fn each_digit_of_a_column_is_a_line() {
    let digits = paragraph(&["٧", "٥", "٨", "٢"], (24.0, 6.0), 1.4);
    assert_found(&[paragraph(&PROSE[..2], (24.0, 2.0), 1.8), digits].concat(), &[], 1.0);
}

/// From the font's baseline up to the middle of its joining stroke, in ems.
const JOIN_HEIGHT: f32 = 0.045;

#[test]
fn a_short_line_has_its_baseline_on_the_joins_and_not_the_bowls() {
    for word in ["سنين", "الناس", "عين", "بأن", "جميع", "يقول"] {
        let regions =
            assert_found(&paragraph(&[PROSE[0], PROSE[1], word], (24.0, 2.0), 2.0), &[], 1.0);
        for point in lines_of(&regions)[2].baseline.points() {
            assert!((point.y - EM * (6.0 - JOIN_HEIGHT)).abs() < 2.0, "{word}: {point:?}");
        }
    }
}

#[test]
fn the_polygon_encloses_the_ink_closely_with_few_vertices() {
    let regions = assert_found(&paragraph(&VOWELLED, (24.0, 2.0), 2.0), &[], 1.0);
    for line in lines_of(&regions) {
        let next = line.polygon.iter().cycle().skip(1);
        let sides: Vec<(&Point, &Point)> = line.polygon.iter().zip(next).collect();
        let encloses = |(x, y): (i32, i32)| {
            let (x, y) = (x as f32 + 0.5, y as f32 + 0.5);
            let is_over = |(a, b): &&(&Point, &Point)| {
                (a.x < x) != (b.x < x) && a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x) < y
            };
            sides.iter().filter(is_over).count() == 1
        };
        assert!(line.ink.pixels().all(encloses));
        let area: f32 = sides.iter().map(|(a, b)| (a.x - b.x) * (a.y + b.y) / 2.0).sum();
        assert!(area < 0.9 * line.bounds().area() as f32);
        assert!((line.polygon.len() as f32) < 2.5 * line.bounds().width() as f32 / EM);
    }
}

#[test]
fn each_step_leaves_a_picture() {
    let trace = Trace::recording();
    find_lines(&text(PROSE[0], 1.0, (24.0, 2.0)), Layout::Page, LineMethod::Components, &trace);
    let steps: Vec<String> = trace.into_pictures().into_iter().map(|(step, _)| step).collect();
    assert_eq!(steps, ["phrases", "baselines", "lines", "regions"]);
}
