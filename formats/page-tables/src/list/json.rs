//! Parameter lists in JSON: an array of objects or names, bare or under the key `parameters`.

use std::collections::BTreeMap;

use plugwright_diagnostics::{Diagnostics, Source, Span};
use serde_json::value::RawValue;

use super::{Column, Field, MOST_PARAMETERS, RULE, Record};

/// Raw values point into the source, which gives each its place.
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// `text` without the comments that open it. JSON has none, but the fault can then be named.
pub(super) fn after_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    loop {
        let after = match rest.as_bytes() {
            [b'/', b'*', ..] => rest.split_once("*/"),
            [b'/', b'/', ..] | [b'#', ..] => rest.split_once(['\r', '\n']),
            _ => None,
        };
        let Some((_, after)) = after else { return rest };
        rest = after.trim_start();
    }
}

pub(super) fn records(source: &Source) -> Result<Vec<Record>, Diagnostics> {
    let whole: &RawValue =
        serde_json::from_str(source.text()).map_err(|it| malformed(source, &it))?;
    let wrapped = serde_json::from_str::<Object>(whole.get())
        .ok()
        .and_then(|it| it.get("parameters").copied());
    let list = wrapped.unwrap_or(whole);
    let Ok(entries) = serde_json::from_str::<Vec<&RawValue>>(list.get()) else {
        return Err(RULE
            .at(source.at(span(source, list)), "expected an array of parameters")
            .into());
    };
    entries.into_iter().take(MOST_PARAMETERS + 1).map(|entry| record(source, entry)).collect()
}

fn record(source: &Source, entry: &RawValue) -> Result<Record, Diagnostics> {
    let span = span(source, entry);
    let fields = if let Ok(object) = serde_json::from_str::<Object>(entry.get()) {
        object
            .iter()
            .filter_map(|(key, value)| Some((Column::titled(key)?, field(source, value))))
            .collect()
    } else if entry.get().starts_with('"') {
        vec![(Column::Name, field(source, entry))]
    } else {
        return Err(RULE.at(source.at(span), "expected an object or a name").into());
    };
    Ok(Record { fields, span })
}

fn field(source: &Source, value: &RawValue) -> Field {
    let text = serde_json::from_str::<Option<String>>(value.get());
    Field {
        text: text.map_or_else(|_| value.get().into(), Option::unwrap_or_default),
        span: span(source, value),
    }
}

fn span(source: &Source, value: &RawValue) -> Span {
    let start = value.get().as_ptr().addr() - source.text().as_ptr().addr();
    start..start + value.get().len()
}

fn malformed(source: &Source, error: &serde_json::Error) -> Diagnostics {
    // serde_json counts only LF as a line end, and columns in bytes.
    let lines = source.text().split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let at = source.at(at..at + 1);
    let rest = &source.text()[at.span.start..];
    if ["//", "/*", "#"].iter().any(|opening| rest.starts_with(opening)) {
        let fault = RULE.at(at, "the list is not valid JSON: JSON cannot hold a comment");
        return fault.help("remove the comment").into();
    }
    let follows_comma = source.text()[..at.span.start].trim_end().ends_with(',');
    let cause = if follows_comma && rest.starts_with([']', '}']) {
        "the last item has a comma after it"
    } else {
        cause
    };
    RULE.at(at, format!("the list is not valid JSON: {cause}")).into()
}
