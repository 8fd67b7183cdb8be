//! Whether wide intervals have led Classic to poor communities.

use super::leiden::{search, Effort, Plan, Problem};
use super::outcome::Outcome;
use crate::network::Input;
use crate::objective::{tally, Judged, Objective, Pointwise};
use crate::{Control, Method, Network, Partition, Result};

/// Different searches of one objective end within about a tenth of each other,
/// so a loss of twice that is due to the objective.
const RELATIVE_LOSS: f64 = 0.2;

/// A smaller loss of modularity than this means little, however large it is in proportion.
const LEAST_LOSS: f64 = 0.05;

/// Classic fails by breaking groups up, or by leaving many in one giant community.
/// A community with more than this share of the weight may be such a giant, so the
/// quick search starts from its single vertices.
const GIANT: f64 = 0.1;

/// The modularity on midpoints, as a share of the total weight, of `outcome` and
/// of a quick search of the midpoints; none unless the method is Classic
/// and that search is far better.
///
/// The search moves small communities whole, so it costs little on a large
/// network.
pub fn modularity_loss(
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
    let is_giant =
        |label: u32| merged.vertices()[label as usize].strength.upper > GIANT * total.upper;
    let divided;
    let groups = if (0..found.count() as u32).any(is_giant) {
        let labels = (found.count() as u32..).zip(found.labels());
        let labels = labels.map(|(alone, &label)| if is_giant(label) { alone } else { label });
        let groups = Partition::renumbered(labels.collect());
        divided = Problem::new(network, objective, control).merge(&groups)?;
        &divided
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
    // If Classic prefers those communities too, its search failed, not its objective.
    let as_classic = classic.modularity(&tally(groups, &better.partition));
    if as_classic.exceeds(classic.modularity(merged.vertices())) {
        return Ok(None);
    }
    let [own, better] = [objective.modularity(merged.vertices()), better.quality]
        .map(|quality| quality.rounded() / total.midpoint());
    let loss = better - own;
    Ok((loss > LEAST_LOSS && loss > RELATIVE_LOSS * better.abs()).then_some([own, better]))
}
