//! Items as a YAML tree, which flattens back into the same order.

use std::fmt::Write;

use plugwright_dialogs::{Argument, Item, ItemKind, Rect, View};

use super::{scalar, unless};
use crate::model::manifest::views::Kind;
use crate::resources::views::item::{default_group, is_enabled_by_default};

/// Deeper items are written side by side, which keeps the YAML within its limit of nesting.
const MAX_DEPTH: usize = 16;
const FIRST_INDENT: usize = 8;

type Keys = Vec<(&'static str, String)>;

pub(super) fn write_tree(items: &[Item], yaml: &mut String) {
    let mut open: Vec<Rect> = Vec::new();
    for (index, item) in items.iter().enumerate() {
        while open.last().is_some_and(|outer| !outer.encloses(item.rect)) {
            open.pop();
        }
        let indent = " ".repeat(FIRST_INDENT + 4 * open.len());
        let keys = keys(item, open.last().copied().unwrap_or_default());
        let keys: Vec<String> = keys.iter().map(|(key, value)| format!("{key}: {value}")).collect();
        let holds_next = items.get(index + 1).is_some_and(|next| item.rect.encloses(next.rect));
        if holds_next && open.len() < MAX_DEPTH {
            let _ = writeln!(
                yaml,
                "{indent}- {}\n{indent}  items:",
                keys.join(&format!("\n{indent}  "))
            );
            open.push(item.rect);
        } else {
            let _ = writeln!(yaml, "{indent}- {{ {} }}", keys.join(", "));
        }
    }
}

fn keys(item: &Item, outer: Rect) -> Keys {
    let mut keys = match item.view() {
        Some(Ok(view)) => view_keys(&view),
        _ => item_keys(item),
    };
    let rect = item.rect;
    let (x, y) =
        (i32::from(rect.left) - i32::from(outer.left), i32::from(rect.top) - i32::from(outer.top));
    keys.push(("at", format!("[{x}, {y}, {}, {}]", rect.width(), rect.height())));
    keys.extend(unless(item.enabled, is_enabled_by_default(item)).map(|value| ("enabled", value)));
    keys
}

fn item_keys(item: &Item) -> Keys {
    let kind = Kind::ALL
        .iter()
        .find(|kind| kind.code() == item.kind)
        .map(|kind| ("kind", kind.to_string()));
    match (kind, item.text(), item.resource_id()) {
        (_, Some(text), _) if item.kind == ItemKind::STATIC_TEXT => vec![("text", scalar(&text))],
        (Some(kind), Some(text), _) => vec![kind, ("text", scalar(&text))],
        (Some(kind), _, Some(id)) => vec![kind, ("resource", id.to_string())],
        (Some(kind), ..) if item.kind == ItemKind::USER && item.data.is_empty() => vec![kind],
        _ => vec![("raw", format!("{:?}", [&[item.kind.0][..], &item.data].concat()))],
    }
}

fn view_keys(view: &View) -> Keys {
    let mut keys = vec![("view", scalar(&view.class))];
    keys.extend(unless(view.id, View::NO_ID).map(|id| ("id", scalar(&id))));
    keys.extend(view.control().map(|control| ("control", scalar(&control.to_string()))));
    let rest = &view.groups[view.control().map_or(0, |_| 1)..];
    let named = match rest {
        [group] if *group == default_group(&view.class) => Some(Vec::new()),
        [group] if !group.is_empty() => options_and_keywords(group),
        _ => None,
    };
    keys.extend(
        named.unwrap_or_else(|| vec![("arguments", scalar(&View::groups_to_string(rest)))]),
    );
    keys
}

/// `None` unless the group is named options and then bare words.
fn options_and_keywords(group: &[Argument]) -> Option<Keys> {
    let words = group.iter().rev().take_while(|last| matches!(last, Argument::Word(_))).count();
    let (mut rest, words) = group.split_at(group.len() - words);
    let (mut names, mut options) = (Vec::new(), Vec::new());
    while !rest.is_empty() {
        let [Argument::Text(name), after @ ..] = rest else { return None };
        let numbers: Vec<i32> = after.iter().map_while(Argument::number).collect();
        let value = match (&numbers[..], after.first()) {
            _ if names.contains(&name) => return None,
            ([], Some(Argument::Text(text))) => scalar(text),
            ([], _) => return None,
            ([number], _) => number.to_string(),
            _ => format!("{numbers:?}"),
        };
        names.push(name);
        options.push(format!("{}: {value}", scalar(name)));
        rest = &after[numbers.len().max(1)..];
    }
    let words: Vec<String> = words.iter().map(|word| scalar(&word.to_string())).collect();
    let options =
        (!options.is_empty()).then(|| ("options", format!("{{ {} }}", options.join(", "))));
    let keywords = (!words.is_empty()).then(|| ("keywords", format!("[{}]", words.join(", "))));
    Some(options.into_iter().chain(keywords).collect())
}
