//! How often each event recurs when both of its periods are resampled.

use super::transition::{Change, Period, Place, Transition};
use crate::judge::stability::{draws_at_once, Distribution, Rerun, Sampler, Search};
use crate::network::{with_network, Input};
use crate::runtime::random::generator;
use crate::{Control, Partition, Result};
use rand::Rng;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// The iterations of a draw's one search, which are enough for it to settle. More
/// restarts would gain little: resampling moves far more vertices than a seed does.
const ITERATIONS: usize = 4;

/// The factor to a nearby resolution: a quarter of a doubling. Twice as far, the draws
/// of a dense network break up communities that are whole in its fit.
const NEARBY: f64 = 1.19;

/// The network in which a period's communities were found, and how they were found.
pub struct Evidence<'a> {
    /// Its vertices are the period's, in the same order.
    pub input: Input<'a>,
    /// The settings of the period's fit.
    pub search: Search,
}

/// How to follow a series.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// The number of vertices in the whole series.
    pub order: usize,
    /// The share of the smaller community that a parent and its heir have in common.
    pub min_share: f64,
    /// The number of draws behind each event's support.
    pub draws: usize,
    /// The seed of the draws and of their searches.
    pub seed: u64,
}

/// The support of each of [`Transition::changes`], from `periods[0]` to `periods[1]`.
///
/// The two periods of a draw are always searched with the same settings, or a finer
/// resolution alone would split a community in every draw. An event recurs if it
/// does so with the settings of either fit, and a change also with [`nearby_searches`].
pub(super) fn support(
    transition: &Transition,
    periods: [Period; 2],
    evidence: [&Evidence; 2],
    settings: Settings,
    control: &Control,
) -> Result<Vec<f64>> {
    let inputs = evidence.map(|evidence| &evidence.input);
    for input in inputs {
        with_network!(input, |network| network.ensure_search_memory(3))?;
    }
    let samplers = inputs.map(|input| Sampler::new(input, Distribution::Uniform));
    let mut searches = evidence.map(|evidence| evidence.search).to_vec();
    searches.dedup();
    let own_searches = searches.len();
    let changes: Vec<Change> = transition.changes().map(|event| event.1).collect();
    if changes.iter().any(|&change| change != Change::Continued) {
        searches.extend(nearby_searches(&searches));
    }
    let events = Events::new(transition);
    let draw = |run: usize| -> Result<Vec<bool>> {
        let random = &mut generator(settings.seed, run as u64);
        let mut communities = |side: usize| -> Result<Vec<Partition>> {
            let drawn = samplers[side].draw(true, random)?;
            let (input, seed) = (drawn.input(), random.random());
            let find = |&search: &Search| {
                let rerun = Rerun::fresh(&input, search, search.objectives().1, seed);
                let rerun = rerun.with_effort(Some(1), Some(ITERATIONS));
                rerun.on(&input, run, control)
            };
            searches.iter().map(find).collect()
        };
        let (earlier, later) = (communities(0)?, communities(1)?);
        let mut recurred = vec![false; changes.len()];
        for at in 0..searches.len() {
            let [earlier, later] = [(0, &earlier), (1, &later)].map(|(side, found)| Period {
                vertices: periods[side].vertices,
                labels: found[at].labels(),
            });
            let drawn = Transition::new(earlier, later, settings.order, settings.min_share);
            for (event, recurs) in events.recur_in(&drawn).into_iter().enumerate() {
                let counts = at < own_searches || changes[event] != Change::Continued;
                recurred[event] |= recurs && counts;
            }
        }
        control.advance();
        Ok(recurred)
    };
    let mut counts = vec![0_u32; changes.len()];
    let at_once = draws_at_once(inputs[0]).min(draws_at_once(inputs[1]));
    for first in (0..settings.draws).step_by(at_once) {
        let batch = (first..settings.draws.min(first + at_once)).into_par_iter();
        for recurred in batch.map(draw).collect::<Result<Vec<_>>>()? {
            for (count, recurs) in counts.iter_mut().zip(recurred) {
                *count += u32::from(recurs);
            }
        }
    }
    let share = |&count| f64::from(count) / settings.draws as f64;
    Ok(counts.iter().map(share).collect())
}

