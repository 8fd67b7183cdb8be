//! The figures that are reported for a partition.

use super::{Gain, Objective, Sums};
use crate::interval::{difference, ROUNDING};
use crate::Interval;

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

/// Ordinary modularity on midpoints, as a share of the `total` that `objective`
/// was made for; none for a network without edges.
pub fn newman<O: Objective>(objective: O, total: Interval, communities: &[Sums<O>]) -> Option<f64> {
    let ordinary = objective.at_resolution(1.0).on_points(0.5, 1.0);
    (total.upper > 0.0).then(|| ordinary.modularity(communities).rounded() / total.midpoint())
}
