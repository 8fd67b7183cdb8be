//! A result other than a fit: named values, each of which says what type it has.
//!
//! The engine only checks that they are well formed. Which fields a class has is
//! for the R code that makes it to say.

use super::number::Number;
use super::rules::broken;
use crate::Result;
use serde::{Deserialize, Serialize};

/// An R object that is made of plain values.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Report {
    /// Its S3 class.
    pub class: String,
    /// Its parts, in order.
    pub fields: Vec<Field>,
}

/// A part of a list, or a column of a table.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Field {
    /// What the list or table calls it.
    pub name: String,
    /// Its contents.
    pub value: Value,
    /// The names of a vector's elements.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<Vec<String>>,
}

/// A vector, in which `None` is a missing element, or a group of fields.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[allow(missing_docs)]
pub enum Value {
    Logical(Vec<Option<bool>>),
    Integer(Vec<Option<i32>>),
    Double(Vec<Option<Number>>),
    Character(Vec<Option<String>>),
    List(Vec<Field>),
    /// Vectors of one length.
    Table(Vec<Field>),
    /// Stands for the file's fit.
    Fit,
    /// R's `NULL`.
    None,
}

fn is_text(text: &str) -> bool {
    !text.contains('\0')
}

impl Report {
    pub(super) fn check(&self, has_fit: bool) -> Result<()> {
        if !is_text(&self.class) {
            return Err(broken("the `class` of `result` is not text"));
        }
        check_fields(&self.fields, "result", has_fit)
    }
}

/// Errors say that the fields are in the file's member `member`.
pub(super) fn check_fields(fields: &[Field], member: &str, has_fit: bool) -> Result<()> {
    (fields.iter()).try_for_each(|field| field.check(member, has_fit))
}

impl Value {
    /// The number of elements, if it is a vector.
    fn length(&self) -> Option<usize> {
        match self {
            Self::Logical(values) => Some(values.len()),
            Self::Integer(values) => Some(values.len()),
            Self::Double(values) => Some(values.len()),
            Self::Character(values) => Some(values.len()),
            Self::List(_) | Self::Table(_) | Self::Fit | Self::None => None,
        }
    }
}

impl Field {
    /// The JSON parser limits how deep this can recurse.
    fn check(&self, member: &str, has_fit: bool) -> Result<()> {
        let rule = |holds: bool, text: &str| match holds {
            true => Ok(()),
            false => Err(broken(format!("in `{member}`, `{}` {text}", self.name))),
        };
        let mut names = self.names.iter().flatten().chain([&self.name]);
        rule(
            names.all(|name| is_text(name)),
            "has a name that is not text",
        )?;
        let named_once = (self.names.iter()).all(|names| Some(names.len()) == self.value.length());
        rule(named_once, "must have one name for each element")?;
        match &self.value {
            // R keeps the least integer for `NA`.
            Value::Integer(values) => rule(!values.contains(&Some(i32::MIN)), "is out of range"),
            Value::Character(values) => rule(
                values.iter().flatten().all(|text| is_text(text)),
                "is not text",
            ),
            Value::List(fields) => check_fields(fields, member, has_fit),
            Value::Table(columns) => {
                let rows = columns.first().and_then(|column| column.value.length());
                let fits = |column: &Field| rows.is_some() && column.value.length() == rows;
                rule(columns.iter().all(fits), "must have columns of one length")?;
                check_fields(columns, member, has_fit)
            }
            Value::Fit => rule(has_fit, "stands for a fit, and the file has none"),
            Value::Logical(_) | Value::Double(_) | Value::None => Ok(()),
        }
    }
}
