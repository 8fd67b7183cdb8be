//! The paper's Louvain search, exactly as it is described there.
//!
//! A pass sweeps over the vertices until a sweep moves nothing, and then merges
//! the communities. The run ends with the first pass that merges nothing,
//! whether or not modularity rose. A sweep is O(edges).

use crate::network::links::Links;
use crate::objective::newman;
use crate::objective::tally;
use crate::objective::{with_objective, Gain, Graph, Objective, Pointwise};
use crate::runtime::bits::Bits;
use crate::runtime::error::ensure;
use crate::runtime::random::{generator, shuffled};
use crate::search::assignment::{Assignment, Candidate, Ties};
use crate::search::outcome::{Outcome, Pass, Try};
use crate::{Control, Error, Method, Network, Partition, Result};
use serde::{Deserialize, Serialize};

/// Which tries to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Trace {
    /// Those that moved a vertex.
    Moves,
    /// Every candidate that was considered.
    All,
    /// None.
    None,
}

/// How to run [`louvain`].
#[derive(Clone, Debug)]
pub struct Settings {
    /// The objective and merge rule.
    pub method: Method,
    /// The factor on expected weights.
    pub resolution: f64,
    /// Where the first pass starts; by default every vertex is alone.
    pub initial: Option<Partition>,
    /// Shuffles the visiting order of each pass.
    pub seed: Option<u64>,
    /// Which tries to keep.
    pub trace: Trace,
    /// The run fails rather than keep more tries than this.
    pub max_tries: usize,
}

/// Finds communities.
pub fn louvain(input: &Network, settings: &Settings, control: &Control) -> Result<Outcome> {
    let Settings {
        method, resolution, ..
    } = *settings;
    ensure(method.keeps_weights(), "the method is not the paper's")?;
    input.ensure_search_memory(1)?;
    let midpoints = Pointwise::midpoint(input.total(), 1.0);
    let mut search = Search {
        settings,
        control,
        tries: Vec::new(),
        converged: true,
    };
    let (mut levels, mut passes) = (Vec::<Partition>::new(), Vec::new());
    let mut merged: Option<Network> = None;
    loop {
        let network = merged.as_ref().unwrap_or(input);
        let pass = passes.len() as u32;
        let found = with_objective!(
            method.objective(network, resolution),
            |network, objective| { search.move_vertices(network, objective, pass) }
        )?;
        let table = method.merge_network(network, &found.partition, control)?;
        let idle = found.partition.is_singletons();
        let last_table = idle.then(|| table.clone());
        let next = Network::from_valid(table);
        let level = match levels.last() {
            Some(previous) => previous.then(&found.partition),
            None => found.partition,
        };
        let score = method.score_merged(&next, resolution);
        passes.push(Pass {
            iterations: found.iterations,
            moves: found.moves,
            communities: level.count(),
            modularity: score.modularity,
            newman: match method.keeps_sums() {
                true => newman(midpoints, input.total(), next.vertices()),
                false => newman(midpoints, input.total(), &tally(input, &level)),
            },
        });
        if let Some(merged) = last_table {
            return Ok(Outcome {
                levels,
                passes,
                tries: search.tries,
                merged,
                score,
                converged: search.converged,
            });
        }
        levels.push(level);
        merged = Some(next);
    }
}

struct Search<'a> {
    settings: &'a Settings,
    control: &'a Control,
    tries: Vec<Try>,
    converged: bool,
}

/// The first phase of a pass.
struct Found {
    partition: Partition,
    iterations: usize,
    moves: usize,
}

