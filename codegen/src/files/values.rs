//! A map's values: checked as they come, kept in one pool, and written as Rust source.

use std::fmt::{self, Formatter, Write};

use fks_runtime::__generator::literal::{write_escaped, write_str};

use super::expression;
use super::scalar::{self, Mismatch};
use super::types::ValueType;
use crate::emit::literal::Code;

#[derive(Debug)]
pub(super) struct Values {
    of: ValueType,
    /// Numbers and truth values are in one spelling, whatever the file's.
    text: String,
    ends: Vec<u32>,
}

impl Values {
    pub fn new(of: ValueType) -> Self {
        Self {
            of,
            text: String::new(),
            ends: Vec::new(),
        }
    }

    pub fn value_type(&self) -> &ValueType {
        &self.of
    }

    pub fn push(&mut self, text: &str) -> Result<(), Mismatch> {
        let pool = &mut self.text;
        let written = match &self.of {
            ValueType::Str => pool.write_str(text),
            _ if text.is_empty() => return Err(Mismatch::new("is empty")),
            ValueType::Integer(of) => write!(pool, "{}", scalar::integer(text.trim(), *of)?),
            ValueType::F32 => write!(pool, "{:?}", scalar::float::<f32>(text.trim())?),
            ValueType::F64 => write!(pool, "{:?}", scalar::float::<f64>(text.trim())?),
            ValueType::Bool => write!(pool, "{}", scalar::boolean(text.trim())?),
            ValueType::Char => pool.write_char(scalar::character(text)?),
            ValueType::Expr(_) => {
                expression::check(text).map_err(Mismatch::new)?;
                pool.write_str(text.trim())
            }
        };
        written.expect("a string takes any text");
        self.end_value();
        Ok(())
    }

    fn end_value(&mut self) {
        // A number may grow as it is spelled, but by less than 40 bytes.
        self.ends
            .push(u32::try_from(self.text.len()).expect("the limits keep the pool below 4 GiB"));
    }

    pub fn get(&self, position: usize) -> &str {
        let start = if position == 0 {
            0
        } else {
            self.ends[position - 1]
        };
        &self.text[start as usize..self.ends[position] as usize]
    }

    /// The values at `positions`.
    pub fn select(&self, positions: impl Iterator<Item = usize>) -> Self {
        let mut selected = Self::new(self.of.clone());
        for position in positions {
            selected.text.push_str(self.get(position));
            selected.end_value();
        }
        selected
    }

    pub fn rust_type(&self) -> String {
        match &self.of {
            ValueType::Str => "&'static str".to_owned(),
            ValueType::Expr(rust_type) => rust_type.clone(),
            scalar => scalar.to_string(),
        }
    }

    pub fn write_source(&self, position: usize, f: &mut Formatter<'_>) -> fmt::Result {
        let (text, of) = (self.get(position), &self.of);
        match of {
            ValueType::Str => write_str(f, text),
            ValueType::Integer(_) | ValueType::Bool => f.write_str(text),
            ValueType::F32 | ValueType::F64 => match text {
                "NaN" => write!(f, "::core::primitive::{of}::NAN"),
                "inf" => write!(f, "::core::primitive::{of}::INFINITY"),
                "-inf" => write!(f, "::core::primitive::{of}::NEG_INFINITY"),
                _ => f.write_str(text),
            },
            ValueType::Char => {
                f.write_char('\'')?;
                text.chars()
                    .try_for_each(|character| write_escaped(f, character, '\''))?;
                f.write_char('\'')
            }
            ValueType::Expr(_) => write!(f, "{}", Code(text)),
        }
    }
}
