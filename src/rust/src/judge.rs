//! Judging partitions.

use crate::convert::{self, indices, integers, or_na, reals, strings, TableArrays};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::judge::align::{self, align, Alignment, Event, Evidence, Period, Step};
use iwn_engine::judge::compare::compare;
use iwn_engine::judge::overlap::{overlap, Share};
use iwn_engine::judge::roles::roles;
use iwn_engine::judge::stability::{self, Distribution, Search, Stability, Stage};
use iwn_engine::network::{Input, Sparse};
use iwn_engine::objective::newman_of;
use iwn_engine::{Partition, Result};

/// Indices as R counts them, from 1, with `NA` for none.
fn numbers(indices: impl ExactSizeIterator<Item = impl Into<Option<u32>>>) -> Robj {
    integers(indices.map(|index| index.into().map_or(i32::na() as u32, |at| at + 1)))
}

/// Each integer vector of a list, in place.
fn index_vectors(vectors: &[Robj]) -> Result<Vec<&[u32]>> {
    vectors.iter().map(indices).collect()
}

fn number_vectors(vectors: &[Vec<u32>]) -> List {
    List::from_values(vectors.iter().map(|one| numbers(one.iter().copied())))
}

fn stage_to_r(stage: &Stage) -> List {
    let runs = || stage.runs.iter();
    list!(
        source = convert::name_of(stage.source),
        communities = integers(runs().map(|run| run.communities as u32)),
        agreement = reals(runs().map(|run| run.agreement)),
        mutual = reals(runs().map(|run| or_na(run.mutual)))
    )
}

/// The distribution that is called `name`. A normal one has its bounds so many standard
/// `deviations` from its mean.
pub fn distribution(name: &str, deviations: f64) -> Result<Distribution> {
    match name {
        "uniform" => Ok(Distribution::Uniform),
        "endpoints" => Ok(Distribution::Endpoints),
        "normal" => Ok(Distribution::Normal(deviations)),
        _ => Err(convert::UNKNOWN_CHOICE),
    }
}

pub fn stability_to_r(Stability { stages, tally }: &Stability, draws: f64) -> List {
    let share = |count: u32| f64::from(count) / draws;
    let vertices = || tally.vertices.iter();
    list!(
        stability = reals(vertices().map(|vertex| share(vertex.kept))),
        alternative = numbers(vertices().map(|vertex| vertex.alternative().0)),
        alternative_share = reals(vertices().map(|vertex| share(vertex.alternative().1))),
        jaccard = reals(tally.jaccard.iter().map(|sum| sum / draws)),
        together = reals(tally.together.iter().map(|&count| share(count))),
        merges = list!(
            community = numbers(tally.merges.keys().map(|pair| pair.0)),
            into = numbers(tally.merges.keys().map(|pair| pair.1)),
            share = reals(tally.merges.values().map(|&count| share(count)))
        ),
        stages = List::from_values(stages.iter().map(stage_to_r))
    )
}

/// The list that `repeated_search()` makes in R.
fn search_from_r(search: &List) -> Result<Search> {
    let [method, resolution, count, min_size] = convert::elements(search)?;
    Ok(Search {
        method: convert::choice(method.as_str().unwrap_or_default())?,
        resolution: resolution.as_real().ok_or(convert::UNKNOWN_CHOICE)?,
        count: count.as_integer().map(|count| count.max(1) as usize),
        min_size: min_size.as_integer().map_or(1, |size| size.max(1) as usize),
    })
}

