//! What a file says of its vertices: their names and their modes.

use super::edges::Edges;
use super::rules::{broken, rule};
use crate::Result;
use std::collections::HashSet;

fn is_name(text: &str) -> bool {
    !text.is_empty() && !text.contains('\0')
}

pub(super) fn check_names(vertices: &[String]) -> Result<()> {
    rule(!vertices.is_empty(), "`vertices` must not be empty")?;
    let mut seen = HashSet::new();
    match (vertices.iter()).position(|name| !is_name(name) || !seen.insert(name)) {
        Some(at) => Err(broken(format!(
            "name {} of `vertices` is repeated, empty or not text",
            at + 1
        ))),
        None => Ok(()),
    }
}

/// The ends of `arcs` must already be known to lie from 1 to `order`.
pub(super) fn check_modes(modes: &[String], order: usize, arcs: &Edges) -> Result<()> {
    let distinct: HashSet<&String> = modes.iter().collect();
    rule(
        modes.len() == order && distinct.len() <= 2 && distinct.iter().all(|mode| is_name(mode)),
        "`modes` must give each vertex one of two names",
    )?;
    let mode = |vertex: &u32| &modes[*vertex as usize - 1];
    let first = arcs.from.first().map(mode);
    rule(
        arcs.from.iter().all(|from| Some(mode(from)) == first)
            && arcs.to.iter().all(|to| Some(mode(to)) != first),
        "all `edges` must run from one of the `modes` to the other",
    )
}
