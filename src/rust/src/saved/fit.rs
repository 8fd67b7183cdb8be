//! A fit crosses in the shape that a search returns it in.

use super::fields::{any_numbers_to_r, Fields};
use crate::convert::{self, indices, integers, or_na, reals, table_to_r};
use extendr_api::prelude::*;
use iwn_engine::network::Sparse;
use iwn_engine::objective::Score;
use iwn_engine::saved::{Fit, Gains, Passes, ScanTable, Search};
use iwn_engine::Result;

pub fn fit_from_r(fit: Fields) -> Result<Fit> {
    let (settings, passes, gains) = (
        fit.list("settings")?,
        fit.list("passes")?,
        fit.list("gains")?,
    );
    let search = match fit.read::<String>("algorithm")?.as_str() {
        "louvain" => Search::Louvain {
            seed: settings.read("seed")?,
            trace: convert::choice(&settings.read::<String>("trace")?)?,
        },
        _ => Search::Leiden {
            seed: settings.read("seed")?,
            restarts: settings.read("restarts")?,
            iterations: settings.read("iterations")?,
            k: settings.read("k")?,
            min_size: settings.read("min_size")?,
        },
    };
    let levels = fit.list("levels")?.0.values();
    let newman = passes.numbers("newman")?.into_iter();
    let scan = fit.optional("scan", Fields::list)?;
    Ok(Fit {
        method: convert::choice(&fit.read::<String>("method")?)?,
        resolution: fit.read("resolution")?,
        search,
        initial: settings.optional("initial", Fields::counts)?,
        modularity: fit.read("modularity")?,
        modularity_max: fit.read("modularity_max")?,
        levels: levels
            .map(|level| Ok(indices(&level)?.to_vec()))
            .collect::<Result<_>>()?,
        passes: Passes {
            iterations: passes.counts("iterations")?,
            moves: passes.counts("moves")?,
            modularity: passes.numbers("modularity")?,
            newman: newman
                .map(|value| value.is_finite().then_some(value))
                .collect(),
        },
        gains: Gains {
            pass: gains.counts("pass")?,
            iteration: gains.counts("iteration")?,
            vertex: gains.counts("vertex")?,
            from: gains.counts("from")?,
            to: gains.counts("to")?,
            gain: gains.numbers("gain")?,
            moved: gains.flags("moved")?,
        },
        aggregated: fit.edges("aggregated")?,
        scan: scan.map(scan_from_r).transpose()?,
    })
}

fn scan_from_r(scan: Fields) -> Result<ScanTable> {
    Ok(ScanTable {
        resolution: scan.numbers("resolution")?,
        communities: scan.counts("communities")?,
        score: scan.any_numbers("score")?,
        se: scan.any_numbers("se")?,
        chosen: scan.flags("chosen")?,
    })
}

fn counts(values: &[u32]) -> Robj {
    integers(values.iter().copied())
}

fn scan_to_r(scan: &ScanTable) -> List {
    list!(
        resolution = reals(scan.resolution.iter().copied()),
        communities = counts(&scan.communities),
        score = any_numbers_to_r(&scan.score),
        se = any_numbers_to_r(&scan.se),
        chosen = scan.chosen.iter().collect_robj()
    )
}

fn search_to_r(search: Search, initial: Robj) -> (&'static str, List) {
    let mut settings = vec![("initial", initial)];
    let algorithm = match search {
        Search::Louvain { seed, trace } => {
            settings.push(("seed", Nullable::from(seed).into()));
            settings.push(("trace", convert::name_of(trace).into()));
            "louvain"
        }
        Search::Leiden {
            seed,
            restarts,
            iterations,
            k,
            min_size,
        } => {
            settings.push(("seed", seed.into()));
            settings.push(("restarts", counts(&[restarts])));
            settings.push(("iterations", counts(&[iterations])));
            settings.extend(k.map(|k| ("k", counts(&[k]))));
            settings.extend(min_size.map(|size| ("min_size", counts(&[size]))));
            "leiden"
        }
    };
    (algorithm, List::from_pairs(settings))
}

pub fn fit_to_r((fit, merged): (Fit, Sparse)) -> Robj {
    let (passes, gains) = (&fit.passes, &fit.gains);
    let last = merged.offsets.len() as u32 - 1;
    let sizes = fit
        .levels
        .iter()
        .map(|level| level.iter().copied().max().unwrap_or(0));
    let outcome = list!(
        levels = List::from_values(fit.levels.iter().map(|level| counts(level))),
        passes = list!(
            iterations = counts(&passes.iterations),
            moves = counts(&passes.moves),
            communities = counts(&sizes.chain([last]).collect::<Vec<_>>()),
            modularity = reals(passes.modularity.iter().copied()),
            newman = reals(passes.newman.iter().copied().map(or_na))
        ),
        tries = list!(
            pass = counts(&gains.pass),
            iteration = counts(&gains.iteration),
            vertex = counts(&gains.vertex),
            from = counts(&gains.from),
            to = counts(&gains.to),
            gain = reals(gains.gain.iter().copied()),
            moved = integers(gains.moved.iter().map(|&moved| moved.into()))
        ),
        merged = table_to_r(merged),
        score = convert::score_to_r(Score {
            modularity: fit.modularity,
            maximum: fit.modularity_max,
        })
    );
    let initial = fit.initial.as_deref().map_or_else(|| ().into(), counts);
    let (algorithm, settings) = search_to_r(fit.search, initial);
    list!(
        outcome = outcome,
        method = convert::name_of(fit.method),
        algorithm = algorithm,
        resolution = fit.resolution,
        settings = settings,
        scan = Nullable::from(fit.scan.as_ref().map(scan_to_r))
    )
    .into()
}
