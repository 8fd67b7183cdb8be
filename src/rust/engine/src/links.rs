//! Scratch space that totals the edges from one place to each community.

use crate::merge::{MergeRule, Sum};
use crate::Interval;
use std::marker::PhantomData;

const VACANT: u32 = u32::MAX;
const MIN_SLOTS: usize = 512;

/// A map from community to weight that remembers the order of first arrival.
///
/// It is an open-addressing table sized to the row, not to the network, so it
/// stays in the fastest cache; and it is so sparse that adding takes no branch
/// that the processor fails to predict.
pub(crate) struct Links<Rule = Sum> {
    keys: Vec<u32>,
    weights: Vec<Interval>,
    used: Vec<u32>,
    count: usize,
    slots: usize,
    rule: PhantomData<Rule>,
}

impl<Rule: MergeRule> Links<Rule> {
    pub fn new() -> Self {
        Self {
            keys: Vec::new(),
            weights: Vec::new(),
            used: Vec::new(),
            count: 0,
            slots: 0,
            rule: PhantomData,
        }
    }

    /// Empties the table and makes room for `most` different communities.
    #[inline]
    pub fn reset(&mut self, most: usize) {
        for &slot in &self.used[..self.count] {
            self.keys[slot as usize] = VACANT;
            self.weights[slot as usize] = Rule::NOTHING;
        }
        self.count = 0;
        self.slots = (4 * most).next_power_of_two().max(MIN_SLOTS);
        if self.keys.len() < self.slots {
            self.keys.resize(self.slots, VACANT);
            self.weights.resize(self.slots, Rule::NOTHING);
            self.used.resize(self.slots, 0);
        }
    }

    /// Adds each weight to its community.
    #[inline]
    pub fn extend(&mut self, cells: impl Iterator<Item = (u32, Interval)>) {
        let keys = &mut self.keys[..self.slots];
        let weights = &mut self.weights[..self.slots];
        let used = &mut self.used[..self.slots];
        let mut count = self.count;
        for (community, weight) in cells {
            let slot = find(keys, community);
            used[count] = slot as u32;
            count += usize::from(keys[slot] == VACANT);
            keys[slot] = community;
            weights[slot] = Rule::merge(weights[slot], weight);
        }
        self.count = count;
    }

    /// The weight gathered for `community`.
    #[inline]
    pub fn get(&self, community: u32) -> Interval {
        self.weights[find(&self.keys[..self.slots], community)]
    }

    /// The communities met, in order of first arrival, with their weights.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (u32, Interval)> + '_ {
        let slots = self.used[..self.count].iter();
        slots.map(|&slot| (self.keys[slot as usize], self.weights[slot as usize]))
    }
}

/// The slot that holds `community`, or the vacant one where it belongs.
#[inline]
fn find(keys: &[u32], community: u32) -> usize {
    let mask = keys.len() - 1;
    let hash = u64::from(community.wrapping_mul(0x9E37_79B1));
    let mut slot = ((hash * keys.len() as u64) >> 32) as usize & mask;
    // One test for "neither this key nor vacant", as that is rare either way.
    while (keys[slot] ^ community).min(!keys[slot]) != 0 {
        slot = (slot + 1) & mask;
    }
    slot
}
