//! Numbers 64-bit keys from 1, as they are first seen.
//!
//! The standard hash map cannot be told which key comes next, and so waits for
//! memory at every one. This table can.

use crate::runtime::error::{ensure_memory, Result};
use crate::runtime::prefetch::prefetch;
use crate::Control;

/// How many keys ahead a slot is prefetched: enough to hide a cache miss.
const AHEAD: usize = 16;

const FIRST_SLOTS: usize = 1 << 8;

/// A key, in halves so that a slot takes 12 bytes, and its number or else 0.
#[derive(Clone, Copy, Default)]
struct Slot {
    key: [u32; 2],
    number: i32,
}

/// A hash table with linear probing, at most half full.
pub(super) struct Numbering {
    slots: Vec<Slot>,
    /// The keys in the order of their numbers.
    pub keys: Vec<u64>,
}

impl Numbering {
    pub fn new() -> Self {
        Self {
            slots: vec![Slot::default(); FIRST_SLOTS],
            keys: Vec::new(),
        }
    }

    /// Writes the number of each of `ids`, and gives the positions of the new ones.
    pub fn number_all<T: Copy>(
        &mut self,
        ids: &[T],
        key: impl Fn(T) -> u64,
        numbers: &mut [i32],
        control: &Control,
    ) -> Result<Vec<u32>> {
        let mut new = Vec::new();
        for (position, (&id, number)) in ids.iter().zip(numbers).enumerate() {
            if let Some(&later) = ids.get(position + AHEAD) {
                prefetch(&self.slots, self.home(key(later)));
            }
            let at = self.find(key(id));
            *number = self.slots[at].number;
            if *number == 0 {
                control.check()?;
                new.push(position as u32);
                *number = self.add(key(id), at)?;
            }
        }
        Ok(new)
    }

    #[inline]
    fn home(&self, key: u64) -> usize {
        // Addresses differ in their middle bits, and whole doubles in their high ones.
        let product = u128::from(key ^ key >> 32) * 0x9E37_79B9_7F4A_7C15;
        let hash = (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        (hash >> self.slots.len().leading_zeros() >> 1) as usize & (self.slots.len() - 1)
    }

    /// The slot that holds `key`, or the free one where it belongs.
    #[inline]
    fn find(&self, key: u64) -> usize {
        let mut at = self.home(key);
        while self.slots[at].key != halves(key) && self.slots[at].number != 0 {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    fn add(&mut self, key: u64, at: usize) -> Result<i32> {
        self.keys.push(key);
        let number = self.keys.len() as i32;
        let key = halves(key);
        self.slots[at] = Slot { key, number };
        if 2 * self.keys.len() > self.slots.len() {
            self.grow()?;
        }
        Ok(number)
    }

    /// Slots lie in the order of their hashes, so this writes in order too.
    fn grow(&mut self) -> Result<()> {
        let count = 2 * self.slots.len();
        ensure_memory(count * (std::mem::size_of::<Slot>() + 8))?;
        let old = std::mem::replace(&mut self.slots, vec![Slot::default(); count]);
        for slot in old.into_iter().filter(|slot| slot.number != 0) {
            let at = self.find(u64::from(slot.key[0]) << 32 | u64::from(slot.key[1]));
            self.slots[at] = slot;
        }
        Ok(())
    }
}

fn halves(key: u64) -> [u32; 2] {
    [(key >> 32) as u32, key as u32]
}
