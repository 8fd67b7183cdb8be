//! Numbers that JSON has no notation for.

use serde::{Deserialize, Serialize};

/// Any double. JSON holds a finite one as itself, and the others as text.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(from = "Notation", into = "Notation")]
pub struct Number(pub f64);

#[derive(Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "expected a number, \"Inf\", \"-Inf\" or \"NaN\""
)]
enum Notation {
    Finite(f64),
    Word(Word),
}

#[derive(Serialize, Deserialize)]
enum Word {
    Inf,
    #[serde(rename = "-Inf")]
    MinusInf,
    NaN,
}

impl From<Number> for Notation {
    fn from(Number(value): Number) -> Self {
        match value {
            f64::INFINITY => Self::Word(Word::Inf),
            f64::NEG_INFINITY => Self::Word(Word::MinusInf),
            _ if value.is_nan() => Self::Word(Word::NaN),
            _ => Self::Finite(value),
        }
    }
}

impl From<Notation> for Number {
    fn from(notation: Notation) -> Self {
        Self(match notation {
            Notation::Finite(value) => value,
            Notation::Word(Word::Inf) => f64::INFINITY,
            Notation::Word(Word::MinusInf) => f64::NEG_INFINITY,
            Notation::Word(Word::NaN) => f64::NAN,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_double_comes_back_bit_for_bit() {
        let values = [
            0.1 + 0.2,
            5e-324,
            -0.0,
            f64::MAX,
            f64::INFINITY,
            f64::NEG_INFINITY,
            f64::NAN,
        ];
        let json = serde_json::to_string(&values.map(Number)).unwrap();
        assert!(json.ends_with(r#","Inf","-Inf","NaN"]"#));
        let read: [Number; 7] = serde_json::from_str(&json).unwrap();
        assert_eq!(
            read.map(|number| number.0.to_bits()),
            values.map(f64::to_bits)
        );
    }
}
