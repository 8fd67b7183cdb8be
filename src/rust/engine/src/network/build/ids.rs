//! Numbers the ids in a table's columns. Numbers count from 1, as they go
//! straight into the caller's vectors.

use crate::runtime::error::{ensure_memory, Result};
use crate::Control;
use rayon::prelude::*;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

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

/// Numbers `keys` as they are first seen, and gives the position of each first
/// sight. O(keys).
fn first_seen<K: Copy>(
    keys: &[K],
    bits: impl Fn(K) -> u64,
    numbers: &mut [i32],
    control: &Control,
) -> Result<Vec<u32>> {
    let mut seen = HashMap::<u64, i32, BuildHasherDefault<Scatter>>::default();
    let mut firsts = Vec::new();
    for ((&key, number), position) in keys.iter().zip(numbers).zip(1..) {
        control.check()?;
        *number = *seen.entry(bits(key)).or_insert_with(|| {
            firsts.push(position);
            firsts.len() as i32
        });
    }
    Ok(firsts)
}

/// A column of ids, and the room for their numbers.
#[derive(Debug)]
pub enum IdColumn<'a> {
    /// Integers.
    Integers(&'a [i32], &'a mut [i32]),
    /// Doubles, told apart by their bits.
    Doubles(&'a [f64], &'a mut [i32]),
    /// The addresses of strings, of which the caller keeps one copy each.
    Addresses(&'a [usize], &'a mut [i32]),
}

/// Numbers the ids of each column as they are first seen, and gives the position
/// of each first sight in it.
pub fn number_columns(columns: Vec<IdColumn>, control: &Control) -> Result<Vec<Vec<u32>>> {
    let number = |column| match column {
        IdColumn::Integers(ids, out) => first_seen(ids, |id| id as u64, out, control),
        IdColumn::Doubles(ids, out) => first_seen(ids, f64::to_bits, out, control),
        IdColumn::Addresses(ids, out) => first_seen(ids, |id| id as u64, out, control),
    };
    columns.into_par_iter().map(number).collect()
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
    let ids = || columns.iter().copied().flatten().copied();
    let present = |id| if id == MISSING { i32::MAX } else { id };
    let (least, most) = ids().fold((i32::MAX, MISSING), |(least, most), id| {
        (least.min(present(id)), most.max(id))
    });
    let places = most.abs_diff(least) as usize + 1;
    if least > most || places > PLACES_AN_ID * count + FREE_PLACES {
        return rank_by_hashing(columns, order, ranks, control);
    }
    ensure_memory(4 * places)?;
    // The place of a missing id is past the end.
    let place = |id: i32| id.wrapping_sub(least) as u32 as usize;
    let mut table = vec![0; places];
    ids().for_each(|id| table.get_mut(place(id)).map_or((), |seen| *seen = 1));
    let mut distinct: Vec<i32> = (least..=most).filter(|&id| table[place(id)] == 1).collect();
    sort(&mut distinct, order);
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
    let seen_in = |(ids, numbers): (&&[i32], &mut &mut [i32])| {
        let firsts = first_seen(ids, |id| id as u64, numbers, control)?;
        Ok(firsts.iter().map(|&at| ids[at as usize - 1]).collect())
    };
    let seen = columns.par_iter().zip(&mut *ranks).map(seen_in);
    let seen: Vec<Vec<i32>> = seen.collect::<Result<_>>()?;
    let mut distinct = seen.concat();
    distinct.retain(|&id| id != MISSING);
    sort(&mut distinct, order);
    distinct.dedup();
    let rank_of: HashMap<i32, i32, BuildHasherDefault<Scatter>> =
        distinct.iter().copied().zip(1..).collect();
    seen.par_iter().zip(ranks).for_each(|(seen, numbers)| {
        let rank = |id| rank_of.get(id).copied().unwrap_or(MISSING);
        let ranks: Vec<i32> = seen.iter().map(rank).collect();
        for number in numbers.iter_mut() {
            *number = ranks[*number as usize - 1];
        }
    });
    Ok(distinct)
}

fn sort(ids: &mut [i32], order: IdOrder) {
    match order {
        IdOrder::Numeric => ids.par_sort_unstable(),
        IdOrder::Text => ids.par_sort_by_cached_key(|&id| text_key(id)),
    }
}

/// Sorts as the decimal string does: a minus sign first, then the digits from
/// the left, then the shorter.
fn text_key(id: i32) -> u64 {
    let size = id.unsigned_abs();
    let digits = size.checked_ilog10().unwrap_or(0) + 1;
    let padded = u64::from(size) * 10_u64.pow(10 - digits);
    u64::from(id >= 0) << 63 | padded << 4 | u64::from(digits)
}

/// A hash of one multiplication. The standard one takes several times as long.
#[derive(Default)]
struct Scatter(u64);

impl Hasher for Scatter {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u32(&mut self, bits: u32) {
        self.write_u64(bits.into());
    }

    fn write_u64(&mut self, bits: u64) {
        // A whole double has only high bits, and a product carries none downwards.
        let product = u128::from(self.0 ^ bits ^ bits >> 32) * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }
}
