//! Element-wise operations on vectors of intervals and numbers.

use crate::convert::{bounds_to_r, doubles, elements, or_na, reals, texts, UNKNOWN_CHOICE};
use crate::failure::value_or_failure;
use extendr_api::prelude::*;
use iwn_engine::interval::{difference, hausdorff};
use iwn_engine::{Interval, Result};
use std::ops::{Add, Div, Mul, Sub};

fn intervals(bounds: &List) -> Result<Vec<Interval>> {
    let [lower, upper] = elements(bounds)?;
    let pairs = doubles(&lower)?.iter().zip(doubles(&upper)?);
    Ok(pairs
        .map(|(&lower, &upper)| Interval::new(lower, upper))
        .collect())
}

#[extendr]
fn engine_combine_intervals(operation: &str, x: List, y: List) -> Robj {
    value_or_failure(|| {
        let operation = match operation {
            "+" => Interval::add,
            "-" => Interval::sub,
            "*" => Interval::mul,
            "/" => Interval::div,
            "infimum" => Interval::infimum,
            "supremum" => Interval::supremum,
            _ => return Err(UNKNOWN_CHOICE),
        };
        let (x, y) = (intervals(&x)?, intervals(&y)?);
        Ok(bounds_to_r(
            x.iter().zip(&y).map(|(&x, &y)| operation(x, y)),
        ))
    })
}

#[extendr]
fn engine_measure_intervals(measure: &str, x: List, y: List) -> Robj {
    value_or_failure(|| {
        let measure = match measure {
            "difference" => difference,
            "hausdorff" => hausdorff,
            _ => return Err(UNKNOWN_CHOICE),
        };
        let (x, y) = (intervals(&x)?, intervals(&y)?);
        Ok(reals(x.iter().zip(&y).map(|(&x, &y)| measure(x, y))))
    })
}

// Correctly rounded, which R's own parser is not. `NA` for what is no number.
#[extendr]
fn engine_parse_numbers(ascii: Robj) -> Robj {
    value_or_failure(|| {
        Ok(reals(
            texts(&ascii)?.iter().map(|text| or_na(text.parse().ok())),
        ))
    })
}

extendr_module! {
    mod intervals;
    fn engine_combine_intervals;
    fn engine_measure_intervals;
    fn engine_parse_numbers;
}
