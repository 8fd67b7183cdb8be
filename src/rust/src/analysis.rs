//! Judging partitions, and simulating networks to judge methods by.

use crate::convert::{self, doubles, indices, integers, or_na, reals, Slots};
use crate::failure::answer;
use crate::watch::watched;
use extendr_api::prelude::*;
use iwn_engine::compare::Overlaps;
use iwn_engine::containment::{containment, Containment};
use iwn_engine::simulate::Model;
use iwn_engine::stability::{self, Distribution, Stability};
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
    answer(|| {
        let slots = Slots::new(&network)?;
        let table = slots.table()?;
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
        let totals = watched(threads, &poll, |control| {
            stability::stability(&Network::new(table)?, &fit, settings, control)
        })?;
        Ok(stability_to_r(&totals))
    })
}

#[extendr]
fn engine_compare(first: Robj, second: Robj) -> Robj {
    answer(|| {
        let partition = |labels| Partition::new(indices(labels)?.to_vec(), first.len());
        let overlaps = Overlaps::new(&partition(&first)?, &partition(&second)?);
        Ok(list!(
            adjusted_rand = overlaps.adjusted_rand(),
            nmi = overlaps.normalized_mutual_information(),
            partners = numbers(overlaps.partners().into_iter())
        ))
    })
}

#[extendr]
fn engine_containment(count: i32, from: Robj, to: Robj, value: Robj) -> Robj {
    answer(|| {
        let ends = indices(&from)?.iter().zip(indices(&to)?);
        let flows = ends
            .zip(doubles(&value)?)
            .map(|((&from, &to), &value)| (from, to, value));
        let totals = containment(count as usize, flows)?;
        let column = |field: fn(Containment) -> f64| reals(totals.iter().copied().map(field));
        Ok(list!(
            residents = column(|flows| flows.residents),
            jobs = column(|flows| flows.jobs),
            internal = column(|flows| flows.internal),
            supply_side = column(|flows| or_na(flows.supply_side())),
            demand_side = column(|flows| or_na(flows.demand_side()))
        ))
    })
}

#[extendr]
fn engine_simulate(
    vertices: i32,
    communities: i32,
    inner_edges: f64,
    outer_edges: f64,
    spread: f64,
    seed: i32,
    poll: Function,
) -> Robj {
    answer(|| {
        let model = Model {
            vertices: vertices as u32,
            communities: communities as u32,
            inner_edges: inner_edges as usize,
            outer_edges: outer_edges as usize,
            spread,
        };
        let simulate = |control: &_| model.simulate(convert::seed(seed), control);
        let (table, truth) = watched(1, &poll, simulate)?;
        Ok(list!(
            slots = convert::table_to_r(table),
            membership = convert::partition_to_r(&truth)
        ))
    })
}

extendr_module! {
    mod analysis;
    fn engine_stability;
    fn engine_compare;
    fn engine_containment;
    fn engine_simulate;
}
