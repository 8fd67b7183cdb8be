//! Whether the width of the intervals has spoilt a Classic result.

use super::leiden::{search, Effort, Plan, Problem};
use super::outcome::Outcome;
use crate::network::Input;
use crate::objective::{tally, Judged, Objective, Pointwise};
use crate::{Control, Method, Network, Partition, Result};

/// Different searches of one objective end within about a tenth of each other,
/// so falling short by twice that is the objective's doing.
const RELATIVE_LOSS: f64 = 0.2;

/// A smaller loss of modularity than this tells little, whatever its share.
const LEAST_LOSS: f64 = 0.05;

/// Classic fails by shattering groups, or by leaving them in one bloc. Only a
/// community with more than this share of the weight can be such a bloc.
const BLOC: f64 = 0.1;

/// The modularity on midpoints, as a share of the total weight, of `outcome` and
/// of a quick search of the midpoints; none unless the method judges intervals
/// and that search is far better.
///
/// The search moves small communities whole, so it costs little on a large
/// network.
pub fn spoilt(
    input: &Input,
    outcome: &Outcome,
    method: Method,
    resolution: f64,
    control: &Control,
) -> Result<Option<[f64; 2]>> {
    let Judged::Classic(network, classic) = method.judge(input, resolution)?.cheapest() else {
        return Ok(None);
    };
    let (total, merged) = (
        network.total(),
        &Network::from_valid(outcome.merged.borrowed()),
    );
    let alone = Partition::singletons(network.order());
    let found = outcome.levels.last().unwrap_or(&alone);
    let objective = Pointwise::midpoint(total, resolution);
    let is_bloc =
        |label: u32| merged.vertices()[label as usize].strength.upper > BLOC * total.upper;
    let opened;
    let groups = if (0..found.count() as u32).any(is_bloc) {
        let labels = (found.count() as u32..).zip(found.labels());
        let labels = labels.map(|(alone, &label)| if is_bloc(label) { alone } else { label });
        let groups = Partition::renumbered(labels.collect());
        opened = Problem::new(network, objective, control).merge(&groups)?;
        &opened
    } else {
        merged
    };
    let effort = Effort {
        restarts: 1,
        iterations: 1,
    };
    let plan = Plan {
        initial: None,
        seed: 1,
        effort,
    };
    let better = search(Problem::new(groups, objective, control), &plan, &|| ())?;
    // If Classic prefers those communities too, the search fell short, not the method.
    let rival = classic.modularity(&tally(groups, &better.partition));
    if rival.exceeds(classic.modularity(merged.vertices())) {
        return Ok(None);
    }
    let [own, better] = [objective.modularity(merged.vertices()), better.quality]
        .map(|quality| quality.rounded() / total.midpoint());
    let loss = better - own;
    Ok((loss > LEAST_LOSS && loss > RELATIVE_LOSS * better.abs()).then_some([own, better]))
}
