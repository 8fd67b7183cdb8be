//! The paper's Louvain search, to the letter.
//!
//! A pass sweeps over the vertices until a sweep moves nothing, and then merges
//! the communities. The run ends with the first pass that merges nothing,
//! whether or not modularity rose. A sweep is O(edges).

use crate::assignment::Assignment;
use crate::community::tally;
use crate::links::Links;
use crate::objective::{Classic, Gain, Objective, Pointwise};
use crate::outcome::{Outcome, Pass, Try};
use crate::random::{generator, shuffled};
use crate::score::newman;
use crate::{Control, Error, Method, Network, Partition, Result};
use serde::{Deserialize, Serialize};

/// Which tries to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Trace {
    /// Those that moved a vertex.
    Moves,
    /// Every candidate weighed.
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
        let (pass, total) = (passes.len() as u32, network.total());
        let found = match method {
            Method::Classic => search.move_vertices(network, Classic { total, resolution }, pass),
            _ => search.move_vertices(network, Pointwise::midpoint(total, resolution), pass),
        }?;
        let table = method.merge(network, &found.partition, control)?;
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
            newman: match method {
                Method::Hybrid => newman(input.total(), &tally(input, &level)),
                _ => newman(input.total(), next.vertices()),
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
    fn move_vertices(
        &mut self,
        network: &Network,
        objective: impl Objective,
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
        let mut state = Assignment::new(network, labels);
        // Every move gains more than rounding error, so no state returns. The
        // cap only guards against a tie in `D` that rounding decides both ways.
        let cap = 1000 + network.order();
        let (mut iterations, mut moves) = (0, 0);
        loop {
            let moved = self.sweep(&mut state, objective, &order, (pass, iterations as u32))?;
            state.repair();
            self.control.advance();
            iterations += 1;
            moves += moved;
            if moved == 0 || iterations == cap {
                self.converged &= moved == 0;
                return Ok(Found {
                    partition: state.into_partition(),
                    iterations,
                    moves,
                });
            }
        }
    }

    /// Visits every vertex once, and returns how many moved.
    fn sweep(
        &mut self,
        state: &mut Assignment,
        objective: impl Objective,
        order: &[u32],
        (pass, iteration): (u32, u32),
    ) -> Result<usize> {
        let trace = self.settings.trace;
        let mut links = Links::new();
        let mut moves = 0;
        for (place, &vertex) in order.iter().enumerate() {
            self.control.check()?;
            state.network.prefetch_rows(&order[place..]);
            let from = state.labels[vertex as usize];
            let record = |to, gain: Gain, moved| Try {
                pass,
                iteration,
                vertex,
                from,
                to,
                moved,
                gain: gain.rounded(),
            };
            let first_try = self.tries.len();
            let choice = match trace {
                Trace::All => state.choose(&objective, vertex, &mut links, |to, gain| {
                    self.tries.push(record(to, gain, false));
                }),
                _ => state.choose(&objective, vertex, &mut links, |_, _| {}),
            };
            if let Some(best) = choice.best.filter(|best| best.gain.exceeds(Gain::ZERO)) {
                state.relocate(vertex, choice.stay, best);
                moves += 1;
                for tried in &mut self.tries[first_try..] {
                    tried.moved = tried.to == best.community;
                }
                if trace == Trace::Moves {
                    self.tries.push(record(best.community, best.gain, true));
                }
            }
            if self.tries.len() > self.settings.max_tries {
                return Err(Error::TooManyTries);
            }
        }
        Ok(moves)
    }
}

fn labelled_by_first_vertex(partition: &Partition) -> Vec<u32> {
    let members = partition.members();
    let labels = partition.labels().iter();
    labels.map(|&label| members.of(label as usize)[0]).collect()
}
