//! Numbers the ids in a table's columns. Numbers count from 1, as they go
//! straight into the caller's vectors.

use super::numbering::Numbering;
use crate::runtime::error::{ensure_memory, Result};
use crate::Control;
use rayon::prelude::*;

/// The integer that stands for no id, and for no number.
pub const MISSING: i32 = i32::MIN;

/// A table with a place for every integer between the least and the greatest
/// id may be this many times as long as the columns. Past that, hashing is quicker.
const PLACES_AN_ID: usize = 2;

/// A table this short costs next to nothing, however few the ids.
const FREE_PLACES: usize = 1 << 12;

/// The order in which integer ids are numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IdOrder {
    /// 1, 2, 10.
    Numeric,
    /// 1, 10, 2: that of their decimal strings.
    Text,
}

/// A column of ids.
#[derive(Clone, Copy, Debug)]
pub enum IdColumn<'a> {
    /// Integers.
    Integers(&'a [i32]),
    /// Doubles, told apart by their bits.
    Doubles(&'a [f64]),
    /// The addresses of strings, of which the caller keeps one copy each.
    Addresses(&'a [usize]),
}

/// Numbers the ids of `columns`, which are of one kind, as they are first seen
/// in one column after another. Gives the positions, from 0, of the first
/// occurrences in each column. O(ids).
pub fn number_columns(
    columns: &[IdColumn],
    numbers: &mut [&mut [i32]],
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    let alone = |(&column, numbers): (&IdColumn, &mut &mut [i32])| {
        let mut seen = Numbering::new();
        let firsts = match column {
            IdColumn::Integers(ids) => seen.number_all(ids, |id| id as u64, numbers, control),
            IdColumn::Doubles(ids) => seen.number_all(ids, f64::to_bits, numbers, control),
            IdColumn::Addresses(ids) => seen.number_all(ids, |id| id as u64, numbers, control),
        };
        Ok((seen, firsts?))
    };
    let each = columns.par_iter().zip(&mut *numbers).map(alone);
    let mut each = each.collect::<Result<Vec<_>>>()?.into_iter();
    let Some((mut all, firsts)) = each.next() else {
        return Ok(Vec::new());
    };
    let mut sights = vec![firsts];
    for ((seen, firsts), numbers) in each.zip(&mut numbers[1..]) {
        let mut shared = vec![0; firsts.len()];
        let new = all.number_all(&seen.keys, |key| key, &mut shared, control)?;
        renumber(numbers, &shared);
        sights.push(new.iter().map(|&at| firsts[at as usize]).collect());
    }
    Ok(sights)
}

/// Puts the `n`th of `new` in place of each number `n`.
fn renumber(numbers: &mut [i32], new: &[i32]) {
    (numbers.par_iter_mut()).for_each(|number| *number = new[*number as usize - 1]);
}

/// The rank of each of `labels` in the order of their bytes, equal labels having
/// one rank and an empty one none; and the position, from 0, of a label of each
/// rank. No label may hold a zero byte. O(labels log labels).
pub fn rank_text(labels: &[&[u8]]) -> (Vec<i32>, Vec<u32>) {
    // Most labels differ in their first bytes, so their text is seldom read.
    let start = |label: &[u8]| {
        let mut bytes = [0; 16];
        let length = label.len().min(bytes.len());
        bytes[..length].copy_from_slice(&label[..length]);
        (u128::from_be_bytes(bytes), label.len() > length)
    };
    let filled = labels
        .par_iter()
        .enumerate()
        .filter(|(_, label)| !label.is_empty());
    let keyed = filled.map(|(at, label)| {
        let (start, more) = start(label);
        (start, more, at as u32)
    });
    let mut sorted: Vec<(u128, bool, u32)> = keyed.collect();
    let compare = |a: &(u128, bool, u32), b: &(u128, bool, u32)| {
        let whole = |at: u32| labels[at as usize];
        a.0.cmp(&b.0).then_with(|| match a.1 || b.1 {
            true => whole(a.2).cmp(whole(b.2)),
            false => std::cmp::Ordering::Equal,
        })
    };
    sorted.par_sort_unstable_by(compare);
    let (mut ranks, mut firsts) = (vec![MISSING; labels.len()], Vec::new());
    for same in sorted.chunk_by(|a, b| compare(a, b).is_eq()) {
        firsts.push(same[0].2);
        for label in same {
            ranks[label.2 as usize] = firsts.len() as i32;
        }
    }
    (ranks, firsts)
}

/// Gives the distinct integers of all `columns` in `order`, and writes the rank
/// of each id into `ranks`. O(ids + distinct log distinct).
pub fn rank_integers(
    columns: &[&[i32]],
    order: IdOrder,
    ranks: &mut [&mut [i32]],
    control: &Control,
) -> Result<Vec<i32>> {
    let count: usize = columns.iter().map(|ids| ids.len()).sum();
    let present = |&id: &i32| if id == MISSING { i32::MAX } else { id };
    let none = (i32::MAX, MISSING);
    let widen = |a: (i32, i32), b: (i32, i32)| (a.0.min(b.0), a.1.max(b.1));
    let range = |ids: &&[i32]| ids.iter().map(|id| (present(id), *id)).fold(none, widen);
    let (least, most) = columns.par_iter().map(range).reduce(|| none, widen);
    let places = most.abs_diff(least) as usize + 1;
    if least > most || places > PLACES_AN_ID * count + FREE_PLACES {
        return rank_by_hashing(columns, order, ranks, control);
    }
    ensure_memory(4 * places)?;
    // The place of a missing id is past the end.
    let place = |id: i32| id.wrapping_sub(least) as u32 as usize;
    let mut table = vec![0; places];
    let ids = columns.iter().copied().flatten();
    ids.for_each(|&id| table.get_mut(place(id)).map_or((), |seen| *seen = 1));
    let mut distinct: Vec<i32> = (least..=most).filter(|&id| table[place(id)] == 1).collect();
    if order == IdOrder::Text {
        distinct.par_sort_by_cached_key(|&id| order.key(id));
    }
    for (&id, rank) in distinct.iter().zip(1..) {
        table[place(id)] = rank;
    }
    control.check()?;
    columns.par_iter().zip(ranks).for_each(|(ids, ranks)| {
        for (&id, rank) in ids.iter().zip(ranks.iter_mut()) {
            *rank = table.get(place(id)).copied().unwrap_or(MISSING);
        }
    });
    Ok(distinct)
}

fn rank_by_hashing(
    columns: &[&[i32]],
    order: IdOrder,
    ranks: &mut [&mut [i32]],
    control: &Control,
) -> Result<Vec<i32>> {
    let kinds: Vec<_> = columns.iter().copied().map(IdColumn::Integers).collect();
    let sights = number_columns(&kinds, ranks, control)?;
    let seen = columns.iter().zip(&sights);
    let seen = seen.flat_map(|(ids, firsts)| firsts.iter().map(|&at| ids[at as usize]));
    let mut seen: Vec<(i32, usize)> = seen.zip(0..).collect();
    let mut rank_of = vec![MISSING; seen.len()];
    seen.retain(|&(id, _)| id != MISSING);
    seen.par_sort_by_cached_key(|&(id, _)| order.key(id));
    for (&(_, number), rank) in seen.iter().zip(1..) {
        rank_of[number] = rank;
    }
    ranks
        .iter_mut()
        .for_each(|numbers| renumber(numbers, &rank_of));
    Ok(seen.into_iter().map(|(id, _)| id).collect())
}

impl IdOrder {
    /// A key that sorts in this order. As text, that is a minus sign first, then
    /// the digits from the left, then the shorter.
    fn key(self, id: i32) -> i64 {
        if self == Self::Numeric {
            return id.into();
        }
        let size = id.unsigned_abs();
        let digits = size.checked_ilog10().unwrap_or(0) + 1;
        let padded = i64::from(size) * 10_i64.pow(10 - digits);
        i64::from(id >= 0) << 62 | padded << 4 | i64::from(digits)
    }
}
