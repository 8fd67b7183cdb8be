//! One Leiden iteration: move, refine and merge, level after level.

use super::moving::move_vertices;
use super::outline::{outline, Outline};
use super::problem::{Problem, Solution};
use super::subdivide::{connected_pieces, refine};
use crate::objective::{Graph, Objective, Sums};
use crate::runtime::random::Random;
use crate::search::assignment::Assignment;
use crate::{Partition, Result};
use rand::Rng;

/// Among more vertices than this, the first groups are so light that a cheap
/// objective ranks them as well as the exact one.
const MANY_VERTICES: usize = 10_000;

/// The iterations of [`Problem::climb`].
pub(super) const CLIMB: usize = 2;

/// The sums of each community of a partition.
type Tally<O> = Vec<Sums<O>>;

impl<O: Objective> Problem<'_, O> {
    /// [`Self::iterate`], with a result no worse than `start`'s connected pieces.
    pub(super) fn improved(&self, start: &Partition, random: &mut Random) -> Result<Solution> {
        let mut best = self.solution(start)?;
        best.improve(self.iterate(start, random)?);
        Ok(best)
    }

    /// Iterates [`CLIMB`] times from `start`.
    pub(super) fn climb(&self, start: &Partition, random: &mut Random) -> Result<Solution> {
        let mut best = self.iterate(start, random)?;
        for _ in 1..CLIMB {
            best.improve(self.iterate(&best.partition, random)?);
        }
        Ok(best)
    }

    /// Searches from `start`. It ends by moving single vertices once more, as
    /// merging has changed what suits them, and by splitting any community that
    /// this disconnects.
    pub fn iterate(&self, start: &Partition, random: &mut Random) -> Result<Solution> {
        let (partition, sums) = self.coarsen(start, random)?;
        let (partition, sums) = self.moved(&partition, Some(sums), random)?;
        let pieces = connected_pieces(self.network, &partition, self.control)?;
        let sums = self.sums_of_pieces(&pieces, &partition, sums);
        Ok(Solution {
            partition: pieces,
            quality: self.objective.modularity(&sums),
        })
    }

    /// The sums of `pieces`, from the `sums` of the communities that they divide.
    /// Only the rows of divided communities are read.
    fn sums_of_pieces(&self, pieces: &Partition, whole: &Partition, sums: Tally<O>) -> Tally<O> {
        if pieces.count() == whole.count() {
            return sums;
        }
        let (labels, parents) = (pieces.labels(), pieces.grouped_by(whole.labels()));
        let siblings = parents.members();
        let is_whole = |parent: u32| siblings.span(parent as usize).len() == 1;
        let kept = |&parent: &u32| match is_whole(parent) {
            true => sums[parent as usize],
            false => Default::default(),
        };
        let mut found: Tally<O> = parents.labels().iter().map(kept).collect();
        for (vertex, &parent) in (0..).zip(whole.labels()) {
            if !is_whole(parent) {
                let own = labels[vertex as usize];
                let inside = self
                    .network
                    .row(vertex)
                    .filter(|cell| labels[cell.0 as usize] == own);
                found[own as usize].observed += inside.map(|cell| cell.1).sum();
                found[own as usize].strength += self.network.vertices()[vertex as usize].strength;
            }
        }
        found
    }

    fn moved(
        &self,
        start: &Partition,
        sums: Option<Tally<O>>,
        random: &mut Random,
    ) -> Result<(Partition, Tally<O>)> {
        let labels = start.labels().to_vec();
        let mut state = match sums {
            Some(sums) => Assignment::with_sums(self.network, self.objective, labels, sums),
            None => Assignment::new(self.network, self.objective, labels),
        };
        move_vertices(&mut state, random, self.control)?;
        Ok(state.finish())
    }

    /// Leiden proper, from an outline where that serves.
    pub fn coarsen(&self, start: &Partition, random: &mut Random) -> Result<(Partition, Tally<O>)> {
        let large = start.is_singletons() && start.count() > MANY_VERTICES;
        let (partition, sums) = match large.then(|| outline(*self, random)).transpose()? {
            Some(Outline::Blocks(blocks)) => return self.join(&blocks, random),
            Some(Outline::Communities(rough)) => return self.ascend(rough, None, random),
            Some(Outline::Faint(rough)) => self.moved(&rough, None, random)?,
            None => self.moved(start, None, random)?,
        };
        self.ascend(partition, Some(sums), random)
    }

    /// Searches the network of `blocks`, and ends by moving those once more.
    fn join(&self, blocks: &Partition, random: &mut Random) -> Result<(Partition, Tally<O>)> {
        let merged = self.merge(blocks)?;
        let level = self.on(&merged);
        let (partition, sums) =
            level.moved(&Partition::singletons(merged.order()), None, random)?;
        let (partition, sums) = level.ascend(partition, Some(sums), random)?;
        let (partition, sums) = level.moved(&partition, Some(sums), random)?;
        Ok((blocks.then(&partition), sums))
    }

    /// Refines, merges and moves, level after level. Only two levels' networks
    /// exist at a time.
    fn ascend(
        &self,
        mut partition: Partition,
        mut sums: Option<Tally<O>>,
        random: &mut Random,
    ) -> Result<(Partition, Tally<O>)> {
        let mut merged: Option<Graph<O>> = None;
        let mut grouping = Partition::singletons(self.network.order());
        loop {
            let level = self.on(merged.as_ref().unwrap_or(self.network));
            let groups = level.refine(&partition, random.random())?;
            if groups.is_singletons() {
                return Ok((grouping, level.network.vertices().to_vec()));
            }
            grouping = grouping.then(&groups);
            let next = level.merge(&groups)?;
            let next = &*merged.insert(next);
            // Numbering by first vertex keeps the communities in their order.
            let start = groups.grouped_by(partition.labels());
            let moved = self.on(next).moved(&start, sums, random)?;
            (partition, sums) = (moved.0, Some(moved.1));
        }
    }

    fn refine(&self, partition: &Partition, seed: u64) -> Result<Partition> {
        if self.network.order() > MANY_VERTICES {
            refine(
                self.network,
                self.objective.smooth(),
                partition,
                seed,
                self.control,
            )
        } else {
            refine(self.network, self.objective, partition, seed, self.control)
        }
    }
}
