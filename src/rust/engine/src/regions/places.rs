//! What a search knows of the places: their flows, and which touch.

use super::containment::{tallies, Flow};
use super::lists::Lists;
use super::tally::{Amount, Tally};
use crate::runtime::error::{ensure_memory, Result};
use crate::runtime::random::Random;
use rand::Rng;

/// A place on a map has six neighbours on average. Without a map it may be tied
/// to thousands, so half of all proposals go to its strongest six.
const CLOSE_PARTNERS: usize = 6;

/// A place belongs in a region if its tie to the rest of it is this share of its
/// strongest tie to any one place. It is low, because a town on the edge of a
/// city's pull may send most commuters there and still be part of its own area.
const BELONGING: f64 = 0.15;

/// The flow between a place and another, both directions together.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub place: u32,
    pub amount: Amount,
}

pub(super) struct Places {
    pub tallies: Vec<Tally>,
    /// Strongest first.
    pub ties: Lists<Tie>,
    /// A region is connected through these, apart from its islands. Without a
    /// map, places touch if anyone travels between them.
    pub touches: Lists<u32>,
    /// The tie to its region that a place needs to belong there fully.
    needs: Vec<f64>,
}

impl Places {
    pub fn new(count: usize, flows: &[Flow], pairs: Option<&[(u32, u32)]>) -> Result<Self> {
        ensure_memory(flows.len() * 5 * size_of::<(u32, Tie)>())?;
        let tallies = tallies(&(0..count as u32).collect::<Vec<_>>(), flows)?;
        let ties = ties(flows);
        let touches = match pairs {
            Some(pairs) => Lists::of_pairs(count, pairs)?,
            None => Lists::new(count, ties.iter().map(|(place, tie)| (*place, tie.place))),
        };
        let ties = Lists::new(count, ties.into_iter());
        let strongest = |place| ties.of(place).first().map_or(0.0, |tie| tie.amount.value);
        Ok(Self {
            needs: (0..count as u32)
                .map(|p| BELONGING * strongest(p))
                .collect(),
            tallies,
            ties,
            touches,
        })
    }

    pub fn count(&self) -> usize {
        self.tallies.len()
    }

    pub fn tally(&self, place: u32) -> &Tally {
        &self.tallies[place as usize]
    }

    /// An island may join any region that it has flows with, and connects nothing.
    pub fn is_island(&self, place: u32) -> bool {
        self.touches.of(place).is_empty()
    }

    /// Whether `place` is the larger of the two; the first, if they are equal.
    pub fn outranks(&self, place: u32, other: u32) -> bool {
        (self.tally(place).mass(), other) > (self.tally(other).mass(), place)
    }

    /// From 1 for a place with no `tie` to the rest of its region, to 0 for one
    /// with all it needs.
    pub fn misfit(&self, place: u32, tie: f64) -> f64 {
        let need = self.needs[place as usize];
        if tie < need && need > 0.0 {
            (1.0 - tie / need).powi(2)
        } else {
            0.0
        }
    }

    /// The places whose regions `place` could join.
    pub fn partners(&self, place: u32) -> impl Iterator<Item = u32> + '_ {
        let ties = self.is_island(place).then(|| self.ties.of(place));
        let tied = ties.unwrap_or_default().iter().map(|tie| tie.place);
        self.touches.of(place).iter().copied().chain(tied)
    }

    /// A random place whose region `place` could join.
    pub fn partner(&self, place: u32, random: &mut Random) -> Option<u32> {
        let mut pick = |count: usize| {
            let close = count > 2 * CLOSE_PARTNERS && random.random();
            let among = if close { CLOSE_PARTNERS } else { count };
            (among > 0).then(|| random.random_range(0..among as u32) as usize)
        };
        match (self.touches.of(place), self.ties.of(place)) {
            ([], ties) => pick(ties.len()).map(|at| ties[at].place),
            (touches, _) => pick(touches.len()).map(|at| touches[at]),
        }
    }
}

/// Each place's ties, by place and then strongest first.
fn ties(flows: &[Flow]) -> Vec<(u32, Tie)> {
    let crossing = |flow: &&Flow| flow.from != flow.to && flow.amount != Amount::default();
    let both_ends = |&Flow { from, to, amount }| {
        [(from, to), (to, from)].map(|(owner, place)| (owner, Tie { place, amount }))
    };
    let mut ties: Vec<_> = flows.iter().filter(crossing).flat_map(both_ends).collect();
    ties.sort_by_key(|(owner, tie)| (*owner, tie.place));
    ties.dedup_by(|next, kept| {
        let same = (next.0, next.1.place) == (kept.0, kept.1.place);
        if same {
            kept.1.amount += next.1.amount;
        }
        same
    });
    for own in ties.chunk_by_mut(|a, b| a.0 == b.0) {
        own.sort_by(|a, b| b.1.amount.value.total_cmp(&a.1.amount.value));
    }
    ties
}
