//! Edits to a file's text that look like what is around them.

use plugwright_diagnostics::{Edit, Span};

use crate::model::{File, Table};
use crate::waivers;
use crate::xml::remarks::{Entry, Siblings, remarks_below};
use crate::xml::vocabulary::CELL_SLOTS;
use crate::xml::{self, Element, escape};

/// A new element. Its values are not yet escaped.
pub(super) struct Markup {
    pub(super) name: &'static str,
    pub(super) attributes: Vec<(&'static str, String)>,
    pub(super) content: Content,
}

pub(super) enum Content {
    Nothing,
    Text(String),
    Elements(Vec<Markup>),
}

impl Markup {
    pub(super) fn text(name: &'static str, text: &str) -> Self {
        Self { name, attributes: Vec::new(), content: Content::Text(text.into()) }
    }

    pub(super) fn page(number: usize, slots: Vec<Self>) -> Self {
        let attributes = vec![("num", number.to_string())];
        Self { name: "Page", attributes, content: Content::Elements(slots) }
    }
}

pub(super) struct Editor<'a> {
    pub(super) text: &'a str,
    /// They never overlap.
    edits: Vec<Edit>,
    line_end: &'static str,
    /// One level of indentation.
    step: &'a str,
    has_echoes: bool,
}

impl<'a> Editor<'a> {
    pub(super) fn new(file: &File<'a>) -> Self {
        let text = file.source.text();
        let first = file.root.elements().next();
        let step = first.and_then(|it| indent_of(text, it)).unwrap_or_default();
        let has_echoes = text.contains("</PageTable><!--type=");
        Self { text, edits: Vec::new(), line_end: xml::line_end(text), step, has_echoes }
    }

    pub(super) fn finish(mut self) -> String {
        self.edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
        let (mut text, mut copied) = (String::with_capacity(self.text.len()), 0);
        for Edit { span, replacement } in &self.edits {
            text.extend([&self.text[copied..span.start.max(copied)], replacement]);
            copied = span.end.max(copied);
        }
        text + &self.text[copied..]
    }

    fn replace(&mut self, span: Span, replacement: String) {
        self.edits.push(Edit { span, replacement });
    }

    /// Comments within the element stay, after the new text.
    pub(super) fn set_text(&mut self, element: &Element, text: &str) {
        let remarks = remarks_below(self.text, &element.children, Some(element));
        let remarks = remarks.into_iter().map(|span| &self.text[span]);
        let content = escape(text) + &remarks.collect::<String>();
        self.open_up(element, element.text.span.clone(), content);
    }

    /// Puts `content` at `span` within the element, or gives it an end tag if it closes itself.
    fn open_up(&mut self, element: &Element, span: Span, content: String) {
        if element.end_tag.is_some() {
            return self.replace(span, content);
        }
        let end = element.start_tag.end;
        self.replace(end - "/>".len()..end, format!(">{content}</{}>", element.name));
    }

    pub(super) fn set_attribute(&mut self, element: &Element, name: &str, value: &str) {
        if let Some(old) = element.attribute(name) {
            return self.replace(old.span.clone(), escape(value));
        }
        let last = element.attributes.last().map(|it| it.text.span.end + "'".len());
        let end = last.unwrap_or(element.name_span().end);
        self.replace(end..end, attribute(name, value));
    }

    /// Sets an attribute, and renews the comment that repeats it.
    pub(super) fn set_echoed(&mut self, entry: &Entry, name: &str, value: &str) {
        self.set_attribute(entry.element, name, value);
        if let Some(span) = entry.echo {
            let attributes = entry.element.attributes.iter();
            let renewed = attributes
                .map(|it| attribute(it.name, if it.name == name { value } else { &it.text.value }));
            self.replace(span.clone(), echo(&renewed.collect::<String>()));
        }
    }

    /// Its author's comments stay where it was. Its waivers go, or they would cover its neighbour.
    pub(super) fn remove(&mut self, entry: &Entry) {
        let (text, element) = (self.text, entry.element);
        let is_waiver = |span: &Span| waivers::directive(&text[span.clone()]).is_some();
        for span in entry.above.iter().chain(&entry.beside).filter(|span| is_waiver(span)) {
            self.replace(xml::whole_lines(text, (*span).clone()), String::new());
        }
        let span = element.start_tag.start..entry.echo.map_or(element.span().end, |it| it.end);
        let mut kept = remarks_below(text, &element.children, Some(element));
        kept.retain(|span| !is_waiver(span));
        if kept.is_empty() {
            return self.replace(xml::whole_lines(text, span), String::new());
        }
        let between = self.line_break(indent_of(text, element));
        self.replace(span, Vec::from_iter(kept.into_iter().map(|it| &text[it])).join(&between));
    }

