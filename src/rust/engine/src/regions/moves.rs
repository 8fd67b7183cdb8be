//! Moving one place at a time, without breaking a region into pieces.

use super::walk::Walker;
use super::zoning::Zoning;
use crate::runtime::random::Random;
use rand::Rng;

/// A gain below this may be rounding.
pub(super) const LEAST_GAIN: f64 = 1e-9;

/// How often a place is offered a region of its own, when their number is free.
const FOUNDING: f64 = 0.05;

/// The most passes over the separated satellites. Each lets one more follow another.
const REUNIONS: usize = 8;

/// Makes moves, and holds the scratch space to check them.
pub(super) struct Mover {
    walker: Walker,
}

impl Mover {
    pub fn new(places: usize) -> Self {
        let walker = Walker::new(places);
        Self { walker }
    }

    /// Offers every place one random move, and takes a loss `d` with probability
    /// `exp(-d / temperature)`.
    pub fn sweep(&mut self, zoning: &mut Zoning, temperature: f64, random: &mut Random) {
        let free = zoning.objective.rules.count.is_none();
        for place in 0..zoning.places.count() as u32 {
            let source = zoning.label(place);
            let alone = zoning.region(source).members.len() == 1;
            let target = if free && !alone && random.random::<f64>() < FOUNDING {
                zoning.vacancy()
            } else {
                let partner = zoning.places.partner(place, random);
                partner.map_or(source, |partner| zoning.label(partner))
            };
            if target != source && (free || !alone) {
                let luck = temperature * (1.0 - random.random::<f64>()).ln();
                self.try_move(zoning, place, target, LEAST_GAIN + luck);
            }
        }
    }

    /// Gives each of `places` its first gainful move to a region that is
    /// `allowed`, keeping the number of regions. Returns the gain.
    pub fn improve(
        &mut self,
        zoning: &mut Zoning,
        places: &[u32],
        allowed: impl Fn(u32) -> bool,
    ) -> f64 {
        let (all, mut gain) = (zoning.places, 0.0);
        let mut tried = Vec::new();
        for &place in places {
            let source = zoning.label(place);
            if zoning.region(source).members.len() == 1 {
                continue;
            }
            tried.clear();
            for &partner in all.touches.of(place) {
                let target = zoning.label(partner);
                if target == source || !allowed(target) || tried.contains(&target) {
                    continue;
                }
                tried.push(target);
                if let Some(more) = self.try_move(zoning, place, target, LEAST_GAIN) {
                    gain += more;
                    break;
                }
            }
        }
        gain
    }

    /// Moves each of the `separated` satellites to the region of its destination, if
    /// it touches that region and the move breaks no rule.
    pub fn reunite(&mut self, zoning: &mut Zoning, separated: &[(u32, u32)]) {
        let rules = zoning.objective.rules;
        // Satellites that lead to each other in a ring could go round for ever.
        for _ in 0..REUNIONS {
            let mut moved = false;
            for &(place, destination) in separated {
                let (source, target) = (zoning.label(place), zoning.label(destination));
                let mut around = zoning.places.touches.of(place).iter();
                let possible = source != target
                    && around.any(|&other| zoning.label(other) == target)
                    && (rules.count.is_none() || zoning.region(source).members.len() > 1)
                    && self.can_move(zoning, place, target);
                if !possible {
                    continue;
                }
                let breach = |zoning: &Zoning| zoning.breach(source) + zoning.breach(target);
                let before = breach(zoning);
                zoning.shift(place, target);
                if breach(zoning) > before {
                    zoning.shift(place, source);
                } else {
                    moved = true;
                }
            }
            if !moved {
                break;
            }
        }
    }

    /// Whether the move keeps fixed places apart, and cuts nothing off.
    fn can_move(&mut self, zoning: &Zoning, place: u32, target: u32) -> bool {
        !(zoning.places.is_fixed[place as usize] && zoning.region(target).fixed > 0)
            && self.walker.can_leave(zoning, place)
    }

    /// Makes the move if it gains more than `bar` and is allowed.
    fn try_move(&mut self, zoning: &mut Zoning, place: u32, target: u32, bar: f64) -> Option<f64> {
        if zoning.most_gain(place, target) <= bar || !self.can_move(zoning, place, target) {
            return None;
        }
        let source = zoning.label(place);
        let gain = zoning.shift(place, target);
        if gain <= bar {
            zoning.shift(place, source);
        }
        (gain > bar).then_some(gain)
    }
}
