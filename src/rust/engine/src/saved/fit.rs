//! A fit in a file, and the checks that it follows from its network.

use super::edges::Edges;
use super::progress::{Gains, Passes, ScanTable};
use super::rules::{broken, is_count, rule};
use crate::network::{Input, Sparse};
use crate::objective::Score;
use crate::search::louvain::Trace;
use crate::{Control, Method, Network, Partition, Result};
use serde::{Deserialize, Serialize};

/// How far a stored number may be from one that is computed again, as a share of
/// its scale: far more than summing in another order can change it.
const SLACK: f64 = 1e-6;

/// Which search made a fit, and its settings.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "algorithm", rename_all = "lowercase", deny_unknown_fields)]
#[allow(missing_docs)]
pub enum Search {
    Louvain {
        seed: Option<i32>,
        trace: Trace,
    },
    Leiden {
        seed: i32,
        restarts: u32,
        iterations: u32,
        k: Option<u32>,
        min_size: Option<u32>,
    },
}

/// A fit, apart from its network.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Fit {
    pub method: Method,
    pub resolution: f64,
    pub search: Search,
    pub initial: Option<Vec<u32>>,
    pub modularity: f64,
    pub modularity_max: f64,
    pub levels: Vec<Vec<u32>>,
    pub passes: Passes,
    pub gains: Gains,
    pub aggregated: Edges,
    pub scan: Option<ScanTable>,
}

/// Labels from 1 that number the communities by their first vertex.
fn numbering(labels: &[u32], order: usize) -> Option<Partition> {
    let labels: Vec<u32> = labels.iter().map(|label| label.wrapping_sub(1)).collect();
    Partition::new(labels.clone(), order)
        .ok()
        .filter(|partition| partition.labels() == labels)
}

/// Whether two tables have the same cells, with weights that differ by rounding.
fn nearly_equal(first: &Sparse, second: &Sparse) -> bool {
    let near = |first: &[f64], second: &[f64]| {
        (first.iter().zip(second)).all(|(a, b)| (a - b).abs() <= SLACK * a.max(*b))
    };
    first.offsets == second.offsets
        && first.cells.neighbours == second.cells.neighbours
        && near(&first.cells.lower, &second.cells.lower)
        && near(&first.cells.upper, &second.cells.upper)
}

impl Fit {
    /// Whether version 1 of the format can hold it.
    pub(super) fn is_version_1(&self) -> bool {
        let has_k = matches!(self.search, Search::Leiden { k: Some(_), .. });
        self.method != Method::Robust && self.scan.is_none() && !has_k
    }

    /// Whether version 2 of the format can hold it.
    pub(super) fn is_version_2(&self) -> bool {
        match self.search {
            Search::Louvain { .. } => true,
            Search::Leiden { min_size, .. } => min_size.is_none(),
        }
    }

    /// Returns the table of the merged network.
    pub(super) fn check(&self, input: &Input, control: &Control) -> Result<Sparse<'static>> {
        let order = input.order();
        let mut result = Partition::singletons(order);
        let mut orders = vec![order];
        for level in &self.levels {
            let nests = |next: &Partition| result.then(&result.grouped_by(next.labels())) == *next;
            result = numbering(level, order).filter(nests).ok_or_else(|| {
                broken("`levels` must be nested, and number their communities by first vertex")
            })?;
            orders.push(result.count());
        }
        self.check_settings(input, &result)?;
        self.passes.check(orders.len())?;
        self.gains.check(&orders)?;
        self.scan.iter().try_for_each(ScanTable::check)?;
        let merged =
            (self.aggregated).table("aggregated", result.count(), input.is_directed(), control)?;
        self.check_outcome(input, &result, &merged, control)?;
        Ok(merged)
    }

    fn check_settings(&self, input: &Input, result: &Partition) -> Result<()> {
        rule(
            (0.0..=1e6).contains(&self.resolution),
            "`resolution` must be from 0 to 1e6",
        )?;
        let initial_fits =
            (self.initial.iter()).all(|labels| numbering(labels, input.order()).is_some());
        rule(
            initial_fits,
            "`initial` must number communities by first vertex",
        )?;
        let (in_range, runs_it) = match self.search {
            Search::Louvain { seed, .. } => (
                seed != Some(i32::MIN),
                self.method.keeps_weights() && !input.is_directed(),
            ),
            Search::Leiden {
                seed,
                restarts,
                iterations,
                k,
                min_size,
            } => {
                let min_size = min_size.unwrap_or(1);
                let members = result.members();
                let counted = (0..result.count())
                    .filter(|&community| members.of(community).len() >= min_size as usize);
                let has_k = k.map_or(true, |k| k as usize == counted.count());
                rule(has_k, "`k` must be the number of communities")?;
                (
                    seed != i32::MIN && [restarts, iterations, min_size].iter().all(is_count),
                    self.method.keeps_sums(),
                )
            }
        };
        rule(in_range, "a number in `search` is out of range")?;
        rule(
            runs_it,
            "`search` does not run this `method` on such a network",
        )
    }

    /// Checks the modularity and the merged table against `input`.
    fn check_outcome(
        &self,
        input: &Input,
        result: &Partition,
        merged: &Sparse,
        control: &Control,
    ) -> Result<()> {
        let (method, resolution) = (self.method, self.resolution);
        let judged_total = method.with_weights(input, |weighed| Ok(weighed.total().upper))?;
        let slack = SLACK * judged_total * resolution.max(1.0);
        let agrees = |score: Score| {
            (score.modularity - self.modularity).abs() <= slack
                && (score.maximum - self.modularity_max).abs() <= slack
        };
        rule(
            agrees(method.score(input, result, resolution, control)?),
            "the modularity does not agree with `edges` and `levels`",
        )?;
        // Only sums are sure to be the same when merged at once as pass by pass.
        let merged_agrees = match method.keeps_sums() {
            true => nearly_equal(merged, &method.merge(input, result, control)?),
            false => agrees(method.score_merged(&Network::new(merged.borrowed())?, resolution)),
        };
        rule(
            merged_agrees,
            "`aggregated` does not agree with `edges` and `levels`",
        )
    }
}
