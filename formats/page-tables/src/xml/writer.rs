//! Writes XML in the style of Avid's page-table editor.

use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};

use super::vocabulary::CELL_SLOTS;

/// An attribute's name, and its value already escaped.
pub(crate) type Pair<'a> = (&'a str, &'a str);

/// Text as XML or HTML, in ASCII, and safe in either kind of quotes.
pub(crate) fn escape(text: &str) -> String {
    let mut ascii = String::with_capacity(text.len());
    for character in quick_xml::escape::escape(text).chars() {
        match character {
            ' '..='~' => ascii.push(character),
            _ => ascii += &format!("&#{};", u32::from(character)),
        }
    }
    ascii
}

/// One element a line, one tab a level. Lines end in LF. Callers escape what they pass.
pub(crate) struct Writer(quick_xml::Writer<Vec<u8>>);

impl Writer {
    /// Starts a file with its declaration.
    pub(crate) fn new(declaration: &[Pair]) -> Self {
        let mut writer = Self(quick_xml::Writer::new_with_indent(Vec::new(), b'\t', 1));
        writer.write(Event::Decl(BytesDecl::from_start(tag("xml", declaration))));
        writer
    }

    pub(crate) fn finish(mut self) -> String {
        self.append("\n");
        // Only text was written.
        String::from_utf8(self.0.into_inner()).unwrap_or_default()
    }

    /// Starts a line with markup that is to stay as its author wrote it.
    pub(crate) fn line(&mut self, markup: &str) {
        _ = self.0.write_indent();
        self.append(markup);
    }

    /// Adds such markup to the last line.
    pub(crate) fn append(&mut self, markup: &str) {
        self.0.get_mut().extend_from_slice(markup.as_bytes());
    }

    /// An element that holds others. A comment after its end tag repeats its attributes.
    pub(crate) fn container(
        &mut self,
        name: &str,
        attributes: &[Pair],
        body: impl FnOnce(&mut Self),
    ) {
        let start = tag(name, attributes);
        self.write(Event::Start(start.borrow()));
        body(self);
        self.write(Event::End(start.to_end()));
        let echo = start.attributes_raw().trim_start();
        // No comment may hold two hyphens.
        if !echo.is_empty() && !echo.contains("--") {
            // What follows text, even an empty one, stays on its line.
            self.write(Event::Text(BytesText::from_escaped("")));
            self.write(Event::Comment(BytesText::from_escaped(echo)));
        }
    }

    pub(crate) fn leaf(&mut self, name: &str, attributes: &[Pair], content: &str) {
        let start = tag(name, attributes);
        self.write(Event::Start(start.borrow()));
        self.write(Event::Text(BytesText::from_escaped(content)));
        self.write(Event::End(start.to_end()));
    }

    pub(crate) fn empty(&mut self, name: &str, attributes: &[Pair]) {
        self.write(Event::Empty(tag(name, attributes)));
    }

    /// Writing to memory cannot fail.
    fn write(&mut self, event: Event) {
        _ = self.0.write_event(event);
    }
}

/// The editor puts every value in single quotes, which quick-xml cannot, but for a cell's parameters.
fn tag(name: &str, attributes: &[Pair]) -> BytesStart<'static> {
    let mut text = name.to_owned();
    for (name, value) in attributes {
        let (quote, entity) =
            if CELL_SLOTS.contains(name) { ("\"", "&quot;") } else { ("'", "&apos;") };
        text.extend([" ", name, "=", quote, &value.replace(quote, entity), quote]);
    }
    BytesStart::from_content(text, name.len())
}
