//! Places dots and vowel marks that lie between two lines.

use tajzia_core::Ink;

use super::assign::END_REACH;
use super::chain::Chain;
use super::grid::padded;
use super::piece::Piece;
use super::skyline::Skyline;

/// A piece that no baseline crosses.
pub(super) struct Mark<'a> {
    pub piece: &'a Piece,
    hosts: [Option<(usize, f32)>; 2],
}

impl<'a> Mark<'a> {
    pub fn new(piece: &'a Piece, near: &[usize], lines: &[Chain]) -> Option<Self> {
        let centre = piece.bounds.centre();
        let drop =
            |line: usize| (centre.y - lines[line].baseline.y_at(centre.x)) / lines[line].height;
        let aside = |line: usize| {
            (-lines[line].bounds.horizontal_overlap(piece.bounds)).max(0) as f32
                / lines[line].height
        };
        let host = |range: std::ops::Range<f32>| {
            let all = near
                .iter()
                .map(|&line| (line, drop(line)))
                .filter(|(_, drop)| range.contains(drop));
            all.min_by(|a, b| (a.1.abs() + aside(a.0)).total_cmp(&(b.1.abs() + aside(b.0))))
        };
        let hosts = [host(0.0..1.6), host(-2.4..0.0)];
        hosts.iter().any(Option::is_some).then_some(Self { piece, hosts })
    }
}

pub(super) fn place(marks: &[Mark], lines: &[Chain], bodies: &[Vec<&Ink>]) -> Vec<usize> {
    let skylines: Vec<Skyline> = lines
        .iter()
        .zip(bodies)
        .map(|(line, bodies)| {
            let mut skyline =
                Skyline::new(&line.baseline, padded(line.bounds, END_REACH * line.height, 0.0));
            bodies.iter().for_each(|ink| skyline.add(ink));
            skyline
        })
        .collect();
    marks
        .iter()
        .map(|mark| {
            let cost = |&(line, drop): &(usize, f32)| {
                let h = lines[line].height;
                skylines[line].gap(mark.piece.bounds, drop < 0.0, (0.3 * h) as i32) / h
                    + if drop < 0.0 { -drop } else { 1.8 * drop }
            };
            mark.hosts
                .iter()
                .flatten()
                .min_by(|a, b| cost(a).total_cmp(&cost(b)))
                .map_or(0, |host| host.0)
        })
        .collect()
}
