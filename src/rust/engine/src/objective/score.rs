//! The figures that are reported for a partition.

use super::{Gain, Objective, Pointwise, Sums};
use crate::interval::{difference, ROUNDING};
use crate::{Community, Interval};

/// Modularity and its maximum, neither divided by the total weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Score {
    /// `Q`, the sum over communities of `D(o(C), e(C))`.
    pub modularity: f64,
    /// `Q_max = D([L, U], the sum of e(C))`.
    pub maximum: f64,
}

impl Score {
    pub(crate) fn new<O: Objective>(
        objective: O,
        total: Interval,
        communities: &[Sums<O>],
    ) -> Self {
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

/// Newman's modularity on midpoints; none for a network without edges.
pub fn newman(total: Interval, communities: &[Community]) -> Option<f64> {
    let modularity = Pointwise::midpoint(total, 1.0).modularity(communities);
    (total.upper > 0.0).then(|| modularity.rounded() / total.midpoint())
}
