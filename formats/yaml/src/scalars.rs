//! Text, numbers and truth values.

use std::ops::Deref;

use plugwright_diagnostics::Diagnostics;
use plugwright_text::composed;
use serde_json::json;

use crate::{FromYaml, Node, Schema, Schemas, Value};

impl FromYaml for String {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        node.text("text", faults).map(|text| composed(text).into_owned())
    }

    /// An editor's YAML parser takes `1234` for a number, and must not flag it.
    fn schema(_: &mut Schemas) -> Schema {
        json!({ "type": ["string", "number", "boolean"] })
    }
}

/// Text whose accents stay as they were typed, because another program compares its bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verbatim(String);

impl Deref for Verbatim {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl FromYaml for Verbatim {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        node.text("text", faults).map(|text| Self(text.to_owned()))
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        String::schema(schemas)
    }
}

impl FromYaml for bool {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        const EXPECTED: &str = "`true` or `false`";
        match node.text(EXPECTED, faults)?.to_ascii_lowercase().as_str() {
            "true" | "yes" | "on" => Some(true),
            "false" | "no" | "off" => Some(false),
            _ => node.reject(EXPECTED, faults),
        }
    }

    fn schema(_: &mut Schemas) -> Schema {
        json!({ "type": "boolean" })
    }

    fn absent() -> Option<Self> {
        Some(false)
    }
}

impl FromYaml for f64 {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        number(node.text("a number", faults)?).or_else(|| reject_number(node, "a number", faults))
    }

    fn schema(_: &mut Schemas) -> Schema {
        json!({ "type": "number" })
    }
}

/// The finite number that `text` spells, in decimal or after `0x`.
pub fn number(text: &str) -> Option<f64> {
    let number = text.parse().ok().or_else(|| integer(text).map(|whole| whole as f64));
    number.filter(|number: &f64| number.is_finite())
}

/// Why text that a person would take for a number is none, and what to write.
pub fn why_no_number(text: &str) -> Option<String> {
    let first = text.chars().next().filter(|_| number(text).is_none())?;
    let digits = text.trim_end_matches(|it: char| !it.is_ascii_digit());
    let is_separator = |it: char| it.is_whitespace() || ",'’_".contains(it);
    let joined = digits.replace(is_separator, "");
    if "−–—‐‑－".contains(first) && !digits.is_empty() {
        let code = u32::from(first);
        Some(format!("its sign is the character U+{code:04X}; write the keyboard's `-`"))
    } else if number(digits).is_some() {
        Some(format!("a number has no unit or other text after it; write `{digits}`"))
    } else {
        let advice = "a number has a decimal point, and no commas, spaces or other separators";
        number(&joined).map(|_| advice.to_owned())
    }
}

fn reject_number<T>(node: &Node, expected: &str, faults: &mut Diagnostics) -> Option<T> {
    let mut fault = node.unexpected(expected);
    if let Value::Scalar { text, .. } = &node.value
        && let Some(cause) = why_no_number(text)
    {
        fault.help = vec![cause];
    }
    faults.push(fault);
    None
}

/// Decimal, or hexadecimal after `0x`. A leading zero never means octal.
fn integer(text: &str) -> Option<i128> {
    match text.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok().map(i128::from),
        None => text.parse().ok(),
    }
}

fn integer_within(min: i128, max: i128, node: &Node, faults: &mut Diagnostics) -> Option<i128> {
    let number = integer(node.text("a whole number", faults)?).filter(|n| (min..=max).contains(n));
    number.or_else(|| reject_number(node, &format!("a whole number from {min} to {max}"), faults))
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl FromYaml for $integer {
            fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
                integer_within(Self::MIN.into(), Self::MAX.into(), node, faults)?.try_into().ok()
            }

            fn schema(_: &mut Schemas) -> Schema {
                json!({ "type": "integer", "minimum": Self::MIN, "maximum": Self::MAX })
            }
        }
    )*};
}

integers!(u8 u16 u32 i16 i32 i64);
