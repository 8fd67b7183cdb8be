//! Joining vertices into groups, pair by pair (union-find).

use crate::Partition;

/// Each vertex points at an earlier one of its group, or at itself.
pub(crate) struct Forest(Vec<u32>);

impl Forest {
    /// Every vertex alone.
    pub fn new(order: usize) -> Self {
        Self((0..order as u32).collect())
    }

    /// Joins the groups of two vertices, and says whether they were apart.
    pub fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// The first vertex of the group of `vertex`.
    pub fn root(&mut self, mut vertex: u32) -> u32 {
        let parents = &mut self.0;
        while parents[vertex as usize] != vertex {
            let grandparent = parents[parents[vertex as usize] as usize];
            parents[vertex as usize] = grandparent;
            vertex = grandparent;
        }
        vertex
    }

    pub fn into_partition(self) -> Partition {
        let mut parents = self.0;
        // Parents come before their children, so one pass finds every root.
        for vertex in 0..parents.len() {
            parents[vertex] = parents[parents[vertex] as usize];
        }
        Partition::renumbered(parents)
    }
}
