//! One-way flows, and the regions that hold them.

use crate::convert::{self, choice, doubles, elements, indices, integers, or_na, reals};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use crate::judge::{distribution, stability_to_r};
use extendr_api::prelude::*;
use iwn_engine::judge::stability::{region_stability, Noise, RegionSettings};
use iwn_engine::regions::containment::{attachments, main_destinations, pieces, tallies, Flow};
use iwn_engine::regions::country::Geography;
use iwn_engine::regions::rules::{Rules, Threshold};
use iwn_engine::regions::search::find_regions;
use iwn_engine::regions::tally::{Pooling, Tally};
use iwn_engine::regions::Effort;
use iwn_engine::runtime::error::ensure;
use iwn_engine::{Error, Partition, Result};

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

/// From the list `pairs`, `fixed`, `within`. A place that is not fixed has `NA`.
fn geography(list: &List) -> Result<Geography> {
    let [touching, fixed, within] = elements(list)?;
    let label = |&label: &u32| (label <= i32::MAX as u32).then_some(label);
    Ok(Geography {
        pairs: pairs(&touching)?,
        fixed: indices(&fixed)?.iter().map(label).collect(),
        within: indices(&within)?.to_vec(),
    })
}

/// From the least and the target containment, the same for size, the largest size, the
/// number of regions and the satellites' share. Each of the last two may be `NA`.
fn rules(limits: &Robj, pooling: Pooling) -> Result<Rules> {
    let &[c0, c1, s0, s1, max_size, count, satellite] = doubles(limits)? else {
        return Err(Error::Malformed("there are not seven limits"));
    };
    let threshold = |least, target| Threshold { least, target };
    Ok(Rules {
        containment: threshold(c0, c1),
        min_size: threshold(s0, s1),
        max_size,
        count: (!count.is_nan()).then_some(count as usize),
        satellite: (!satellite.is_nan()).then_some(satellite),
        pooling,
    })
}

#[extendr]
fn engine_needed_containment(limits: Robj, residents: Robj) -> Robj {
    value_or_failure(|| {
        let rules = rules(&limits, Pooling::Bounds)?;
        let sizes = doubles(&residents)?.iter();
        Ok(reals(sizes.map(|&size| rules.needed_containment(size))))
    })
}

#[extendr]
fn engine_regions(
    flow_columns: List,
    places: List,
    limits: Robj,
    seed: i32,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let ((flows, pooling), geography) = (flows(&flow_columns)?, geography(&places)?);
        let (rules, seed) = (rules(&limits, pooling)?, convert::seed(seed));
        let (found, main) = run_interruptibly(threads, &poll, |control| {
            let found = find_regions(&flows, &geography, rules, seed, Effort::Full, control)?;
            Ok((found, main_destinations(geography.within.len(), &flows)))
        })?;
        let column =
            |field: fn((u32, f64)) -> f64| reals(main.iter().map(|it| or_na(it.map(field))));
        Ok(list!(
            membership = convert::partition_to_r(&found.regions),
            excess = found.excess as i32,
            destination = column(|(place, _)| f64::from(place + 1)),
            destination_share = column(|(_, share)| share)
        ))
    })
}

#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_region_stability(
    flow_columns: List,
    places: List,
    limits: Robj,
    labels: Robj,
    watched: Robj,
    draws: i32,
    noise: &str,
    deviations: f64,
    seed: i32,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let ((flows, pooling), geography) = (flows(&flow_columns)?, geography(&places)?);
        let regions = Partition::new(indices(&labels)?.to_vec(), geography.within.len())?;
        let watched = pairs(&watched)?.unwrap_or_default();
        let settings = RegionSettings {
            rules: rules(&limits, pooling)?,
            draws: draws.max(1) as usize,
            noise: match noise {
                "none" => None,
                "poisson" => Some(Noise::Counting),
                name => Some(Noise::Within(distribution(name, deviations)?)),
            },
            seed: convert::seed(seed),
        };
        let found = run_interruptibly(threads, &poll, |control| {
            region_stability(&flows, &geography, &regions, &watched, settings, control)
        })?;
        let (draws, unchanged) = (f64::from(draws), found.tally.unchanged.iter());
        Ok(list!(
            draws = stability_to_r(&found, draws),
            unchanged = reals(unchanged.map(|&count| f64::from(count) / draws))
        ))
    })
}

extendr_module! {
    mod regions;
    fn engine_containment;
    fn engine_needed_containment;
    fn engine_regions;
    fn engine_region_stability;
}
