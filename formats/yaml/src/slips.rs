//! What people type that YAML reads otherwise, and the words that name each cause.

use granit_parser::ScanError;
use plugwright_diagnostics::{Diagnostic, Location, Source};

use crate::rules::{AMBIGUOUS_YAML, YAML_SYNTAX};
use crate::{INVALID_VALUE, Node, Spanned, UNKNOWN_KEY, Value, number};

/// No text in a line is looked at past this, so that a file of one line stays quick.
const NEARBY_BYTES: usize = 200;

/// Why the parser stopped, in the terms of what was typed where that can be told.
pub(crate) fn syntax_fault(source: &Source, error: &ScanError) -> Diagnostic {
    let marker = error.marker();
    let offset = marker.byte_offset().unwrap_or(source.line_span(marker.line()).start);
    let at = source.at(offset..offset + 1);
    let line = source.line_span(source.line_of(offset));
    let text = &source.text()[line.clone()];
    let indent = &text[..text.len() - text.trim_start().len()];
    let before = source.text().get(line.start..at.span.start).unwrap_or_default();
    let starts_value = before.trim_end().ends_with([':', '-', '[', ',']);
    if indent.contains('\t') {
        YAML_SYNTAX.at(at, error.info()).help("indent with spaces, not tabs")
    } else if starts_value && ["%", "@", "`", "*", "&", "|", ">"].contains(&at.text()) {
        let message = format!("text that starts with `{}` needs quotes in YAML", at.text());
        let word = after(&at).split([',', '}', ']']).next().unwrap_or_default();
        YAML_SYNTAX.at(&at, message).help(format!("write \"{}{}\"", at.text(), word.trim_end()))
    } else if let Some(cause) = misplaced_space(source, line.end) {
        cause
    } else if at.text() == ":" && before.contains(": ") {
        YAML_SYNTAX.at(at, error.info()).help("put text that holds `: ` in quotes")
    } else {
        YAML_SYNTAX.at(at, error.info())
    }
}

/// An odd space where YAML needs a plain one, before `end`. The parser only stumbles on a later line.
fn misplaced_space(source: &Source, end: usize) -> Option<Diagnostic> {
    let text = &source.text()[..end];
    let (at, _) = text.rmatch_indices(is_odd_space).find(|&(at, _)| {
        let before = text[text.floor_char_boundary(at.saturating_sub(NEARBY_BYTES))..at]
            .trim_end_matches(' ');
        let is_indent = before.is_empty() || before.ends_with(['\r', '\n']);
        is_indent || text[..at].ends_with([':', '-'])
    })?;
    odd_space(&source.at(at..at + 1))
}

/// Text copied from a web page or a word processor has these.
fn is_odd_space(character: char) -> bool {
    !character.is_ascii() && character.is_whitespace() || "\u{200B}\u{FEFF}".contains(character)
}

/// The fault for text that could not be read, if an odd space at its edge or after a colon is why.
pub(crate) fn odd_space(within: &Location) -> Option<Diagnostic> {
    let text = within.text();
    let (offset, space) = text.match_indices(is_odd_space).find(|&(at, space)| {
        at == 0 || at + space.len() == text.len() || text[..at].ends_with([':', '-', ' '])
    })?;
    let code = space.chars().next().map_or(0, u32::from);
    let name = if code == 0xA0 { "a no-break space" } else { "a special space" };
    let start = within.span.start + offset;
    let message = format!("this is {name} (U+{code:04X}), which YAML takes for a letter");
    let fault = YAML_SYNTAX.at(within.source.at(start..start + 1), message);
    Some(fault.suggest("write a plain space", " "))
}

/// The cause of a key that is none of the `known` ones, if it was never meant as that key.
pub(crate) fn garbled_key(
    key: &Spanned<String>,
    value: &Node,
    known: &[String],
) -> Option<Diagnostic> {
    odd_space(&key.at).or_else(|| {
        let unknown = UNKNOWN_KEY.at(&key.at, format!("unknown key `{key}`"));
        match key.split_once(':') {
            _ if !value.is_null() || has_colon(&key.at) => None,
            Some((meant, rest)) if known.iter().any(|it| it == meant) => {
                Some(unknown.suggest("a colon needs a space after it", format!("{meant}: {rest}")))
            }
            _ => key.contains(|it: char| it.is_uppercase() || it == ' ').then(|| {
                unknown.help("in braces a comma ends a value, so put text that holds one in quotes")
            }),
        }
    })
}

