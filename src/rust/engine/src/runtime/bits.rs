//! A set of vertices at one bit each, small enough to stay in the cache.

#[derive(Clone)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    /// The empty set of vertices below `order`.
    pub fn new(order: usize) -> Self {
        Self(vec![0; order.div_ceil(64)])
    }

    #[inline]
    pub fn has(&self, vertex: u32) -> bool {
        self.0[vertex as usize / 64] >> (vertex % 64) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, vertex: u32) {
        self.insert_if(true, vertex);
    }

    /// [`Self::insert`] on a condition, without a branch.
    #[inline]
    pub fn insert_if(&mut self, condition: bool, vertex: u32) {
        self.0[vertex as usize / 64] |= u64::from(condition) << (vertex % 64);
    }

    #[inline]
    pub fn remove(&mut self, vertex: u32) {
        self.0[vertex as usize / 64] &= !(1 << (vertex % 64));
    }

    /// Moves all of `other`'s vertices into this set.
    pub fn drain_from(&mut self, other: &mut Self) {
        for (word, other) in self.0.iter_mut().zip(&mut other.0) {
            *word |= std::mem::take(other);
        }
    }

    /// Removes all of `other`'s vertices.
    pub fn subtract(&mut self, other: &Self) {
        for (word, other) in self.0.iter_mut().zip(&other.0) {
            *word &= !other;
        }
    }

    /// Makes this the set of `vertices`.
    pub fn replace(&mut self, vertices: &[u32]) {
        self.0.fill(0);
        vertices.iter().for_each(|&vertex| self.insert(vertex));
    }
}
