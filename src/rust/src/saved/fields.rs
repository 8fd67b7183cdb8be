//! Reading the parts of what R hands over to be saved.

use crate::convert::{doubles, indices, reals};
use crate::memory::expand;
use extendr_api::prelude::*;
use iwn_engine::saved::{Edges, Number};
use iwn_engine::{Error, Result};

/// A named list, read field by field.
pub struct Fields(pub List);

pub fn wrong_type(name: &str) -> Error {
    Error::BadFile(format!("`{name}` is missing or has the wrong type"))
}

impl Fields {
    pub fn get(&self, name: &str) -> Robj {
        let found = self.0.iter().find(|field| field.0 == name);
        let found = found.filter(|field| expand(&field.1).is_ok());
        found.map_or_else(|| ().into(), |field| field.1)
    }

    pub fn read<T: TryFrom<Robj>>(&self, name: &str) -> Result<T> {
        self.get(name).try_into().map_err(|_| wrong_type(name))
    }

    /// What `read` makes of a field, unless that is `NULL`.
    pub fn optional<T>(
        &self,
        name: &str,
        read: impl FnOnce(&Self, &str) -> Result<T>,
    ) -> Result<Option<T>> {
        let is_there = !self.get(name).is_null();
        is_there.then(|| read(self, name)).transpose()
    }

    pub fn list(&self, name: &str) -> Result<Self> {
        self.read(name).map(Self)
    }

    pub fn counts(&self, name: &str) -> Result<Vec<u32>> {
        Ok(indices(&self.get(name))?.to_vec())
    }

    pub fn numbers(&self, name: &str) -> Result<Vec<f64>> {
        Ok(doubles(&self.get(name))?.to_vec())
    }

    /// Numbers that may be missing or infinite.
    pub fn any_numbers(&self, name: &str) -> Result<Vec<Option<Number>>> {
        let present = |value: &f64| (!value.is_na()).then_some(Number(*value));
        Ok(doubles(&self.get(name))?.iter().map(present).collect())
    }

    pub fn flags(&self, name: &str) -> Result<Vec<bool>> {
        let flags: Logicals = self.read(name)?;
        Ok(flags.iter().map(|flag| flag.is_true()).collect())
    }

    pub fn edges(&self, name: &str) -> Result<Edges> {
        let edges = self.list(name)?;
        Ok(Edges {
            from: edges.counts("from")?,
            to: edges.counts("to")?,
            lower: edges.numbers("lower")?,
            upper: edges.numbers("upper")?,
        })
    }
}

/// The inverse of [`Fields::any_numbers`].
pub fn any_numbers_to_r(values: &[Option<Number>]) -> Robj {
    reals((values.iter()).map(|value| value.map_or(f64::na(), |number| number.0)))
}
