//! How far communities hold their own one-way flows.

use crate::runtime::error::{ensure, Result};

/// The flows of one community.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Containment {
    /// All flow that starts in it.
    pub residents: f64,
    /// All flow that ends in it.
    pub jobs: f64,
    /// Flow that does both.
    pub internal: f64,
}

impl Containment {
    /// The share of residents who work inside; none without residents.
    pub fn supply_side(self) -> Option<f64> {
        (self.residents > 0.0).then(|| self.internal / self.residents)
    }

    /// The share of jobs that residents hold; none without jobs.
    pub fn demand_side(self) -> Option<f64> {
        (self.jobs > 0.0).then(|| self.internal / self.jobs)
    }
}

/// Totals flows `(from, to, value)` whose ends are communities below `count`.
pub fn containment(
    count: usize,
    flows: impl Iterator<Item = (u32, u32, f64)>,
) -> Result<Vec<Containment>> {
    let mut totals = vec![Containment::default(); count];
    for (from, to, value) in flows {
        ensure((from.max(to) as usize) < count, "an index is out of range")?;
        totals[from as usize].residents += value;
        totals[to as usize].jobs += value;
        if from == to {
            totals[from as usize].internal += value;
        }
    }
    Ok(totals)
}
