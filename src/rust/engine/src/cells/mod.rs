//! The cells of delimited text. [`records`] splits it, [`index`] says where its rows
//! are, and [`scan`] reads chosen rows into a typed [`column`] for each field. It may
//! use `runtime`.

pub mod column;
pub mod index;
mod number;
pub mod records;
pub mod scan;
