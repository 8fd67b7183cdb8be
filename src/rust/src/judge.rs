//! Judging partitions.

use crate::convert::{self, indices, integers, reals, TableArrays};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::judge::compare::Overlaps;
use iwn_engine::judge::stability::{self, Distribution, Stability};
use iwn_engine::{Network, Partition};

/// Community numbers from 1, with 0 for none.
fn numbers(communities: impl ExactSizeIterator<Item = Option<u32>>) -> Robj {
    integers(communities.map(|community| community.map_or(0, |label| label + 1)))
}

fn stability_to_r(totals: &Stability) -> List {
    let draws = totals.draws.len() as f64;
    let share = |count: u32| f64::from(count) / draws;
    let vertices = || totals.vertices.iter();
    list!(
        stability = reals(vertices().map(|vertex| share(vertex.kept))),
        alternative = numbers(vertices().map(|vertex| vertex.alternative().0)),
        alternative_share = reals(vertices().map(|vertex| share(vertex.alternative().1))),
        jaccard = reals(totals.jaccard.iter().map(|sum| sum / draws)),
        together = reals(totals.together.iter().map(|&count| share(count))),
        communities = integers(totals.draws.iter().map(|draw| draw.communities as u32)),
        agreement = reals(totals.draws.iter().map(|draw| draw.agreement))
    )
}

#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_stability(
    network: List,
    labels: Robj,
    resolution: f64,
    draws: i32,
    distribution: &str,
    deviations: f64,
    seed: i32,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let table = arrays.table()?;
        let fit = convert::partition(&labels, &table)?;
        let settings = stability::Settings {
            draws: draws as usize,
            distribution: match distribution {
                "uniform" => Distribution::Uniform,
                "endpoints" => Distribution::Endpoints,
                "normal" => Distribution::Normal(deviations),
                _ => return Err(convert::UNKNOWN_CHOICE),
            },
            resolution,
            seed: convert::seed(seed),
        };
        let totals = run_interruptibly(threads, &poll, |control| {
            stability::stability(&Network::new(table)?, &fit, settings, control)
        })?;
        Ok(stability_to_r(&totals))
    })
}

#[extendr]
fn engine_compare(first: Robj, second: Robj) -> Robj {
    value_or_failure(|| {
        let partition = |labels| Partition::new(indices(labels)?.to_vec(), first.len());
        let overlaps = Overlaps::new(&partition(&first)?, &partition(&second)?);
        Ok(list!(
            adjusted_rand = overlaps.adjusted_rand(),
            nmi = overlaps.normalized_mutual_information(),
            partners = numbers(overlaps.partners().into_iter())
        ))
    })
}

extendr_module! {
    mod judge;
    fn engine_stability;
    fn engine_compare;
}
