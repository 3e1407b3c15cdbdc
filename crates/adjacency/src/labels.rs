//! How each node lies to the baseline band, and the two rules that forgive a band that is a
//! little off (section 2.2).

use tajzia_core::{Ink, Run};

use crate::{Band, Graph, Node, NodeKind};

/// The paper's six labels. A junction is one row high, so it takes one of the first three.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// Wholly above the band.
    Above,
    /// Wholly below the band.
    Below,
    /// Wholly in the band.
    Inside,
    /// Above the band, and reaching it.
    AboveConnected,
    /// Below the band, and reaching it.
    BelowConnected,
    /// On both sides of the band.
    Crossing,
}

impl Label {
    fn of(node: &Node, band: Band) -> Self {
        let (top, bottom) = (node.bounds.top, node.bounds.bottom);
        match (top < band.top, bottom > band.bottom) {
            (true, true) => Self::Crossing,
            (false, false) => Self::Inside,
            (true, false) if bottom > band.top => Self::AboveConnected,
            (true, false) => Self::Above,
            (false, true) if top < band.bottom => Self::BelowConnected,
            (false, true) => Self::Below,
        }
    }

    fn connected(self) -> Self {
        match self {
            Self::Above => Self::AboveConnected,
            Self::Below => Self::BelowConnected,
            other => other,
        }
    }
}

/// The label of each node of `graph`, after both rules.
pub fn label_nodes(graph: &Graph, band: Band) -> Vec<Label> {
    let mut labels: Vec<Label> = graph.nodes().iter().map(|node| Label::of(node, band)).collect();
    spread_inside(graph, &mut labels);
    connect_paths(graph, &mut labels);
    labels
}

/// Whether `node` is a junction inside the baseline: a break point between scripts.
pub(crate) fn is_break(graph: &Graph, labels: &[Label], node: usize) -> bool {
    graph.nodes()[node].kind == NodeKind::Junction && labels[node] == Label::Inside
}

/// Rule 1: a junction next to an inside junction is inside too, and so on.
fn spread_inside(graph: &Graph, labels: &mut [Label]) {
    let is_junction = |pair: &&(Run, usize)| graph.nodes()[pair.1].kind == NodeKind::Junction;
    let (runs, junctions): (Vec<Run>, Vec<usize>) =
        graph.runs().iter().filter(is_junction).copied().unzip();
    let (chain_of, chains) = Ink::from_runs(runs).component_labels();
    let mut is_inside = vec![false; chains];
    for (&junction, &chain) in junctions.iter().zip(&chain_of) {
        is_inside[chain as usize] |= labels[junction] == Label::Inside;
    }
    for (&junction, &chain) in junctions.iter().zip(&chain_of) {
        if is_inside[chain as usize] {
            labels[junction] = Label::Inside;
        }
    }
}

/// Rule 2: a path next to an inside junction is connected to the baseline.
fn connect_paths(graph: &Graph, labels: &mut [Label]) {
    for &(upper, lower) in graph.edges() {
        for (from, to) in [(upper, lower), (lower, upper)] {
            if is_break(graph, labels, from) {
                labels[to] = labels[to].connected();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Redraws `picture` with labels: `a`bove, `b`elow, `i`nside, `X` crossing, capital if connected.
    fn labelled(picture: &str, rows: std::ops::Range<i32>) -> Vec<String> {
        let ink = Ink::from_picture(picture);
        let graph = Graph::new(&ink);
        let labels = label_nodes(&graph, Band::new(rows.start, rows.end, 1.0, 5.0));
        let mut drawn: Vec<String> = ink.to_picture().lines().map(String::from).collect();
        for &(run, node) in graph.runs() {
            let sign = ["a", "b", "i", "A", "B", "X"][labels[node] as usize];
            let columns = run.start as usize..run.end as usize;
            drawn[run.y as usize].replace_range(columns, &sign.repeat(run.width() as usize));
        }
        drawn
    }

    #[test]
    fn a_path_takes_any_of_six_labels() {
        let picture = "#.....#...#
                       ....#.#.#.#
                       ..#.....#.#";
        assert_eq!(labelled(picture, 1..2), ["a.....A...X", "....i.A.B.X", "..b.....B.X"]);
    }

    #[test]
    fn rule_1_spreads_from_junction_to_junction_and_rule_2_connects_their_paths() {
        let picture = "#.#.#.#
                       ###.#.#
                       #####.#
                       #######";
        assert_eq!(labelled(picture, 3..4), ["A.A.A.A", "iii.A.A", "iiiii.A", "iiiiiii"]);
    }

    #[test]
    fn neither_rule_reaches_past_a_path() {
        let picture = "#.#..
                       ###..
                       .#..#
                       #####";
        assert_eq!(labelled(picture, 3..4), ["a.a..", "aaa..", ".A..A", "iiiii"]);
    }
}
