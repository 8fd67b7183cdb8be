//! Judging any partition of places: its regions' flows, and their pieces.

use super::lists::Lists;
use super::tally::{Amount, Tally};
use crate::runtime::error::{ensure, Error, Result};

/// The sum of all flows, and of their uncertainties, stays below this.
const LARGEST_TOTAL: f64 = 1e300;

/// A one-way flow from home to work. The two places are the same for stayers.
#[derive(Clone, Copy, Debug)]
pub struct Flow {
    /// Home.
    pub from: u32,
    /// Work.
    pub to: u32,
    /// How many.
    pub amount: Amount,
}

/// The number of regions that labels from 0 stand for.
fn region_count(labels: &[u32]) -> Result<usize> {
    let count = labels.iter().max().map_or(0, |&last| last as usize + 1);
    ensure(count <= labels.len(), "a label is out of range")?;
    Ok(count)
}

/// The flows of each region, where place `p` is in region `labels[p]`.
pub fn tallies(labels: &[u32], flows: &[Flow]) -> Result<Vec<Tally>> {
    let mut tallies = vec![Tally::default(); region_count(labels)?];
    let mut total = 0.0;
    for flow in flows {
        let known = (flow.from.max(flow.to) as usize) < labels.len();
        ensure(known, "an index is out of range")?;
        let magnitude = flow.amount.magnitude();
        total += magnitude.ok_or(Error::Malformed("a flow is negative or missing"))?;
        let (from, to) = (labels[flow.from as usize], labels[flow.to as usize]);
        tallies[from as usize].residents += flow.amount;
        tallies[to as usize].jobs += flow.amount;
        if from == to {
            tallies[from as usize].inside += flow.amount;
        }
    }
    (total <= LARGEST_TOTAL)
        .then_some(tallies)
        .ok_or(Error::Overflow)
}

/// For each place, the share of its flows with other places, in and out, that
/// stays in its region; none if it has no such flows. The flows must have
/// passed [`tallies`].
pub fn attachments(labels: &[u32], flows: &[Flow]) -> Vec<Option<f64>> {
    let mut sums = vec![(0.0, 0.0); labels.len()];
    for flow in flows.iter().filter(|flow| flow.from != flow.to) {
        let (from, to) = (flow.from as usize, flow.to as usize);
        for place in [from, to] {
            sums[place].1 += flow.amount.value;
            if labels[from] == labels[to] {
                sums[place].0 += flow.amount.value;
            }
        }
    }
    let share = |(kept, all): (f64, f64)| (all > 0.0).then(|| kept / all);
    sums.into_iter().map(share).collect()
}

/// For each of `count` places, the other place where most of its residents work, and
/// the share of them who do. Of equal destinations, that with most jobs is taken. The
/// flows must have passed [`tallies`].
pub fn main_destinations(count: usize, flows: &[Flow]) -> Vec<Option<(u32, f64)>> {
    let (mut residents, mut jobs) = (vec![0.0; count], vec![0.0; count]);
    let mut trips = Vec::with_capacity(flows.len());
    for &Flow { from, to, amount } in flows {
        residents[from as usize] += amount.value;
        jobs[to as usize] += amount.value;
        if from != to && amount.value > 0.0 {
            trips.push((from, to, amount.value));
        }
    }
    trips.sort_by_key(|&(from, to, _)| (from, to));
    let (mut best, mut main) = (vec![(0.0, 0.0); count], vec![None; count]);
    for pair in trips.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let (from, to) = (pair[0].0 as usize, pair[0].1);
        let rank = (pair.iter().map(|trip| trip.2).sum(), jobs[to as usize]);
        if rank > best[from] {
            (best[from], main[from]) = (rank, Some((to, rank.0 / residents[from])));
        }
    }
    main
}

/// The number of pieces that each region is in, given the pairs of places that
/// touch. A place that touches nothing is no piece of its own.
pub fn pieces(labels: &[u32], pairs: &[(u32, u32)]) -> Result<Vec<u32>> {
    let touches = Lists::of_pairs(labels.len(), pairs)?;
    let mut pieces = vec![0; region_count(labels)?];
    let mut seen = vec![false; labels.len()];
    for start in 0..labels.len() {
        if seen[start] || touches.of(start as u32).is_empty() {
            continue;
        }
        pieces[labels[start] as usize] += 1;
        seen[start] = true;
        let mut open = vec![start as u32];
        while let Some(place) = open.pop() {
            for &next in touches.of(place) {
                if labels[next as usize] == labels[start] && !seen[next as usize] {
                    seen[next as usize] = true;
                    open.push(next);
                }
            }
        }
    }
    Ok(pieces.into_iter().map(|count| count.max(1)).collect())
}
