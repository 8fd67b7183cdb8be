//! Leicht and Newman's modularity of directed networks ("Community structure in
//! directed networks", 2008).

use super::{Gain, Objective, Pointwise, Sums};
use crate::interval::ROUNDING;
use crate::network::Flow;
use crate::Interval;

/// [`Pointwise`] with `out(i) in(j) / total` expected from `i` to `j`.
#[derive(Clone, Copy, Debug)]
pub struct Directed(pub Pointwise);

impl Objective for Directed {
    type Strength = Flow;
    type Smooth = Self;

    #[inline(always)]
    fn weigh(&self, weight: Interval) -> Interval {
        self.0.weigh(weight)
    }

    #[inline(always)]
    fn expected(&self, strength: Flow) -> Interval {
        Interval::exact(self.0.expected_per_unit(strength.sent) * self.0.point(strength.received))
    }

    fn at_resolution(&self, resolution: f64) -> Self {
        Self(self.0.at_resolution(resolution))
    }

    fn on_points(&self, position: f64, factor: f64) -> Self {
        Self(self.0.on_points(position, factor))
    }

    fn smooth(&self) -> Self {
        *self
    }

    fn jump(&self, _: &Sums<Self>) -> f64 {
        0.0
    }

    /// The gain is `o - e` for the two cells between guest and host, of which
    /// `link` is the mean.
    #[inline(always)]
    fn gain(&self, guest: Sums<Self>, host: Sums<Self>, link: Interval) -> Gain {
        let (guest, host, on) = (guest.strength, host.strength, self.0);
        let (sent, received) = (
            on.expected_per_unit(guest.sent),
            on.expected_per_unit(guest.received),
        );
        let observed = 2.0 * on.point(link);
        let expected = sent * on.point(host.received) + received * on.point(host.sent);
        Gain {
            value: observed - expected,
            // The last term covers a host that is a sum minus the guest.
            noise: ROUNDING * (observed + expected + sent * on.point(guest.received)),
        }
    }
}
