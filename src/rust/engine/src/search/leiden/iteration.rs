//! One Leiden iteration: move, refine and merge, level after level.

use super::first_level::{first_level, FirstLevel};
use super::moving::move_vertices;
use super::problem::{Problem, Solution};
use super::subdivide::{connected_components, refine};
use crate::objective::{Graph, Objective, Sums};
use crate::runtime::random::Random;
use crate::search::assignment::Assignment;
use crate::{Partition, Result};
use rand::Rng;

/// Among more vertices than this, the first groups hold so little of the weight
/// that ordinary modularity ranks them as well as the exact objective does.
const MANY_VERTICES: usize = 10_000;

/// A partition, and the sums of each of its communities.
type WithSums<O> = (Partition, Vec<Sums<O>>);

impl<O: Objective> Problem<'_, O> {
    /// [`Self::iterate`], with a result no worse than the connected components of
    /// `start`'s communities.
    pub(super) fn improved(&self, start: &Partition, random: &mut Random) -> Result<Solution> {
        let mut best = self.solution(start)?;
        best.improve(self.iterate(start, random)?);
        Ok(best)
    }

    /// Searches from `start`. It ends by moving single vertices once more, as
    /// merging has changed what suits them, and by splitting any community that
    /// this disconnects.
    pub fn iterate(&self, start: &Partition, random: &mut Random) -> Result<Solution> {
        let (partition, sums) = self.coarsen(start, random)?;
        let (moved, sums) = self.moved(&partition, Some(sums), random)?;
        let partition = connected_components(self.network, &moved, self.control)?;
        let sums = self.sums_of_components(&partition, &moved, sums);
        Ok(Solution {
            partition,
            quality: self.objective.modularity(&sums),
        })
    }

    /// The sums of `components`, from the `sums` of the `communities` that they
    /// divide. Only the rows of divided communities are read.
    fn sums_of_components(
        &self,
        components: &Partition,
        communities: &Partition,
        sums: Vec<Sums<O>>,
    ) -> Vec<Sums<O>> {
        if components.count() == communities.count() {
            return sums;
        }
        let (labels, parents) = (
            components.labels(),
            components.grouped_by(communities.labels()),
        );
        let siblings = parents.members();
        let is_whole = |parent: u32| siblings.span(parent as usize).len() == 1;
        let kept = |&parent: &u32| match is_whole(parent) {
            true => sums[parent as usize],
            false => Default::default(),
        };
        let mut found: Vec<Sums<O>> = parents.labels().iter().map(kept).collect();
        for (vertex, &parent) in (0..).zip(communities.labels()) {
            if !is_whole(parent) {
                let own = labels[vertex as usize];
                let row = self.network.row(vertex);
                let inside = row.filter(|cell| labels[cell.0 as usize] == own);
                found[own as usize].observed += inside.map(|cell| cell.1).sum();
                found[own as usize].strength += self.network.vertices()[vertex as usize].strength;
            }
        }
        found
    }

    /// The iteration of the Leiden paper.
    pub fn coarsen(&self, start: &Partition, random: &mut Random) -> Result<WithSums<O>> {
        if !start.is_singletons() || start.count() <= MANY_VERTICES {
            return self.all_levels(start, random);
        }
        match first_level(*self, random)? {
            FirstLevel::Unfinished(start) => self.all_levels(&start, random),
            FirstLevel::Communities(moved) => self.later_levels(moved, None, random),
            FirstLevel::Blocks(blocks) => {
                let merged = self.merge(&blocks)?;
                let (level, alone) = (self.on(&merged), Partition::singletons(merged.order()));
                let (partition, sums) = level.all_levels(&alone, random)?;
                let (partition, sums) = level.moved(&partition, Some(sums), random)?;
                Ok((blocks.then(&partition), sums))
            }
        }
    }

    fn all_levels(&self, start: &Partition, random: &mut Random) -> Result<WithSums<O>> {
        let (partition, sums) = self.moved(start, None, random)?;
        self.later_levels(partition, Some(sums), random)
    }

    /// Refines, merges and moves, level after level. Only two levels' networks
    /// exist at a time.
    fn later_levels(
        &self,
        mut partition: Partition,
        mut sums: Option<Vec<Sums<O>>>,
        random: &mut Random,
    ) -> Result<WithSums<O>> {
        let mut merged: Option<Graph<O>> = None;
        let mut grouping = Partition::singletons(self.network.order());
        loop {
            let level = self.on(merged.as_ref().unwrap_or(self.network));
            let groups = level.refined(&partition, random.random())?;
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

    /// Local moving from `start`, whose `sums` may be known.
    fn moved(
        &self,
        start: &Partition,
        sums: Option<Vec<Sums<O>>>,
        random: &mut Random,
    ) -> Result<WithSums<O>> {
        let labels = start.labels().to_vec();
        let mut state = match sums {
            Some(sums) => Assignment::with_sums(self.network, self.objective, labels, sums),
            None => Assignment::new(self.network, self.objective, labels),
        };
        move_vertices(&mut state, random, self.control)?;
        Ok(state.finish())
    }

    fn refined(&self, partition: &Partition, seed: u64) -> Result<Partition> {
        let (network, control) = (self.network, self.control);
        match network.order() > MANY_VERTICES {
            true => refine(network, self.objective.smooth(), partition, seed, control),
            false => refine(network, self.objective, partition, seed, control),
        }
    }
}
