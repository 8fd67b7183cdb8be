//! The methods by name, and what each name means.

use super::{tally, Classic, Pointwise, Score};
use crate::network::merge::merged_table;
use crate::network::{MinMax, Sparse, Sum};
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

/// All that tells one method from another.
struct Behaviour {
    objective: fn(Interval, f64) -> AnyObjective,
    merging: Merging,
}

#[derive(Clone, Copy, PartialEq)]
enum Merging {
    Sum,
    MinMax,
}

/// An objective that is chosen at run time.
#[derive(Clone, Copy)]
pub(crate) enum AnyObjective {
    Classic(Classic),
    Pointwise(Pointwise),
}

/// Evaluates `$body` with the objective inside an [`AnyObjective`], so that a
/// search is compiled once for each.
macro_rules! with_objective {
    ($any:expr, |$objective:ident| $body:expr) => {
        match $any {
            $crate::objective::AnyObjective::Classic($objective) => $body,
            $crate::objective::AnyObjective::Pointwise($objective) => $body,
        }
    };
}
pub(crate) use with_objective;

impl AnyObjective {
    fn intervals(total: Interval, resolution: f64) -> Self {
        Self::Classic(Classic { total, resolution })
    }

    fn midpoints(total: Interval, resolution: f64) -> Self {
        Self::Pointwise(Pointwise::midpoint(total, resolution))
    }

    /// The cheapest objective with the same values: on exact weights, Classic
    /// is ordinary modularity.
    pub fn cheapest(self) -> Self {
        match self {
            Self::Classic(Classic { total, resolution }) if total.width() <= 0.0 => {
                Self::midpoints(total, resolution)
            }
            other => other,
        }
    }
}

impl Method {
    fn behaviour(self) -> Behaviour {
        let method = |objective, merging| Behaviour { objective, merging };
        match self {
            Self::Classic => method(AnyObjective::intervals, Merging::Sum),
            Self::Hybrid => method(AnyObjective::midpoints, Merging::MinMax),
            Self::Midpoint => method(AnyObjective::midpoints, Merging::Sum),
        }
    }

    /// What moves are judged by, on a network whose cells sum to `total`.
    pub(crate) fn objective(self, total: Interval, resolution: f64) -> AnyObjective {
        (self.behaviour().objective)(total, resolution)
    }

    /// Whether merging keeps every community's sums, and so the objective.
    pub fn keeps_sums(self) -> bool {
        self.behaviour().merging == Merging::Sum
    }

    /// The network of `partition`'s communities under this method's rule.
    pub fn merge(
        self,
        network: &Network,
        partition: &Partition,
        control: &Control,
    ) -> Result<Sparse<'static>> {
        match self.behaviour().merging {
            Merging::MinMax => merged_table::<MinMax>(network, partition, control),
            Merging::Sum => merged_table::<Sum>(network, partition, control),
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
        if !self.keeps_sums() {
            let merged = Network::from_valid(self.merge(network, partition, control)?);
            return Ok(self.score_merged(&merged, resolution));
        }
        Ok(self.score_sums(network.total(), &tally(network, partition), resolution))
    }

    fn score_sums(self, total: Interval, communities: &[Community], resolution: f64) -> Score {
        with_objective!(self.objective(total, resolution), |objective| {
            Score::new(objective, total, communities)
        })
    }
}
