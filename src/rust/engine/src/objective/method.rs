//! The methods by name, and what each name means.

use super::robust::roots;
use super::{newman, tally, Classic, Directed, Pointwise, Score};
use crate::network::merge::merged_table;
use crate::network::{merged_arcs, Flow, Input, MinMax, Shape, Sparse, Sum};
use crate::runtime::error::ensure;
use crate::{Control, Error, Network, Partition, Result};
use serde::{Deserialize, Serialize};

/// The weights that are judged, an objective and a merge rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// Judges intervals; merges by sum.
    Classic,
    /// Judges midpoints; merges by min-max.
    Hybrid,
    /// Judges midpoints; merges by sum.
    Midpoint,
    /// Judges an estimate of each weight's square root; merges by sum.
    Robust,
}

/// All that tells one method from another.
struct Behaviour {
    weights: Weights,
    basis: Basis,
    merging: Merging,
}

#[derive(Clone, Copy, PartialEq)]
enum Weights {
    AsGiven,
    Roots,
}

#[derive(Clone, Copy)]
enum Basis {
    Intervals,
    Midpoints,
}

#[derive(Clone, Copy, PartialEq)]
enum Merging {
    Sum,
    MinMax,
}

/// A network and its objective, whose types are chosen at run time.
#[derive(Clone, Copy)]
pub(crate) enum Judged<'a> {
    Classic(&'a Network<'a>, Classic),
    Pointwise(&'a Network<'a>, Pointwise),
    Directed(&'a Network<'a, Flow>, Directed),
}

/// Evaluates `$body` with what a [`Judged`] holds, so that a search is compiled
/// once for each objective.
macro_rules! with_objective {
    ($judged:expr, |$network:pat_param, $objective:ident| $body:expr) => {
        match $judged {
            $crate::objective::Judged::Classic($network, $objective) => $body,
            $crate::objective::Judged::Pointwise($network, $objective) => $body,
            $crate::objective::Judged::Directed($network, $objective) => $body,
        }
    };
}
pub(crate) use with_objective;

impl Judged<'_> {
    /// The cheapest objective with the same values: on exact weights, Classic
    /// is ordinary modularity.
    pub fn cheapest(self) -> Self {
        match self {
            Self::Classic(network, Classic { total, resolution }) if total.width() <= 0.0 => {
                Self::Pointwise(network, Pointwise::midpoint(total, resolution))
            }
            other => other,
        }
    }
}

impl Method {
    fn behaviour(self) -> Behaviour {
        let (weights, basis, merging) = match self {
            Self::Classic => (Weights::AsGiven, Basis::Intervals, Merging::Sum),
            Self::Hybrid => (Weights::AsGiven, Basis::Midpoints, Merging::MinMax),
            Self::Midpoint => (Weights::AsGiven, Basis::Midpoints, Merging::Sum),
            Self::Robust => (Weights::Roots, Basis::Midpoints, Merging::Sum),
        };
        Behaviour {
            weights,
            basis,
            merging,
        }
    }

    /// Whether merging keeps every community's sums, and so the objective.
    pub fn keeps_sums(self) -> bool {
        self.behaviour().merging == Merging::Sum
    }

    /// Whether it judges the weights as they are given, so that a merged
    /// network is enough to score it.
    pub fn keeps_weights(self) -> bool {
        self.behaviour().weights == Weights::AsGiven
    }

    /// Gives `job` the network that this method judges in place of `input`.
    pub fn with_weights<T>(
        self,
        input: &Input,
        job: impl FnOnce(&Input) -> Result<T>,
    ) -> Result<T> {
        match self.behaviour().weights {
            Weights::AsGiven => job(input),
            Weights::Roots => job(&roots(input)?.input()),
        }
    }

    /// What moves are judged by on `network`, whose weights are the method's.
    pub(crate) fn objective<'a>(self, network: &'a Network, resolution: f64) -> Judged<'a> {
        let total = network.total();
        match self.behaviour().basis {
            Basis::Intervals => Judged::Classic(network, Classic { total, resolution }),
            Basis::Midpoints => Judged::Pointwise(network, Pointwise::midpoint(total, resolution)),
        }
    }

    /// [`Self::objective`] on a network that may have direction.
    pub(crate) fn judge<'a>(self, weighed: &'a Input, resolution: f64) -> Result<Judged<'a>> {
        match (weighed.shape(), self.behaviour().basis) {
            (Shape::Undirected(network), _) => Ok(self.objective(network, resolution)),
            (Shape::Directed(network), Basis::Midpoints) => {
                let on = Pointwise::midpoint(network.total(), resolution);
                Ok(Judged::Directed(network, Directed(on)))
            }
            (Shape::Directed(_), Basis::Intervals) => {
                Err(Error::Malformed("interval modularity has no direction"))
            }
        }
    }

    /// The network of `partition`'s communities under this method's rule.
    pub(crate) fn merge_network(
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

    /// The table of `partition`'s communities, in `input`'s own weights and with
    /// its direction.
    pub fn merge(
        self,
        input: &Input,
        partition: &Partition,
        control: &Control,
    ) -> Result<Sparse<'static>> {
        match input.shape() {
            Shape::Undirected(network) => self.merge_network(network, partition, control),
            Shape::Directed(_) => {
                ensure(self.keeps_sums(), "min-max merging has no direction")?;
                merged_arcs(input.table(), partition, control)
            }
        }
    }

    /// The score of a merged network, each vertex of which is a community. It
    /// is the method's only if that [`Self::keeps_weights`].
    pub fn score_merged(self, merged: &Network, resolution: f64) -> Score {
        with_objective!(self.objective(merged, resolution), |network, objective| {
            Score::new(objective, network.total(), network.vertices())
        })
    }

    /// The score of any partition. O(edges).
    pub fn score(
        self,
        input: &Input,
        partition: &Partition,
        resolution: f64,
        control: &Control,
    ) -> Result<Score> {
        if !self.keeps_sums() {
            let merged = Network::from_valid(self.merge(input, partition, control)?);
            return Ok(self.score_merged(&merged, resolution));
        }
        self.with_weights(input, |weighed| {
            Ok(with_objective!(
                self.judge(weighed, resolution)?,
                |network, objective| {
                    Score::new(objective, network.total(), &tally(network, partition))
                }
            ))
        })
    }
}

/// Newman's modularity of `partition` on `input`'s midpoints, or Leicht and
/// Newman's with direction; none for a network without edges. O(edges).
pub fn newman_of(input: &Input, partition: &Partition) -> Option<f64> {
    with_objective!(
        Method::Midpoint.judge(input, 1.0).ok()?,
        |network, objective| { newman(objective, network.total(), &tally(network, partition)) }
    )
}