#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_stability(
    network: List,
    labels: Robj,
    draws: i32,
    distribution: &str,
    deviations: f64,
    resample: bool,
    start: &str,
    search: List,
    restarts: Option<i32>,
    iterations: Option<i32>,
    seed: i32,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let fit = convert::partition(&labels, &arrays.table()?)?;
        let size = |number: i32| number.max(1) as usize;
        let settings = stability::Settings {
            draws: size(draws),
            distribution: self::distribution(distribution, deviations)?,
            resample,
            start: convert::choice(start)?,
            search: search_from_r(&search)?,
            restarts: restarts.map(size),
            iterations: iterations.map(size),
            seed: convert::seed(seed),
        };
        let found = arrays.run(threads, &poll, |input, control| {
            stability::stability(input, &fit, settings, control)
        })?;
        Ok(stability_to_r(&found, draws.into()))
    })
}

#[extendr]
fn engine_newman(network: List, labels: Robj, poll: Function) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let partition = convert::partition(&labels, &arrays.table()?)?;
        arrays
            .run(1, &poll, |input, _| Ok(newman_of(input, &partition)))
            .map(or_na)
    })
}

#[extendr]
fn engine_compare(labels: List, poll: Function) -> Robj {
    value_or_failure(|| {
        let vectors: Vec<Robj> = labels.values().collect();
        let labels = index_vectors(&vectors)?;
        let partition = |own: &&[u32]| Partition::new(own.to_vec(), labels[0].len());
        let partitions: Vec<Partition> = labels.iter().map(partition).collect::<Result<_>>()?;
        let found = run_interruptibly(1, &poll, |control| compare(&partitions, control))?;
        let pairs = || found.pairs.iter();
        Ok(list!(
            first = numbers(pairs().map(|pair| pair.first)),
            second = numbers(pairs().map(|pair| pair.second)),
            adjusted_rand = reals(pairs().map(|pair| pair.adjusted_rand)),
            nmi = reals(pairs().map(|pair| pair.mutual_information)),
            aligned = number_vectors(&found.aligned),
            differing = numbers(found.differing.iter().copied())
        ))
    })
}

#[extendr]
fn engine_overlap(network: List, labels: Robj, mode: &str, min_share: f64, poll: Function) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let fit = convert::partition(&labels, &arrays.table()?)?;
        let mode = convert::choice(mode)?;
        let ties = arrays.run(1, &poll, |input, control| {
            overlap(input, &fit, mode, min_share, control)
        })?;
        let column = |of: fn(Share) -> f64| reals(ties.iter().map(|tie| or_na(tie.share.map(of))));
        Ok(list!(
            vertex = numbers(ties.iter().map(|tie| tie.vertex)),
            community = numbers(ties.iter().map(|tie| tie.community)),
            share = column(|share| share.value),
            lower = column(|share| share.bounds.lower),
            upper = column(|share| share.bounds.upper)
        ))
    })
}

#[extendr]
fn engine_roles(network: List, labels: Robj, peers: Robj, mode: &str, poll: Function) -> Robj {
    value_or_failure(|| {
        let arrays = TableArrays::new(&network)?;
        let fit = convert::partition(&labels, &arrays.table()?)?;
        let peers = convert::partition(&peers, &arrays.table()?)?;
        let mode = convert::choice(mode)?;
        let found = arrays.run(1, &poll, |input, control| {
            roles(input, &fit, &peers, mode, control)
        })?;
        let inside = |of: fn(Share) -> f64| reals(found.iter().map(|r| or_na(r.inside.map(of))));
        Ok(list!(
            strength = reals(found.iter().map(|role| role.strength)),
            inside = inside(|share| share.value),
            inside_lower = inside(|share| share.bounds.lower),
            inside_upper = inside(|share| share.bounds.upper),
            within_z = reals(found.iter().map(|role| role.within_z)),
            participation = reals(found.iter().map(|role| or_na(role.participation)))
        ))
    })
}

/// The rows of every step, each with its step's index.
fn by_step<'a, Rows: IntoIterator>(
    steps: &'a [Step],
    rows: impl Fn(&'a Step) -> Rows,
) -> Vec<(u32, Rows::Item)> {
    let of_step = |(at, step)| rows(step).into_iter().map(move |row| (at, row));
    (0..).zip(steps).flat_map(of_step).collect()
}

