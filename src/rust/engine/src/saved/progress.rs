//! The tables that tell how a search reached its fit.

use super::number::Number;
use super::rules::{broken, is_count, rule};
use crate::Result;
use serde::{Deserialize, Serialize};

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

/// A row for each resolution that was tried.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct ScanTable {
    pub resolution: Vec<f64>,
    pub communities: Vec<u32>,
    pub score: Vec<Option<Number>>,
    pub se: Vec<Option<Number>>,
    pub chosen: Vec<bool>,
}

impl Passes {
    pub(super) fn check(&self, count: usize) -> Result<()> {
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
    pub(super) fn check(&self, orders: &[usize]) -> Result<()> {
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

impl ScanTable {
    pub(super) fn check(&self) -> Result<()> {
        let rows = self.resolution.len();
        let lengths = [
            self.communities.len(),
            self.score.len(),
            self.se.len(),
            self.chosen.len(),
        ];
        rule(
            lengths == [rows; 4],
            "the columns of `scan` differ in length",
        )?;
        let in_range = self
            .resolution
            .iter()
            .all(|tried| (0.0..f64::INFINITY).contains(tried))
            && self.communities.iter().all(is_count);
        rule(in_range, "a number in `scan` is out of range")?;
        let chosen = self.chosen.iter().filter(|&&chosen| chosen).count();
        rule(chosen == rows.min(1), "`scan` must choose one of its rows")
    }
}
