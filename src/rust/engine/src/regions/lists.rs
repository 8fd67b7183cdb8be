//! A list for each place, all in one array.

use crate::runtime::error::{ensure, Result};

pub(super) struct Lists<T> {
    offsets: Vec<usize>,
    items: Vec<T>,
}

impl<T> Lists<T> {
    /// From `(place, item)` in order of place, all below `count`.
    pub fn new(count: usize, entries: impl Iterator<Item = (u32, T)>) -> Self {
        let mut offsets = vec![0; count + 1];
        let items = entries
            .map(|(place, item)| {
                offsets[place as usize + 1] += 1;
                item
            })
            .collect();
        for place in 0..count {
            offsets[place + 1] += offsets[place];
        }
        Self { offsets, items }
    }

    pub fn of(&self, place: u32) -> &[T] {
        &self.items[self.offsets[place as usize]..self.offsets[place as usize + 1]]
    }

    /// Every place with each of its items, in order.
    pub fn entries(&self) -> impl Iterator<Item = (u32, T)> + '_
    where
        T: Copy,
    {
        let places = 0..self.offsets.len() as u32 - 1;
        places.flat_map(move |place| self.of(place).iter().map(move |&item| (place, item)))
    }

    /// The length of all lists together.
    pub fn total(&self) -> usize {
        self.items.len()
    }
}

impl Lists<u32> {
    /// The other places that each is paired with, either way round, once each.
    pub fn of_pairs(count: usize, pairs: &[(u32, u32)]) -> Result<Self> {
        let known = pairs.iter().all(|&(a, b)| (a.max(b) as usize) < count);
        ensure(known, "an index is out of range")?;
        let distinct = pairs.iter().filter(|(a, b)| a != b);
        let mut both: Vec<_> = distinct.flat_map(|&(a, b)| [(a, b), (b, a)]).collect();
        both.sort_unstable();
        both.dedup();
        Ok(Self::new(count, both.into_iter()))
    }
}
