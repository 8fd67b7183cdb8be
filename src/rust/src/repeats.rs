//! Intervals from repeated observations.

use crate::convert::{self, doubles, indices, integers, reals};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::network::build::EdgeList;
use iwn_engine::network::repeats::{self, Observations};
use iwn_engine::Interval;

// The `from`, `to`, `lower` and `upper` of each pair that is not always 0.
#[extendr]
fn engine_repeats(order: i32, rows: List, how: List, threads: i32, poll: Function) -> Robj {
    value_or_failure(|| {
        let [from, to, lower, upper, repeat, vertices, present_in] = convert::elements(&rows)?;
        let [count, directed, absent, low, high] = convert::elements(&how)?;
        let observations = Observations {
            list: EdgeList {
                from: indices(&from)?,
                to: indices(&to)?,
                lower: doubles(&lower)?,
                upper: doubles(&upper)?,
            },
            repeat: indices(&repeat)?,
            repeats: count.as_integer().unwrap_or_default() as usize,
            present: [indices(&vertices)?, indices(&present_in)?],
            directed: directed.as_bool() == Some(true),
        };
        let absent = convert::choice(absent.as_str().unwrap_or_default())?;
        let at = Interval::new(low.as_real().unwrap_or(0.0), high.as_real().unwrap_or(1.0));
        let job = |control: &_| repeats::ranges(order as usize, observations, absent, at, control);
        let ranges = run_interruptibly(threads, &poll, job)?;
        Ok(list!(
            from = integers(ranges.iter().map(|range| range.0 + 1)),
            to = integers(ranges.iter().map(|range| range.1 + 1)),
            lower = reals(ranges.iter().map(|range| range.2.lower)),
            upper = reals(ranges.iter().map(|range| range.2.upper))
        ))
    })
}

extendr_module! {
    mod repeats;
    fn engine_repeats;
}
