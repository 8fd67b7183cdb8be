//! Where the draws put each vertex, community and edge.

use crate::judge::compare::Overlaps;
use crate::Partition;
use std::collections::BTreeMap;

/// Where the draws put one vertex.
#[derive(Clone, Debug, Default)]
pub struct Placements {
    /// The draws that kept it in its community.
    pub kept: u32,
    elsewhere: Vec<(Option<u32>, u32)>,
}

impl Placements {
    /// Where it went most often, and in how many draws: to another of the
    /// fit's communities, or (none) to a part that split off its own.
    pub fn alternative(&self) -> (Option<u32>, u32) {
        let most = self.elsewhere.iter().max_by_key(|place| (place.1, place.0));
        most.copied().unwrap_or_default()
    }

    fn count_elsewhere(&mut self, place: Option<u32>) {
        match self.elsewhere.iter_mut().find(|seen| seen.0 == place) {
            Some(seen) => seen.1 += 1,
            None => self.elsewhere.push((place, 1)),
        }
    }
}

/// Totals over all draws. Memory is O(edges), plus the different places
/// that each vertex was put in.
#[derive(Clone, Debug)]
pub struct Tally {
    /// For each vertex.
    pub vertices: Vec<Placements>,
    /// For each of the fit's communities, the sum of its best Jaccard indices.
    pub jaccard: Vec<f64>,
    /// For each of them, the draws that found it with exactly its members.
    pub unchanged: Vec<u32>,
    /// For each edge or arc, in order of its ends, the draws that kept its ends together.
    pub together: Vec<u32>,
    /// The draws in which one of the fit's communities merged into another.
    pub merges: BTreeMap<(u32, u32), u32>,
}

impl Tally {
    pub(super) fn new(fit: &Partition, edges: usize) -> Self {
        Self {
            vertices: vec![Placements::default(); fit.labels().len()],
            jaccard: vec![0.0; fit.count()],
            unchanged: vec![0; fit.count()],
            together: vec![0; edges],
            merges: BTreeMap::new(),
        }
    }

    /// Counts a draw that `found` these communities.
    pub(super) fn add(&mut self, ends: &[(u32, u32)], fit: &Partition, found: &Partition) {
        let overlaps = Overlaps::new(fit, found);
        let (partners, sources) = (overlaps.partners(), overlaps.main_sources());
        let labels = found.labels();
        for ((vertex, &own), &label) in self.vertices.iter_mut().zip(fit.labels()).zip(labels) {
            match partners[label as usize] {
                Some(partner) if partner == own => vertex.kept += 1,
                Some(partner) => vertex.count_elsewhere(Some(partner)),
                None => vertex.count_elsewhere(Some(sources[label as usize]).filter(|&c| c != own)),
            }
        }
        for (community, jaccard) in overlaps.best_jaccard().into_iter().enumerate() {
            self.jaccard[community] += jaccard;
            self.unchanged[community] += u32::from(jaccard == 1.0);
        }
        for merge in overlaps.merges() {
            *self.merges.entry(merge).or_default() += 1;
        }
        for (count, &(from, to)) in self.together.iter_mut().zip(ends) {
            *count += u32::from(labels[from as usize] == labels[to as usize]);
        }
    }
}