/// Searches a little coarser and a little finer than all of `searches`.
///
/// A fit's resolution is often only just fine enough to separate two communities.
/// There, about half of the draws would join them, however clear their border is.
fn nearby_searches(searches: &[Search]) -> Vec<Search> {
    let by_resolution =
        |one: &&Search, other: &&Search| one.resolution.total_cmp(&other.resolution);
    let free = || searches.iter().filter(|search| search.count.is_none());
    let scaled = |&search: &Search, factor: f64| Search {
        resolution: search.resolution * factor,
        ..search
    };
    let coarser = free()
        .min_by(by_resolution)
        .map(|s| scaled(s, 1.0 / NEARBY));
    let finer = free().max_by(by_resolution).map(|s| scaled(s, NEARBY));
    coarser.into_iter().chain(finer).collect()
}

/// The events of a transition, with the vertices that each is about.
struct Events<'a> {
    transition: &'a Transition,
    /// The vertices of each flow. `(Some(c), None)` stands for all members of the
    /// earlier community `c`, and `(None, Some(c))` for those of the later one.
    groups: BTreeMap<Place, Vec<usize>>,
}

impl<'a> Events<'a> {
    fn new(transition: &'a Transition) -> Self {
        let mut groups: BTreeMap<Place, Vec<usize>> = BTreeMap::new();
        for (vertex, &(from, to)) in transition.places.iter().enumerate() {
            let flow = from.and(to).map(|_| (from, to));
            let whole = [from.map(|_| (from, None)), to.map(|_| (None, to))];
            for group in whole.into_iter().chain([flow]).flatten() {
                groups.entry(group).or_default().push(vertex);
            }
        }
        Self { transition, groups }
    }

    /// Whether each event happens in `drawn` too. A group of vertices counts only
    /// if it holds together: see [`common_label`].
    fn recur_in(&self, drawn: &Transition) -> Vec<bool> {
        let locate = |(&group, vertices): (&Place, &Vec<usize>)| {
            let places = || vertices.iter().map(|&vertex| drawn.places[vertex]);
            let place = (
                common_label(places().map(|p| p.0)),
                common_label(places().map(|p| p.1)),
            );
            (group, place)
        };
        let places: BTreeMap<Place, Place> = self.groups.iter().map(locate).collect();
        let flow = |&from: &u32, &to: &u32| {
            let (earlier, later) = places[&(Some(from), Some(to))];
            earlier.zip(later)
        };
        let Transition { parents, heirs, .. } = self.transition;
        let recurs = |(community, change): (u32, Change)| match change {
            Change::Born => (places[&(None, Some(community))].1)
                .is_some_and(|later| drawn.change(later) == Change::Born),
            Change::Ended => (places[&(Some(community), None)].0)
                .is_some_and(|earlier| drawn.heirs[earlier as usize].is_empty()),
            Change::Continued => {
                flow(&parents[community as usize][0], &community).is_some_and(|(earlier, later)| {
                    drawn.heirs[earlier as usize] == [later]
                        && drawn.change(later) == Change::Continued
                })
            }
            // It was together with another heir of its parent, and is now apart.
            Change::Split => {
                let parent = &parents[community as usize][0];
                let mut siblings = heirs[*parent as usize]
                    .iter()
                    .filter_map(|h| flow(parent, h));
                flow(parent, &community)
                    .is_some_and(|own| siblings.any(|other| other.0 == own.0 && other.1 != own.1))
            }
            // Two of its parents were apart, and are now together.
            Change::Merged => {
                let parts = parents[community as usize].iter();
                let mut parts: Vec<_> = parts.filter_map(|part| flow(part, &community)).collect();
                parts.sort_unstable_by_key(|&(earlier, later)| (later, earlier));
                (parts.windows(2)).any(|pair| pair[0].1 == pair[1].1 && pair[0].0 != pair[1].0)
            }
        };
        self.transition.changes().map(recurs).collect()
    }
}

/// The label that at least three quarters of a group have, which can only be the
/// median. A bare majority would be met by chance wherever a draw cuts the group in
/// two. A single vertex has none: it is not a community.
fn common_label(labels: impl Iterator<Item = Option<u32>>) -> Option<u32> {
    let mut labels: Vec<_> = labels.collect();
    let size = labels.len();
    let median = *labels.select_nth_unstable(size / 2).1;
    let count = labels.iter().filter(|&&label| label == median).count();
    median.filter(|_| count > 1 && 4 * count >= 3 * size)
}
