//! The first level of a large network, by approximate local moving.
//!
//! Where vertices have many edges, merging the small groups of Leiden's refinement
//! leaves most of the edges, so each of the first levels costs as much as the
//! network itself. Such a network is instead cut into large blocks at once. That
//! is done at a raised resolution, so that blocks stay inside the final
//! communities, and the exact objective decides how they are joined.

use super::approximate::move_approximately;
use super::fixed_point::equivalent_resolution;
use super::problem::Problem;
use crate::objective::Objective;
use crate::runtime::random::Random;
use crate::{Partition, Result};

/// With a lower mean degree, Leiden's levels shrink fast and need no blocks.
const HIGH_DEGREE: usize = 10;

/// Blocks are found at this many times the resolution. A block is never divided
/// again, so it must be well below the size of a community.
const BLOCK_RESOLUTION: f64 = 8.0;

/// A block can hold about `vertices / resolution` vertices. The resolution is not
/// raised so far that this falls below this many, or blocks would not form.
const BLOCK_CAPACITY: f64 = 10_000.0;

/// Fragments of one community exchange vertices for many sweeps, whereas one merge
/// joins them. So they are merged once a sweep moves only this share of vertices.
const MERGE_FRAGMENTS_AT: f64 = 0.2;

/// What approximate local moving made of a network.
pub(super) enum FirstLevel {
    /// Parts of communities, which can be merged without refinement.
    Blocks(Partition),
    /// Small communities, to be refined.
    Communities(Partition),
    /// Most vertices are still alone, and the exact objective may find more moves.
    Unfinished(Partition),
}

/// Groups the vertices, starting with each alone.
pub(super) fn first_level<O: Objective>(
    problem: Problem<O>,
    random: &mut Random,
) -> Result<FirstLevel> {
    let (network, order) = (problem.network, problem.network.order());
    let needs_blocks = network.cell_count() >= HIGH_DEGREE * order;
    let own = equivalent_resolution(network, problem.objective);
    let raised = (BLOCK_RESOLUTION * own).min(order as f64 / BLOCK_CAPACITY);
    let (resolution, stop_at) = match needs_blocks {
        true => (own.max(raised), MERGE_FRAGMENTS_AT),
        false => (own, 0.0),
    };
    let alone = Partition::singletons(order);
    let fragments = move_approximately(problem, alone, resolution, stop_at, random)?;
    if 2 * fragments.count() > order {
        return Ok(FirstLevel::Unfinished(fragments));
    }
    if !needs_blocks {
        return Ok(FirstLevel::Communities(fragments));
    }
    let merged = problem.merge(&fragments)?;
    let alone = Partition::singletons(merged.order());
    let joined = move_approximately(problem.on(&merged), alone, resolution, 0.0, random)?;
    drop(merged);
    // A vertex whose community was in fragments may have gone to another. If it
    // stayed there, its edges would count as edges between the two.
    move_approximately(problem, fragments.then(&joined), resolution, 0.0, random)
        .map(FirstLevel::Blocks)
}