fn alignment_to_r(found: &Alignment) -> List {
    let events = by_step(&found.steps, |step| &step.events);
    let flows = by_step(&found.steps, |step| &step.flows);
    let event = || events.iter().map(|row| row.1);
    let text = |of: &dyn Fn(&Event) -> String| strings(&event().map(of).collect::<Vec<_>>());
    let listed = |parents: &[u32]| {
        let numbers: Vec<String> = parents.iter().map(|at| (at + 1).to_string()).collect();
        numbers.join(", ")
    };
    list!(
        numbers = number_vectors(&found.numbers),
        events = list!(
            step = numbers(events.iter().map(|row| row.0)),
            community = numbers(event().map(|event| event.community)),
            event = text(&|event| convert::name_of(event.change)),
            parents = text(&|event| listed(&event.parents)),
            size = integers(event().map(|event| event.size)),
            kept = integers(event().map(|event| event.kept)),
            support = reals(event().map(|event| or_na(event.support)))
        ),
        flows = list!(
            step = numbers(flows.iter().map(|row| row.0)),
            from = numbers(flows.iter().map(|(_, (&(from, _), _))| from)),
            to = numbers(flows.iter().map(|(_, (&(_, to), _))| to)),
            vertices = integers(flows.iter().map(|(_, (_, &count))| count))
        ),
        shared = integers(found.steps.iter().map(|step| step.shared)),
        adjusted_rand = reals(found.steps.iter().map(|step| or_na(step.agreement)))
    )
}

/// A period's network and search, from a list of the two.
fn fit_from_r(fit: Robj) -> Result<Option<(TableArrays, Search)>> {
    let Some(fit) = fit.as_list().filter(|fit| !fit.is_empty()) else {
        return Ok(None);
    };
    let [network, search] = convert::elements(&fit)?.map(|part| part.as_list().unwrap_or_default());
    Ok(Some((TableArrays::new(&network)?, search_from_r(&search)?)))
}

// `fits` has `NULL` for a period that is only a membership.
#[extendr]
#[allow(clippy::too_many_arguments)]
fn engine_align(
    vertices: List,
    labels: List,
    fits: List,
    order: i32,
    min_share: f64,
    draws: i32,
    seed: i32,
    threads: i32,
    poll: Function,
) -> Robj {
    value_or_failure(|| {
        let [vertices, labels] = [vertices, labels].map(|list| list.values().collect::<Vec<_>>());
        let series = std::iter::zip(index_vectors(&vertices)?, index_vectors(&labels)?);
        let period = |(vertices, labels)| Period { vertices, labels };
        let periods: Vec<Period> = series.map(period).collect();
        let fits: Vec<_> = fits.values().map(fit_from_r).collect::<Result<_>>()?;
        let mut tables: Vec<Option<(Sparse, bool, Search)>> = Vec::new();
        for fit in &fits {
            tables.push(match fit {
                Some((arrays, search)) => Some((arrays.table()?, arrays.is_directed(), *search)),
                None => None,
            });
        }
        let settings = align::Settings {
            order: order.max(0) as usize,
            min_share,
            draws: draws.max(0) as usize,
            seed: convert::seed(seed),
        };
        let found = run_interruptibly(threads, &poll, |control| {
            let evidence = tables.iter().map(|fit| {
                let checked = fit.as_ref().map(|&(ref table, directed, search)| {
                    Input::new(table, directed).map(|input| Evidence { input, search })
                });
                checked.transpose()
            });
            let evidence: Vec<_> = evidence.collect::<Result<_>>()?;
            align(&periods, &evidence, settings, control)
        })?;
        Ok(alignment_to_r(&found))
    })
}

extendr_module! {
    mod judge;
    fn engine_stability;
    fn engine_newman;
    fn engine_compare;
    fn engine_overlap;
    fn engine_roles;
    fn engine_align;
}
