//! Which assignments the intervals put in doubt.
//!
//! Each draw picks exact weights, finds their communities, and matches those to
//! a fit's. Two things keep the search's luck out of the result. Every draw
//! searches with the same random numbers, so equal weights give equal
//! communities. And every draw starts from one good partition, the anchor, which
//! it leaves only for a better one. The anchor is found on the midpoints without
//! sight of the fit, so a poor fit is not flattered.

mod draw;

pub use draw::Distribution;

use crate::judge::compare::Overlaps;
use crate::objective::Pointwise;
use crate::runtime::random::generator;
use crate::search::leiden::{search, Effort, Plan, Problem};
use crate::{Control, Network, Partition, Result};
use draw::Sampler;
use rayon::prelude::*;

/// How to run [`stability`].
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The number of draws.
    pub draws: usize,
    /// How weights are drawn.
    pub distribution: Distribution,
    /// The fit's resolution.
    pub resolution: f64,
    /// The seed of the draws and of the search.
    pub seed: u64,
}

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

/// One draw's communities.
#[derive(Clone, Copy, Debug)]
pub struct Draw {
    /// How many there are.
    pub communities: usize,
    /// Their adjusted Rand index with the fit.
    pub agreement: f64,
}

/// Totals over all draws. Memory is O(edges + draws), plus the different places
/// that each vertex was put in.
#[derive(Clone, Debug)]
pub struct Stability {
    /// For each vertex.
    pub vertices: Vec<Placements>,
    /// For each of the fit's communities, the sum of its best Jaccard indices.
    pub jaccard: Vec<f64>,
    /// For each of [`Network::edges`], the draws that kept its ends together.
    pub together: Vec<u32>,
    /// Each draw.
    pub draws: Vec<Draw>,
}

impl Stability {
    fn add(&mut self, ends: &[(u32, u32)], fit: &Partition, found: &Partition) {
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
        for (sum, jaccard) in self.jaccard.iter_mut().zip(overlaps.best_jaccard()) {
            *sum += jaccard;
        }
        for (count, &(from, to)) in self.together.iter_mut().zip(ends) {
            *count += u32::from(labels[from as usize] == labels[to as usize]);
        }
        self.draws.push(Draw {
            communities: found.count(),
            agreement: overlaps.adjusted_rand(),
        });
    }
}

/// Measures `fit`. The result does not depend on the number of threads.
pub fn stability(
    network: &Network,
    fit: &Partition,
    settings: Settings,
    control: &Control,
) -> Result<Stability> {
    network.ensure_room(2)?;
    control.plan(settings.draws);
    let mut plan = Plan {
        initial: None,
        seed: settings.seed,
        effort: Effort::for_network(network),
    };
    let midpoints = on_midpoints(network, settings, control);
    // The fit is the anchor only if that search does no better.
    let mut anchor = midpoints.solution(fit)?;
    anchor.improve(search(midpoints, &plan, || ())?);
    plan.initial = Some(anchor.partition);
    plan.effort = effort_of_a_draw(network);

    let sampler = Sampler::new(network, settings.distribution);
    let communities_of = |draw: usize| {
        let found = sampler.with_draw(&mut generator(!settings.seed, draw as u64), |drawn| {
            search(on_midpoints(drawn, settings, control), &plan, || ())
        })?;
        control.advance();
        Ok(found.partition)
    };
    let ends: Vec<(u32, u32)> = network.edges().map(|(from, to, _)| (from, to)).collect();
    let mut totals = Stability {
        vertices: vec![Placements::default(); network.order()],
        jaccard: vec![0.0; fit.count()],
        together: vec![0; ends.len()],
        draws: Vec::new(),
    };
    // Large draws take turns and share the threads, so memory holds only one.
    let at_once = if network.size() < 1_000_000 {
        16 * rayon::current_num_threads()
    } else {
        1
    };
    for first in (0..settings.draws).step_by(at_once) {
        let draws = (first..settings.draws.min(first + at_once)).into_par_iter();
        for found in draws.map(communities_of).collect::<Result<Vec<_>>>()? {
            totals.add(&ends, fit, &found);
        }
    }
    Ok(totals)
}

fn on_midpoints<'a>(
    network: &'a Network,
    settings: Settings,
    control: &'a Control,
) -> Problem<'a, Pointwise> {
    Problem::new(
        network,
        Pointwise::midpoint(network.total(), settings.resolution),
        control,
    )
}

/// The first restart begins at the anchor, and any others from scratch.
fn effort_of_a_draw(network: &Network) -> Effort {
    let (restarts, iterations) = match network.size() {
        0..10_000 => (4, 4),
        10_000..100_000 => (2, 2),
        _ => (1, 2),
    };
    Effort {
        restarts,
        iterations,
    }
}
