//! Writes XML in the style of Avid's page-table editor.

use std::fmt::Write;

use super::vocabulary::CELL_SLOTS;

/// An attribute's name, and its value already escaped.
pub(crate) type Pair<'a> = (&'a str, &'a str);

/// Text as XML or HTML, in ASCII, and safe in either kind of quotes.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\'' => escaped.push_str("&apos;"),
            '"' => escaped.push_str("&quot;"),
            ' '..='~' => escaped.push(character),
            _ => _ = write!(escaped, "&#{};", u32::from(character)),
        }
    }
    escaped
}

/// One element a line, one tab a level. Lines end in LF. Callers escape what they pass.
#[derive(Default)]
pub(crate) struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    pub(crate) fn finish(self) -> String {
        self.text + "\n"
    }

    pub(crate) fn declaration(&mut self, attributes: &[Pair]) {
        self.line(&format!("<?xml{}?>", spelled(attributes)));
    }

    /// Starts a line with `text`.
    pub(crate) fn line(&mut self, text: &str) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text.extend(std::iter::repeat_n('\t', self.depth));
        self.append(text);
    }

    /// Adds to the last line.
    pub(crate) fn append(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// An element that holds others. A comment after its end tag repeats its attributes.
    pub(crate) fn container(
        &mut self,
        name: &str,
        attributes: &[Pair],
        body: impl FnOnce(&mut Self),
    ) {
        let attributes = spelled(attributes);
        self.line(&format!("<{name}{attributes}>"));
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line(&format!("</{name}>"));
        // No comment may hold two hyphens.
        if !attributes.is_empty() && !attributes.contains("--") {
            self.append(&format!("<!--{}-->", attributes.trim_start()));
        }
    }

    pub(crate) fn leaf(&mut self, name: &str, attributes: &[Pair], content: &str) {
        self.line(&format!("<{name}{}>{content}</{name}>", spelled(attributes)));
    }

    pub(crate) fn empty(&mut self, name: &str, attributes: &[Pair]) {
        self.line(&format!("<{name}{}/>", spelled(attributes)));
    }
}

/// Each attribute after a space. Only a cell's parameters take double quotes.
fn spelled(attributes: &[Pair]) -> String {
    let mut text = String::new();
    for (name, value) in attributes {
        let (quote, entity) =
            if CELL_SLOTS.contains(name) { ("\"", "&quot;") } else { ("'", "&apos;") };
        text.extend([" ", name, "=", quote, &value.replace(quote, entity), quote]);
    }
    text
}
