//! A partition into regions, with the sums that moving a place must update.

use super::places::Places;
use super::rules::Objective;
use super::tally::{Amount, Tally};

#[derive(Clone, Default)]
pub(super) struct Region {
    pub members: Vec<u32>,
    pub tally: Tally,
    /// Its largest place.
    centre: u32,
    /// Of all its places, the centre too.
    misfit: f64,
    /// The worth of the bonds between its places.
    bonds: f64,
    /// How many of its places are fixed.
    pub fixed: usize,
    pub worth: f64,
}

pub(super) struct Zoning<'a> {
    pub places: &'a Places,
    pub objective: Objective,
    pub labels: Vec<u32>,
    /// One for each place, so most are empty.
    pub regions: Vec<Region>,
    /// Each place's position among its region's members.
    slots: Vec<u32>,
    /// Each place's tie to the rest of its region.
    held: Vec<Amount>,
    /// Every empty region, and some that have been filled since.
    vacant: Vec<u32>,
    listed_vacant: Vec<bool>,
}

impl<'a> Zoning<'a> {
    /// Sums everything afresh. Labels are below the number of places.
    pub fn new(places: &'a Places, objective: Objective, labels: Vec<u32>) -> Self {
        let count = places.count();
        let mut zoning = Self {
            places,
            objective,
            labels: vec![u32::MAX; count],
            regions: vec![Region::default(); count],
            slots: vec![0; count],
            held: vec![Amount::default(); count],
            vacant: (0..count as u32).collect(),
            listed_vacant: vec![true; count],
        };
        for (place, label) in (0..).zip(labels) {
            zoning.enter(place, label);
        }
        zoning
    }

    /// The same regions under another strictness. Summing afresh also clears
    /// the rounding that moves leave.
    pub fn restarted(self, strictness: f64) -> Self {
        let objective = Objective {
            strictness,
            ..self.objective
        };
        Self::new(self.places, objective, self.labels)
    }

    pub fn label(&self, place: u32) -> u32 {
        self.labels[place as usize]
    }

    pub fn region(&self, label: u32) -> &Region {
        &self.regions[label as usize]
    }

    /// The objective's value.
    pub fn worth(&self) -> f64 {
        self.regions.iter().map(|region| region.worth).sum()
    }

