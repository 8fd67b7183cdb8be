//! The three methods, and the modularity of a partition under each.

use crate::community::tally;
use crate::interval::{difference, ROUNDING};
use crate::merge::{merged_table, MinMax, Sum};
use crate::network::Sparse;
use crate::objective::{Classic, Gain, Objective, Pointwise};
use crate::{Community, Control, Interval, Network, Partition, Result};
use serde::{Deserialize, Serialize};

/// An objective and a merge rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// Judges intervals; merges by sum.
    Classic,
    /// Judges midpoints; merges by min-max.
    Hybrid,
    /// Judges midpoints; merges by sum.
    Midpoint,
}

/// Modularity and its maximum, neither divided by the total weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Score {
    /// `Q`, the sum over communities of `D(o(C), e(C))`.
    pub modularity: f64,
    /// `Q_max = D([L, U], the sum of e(C))`.
    pub maximum: f64,
}

impl Score {
    fn new(objective: impl Objective, total: Interval, communities: &[Community]) -> Self {
        let expected = communities.iter().map(|c| objective.expected(c.strength));
        let maximum = Gain {
            value: difference(objective.weigh(total), expected.sum()),
            noise: ROUNDING * total.upper,
        };
        Self {
            modularity: objective.modularity(communities).rounded(),
            maximum: maximum.rounded(),
        }
    }

    /// `Q / Q_max`, which can exceed 1; none when `Q_max = 0`.
    pub fn normalized(self) -> Option<f64> {
        (self.maximum != 0.0).then(|| self.modularity / self.maximum)
    }
}

impl Method {
    /// The network of `partition`'s communities under this method's rule.
    pub fn merge(
        self,
        network: &Network,
        partition: &Partition,
        control: &Control,
    ) -> Result<Sparse<'static>> {
        match self {
            Self::Hybrid => merged_table::<MinMax>(network, partition, control),
            Self::Classic | Self::Midpoint => merged_table::<Sum>(network, partition, control),
        }
    }

    /// The score of a merged network, each vertex of which is a community.
    pub fn score_merged(self, merged: &Network, resolution: f64) -> Score {
        self.score_sums(merged.total(), merged.vertices(), resolution)
    }

    /// The score of any partition. O(edges).
    pub fn score(
        self,
        network: &Network,
        partition: &Partition,
        resolution: f64,
        control: &Control,
    ) -> Result<Score> {
        if self == Self::Hybrid {
            let merged = Network::from_valid(self.merge(network, partition, control)?);
            return Ok(self.score_merged(&merged, resolution));
        }
        Ok(self.score_sums(network.total(), &tally(network, partition), resolution))
    }

    fn score_sums(self, total: Interval, communities: &[Community], resolution: f64) -> Score {
        match self {
            Self::Classic => Score::new(Classic { total, resolution }, total, communities),
            _ => Score::new(Pointwise::midpoint(total, resolution), total, communities),
        }
    }
}

/// Newman's modularity on midpoints; none for a network without edges.
pub fn newman(total: Interval, communities: &[Community]) -> Option<f64> {
    let modularity = Pointwise::midpoint(total, 1.0).modularity(communities);
    (total.upper > 0.0).then(|| modularity.rounded() / total.midpoint())
}
