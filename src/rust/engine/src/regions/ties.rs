//! The commuting between pairs of places.

use super::lists::Lists;
use super::tally::Amount;

/// The flow between a place and another, both directions together.
#[derive(Clone, Copy)]
pub(super) struct Tie {
    pub place: u32,
    pub amount: Amount,
}

/// For each of `count` owners, one tie to each other place, the strongest first.
pub(super) fn summed_ties(count: usize, ties: impl Iterator<Item = (u32, Tie)>) -> Lists<Tie> {
    let mut ties: Vec<_> = ties.filter(|(owner, tie)| *owner != tie.place).collect();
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
    Lists::new(count, ties.into_iter())
}