    /// Inserts elements after one of `siblings`, which are those of `parent`, or else before them all.
    pub(super) fn insert(
        &mut self,
        (parent, siblings): (&Element, &Siblings),
        after: Option<&Entry>,
        new: &[Markup],
    ) {
        if new.is_empty() {
            return;
        }
        let model = after.or(siblings.entries.first()).map(|entry| entry.element);
        let outer = indent_of(self.text, parent);
        let indent = match model {
            Some(model) => indent_of(self.text, model).map(str::to_owned),
            None => outer.map(|outer| [outer, self.step].concat()),
        };
        let is_one_line = model.is_some_and(|it| {
            it.elements().next().is_some() && !self.text[it.span()].contains(['\r', '\n'])
        });
        let mut text = String::new();
        for markup in new {
            text += &self.line_break(indent.as_deref());
            self.write(&mut text, markup, indent.as_deref().filter(|_| !is_one_line));
        }
        let opening = siblings.opening.last().map_or(parent.start_tag.end, |span| span.end);
        let at = after.map_or(opening, Entry::end);
        if model.is_none() && !self.text[at..parent.span().end].contains(['\r', '\n']) {
            text += &self.line_break(outer);
        }
        self.open_up(parent, at..at, text);
    }

    /// Inserts elements after the last of their name in `parent`.
    pub(super) fn append(&mut self, parent: &Element, new: &[Markup]) {
        let Some(first) = new.first() else { return };
        let siblings = Siblings::within(self.text, parent);
        let last = siblings.entries.iter().rfind(|it| it.element.name == first.name);
        self.insert((parent, &siblings), last, new);
    }

    /// Gives the table's pages their new `numbers`, where `None` is for a page that is removed.
    /// Each `FirstPg` follows its page, or moves on to the next.
    pub(super) fn renumber(&mut self, table: &Table, numbers: &[Option<usize>]) {
        let siblings = Siblings::within(self.text, table.element);
        let pages = siblings.entries.iter().filter(|it| it.element.name == "Page");
        for (entry, number) in pages.zip(numbers) {
            match *number {
                None => self.remove(entry),
                number if number == entry.element.number("num") => {}
                Some(number) => self.set_echoed(entry, "num", &number.to_string()),
            }
        }
        let last = numbers.iter().flatten().last().unwrap_or(&1);
        for first in table.element.named("FirstPg") {
            let Some(old) = first.text.number().filter(|it| (1..=numbers.len()).contains(it))
            else {
                continue;
            };
            let new = *numbers[old - 1..].iter().flatten().next().unwrap_or(last);
            if new != old {
                self.set_text(first, &new.to_string());
            }
        }
    }

    fn line_break(&self, indent: Option<&str>) -> String {
        indent.map(|indent| [self.line_end, indent].concat()).unwrap_or_default()
    }

    fn write(&self, out: &mut String, markup: &Markup, indent: Option<&str>) {
        let Markup { name, attributes, content } = markup;
        let attributes: String = attributes.iter().map(|(name, it)| attribute(name, it)).collect();
        match content {
            Content::Nothing => out.extend(["<", name, &attributes, "/>"]),
            Content::Text(text) => {
                out.extend(["<", name, &attributes, ">", &escape(text), "</", name, ">"])
            }
            Content::Elements(children) => {
                out.extend(["<", name, &attributes, ">"]);
                let inner = indent.map(|indent| [indent, self.step].concat());
                for child in children {
                    *out += &self.line_break(inner.as_deref());
                    self.write(out, child, inner.as_deref());
                }
                out.extend([&self.line_break(indent), "</", name, ">"]);
                out.extend(self.has_echoes.then(|| echo(&attributes)));
            }
        }
    }
}

fn attribute(name: &str, value: &str) -> String {
    let quote = if CELL_SLOTS.contains(&name) { '"' } else { '\'' };
    format!(" {name}={quote}{}{quote}", escape(value))
}

/// No comment may hold two hyphens.
fn echo(attributes: &str) -> String {
    if attributes.contains("--") { String::new() } else { format!("<!--{}-->", attributes.trim()) }
}

/// The white space before an element that starts its line.
fn indent_of<'t>(text: &'t str, element: &Element) -> Option<&'t str> {
    let before = &text[..element.start_tag.start];
    let rest = before.trim_end_matches([' ', '\t']);
    rest.ends_with(['\r', '\n']).then(|| &before[rest.len()..])
}
