//! The robust method's one weight for each interval: an estimate of its root.
//!
//! The root stops a few heavy edges from deciding everything. An interval can be
//! a range that the weight really spans, as over several years, or bounds on one
//! weight that is not known. Nothing in a network says which, so the estimate is
//! the mean of the estimates under the two readings.

use crate::network::{Derived, Input};
use crate::{Interval, Result};
use rayon::prelude::*;
use std::f64::consts::SQRT_2;

/// Below this many standard deviations wide, the two readings agree to more
/// digits than the second can be computed to.
const NARROW: f64 = 1e-4;

/// Sums are taken in chunks of this many cells, whatever the number of threads.
const CHUNK: usize = 1 << 14;

/// `input` with the weights that the robust method judges. O(edges).
pub(super) fn roots<'a>(input: &'a Input) -> Result<Derived<'a>> {
    let cells = &input.table().cells;
    if cells.lower == cells.upper {
        return input.reweighed(mean_of_roots);
    }
    let usual = Lognormal::fitted(&cells.lower, &cells.upper);
    input.reweighed(|weight| {
        let spanned = mean_of_roots(weight);
        0.5 * (spanned + usual.mean_within(weight).unwrap_or(spanned))
    })
}

/// The root of a weight that spans its interval: `(sqrt(lower) + sqrt(upper)) / 2`.
fn mean_of_roots(weight: Interval) -> f64 {
    0.5 * (weight.lower.sqrt() + weight.upper.sqrt())
}

/// The distribution of a network's roots, by their logarithms' mean and
/// standard deviation.
#[derive(Clone, Copy, Debug)]
struct Lognormal {
    mean: f64,
    deviation: f64,
    /// The mean of the roots themselves.
    mean_root: f64,
}

impl Lognormal {
    fn new(mean: f64, deviation: f64) -> Self {
        Self {
            mean,
            deviation,
            mean_root: libm::exp(mean + 0.5 * deviation * deviation),
        }
    }

    /// Fits the moments of [`mean_of_roots`]. The intervals' own likelihood would
    /// not do: it has no maximum when all lower bounds are 0.
    fn fitted(lower: &[f64], upper: &[f64]) -> Self {
        let log_root = |lower, upper| libm::log(mean_of_roots(Interval::new(lower, upper)));
        // Measuring from one of the values keeps the squares from cancelling.
        let origin = log_root(lower[0], upper[0]);
        let add = |a: [f64; 2], b: [f64; 2]| [a[0] + b[0], a[1] + b[1]];
        let powers_of = |(lower, upper): (&[f64], &[f64])| {
            let logs =
                (lower.iter().zip(upper)).map(|(&lower, &upper)| log_root(lower, upper) - origin);
            logs.map(|log| [log, log * log]).fold([0.0; 2], add)
        };
        let chunks: Vec<_> = (lower.par_chunks(CHUNK).zip(upper.par_chunks(CHUNK)))
            .map(powers_of)
            .collect();
        let [mean, square] =
            (chunks.into_iter().fold([0.0; 2], add)).map(|sum| sum / lower.len() as f64);
        Self::new(origin + mean, (square - mean * mean).max(0.0).sqrt())
    }

    /// The expected root of an unknown weight inside an interval. The wider that
    /// is, the nearer this comes to an ordinary edge's root. None where it cannot
    /// be computed: for a narrow interval, or one far out in a tail.
    fn mean_within(self, weight: Interval) -> Option<f64> {
        let (mean, deviation) = (self.mean, self.deviation);
        let [low, high] =
            [weight.lower, weight.upper].map(|bound| (0.5 * libm::log(bound) - mean) / deviation);
        (high - low > NARROW).then_some(())?;
        let share = normal_between(low - deviation, high - deviation) / normal_between(low, high);
        let root = self.mean_root * share;
        root.is_normal()
            .then(|| root.clamp(weight.lower.sqrt(), weight.upper.sqrt()))
    }
}

/// The chance that a standard normal variate lies between two values, from the
/// nearer tail so that nothing cancels.
fn normal_between(low: f64, high: f64) -> f64 {
    let (near, far) = if low > 0.0 {
        (low, high)
    } else {
        (-high, -low)
    };
    0.5 * (libm::erfc(near / SQRT_2) - libm::erfc(far / SQRT_2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_expected_root_agrees_with_numerical_integration() {
        let usual = Lognormal::new(1.0, 0.4);
        for (lower, upper) in [
            (1e-9, 3.0),
            (2.0, 900.0),
            (5.0, 5.5),
            (4e3, 9e5),
            (1e-4, 1e-3),
        ] {
            let [low, high] = [lower, upper].map(|bound: f64| 0.5 * bound.ln());
            let logs = (0..100_000).map(|step| low + (high - low) * (f64::from(step) + 0.5) / 1e5);
            let density = |log: f64| (-0.5 * ((log - 1.0) / 0.4).powi(2)).exp();
            let expected = logs
                .clone()
                .map(|log| log.exp() * density(log))
                .sum::<f64>()
                / logs.map(density).sum::<f64>();
            let found = usual.mean_within(Interval::new(lower, upper)).unwrap();
            assert!((found / expected - 1.0).abs() < 1e-6, "[{lower}, {upper}]");
        }
        assert_eq!(usual.mean_within(Interval::exact(4.0)), None);
        assert_eq!(usual.mean_within(Interval::new(1e200, 1e201)), None);
    }
}
