//! One Leiden iteration: move, refine and merge, level after level.

use super::moving::move_vertices;
use super::sketch::sketch;
use super::subdivide::{connected_pieces, refine};
use crate::network::merge::merge_where;
use crate::network::Sum;
use crate::objective::tally;
use crate::objective::{Gain, Graph, Objective, Sums};
use crate::runtime::random::Random;
use crate::search::assignment::Assignment;
use crate::{Control, Partition, Result};
use rand::Rng;

/// Among more vertices than this, the first groups are so light that a cheap
/// objective ranks them as well as the exact one.
const MANY_VERTICES: usize = 10_000;

/// The sums of each community of a partition.
type Tally<O> = Vec<Sums<O>>;

/// A partition into connected communities, and its modularity.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub partition: Partition,
    pub quality: Gain,
}

impl Solution {
    /// Takes `other`'s place if that is better, and says whether it was.
    pub fn improve(&mut self, other: Self) -> bool {
        let better = other.quality.exceeds(self.quality);
        if better {
            *self = other;
        }
        better
    }
}

/// A network and what to maximise on it.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a, O: Objective> {
    pub network: &'a Graph<'a, O>,
    pub objective: O,
    pub control: &'a Control,
}

impl<'a, O: Objective> Problem<'a, O> {
    pub fn new(network: &'a Graph<O>, objective: O, control: &'a Control) -> Self {
        Self {
            network,
            objective,
            control,
        }
    }

    /// The same objective on a merged network.
    pub fn on<'b>(&'b self, network: &'b Graph<O>) -> Problem<'b, O> {
        Problem::new(network, self.objective, self.control)
    }

    /// The connected pieces of `partition`'s communities, scored.
    pub fn solution(&self, partition: &Partition) -> Result<Solution> {
        Ok(self.scored(connected_pieces(self.network, partition, self.control)?))
    }

    fn scored(&self, partition: Partition) -> Solution {
        Solution {
            quality: self.objective.modularity(&tally(self.network, &partition)),
            partition,
        }
    }

    /// Searches from `start`. It ends by moving single vertices once more, as
    /// merging has changed what suits them, and by splitting any community that
    /// this disconnects.
    pub fn iterate(&self, start: &Partition, random: &mut Random) -> Result<Solution> {
        let (partition, sums) = self.coarsen(start, random)?;
        let (partition, sums) = self.moved(&partition, Some(sums), random)?;
        let pieces = connected_pieces(self.network, &partition, self.control)?;
        if pieces.count() > partition.count() {
            return Ok(self.scored(pieces));
        }
        let quality = self.objective.modularity(&sums);
        Ok(Solution { partition, quality })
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

    /// [`Self::moved`] on the first level, or a sketch where that serves. A
    /// sketch has no sums.
    fn first_moved(
        &self,
        start: &Partition,
        random: &mut Random,
    ) -> Result<(Partition, Option<Tally<O>>)> {
        let rough = (start.is_singletons() && start.count() > MANY_VERTICES)
            .then(|| sketch(self.network, self.objective, random, self.control))
            .transpose()?;
        let (partition, sums) = match rough {
            Some(rough) if 2 * rough.count() <= start.count() => return Ok((rough, None)),
            // Where most vertices stay alone, the exact objective may see more.
            rough => self.moved(rough.as_ref().unwrap_or(start), None, random)?,
        };
        Ok((partition, Some(sums)))
    }

    /// Leiden proper. Only two levels' networks exist at a time.
    pub fn coarsen(&self, start: &Partition, random: &mut Random) -> Result<(Partition, Tally<O>)> {
        let mut merged: Option<Graph<O>> = None;
        let mut grouping = Partition::singletons(self.network.order());
        let (mut partition, mut sums) = self.first_moved(start, random)?;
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

    /// The network of `groups`, on which partitions score as they do here.
    pub fn merge(&self, groups: &Partition) -> Result<Graph<'static, O>> {
        merge_where::<Sum, _>(self.network, groups, |_, _| true, self.control)
    }
}
