//! Scratch space that totals the edges from one place to each community.

use super::{MergeRule, Sum};
use crate::Interval;
use std::marker::PhantomData;

/// A map from community to weight that remembers the order of first arrival.
///
/// Adding to it is the innermost loop of every search, and takes no branch that
/// the processor could fail to predict.
pub(crate) struct Links<Rule = Sum> {
    /// The ticket that each community drew when it last arrived. Tickets count
    /// up across resets, so an old one means "not met" and none needs clearing.
    tickets: Vec<u32>,
    first_ticket: u32,
    count: usize,
    communities: Vec<u32>,
    weights: Vec<Interval>,
    arrivals: Vec<u32>,
    rule: PhantomData<Rule>,
}

impl<Rule: MergeRule> Links<Rule> {
    /// For communities below `label_count`.
    pub fn new(label_count: usize) -> Self {
        Self {
            tickets: vec![0; label_count],
            first_ticket: 1,
            count: 0,
            communities: Vec::new(),
            weights: Vec::new(),
            arrivals: Vec::new(),
            rule: PhantomData,
        }
    }

    /// Makes room for communities below `label_count`.
    pub fn allow(&mut self, label_count: usize) {
        self.tickets.resize(label_count.max(self.tickets.len()), 0);
    }

    /// Empties the map and makes room for `most` different communities.
    #[inline(always)]
    pub fn reset(&mut self, most: usize) {
        self.weights[..self.count].fill(Rule::NOTHING);
        self.first_ticket += std::mem::take(&mut self.count) as u32;
        if self.weights.len() < most {
            self.communities.resize(most, 0);
            self.weights.resize(most, Rule::NOTHING);
        }
        if self.first_ticket > u32::MAX / 2 {
            self.tickets.fill(0);
            self.first_ticket = 1;
        }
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
        self.count = add::<Rule>(
            self.arrivals.iter().copied().zip(weights),
            &mut self.tickets,
            &mut self.communities,
            &mut self.weights,
            (self.first_ticket, self.count as u32),
        ) as usize;
    }

    /// The communities given to the last [`Self::extend`].
    #[inline]
    pub fn arrivals(&self) -> &[u32] {
        &self.arrivals
    }

    /// Where `community` comes in [`Self::iter`]; past the end if it was not met.
    #[inline]
    pub fn place_of(&self, community: u32) -> usize {
        self.tickets[community as usize].wrapping_sub(self.first_ticket) as usize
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

/// The loop of [`Links::extend`], which returns the new count. Inlined into a
/// search, it would run out of registers.
#[inline(never)]
fn add<Rule: MergeRule>(
    cells: impl Iterator<Item = (u32, Interval)>,
    tickets: &mut [u32],
    communities: &mut [u32],
    totals: &mut [Interval],
    (first_ticket, mut count): (u32, u32),
) -> u32 {
    let communities = &mut communities[..totals.len()];
    for (community, weight) in cells {
        let ticket = &mut tickets[community as usize];
        let seen = ticket.wrapping_sub(first_ticket);
        let place = seen.min(count);
        count += u32::from(seen >= count);
        *ticket = first_ticket + place;
        totals[place as usize] = Rule::merge(totals[place as usize], weight);
        communities[place as usize] = community;
    }
    count
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn totals_survive_the_renewal_of_tickets() {
        let mut links = Links::<Sum>::new(1000);
        links.first_ticket = u32::MAX / 2 - 300;
        for step in 1..5 {
            links.reset(250);
            let communities = (0..500).map(|cell| cell % 250 * step);
            links.extend(communities, std::iter::repeat(Interval::new(1.0, 2.0)));
            let expected = (0..250).map(|key| (key * step, Interval::new(2.0, 4.0)));
            assert!(links.iter().eq(expected));
        }
    }
}
