//! The few distinct partitions that a network supports, from coarse to fine.
//!
//! Every fold is searched on a grid of resolutions. Starting from the default,
//! scales are added so that each resolution's communities are as near as possible
//! to those of a scale. A scale is added only if left-out edges show structure
//! in it that the scales on either side do not have.

use super::compare::Overlaps;
use crate::network::Input;
use crate::search::communities::{self, effort_after_scan, find, with_whole_pool};
use crate::search::leiden::Plan;
use crate::search::resolution::{
    is_large, resolution_at, rung_near, Folds, Ladder, Rung, DOUBLING,
};
use crate::{Control, Method, Partition, Result};
use std::collections::BTreeMap;

/// A scale needs this share of the best score, if it is finer than the best
/// and if it is coarser. A few large communities cannot score as much as many
/// small ones, however real they are, so less is asked of them.
const LEAST_SHARES: [f64; 2] = [0.5, 0.25];

/// The grid is made finer until it has this many candidates, which is two for
/// each of the usual four scales.
const ENOUGH_CANDIDATES: usize = 8;

/// Above this adjusted Rand index, two partitions are versions of one scale.
const SAME_SCALE: f64 = 0.9;

/// How to run [`scales`].
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The default's method.
    pub method: Method,
    /// The default's resolution.
    pub resolution: f64,
    /// The fewest vertices in a community.
    pub min_size: usize,
    /// The largest number of scales.
    pub most: usize,
    /// The seed of the folds and of the searches.
    pub seed: u64,
}

/// One scale. It has no score or agreement if no edges could be left out.
#[derive(Clone, Debug)]
pub struct Scale {
    /// The resolution.
    pub resolution: f64,
    /// The mean score of the left-out edges.
    pub score: Option<f64>,
    /// The mean adjusted Rand index between the partitions of different folds.
    pub agreement: Option<f64>,
    /// The communities of the whole network.
    pub partition: Partition,
}

/// The scales in ascending order of resolution. One of them is `default`. It
/// needs the current thread pool to itself.
pub fn scales(
    input: &Input,
    default: &Partition,
    settings: Settings,
    control: &Control,
) -> Result<Vec<Scale>> {
    with_whole_pool(input, settings.method, |weighed| {
        let Some(folds) = Folds::new(weighed, 2, settings.seed)? else {
            return Ok(vec![Scale {
                resolution: settings.resolution,
                score: None,
                agreement: None,
                partition: default.clone(),
            }]);
        };
        let count_step = &|| control.advance();
        let mut ladder = Ladder::new(&folds, settings.method, settings.seed, control, count_step);
        let own = rung_near(settings.resolution, 1);
        if settings.most > 1 {
            visit_grid(&mut ladder, is_large(weighed))?;
        }
        ladder.search_from_finer(own)?;
        let search = |rung| search_whole(weighed, &ladder, rung, settings, control);
        let picked = pick(&ladder, (own, default.clone()), settings.most, search)?;
        let describe = |(rung, partition)| Scale {
            resolution: match rung == own {
                true => settings.resolution,
                false => resolution_at(rung),
            },
            score: Some(ladder.rungs[&rung].score()),
            agreement: Some(agreement(&ladder.rungs[&rung], &ladder.rungs[&rung])),
            partition,
        };
        Ok(picked.into_iter().map(describe).collect())
    })
}

/// The scales of a dense network can all lie within one doubling, and those of a
/// sparse one can span ten. So the step of the grid goes by their range.
fn visit_grid(ladder: &mut Ladder, is_large: bool) -> Result<()> {
    ladder.stride_out(LEAST_SHARES)?;
    if is_large {
        // The powers of 2 that the scan skipped.
        let top = candidates(ladder).last().map_or(0, |top| top / DOUBLING);
        return (1..top)
            .rev()
            .try_for_each(|doubling| ladder.merge_from_finer(doubling * DOUBLING));
    }
    let mut stride = DOUBLING;
    while stride > 1 && candidates(ladder).len() < ENOUGH_CANDIDATES {
        stride /= 2;
        for rung in candidates(ladder) {
            ladder.search_from_finer(rung + stride)?;
            ladder.search_from_finer(rung - stride)?;
        }
    }
    Ok(())
}

