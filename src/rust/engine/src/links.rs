//! Scratch space that totals the edges from one place to each community.

use crate::merge::{MergeRule, Sum};
use crate::Interval;
use std::marker::PhantomData;

const MIN_SLOTS: usize = 1024;

/// A community and the ticket it drew on arrival. Tickets count up across
/// resets, so an old ticket marks a vacant slot and nothing needs clearing.
#[derive(Clone, Copy, Default)]
struct Slot {
    community: u32,
    ticket: u32,
}

/// A map from community to weight that remembers the order of first arrival.
///
/// It is an open-addressing table sized to the row, not to the network, so it
/// stays in the fastest cache; and it is so sparse that adding takes no branch
/// that the processor fails to predict.
pub(crate) struct Links<Rule = Sum> {
    slots: Vec<Slot>,
    size: usize,
    first_ticket: u32,
    count: usize,
    communities: Vec<u32>,
    weights: Vec<Interval>,
    arrivals: Vec<u32>,
    rule: PhantomData<Rule>,
}

impl<Rule: MergeRule> Links<Rule> {
    pub fn new() -> Self {
        Self {
            slots: Vec::new(),
            size: 0,
            first_ticket: 1,
            count: 0,
            communities: Vec::new(),
            weights: Vec::new(),
            arrivals: Vec::new(),
            rule: PhantomData,
        }
    }

    /// Empties the table and makes room for `most` different communities.
    #[inline(always)]
    pub fn reset(&mut self, most: usize) {
        self.weights[..self.count].fill(Rule::NOTHING);
        self.first_ticket += std::mem::take(&mut self.count) as u32;
        self.size = (4 * most).next_power_of_two().max(MIN_SLOTS);
        if self.slots.len() < self.size || self.first_ticket > u32::MAX / 2 {
            self.renew();
        }
    }

    #[cold]
    fn renew(&mut self) {
        self.slots = vec![Slot::default(); self.size];
        self.first_ticket = 1;
        self.communities = vec![0; self.size / 4];
        self.weights = vec![Rule::NOTHING; self.size / 4];
    }

    /// Adds each of `weights` to its one of `communities`.
    ///
    /// Finding the communities misses the cache, so that has a loop to itself,
    /// in which the misses overlap.
    #[inline(always)]
    pub fn extend(
        &mut self,
        communities: impl Iterator<Item = u32>,
        weights: impl Iterator<Item = Interval>,
    ) {
        self.arrivals.clear();
        self.arrivals.extend(communities);
        let slots = &mut self.slots[..self.size];
        let totals = self.weights.as_mut_slice();
        let keys = &mut self.communities[..totals.len()];
        let (first, mut count) = (self.first_ticket, self.count as u32);
        for (&community, weight) in self.arrivals.iter().zip(weights) {
            let (slot, place) = find(slots, community, first, count);
            slots[slot] = Slot {
                community,
                ticket: first + place,
            };
            totals[place as usize] = Rule::merge(totals[place as usize], weight);
            keys[place as usize] = community;
            count += u32::from(place == count);
        }
        self.count = count as usize;
    }

    /// The communities given to the last [`Self::extend`].
    #[inline]
    pub fn arrivals(&self) -> &[u32] {
        &self.arrivals
    }

    /// Where `community` comes in [`Self::iter`]; past the end if it was not met.
    #[inline]
    pub fn place_of(&self, community: u32) -> usize {
        let slots = &self.slots[..self.size];
        find(slots, community, self.first_ticket, self.count as u32).1 as usize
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

/// The slot for `community`, and its place among the `count` that have arrived:
/// `count` itself for a newcomer.
#[inline(always)]
fn find(slots: &[Slot], community: u32, first_ticket: u32, count: u32) -> (usize, u32) {
    let mask = slots.len() - 1;
    let mut slot = (u64::from(community).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize & mask;
    loop {
        let place = slots[slot].ticket.wrapping_sub(first_ticket).min(count);
        // One test for "neither this community nor vacant", which is rare.
        if (slots[slot].community ^ community).min(place ^ count) == 0 {
            return (slot, place);
        }
        slot = (slot + 1) & mask;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn totals_survive_collisions_and_the_renewal_of_tickets() {
        let mut links = Links::<Sum>::new();
        links.reset(250);
        links.first_ticket = u32::MAX / 2 - 300;
        for round in 1..5 {
            links.reset(250);
            let keys = (0..500u32).map(|cell| (cell % 250).pow(3) * round);
            links.extend(keys, std::iter::repeat(Interval::new(1.0, 2.0)));
            let expected = (0..250u32).map(|key| (key.pow(3) * round, Interval::new(2.0, 4.0)));
            assert!(links.iter().eq(expected));
        }
    }
}
