//! Places that the user has put in one region, and the corridors that connect them.

use super::country::Country;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

/// For each label, its places, the largest first, and then the free places that are
/// needed to make them one piece. Places that cannot be reached stay a piece apart.
pub(super) fn fixed_groups(country: &Country) -> Vec<Vec<u32>> {
    let mut owners = country.geography.fixed.clone();
    let mut groups = vec![Vec::new(); owners.iter().flatten().max().map_or(0, |&l| l as usize + 1)];
    for (place, label) in (0..).zip(&owners) {
        if let Some(label) = label {
            groups[*label as usize].push(place);
        }
    }
    groups.retain(|group| !group.is_empty());
    for group in &mut groups {
        group.sort_by(|&a, &b| country.mass(b).total_cmp(&country.mass(a)));
        connect(country, group, &mut owners);
    }
    groups
}

/// Grows a tree from the group's largest mainland place, each time by the cheapest
/// path to another of its places. A free place on the path costs from 1, if all its
/// commuting is with the group, to 2, if none is.
fn connect(country: &Country, group: &mut Vec<u32>, owners: &mut [Option<u32>]) {
    let label = owners[group[0] as usize];
    let mainland = || group.iter().filter(|&&p| !country.islands[p as usize]);
    let (mut missing, first) = (mainland().count(), mainland().next().copied());
    // Each entry is a cost, a place and the place before it. The bits of a number
    // that is not negative sort as it does.
    let mut queue: BinaryHeap<_> = first.map(|p| Reverse((0, p, p))).into_iter().collect();
    let mut before = HashMap::new();
    while let Some(Reverse((cost, place, from))) = queue.pop().filter(|_| missing > 0) {
        if before.contains_key(&place) {
            continue;
        }
        before.insert(place, from);
        let mut cost = f64::from_bits(cost);
        if owners[place as usize] == label {
            (missing, cost) = (missing - 1, 0.0);
            let mut step = from;
            while owners[step as usize].is_none() {
                owners[step as usize] = label;
                group.push(step);
                step = before[&step];
            }
        }
        for &next in country.touches.of(place) {
            let toll = match owners[next as usize] {
                _ if before.contains_key(&next) => continue,
                None => 2.0 - share_with(country, next, |p| owners[p as usize] == label),
                owner if owner == label => 0.0,
                Some(_) => continue,
            };
            queue.push(Reverse(((cost + toll).to_bits(), next, place)));
        }
    }
}

/// The share of a place's commuting that is with the `chosen` places.
fn share_with(country: &Country, place: u32, chosen: impl Fn(u32) -> bool) -> f64 {
    let (mut part, mut whole) = (0.0, f64::MIN_POSITIVE);
    for tie in country.ties.of(place) {
        whole += tie.amount.value;
        part += tie.amount.value * f64::from(chosen(tie.place));
    }
    part / whole
}
