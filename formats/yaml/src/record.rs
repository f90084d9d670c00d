//! The work behind [`record!`](crate::record) and [`choice!`](crate::choice).

use plugwright_diagnostics::{Diagnostic, Diagnostics, closest, quoted_list};

use crate::{FromYaml, INVALID_VALUE, MISSING_KEY, Node, Spanned, UNKNOWN_KEY, Value, slips};

/// The entries of a map that is being read as a struct.
pub struct Fields<'a> {
    node: &'a Node,
    entries: &'a [(Spanned<String>, Node)],
    /// Each key that an unknown key was taken to be a slip for, with that key's value.
    misspelt: Vec<(String, &'a Node)>,
    /// Keys that are there, but run together with their values or with an odd space.
    garbled: Vec<&'a str>,
}

impl<'a> Fields<'a> {
    /// Reports each key of `node` that is not one of the Rust `fields`.
    pub fn new(node: &'a Node, fields: &[&str], faults: &mut Diagnostics) -> Option<Self> {
        let entries = match &node.value {
            Value::Map(entries) => entries.as_slice(),
            _ if node.is_null() => &[],
            _ => return node.reject("keys and values", faults),
        };
        let keys: Vec<String> = fields.iter().map(|field| key_of(field)).collect();
        let (mut misspelt, mut garbled) = (Vec::new(), Vec::new());
        for (key, value) in entries.iter().filter(|(key, _)| !keys.contains(key)) {
            if let Some(cause) = slips::garbled_key(key, value, &keys) {
                garbled.extend(key.split(':').next().map(str::trim));
                faults.push(cause);
                continue;
            }
            let unknown = UNKNOWN_KEY.at(&key.at, format!("unknown key `{key}`"));
            let known: Vec<&str> = keys.iter().map(String::as_str).collect();
            misspelt
                .extend(closest(key, known.iter().copied()).map(|meant| (meant.to_owned(), value)));
            faults.push(offer(unknown, key, &known, "the keys here are"));
        }
        Some(Self { node, entries, misspelt, garbled })
    }

    /// Reads one field. `fallback` stands in when its key is left out or its value is faulty.
    pub fn read<T: FromYaml>(
        &self,
        field: &str,
        fallback: Option<T>,
        faults: &mut Diagnostics,
    ) -> Option<T> {
        match self.find(field, fallback.is_none(), faults) {
            Some(node) => T::read(node, faults).or(fallback),
            None => fallback,
        }
    }

    fn find(&self, field: &str, required: bool, faults: &mut Diagnostics) -> Option<&'a Node> {
        let wanted = key_of(field);
        let given = self.entries.iter().find(|(key, _)| key.value == wanted).map(|(_, node)| node);
        // A slip is one fault. Reading its value keeps it from also showing as a missing key.
        let slip = self.misspelt.iter().find(|(key, _)| *key == wanted).map(|&(_, node)| node);
        let found = given.or(slip);
        if found.is_none() && required && !self.garbled.contains(&wanted.as_str()) {
            faults.push(MISSING_KEY.at(&self.node.at, format!("the key `{wanted}` is missing")));
        }
        found
    }
}

/// The index in `names` of the node's text.
pub fn read_choice(node: &Node, names: &[&str], faults: &mut Diagnostics) -> Option<usize> {
    let text = node.text(&quoted_list(names, "or"), faults)?;
    let index = names.iter().position(|name| *name == text);
    if index.is_none() {
        let unknown = INVALID_VALUE.at(&node.at, format!("unknown value `{text}`"));
        let cause = slips::odd_space(&node.at);
        faults.push(cause.unwrap_or_else(|| offer(unknown, text, names, "the values here are")));
    }
    index
}

fn offer(fault: Diagnostic, given: &str, known: &[&str], introduction: &str) -> Diagnostic {
    match closest(given, known.iter().copied()) {
        Some(meant) => fault.suggest(format!("did you mean `{meant}`?"), meant),
        None => fault.help(format!("{introduction} {}", quoted_list(known, "and"))),
    }
}

/// The YAML spelling of a Rust field.
pub(crate) fn key_of(field: &str) -> String {
    field.trim_start_matches("r#").replace('_', "-")
}
