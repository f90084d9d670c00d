//! Builds a tree of [`Node`]s from the parser's events.

use std::collections::{BTreeMap, HashMap};

use granit_parser::{Event, Parser, ScalarStyle, StrInput};
use plugwright_diagnostics::{Diagnostics, Location, Source};

use crate::rules::{DUPLICATE_KEY, YAML_SYNTAX};
use crate::{Node, Spanned, Value, slips};

/// How deeply lists and maps may nest.
pub const MAX_DEPTH: usize = 64;

/// How many values a file may hold once its aliases are expanded. Long text counts as one value for
/// every 64 bytes.
pub const MAX_NODES: usize = 1_000_000;

/// The file's one document, or `None` after a fault that stops the parse.
pub fn parse(source: &Source, faults: &mut Diagnostics) -> Option<Node> {
    // The parser would only call it an unexpected character.
    if let Some(at) = source.text().find('\0') {
        let fault = YAML_SYNTAX.at(source.at(at..at + 1), "YAML cannot hold a NUL character");
        faults.push(fault.help("remove it"));
        return None;
    }
    let events = Parser::new_from_str(source.text());
    let (anchors, unused) = Default::default();
    let mut builder = Builder { source, events, anchors, unused, nodes: 0, faults };
    let document = builder.document();
    faults.keep(document)
}

struct Builder<'a> {
    source: &'a Source,
    events: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, Node>,
    /// Where the text is whose anchor no alias has used yet.
    unused: BTreeMap<usize, Location>,
    nodes: usize,
    faults: &'a mut Diagnostics,
}

impl<'a> Builder<'a> {
    fn document(&mut self) -> Result<Node, Diagnostics> {
        let root = self.node(0)?;
        if let Some(second) = self.node(0)? {
            return Err(syntax(&second.at, "the file holds more than one YAML document"));
        }
        self.faults.extend(self.unused.values().filter_map(slips::lost_ampersand));
        root.ok_or_else(|| syntax(&self.source.at(0..0), "the file is empty"))
    }

    /// The next value, or `None` at the end of the enclosing list, map or file.
    fn node(&mut self, depth: usize) -> Result<Option<Node>, Diagnostics> {
        let Some((event, at)) = self.event()? else { return Ok(None) };
        if let Some(tag) = event.tag().filter(|tag| !tag.is_yaml_core_schema()) {
            let message = format!("`{}` is read as a YAML tag", tag.original());
            return Err(YAML_SYNTAX
                .at(at, message)
                .help("put text that starts with `!` in quotes")
                .into());
        }
        self.spend(1, depth, &at)?;
        let anchor = event.anchor_id();
        let value = match event {
            Event::Scalar { value, style, .. } => {
                let plain = matches!(style, ScalarStyle::Plain { .. });
                let is_empty = plain && (value == "~" || at.span.is_empty());
                Value::Scalar { text: if is_empty { String::new() } else { value.into() }, plain }
            }
            Event::SequenceStart { .. } => self.list(depth + 1)?,
            Event::MappingStart { .. } => self.map(depth + 1)?,
            Event::Alias { anchor_id, .. } => return self.alias(anchor_id, depth, at).map(Some),
            _ => return Ok(None),
        };
        let node = Node { at: self.extent(at, &value), value };
        if let Some(anchor) = anchor {
            self.spend(measure(&node).0, depth, &node.at)?;
            self.anchors.insert(anchor, node.clone());
            if let Value::Scalar { plain: true, .. } = node.value {
                self.unused.insert(anchor, node.at.clone());
            }
        }
        Ok(Some(node))
    }

    fn list(&mut self, depth: usize) -> Result<Value, Diagnostics> {
        let items = std::iter::from_fn(|| self.node(depth).transpose());
        let items: Vec<Node> = items.collect::<Result<_, _>>()?;
        self.faults.extend(slips::split_numbers(&items));
        self.faults.extend(items.iter().filter_map(|item| slips::lost_hash(item, &item.at)));
        Ok(Value::List(items))
    }

