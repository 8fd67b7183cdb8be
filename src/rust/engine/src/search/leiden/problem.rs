//! What a search works on, and what it finds.

use super::subdivide::connected_components;
use crate::network::merge::merge_where;
use crate::network::Sum;
use crate::objective::{tally, Gain, Graph, Objective};
use crate::{Control, Partition, Result};

/// A partition into connected communities, and its modularity.
#[derive(Clone, Debug)]
pub(crate) struct Solution {
    pub partition: Partition,
    pub quality: Gain,
}

impl Solution {
    /// Becomes `other` if that is better, and says whether it was.
    pub fn improve(&mut self, other: Self) -> bool {
        let better = other.quality.exceeds(self.quality);
        if better {
            *self = other;
        }
        better
    }

    /// The same solution on the network of `groups`, none of which it divides.
    pub(super) fn on_groups(&self, groups: &Partition) -> Self {
        Self {
            partition: groups.grouped_by(self.partition.labels()),
            quality: self.quality,
        }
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

    /// The connected components of `partition`'s communities, scored.
    pub fn solution(&self, partition: &Partition) -> Result<Solution> {
        let partition = connected_components(self.network, partition, self.control)?;
        Ok(Solution {
            quality: self.objective.modularity(&tally(self.network, &partition)),
            partition,
        })
    }

    /// The network of `groups`, on which partitions score as they do here.
    pub fn merge(&self, groups: &Partition) -> Result<Graph<'static, O>> {
        merge_where::<Sum, _>(self.network, groups, |_, _| true, self.control)
    }
}
