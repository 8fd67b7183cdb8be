//! Leiden's fast local moving, which revisits only the neighbours of moved vertices.
//!
//! While many vertices wait, threads choose moves for a batch of them without
//! changing the partition, and one thread then applies those in order. The last few
//! vertices, and all those of a small network, go through a queue.

use super::sweeps::{Sweeps, CHUNKS};
use crate::network::links::Links;
use crate::objective::{Gain, Objective};
use crate::runtime::bits::Bits;
use crate::runtime::random::{shuffled, Random};
use crate::search::assignment::{Assignment, Candidate};
use crate::{Control, Interval, Result};
use std::collections::VecDeque;

/// A sweep over fewer cells than this takes about a millisecond, which is too
/// little to share between threads.
const PARALLEL_CELLS: usize = 1 << 16;

/// No vertex is visited more often than this on average. It bounds the work on
/// networks, such as long paths, where boundaries creep a step at a time.
const MAX_VISITS: usize = 64;

/// Moves vertices until none of those revisited gains by it.
pub(super) fn move_vertices<O: Objective>(
    state: &mut Assignment<O>,
    random: &mut Random,
    control: &Control,
) -> Result<()> {
    let network = state.network;
    let mut mover = Mover {
        vacant: (0..)
            .zip(&state.sizes)
            .filter(|entry| *entry.1 == 0)
            .map(|entry| entry.0)
            .collect(),
        state,
        control,
    };
    if network.cell_count() < PARALLEL_CELLS {
        return mover.drain_queue(shuffled(network.order(), random).into());
    }
    let mut sweeps = Sweeps::new(network.order(), random);
    let mut workers: Vec<Worker> = (0..rayon::current_num_threads().min(CHUNKS))
        .map(|_| Worker::new(network.order()))
        .collect();
    // A sweep also scans all vertices, which does not pay for a very few of them.
    let few = (network.order() * PARALLEL_CELLS / network.cell_count()).max(network.order() / 256);
    for _ in 0..MAX_VISITS {
        let waiting = sweeps.waiting();
        if waiting.len() <= few {
            return mover.drain_queue(waiting.to_vec().into());
        }
        let again = mover.sweep(&sweeps, &mut workers)?;
        mover.state.refresh();
        sweeps.revisit(&again);
    }
    Ok(())
}

/// A move that a vertex would make; to a community of its own if there is no
/// target.
#[derive(Clone, Copy)]
struct Proposal {
    vertex: u32,
    own_link: Interval,
    target: Option<(u32, Interval)>,
}

#[inline(always)]
fn propose(state: &Assignment<impl Objective>, vertex: u32, links: &mut Links) -> Option<Proposal> {
    let ties = state.gather(vertex, links);
    let stay = state.staying(vertex, ties.own);
    let leaves = Gain::ZERO.exceeds(stay.gain);
    let best = state.best_above(
        if leaves { Gain::ZERO } else { stay.gain },
        vertex,
        ties,
        links,
    );
    (leaves || best.is_some()).then(|| Proposal {
        vertex,
        own_link: ties.own,
        target: best.map(|best| (best.community, best.link)),
    })
}

/// An edge from a proposer to another vertex of its batch, which may move first.
struct BatchEdge {
    proposer: u32,
    neighbour: u32,
    community: u32,
    weight: Interval,
}

/// What was proposed for one chunk of a batch.
#[derive(Default)]
#[repr(align(128))]
struct Report {
    proposals: Vec<Proposal>,
    batch_edges: Vec<BatchEdge>,
}

/// One thread's scratch space.
#[repr(align(128))]
struct Worker {
    links: Links,
    /// The neighbours of proposers that have not been visited since.
    to_revisit: Bits,
}

impl Worker {
    fn new(order: usize) -> Self {
        Self {
            links: Links::new(order),
            to_revisit: Bits::new(order),
        }
    }

    fn visit(
        &mut self,
        state: &Assignment<impl Objective>,
        chunk: &[u32],
        batch: &Bits,
        report: &mut Report,
    ) {
        report.proposals.clear();
        report.batch_edges.clear();
        for (place, &vertex) in chunk.iter().enumerate() {
            state.network.prefetch(&chunk[place..], &state.labels);
            let Some(proposal) = propose(state, vertex, &mut self.links) else {
                continue;
            };
            let target = proposal.target.map_or(u32::MAX, |target| target.0);
            for ((neighbour, weight), &community) in
                state.network.row(vertex).zip(self.links.arrivals())
            {
                self.to_revisit.insert_if(community != target, neighbour);
                if batch.has(neighbour) && neighbour != vertex {
                    report.batch_edges.push(BatchEdge {
                        proposer: vertex,
                        neighbour,
                        community,
                        weight,
                    });
                }
            }
            report.proposals.push(proposal);
        }
    }
}

