//! Types that hold other types.

use std::fmt;
use std::ops::Deref;

use plugwright_diagnostics::{Diagnostics, Location};
use plugwright_text::composed;
use serde_json::json;

use crate::{FromYaml, Node, Schema, Schemas, Value};

/// A value and where it was written, for rules to point at.
#[derive(Clone, Debug)]
pub struct Spanned<T> {
    /// The value.
    pub value: T,
    /// The place.
    pub at: Location,
}

/// A map whose keys the user chooses, in the order written.
#[derive(Clone, Debug)]
pub struct Entries<T>(pub Vec<(Spanned<String>, T)>);

impl<T> Deref for Spanned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: fmt::Display> fmt::Display for Spanned<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl<T: FromYaml> FromYaml for Spanned<T> {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        T::read(node, faults).map(|value| Self { value, at: node.at.clone() })
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        T::schema(schemas)
    }
}

impl<T: FromYaml> FromYaml for Option<T> {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        Some(if node.is_null() { None } else { T::read(node, faults) })
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        T::schema(schemas)
    }

    fn absent() -> Option<Self> {
        Some(None)
    }
}

impl<T: FromYaml> FromYaml for Vec<T> {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        match &node.value {
            Value::List(items) => {
                Some(items.iter().filter_map(|item| T::read(item, faults)).collect())
            }
            _ if node.is_null() => Self::absent(),
            _ => node.reject("a list, such as `[a, b]`", faults),
        }
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        json!({ "type": "array", "items": T::schema(schemas) })
    }

    fn absent() -> Option<Self> {
        Some(Self::new())
    }
}

impl<T> Deref for Entries<T> {
    type Target = [(Spanned<String>, T)];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T> Default for Entries<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: FromYaml> FromYaml for Entries<T> {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        match &node.value {
            Value::Map(entries) => {
                let read = |(key, item): &(Spanned<String>, Node)| {
                    let key = Spanned { value: composed(key).into_owned(), at: key.at.clone() };
                    Some((key, T::read(item, faults)?))
                };
                Some(Self(entries.iter().filter_map(read).collect()))
            }
            _ if node.is_null() => Self::absent(),
            _ => node.reject("keys and values", faults),
        }
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        json!({ "type": "object", "additionalProperties": T::schema(schemas) })
    }

    fn absent() -> Option<Self> {
        Some(Self::default())
    }
}

/// Any YAML at all, for a part whose shape another key decides.
impl FromYaml for Node {
    fn read(node: &Node, _: &mut Diagnostics) -> Option<Self> {
        Some(node.clone())
    }

    fn schema(_: &mut Schemas) -> Schema {
        json!({})
    }
}
