use std::fmt::Display;
use std::str::FromStr;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Location};

use crate::{INVALID_VALUE, Spanned, slips};

/// A YAML value and where it was written. Aliases are already expanded.
#[derive(Clone, Debug)]
pub struct Node {
    /// The place.
    pub at: Location,
    /// The value.
    pub value: Value,
}

/// The three shapes of YAML.
#[derive(Clone, Debug)]
pub enum Value {
    /// Text, which the type being read may take as a number or a truth value.
    Scalar {
        /// The text, with its escapes resolved. Empty for a key with no value.
        text: String,
        /// Whether it was written without quotes.
        plain: bool,
    },
    /// A sequence.
    List(Vec<Node>),
    /// A mapping, in the order written. No key occurs twice.
    Map(Vec<(Spanned<String>, Node)>),
}

impl Node {
    /// Whether this is one of YAML's spellings of "nothing".
    pub fn is_null(&self) -> bool {
        matches!(&self.value, Value::Scalar { text, plain: true }
            if ["", "~", "null", "Null", "NULL"].contains(&text.as_str()))
    }

    /// The text of a scalar. Anything else is a fault that says what was `expected`.
    pub fn text(&self, expected: &str, faults: &mut Diagnostics) -> Option<&str> {
        match &self.value {
            Value::Scalar { text, plain } if !(*plain && text.is_empty()) => Some(text),
            _ => self.reject(expected, faults),
        }
    }

    /// A scalar read through [`FromStr`], whose error becomes the fault's cause.
    pub fn parse<T: FromStr<Err: Display>>(&self, faults: &mut Diagnostics) -> Option<T> {
        let text = self.text("text", faults)?;
        let invalid = |cause| INVALID_VALUE.at(&self.at, format!("cannot read `{text}`: {cause}"));
        faults.keep(text.parse().map_err(invalid))
    }

    /// Reports that this node is not what was `expected`. Always `None`.
    pub fn reject<T>(&self, expected: &str, faults: &mut Diagnostics) -> Option<T> {
        faults.push(self.unexpected(expected));
        None
    }

    pub(crate) fn unexpected(&self, expected: &str) -> Diagnostic {
        let found = match &self.value {
            Value::Scalar { text, .. } if text.is_empty() => "nothing".to_owned(),
            Value::Scalar { text, .. } => format!("`{text}`"),
            Value::List(_) => "a list".to_owned(),
            Value::Map(_) => "keys and values".to_owned(),
        };
        let is_scalar = matches!(self.value, Value::Scalar { .. });
        let cause = is_scalar.then(|| slips::odd_space(&self.at)).flatten();
        cause.unwrap_or_else(|| {
            INVALID_VALUE.at(&self.at, format!("expected {expected}, found {found}"))
        })
    }
}
