//! Draws a few adjacent regions afresh, as one more, one fewer or as many. Single
//! moves cannot do that, since half a region is seldom a valid one.

use super::agglomerate::Agglomerator;
use super::moves::{Mover, LEAST_GAIN};
use super::zoning::Zoning;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use rand::seq::{IndexedRandom, SliceRandom};
use rand::Rng;

/// The most regions that are drawn together: three can become two, which shares
/// a weak region between its neighbours.
const MOST_REGIONS: usize = 3;

/// Further plans around each invalid region, until they double a round's work.
const RETRIES: usize = 4;

/// With fewer places than this, a round repeats its plans to make up for it.
const FEW_PLACES: usize = 32;

/// The most that chance disturbs the order of merging. Most plans get little of it,
/// and some so much that any regions can come out.
const BLUR: f64 = 4.0;

/// Random places asked for an adjacent region.
const PROBES: usize = 12;

/// Passes of single moves that smooth a new boundary before it is judged.
const SMOOTHING: usize = 2;

/// The plans of a round that may draw in one region from outside. On a map about
/// two do, but all the neighbours of a hub would, and each plan costs its size.
const MOST_CALLS: usize = 16;

/// New regions for the places of some old ones.
struct Plan {
    old: Vec<u32>,
    new: Vec<Vec<u32>>,
    gain: f64,
}

/// The tools that redrawing needs.
pub(super) struct Redrawer<'a> {
    pub agglomerator: Agglomerator<'a>,
    pub mover: Mover,
    pub random: Random,
}

impl Redrawer<'_> {
    /// Makes a plan around every region, and carries out those that gain. With a
    /// fixed count, a region more in one spot is paid for by one fewer in another.
    pub fn round(&mut self, zoning: &mut Zoning) -> Result<()> {
        let fixed = zoning.objective.rules.count.is_some();
        let mut labels: Vec<u32> = zoning.occupied().collect();
        let invalid: Vec<u32> = zoning.invalid().collect();
        let retries = (RETRIES * invalid.len()).min(labels.len().max(RETRIES));
        labels.extend(invalid.iter().cycle().take(retries));
        let repeats = FEW_PLACES.div_ceil(zoning.labels.len());
        let mut labels = labels.repeat(repeats);
        let mut calls_left = vec![MOST_CALLS * repeats; zoning.regions.len()];
        labels.shuffle(&mut self.random);
        let mut changed = vec![false; zoning.regions.len()];
        let (mut more, mut fewer) = (Vec::new(), Vec::new());
        for label in labels {
            let old = self.surroundings(zoning, label, &mut calls_left);
            match self.plan(zoning, old)? {
                Some(plan) if fixed && plan.new.len() > plan.old.len() => more.push(plan),
                Some(plan) if fixed && plan.new.len() < plan.old.len() => fewer.push(plan),
                Some(plan) if plan.gain > LEAST_GAIN => carry_out(zoning, &plan, &mut changed),
                _ => {}
            }
        }
        for plans in [&mut more, &mut fewer] {
            plans.sort_by(|a, b| b.gain.total_cmp(&a.gain));
        }
        let stands = |plan: &Plan, changed: &[bool]| plan.old.iter().all(|&l| !changed[l as usize]);
        for split in &more {
            if !stands(split, &changed) {
                continue;
            }
            let paying = |merge: &&Plan| split.gain + merge.gain > LEAST_GAIN;
            let apart = |merge: &Plan| merge.old.iter().all(|label| !split.old.contains(label));
            let mut merges = fewer.iter().take_while(paying);
            if let Some(merge) = merges.find(|merge| stands(merge, &changed) && apart(merge)) {
                carry_out(zoning, merge, &mut changed);
                carry_out(zoning, split, &mut changed);
            }
        }
        Ok(())
    }

    /// Tries new regions for some `old` ones, and puts those back.
    fn plan(&mut self, zoning: &mut Zoning, old: Vec<u32>) -> Result<Option<Plan>> {
        let members = |&label: &u32| &zoning.region(label).members;
        let places: Vec<u32> = old.iter().flat_map(members).copied().collect();
        let fewest = if old.len() == 1 { 2 } else { old.len() - 1 };
        let count = self.random.random_range(fewest..=old.len() + 1);
        if count > places.len() {
            return Ok(None);
        }
        let blur = BLUR * self.random.random::<f64>().powi(3);
        let groups = self
            .agglomerator
            .group(&places, Some(count), blur, &mut self.random)?;
        if groups.len() != count {
            return Ok(None);
        }
        let before: Vec<u32> = places.iter().map(|&place| zoning.label(place)).collect();
        let worth = |zoning: &Zoning, labels: &[u32]| -> f64 {
            labels.iter().map(|&label| zoning.region(label).worth).sum()
        };
        let old_worth = worth(zoning, &old);
        let labels = assign(zoning, &old, &groups);
        for _ in 0..SMOOTHING {
            if self
                .mover
                .improve(zoning, &places, |label| labels.contains(&label))
                == 0.0
            {
                break;
            }
        }
        let gain = worth(zoning, &labels) - old_worth;
        let members = |&label: &u32| zoning.region(label).members.clone();
        let new = labels.iter().map(members).collect();
        for (&place, label) in places.iter().zip(before) {
            zoning.shift(place, label);
        }
        Ok(Some(Plan { old, new, gain }))
    }

    /// The region and a few adjacent ones.
    fn surroundings(&mut self, zoning: &Zoning, label: u32, calls_left: &mut [usize]) -> Vec<u32> {
        let wanted = self.random.random_range(1..=MOST_REGIONS);
        let (mut labels, mut places) = (vec![label], zoning.region(label).members.clone());
        for _ in 0..PROBES {
            let place = places.choose(&mut self.random);
            let partner = place.and_then(|&place| zoning.places.partner(place, &mut self.random));
            let found = partner.map(|partner| zoning.label(partner));
            let is_free = |next: &u32| calls_left[*next as usize] > 0 && !labels.contains(next);
            if let Some(next) = found.filter(|next| labels.len() < wanted && is_free(next)) {
                calls_left[next as usize] -= 1;
                labels.push(next);
                places.extend(&zoning.region(next).members);
            }
        }
        labels
    }
}

/// Makes regions of `groups`, which hold the places of the `old` regions, and
/// returns their labels. Each takes the old label that saves most moves.
fn assign(zoning: &mut Zoning, old: &[u32], groups: &[Vec<u32>]) -> Vec<u32> {
    let mut order: Vec<&Vec<u32>> = groups.iter().collect();
    order.sort_by_key(|group| std::cmp::Reverse(group.len()));
    let (mut unused, mut labels) = (old.to_vec(), Vec::new());
    for group in order {
        let shared = |&at: &usize| {
            group
                .iter()
                .filter(|&&p| zoning.label(p) == unused[at])
                .count()
        };
        let label = match (0..unused.len()).max_by_key(shared) {
            Some(at) => unused.swap_remove(at),
            None => zoning.vacancy(),
        };
        for &place in group {
            zoning.shift(place, label);
        }
        labels.push(label);
    }
    labels
}

fn carry_out(zoning: &mut Zoning, plan: &Plan, changed: &mut [bool]) {
    for &label in assign(zoning, &plan.old, &plan.new).iter().chain(&plan.old) {
        changed[label as usize] = true;
    }
}