    /// The labels of the regions that have places.
    pub fn occupied(&self) -> impl Iterator<Item = u32> + '_ {
        (0..self.regions.len() as u32).filter(|&label| !self.region(label).members.is_empty())
    }

    /// The labels of the regions that break a rule.
    pub fn invalid(&self) -> impl Iterator<Item = u32> + '_ {
        self.occupied().filter(|&label| self.breach(label) > 0.0)
    }

    /// How far a region is from meeting the rules; 0 if it is empty.
    pub fn breach(&self, label: u32) -> f64 {
        let region = self.region(label);
        f64::from(!region.members.is_empty()) * self.objective.rules.breach(&region.tally)
    }

    /// The label of an empty region. Some region must have several places.
    pub fn vacancy(&mut self) -> u32 {
        loop {
            let label = self.vacant[self.vacant.len() - 1];
            if self.region(label).members.is_empty() {
                return label;
            }
            self.vacant.pop();
            self.listed_vacant[label as usize] = false;
        }
    }

    /// The two regions as they would be with `place` moved to `target`, but for
    /// the uncertainty of its tie there, and that tie.
    fn preview(&self, place: u32, target: u32) -> (Tally, Tally, f64) {
        let mut tie = 0.0;
        for other in self.places.ties.of(place) {
            // A product, since a branch here could not be predicted.
            tie += other.amount.value * f64::from(self.label(other.place) == target);
        }
        let own = self.places.tally(place);
        let source = &self.region(self.label(place)).tally;
        let left = source.without(own, self.held[place as usize]);
        let joined = self.region(target).tally.with(own, Amount::exact(tie));
        (left, joined, tie)
    }

    /// How far the move would change the two regions' cohesion.
    pub fn cohesion_change(&self, place: u32, target: u32) -> f64 {
        let (left, joined, _) = self.preview(place, target);
        let before = |label| self.region(label).tally.cohesion();
        left.cohesion() + joined.cohesion() - before(self.label(place)) - before(target)
    }

    /// At least what [`Self::shift`] would gain, at a fraction of its cost.
    pub fn most_gain(&self, place: u32, target: u32) -> f64 {
        let (left, joined, tie) = self.preview(place, target);
        let (from, to) = (self.region(self.label(place)), self.region(target));
        let left = match from.members.len() {
            1 => 0.0,
            // Those who stay can only fit worse, unless one becomes the centre.
            _ if from.centre == place => self.objective.worth(&left),
            _ => self.objective.worth(&left) - self.counted_misfit(from) + self.misfit(place),
        };
        let moved = self.bond(place, target) - self.bond(place, self.label(place));
        let bonds = from.bonds + to.bonds + moved;
        let leads = to.members.is_empty() || self.places.outranks(place, to.centre);
        let misfit = f64::from(!leads) * self.places.misfit(place, tie);
        let hopeful = Tally {
            residents: Amount::exact(joined.residents.value),
            jobs: Amount::exact(joined.jobs.value),
            inside: Amount::exact(joined.inside.value),
        };
        left + self.objective.worth(&hopeful) - misfit + bonds - from.worth - to.worth
    }

    /// Moves `place`, whatever that does to contiguity, and returns the gain.
    pub fn shift(&mut self, place: u32, target: u32) -> f64 {
        if self.label(place) == target {
            return 0.0;
        }
        self.leave(place) + self.enter(place, target)
    }

    fn misfit(&self, place: u32) -> f64 {
        self.places.misfit(place, self.held[place as usize].value)
    }

    /// The worth of the bonds of `place` with the members of a region.
    fn bond(&self, place: u32, label: u32) -> f64 {
        let bonds = self.places.bonds.of(place).iter();
        let inner = bonds.filter(|bond| self.label(bond.place) == label);
        inner.map(|bond| bond.worth).sum()
    }

    /// Changes the ties that `place` gives the members of a region. Returns their
    /// sum, and the change in those members' misfit.
    fn retie(
        &mut self,
        place: u32,
        label: u32,
        by: impl Fn(Amount, Amount) -> Amount,
    ) -> (Amount, f64) {
        let (mut sum, mut change) = (Amount::default(), 0.0);
        for tie in self.places.ties.of(place) {
            if self.label(tie.place) == label {
                let before = self.misfit(tie.place);
                let held = &mut self.held[tie.place as usize];
                *held = by(*held, tie.amount);
                change += self.misfit(tie.place) - before;
                sum += tie.amount;
            }
        }
        (sum, change)
    }

    fn leave(&mut self, place: u32) -> f64 {
        let (places, label) = (self.places, self.label(place));
        let (tie, change) = self.retie(place, label, |held, tie| held - tie);
        let (misfit, bond) = (self.misfit(place), self.bond(place, label));
        let region = &mut self.regions[label as usize];
        let slot = self.slots[place as usize];
        region.members.swap_remove(slot as usize);
        if let Some(&moved) = region.members.get(slot as usize) {
            self.slots[moved as usize] = slot;
        }
        if region.members.is_empty() {
            (region.tally, region.misfit, region.bonds, region.fixed) = Default::default();
            if !std::mem::replace(&mut self.listed_vacant[label as usize], true) {
                self.vacant.push(label);
            }
            return -std::mem::take(&mut region.worth);
        }
        region.tally = region.tally.without(places.tally(place), tie);
        region.misfit += change - misfit;
        region.bonds -= bond;
        region.fixed -= usize::from(places.is_fixed[place as usize]);
        if region.centre == place {
            let larger = |a, b| if places.outranks(a, b) { a } else { b };
            let members = region.members.iter().copied();
            region.centre = members.fold(region.members[0], larger);
        }
        self.revalue(label)
    }

    fn enter(&mut self, place: u32, label: u32) -> f64 {
        let (tie, change) = self.retie(place, label, |held, tie| held + tie);
        self.labels[place as usize] = label;
        self.held[place as usize] = tie;
        let (misfit, bond) = (self.misfit(place), self.bond(place, label));
        let region = &mut self.regions[label as usize];
        if region.members.is_empty() || self.places.outranks(place, region.centre) {
            region.centre = place;
        }
        self.slots[place as usize] = region.members.len() as u32;
        region.members.push(place);
        region.tally = region.tally.with(self.places.tally(place), tie);
        region.misfit += change + misfit;
        region.bonds += bond;
        region.fixed += usize::from(self.places.is_fixed[place as usize]);
        self.revalue(label)
    }

    /// A centre has no misfit penalty, since the region is formed around it.
    fn counted_misfit(&self, region: &Region) -> f64 {
        region.misfit - self.misfit(region.centre)
    }

    fn revalue(&mut self, label: u32) -> f64 {
        let region = self.region(label);
        let worth =
            self.objective.worth(&region.tally) - self.counted_misfit(region) + region.bonds;
        worth - std::mem::replace(&mut self.regions[label as usize].worth, worth)
    }
}
