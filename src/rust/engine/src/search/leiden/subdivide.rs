//! Dividing each community on its own, in parallel: into connected components,
//! or into the small groups that Leiden merges.

use crate::network::links::Links;
use crate::network::partition::TASK_CELLS;
use crate::network::Strength;
use crate::objective::{Gain, Graph, Objective};
use crate::runtime::random::generator;
use crate::{Community, Control, Interval, Network, Partition, Result};
use rand::seq::SliceRandom;
use rayon::prelude::*;

/// One community, with its members numbered from 0.
struct Local<'a> {
    members: &'a [u32],
    /// Each vertex's place among all members, of which these start at `first`.
    places: &'a [u32],
    first: u32,
}

impl Local<'_> {
    /// A member's number; the number of members for any other vertex.
    #[inline]
    fn number(&self, vertex: u32) -> usize {
        let number = self.places[vertex as usize].wrapping_sub(self.first) as i64;
        let count = self.members.len() as i64;
        // `min` by arithmetic, or it is compiled to an unpredictable branch.
        (count + ((number - count) & std::hint::black_box((number - count) >> 63))) as usize
    }
}

/// Calls `divide` for each community, to give every member the number of some
/// member as its label. At first each has its own number, and one more label
/// stands for all vertices outside the community.
fn subdivide<Scratch>(
    network: &Network<impl Strength>,
    partition: &Partition,
    scratch: impl Fn() -> Scratch + Sync,
    divide: impl Fn(&mut Scratch, &Local, &mut [u32]) -> Result<()> + Sync,
) -> Result<Partition> {
    let members = partition.members();
    let mut places = vec![0; network.order()];
    for (place, &vertex) in (0..).zip(&members.vertices) {
        places[vertex as usize] = place;
    }
    let divide_all = |communities: std::ops::Range<usize>| {
        let (mut scratch, mut labels, mut found) = (scratch(), Vec::new(), Vec::new());
        for community in communities {
            let local = Local {
                members: members.of(community),
                places: &places,
                first: members.offsets[community],
            };
            let size = local.members.len();
            labels.clear();
            labels.extend(0..=size as u32);
            if size > 1 {
                divide(&mut scratch, &local, &mut labels)?;
            }
            found.extend(labels[..size].iter().map(|label| local.first + label));
        }
        Ok(found)
    };
    let tasks = members.tasks(network.cell_count() / TASK_CELLS);
    let parts: Result<Vec<Vec<u32>>> = tasks
        .into_par_iter()
        .with_max_len(1)
        .map(divide_all)
        .collect();
    let by_place = parts?.concat();
    places
        .iter_mut()
        .for_each(|place| *place = by_place[*place as usize]);
    Ok(Partition::renumbered(places))
}

/// The connected components of each community, by breadth-first search. O(edges).
pub(super) fn connected_components(
    network: &Network<impl Strength>,
    partition: &Partition,
    control: &Control,
) -> Result<Partition> {
    let scratch = <(Vec<bool>, Vec<u32>)>::default;
    subdivide(
        network,
        partition,
        scratch,
        |(reached, queue), local, labels| {
            let size = local.members.len();
            reached.clear();
            reached.resize(size, false);
            // The last place stands for all vertices outside the community.
            reached.push(true);
            queue.clear();
            let mut next = 0;
            for root in 0..size {
                if std::mem::replace(&mut reached[root], true) {
                    continue;
                }
                queue.push(local.members[root]);
                // Many rows need no reading, as all members are soon reached.
                while next < queue.len() && queue.len() < size {
                    control.check()?;
                    network.prefetch_neighbours(&queue[next..], local.places);
                    for &neighbour in network.neighbours(queue[next]) {
                        let number = local.number(neighbour);
                        if !std::mem::replace(&mut reached[number], true) {
                            labels[number] = root as u32;
                            queue.push(neighbour);
                        }
                    }
                    next += 1;
                }
            }
            Ok(())
        },
    )
}

/// Leiden's refinement: in random order, each vertex that is still alone joins
/// the adjacent group of its community that gains most.
///
/// So groups are connected. A vertex joins even at a loss, so their number at
/// least halves until each is a connected component. O(edges).
pub(super) fn refine<O: Objective>(
    network: &Graph<O>,
    objective: O,
    partition: &Partition,
    seed: u64,
    control: &Control,
) -> Result<Partition> {
    let scratch = || (Links::new(0), Vec::new(), Vec::new());
    subdivide(
        network,
        partition,
        scratch,
        |(links, groups, order), local, labels| {
            let links: &mut Links = links;
            groups.clear();
            groups.extend(local.members.iter().map(|&vertex| Group {
                sums: network.vertices()[vertex as usize],
                joined: false,
            }));
            links.allow(labels.len());
            order.clear();
            order.extend_from_slice(local.members);
            order.shuffle(&mut generator(seed, local.first.into()));
            for (place, &vertex) in order.iter().enumerate() {
                control.check()?;
                network.prefetch(&order[place..], local.places);
                let own = local.number(vertex);
                if groups[own].joined {
                    continue;
                }
                links.reset(network.degree(vertex).min(labels.len()));
                links.extend(
                    network
                        .neighbours(vertex)
                        .iter()
                        .map(|&to| labels[local.number(to)]),
                    network.row(vertex).map(|cell| cell.1),
                );
                if let Some((group, link)) = best_group(objective, groups, own, links) {
                    groups[group] = Group {
                        sums: groups[group].sums.with(groups[own].sums, link),
                        joined: true,
                    };
                    labels[own] = group as u32;
                }
            }
            Ok(())
        },
    )
}

struct Group<S> {
    sums: Community<S>,
    joined: bool,
}

#[inline(always)]
fn best_group<O: Objective>(
    objective: O,
    groups: &[Group<O::Strength>],
    own: usize,
    links: &Links,
) -> Option<(usize, Interval)> {
    let (mut best, mut most) = (None, Gain::REFUSED);
    for (group, link) in links.iter() {
        let group = group as usize;
        if let Some(host) = groups.get(group).filter(|_| group != own) {
            let gain = objective.gain(groups[own].sums, host.sums, link);
            if gain.exceeds(most) {
                (best, most) = (Some((group, link)), gain);
            }
        }
    }
    best
}