/// `{ max: 20,000 }`, which is the value `20` and then a key `000`.
pub(crate) fn split_value(before: &Node, key: &Location) -> Option<Diagnostic> {
    let whole = across_comma(before, key).filter(|_| !has_colon(key))?;
    let message = format!(
        "the comma in `{}` ends the value, which leaves `{}`",
        whole.text(),
        before.at.text()
    );
    let help = "write a number with a decimal point and no commas, and put text in quotes";
    Some(INVALID_VALUE.at(whole, message).help(help))
}

/// `[Off, 1,5 ms]`, which is three items. `[1,2,4]` is three as well, and is meant so.
pub(crate) fn split_numbers(items: &[Node]) -> Vec<Diagnostic> {
    let is_spaced = items.iter().any(|item| following(&item.at).starts_with(", "));
    let split = |pair: &[Node]| {
        let (first, second) = (pair[0].at.text(), pair[1].at.text());
        let whole = across_comma(&pair[0], &pair[1].at)?;
        let has_unit = number(first).is_some() && number(second).is_none();
        let is_thousands = second.starts_with("00");
        (is_spaced || has_unit || is_thousands).then(|| {
            let text = whole.text();
            let message = format!("`{text}` is read as two items, `{first}` and `{second}`");
            let fault = AMBIGUOUS_YAML
                .at(&whole, message)
                .help("if they are two, put a space after the comma");
            fault.suggest("if it is one, put it in quotes", format!("\"{text}\""))
        })
    };
    items.windows(2).filter_map(split).collect()
}

/// From `first` to the end of `second`, if only a comma between two digits parts them.
fn across_comma(first: &Node, second: &Location) -> Option<Location> {
    let is_split = matches!(first.value, Value::Scalar { plain: true, .. })
        && first.at.span.end + 1 == second.span.start
        && following(&first.at).starts_with(',')
        && first.at.text().ends_with(|it: char| it.is_ascii_digit())
        && second.text().starts_with(|it: char| it.is_ascii_digit());
    is_split.then(|| second.source.at(first.at.span.start..second.span.end))
}

/// `name: Osc #2`, whose `#2` is a comment. A value that is all comment follows its `key`.
pub(crate) fn lost_hash(value: &Node, key: &Location) -> Option<Diagnostic> {
    let Value::Scalar { text, plain: true } = &value.value else { return None };
    let (start, separator) = if text.is_empty() { (key, ": #") } else { (&value.at, " #") };
    if !following(start).starts_with(separator)
        || number(text).is_some()
        || ["true", "false"].contains(&&**text)
    {
        return None;
    }
    let comment = after(start)[separator.len()..].trim_end();
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let is_tag = comment.starts_with(|it: char| it.is_ascii_digit())
        || is_number(comment.trim_start())
        || comment.len() == 1 && comment.starts_with(|it: char| it.is_ascii_uppercase());
    is_tag.then(|| {
        let hash = start.span.end + separator.len() - 1;
        let left = if text.is_empty() { "empty".to_owned() } else { format!("`{text}`") };
        let message = format!("`#{comment}` is read as a comment, so the value is {left}");
        let fault = AMBIGUOUS_YAML.at(start.source.at(hash..hash + 1 + comment.len()), message);
        fault
            .help("put the whole value in quotes, or if it is a comment, two spaces before the `#`")
    })
}

/// `name: &Co Audio`, whose first word is an anchor. `rest` is what was left as the value.
pub(crate) fn lost_ampersand(rest: &Location) -> Option<Diagnostic> {
    let text = rest.source.text();
    let from = text.floor_char_boundary(rest.span.start.saturating_sub(NEARBY_BYTES));
    let start = from + text[from..rest.span.start].rfind('&')?;
    let anchor = text[start..rest.span.start].split_whitespace().next()?;
    let message = format!("`{anchor}` is read as an anchor that nothing uses, and not as text");
    let fault = AMBIGUOUS_YAML.at(rest.source.at(start..start + anchor.len()), message);
    Some(fault.help("put text that starts with `&` in quotes, or remove the anchor"))
}

fn has_colon(key: &Location) -> bool {
    following(key).trim_start_matches(' ').starts_with(':')
}

fn following(at: &Location) -> &str {
    &at.source.text()[at.span.end..]
}

/// The rest of the line.
fn after(at: &Location) -> &str {
    let rest = following(at);
    rest[..rest.floor_char_boundary(NEARBY_BYTES)].split(['\r', '\n']).next().unwrap_or_default()
}
