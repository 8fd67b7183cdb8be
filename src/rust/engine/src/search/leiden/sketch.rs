//! The first communities of a large network, from a cheap form of local moving.
//!
//! Growing communities from single vertices takes most of a search's visits.
//! While communities are light beside the network, an objective is close to
//! ordinary modularity on the upper bounds of the weights it sees. For Classic
//! that is `o_up - s_up^2 / L`, so wide intervals act as a high resolution.
//!
//! A community then needs one 32-bit integer rather than four sums, and each
//! thread can keep a copy of them all. Nothing here need be exact: later levels
//! and an iteration's last moves are judged by the objective itself.

use super::sweeps::{Sweeps, PARCELS};
use crate::network::Strength;
use crate::objective::{Graph, Objective};
use crate::runtime::bits::Bits;
use crate::runtime::random::Random;
use crate::{Control, Interval, Partition, Result};

/// The integer for a share of 1. Rounding can double a sum of shares, and two
/// such sums still fit in 32 bits.
const WHOLE: f64 = (1 << 29) as f64;

/// Neighbours in different parcels can swap communities for ever.
const MAX_SWEEPS: usize = 32;

/// Moves vertices, starting from each alone, until few are left to revisit.
pub(super) fn sketch<O: Objective>(
    network: &Graph<O>,
    objective: O,
    random: &mut Random,
    control: &Control,
) -> Result<Partition> {
    let scale = Scale::new(network, objective);
    let mut drafts = vec![Draft::new(scale); rayon::current_num_threads().min(PARCELS)];
    let mut sweeps = Sweeps::new(network.order(), random);
    let mut reports: [Report; PARCELS] = Default::default();
    let mut news: Vec<Move> = Vec::new();
    let mut in_batch = Bits::new(network.order());
    for _ in 0..MAX_SWEEPS {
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
                draft.survey(scale, parcel, &mut report.0);
            };
            let reports = sweeps.share(batch, &mut drafts, &mut reports, catch_up, survey);
            news.clear();
            reports.iter().for_each(|report| news.extend(&report.0));
        }
        let mut again = Bits::new(network.order());
        for draft in &mut drafts {
            again.drain_from(&mut draft.disturbed);
        }
        sweeps.revisit(&again);
    }
    let mut draft = drafts.swap_remove(0);
    draft.make_all(&news);
    Ok(Partition::renumbered(draft.labels))
}

/// Turns weights into integers, whose sums are exact in any order.
///
/// Divided by twice the vertex's strength, a gain is the link's share of that
/// strength, less the resolution times the community's share of the total. So a
/// light vertex chooses as precisely as a heavy one.
#[derive(Clone, Copy)]
struct Scale<'a, O: Objective> {
    network: &'a Graph<'a, O>,
    objective: O,
    /// The integer for links that make up a vertex's whole strength.
    all_links: f64,
    /// The integer for a community's strength, per unit of weight.
    per_strength: f64,
}

impl<'a, O: Objective> Scale<'a, O> {
    fn new(network: &'a Graph<O>, objective: O) -> Self {
        let order = network.order() as f64;
        let average = network.total().scaled(1.0 / order);
        // The resolution at which an average vertex expects what it does under
        // the objective. With no weight it is NaN, which `min` and `max` skip.
        let resolution =
            objective.expected(average.into()).upper / objective.weigh(average).upper * order;
        let total = objective.weigh(network.total()).upper;
        Self {
            network,
            objective,
            all_links: WHOLE / resolution.max(1.0),
            per_strength: (WHOLE * resolution.min(1.0) / total).min(f64::MAX),
        }
    }

    /// `weight` times `factor`, to the nearest integer.
    #[inline(always)]
    fn integer(&self, weight: Interval, factor: f64) -> i32 {
        // Adding 2^52 leaves that in the low bits, sooner than a cast does.
        const SHIFT: f64 = (1u64 << 52) as f64;
        (self.objective.weigh(weight).upper * factor + SHIFT).to_bits() as i32
    }

    /// What `vertex` adds to the cost of joining its community.
    #[inline(always)]
    fn cost(&self, vertex: u32) -> i32 {
        let strength = self.network.vertices()[vertex as usize].strength.folded();
        self.integer(strength, self.per_strength)
    }

    /// The factor on `vertex`'s links.
    #[inline(always)]
    fn per_link(&self, vertex: u32) -> f64 {
        let strength = self.network.vertices()[vertex as usize].strength.folded();
        (self.all_links / self.objective.weigh(strength).upper).min(f64::MAX)
    }
}

#[derive(Clone, Copy)]
struct Move {
    vertex: u32,
    cost: i32,
    from: u32,
    to: u32,
}

/// The moves of one parcel.
#[derive(Default)]
#[repr(align(128))]
struct Report(Vec<Move>);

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
    fn new(scale: Scale<impl Objective>) -> Self {
        let vertices = 0..scale.network.order() as u32;
        Self {
            labels: vertices.clone().collect(),
            gains: vertices.map(|vertex| -scale.cost(vertex)).collect(),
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

    /// Finds the moves of `parcel`, each of which sees those before it. They
    /// are then taken back, so that all parcels of a batch start alike.
    #[inline(never)]
    fn survey(&mut self, scale: Scale<impl Objective>, parcel: &[u32], moves: &mut Vec<Move>) {
        moves.clear();
        for (place, &vertex) in parcel.iter().enumerate() {
            scale.network.prefetch(&parcel[place..], &self.labels);
            let Some(step) = self.choose(scale, vertex) else {
                continue;
            };
            let neighbours = scale.network.neighbours(vertex).iter();
            for (&neighbour, &(community, _)) in neighbours.zip(&self.links) {
                self.disturbed.insert_if(community != step.to, neighbour);
            }
            self.make(step);
            moves.push(step);
        }
        for &step in moves.iter() {
            let (from, to) = (step.to, step.from);
            self.make(Move { from, to, ..step });
        }
    }

    /// The move that gains most, if any beats staying. O(degree).
    #[inline(always)]
    fn choose(&mut self, scale: Scale<impl Objective>, vertex: u32) -> Option<Move> {
        let (labels, gains) = (self.labels.as_slice(), self.gains.as_mut_slice());
        let (from, cost) = (labels[vertex as usize], scale.cost(vertex));
        let per_link = scale.per_link(vertex);
        let link = |(to, weight)| (labels[to as usize], scale.integer(weight, per_link));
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
        let staying = gains[from as usize];
        for &(community, link) in &self.links {
            gains[community as usize] -= link;
        }
        gains[from as usize] -= own_share;

        (best >> 32 > i64::from(staying)).then_some(Move {
            vertex,
            cost,
            from,
            to: best as u32,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::build::from_triangle;
    use crate::objective::{Classic, Pointwise};
    use crate::runtime::random::generator;
    use crate::Network;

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

    fn classic_sketch(network: &Network, resolution: f64) -> Partition {
        let total = network.total();
        let objective = Classic { total, resolution };
        sketch(
            network,
            objective,
            &mut generator(1, 0),
            &Control::default(),
        )
        .unwrap()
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
        let found = sketch(&network, lower, &mut generator(1, 0), &Control::default());
        assert!(found.unwrap().is_singletons());
    }
}
