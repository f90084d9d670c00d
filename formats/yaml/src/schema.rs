//! JSON Schema (draft 7, which editors support best) for the types that can be read.

use serde_json::{Map, json};

use crate::FromYaml;
use crate::record::key_of;

/// A JSON Schema, or a part of one.
pub type Schema = serde_json::Value;

/// The named types met so far. Naming them lets a type hold itself.
#[derive(Default)]
pub struct Schemas(Map<String, Schema>);

/// One field of a struct.
pub struct Property {
    /// The Rust name.
    pub field: &'static str,
    /// Its doc comment.
    pub doc: &'static str,
    /// Whether it must be given.
    pub required: bool,
    /// What it accepts.
    pub schema: Schema,
}

impl Schemas {
    /// The whole schema of a file that holds a `T`.
    pub fn document<T: FromYaml>(title: &str) -> Schema {
        let mut schemas = Self::default();
        let root = T::schema(&mut schemas);
        json!({
            "$schema": "http://json-schema.org/draft-07/schema#",
            "title": title,
            "allOf": [root],
            "definitions": schemas.0,
        })
    }

    /// A reference to the struct `name` of `module`, which is defined the first time.
    pub fn record(
        &mut self,
        module: &str,
        name: &str,
        doc: &str,
        fields: fn(&mut Self) -> Vec<Property>,
    ) -> Schema {
        let name = format!("{}.{name}", module.rsplit("::").next().unwrap_or(module));
        if !self.0.contains_key(&name) {
            self.0.insert(name.clone(), Schema::Null);
            let fields = fields(self);
            let required =
                fields.iter().filter(|field| field.required).map(|field| key_of(field.field));
            let required: Vec<String> = required.collect();
            let properties: Map<_, _> = fields.into_iter().map(Property::into_entry).collect();
            self.0[&name] = json!({
                "description": doc.trim(),
                "type": "object",
                "properties": properties,
                "required": required,
                "additionalProperties": false,
            });
        }
        json!({ "$ref": format!("#/definitions/{name}") })
    }

    /// One of a fixed set of words.
    pub fn choice(names: &[&str]) -> Schema {
        json!({ "enum": names })
    }
}

impl Property {
    fn into_entry(self) -> (String, Schema) {
        // Draft 7 ignores whatever stands beside a `$ref`.
        let is_reference = self.schema.get("$ref").is_some();
        let mut schema = if is_reference { json!({ "allOf": [self.schema] }) } else { self.schema };
        schema["description"] = self.doc.trim().into();
        (key_of(self.field), schema)
    }
}
