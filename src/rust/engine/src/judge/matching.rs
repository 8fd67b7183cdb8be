//! The heaviest one-to-one matching of rows to columns in a sparse table.

use crate::{Control, Result};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A column that a row may take, and what that is worth.
pub(super) type Offer = (u32, i64);

/// The column of each row in a matching of the greatest total worth, which must
/// fit an `i64`. A row may stay without one.
///
/// This is the Hungarian method by shortest augmenting paths (Jonker and
/// Volgenant, 1987). It reads only the offers, so memory is O(offers), and a row
/// whose best column is free costs no more than its own offers.
pub(super) fn heaviest_matching(
    mut offers: Vec<Vec<Offer>>,
    columns: usize,
    control: &Control,
) -> Result<Vec<Option<u32>>> {
    // Staying unmatched is a worthless column that only that row may take.
    for (row, offers) in offers.iter_mut().enumerate() {
        offers.push(((columns + row) as u32, 0));
    }
    let mut market = Market {
        held: vec![None; offers.len()],
        columns: vec![Column::default(); columns + offers.len()],
        offers,
    };
    for row in 0..market.offers.len() {
        control.check()?;
        market.seat(row);
    }
    let real = |held: &Option<Offer>| {
        held.map(|offer| offer.0)
            .filter(|&c| (c as usize) < columns)
    };
    Ok(market.held.iter().map(real).collect())
}

#[derive(Clone, Copy, Default)]
struct Column {
    holder: Option<usize>,
    price: i64,
    /// The cheapest way to it that the current search has found.
    path: Option<Path>,
}

#[derive(Clone, Copy)]
struct Path {
    loss: i64,
    row: usize,
    worth: i64,
}

/// At the current prices, every seated row holds the offer that pays it best.
struct Market {
    offers: Vec<Vec<Offer>>,
    held: Vec<Option<Offer>>,
    columns: Vec<Column>,
}

impl Market {
    /// Gives `newcomer` a column, by the chain of exchanges that loses least.
    fn seat(&mut self, newcomer: usize) {
        let mut queue = BinaryHeap::new();
        let mut reached = Vec::new();
        let (mut row, mut base) = (newcomer, 0);
        let (free, least) = loop {
            for &(at, worth) in &self.offers[row] {
                let column = &mut self.columns[at as usize];
                let loss = base - (worth - column.price);
                match column.path {
                    Some(path) if path.loss <= loss => continue,
                    Some(_) => (),
                    None => reached.push(at as usize),
                }
                column.path = Some(Path { loss, row, worth });
                queue.push(Reverse((loss, column.holder.is_some(), at)));
            }
            let is_current = |&(loss, _, at): &(i64, bool, u32)| {
                self.columns[at as usize].path.map(|path| path.loss) == Some(loss)
            };
            let (loss, _, at) = std::iter::from_fn(|| queue.pop().map(|next| next.0))
                .find(is_current)
                .expect("the newcomer's own column is free");
            let column = self.columns[at as usize];
            let Some(holder) = column.holder else {
                break (at, loss);
            };
            let worth = self.held[holder].map_or(0, |offer| offer.1);
            (row, base) = (holder, loss + (worth - column.price));
        };
        self.exchange_towards(free);
        for at in reached {
            let column = &mut self.columns[at];
            column.price += column.path.take().map_or(0, |p| (least - p.loss).max(0));
        }
    }

    fn exchange_towards(&mut self, free: u32) {
        let mut next = Some(free);
        while let Some(at) = next {
            let column = &mut self.columns[at as usize];
            next = column.path.and_then(|path| {
                column.holder = Some(path.row);
                let given_up = self.held[path.row].replace((at, path.worth));
                given_up.map(|offer| offer.0)
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::random::generator;
    use rand::Rng;

    fn best_by_enumeration(offers: &[Vec<Offer>], taken: u32) -> i64 {
        let Some((row, rest)) = offers.split_first() else {
            return 0;
        };
        let open = row.iter().filter(|offer| taken & (1 << offer.0) == 0);
        open.map(|&(at, worth)| worth + best_by_enumeration(rest, taken | (1 << at)))
            .fold(best_by_enumeration(rest, taken), i64::max)
    }

    #[test]
    fn no_other_matching_is_heavier() {
        let mut random = generator(1, 0);
        for _ in 0..2000 {
            let (rows, columns) = (random.random_range(0..7), random.random_range(1..7));
            let mut row = |_| {
                let cells = (0..columns).map(|at| (at, random.random_range(-3..7)));
                cells.filter(|offer| offer.1 > 0).collect()
            };
            let offers: Vec<Vec<Offer>> = (0..rows).map(&mut row).collect();
            let found = heaviest_matching(offers.clone(), columns as usize, &Control::default());
            let (mut total, mut taken) = (0, 0);
            for (row, at) in offers.iter().zip(found.unwrap()) {
                let Some(at) = at else { continue };
                assert_eq!(taken & (1 << at), 0);
                taken |= 1 << at;
                total += row.iter().find(|offer| offer.0 == at).unwrap().1;
            }
            assert_eq!(total, best_by_enumeration(&offers, 0));
        }
    }
}
