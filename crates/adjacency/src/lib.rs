//! Section 2 of Elgammal and Ismail 2001: from a line of print to its *scripts*.
//!
//! 1. The `Band` is the rows in which the line's letters join.
//! 2. A sub-word's runs make its compressed line adjacency `Graph` of paths and junctions.
//! 3. Each node gets a `Label` that says how it lies to the band.
//! 4. The graph is broken at the junctions inside the band. What is left are the `ScriptSegment`s:
//!    a letter, a part of one such as a tooth of seen, or a ligature.
//!
//! The `graph` character method groups scripts into letters, and the `graph` recogniser reads them.
//! The crate exists for those two, and is not a stable interface.

mod band;
mod graph;
mod labels;
mod pieces;
mod scripts;

#[doc(hidden)]
pub use band::Band;
#[doc(hidden)]
pub use graph::{Graph, Node, NodeKind};
#[doc(hidden)]
pub use labels::{Label, label_nodes};
#[doc(hidden)]
pub use scripts::{ScriptSegment, find_scripts};
