//! The line adjacency graph and its compressed form (section 2.2, after Pavlidis).
//!
//! The graph has a node for each run, and an edge between runs that touch on adjacent rows. A
//! run with several neighbours above or below it is a *junction*. Compression makes each chain
//! of other runs one *path* node, so strokes become nodes and the topology stays.

use tajzia_core::{Ink, Rect, Run};

/// The two kinds of node in a compressed graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// A chain of runs, one to a row. No two paths are adjacent.
    Path,
    /// One run, where the ink forks or merges.
    Junction,
}

/// A path or a junction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Which it is.
    pub kind: NodeKind,
    /// The box around its runs.
    pub bounds: Rect,
}

/// The compressed line adjacency graph of some ink.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    edges: Vec<(usize, usize)>,
    /// Each run of the ink, in the ink's order, with its node.
    runs: Vec<(Run, usize)>,
}

impl Graph {
    /// Builds and compresses the graph of `ink`.
    pub fn new(ink: &Ink) -> Self {
        let runs = ink.runs();
        let mut links = adjacent_runs(runs);
        let mut degrees = vec![(0_u32, 0_u32); runs.len()];
        let mut run_above = vec![None; runs.len()];
        for &(upper, lower) in &links {
            degrees[lower].0 += 1;
            degrees[upper].1 += 1;
            run_above[lower] = Some(upper);
        }
        let in_path = |run: usize| degrees[run].0 <= 1 && degrees[run].1 <= 1;
        let mut graph = Self { runs: Vec::with_capacity(runs.len()), ..Self::default() };
        for (index, &run) in runs.iter().enumerate() {
            let continued = run_above[index].filter(|&upper| in_path(upper) && in_path(index));
            let node = continued.map_or(graph.nodes.len(), |upper| graph.runs[upper].1);
            if let Some(path) = graph.nodes.get_mut(node) {
                path.bounds = path.bounds.union(run.bounds());
            } else {
                let kind = if in_path(index) { NodeKind::Path } else { NodeKind::Junction };
                graph.nodes.push(Node { kind, bounds: run.bounds() });
            }
            graph.runs.push((run, node));
        }
        links.retain_mut(|link| {
            *link = (graph.runs[link.0].1, graph.runs[link.1].1);
            link.0 != link.1
        });
        Self { edges: links, ..graph }
    }

    /// The nodes, by their first run.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The indices of each two adjacent nodes, the upper first. They are ordered by row.
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    /// Each run, in row order, with the index of its node.
    pub fn runs(&self) -> &[(Run, usize)] {
        &self.runs
    }

    /// The runs of each node, from the top.
    pub fn runs_by_node(&self) -> Vec<Vec<Run>> {
        let mut grouped = vec![Vec::new(); self.nodes.len()];
        for &(run, node) in &self.runs {
            grouped[node].push(run);
        }
        grouped
    }
}

/// The edges of the uncompressed graph: the indices of each two runs that touch, the upper first.
fn adjacent_runs(runs: &[Run]) -> Vec<(usize, usize)> {
    let mut links = Vec::with_capacity(runs.len());
    let mut first = 0;
    for (lower, run) in runs.iter().enumerate() {
        while (runs[first].y, runs[first].end) < (run.y - 1, run.start) {
            first += 1;
        }
        let touches = |&upper: &usize| runs[upper].y == run.y - 1 && runs[upper].start <= run.end;
        links.extend((first..lower).take_while(touches).map(|upper| (upper, lower)));
    }
    links
}

#[cfg(test)]
mod tests {
    use super::NodeKind::{Junction, Path};
    use super::*;

    fn kinds(graph: &Graph) -> Vec<NodeKind> {
        graph.nodes().iter().map(|node| node.kind).collect()
    }

    #[test]
    fn a_stroke_is_one_path_even_where_runs_touch_by_a_corner() {
        let graph = Graph::new(&Ink::from_picture("..##\n.###\n#..."));
        assert_eq!(graph.nodes(), [Node { kind: Path, bounds: Rect::new(0, 0, 4, 3) }]);
        assert_eq!(graph.edges(), []);
    }

    #[test]
    fn a_loop_is_two_paths_between_two_junctions() {
        let graph = Graph::new(&Ink::from_picture(
            ".###.
             #####
             #...#
             #...#
             #####",
        ));
        assert_eq!(kinds(&graph), [Path, Junction, Path, Path, Junction]);
        assert_eq!(graph.edges(), [(0, 1), (1, 2), (1, 3), (2, 4), (3, 4)]);
    }

    #[test]
    fn junctions_may_be_adjacent() {
        let graph = Graph::new(&Ink::from_picture("#.#.#\n###.#\n#####"));
        assert_eq!(kinds(&graph), [Path, Path, Path, Junction, Junction]);
        assert!(graph.edges().contains(&(3, 4)));
    }
}