    fn map(&mut self, depth: usize) -> Result<Value, Diagnostics> {
        let mut entries: Vec<(Spanned<String>, Node)> = Vec::new();
        let mut merged = Vec::new();
        let mut seen: HashMap<String, Location> = HashMap::new();
        while let Some(key) = self.node(depth)? {
            let Value::Scalar { text, plain } = key.value else {
                return Err(syntax(&key.at, "a key must be text"));
            };
            let value =
                self.node(depth)?.ok_or_else(|| syntax(&key.at, "this key has no value"))?;
            self.faults.extend(slips::lost_hash(&value, &key.at));
            let before = entries.last().map(|(_, before)| before);
            if let Some(fault) = before.and_then(|before| slips::split_value(before, &key.at)) {
                self.faults.push(fault);
            } else if plain && text == "<<" {
                merge(value, &mut merged)?;
            } else if let Some(first) = seen.get(&text) {
                let twice = DUPLICATE_KEY.at(key.at, format!("the key `{text}` is given twice"));
                self.faults.push(twice.related(first.clone(), "first given here"));
            } else {
                seen.insert(text.clone(), key.at.clone());
                entries.push((Spanned { value: text, at: key.at }, value));
            }
        }
        merged.retain(|(key, _)| seen.insert(key.value.clone(), key.at.clone()).is_none());
        entries.extend(merged);
        Ok(Value::Map(entries))
    }

    fn alias(&mut self, anchor: usize, depth: usize, at: Location) -> Result<Node, Diagnostics> {
        let Some((size, height)) = self.anchors.get(&anchor).map(measure) else {
            return Err(syntax(&at, "an alias cannot be used inside the value that it names"));
        };
        self.spend(size, depth + height, &at)?;
        self.unused.remove(&anchor);
        Ok(Node { at, value: self.anchors[&anchor].value.clone() })
    }

    fn spend(&mut self, nodes: usize, depth: usize, at: &Location) -> Result<(), Diagnostics> {
        self.nodes += nodes;
        if self.nodes > MAX_NODES {
            Err(syntax(at, &format!("the file expands past the limit of {MAX_NODES} values")))
        } else if depth > MAX_DEPTH {
            Err(syntax(at, &format!("values are nested past the limit of {MAX_DEPTH} levels")))
        } else {
            Ok(())
        }
    }

    /// Widens the span of a list's or map's first event to its last item.
    fn extent(&self, start: Location, value: &Value) -> Location {
        let last = match value {
            Value::Scalar { .. } => None,
            Value::List(items) => items.last(),
            Value::Map(entries) => entries.last().map(|(_, item)| item),
        };
        let end = last.map_or(0, |item| item.at.span.end).max(start.span.end);
        self.source.at(start.span.start..end)
    }

    fn event(&mut self) -> Result<Option<(Event<'a>, Location)>, Diagnostics> {
        while let Some(next) = self.events.next_event() {
            let (event, span) = next.map_err(|error| slips::syntax_fault(self.source, &error))?;
            let is_framing = matches!(
                event,
                Event::StreamStart { .. } | Event::DocumentStart { .. } | Event::DocumentEnd { .. }
            );
            if !is_framing {
                return Ok(Some((event, self.source.at(span.byte_range().unwrap_or_default()))));
            }
        }
        Ok(None)
    }
}

/// Adds the entries that a `<<` key brings in.
fn merge(node: Node, merged: &mut Vec<(Spanned<String>, Node)>) -> Result<(), Diagnostics> {
    match node.value {
        Value::Map(entries) => merged.extend(entries),
        Value::List(maps) => return maps.into_iter().try_for_each(|map| merge(map, merged)),
        Value::Scalar { .. } => {
            return Err(syntax(&node.at, "`<<` needs keys and values to merge"));
        }
    }
    Ok(())
}

/// What a copy of `node` costs against [`MAX_NODES`], and how many levels it adds.
fn measure(node: &Node) -> (usize, usize) {
    let add = |(size, height): (usize, usize), (item_size, item_height): (usize, usize)| {
        (size + item_size, height.max(item_height + 1))
    };
    match &node.value {
        Value::Scalar { text, .. } => (1 + text.len() / 64, 0),
        Value::List(items) => items.iter().map(measure).fold((1, 0), add),
        Value::Map(entries) => entries
            .iter()
            .flat_map(|(key, item)| [(1 + key.len() / 64, 0), measure(item)])
            .fold((1, 0), add),
    }
}

fn syntax(at: &Location, message: &str) -> Diagnostics {
    YAML_SYNTAX.at(at, message).into()
}
