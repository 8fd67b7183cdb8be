//! How stable functional regions are, over seeds and over the flows' uncertainty.

use super::{early_runs, run_stages, Distribution, Source, Stability};
use crate::regions::containment::Flow;
use crate::regions::country::Geography;
use crate::regions::rules::Rules;
use crate::regions::search::find_regions;
use crate::regions::Effort;
use crate::runtime::error::ensure;
use crate::runtime::random::{generator, Random};
use crate::{Control, Partition, Result};
use rand::Rng;
use rand_distr::Poisson;

/// How the flows of a draw differ from those that were given.
#[derive(Clone, Copy, Debug)]
pub enum Noise {
    /// Each is a Poisson count whose mean is the flow.
    Counting,
    /// Each is picked from its margin or its bounds.
    Within(Distribution),
}

/// How to run [`region_stability`].
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct RegionSettings {
    pub rules: Rules,
    pub draws: usize,
    /// None to vary only the seed.
    pub noise: Option<Noise>,
    pub seed: u64,
}

/// Searches again under the rules that gave `regions`. The tally counts how often each
/// of the `pairs` of places stays together.
pub fn region_stability(
    flows: &[Flow],
    geography: &Geography,
    regions: &Partition,
    pairs: &[(u32, u32)],
    settings: RegionSettings,
    control: &Control,
) -> Result<Stability> {
    let places = geography.within.len();
    let known = pairs.iter().all(|&(a, b)| (a.max(b) as usize) < places);
    let fits = known && regions.labels().len() == places;
    ensure(fits, "an index is out of range")?;
    let draws = settings.draws;
    let stages = match settings.noise {
        Some(_) => vec![
            (Source::Search, early_runs(draws)),
            (Source::Intervals, draws),
        ],
        None => vec![(Source::Search, draws)],
    };
    let search = |source: Source, run: usize| {
        let random = &mut generator(!settings.seed, run as u64);
        let noise = settings.noise.filter(|_| source == Source::Intervals);
        let drawn = noise.map(|noise| draw(flows, noise, settings.rules, random));
        let (flows, seed) = (drawn.as_deref().unwrap_or(flows), random.random());
        let found = find_regions(
            flows,
            geography,
            settings.rules,
            seed,
            Effort::Brief,
            control,
        )?;
        Ok(found.regions)
    };
    let at_once = rayon::current_num_threads();
    run_stages(regions, pairs, &stages, at_once, &search, control)
}

/// Other flows, as uncertain as those given.
fn draw(flows: &[Flow], noise: Noise, rules: Rules, random: &mut Random) -> Vec<Flow> {
    let mut drawn = flows.to_vec();
    for Flow { amount, .. } in &mut drawn {
        let value = match noise {
            Noise::Counting => {
                Poisson::new(amount.value).map_or(amount.value, |p| random.sample(p))
            }
            Noise::Within(how) => how.sample(rules.pooling.range(*amount), random),
        };
        amount.value = value.max(0.0);
    }
    drawn
}
