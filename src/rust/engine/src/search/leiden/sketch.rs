//! A cheap form of local moving, for the first communities of a large network.
//!
//! Growing communities from single vertices takes most of a search's visits.
//! While communities are light beside the network, an objective is close to
//! ordinary modularity on the upper bounds of the weights it sees. For Classic
//! that is `o_up - s_up^2 / L`, so wide intervals act as a high resolution.
//!
//! A community then needs one 32-bit integer rather than four sums, and each
//! thread can keep a copy of them all. Nothing here need be exact: later levels
//! and an iteration's last moves are judged by the objective itself.

use super::problem::Problem;
use super::scale::Scale;
use super::sweeps::{Sweeps, PARCELS};
use crate::objective::Objective;
use crate::runtime::bits::Bits;
use crate::runtime::prefetch::prefetch;
use crate::runtime::random::Random;
use crate::{Partition, Result};
use rayon::prelude::*;

/// Neighbours in different parcels can swap communities for ever.
const MAX_SWEEPS: usize = 32;

/// A vertex that gains this share of its strength in its community will not be
/// drawn away by what happens outside.
const FIRM: f64 = 0.5;

/// Moves vertices from `start` on, until a sweep moves at most the share `enough`
/// of them, or few are left to revisit.
pub(super) fn sketch<O: Objective>(
    problem: Problem<O>,
    start: Partition,
    resolution: f64,
    enough: f64,
    random: &mut Random,
) -> Result<Partition> {
    let (network, control) = (problem.network, problem.control);
    let scale = Scale::new(network, problem.objective, resolution);
    let mut drafts = vec![Draft::new(scale, start); rayon::current_num_threads().min(PARCELS)];
    let mut sweeps = Sweeps::new(network.order(), random);
    let mut reports: [Report; PARCELS] = Default::default();
    let mut news: Vec<Move> = Vec::new();
    let mut in_batch = Bits::new(network.order());
    let mut settled = Bits::new(network.order());
    for _ in 0..MAX_SWEEPS {
        let mut moves = 0;
        // Later levels make most of the last few moves anyway.
        if sweeps.waiting().len() <= network.order() / 16 {
            break;
        }
        for batch in sweeps.batches() {
            control.check()?;
            in_batch.replace(batch);
            let catch_up = |draft: &mut Draft| {
                draft.make_all(&news);
                draft.disturbed.subtract(&in_batch);
            };
            let survey = |draft: &mut Draft, parcel: &[u32], report: &mut Report| {
                draft.survey(scale, parcel, &settled, report);
            };
            let reports = sweeps.share(batch, &mut drafts, &mut reports, catch_up, survey);
            news.clear();
            settled.subtract(&in_batch);
            for report in reports {
                news.extend(&report.moves);
                moves += report.moves.len();
                report
                    .settled
                    .iter()
                    .for_each(|&vertex| settled.insert(vertex));
            }
        }
        let mut again = Bits::new(network.order());
        for draft in &mut drafts {
            again.drain_from(&mut draft.disturbed);
        }
        sweeps.revisit(&again);
        drafts.par_iter_mut().for_each(|draft| {
            draft.make_all(&news);
            draft.compact();
        });
        news.clear();
        if moves as f64 <= enough * network.order() as f64 {
            break;
        }
    }
    Ok(Partition::renumbered(drafts.swap_remove(0).labels))
}

#[derive(Clone, Copy)]
struct Move {
    vertex: u32,
    cost: i32,
    from: u32,
    to: u32,
}

/// What became of one parcel.
#[derive(Default)]
#[repr(align(128))]
struct Report {
    moves: Vec<Move>,
    /// The vertices that are well tied to their community.
    settled: Vec<u32>,
}

/// One thread's copy of the partition.
#[derive(Clone)]
#[repr(align(128))]
struct Draft {
    labels: Vec<u32>,
    /// The gain of joining each community without any link to it.
    gains: Vec<i32>,
    /// The neighbours of moved vertices that have not been visited since.
    disturbed: Bits,
    /// The community and weight of each edge of the vertex being visited.
    links: Vec<(u32, i32)>,
}

