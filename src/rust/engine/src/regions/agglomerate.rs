//! Grows regions from single places: the weakest group joins the one it is most
//! tied to, again and again.

use super::places::Places;
use super::rules::Rules;
use super::tally::{Amount, Tally};
use super::ties::Tie;
use crate::runtime::control::Control;
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use rand::Rng;
use std::collections::BinaryHeap;

/// Ties are scaled by a random factor up to this, so that attempts differ while
/// a clearly stronger tie still wins.
const JITTER: f64 = 2.0;

/// A group joins one more at a time for each so many that it could join. A hub
/// would otherwise look through all its links for every place that it takes in.
const CHOICES_PER_JOIN: usize = 64;

/// The position of a place that is not being grouped.
const ABSENT: u32 = u32::MAX;

/// What joins a group to another, which `tie.place` names by any of its places.
#[derive(Clone, Copy)]
struct Link {
    tie: Tie,
    touches: bool,
}

struct Group {
    /// Positions in the list of places; none once it has joined another.
    members: Vec<u32>,
    tally: Tally,
    links: Vec<Link>,
    is_fixed: bool,
    /// How often it has grown, which tells stale entries in the queue.
    version: u32,
}

/// Groups places, and holds the scratch space for it.
pub(super) struct Agglomerator<'a> {
    places: &'a Places,
    rules: Rules,
    control: &'a Control,
    /// Where each place is in the list being grouped.
    positions: Vec<u32>,
    /// The group at each position.
    owners: Vec<u32>,
    /// Where each group is among the links being summed.
    slots: Vec<u32>,
    groups: Vec<Group>,
}

impl<'a> Agglomerator<'a> {
    pub fn new(places: &'a Places, rules: Rules, control: &'a Control) -> Self {
        Self {
            places,
            rules,
            control,
            positions: vec![ABSENT; places.count()],
            owners: Vec::new(),
            slots: vec![ABSENT; places.count()],
            groups: Vec::new(),
        }
    }

    /// A label for every place, from grouping them all.
    pub fn label_all(&mut self, random: &mut Random) -> Result<Vec<u32>> {
        let mut labels: Vec<u32> = (0..self.places.count() as u32).collect();
        for group in self.group(&labels, self.rules.count, 0.0, random)? {
            for &place in &group {
                labels[place as usize] = group[0];
            }
        }
        Ok(labels)
    }

    /// Groups `chosen` into `count` contiguous groups, or more if they fall into
    /// more unconnected parts. Without a count, it stops when no group that
    /// breaks a rule has another to join. With one, chance may add up to `blur` to a
    /// group's weakness, which is about 1 at the threshold.
    pub fn group(
        &mut self,
        chosen: &[u32],
        count: Option<usize>,
        blur: f64,
        random: &mut Random,
    ) -> Result<Vec<Vec<u32>>> {
        self.start(chosen);
        let mut left = chosen.len();
        // Only a count can force groups beyond the largest size.
        for forced in [false, true] {
            let all = 0..chosen.len() as u32;
            let live = all.filter(|&at| !self.groups[at as usize].members.is_empty());
            let mut queue: BinaryHeap<_> = live.map(|at| self.entry(at, blur, random)).collect();
            while let Some((_, weakest, version)) = queue.pop() {
                self.control.check()?;
                let group = &self.groups[weakest as usize];
                if group.members.is_empty() || group.version != version {
                    continue;
                }
                let done = || forced || self.rules.breach(&group.tally) == 0.0;
                if count.map_or_else(done, |count| left <= count) {
                    break;
                }
                let (mut whole, before) = (weakest, left);
                for (_, other) in self.best_links(weakest, forced, random) {
                    if left > count.unwrap_or(0) && self.fit_together(whole, other, forced) {
                        whole = self.join(whole, other);
                        left -= 1;
                    }
                }
                if left < before {
                    queue.push(self.entry(whole, blur, random));
                }
            }
        }
        let live = self.groups.drain(..).filter(|g| !g.members.is_empty());
        let named = |group: Group| {
            group
                .members
                .iter()
                .map(|&at| chosen[at as usize])
                .collect()
        };
        Ok(live.map(named).collect())
    }

