//! The first level of a large network, by sketches.
//!
//! Where vertices have many edges, merging Leiden's small groups leaves most of
//! the cells, so each of its first levels costs as much as the network itself.
//! An outline gets to large blocks in one go. Its sketches work at a raised
//! resolution, so that blocks stay inside the final communities, and the
//! objective itself has the say in joining them.

use super::problem::Problem;
use super::scale::resolution_of;
use super::sketch::sketch;
use crate::objective::Objective;
use crate::runtime::random::Random;
use crate::{Partition, Result};

/// With fewer cells a vertex, Leiden's levels shrink fast and are cheap.
const MANY_CELLS: usize = 10;

/// How far an outline raises the resolution.
const CAUTION: f64 = 8.0;

/// A block can hold about `vertices / resolution` vertices. The resolution is
/// not raised so far that this falls below this many, or blocks would not form.
const ROOM: f64 = 10_000.0;

/// Fragments of one community trade vertices for many sweeps, whereas one merge
/// joins them. So they are merged once a sweep moves only this share.
const RESTLESS: f64 = 0.2;

/// Later levels make most of the moves that are left at this share.
const CALM: f64 = 0.005;

/// What the sketches made of a network.
pub(super) enum Outline {
    /// Parts of communities, which can be merged as they are.
    Blocks(Partition),
    /// Small communities, for Leiden to refine.
    Communities(Partition),
    /// Most vertices are still alone, and the exact objective may see more.
    Faint(Partition),
}

/// Sketches the network, starting from each vertex alone.
pub(super) fn outline<O: Objective>(problem: Problem<O>, random: &mut Random) -> Result<Outline> {
    let (network, order) = (problem.network, problem.network.order());
    let crowded = network.cell_count() >= MANY_CELLS * order;
    let own = resolution_of(network, problem.objective);
    let (resolution, enough) = match crowded {
        true => (own.max((CAUTION * own).min(order as f64 / ROOM)), RESTLESS),
        false => (own, CALM),
    };
    let alone = Partition::singletons;
    let fragments = sketch(problem, alone(order), resolution, enough, random)?;
    if 2 * fragments.count() > order {
        return Ok(Outline::Faint(fragments));
    }
    if !crowded {
        return Ok(Outline::Communities(fragments));
    }
    let merged = problem.merge(&fragments)?;
    let joined = sketch(
        problem.on(&merged),
        alone(merged.order()),
        resolution,
        CALM,
        random,
    )?;
    drop(merged);
    // A vertex whose community was in fragments may have gone to another. Left
    // there, its edges would pass for a tie between the two.
    sketch(problem, fragments.then(&joined), resolution, CALM, random).map(Outline::Blocks)
}
