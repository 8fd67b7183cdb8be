//! What a search returns.

use crate::network::Sparse;
use crate::objective::Score;
use crate::Partition;

/// One round of moving vertices and merging communities.
#[derive(Clone, Debug)]
pub struct Pass {
    /// Sweeps over the vertices, including the last, which moves nothing.
    pub iterations: usize,
    /// Vertices moved.
    pub moves: usize,
    /// The number of communities afterwards.
    pub communities: usize,
    /// The method's modularity after merging.
    pub modularity: f64,
    /// Newman's modularity on the input's midpoints.
    pub newman: Option<f64>,
}

/// A candidate that was considered. Indices are vertices of that pass's network;
/// a community is named by the first vertex that it held when the pass began.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Try {
    /// The pass, from 0.
    pub pass: u32,
    /// The sweep within the pass, from 0.
    pub iteration: u32,
    /// The vertex being visited.
    pub vertex: u32,
    /// Its community.
    pub from: u32,
    /// The candidate.
    pub to: u32,
    /// Whether the vertex went there.
    pub moved: bool,
    /// `Q(vertex in candidate) - Q(vertex alone)`.
    pub gain: f64,
}

/// The communities found, and the passes that led to them.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The input's partition after each pass that merged something. Each is
    /// nested in the next, and the last is the result; with none, every vertex
    /// is alone.
    pub levels: Vec<Partition>,
    /// One pass for each level, and a last one that merges nothing.
    pub passes: Vec<Pass>,
    /// The tries that were kept.
    pub tries: Vec<Try>,
    /// The final merged network.
    pub merged: Sparse<'static>,
    /// Its score.
    pub score: Score,
    /// False if a pass was stopped by the cap on sweeps.
    pub converged: bool,
}
