//! The saved format: a network, or a fit with its network, as versioned JSON.
//!
//! It may use every other module.
//!
//! Tables are stored by column, and indices count from 1. A change to these
//! structures needs a new [`VERSION`] and a migration from every earlier one.

use crate::network::build::{build, Combine, EdgeList, Loops};
use crate::network::Sparse;
use crate::runtime::error::ensure_memory;
use crate::search::louvain::Trace;
use crate::{Control, Error, Method, Network, Partition, Result};
use serde::{Deserialize, Serialize};
use std::collections::HashSet;

/// The format version that this release writes.
pub const VERSION: u64 = 1;

const FORMAT: &str = "iwn";

/// What any version of the format starts with.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    version: u64,
    vertices: Vec<String>,
    edges: Edges,
    fit: Option<Fit>,
}

/// Each edge and loop once. The fields are described in `?iwn_save`, as are
/// those of the structures below.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Edges {
    pub from: Vec<u32>,
    pub to: Vec<u32>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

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
    },
}

/// A row for each pass.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Passes {
    pub iterations: Vec<u32>,
    pub moves: Vec<u32>,
    pub modularity: Vec<f64>,
    pub newman: Vec<Option<f64>>,
}

/// A row for each try that was kept.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Gains {
    pub pass: Vec<u32>,
    pub iteration: Vec<u32>,
    pub vertex: Vec<u32>,
    pub from: Vec<u32>,
    pub to: Vec<u32>,
    pub gain: Vec<f64>,
    pub moved: Vec<bool>,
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
}

/// The contents of a file that keeps every rule.
#[derive(Debug)]
pub struct Loaded {
    /// The vertices' names.
    pub vertices: Vec<String>,
    /// The network.
    pub table: Sparse<'static>,
    /// The fit, and the table of its merged network.
    pub fit: Option<(Fit, Sparse<'static>)>,
}

/// The JSON of a file. It is checked as [`load`] checks it, so that whatever is
/// saved can be opened.
pub fn save(
    vertices: Vec<String>,
    edges: Edges,
    fit: Option<Fit>,
    control: &Control,
) -> Result<Vec<u8>> {
    let file = File {
        format: FORMAT.into(),
        version: VERSION,
        vertices,
        edges,
        fit,
    };
    let mut json = serde_json::to_vec(&file).map_err(unreadable)?;
    json.push(b'\n');
    file.check(control)?;
    Ok(json)
}

/// Reads and checks a file. It holds no counts, so it cannot ask for more
/// memory than is in proportion to its length.
pub fn load(json: &[u8], control: &Control) -> Result<Loaded> {
    let json = json.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(json);
    ensure_memory(6 * json.len())?;
    let header: Header = serde_json::from_slice(json).map_err(unreadable)?;
    rule(header.format == FORMAT, "`format` must be \"iwn\"")?;
    control.check()?;
    match header.version {
        0 => Err(broken("`version` must be at least 1")),
        1 => serde_json::from_slice::<File>(json)
            .map_err(unreadable)?
            .check(control),
        newer => Err(Error::NewerFile(newer)),
    }
}

fn unreadable(error: serde_json::Error) -> Error {
    match error.is_eof() {
        true => broken("it is cut off before its end"),
        false => broken(error.to_string().replace('\0', "")),
    }
}

fn broken(how: impl Into<String>) -> Error {
    Error::BadFile(how.into())
}

fn rule(holds: bool, text: &str) -> Result<()> {
    holds.then_some(()).ok_or_else(|| broken(text))
}

fn is_count(count: &u32) -> bool {
    i32::try_from(*count).is_ok()
}

impl File {
    fn check(self, control: &Control) -> Result<Loaded> {
        rule(!self.vertices.is_empty(), "`vertices` must not be empty")?;
        let mut seen = HashSet::new();
        let is_bad = |name: &String| name.is_empty() || name.contains('\0');
        if let Some(at) = self
            .vertices
            .iter()
            .position(|name| is_bad(name) || !seen.insert(name))
        {
            let number = at + 1;
            return Err(broken(format!(
                "name {number} of `vertices` is repeated, empty or not text"
            )));
        }
        let table = self.edges.table("edges", self.vertices.len(), control)?;
        let network = Network::new(table.borrowed())?;
        let with_merged = |fit: Fit| fit.check(&network, control).map(|merged| (fit, merged));
        let fit = self.fit.map(with_merged).transpose()?;
        Ok(Loaded {
            vertices: self.vertices,
            table,
            fit,
        })
    }
}

impl Edges {
    fn table(&self, name: &str, order: usize, control: &Control) -> Result<Sparse<'static>> {
        // An index of 0 wraps round, and is refused as out of range.
        let from_zero = |ends: &[u32]| {
            ends.iter()
                .map(|end| end.wrapping_sub(1))
                .collect::<Vec<_>>()
        };
        let list = EdgeList {
            from: &from_zero(&self.from),
            to: &from_zero(&self.to),
            lower: &self.lower,
            upper: &self.upper,
        };
        build(order, list, Combine::None, Loops::Once, control).map_err(|error| match error {
            Error::Cancelled | Error::NoMemory(_) => error,
            Error::BadCell { row, column } => broken(format!(
                "in `{name}`, the edge from {} to {} must have 0 <= lower <= upper",
                row + 1,
                column + 1
            )),
            Error::RepeatedPair { first, second } => broken(format!(
                "in `{name}`, edges {} and {} join the same pair",
                first + 1,
                second + 1
            )),
            _ => broken(format!("in `{name}`, {error}")),
        })
    }
}

