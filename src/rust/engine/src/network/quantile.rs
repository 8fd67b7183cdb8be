//! Quantiles of values of which many are 0.

/// The quantile (definition 7 of Hyndman and Fan) of the sorted `values`
/// together with `zeros` further values of 0. There must be at least one in all.
pub(super) fn quantile(values: &[f64], zeros: usize, probability: f64) -> f64 {
    let negatives = values.partition_point(|&value| value < 0.0);
    let ranked = |rank: usize| match rank {
        _ if rank < negatives => values[rank],
        _ if rank < negatives + zeros => 0.0,
        _ => values[rank - zeros],
    };
    let position = probability.clamp(0.0, 1.0) * (values.len() + zeros - 1) as f64;
    let (below, above) = (ranked(position as usize), ranked(position.ceil() as usize));
    (below + position.fract() * (above - below)).min(above)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zeros_stand_between_the_negative_and_the_positive_values() {
        // In order: -4, 0, 0, 2, 10.
        let at = |probability| quantile(&[-4.0, 2.0, 10.0], 2, probability);
        let found = [0.0, 0.125, 0.5, 0.625, 1.0].map(at);
        assert_eq!(found, [-4.0, -2.0, 0.0, 1.0, 10.0]);
    }
}
