//! The part of each vertex's strength that goes to each community.

use crate::network::links::Links;
use crate::network::{Input, Shape};
use crate::runtime::error::ensure_memory;
use crate::{Control, Interval, Partition, Result};
use serde::Deserialize;

/// Which of a vertex's arcs count. Without direction, all are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    /// Those that leave it.
    Out,
    /// Those that reach it.
    In,
    /// Both.
    All,
}

/// A part of a vertex's strength.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Share {
    /// At the midpoints.
    pub value: f64,
    /// The least and the most that it can be, for weights inside the intervals
    /// that leave the vertex some strength.
    pub bounds: Interval,
}

impl Share {
    /// `part / (part + rest)`, which rises with one sum and falls with the
    /// other; none if both are 0.
    pub fn new(part: Interval, rest: Interval) -> Option<Self> {
        // Where a corner is 0 / 0, the share is the same at every other point.
        let ratio = |part: f64, rest: f64| (part + rest > 0.0).then(|| part / (part + rest));

        let value = ratio(part.lower + part.upper, rest.lower + rest.upper)?;
        let lower = ratio(part.lower, rest.upper).map_or(value, |lower| lower.min(value));
        let upper = ratio(part.upper, rest.lower).map_or(value, |upper| upper.max(value));
        let bounds = Interval::new(lower, upper);
        Some(Self { value, bounds })
    }
}

/// A vertex's share in a community.
#[derive(Clone, Copy, Debug)]
pub struct Tie {
    /// The vertex.
    pub vertex: u32,
    /// The community.
    pub community: u32,
    /// The sum of the vertex's edges to the community, at the midpoints.
    pub weight: f64,
    /// None if the vertex has no edge but a loop.
    pub share: Option<Share>,
}

/// Each vertex's share in its own community, and in every other where it has an
/// edge and may have `min_share`; the greatest first. O(edges log edges).
pub fn overlap(
    input: &Input,
    partition: &Partition,
    mode: Mode,
    min_share: f64,
    control: &Control,
) -> Result<Vec<Tie>> {
    let mut found = Vec::new();
    visit_ties(input, partition, mode, control, &mut |own, others| {
        let first = found.len();
        let is_large = |tie: &&Tie| tie.share.is_some_and(|s| s.bounds.upper >= min_share);
        found.push(own);
        found.extend(others.iter().filter(is_large));
        let value = |tie: &Tie| tie.share.map_or(0.0, |share| share.value);
        found[first..].sort_by(|one, other| value(other).total_cmp(&value(one)));
    })?;
    Ok(found)
}

/// Calls `visit` for each vertex in order, with its tie to its own community and
/// its ties to the others. Loops are left out.
pub(super) fn visit_ties(
    input: &Input,
    partition: &Partition,
    mode: Mode,
    control: &Control,
    visit: &mut dyn FnMut(Tie, &[Tie]),
) -> Result<()> {
    ensure_memory(100 * (input.order() + input.table().cells.neighbours.len()))?;
    if let Shape::Undirected(network) = input.shape() {
        return visit_rows(|vertex| network.row(vertex), partition, control, visit);
    }
    let mut arcs = Vec::new();
    if mode != Mode::In {
        arcs.extend(input.cells());
    }
    if mode != Mode::Out {
        arcs.extend(input.cells().map(|(from, to, weight)| (to, from, weight)));
    }
    arcs.sort_by_key(|arc| arc.0);
    let row = |vertex: u32| {
        let later = arcs[arcs.partition_point(|arc| arc.0 < vertex)..].iter();
        later.map_while(move |&(own, other, weight)| (own == vertex).then_some((other, weight)))
    };
    visit_rows(row, partition, control, visit)
}

fn visit_rows<Row: Iterator<Item = (u32, Interval)>>(
    row: impl Fn(u32) -> Row,
    partition: &Partition,
    control: &Control,
    visit: &mut dyn FnMut(Tie, &[Tie]),
) -> Result<()> {
    let labels = partition.labels();
    let mut links: Links = Links::new(partition.count());
    let (mut ties, mut after) = (Vec::new(), Vec::new());
    for (vertex, &own) in (0..).zip(labels) {
        control.check()?;
        // The vertex's own community comes first, even if no edge leads there.
        let cells = || {
            let others = row(vertex).filter(|cell| cell.0 != vertex);
            let edges = others.map(|(to, weight)| (labels[to as usize], weight));
            std::iter::once((own, Interval::ZERO)).chain(edges)
        };
        links.reset(partition.count());
        links.extend(cells().map(|cell| cell.0), cells().map(|cell| cell.1));
        // The rest is summed from both sides. Subtracted from the total, a light
        // rest beside a heavy part would be lost to rounding.
        let mut sum = Interval::ZERO;
        for &weight in links.weights().iter().rev() {
            after.push(sum);
            sum += weight;
        }
        let mut before = Interval::ZERO;
        ties.clear();
        for ((community, part), after) in links.iter().zip(after.drain(..).rev()) {
            ties.push(Tie {
                vertex,
                community,
                weight: part.midpoint(),
                share: Share::new(part, before + after),
            });
            before += part;
        }
        visit(ties[0], &ties[1..]);
    }
    Ok(())
}