/// Labels from 1 that number the communities by their first vertex.
fn numbering(labels: &[u32], order: usize) -> Option<Partition> {
    let labels: Vec<u32> = labels.iter().map(|label| label.wrapping_sub(1)).collect();
    Partition::new(labels.clone(), order)
        .ok()
        .filter(|partition| partition.labels() == labels)
}

impl Fit {
    /// Returns the table of the merged network.
    fn check(&self, network: &Network, control: &Control) -> Result<Sparse<'static>> {
        self.check_settings(network.order())?;
        let mut result = Partition::singletons(network.order());
        let mut orders = vec![network.order()];
        for level in &self.levels {
            let nests = |next: &Partition| result.then(&result.grouped_by(next.labels())) == *next;
            result = numbering(level, network.order())
                .filter(nests)
                .ok_or_else(|| {
                    broken("`levels` must be nested, and number their communities by first vertex")
                })?;
            orders.push(result.count());
        }
        self.passes.check(orders.len())?;
        self.gains.check(&orders)?;

        let merged = self
            .aggregated
            .table("aggregated", result.count(), control)?;
        let recomputed = self
            .method
            .score(network, &result, self.resolution, control)?;
        let as_merged = self
            .method
            .score_merged(&Network::new(merged.borrowed())?, self.resolution);
        let slack = 1e-6 * network.total().upper * self.resolution.max(1.0);
        let agrees = [recomputed, as_merged].iter().all(|score| {
            (score.modularity - self.modularity).abs() <= slack
                && (score.maximum - self.modularity_max).abs() <= slack
        });
        rule(
            agrees,
            "the modularity does not agree with `edges`, `levels` and `aggregated`",
        )?;
        Ok(merged)
    }

    fn check_settings(&self, order: usize) -> Result<()> {
        rule(
            (0.0..=1e6).contains(&self.resolution),
            "`resolution` must be from 0 to 1e6",
        )?;
        let initial_fits = self
            .initial
            .iter()
            .all(|labels| numbering(labels, order).is_some());
        rule(
            initial_fits,
            "`initial` must number communities by first vertex",
        )?;
        let in_range = match self.search {
            Search::Louvain { seed, .. } => seed != Some(i32::MIN),
            Search::Leiden {
                seed,
                restarts,
                iterations,
            } => seed != i32::MIN && is_count(&restarts) && is_count(&iterations),
        };
        rule(in_range, "a number in `search` is out of range")
    }
}

impl Passes {
    fn check(&self, count: usize) -> Result<()> {
        let lengths = [
            self.iterations.len(),
            self.moves.len(),
            self.modularity.len(),
            self.newman.len(),
        ];
        rule(
            lengths == [count; 4],
            "`passes` must have a row for each level, and one more",
        )?;
        let counts = self.iterations.iter().chain(&self.moves).all(is_count);
        let finite = self.modularity.iter().all(|value| value.is_finite());
        rule(counts && finite, "a number in `passes` is out of range")
    }
}

impl Gains {
    /// `orders` holds the number of vertices in each pass's network.
    fn check(&self, orders: &[usize]) -> Result<()> {
        let indices = [&self.vertex, &self.from, &self.to];
        let mut lengths = indices.map(Vec::len).to_vec();
        lengths.extend([self.iteration.len(), self.gain.len(), self.moved.len()]);
        rule(
            lengths == [self.pass.len(); 6],
            "the columns of `gains` differ in length",
        )?;
        let fits = |row: usize| {
            let order = orders
                .get((self.pass[row] as usize).wrapping_sub(1))
                .unwrap_or(&0);
            indices
                .iter()
                .all(|column| (1..=*order).contains(&(column[row] as usize)))
                && is_count(&self.iteration[row])
                && self.gain[row].is_finite()
        };
        match (0..self.pass.len()).find(|&row| !fits(row)) {
            Some(row) => Err(broken(format!(
                "row {} of `gains` is out of range",
                row + 1
            ))),
            None => Ok(()),
        }
    }
}