impl Draft {
    fn new(scale: Scale<impl Objective>, start: Partition) -> Self {
        let mut gains = vec![0; start.count()];
        for (vertex, &label) in (0..).zip(start.labels()) {
            gains[label as usize] -= scale.cost(vertex);
        }
        Self {
            labels: start.into_labels(),
            gains,
            disturbed: Bits::new(scale.network.order()),
            links: Vec::new(),
        }
    }

    #[inline(always)]
    fn make(&mut self, step: Move) {
        self.labels[step.vertex as usize] = step.to;
        self.gains[step.from as usize] += step.cost;
        self.gains[step.to as usize] -= step.cost;
    }

    fn make_all(&mut self, moves: &[Move]) {
        moves.iter().for_each(|&step| self.make(step));
    }

    /// Numbers the communities that are left without gaps, which keeps their
    /// gains in the cache.
    fn compact(&mut self) {
        let mut used = vec![0; self.gains.len()];
        self.labels
            .iter()
            .for_each(|&label| used[label as usize] = 1);
        let mut count = 0;
        for (label, number) in used.iter_mut().enumerate() {
            self.gains[count as usize] = self.gains[label];
            count += std::mem::replace(number, count);
        }
        self.gains.truncate(count as usize);
        self.labels
            .iter_mut()
            .for_each(|label| *label = used[*label as usize]);
    }

    /// Finds the moves of `parcel`, each of which sees those before it. They
    /// are then taken back, so that all parcels of a batch start alike.
    ///
    /// A move disturbs a `settled` neighbour only by leaving its community.
    #[inline(never)]
    fn survey(
        &mut self,
        scale: Scale<impl Objective>,
        parcel: &[u32],
        settled: &Bits,
        report: &mut Report,
    ) {
        report.moves.clear();
        report.settled.clear();
        for (place, &vertex) in parcel.iter().enumerate() {
            let network = scale.network;
            network.prefetch_some(scale.reads, &parcel[place..], &self.labels);
            let (step, gain) = self.choose(scale, vertex);
            if gain > (FIRM * scale.all_links) as i64 {
                report.settled.push(vertex);
            }
            if step.to == step.from {
                continue;
            }
            for (&neighbour, &(community, _)) in network.neighbours(vertex).iter().zip(&self.links)
            {
                let loose = (community != step.to) & !settled.has(neighbour);
                self.disturbed
                    .insert_if(loose | (community == step.from), neighbour);
            }
            self.make(step);
            report.moves.push(step);
        }
        for &step in &report.moves {
            let (from, to) = (step.to, step.from);
            self.make(Move { from, to, ..step });
        }
    }

