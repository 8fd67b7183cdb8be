//! The input of a search, checked and arranged by place.

use super::containment::{main_destinations, tallies, Flow};
use super::lists::Lists;
use super::tally::{Amount, Tally};
use super::ties::{summed_ties, Tie};
use crate::runtime::error::{ensure, ensure_memory, Result};

/// All that is known of the places apart from their flows.
#[derive(Clone, Debug)]
pub struct Geography {
    /// The pairs of places that touch. Without a map, places touch if anyone
    /// travels between them.
    pub pairs: Option<Vec<(u32, u32)>>,
    /// For each place, a label or none. Equal labels share a region, and different
    /// ones do not.
    pub fixed: Vec<Option<u32>>,
    /// For each place, the territory that its region must stay within.
    pub within: Vec<u32>,
}

/// A place that sends a large `share` of its residents to its main destination.
#[derive(Clone, Copy)]
pub(super) struct Satellite {
    pub place: u32,
    pub destination: u32,
    pub share: f64,
}

/// Whatever crosses the border of a territory counts in the tallies, and nowhere else.
pub(super) struct Country<'a> {
    pub geography: &'a Geography,
    pub tallies: Vec<Tally>,
    pub ties: Lists<Tie>,
    pub touches: Lists<u32>,
    /// Whether each place touches no other on the map.
    pub islands: Vec<bool>,
    /// The most dependent first.
    pub satellites: Vec<Satellite>,
}

impl<'a> Country<'a> {
    /// `satellite` is the least share that makes a satellite.
    pub fn new(flows: &[Flow], geography: &'a Geography, satellite: Option<f64>) -> Result<Self> {
        let count = geography.within.len();
        let mut labels = geography.fixed.iter().flatten().chain(&geography.within);
        let known = geography.fixed.len() == count && labels.all(|&at| (at as usize) < count);
        ensure(known, "a label is out of range")?;
        ensure_memory(flows.len() * 6 * size_of::<(u32, Tie)>())?;
        let tallies = tallies(&(0..count as u32).collect::<Vec<_>>(), flows)?;
        let together =
            |a: u32, b: u32| geography.within[a as usize] == geography.within[b as usize];

        let ties = flows
            .iter()
            .filter(|flow| flow.amount != Amount::default() && together(flow.from, flow.to))
            .flat_map(|&Flow { from, to, amount }| {
                [(from, to), (to, from)].map(|(owner, place)| (owner, Tie { place, amount }))
            });
        let ties = summed_ties(count, ties);
        let (touches, islands) = match &geography.pairs {
            Some(pairs) => {
                let map = Lists::of_pairs(count, pairs)?;
                let islands = (0..count as u32).map(|place| map.of(place).is_empty());
                let inner = map.entries().filter(|&(a, b)| together(a, b));
                (Lists::new(count, inner), islands.collect())
            }
            None => {
                let tied = ties.entries().map(|(owner, tie)| (owner, tie.place));
                (Lists::new(count, tied), vec![false; count])
            }
        };

        let as_satellite = |(place, main): (u32, Option<(u32, f64)>)| {
            let (destination, share) = main?;
            (share >= satellite? && together(place, destination)).then_some(Satellite {
                place,
                destination,
                share,
            })
        };
        let destinations = (0..).zip(main_destinations(count, flows));
        let mut satellites: Vec<_> = destinations.filter_map(as_satellite).collect();
        satellites.sort_by(|a, b| b.share.total_cmp(&a.share));
        Ok(Self {
            geography,
            tallies,
            ties,
            touches,
            islands,
            satellites,
        })
    }

    pub fn count(&self) -> usize {
        self.tallies.len()
    }

    /// Residents and jobs together.
    pub fn mass(&self, place: u32) -> f64 {
        self.tallies[place as usize].mass()
    }
}