    fn start(&mut self, chosen: &[u32]) {
        for (at, &place) in (0..).zip(chosen) {
            self.positions[place as usize] = at;
        }
        let link = |place: u32, amount, touches| {
            let place = self.positions[place as usize];
            let tie = Tie { place, amount };
            (place != ABSENT).then_some(Link { tie, touches })
        };
        let groups = (0..).zip(chosen).map(|(at, &place)| {
            let ties = self.places.ties.of(place).iter();
            let touches = self.places.touches.of(place).iter();
            let ties = ties.filter_map(|tie| link(tie.place, tie.amount, false));
            let touches = touches.filter_map(|&other| link(other, Amount::default(), true));
            Group {
                members: vec![at],
                tally: *self.places.tally(place),
                links: ties.chain(touches).collect(),
                is_fixed: self.places.is_fixed[place as usize],
                version: 0,
            }
        });
        self.groups = groups.collect();
        self.owners = (0..chosen.len() as u32).collect();
        for &place in chosen {
            self.positions[place as usize] = ABSENT;
        }
    }

    /// Groups that break a rule come first, then the least contained. The bits of
    /// a number that is not negative sort as it does.
    fn entry(&self, at: u32, blur: f64, random: &mut Random) -> (u64, u32, u32) {
        let group = &self.groups[at as usize];
        let breach = self.rules.breach(&group.tally);
        let leak = 1.0 - group.tally.cohesion();
        let weakness = if breach > 0.0 { 1.0 + breach } else { leak };
        (
            (weakness + blur * random.random::<f64>()).to_bits(),
            at,
            group.version,
        )
    }

    /// Leaves the group with one link to each other group.
    fn sum_links(&mut self, at: u32) {
        let links = &mut self.groups[at as usize].links;
        let mut kept = 0;
        for next in 0..links.len() {
            let mut link = links[next];
            link.tie.place = self.owners[link.tie.place as usize];
            let slot = &mut self.slots[link.tie.place as usize];
            if *slot != ABSENT {
                links[*slot as usize].tie.amount += link.tie.amount;
                links[*slot as usize].touches |= link.touches;
            } else if link.tie.place != at {
                *slot = kept as u32;
                links[kept] = link;
                kept += 1;
            }
        }
        links.truncate(kept);
        for link in links {
            self.slots[link.tie.place as usize] = ABSENT;
        }
    }

    fn fit_together(&self, first: u32, second: u32, forced: bool) -> bool {
        let [first, second] = [first, second].map(|at| &self.groups[at as usize]);
        let residents = first.tally.residents.value + second.tally.residents.value;
        !(first.is_fixed && second.is_fixed) && (forced || residents <= self.rules.max_size)
    }

    /// The strongest ties for the size of the other group, by `T² / (O + D)`,
    /// among the groups that this one may join.
    fn best_links(&mut self, at: u32, forced: bool, random: &mut Random) -> Vec<(f64, u32)> {
        self.sum_links(at);
        let group = &self.groups[at as usize];
        let rated = group.links.iter().filter_map(|&Link { tie, touches }| {
            let other = &self.groups[tie.place as usize];
            (touches && self.fit_together(at, tie.place, forced)).then(|| {
                let size = other.tally.mass().sqrt().max(f64::MIN_POSITIVE);
                let strength = tie.amount.value / size * random.random_range(1.0..JITTER);
                (strength, tie.place)
            })
        });
        let mut rated: Vec<_> = rated.collect();
        let wanted = 1 + rated.len() / CHOICES_PER_JOIN;
        if wanted < rated.len() {
            rated.select_nth_unstable_by(wanted - 1, |a, b| b.0.total_cmp(&a.0));
            rated.truncate(wanted);
        }
        rated
    }

    /// Joins two groups, and returns the whole.
    fn join(&mut self, first: u32, second: u32) -> u32 {
        let mut pair = [first, second];
        pair.sort_by_key(|&at| self.groups[at as usize].members.len());
        let [part, whole] = pair;
        let part = &mut self.groups[part as usize];
        let (members, links) = (
            std::mem::take(&mut part.members),
            std::mem::take(&mut part.links),
        );
        let (tally, is_fixed) = (part.tally, part.is_fixed);
        let mut tie = Amount::default();
        for link in &links {
            if self.owners[link.tie.place as usize] == whole {
                tie += link.tie.amount;
            }
        }
        for &member in &members {
            self.owners[member as usize] = whole;
        }
        let group = &mut self.groups[whole as usize];
        group.members.extend(members);
        group.links.extend(links);
        group.tally = group.tally.with(&tally, tie);
        group.is_fixed |= is_fixed;
        group.version += 1;
        whole
    }
}
