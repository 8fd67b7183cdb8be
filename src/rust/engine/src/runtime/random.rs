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