impl Search<'_> {
    fn move_vertices<O: Objective>(
        &mut self,
        network: &Graph<O>,
        objective: O,
        pass: u32,
    ) -> Result<Found> {
        let in_order = || (0..network.order() as u32).collect::<Vec<_>>();
        let labels = match &self.settings.initial {
            Some(initial) if pass == 0 => labelled_by_first_vertex(initial),
            _ => in_order(),
        };
        let order = match self.settings.seed {
            Some(seed) => shuffled(network.order(), &mut generator(seed, pass.into())),
            None => in_order(),
        };
        let mut state = Assignment::new(network, objective, labels);
        let mut cache = TieCache {
            ties: vec![Ties::default(); network.order()],
            current: Bits::new(network.order()),
        };
        // Every move gains more than rounding error, so no state returns. The
        // cap only guards against a tie in `D` that rounding decides both ways.
        let cap = 1000 + network.order();
        let (mut iterations, mut moves) = (0, 0);
        loop {
            let moved = self.sweep(&mut state, &mut cache, &order, (pass, iterations as u32))?;
            state.refresh();
            self.control.advance();
            iterations += 1;
            moves += moved;
            if moved == 0 || iterations == cap {
                self.converged &= moved == 0;
                return Ok(Found {
                    partition: state.finish().0,
                    iterations,
                    moves,
                });
            }
        }
    }

    /// Visits every vertex once, and returns how many moved.
    fn sweep(
        &mut self,
        state: &mut Assignment<impl Objective>,
        cache: &mut TieCache,
        order: &[u32],
        (pass, iteration): (u32, u32),
    ) -> Result<usize> {
        let trace = self.settings.trace;
        let mut links = Links::new(order.len());
        let mut moves = 0;
        for (place, &vertex) in order.iter().enumerate() {
            self.control.check()?;
            if order
                .get(place + 2)
                .is_some_and(|&soon| !cache.current.has(soon))
            {
                state.network.prefetch(&order[place..], &state.labels);
            }
            if trace != Trace::All && cache.is_settled(state, vertex) {
                continue;
            }
            let ties = state.gather(vertex, &mut links);
            let stay = state.staying(vertex, ties.own);
            let floor = if stay.gain.value > 0.0 {
                stay.gain
            } else {
                Gain::ZERO
            };
            let best = state.best_above(floor, vertex, ties, &links);

            let record = |tried: Candidate| Try {
                pass,
                iteration,
                vertex,
                from: stay.community,
                to: tried.community,
                moved: best.is_some_and(|best| best.community == tried.community),
                gain: tried.gain.rounded(),
            };
            let more = if trace == Trace::None {
                0
            } else {
                links.weights().len()
            };
            let needed = 2 * self.tries.len() * std::mem::size_of::<Try>();
            self.tries
                .try_reserve(more)
                .map_err(|_| Error::NoMemory(needed))?;
            match trace {
                Trace::All => self
                    .tries
                    .extend(state.candidates(vertex, &links).map(record)),
                Trace::Moves => self.tries.extend(best.map(record)),
                Trace::None => {}
            }
            if self.tries.len() > self.settings.max_tries {
                return Err(Error::TooManyTries);
            }

            if let Some(best) = best {
                state.relocate(vertex, stay, best);
                state.update_bound([stay.community, best.community]);
                moves += 1;
                cache.current.remove(vertex);
                for &neighbour in state.network.neighbours(vertex) {
                    cache.current.remove(neighbour);
                }
            } else {
                cache.ties[vertex as usize] = ties;
                cache.current.insert(vertex);
            }
        }
        Ok(moves)
    }
}

/// Each vertex's ties as last seen, which stay `current` until it or a
/// neighbour moves. With them, late sweeps skip most rows without changing
/// any decision.
struct TieCache {
    ties: Vec<Ties>,
    current: Bits,
}

impl TieCache {
    #[inline]
    fn is_settled(&self, state: &Assignment<impl Objective>, vertex: u32) -> bool {
        let ties = self.ties[vertex as usize];
        self.current.has(vertex)
            && state.gain_bound(vertex)(ties.heaviest_other)
                <= state.staying(vertex, ties.own).gain.value
    }
}

fn labelled_by_first_vertex(partition: &Partition) -> Vec<u32> {
    let members = partition.members();
    let labels = partition.labels().iter();
    labels.map(|&label| members.of(label as usize)[0]).collect()
}