    /// The move that gains most, which may be to stay, and its gain. O(degree).
    #[inline(always)]
    fn choose(&mut self, scale: Scale<impl Objective>, vertex: u32) -> (Move, i64) {
        let (labels, gains) = (self.labels.as_slice(), self.gains.as_mut_slice());
        let (from, cost) = (labels[vertex as usize], scale.cost(vertex));
        let per_link = scale.per_link(vertex);
        let link = |(to, weight)| {
            let community = labels[to as usize];
            prefetch(gains, community as usize);
            (community, scale.integer(weight, per_link))
        };
        self.links.clear();
        self.links.extend(scale.network.row(vertex).map(link));

        // The own community is taken without the vertex, and so without its loop.
        let own_loop = scale.network.vertices()[vertex as usize].observed;
        let own_share = cost - scale.integer(own_loop, per_link);
        gains[from as usize] += own_share;
        // A gain only grows as links are added, so the greatest on the way is
        // the greatest at the end. Its community rides in the low bits.
        let mut best = i64::MIN;
        for &(community, link) in &self.links {
            let gain = &mut gains[community as usize];
            *gain += link;
            best = best.max(i64::from(*gain) << 32 | i64::from(community));
        }
        let staying = i64::from(gains[from as usize]);
        for &(community, link) in &self.links {
            gains[community as usize] -= link;
        }
        gains[from as usize] -= own_share;

        let to = if best >> 32 > staying {
            best as u32
        } else {
            from
        };
        let step = Move {
            vertex,
            cost,
            from,
            to,
        };
        (step, staying.max(best >> 32))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::build::from_triangle;
    use crate::objective::{Classic, Pointwise};
    use crate::runtime::random::generator;
    use crate::search::leiden::scale::resolution_of;
    use crate::{Control, Interval, Network};

    const TRIANGLES: u32 = 2000;

    /// A chain of triangles with a loop on every vertex, tied by weak edges.
    fn chain(weight_of: impl Fn(u32) -> Interval) -> Network<'static> {
        let mut edges = Vec::new();
        for from in 0..3 * TRIANGLES {
            let (weight, end) = (weight_of(from / 3), from / 3 * 3 + 3);
            edges.push((from, from, weight.scaled(2.0)));
            edges.extend((from + 1..end).map(|to| (from, to, weight)));
            if from + 1 == end && end < 3 * TRIANGLES {
                edges.push((from, end, weight.infimum(weight_of(end / 3)).scaled(0.1)));
            }
        }
        let order = 3 * TRIANGLES as usize;
        Network::new(from_triangle(order, edges.into_iter(), &Control::default()).unwrap()).unwrap()
    }

    fn sketched(network: &Network, objective: impl Objective<Strength = Interval>) -> Partition {
        let control = Control::default();
        let problem = Problem::new(network, objective, &control);
        let alone = Partition::singletons(network.order());
        let resolution = resolution_of(network, objective);
        sketch(problem, alone, resolution, 0.0, &mut generator(1, 0)).unwrap()
    }

    fn classic_sketch(network: &Network, resolution: f64) -> Partition {
        let total = network.total();
        sketched(network, Classic { total, resolution })
    }

    /// The share of triangles that are communities.
    fn triangles_in(found: &Partition) -> f64 {
        let members = found.members();
        let groups = (0..found.count()).map(|community| members.of(community));
        let whole = groups.filter(|group| group.len() == 3 && group[0] / 3 == group[2] / 3);
        whole.count() as f64 / f64::from(TRIANGLES)
    }

    #[test]
    fn light_and_heavy_vertices_choose_alike() {
        for sizes in [
            [1.0, 1.0],
            [1e-280, 1e-280],
            [1e290, 1e290],
            [1e-100, 1e100],
        ] {
            let network =
                chain(|triangle| Interval::new(1.0, 2.0).scaled(sizes[triangle as usize % 2]));
            for resolution in [0.0, 1.0, 20.0] {
                let share = triangles_in(&classic_sketch(&network, resolution));
                assert!(share > 0.95, "{sizes:?} at {resolution}: {share}");
            }
        }
    }

    #[test]
    fn wide_intervals_act_as_a_high_resolution() {
        // An edge is a quarter of a vertex's strength, and a vertex is 1/6000
        // of the total, so pairs form while resolution times U/L is below 1500.
        let forms_pairs = |upper, resolution| {
            !classic_sketch(&chain(|_| Interval::new(1.0, upper)), resolution).is_singletons()
        };
        assert!(forms_pairs(1.0, 1400.0) && !forms_pairs(1.0, 1600.0));
        assert!(forms_pairs(10.0, 140.0) && !forms_pairs(10.0, 160.0));
    }

    #[test]
    fn nothing_moves_on_lower_bounds_that_are_all_zero() {
        let network = chain(|_| Interval::new(0.0, 1.0));
        let lower = Pointwise::new(network.total(), 0.0, 1.0);
        assert!(sketched(&network, lower).is_singletons());
    }
}
