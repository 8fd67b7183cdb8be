//! One-way flows, and the regions that hold them.

use crate::convert::{self, choice, doubles, elements, indices, integers, or_na, reals};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::regions::containment::{attachments, pieces, tallies, Flow};
use iwn_engine::regions::rules::Rules;
use iwn_engine::regions::search::find_regions;
use iwn_engine::regions::tally::{Pooling, Tally};
use iwn_engine::runtime::error::ensure;
use iwn_engine::{Error, Result};

/// From the list `from`, `to`, `value`, `below`, `above`, `pooling`.
fn flows(list: &List) -> Result<(Vec<Flow>, Pooling)> {
    let [from, to, value, below, above, pooling] = elements(list)?;
    let pooling: Pooling = choice(pooling.as_str().unwrap_or_default())?;
    let (from, to) = (indices(&from)?, indices(&to)?);
    let (value, below, above) = (doubles(&value)?, doubles(&below)?, doubles(&above)?);
    let lengths = [to.len(), value.len(), below.len(), above.len()];
    ensure(lengths == [from.len(); 4], "columns differ in length")?;
    let flow = |at: usize| Flow {
        from: from[at],
        to: to[at],
        amount: pooling.amount(value[at], below[at], above[at]),
    };
    Ok(((0..from.len()).map(flow).collect(), pooling))
}

/// From a list of two columns, or none for `NULL`.
fn pairs(columns: &Robj) -> Result<Option<Vec<(u32, u32)>>> {
    let pairs = |list: List| {
        let [first, second] = elements(&list)?;
        let (first, second) = (indices(&first)?.iter(), indices(&second)?.iter());
        Ok(first.copied().zip(second.copied()).collect())
    };
    let given = columns.as_list().filter(|_| !columns.is_null());
    given.map(pairs).transpose()
}

#[extendr]
fn engine_containment(labels: Robj, flow_columns: List, touching: Robj) -> Robj {
    value_or_failure(|| {
        let (labels, (flows, pooling)) = (indices(&labels)?, flows(&flow_columns)?);
        let tallies = tallies(labels, &flows)?;
        let pieces = pairs(&touching)?.map(|pairs| pieces(labels, &pairs));
        let column = |field: &dyn Fn(&Tally) -> f64| reals(tallies.iter().map(field));
        Ok(list!(
            residents = column(&|tally| tally.residents.value),
            jobs = column(&|tally| tally.jobs.value),
            inside = column(&|tally| tally.inside.value),
            supply = column(&|tally| or_na(tally.supply())),
            demand = column(&|tally| or_na(tally.demand())),
            containment = column(&|tally| or_na(tally.containment())),
            containment_lower = column(&|tally| or_na(tally.containment_lower(pooling))),
            pieces = integers(pieces.transpose()?.unwrap_or_default().into_iter()),
            attachment = reals(attachments(labels, &flows).into_iter().map(or_na))
        ))
    })
}

// `limits` holds the containment, the least and the most residents, and the
// number of regions or 0.
#[extendr]
fn engine_regions(
    places: i32,
    flow_columns: List,
    touching: Robj,
    limits: Robj,
    seed: i32,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let ((flows, pooling), pairs) = (flows(&flow_columns)?, pairs(&touching)?);
        let &[containment, min_size, max_size, count] = doubles(&limits)? else {
            return Err(Error::Malformed("there are not four limits"));
        };
        let rules = Rules {
            containment,
            min_size,
            max_size,
            count: (count > 0.0).then_some(count as usize),
            pooling,
        };
        let (places, seed) = (places.max(0) as usize, convert::seed(seed));
        let found = run_interruptibly(threads, &poll, |control| {
            find_regions(places, &flows, pairs.as_deref(), rules, seed, control)
        })?;
        Ok(list!(
            membership = integers(found.labels.iter().map(|label| label + 1)),
            pooled = found.pooled as i32
        ))
    })
}

extendr_module! {
    mod regions;
    fn engine_containment;
    fn engine_regions;
}
