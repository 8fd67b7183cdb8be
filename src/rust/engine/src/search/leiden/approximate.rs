//! Approximate local moving, for the first communities of a large network.
//!
//! Growing communities from single vertices takes most of a search's visits.
//! While communities hold little of the weight, an objective is close to
//! ordinary modularity on the upper bounds of the weights it sees. For Classic
//! that is `o_up - s_up^2 / L`, so wide intervals act as a high resolution.
//!
//! A community then needs one 32-bit integer rather than four sums, and each
//! thread can keep a copy of them all. Nothing here need be exact: later levels
//! and an iteration's last moves are judged by the objective itself.

use super::fixed_point::FixedPoint;
use super::problem::Problem;
use super::sweeps::{Sweeps, CHUNKS};
use crate::objective::Objective;
use crate::runtime::bits::Bits;
use crate::runtime::prefetch::prefetch;
use crate::runtime::random::Random;
use crate::{Partition, Result};

/// A guard, since neighbours in different chunks can swap communities for ever.
const MAX_SWEEPS: usize = 32;

/// Sweeps end when only one vertex in this many waits for a visit, since later
/// levels make most of the remaining moves anyway.
const FEW_WAITING: usize = 16;

/// Moves vertices from `start` on, until a sweep moves at most the share `stop_at`
/// of them, or few are left to revisit.
pub(super) fn move_approximately<O: Objective>(
    problem: Problem<O>,
    start: Partition,
    resolution: f64,
    stop_at: f64,
    random: &mut Random,
) -> Result<Partition> {
    let (network, order) = (problem.network, problem.network.order());
    let scale = FixedPoint::new(network, problem.objective, resolution);
    let mut workers = vec![Worker::new(scale, start); rayon::current_num_threads().min(CHUNKS)];
    let mut sweeps = Sweeps::new(order, random);
    let mut reports: [Report; CHUNKS] = Default::default();
    // The moves of the last batch, which each worker has yet to make in its copy.
    let mut pending: Vec<Move> = Vec::new();
    let mut in_batch = Bits::new(order);
    for _ in 0..MAX_SWEEPS {
        let mut moves = 0;
        for batch in sweeps.batches() {
            problem.control.check()?;
            in_batch.replace(batch);
            let catch_up = |worker: &mut Worker| {
                worker.make_all(&pending);
                worker.to_revisit.subtract(&in_batch);
            };
            let visit = |worker: &mut Worker, chunk: &[u32], report: &mut Report| {
                worker.visit(scale, chunk, &mut report.0);
            };
            let reports = sweeps.share(batch, &mut workers, &mut reports, catch_up, visit);
            pending.clear();
            reports.iter().for_each(|report| pending.extend(&report.0));
            moves += pending.len();
        }
        let mut again = Bits::new(order);
        for worker in &mut workers {
            again.drain_from(&mut worker.to_revisit);
        }
        sweeps.revisit(&again);
        if moves as f64 <= stop_at * order as f64 || sweeps.waiting().len() <= order / FEW_WAITING {
            break;
        }
    }
    workers[0].make_all(&pending);
    Ok(Partition::renumbered(workers.swap_remove(0).labels))
}

#[derive(Clone, Copy)]
struct Move {
    vertex: u32,
    cost: i32,
    from: u32,
    to: u32,
}

/// The moves of one chunk. The alignment keeps threads off each other's cache lines.
#[derive(Default)]
#[repr(align(128))]
struct Report(Vec<Move>);

/// One thread's copy of the partition.
#[derive(Clone)]
#[repr(align(128))]
struct Worker {
    labels: Vec<u32>,
    /// The gain of joining each community without any link to it.
    gains: Vec<i32>,
    /// The neighbours of moved vertices that have not been visited since.
    to_revisit: Bits,
    /// The community and weight of each edge of the vertex being visited.
    links: Vec<(u32, i32)>,
}

impl Worker {
    fn new(scale: FixedPoint<impl Objective>, start: Partition) -> Self {
        let mut gains = vec![0; start.count()];
        for (vertex, &label) in (0..).zip(start.labels()) {
            gains[label as usize] -= scale.cost(vertex);
        }
        Self {
            labels: start.into_labels(),
            gains,
            to_revisit: Bits::new(scale.network.order()),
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

    /// Finds the `moves` of `chunk`, each of which sees those before it. They
    /// are then undone, so that all chunks of a batch start from one partition.
    #[inline(never)]
    fn visit(&mut self, scale: FixedPoint<impl Objective>, chunk: &[u32], moves: &mut Vec<Move>) {
        let network = scale.network;
        moves.clear();
        for (place, &vertex) in chunk.iter().enumerate() {
            network.prefetch(&chunk[place..], &self.labels);
            let step = self.choose(scale, vertex);
            if step.to == step.from {
                continue;
            }
            for (&neighbour, &(community, _)) in network.neighbours(vertex).iter().zip(&self.links)
            {
                self.to_revisit.insert_if(community != step.to, neighbour);
            }
            self.make(step);
            moves.push(step);
        }
        for &step in moves.iter() {
            let (from, to) = (step.to, step.from);
            self.make(Move { from, to, ..step });
        }
    }

    /// The move that gains most, which may be to stay. O(degree).
    #[inline(always)]
    fn choose(&mut self, scale: FixedPoint<impl Objective>, vertex: u32) -> Move {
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
        // the greatest at the end. Its community is kept in the low bits.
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
        Move {
            vertex,
            cost,
            from,
            to,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::build::from_triangle;
    use crate::objective::{Classic, Pointwise};
    use crate::runtime::random::generator;
    use crate::search::leiden::fixed_point::equivalent_resolution;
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

    fn moved(network: &Network, objective: impl Objective<Strength = Interval>) -> Partition {
        let control = Control::default();
        let problem = Problem::new(network, objective, &control);
        let alone = Partition::singletons(network.order());
        let resolution = equivalent_resolution(network, objective);
        move_approximately(problem, alone, resolution, 0.0, &mut generator(1, 0)).unwrap()
    }

    fn moved_by_classic(network: &Network, resolution: f64) -> Partition {
        let total = network.total();
        moved(network, Classic { total, resolution })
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
                let share = triangles_in(&moved_by_classic(&network, resolution));
                assert!(share > 0.95, "{sizes:?} at {resolution}: {share}");
            }
        }
    }

    #[test]
    fn wide_intervals_act_as_a_high_resolution() {
        // An edge is a quarter of a vertex's strength, and a vertex is 1/6000
        // of the total, so pairs form while resolution times U/L is below 1500.
        let forms_pairs = |upper, resolution| {
            !moved_by_classic(&chain(|_| Interval::new(1.0, upper)), resolution).is_singletons()
        };
        assert!(forms_pairs(1.0, 1400.0) && !forms_pairs(1.0, 1600.0));
        assert!(forms_pairs(10.0, 140.0) && !forms_pairs(10.0, 160.0));
    }

    #[test]
    fn nothing_moves_on_lower_bounds_that_are_all_zero() {
        let network = chain(|_| Interval::new(0.0, 1.0));
        let lower = Pointwise::new(network.total(), 0.0, 1.0);
        assert!(moved(&network, lower).is_singletons());
    }
}
