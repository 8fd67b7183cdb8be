//! How a true weight comes to be known only as an interval.

use crate::runtime::random::Random;
use crate::Interval;
use rand::Rng;
use rand_distr::StandardNormal;
use serde::Deserialize;

/// A way of measuring weights. With a spread of 1, each is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Intervals {
    /// Each bound is a random factor, of up to the spread, from the weight.
    Factor,
    /// The weight itself.
    Exact,
    /// As `Factor` for three edges in ten, and narrow for the others.
    Mixed,
    /// The least and the most of five noisy repeats.
    Repeats,
    /// A survey's estimate with its 90% margin of error, cut at 0.
    Survey,
    /// The band, between powers of the spread, that holds the weight.
    Bands,
}

/// The median true weight, at which a survey's margin is set.
pub(super) const LOG_MEDIAN: f64 = 2.0;

impl Intervals {
    pub(super) fn measure(self, weight: f64, spread: f64, random: &mut Random) -> Interval {
        let within = |spread: f64, random: &mut Random| {
            let mut factor = || spread.powf(random.random());
            Interval::new(weight / factor(), weight * factor())
        };
        let normal = |random: &mut Random| random.sample::<f64, _>(StandardNormal);
        match self {
            Self::Factor => within(spread, random),
            Self::Mixed if random.random_bool(0.3) => within(spread, random),
            Self::Mixed => within(spread.powf(0.05), random),
            Self::Repeats => {
                let mut repeat = || Interval::exact(weight * spread.powf(0.5 * normal(random)));
                (1..5).fold(repeat(), |range, _| range.envelope(repeat()))
            }
            Self::Survey => {
                // As for a count, the error grows with the root of the weight.
                let margin = (spread - 1.0) / (spread + 1.0) * (weight * LOG_MEDIAN.exp()).sqrt();
                let estimate = (weight + margin / 1.645 * normal(random)).max(0.0);
                Interval::new((estimate - margin).max(0.0), estimate + margin)
            }
            Self::Bands if spread > 1.0 => match weight.log(spread).floor() {
                band if band < 1.0 => Interval::new(0.0, spread),
                band => Interval::new(spread.powf(band), spread.powf(band + 1.0)),
            },
            Self::Bands | Self::Exact => Interval::exact(weight),
        }
    }
}