struct Mover<'a, 'n, O: Objective> {
    state: &'a mut Assignment<'n, O>,
    /// Empty communities.
    vacant: Vec<u32>,
    control: &'a Control,
}

impl<O: Objective> Mover<'_, '_, O> {
    fn drain_queue(&mut self, mut queue: VecDeque<u32>) -> Result<()> {
        let network = self.state.network;
        let mut queued = Bits::new(network.order());
        queue.iter().for_each(|&vertex| queued.insert(vertex));
        let mut links = Links::new(network.order());
        for _ in 0..MAX_VISITS * network.order() {
            self.control.check()?;
            network.prefetch(queue.as_slices().0, &self.state.labels);
            let Some(vertex) = queue.pop_front() else {
                break;
            };
            queued.remove(vertex);
            let from = self.state.labels[vertex as usize];
            if !propose(self.state, vertex, &mut links).is_some_and(|proposal| self.apply(proposal))
            {
                continue;
            }
            self.state
                .update_bound([from, self.state.labels[vertex as usize]]);
            let labels = &self.state.labels;
            for &neighbour in network.neighbours(vertex) {
                if !queued.has(neighbour) & (labels[neighbour as usize] != labels[vertex as usize])
                {
                    queued.insert(neighbour);
                    queue.push_back(neighbour);
                }
            }
        }
        Ok(())
    }

    /// Visits the waiting vertices, and returns those to visit again.
    ///
    /// The bound on gains is not updated within a sweep. That can only hide a
    /// jump in `D`, and it saves work for the one thread that applies moves.
    fn sweep(&mut self, sweeps: &Sweeps, workers: &mut [Worker]) -> Result<Bits> {
        let order = self.state.network.order();
        let (mut again, mut in_batch) = (Bits::new(order), Bits::new(order));
        let mut reports: [Report; CHUNKS] = Default::default();
        for batch in sweeps.batches() {
            self.control.check()?;
            in_batch.replace(batch);
            let state = &*self.state;
            let forget = |worker: &mut Worker| worker.to_revisit.subtract(&in_batch);
            let visit = |worker: &mut Worker, chunk: &[u32], report: &mut Report| {
                worker.visit(state, chunk, &in_batch, report);
            };
            for report in sweeps.share(batch, workers, &mut reports, forget, visit) {
                self.apply_all(report, &mut again);
            }
        }
        workers
            .iter_mut()
            .for_each(|worker| again.drain_from(&mut worker.to_revisit));
        Ok(again)
    }

    fn apply_all(&mut self, report: &Report, refused: &mut Bits) {
        let mut batch_edges = report.batch_edges.iter().peekable();
        for mut proposal in report.proposals.iter().copied() {
            while let Some(edge) = batch_edges.next_if(|edge| edge.proposer == proposal.vertex) {
                self.correct(&mut proposal, edge);
            }
            refused.insert_if(!self.apply(proposal), proposal.vertex);
        }
    }

    /// Keeps a proposal's links exact if a neighbour has moved since.
    fn correct(&self, proposal: &mut Proposal, edge: &BatchEdge) {
        let now = self.state.labels[edge.neighbour as usize];
        if now == edge.community {
            return;
        }
        let shift = |community: u32, link: &mut Interval| {
            if community == now {
                *link += edge.weight;
            } else if community == edge.community {
                *link = link.without(edge.weight);
            }
        };
        shift(
            self.state.labels[proposal.vertex as usize],
            &mut proposal.own_link,
        );
        if let Some((community, link)) = &mut proposal.target {
            shift(*community, link);
        }
    }

    /// Makes the move if it still gains.
    #[inline(always)]
    fn apply(&mut self, proposal: Proposal) -> bool {
        let vertex = proposal.vertex;
        let stay = self.state.staying(vertex, proposal.own_link);
        let target = match proposal.target {
            Some((community, link))
                if link.upper > 0.0 && self.state.sizes[community as usize] > 0 =>
            {
                Some(self.state.joining(vertex, community, link))
            }
            Some(_) => None,
            None => Some(Candidate {
                community: stay.community,
                link: Interval::ZERO,
                gain: Gain::ZERO,
            }),
        };
        let Some(mut target) = target.filter(|target| target.gain.exceeds(stay.gain)) else {
            return false;
        };
        if proposal.target.is_none() {
            target.community = self.vacant.pop().unwrap_or_else(|| self.state.open());
        }
        if self.state.is_alone(vertex) {
            self.vacant.push(stay.community);
        }
        self.state.relocate(vertex, stay, target);
        true
    }
}
