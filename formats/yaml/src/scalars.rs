//! Text, numbers and truth values.

use plugwright_diagnostics::Diagnostics;
use serde_json::json;

use crate::{FromYaml, Node, Schema, Schemas};

impl FromYaml for String {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        node.text("text", faults).map(str::to_owned)
    }

    /// An editor's YAML parser takes `1234` for a number, and must not flag it.
    fn schema(_: &mut Schemas) -> Schema {
        json!({ "type": ["string", "number", "boolean"] })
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
        let text = node.text("a number", faults)?;
        let number = text.parse().ok().or_else(|| integer(text).map(|whole| whole as f64));
        number.filter(|n: &f64| n.is_finite()).or_else(|| node.reject("a number", faults))
    }

    fn schema(_: &mut Schemas) -> Schema {
        json!({ "type": "number" })
    }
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
    number.or_else(|| node.reject(&format!("a whole number from {min} to {max}"), faults))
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
