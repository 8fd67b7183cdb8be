//! A partition's sums, from its network.

use crate::network::Strength;
use crate::{Community, Interval, Network, Partition};
use rayon::prelude::*;

/// The sums of every community of `partition`. O(edges).
pub fn tally<S: Strength>(network: &Network<S>, partition: &Partition) -> Vec<Community<S>> {
    tally_labels(network, partition.labels(), partition.count())
}

/// [`tally`] for labels below `label_count`, not all of which need be in use.
pub(crate) fn tally_labels<S: Strength>(
    network: &Network<S>,
    labels: &[u32],
    label_count: usize,
) -> Vec<Community<S>> {
    let inner: Vec<Interval> = (0..labels.len() as u32)
        .into_par_iter()
        .with_min_len(1024)
        .map(|vertex| {
            let own = labels[vertex as usize];
            // Multiplying by 0 or 1 avoids a branch that cannot be predicted.
            network
                .row(vertex)
                .fold(Interval::ZERO, |sum, (to, weight)| {
                    sum + weight.scaled(f64::from(u8::from(labels[to as usize] == own)))
                })
        })
        .collect();
    let mut communities = vec![Community::<S>::default(); label_count];
    for ((&label, vertex), inner) in labels.iter().zip(network.vertices()).zip(inner) {
        let community = &mut communities[label as usize];
        community.observed += inner;
        community.strength += vertex.strength;
    }
    communities
}
