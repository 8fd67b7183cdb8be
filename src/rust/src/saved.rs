//! Saved files. A fit crosses in the shape that a search returns it in.

use crate::convert::{self, doubles, indices, integers, or_na, reals, table_to_r};
use crate::failure::value_or_failure;
use crate::interrupt::run_interruptibly;
use extendr_api::prelude::*;
use iwn_engine::network::Sparse;
use iwn_engine::objective::Score;
use iwn_engine::saved::{self, Edges, Fit, Gains, Passes, Search};
use iwn_engine::{Error, Result};

/// A named list, read field by field.
struct Fields(List);

impl Fields {
    fn get(&self, name: &str) -> Robj {
        let found = self.0.iter().find(|field| field.0 == name);
        found.map_or_else(|| ().into(), |field| field.1)
    }

    fn read<T: TryFrom<Robj>>(&self, name: &str) -> Result<T> {
        let wrong = |_| Error::BadFile(format!("`{name}` is missing or has the wrong type"));
        self.get(name).try_into().map_err(wrong)
    }

    fn list(&self, name: &str) -> Result<Self> {
        self.read(name).map(Self)
    }

    fn counts(&self, name: &str) -> Result<Vec<u32>> {
        Ok(indices(&self.get(name))?.to_vec())
    }

    fn numbers(&self, name: &str) -> Result<Vec<f64>> {
        Ok(doubles(&self.get(name))?.to_vec())
    }
}

fn edges_from_r(edges: Fields) -> Result<Edges> {
    Ok(Edges {
        from: edges.counts("from")?,
        to: edges.counts("to")?,
        lower: edges.numbers("lower")?,
        upper: edges.numbers("upper")?,
    })
}

fn fit_from_r(fit: Fields) -> Result<Fit> {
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
        },
    };
    let has_initial = !settings.get("initial").is_null();
    let levels = fit.list("levels")?.0.values();
    let newman = passes.numbers("newman")?.into_iter();
    Ok(Fit {
        method: convert::choice(&fit.read::<String>("method")?)?,
        resolution: fit.read("resolution")?,
        search,
        initial: has_initial
            .then(|| settings.counts("initial"))
            .transpose()?,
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
            moved: gains
                .counts("moved")?
                .iter()
                .map(|&moved| moved == 1)
                .collect(),
        },
        aggregated: edges_from_r(fit.list("aggregated")?)?,
    })
}

fn counts(values: &[u32]) -> Robj {
    integers(values.iter().copied())
}

fn search_to_r(search: Search, initial: Robj) -> (&'static str, List) {
    match search {
        Search::Louvain { seed, trace } => {
            let seed = seed.map_or_else(|| ().into(), Robj::from);
            (
                "louvain",
                list!(
                    initial = initial,
                    seed = seed,
                    trace = convert::name_of(trace)
                ),
            )
        }
        Search::Leiden {
            seed,
            restarts,
            iterations,
        } => {
            let (restarts, iterations) = (restarts as i32, iterations as i32);
            let settings = list!(
                initial = initial,
                seed = seed,
                restarts = restarts,
                iterations = iterations
            );
            ("leiden", settings)
        }
    }
}

fn fit_to_r((fit, merged): (Fit, Sparse)) -> Robj {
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
            modularity = &passes.modularity[..],
            newman = reals(passes.newman.iter().copied().map(or_na))
        ),
        tries = list!(
            pass = counts(&gains.pass),
            iteration = counts(&gains.iteration),
            vertex = counts(&gains.vertex),
            from = counts(&gains.from),
            to = counts(&gains.to),
            gain = &gains.gain[..],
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
        settings = settings
    )
    .into()
}

#[extendr]
fn engine_save(vertices: Vec<String>, edges: List, fit: Nullable<List>, poll: Function) -> Robj {
    value_or_failure(|| {
        let edges = edges_from_r(Fields(edges))?;
        let fit = fit.into_option().map(Fields).map(fit_from_r).transpose()?;
        let json = run_interruptibly(1, &poll, |control| {
            saved::save(vertices, edges, fit, control)
        })?;
        Ok(Raw::from_bytes(&json))
    })
}

#[extendr]
fn engine_load(json: &[u8], poll: Function) -> Robj {
    value_or_failure(|| {
        let loaded = run_interruptibly(1, &poll, |control| saved::load(json, control))?;
        Ok(list!(
            vertices = loaded.vertices,
            arrays = table_to_r(loaded.table),
            fit = loaded.fit.map_or_else(|| ().into(), fit_to_r)
        ))
    })
}

extendr_module! {
    mod saved;
    fn engine_save;
    fn engine_load;
}
