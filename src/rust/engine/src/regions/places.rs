//! What the annealing knows of the units that it moves: their flows, and which touch.
//! From here on a *place* is a whole block of the user's places.

use super::country::Country;
use super::lists::Lists;
use super::tally::{Amount, Tally};
use super::ties::{summed_ties, Tie};
use crate::runtime::error::Result;
use crate::runtime::random::Random;
use crate::Partition;
use rand::Rng;

/// A place on a map has six neighbours on average. Without a map it may be tied
/// to thousands, so half of all proposals go to its strongest six.
const CLOSE_PARTNERS: usize = 6;

/// A place belongs in a region if this share of its commuting is with the rest of it.
/// It is low, because a town on the edge of a city's pull may send most commuters
/// there and still be part of its own area.
const BELONGING: f64 = 0.1;

/// What it is worth that a satellite and its destination share a region.
#[derive(Clone, Copy)]
pub(super) struct Bond {
    pub place: u32,
    pub worth: f64,
}

pub(super) struct Places {
    pub tallies: Vec<Tally>,
    pub ties: Lists<Tie>,
    /// A region is connected through these. Like the ties, they are strongest first.
    pub touches: Lists<u32>,
    /// Each bond is listed at both its ends.
    pub bonds: Lists<Bond>,
    /// Whether each holds fixed places. No two that do may share a region.
    pub is_fixed: Vec<bool>,
    /// The tie to its region that a place needs to belong there fully.
    needs: Vec<f64>,
}

impl Places {
    /// `touches` is among the country's places, while `bonds` and `fixed` name blocks.
    pub fn new(
        country: &Country,
        blocks: &Partition,
        touches: &Lists<u32>,
        bonds: &[(u32, Bond)],
        fixed: impl Iterator<Item = u32>,
    ) -> Result<Self> {
        let (count, block) = (blocks.count(), |place: u32| blocks.labels()[place as usize]);
        let mut tallies = vec![Tally::default(); count];
        for (place, own) in (0..).zip(&country.tallies) {
            let ties = country.ties.of(place).iter();
            let inner = ties.filter(|tie| tie.place < place && block(tie.place) == block(place));
            let tally = &mut tallies[block(place) as usize];
            *tally = tally.with(
                own,
                inner.fold(Amount::default(), |sum, tie| sum + tie.amount),
            );
        }
        let ties = country.ties.entries().map(|(owner, tie)| {
            let place = block(tie.place);
            (block(owner), Tie { place, ..tie })
        });
        let ties = summed_ties(count, ties);
        let pairs = touches.entries().map(|(a, b)| (block(a), block(b)));
        let touches = Lists::of_pairs(count, &pairs.collect::<Vec<_>>())?;
        let touches = strongest_first(&touches, &ties, count);
        let both_ends =
            |&(place, bond): &(u32, Bond)| [(place, bond), (bond.place, Bond { place, ..bond })];
        let mut bonds: Vec<_> = bonds.iter().flat_map(both_ends).collect();
        bonds.sort_by_key(|(owner, _)| *owner);
        let mut is_fixed = vec![false; count];
        fixed.for_each(|place| is_fixed[place as usize] = true);
        let commuting = |place| {
            ties.of(place)
                .iter()
                .map(|tie| tie.amount.value)
                .sum::<f64>()
        };
        Ok(Self {
            needs: (0..count as u32)
                .map(|p| BELONGING * commuting(p))
                .collect(),
            tallies,
            ties,
            touches,
            bonds: Lists::new(count, bonds.into_iter()),
            is_fixed,
        })
    }

    pub fn count(&self) -> usize {
        self.tallies.len()
    }

    pub fn tally(&self, place: u32) -> &Tally {
        &self.tallies[place as usize]
    }

    /// Whether `place` is the larger of the two; the first, if they are equal.
    pub fn outranks(&self, place: u32, other: u32) -> bool {
        (self.tally(place).mass(), other) > (self.tally(other).mass(), place)
    }

    /// The cost of a place with little `tie` to the rest of its region. With none it
    /// is 1, the most that a region earns, so that padding a weak region does not pay.
    pub fn misfit(&self, place: u32, tie: f64) -> f64 {
        let need = self.needs[place as usize];
        if tie < need && need > 0.0 {
            1.0 - tie / need
        } else {
            0.0
        }
    }

    /// A random place whose region `place` could join.
    pub fn partner(&self, place: u32, random: &mut Random) -> Option<u32> {
        let touches = self.touches.of(place);
        let close = touches.len() > 2 * CLOSE_PARTNERS && random.random();
        let among = if close { CLOSE_PARTNERS } else { touches.len() };
        (among > 0).then(|| touches[random.random_range(0..among as u32) as usize])
    }
}

/// `touches` in the order of each place's `ties`, and then those without a tie.
fn strongest_first(touches: &Lists<u32>, ties: &Lists<Tie>, count: usize) -> Lists<u32> {
    let mut strengths = vec![0.0; count];
    let ordered = |place: u32| {
        let mut own: Vec<_> = touches
            .of(place)
            .iter()
            .map(|&other| (place, other))
            .collect();
        own.iter().for_each(|pair| strengths[pair.1 as usize] = 0.0);
        for tie in ties.of(place) {
            strengths[tie.place as usize] = tie.amount.value;
        }
        own.sort_by(|a, b| strengths[b.1 as usize].total_cmp(&strengths[a.1 as usize]));
        own
    };
    Lists::new(count, (0..count as u32).flat_map(ordered))
}
