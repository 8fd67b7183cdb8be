//! The evidence that the folds give for one resolution.

use super::predict::Prediction;
use crate::Partition;

/// Communities beat chance if they do by this many standard errors. Two would
/// not do, because the best of a dozen resolutions is tested.
const ERRORS_TO_BEAT_CHANCE: f64 = 3.0;

/// Scores and shares are of the order of 1, and this close only by rounding.
pub(super) const TIE: f64 = 1e-9;

/// What the folds gave at one resolution.
pub(crate) struct Rung {
    /// One for each fold.
    pub partitions: Vec<Partition>,
    pub(super) predictions: Vec<Prediction>,
    pub(super) rounds: usize,
}

impl Rung {
    fn scores(&self) -> impl Iterator<Item = f64> + Clone + '_ {
        self.predictions.iter().map(|batch| batch.score())
    }

    /// The mean score of the left-out edges.
    pub fn score(&self) -> f64 {
        self.mean_and_error(self.scores()).0
    }

    /// How far the score is behind `other`'s, batch by batch, and the standard
    /// error of that.
    pub fn behind(&self, other: &Self) -> (f64, f64) {
        let pairs = other.scores().zip(self.scores());
        self.mean_and_error(pairs.map(|(other, own)| other - own))
    }

    /// The mean of a value for each batch, and its standard error. Further
    /// rounds see the same edges, so they do not count as more evidence.
    fn mean_and_error(&self, values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
        let count = self.predictions.len() as f64;
        let mean = values.clone().sum::<f64>() / count.max(1.0);
        let squares: f64 = values.map(|value| (value - mean) * (value - mean)).sum();
        (
            mean,
            (squares * self.rounds as f64 / (count * (count - 1.0)).max(1.0)).sqrt(),
        )
    }

    /// Whether more left-out weight is inside communities than chance explains.
    pub fn beats_chance(&self) -> bool {
        let excess = (self.predictions.iter()).map(|batch| batch.inside - batch.expected);
        self.is_clearly_positive(excess)
    }

    pub(super) fn is_clearly_positive(&self, values: impl Iterator<Item = f64> + Clone) -> bool {
        let (mean, error) = self.mean_and_error(values);
        mean > ERRORS_TO_BEAT_CHANCE * error + TIE
    }

    /// The left-out weight inside communities over the weight expected there.
    /// A community without inner structure breaks up at about this resolution.
    pub(super) fn density(&self) -> f64 {
        let sum = |share: fn(&Prediction) -> f64| self.predictions.iter().map(share).sum::<f64>();
        sum(|batch| batch.inside) / sum(|batch| batch.expected).max(f64::MIN_POSITIVE)
    }

    /// The median number of communities.
    pub(super) fn communities(&self) -> usize {
        let mut counts: Vec<usize> = self.partitions.iter().map(Partition::count).collect();
        counts.sort_unstable();
        counts[counts.len() / 2]
    }
}