fn candidates(ladder: &Ladder) -> Vec<i32> {
    let best = ladder.best();
    let is_supported = |rung: &i32| {
        let share = LEAST_SHARES[usize::from(*rung < best)];
        ladder.rungs[rung].beats_chance() && !ladder.has_fallen(*rung, share)
    };
    ladder.rungs.keys().copied().filter(is_supported).collect()
}

/// The mean adjusted Rand index between each fold's partition at one rung and
/// the next fold's at another.
fn agreement(first: &Rung, second: &Rung) -> f64 {
    let pairs = first.partitions.iter().zip(&second.partitions[1..]);
    let indices = pairs.map(|(first, second)| Overlaps::new(first, second).adjusted_rand());
    indices.sum::<f64>() / (first.partitions.len() - 1) as f64
}

/// Adds to `default` the candidate that brings all candidates nearest to a scale,
/// again and again. Each counts by its score times the agreement of its folds.
fn pick(
    ladder: &Ladder,
    default: (i32, Partition),
    most: usize,
    search: impl Fn(i32) -> Result<Partition>,
) -> Result<BTreeMap<i32, Partition>> {
    let candidates = candidates(ladder);
    let agreements_with = |rung: i32| -> Vec<f64> {
        let with = |other| agreement(&ladder.rungs[&rung], &ladder.rungs[other]);
        candidates.iter().map(with).collect()
    };
    let mut waiting: Vec<(i32, Vec<f64>)> = (candidates.iter())
        .map(|&rung| (rung, agreements_with(rung)))
        .collect();
    let weights: Vec<f64> = (waiting.iter().enumerate())
        .map(|(at, (rung, agreements))| ladder.rungs[rung].score() * agreements[at].max(0.0))
        .collect();
    waiting.retain(|candidate| candidate.0 != default.0);
    let mut nearest = agreements_with(default.0);
    let mut picked = BTreeMap::from([default]);
    while picked.len() < most {
        let gain = |agreements: &[f64]| -> f64 {
            let gaps = agreements.iter().zip(&nearest).map(|(new, old)| new - old);
            gaps.zip(&weights).map(|(gap, w)| gap.max(0.0) * w).sum()
        };
        // Single precision lets gains that differ only by rounding tie.
        waiting.sort_by(|a, b| (gain(&a.1) as f32).total_cmp(&(gain(&b.1) as f32)));
        let Some((rung, agreements)) = waiting.pop() else {
            break;
        };
        let coarser = picked.range(..rung).next_back();
        let finer = picked.range(rung..).next();
        let [coarser_rung, finer_rung] = [coarser, finer].map(|side| side.map(|scale| *scale.0));
        if !ladder.adds_structure(rung, coarser_rung, finer_rung) {
            continue;
        }
        let found = search(rung)?;
        let are_distinct = |coarse: &Partition, fine: &Partition| {
            coarse.count() < fine.count()
                && Overlaps::new(coarse, fine).adjusted_rand() <= SAME_SCALE
        };
        if found.count() > 1
            && coarser.map_or(true, |scale| are_distinct(scale.1, &found))
            && finer.map_or(true, |scale| are_distinct(&found, scale.1))
        {
            picked.insert(rung, found);
            (nearest.iter_mut().zip(agreements)).for_each(|(old, new)| *old = old.max(new));
        }
    }
    Ok(picked)
}

/// Searches the whole network from one fold's communities. With that start, a
/// quarter of the usual restarts keeps three scales as cheap as the default.
fn search_whole(
    weighed: &Input,
    ladder: &Ladder,
    rung: i32,
    settings: Settings,
    control: &Control,
) -> Result<Partition> {
    let mut effort = effort_after_scan(weighed);
    effort.restarts = effort.restarts.div_ceil(4);
    let search = communities::Settings {
        method: settings.method,
        resolution: Some(resolution_at(rung)),
        count: None,
        min_size: settings.min_size,
        plan: Plan {
            initial: Some(ladder.rungs[&rung].partitions[0].clone()),
            seed: settings.seed,
            effort,
        },
    };
    Ok(find(weighed, &search, control, &|| control.advance())?.partition)
}
