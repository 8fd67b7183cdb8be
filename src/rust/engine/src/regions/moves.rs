//! Moving one place at a time, without breaking a region into pieces.

use super::walk::Walker;
use super::zoning::Zoning;
use crate::runtime::random::Random;
use rand::Rng;

/// A gain below this may be rounding.
pub(super) const LEAST_GAIN: f64 = 1e-9;

/// How often a place is offered a region of its own, when their number is free.
const FOUNDING: f64 = 0.05;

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
            for partner in all.partners(place) {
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

    /// Makes the move if it gains more than `bar` and cuts nothing off.
    fn try_move(&mut self, zoning: &mut Zoning, place: u32, target: u32, bar: f64) -> Option<f64> {
        if zoning.most_gain(place, target) <= bar || !self.walker.can_leave(zoning, place) {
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
