//! The cells of delimited text: any text as [`records`], and a [`scan`] of a large
//! regular table into a typed [`column`] for each field. It may use `runtime`.

pub mod column;
mod number;
pub mod records;
pub mod scan;
