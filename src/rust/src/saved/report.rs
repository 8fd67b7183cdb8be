//! A result's field crosses as the list `name`, `type`, `value`, `names`.

use super::fields::{any_numbers_to_r, wrong_type, Fields};
use crate::convert::{integers, logicals, strings};
use crate::memory::optional_strings;
use extendr_api::prelude::*;
use iwn_engine::saved::{Field, Report, Value};
use iwn_engine::Result;

pub fn report_from_r(report: Fields) -> Result<Report> {
    Ok(Report {
        class: report.read("class")?,
        fields: fields_from_r(report.read("fields")?)?,
    })
}

pub fn fields_from_r(fields: List) -> Result<Vec<Field>> {
    let as_list = |field: Robj| field.try_into().map_err(|_| wrong_type("fields"));
    fields
        .values()
        .map(|field| field_from_r(Fields(as_list(field)?)))
        .collect()
}

fn field_from_r(field: Fields) -> Result<Field> {
    let value = match field.read::<String>("type")?.as_str() {
        "logical" => {
            let present = |flag: Rbool| (!flag.is_na()).then(|| flag.is_true());
            Value::Logical(
                field
                    .read::<Logicals>("value")?
                    .iter()
                    .map(present)
                    .collect(),
            )
        }
        "integer" => {
            let values: Integers = field.read("value")?;
            Value::Integer(values.iter().map(Option::from).collect())
        }
        "double" => Value::Double(field.any_numbers("value")?),
        "character" => {
            let present = |text: &Rstr| (!text.is_na()).then(|| text.to_string());
            Value::Character(
                field
                    .read::<Strings>("value")?
                    .iter()
                    .map(present)
                    .collect(),
            )
        }
        "list" => Value::List(fields_from_r(field.read("value")?)?),
        "table" => Value::Table(fields_from_r(field.read("value")?)?),
        "fit" => Value::Fit,
        "none" => Value::None,
        _ => return Err(wrong_type("type")),
    };
    Ok(Field {
        name: field.read("name")?,
        value,
        names: field.optional("names", Fields::read)?,
    })
}

pub fn report_to_r(report: Report) -> List {
    list!(class = report.class, fields = fields_to_r(report.fields))
}

pub fn fields_to_r(fields: Vec<Field>) -> Robj {
    List::from_values(fields.into_iter().map(field_to_r)).into()
}

fn field_to_r(field: Field) -> List {
    let (kind, value) = match field.value {
        Value::Logical(values) => ("logical", logicals(values.into_iter())),
        Value::Integer(values) => {
            let values = values.iter().map(|value| value.unwrap_or(i32::na()) as u32);
            ("integer", integers(values))
        }
        Value::Double(values) => ("double", any_numbers_to_r(&values)),
        Value::Character(values) => {
            let texts: Vec<_> = values.iter().map(Option::as_deref).collect();
            ("character", optional_strings(&texts))
        }
        Value::List(fields) => ("list", fields_to_r(fields)),
        Value::Table(columns) => ("table", fields_to_r(columns)),
        Value::Fit => ("fit", ().into()),
        Value::None => ("none", ().into()),
    };
    List::from_pairs([
        ("name", field.name.into()),
        ("type", kind.into()),
        ("value", value),
        (
            "names",
            Nullable::from(field.names.as_deref().map(strings)).into(),
        ),
    ])
}
