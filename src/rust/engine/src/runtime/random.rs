//! Seeded random numbers. Results for a seed must not change between releases.

use rand::seq::SliceRandom;
use rand::SeedableRng;

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// One of many independent generators for a seed. Each parallel task takes its
/// own `stream`, so results do not depend on which thread runs it.
pub(crate) fn generator(seed: u64, stream: u64) -> Random {
    Random::seed_from_u64(seed ^ stream.rotate_left(32))
}

/// `0..count` in random order.
pub(crate) fn shuffled(count: usize, random: &mut Random) -> Vec<u32> {
    let mut order: Vec<u32> = (0..count as u32).collect();
    order.shuffle(random);
    order
}

/// A number that looks random and depends on `key` alone (SplitMix64).
#[inline]
pub(crate) fn scramble(key: u64) -> u64 {
    let bits = key.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    bits ^ (bits >> 31)
}
