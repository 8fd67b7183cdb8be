//! Between R's vectors and the engine's types.

use crate::interrupt::run_interruptibly;
use crate::memory::{expand, optional_strings};
use extendr_api::prelude::*;
use extendr_api::AsTypedSlice;
use iwn_engine::network::{Cells, Input, Sparse};
use iwn_engine::objective::Score;
use iwn_engine::{Control, Error, Interval, Partition, Result};
use serde::de::DeserializeOwned;
use serde::Serialize;

pub use crate::memory::unfilled;

/// An integer vector, in place. `NA` and negative values become indices that
/// are out of any range, which the engine refuses.
pub fn indices(vector: &Robj) -> Result<&[u32]> {
    expand(vector)?;
    let values = vector.as_integer_slice();
    let values = values.ok_or(Error::Malformed("indices are not integers"))?;
    Ok(bytemuck::cast_slice(values))
}

/// A double vector, in place.
pub fn doubles(vector: &Robj) -> Result<&[f64]> {
    expand(vector)?;
    let values = vector.as_real_slice();
    values.ok_or(Error::Malformed("weights are not doubles"))
}

/// The text of a character vector, in place. `NA` is empty.
pub fn texts(vector: &Robj) -> Result<Vec<&str>> {
    expand(vector)?;
    let strings = Strings::try_from(vector).map_err(|_| Error::Malformed("names are not text"))?;
    let strings = if strings.is_empty() {
        &[]
    } else {
        strings.as_slice()
    };
    let text = strings
        .iter()
        .map(|text| if text.is_na() { "" } else { text.as_ref() });
    Ok(text.collect())
}

/// The first `N` elements of a list, held so that slices can borrow from them.
pub fn elements<const N: usize>(list: &List) -> Result<[Robj; N]> {
    let values: Vec<Robj> = list.values().take(N).collect();
    let short = |_| Error::Malformed("a list is too short");
    values.try_into().map_err(short)
}

/// The arrays `p` and `i` that two sparse matrices share, the `x` of each, and
/// whether they are directed.
pub struct TableArrays([Robj; 5]);

impl TableArrays {
    pub fn new(list: &List) -> Result<Self> {
        elements(list).map(Self)
    }

    pub fn is_directed(&self) -> bool {
        self.0[4].as_bool() == Some(true)
    }

    /// Runs `job` on the checked network, away from R's thread.
    pub fn run<T: Send>(
        &self,
        threads: i32,
        poll: &Function,
        job: impl FnOnce(&Input, &Control) -> Result<T> + Send,
    ) -> Result<T> {
        let (table, directed) = (self.table()?, self.is_directed());
        run_interruptibly(threads, poll, |control| {
            job(&Input::new(&table, directed)?, control)
        })
    }

    /// The table that the arrays hold, without a copy.
    pub fn table(&self) -> Result<Sparse<'_>> {
        let [offsets, neighbours, lower, upper, _] = &self.0;
        Ok(Sparse {
            offsets: indices(offsets)?.into(),
            cells: Cells {
                neighbours: indices(neighbours)?.into(),
                lower: doubles(lower)?.into(),
                upper: doubles(upper)?.into(),
            },
        })
    }
}

/// The inverse of [`TableArrays::table`]. Each array is freed once it is copied.
pub fn table_to_r(table: Sparse) -> List {
    let Cells {
        neighbours,
        lower,
        upper,
    } = table.cells;
    let copy = |values: std::borrow::Cow<[f64]>| reals(values.iter().copied());
    let (lower, upper) = (copy(lower), copy(upper));
    list!(
        p = integers(table.offsets.iter().copied()),
        i = integers(neighbours.iter().copied()),
        lower = lower,
        upper = upper
    )
}

/// An integer vector. The engine's counts and indices all fit one.
pub fn integers(values: impl ExactSizeIterator<Item = u32>) -> Robj {
    let mut vector = unfilled(Rtype::Integers, values.len());
    let places = vector.as_integer_slice_mut().unwrap_or_default();
    for (place, value) in places.iter_mut().zip(values) {
        *place = value as i32;
    }
    vector
}

/// A double vector.
pub fn reals(values: impl ExactSizeIterator<Item = f64>) -> Robj {
    let mut vector = unfilled(Rtype::Doubles, values.len());
    let places = vector.as_real_slice_mut().unwrap_or_default();
    for (place, value) in places.iter_mut().zip(values) {
        *place = value;
    }
    vector
}

/// A logical vector, with `NA` for none.
pub fn logicals(values: impl ExactSizeIterator<Item = Option<bool>>) -> Robj {
    let mut vector = unfilled(Rtype::Logicals, values.len());
    let places: &mut [Rbool] = vector.as_typed_slice_mut().unwrap_or_default();
    for (place, value) in places.iter_mut().zip(values) {
        *place = value.map_or(Rbool::na(), Rbool::from);
    }
    vector
}

/// A character vector.
pub fn strings(texts: &[impl AsRef<str>]) -> Robj {
    optional_strings(
        &texts
            .iter()
            .map(|text| Some(text.as_ref()))
            .collect::<Vec<_>>(),
    )
}

/// A raw vector.
pub fn bytes(values: &[u8]) -> Robj {
    let mut vector = unfilled(Rtype::Raw, values.len());
    let places = vector.as_raw_slice_mut().unwrap_or_default();
    places.copy_from_slice(&values[..places.len()]);
    vector
}

/// A number, or `NA`.
pub fn or_na(value: Option<f64>) -> f64 {
    value.unwrap_or(f64::na())
}

/// The list `lower`, `upper`.
pub fn bounds_to_r(intervals: impl ExactSizeIterator<Item = Interval> + Clone) -> List {
    list!(
        lower = reals(intervals.clone().map(|interval| interval.lower)),
        upper = reals(intervals.map(|interval| interval.upper))
    )
}

/// The three modularity fields of a fit.
pub fn score_to_r(score: Score) -> List {
    list!(
        modularity = score.modularity,
        modularity_max = score.maximum,
        modularity_normalized = or_na(score.normalized())
    )
}

/// Community numbers from 1, as users see them.
pub fn partition_to_r(partition: &Partition) -> Robj {
    integers(partition.labels().iter().map(|label| label + 1))
}

/// The partition of `table`'s vertices that 0-based `labels` give.
pub fn partition(labels: &Robj, table: &Sparse) -> Result<Partition> {
    let order = table.offsets.len().saturating_sub(1);
    Partition::new(indices(labels)?.to_vec(), order)
}

/// [`partition`], or none for `NULL`.
pub fn optional_partition(labels: &Robj, table: &Sparse) -> Result<Option<Partition>> {
    (!labels.is_null())
        .then(|| partition(labels, table))
        .transpose()
}

/// R's seeds are 32-bit integers of either sign.
pub fn seed(seed: i32) -> u64 {
    (seed as u32).into()
}

pub const UNKNOWN_CHOICE: Error = Error::Malformed("an option has an unknown value");

/// The variant of an engine enum that is called `name`, as in a saved file.
pub fn choice<T: DeserializeOwned>(name: &str) -> Result<T> {
    serde_json::from_value(name.into()).map_err(|_| UNKNOWN_CHOICE)
}

/// The inverse of [`choice`].
pub fn name_of(variant: impl Serialize) -> String {
    let name = serde_json::to_value(variant).unwrap_or_default();
    name.as_str().unwrap_or_default().into()
}
