//! Choosing the resolution whose communities best predict left-out edges.
//!
//! The scan goes out from resolution 1 until the score has clearly fallen on
//! both sides, and then looks more closely near the best. If that clearly beats
//! 1, it takes the nearest to 1 of the resolutions within one standard error.
//!
//! A large network cannot be searched at every resolution. Its scan goes upwards in about
//! three large steps (*leaps*), and reaches lower resolutions by merging communities.

mod between;
mod folds;
mod ladder;
mod predict;
mod rung;

pub(crate) use folds::Folds;
pub(crate) use ladder::{is_large, resolution_at, rung_near, Ladder, DOUBLING};
pub(crate) use rung::Rung;

use crate::network::with_network;
use crate::{Partition, Result};
use rung::TIE;
use std::f64::consts::FRAC_1_SQRT_2;

/// The scan goes on past dips that keep this share of the best score, since
/// groups within groups give the score more than one peak.
const CLEAR_FALL: f64 = 0.9;

/// A clear lead is this many standard errors. Where the score is flat, the best of a
/// dozen often leads by one.
const CLEAR_LEAD: f64 = 2.0;

/// One resolution that was tried.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    /// The resolution.
    pub resolution: f64,
    /// The median number of communities that the folds gave.
    pub communities: usize,
    /// The mean score of the left-out edges.
    pub score: f64,
    /// The standard error of its difference from the best score.
    pub error: f64,
}

/// The resolutions that were tried, and the choice among them.
#[derive(Clone, Debug, PartialEq)]
pub struct Scan {
    /// In ascending order of resolution.
    pub trials: Vec<Trial>,
    /// The place of the chosen trial.
    pub chosen: usize,
    /// Whether any resolution predicts better than chance. If none does, 1 is
    /// chosen.
    pub beats_chance: bool,
    /// One fold's communities at the chosen resolution.
    pub(super) partition: Partition,
}

impl Scan {
    /// The chosen resolution.
    pub fn resolution(&self) -> f64 {
        self.trials[self.chosen].resolution
    }
}

impl Ladder<'_> {
    /// Visits the rungs that matter, and chooses among them.
    pub(super) fn scan(mut self) -> Result<Scan> {
        self.stride_out([CLEAR_FALL; 2])?;
        match is_large(self.whole()) {
            true => self.climb_while_rising()?,
            false => self.halve_strides()?,
        }
        Ok(self.report())
    }

    /// Whether any resolution predicts better than chance. `likely` is tried
    /// first, and is usually enough.
    pub(super) fn finds_structure(mut self, likely: f64) -> Result<bool> {
        self.search(rung_near(likely, 1))?;
        if !self.beats_chance() {
            self.stride_out([CLEAR_FALL; 2])?;
        }
        Ok(self.beats_chance())
    }

    /// Visits the doublings on both sides of resolution 1, until the score is
    /// below a share of the best: the first of `shares` upwards, the second downwards.
    pub(crate) fn stride_out(&mut self, shares: [f64; 2]) -> Result<()> {
        self.search(0)?;
        let large = is_large(self.whole());
        for (stride, share) in [DOUBLING, -DOUBLING].into_iter().zip(shares) {
            let mut rung = 0;
            while self.can_go_on(rung, stride) && !self.has_fallen(rung, share) {
                let next = rung + stride;
                match (large, stride > 0) {
                    (false, _) => self.search(next)?,
                    (true, false) => self.merge_from_finer(next)?,
                    (true, true) => {
                        rung = self.leap(rung, share)?;
                        continue;
                    }
                }
                rung = next;
            }
        }
        Ok(())
    }

    /// Goes up from `rung` on a large network, and returns the rung reached. The
    /// first leap aims well below the resolution at which the communities would
    /// break up, where the best score usually is. Later ones go to the last doubling
    /// below it, to see whether the communities have smaller ones inside. From
    /// there, communities are merged for as long as the score does not fall.
    fn leap(&mut self, rung: i32, share: f64) -> Result<i32> {
        let aim = if rung == 0 { 0.5 } else { FRAC_1_SQRT_2 };
        let top = rung_near(aim * self.rungs[&rung].density(), DOUBLING).max(rung + DOUBLING);
        self.search(top)?;
        let (mut below, mut merges) = (top - DOUBLING, !self.has_fallen(top, share));
        while merges && below > rung {
            self.merge_from_finer(below)?;
            merges = !self.is_behind(below, below + DOUBLING);
            below -= DOUBLING;
        }
        Ok(top)
    }

    /// Whether one rung's score is more than a standard error below another's.
    fn is_behind(&self, rung: i32, other: i32) -> bool {
        let (gap, error) = self.rungs[&rung].behind(&self.rungs[&other]);
        gap > error + TIE
    }

    fn is_clearly_behind(&self, rung: i32, other: i32) -> bool {
        let (gap, error) = self.rungs[&rung].behind(&self.rungs[&other]);
        gap > CLEAR_LEAD * error + TIE
    }

    /// A leap may have passed over the peak. So the doubling above the best is
    /// searched for as long as the best is clearly ahead of the one below it.
    fn climb_while_rising(&mut self) -> Result<()> {
        loop {
            let best = self.best();
            let below = self.rungs.range(..best).next_back();
            let is_rising = below.map_or(true, |below| self.is_clearly_behind(*below.0, best));
            let above = best + DOUBLING;
            if !is_rising || self.rungs.contains_key(&above) || !self.can_go_on(best, DOUBLING) {
                return Ok(());
            }
            self.search(above)?;
        }
    }

    /// Looks between the doublings, around the rungs that could be chosen. The
    /// larger a network is, the less a few per cent of resolution matter.
    fn halve_strides(&mut self) -> Result<()> {
        let strides: &[i32] = match with_network!(self.whole(), |network| network.size()) {
            0..100_000 => &[4, 2, 1],
            _ => &[4, 2],
        };
        for stride in strides {
            // Rungs beyond the best can be chosen only by beating it.
            let best = self.best();
            let rivals = (self.good().into_iter()).filter(|rung| rung.abs() <= best.abs());
            for rung in rivals.flat_map(|rung| [rung + stride, rung - stride]) {
                self.search_from_finer(rung)?;
            }
        }
        Ok(())
    }

    /// The rungs within one standard error of the best.
    fn good(&self) -> Vec<i32> {
        let (best, rungs) = (self.best(), self.rungs.keys().copied());
        rungs.filter(|&rung| !self.is_behind(rung, best)).collect()
    }

    fn beats_chance(&self) -> bool {
        self.rungs.values().any(Rung::beats_chance)
    }

    fn choice(&self) -> i32 {
        if !self.is_clearly_behind(0, self.best()) || !self.beats_chance() {
            return 0;
        }
        let good = self.good().into_iter();
        good.min_by_key(|rung| rung.abs()).unwrap_or(0)
    }

    fn report(&self) -> Scan {
        let (best, chosen) = (&self.rungs[&self.best()], self.choice());
        let trial = |(&place, rung): (&i32, &Rung)| Trial {
            resolution: resolution_at(place),
            communities: rung.communities(),
            score: rung.score(),
            error: rung.behind(best).1,
        };
        Scan {
            trials: self.rungs.iter().map(trial).collect(),
            chosen: self.rungs.range(..chosen).count(),
            beats_chance: self.beats_chance(),
            partition: self.rungs[&chosen].partitions[0].clone(),
        }
    }
}
