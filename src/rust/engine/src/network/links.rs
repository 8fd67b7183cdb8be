//! Scratch space that totals the edges from one vertex or group to each community.

use super::{MergeRule, Sum};
use crate::Interval;
use std::marker::PhantomData;

/// A map from community to weight that remembers the order of first arrival.
///
/// Adding to it is the innermost loop of every search, and takes no branch that
/// the processor could fail to predict.
pub(crate) struct Links<Rule = Sum> {
    /// Each community's stamp: its place among those met, plus `first_stamp`. That
    /// grows at every reset, so an old stamp means "not met" and none needs clearing.
    stamps: Vec<u32>,
    first_stamp: u32,
    count: usize,
    communities: Vec<u32>,
    weights: Vec<Interval>,
    arrivals: Vec<u32>,
    /// Where each arrival's community is among those met.
    places: Vec<u32>,
    rule: PhantomData<Rule>,
}

impl<Rule: MergeRule> Links<Rule> {
    /// For communities below `label_count`.
    pub fn new(label_count: usize) -> Self {
        Self {
            stamps: vec![0; label_count],
            first_stamp: 1,
            count: 0,
            communities: Vec::new(),
            weights: Vec::new(),
            arrivals: Vec::new(),
            places: Vec::new(),
            rule: PhantomData,
        }
    }

    /// Extends the map to communities below `label_count`.
    pub fn allow(&mut self, label_count: usize) {
        self.stamps.resize(label_count.max(self.stamps.len()), 0);
    }

    /// Empties the map and makes space for `most` different communities.
    #[inline(always)]
    pub fn reset(&mut self, most: usize) {
        self.weights[..self.count].fill(Rule::NOTHING);
        self.first_stamp += std::mem::take(&mut self.count) as u32;
        if self.weights.len() < most {
            self.communities.resize(most, 0);
            self.weights.resize(most, Rule::NOTHING);
        }
        if self.first_stamp > u32::MAX / 2 {
            self.stamps.fill(0);
            self.first_stamp = 1;
        }
    }

    /// Adds each of `weights` to its one of `communities`.
    #[inline(always)]
    pub fn extend(
        &mut self,
        communities: impl Iterator<Item = u32>,
        weights: impl Iterator<Item = Interval>,
    ) {
        self.announce(communities);
        self.add(weights);
    }

    /// The first half of [`Self::extend`]. Finding the communities misses the
    /// cache, so that has a loop to itself, in which the misses overlap.
    #[inline(always)]
    pub fn announce(&mut self, communities: impl Iterator<Item = u32>) {
        self.arrivals.clear();
        self.arrivals.extend(communities);
    }

    /// The second half of [`Self::extend`]. A store whose address depends on a
    /// load delays the loads after it, so places are found before any is used.
    #[inline(always)]
    pub fn add(&mut self, weights: impl Iterator<Item = Interval>) {
        if self.places.len() < self.arrivals.len() {
            self.places.resize(self.arrivals.len(), 0);
        }
        let (stamps, first_stamp) = (self.stamps.as_mut_slice(), self.first_stamp);
        let mut count = self.count as u32;
        for (&community, place) in self.arrivals.iter().zip(&mut self.places) {
            let stamp = &mut stamps[community as usize];
            let seen = stamp.wrapping_sub(first_stamp);
            *place = seen.min(count);
            count += u32::from(seen >= count);
            *stamp = first_stamp + *place;
        }
        self.count = count as usize;
        let totals = self.weights.as_mut_slice();
        let communities = &mut self.communities[..totals.len()];
        for ((&community, &place), weight) in self.arrivals.iter().zip(&self.places).zip(weights) {
            totals[place as usize] = Rule::merge(totals[place as usize], weight);
            communities[place as usize] = community;
        }
    }

    /// Empties the map and gives each of `count` communities the place of its
    /// number, so that [`Self::add_dense`] has none to look for. O(count).
    pub fn reset_dense(&mut self, count: usize) {
        self.reset(count);
        self.count = count;
    }

    /// Adds to a map after [`Self::reset_dense`].
    #[inline(always)]
    pub fn add_dense(&mut self, weights: impl Iterator<Item = Interval>) {
        let totals = self.weights.as_mut_slice();
        for (&community, weight) in self.arrivals.iter().zip(weights) {
            totals[community as usize] = Rule::merge(totals[community as usize], weight);
        }
    }

    /// Closes the gaps in a dense map, as if its communities had
    /// arrived in ascending order.
    pub fn compact(&mut self) {
        let mut count = 0;
        for community in 0..self.count {
            let weight = std::mem::replace(&mut self.weights[community], Rule::NOTHING);
            let met = weight.upper > 0.0;
            (self.communities[count], self.weights[count]) = (community as u32, weight);
            self.stamps[community] = u32::from(met) * (self.first_stamp + count as u32);
            count += usize::from(met);
        }
        self.count = count;
    }

    /// The communities of the last [`Self::announce`].
    #[inline]
    pub fn arrivals(&self) -> &[u32] {
        &self.arrivals
    }

    /// Where `community` comes in [`Self::iter`]; past the end if it was not met.
    #[inline]
    pub fn place_of(&self, community: u32) -> usize {
        self.stamps[community as usize].wrapping_sub(self.first_stamp) as usize
    }

    /// The weights, in order of first arrival.
    #[inline]
    pub fn weights(&self) -> &[Interval] {
        &self.weights[..self.count]
    }

    /// The communities met, in order of first arrival, with their weights.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (u32, Interval)> + '_ {
        let communities = self.communities[..self.count].iter().copied();
        communities.zip(self.weights().iter().copied())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dense_map_is_compacted_in_ascending_order() {
        let mut links = Links::<Sum>::new(6);
        for _ in 0..2 {
            links.reset_dense(6);
            links.announce([4, 1, 4].into_iter());
            links.add_dense([1.0, 2.0, 4.0].map(Interval::exact).into_iter());
            links.compact();
            assert!(links
                .iter()
                .eq([(1, Interval::exact(2.0)), (4, Interval::exact(5.0))]));
            assert!(links.place_of(4) == 1 && links.place_of(0) > 1);
        }
    }

    #[test]
    fn totals_survive_the_renewal_of_stamps() {
        let mut links = Links::<Sum>::new(1000);
        links.first_stamp = u32::MAX / 2 - 300;
        for step in 1..5 {
            links.reset(250);
            let communities = (0..500).map(|cell| cell % 250 * step);
            links.extend(communities, std::iter::repeat(Interval::new(1.0, 2.0)));
            let expected = (0..250).map(|key| (key * step, Interval::new(2.0, 4.0)));
            assert!(links.iter().eq(expected));
        }
    }
}
