//! The steps of the search for regions.
//!
//! 1. Join fixed places, and satellites with their destinations, into blocks.
//! 2. Group the blocks into regions by simulated annealing.
//! 3. If some region is invalid and the blocks may be the cause, anneal again with
//!    the satellites free to leave.
//! 4. Move any island that has more flow with another region, and repair what that breaks.

use super::anneal::{Annealer, Effort};
use super::blocks::{Blocks, Joined};
use super::containment::Flow;
use super::country::{Country, Geography};
use super::fixed::fixed_groups;
use super::islands::settle_islands;
use super::moves::Mover;
use super::rules::Rules;
use crate::runtime::control::Control;
use crate::runtime::error::{ensure, Result};
use crate::Partition;
use std::collections::HashMap;

/// Repairs after islands have moved can change which region suits another. It seldom
/// happens twice.
const ISLAND_ROUNDS: usize = 8;

/// What a search found.
#[derive(Debug, PartialEq)]
pub struct Found {
    /// The region of each place.
    pub regions: Partition,
    /// By how many the connected components outnumber the regions that were asked for.
    /// The smallest of them share regions.
    pub excess: usize,
}

/// Divides places into regions, each connected through places that touch. Where the
/// rules cannot be met, the regions' [`Rules::breach`] is as small as the search could
/// make it.
///
/// The time is about proportional to the number of flows.
pub fn find_regions(
    flows: &[Flow],
    geography: &Geography,
    rules: Rules,
    seed: u64,
    effort: Effort,
    control: &Control,
) -> Result<Found> {
    let country = &Country::new(flows, geography, rules.satellite)?;
    let possible = (1..=country.count()).contains(&rules.count.unwrap_or(1));
    ensure(possible, "the number of regions is out of range")?;
    let fixed = fixed_groups(country);

    // Returns the region of each place, and the number of invalid regions.
    let search = |joined: Joined| -> Result<(Vec<u32>, usize)> {
        let blocks = Blocks::new(country, &fixed, rules, joined, control)?;
        let annealer = Annealer {
            places: &blocks.places,
            rules,
            seed,
            control,
            effort,
        };
        let mut zoning = match joined {
            Joined::All => annealer.best(None)?,
            Joined::None(start) => annealer.best(Some(blocks.block_labels(start)))?,
            Joined::Inside(start) => annealer.polished(blocks.block_labels(start))?,
        };
        Mover::new(blocks.places.count()).reunite(&mut zoning, &blocks.separated);
        let invalid = zoning.invalid().count();
        Ok((blocks.place_labels(&zoning.labels), invalid))
    };

    let (mut labels, invalid) = search(Joined::All)?;
    // Unless something keeps regions from merging, merging can repair whatever splitting could.
    let is_confined = rules.count.is_some() || rules.max_size.is_finite() || fixed.len() > 1;
    if invalid > 0 && is_confined && !country.satellites.is_empty() {
        let (freed, still_invalid) = search(Joined::None(&labels))?;
        if still_invalid < invalid {
            labels = freed;
        }
    }
    for round in 0..=ISLAND_ROUNDS {
        if !settle_islands(country, &mut labels) || round == ISLAND_ROUNDS {
            break;
        }
        labels = search(Joined::Inside(&labels))?.0;
    }
    Ok(pooled(country, labels, rules.count))
}

/// Makes the smallest regions share a label, until there are no more than `wanted`.
/// They must lie in one territory, and only one of them may hold fixed places.
fn pooled(country: &Country, labels: Vec<u32>, wanted: Option<usize>) -> Found {
    let regions = Partition::renumbered(labels);
    let count = regions.count();
    let excess = count.saturating_sub(wanted.unwrap_or(count));
    let (mut masses, mut territories) = (vec![0.0; count], vec![0; count]);
    let mut is_fixed = vec![false; count];
    for (place, &region) in regions.labels().iter().enumerate() {
        masses[region as usize] += country.mass(place as u32);
        territories[region as usize] = country.geography.within[place];
        is_fixed[region as usize] |= country.geography.fixed[place].is_some();
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| masses[a].total_cmp(&masses[b]));
    let (mut numbers, mut left) = ((0..count as u32).collect::<Vec<_>>(), excess);
    let mut pools = HashMap::new();
    for region in order {
        let pool = *pools.entry(territories[region]).or_insert(region);
        if left > 0 && pool != region && !(is_fixed[pool] && is_fixed[region]) {
            is_fixed[pool] |= is_fixed[region];
            numbers[region] = pool as u32;
            left -= 1;
        }
    }
    Found {
        regions: regions.then(&Partition::renumbered(numbers)),
        excess,
    }
}
