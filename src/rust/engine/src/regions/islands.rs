//! An island stands alone, or is in the region with which it has most flow.
//!
//! The search knows nothing of islands. Each gets a *ferry*, which counts as
//! touching, to a place with which it has much flow. So it can join that place's
//! region and no other.

use super::country::Country;
use crate::search::forest::Forest;
use std::collections::BTreeMap;

/// The strongest ties that link every island to the mainland without making a second
/// way between two places (Kruskal's method). Ties within the regions `labels` come
/// first, and then those of satellites.
pub(super) fn ferries(
    country: &Country,
    fixed: &[Vec<u32>],
    labels: Option<&[u32]>,
) -> Vec<(u32, u32)> {
    let mainland = country.count() as u32;
    let mut linked = Forest::new(country.count() + 1);
    let mut destinations = vec![None; country.count()];
    for satellite in &country.satellites {
        destinations[satellite.place as usize] = Some(satellite.destination);
    }
    for group in fixed {
        for &place in group {
            linked.join(group[0], place);
        }
    }
    let mut routes = Vec::new();
    for place in 0..mainland {
        if !country.islands[place as usize] {
            linked.join(place, mainland);
            continue;
        }
        for tie in country.ties.of(place) {
            let inner = labels.is_some_and(|of| of[place as usize] == of[tie.place as usize]);
            let main = destinations[place as usize] == Some(tie.place);
            routes.push(((inner, main, tie.amount.value.to_bits()), place, tie.place));
        }
    }
    routes.sort_by_key(|route| std::cmp::Reverse(route.0));
    routes.retain(|&(_, from, to)| linked.join(from, to));
    routes.into_iter().map(|(_, a, b)| (a, b)).collect()
}

/// Moves each island that has more flow with another region than with its own, and
/// says whether any moved. One that is the largest place of its region has not joined
/// it, and stays. So does one that the user has fixed.
pub(super) fn settle_islands(country: &Country, labels: &mut [u32]) -> bool {
    let mut moved = false;
    let mut largest = vec![0.0; labels.len()];
    for (place, &label) in (0..).zip(&*labels) {
        largest[label as usize] = country.mass(place).max(largest[label as usize]);
    }
    let is_free = |&place: &u32| {
        country.islands[place as usize]
            && country.geography.fixed[place as usize].is_none()
            && country.mass(place) < largest[labels[place as usize] as usize]
    };
    let free: Vec<u32> = (0..labels.len() as u32).filter(is_free).collect();
    // Every move keeps more flow inside regions, so this ends.
    loop {
        let mut again = false;
        for &island in &free {
            if let Some(better) = stronger_region(country, labels, island) {
                labels[island as usize] = better;
                again = true;
            }
        }
        if !again {
            return moved;
        }
        moved = true;
    }
}

/// The region with which `place` has most flow, unless its own has as much.
fn stronger_region(country: &Country, labels: &[u32], place: u32) -> Option<u32> {
    let mut flows = BTreeMap::new();
    for tie in country.ties.of(place) {
        *flows.entry(labels[tie.place as usize]).or_insert(0.0) += tie.amount.value;
    }
    let own = flows.get(&labels[place as usize]).copied().unwrap_or(0.0);
    let (best, most) = flows.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    (most > own * (1.0 + 1e-9)).then_some(best)
}
