//! The cells of delimited text: any text as [`records`], and a large regular table
//! as typed [`columns`].

pub mod columns;
pub mod records;
