//! Rewrites a page table in the editor's style, without changing what it says.

use plugwright_diagnostics::{Diagnostics, Location, Source, Span};
use plugwright_text::{Charset, Decoded};

use crate::rules::{declared_encoding, xml_limit};
use crate::xml::remarks::{Entry, Siblings, remarks_below};
use crate::xml::vocabulary::{Content, Definition};
use crate::xml::{self, Element, Node, Writer, line_end};

/// The file's text in the editor's style, with the line ends that it had.
///
/// Comments stay above or beside their elements, a list that holds one keeps its order, and unknown
/// elements are kept as they are. A file that is not well-formed is refused, since its meaning would be a guess.
pub fn format(file: &Decoded) -> Result<String, Diagnostics> {
    let mut found = Diagnostics::new();
    let document = xml::parse_verbatim(&file.source, &mut found);
    declared_encoding::check(file, &document, &mut found);
    crate::lint::root(&file.source, &document, &mut found);
    if found.has_errors() {
        return Err(found);
    }
    let formatter = Formatter { source: &file.source };
    let mut out = match &document.declaration {
        Some(declaration) => Writer::new(&formatter.attributes(declaration, &[])),
        None => Writer::new(&[
            ("version", "1.0"),
            ("encoding", encoding_name(file)),
            ("standalone", "yes"),
        ]),
    };
    formatter.nodes(&mut out, &document.nodes, None);
    let text = out.finish().replace("\r\n", "\n").replace('\r', "\n");
    let text = text.replace('\n', line_end(file.source.text()));
    match xml::size::excess_to_write(&text) {
        Some(excess) => Err(xml_limit::RULE
            .at(&file.source, format!("once formatted, the file would have {excess}"))
            .into()),
        None => Ok(text),
    }
}

/// The first comment that a person wrote, as opposed to those that repeat an element's attributes.
pub fn first_remark(source: &Source) -> Option<Location> {
    let document = xml::parse_verbatim(source, &mut Diagnostics::new());
    remarks_below(source.text(), &document.nodes, None).first().map(|it| source.at(it.clone()))
}

fn encoding_name(file: &Decoded) -> &'static str {
    match file.encoding.charset {
        Charset::Utf16Le | Charset::Utf16Be => "UTF-16",
        _ if file.source.text().is_ascii() => "US-ASCII",
        _ => "UTF-8",
    }
}

struct Formatter<'a> {
    source: &'a Source,
}

impl<'a> Formatter<'a> {
    fn text(&self, span: &Span) -> &'a str {
        &self.source.text()[span.clone()]
    }

    fn nodes(&self, out: &mut Writer, nodes: &[Node<'a>], parent: Option<&Element>) {
        let mut siblings = Siblings::new(self.source.text(), nodes, parent);
        // A comment may head several elements, and nothing says how many.
        if siblings.remarks().next().is_none() {
            sort(&mut siblings.entries, parent);
        }
        let append = |out: &mut Writer, span| out.append(&format!(" {}", self.text(span)));
        siblings.opening.iter().for_each(|span| append(out, span));
        // The writer makes echoes afresh.
        for Entry { above, element, beside, echo: _ } in &siblings.entries {
            above.iter().for_each(|span| out.line(self.text(span)));
            match element.definition.filter(|_| is_known(element, parent)) {
                Some(definition) => self.element(out, element, definition),
                None => out.line(self.text(&element.span())),
            }
            beside.iter().for_each(|span| append(out, span));
        }
        siblings.below.iter().for_each(|span| out.line(self.text(span)));
    }

    fn element(&self, out: &mut Writer, element: &Element<'a>, definition: &Definition) {
        let attributes = self.attributes(element, definition.attributes);
        let content = self.text(&element.text.span);
        match definition.content {
            Content::Text if element.name == "ID" && content.trim_ascii().is_empty() => {
                out.leaf("ID", &attributes, " ")
            }
            Content::Nothing if element.children.is_empty() => out.empty(element.name, &attributes),
            Content::Text | Content::Nothing => out.leaf(element.name, &attributes, content),
            Content::Elements => out.container(element.name, &attributes, |out| {
                self.nodes(out, &element.children, Some(element));
            }),
        }
    }

    /// The attributes as they are written, the known ones first and in their usual order.
    fn attributes(&self, element: &Element<'a>, order: &[&str]) -> Vec<(&'a str, &'a str)> {
        let mut attributes: Vec<_> =
            element.attributes.iter().map(|it| (it.name, self.text(&it.text.span))).collect();
        attributes
            .sort_by_key(|(name, _)| order.iter().position(|it| it == name).unwrap_or(order.len()));
        attributes
    }
}

fn is_known(element: &Element, parent: Option<&Element>) -> bool {
    parent.is_none_or(|parent| element.belongs_in(parent))
}

/// Puts the elements whose order means nothing into the editor's order. Others keep their places.
fn sort(entries: &mut Vec<Entry>, parent: Option<&Element>) {
    let is_sorted =
        |entry: &Entry| is_known(entry.element, parent) && sort_key(entry.element).is_some();
    let places: Vec<bool> = entries.iter().map(is_sorted).collect();
    let (mut sorted, fixed): (Vec<_>, Vec<_>) = entries.drain(..).partition(is_sorted);
    sorted.sort_by_key(|entry| sort_key(entry.element));
    let mut queues = [fixed.into_iter(), sorted.into_iter()];
    entries
        .extend(places.into_iter().filter_map(|is_sorted| queues[usize::from(is_sorted)].next()));
}

fn sort_key<'d>(element: &'d Element) -> Option<(&'d str, Option<usize>, Option<usize>)> {
    Some(match element.name {
        "PageTable" => (element.value("type"), element.number("pgsz"), None),
        "Cell" => ("", element.number("col"), element.number("row")),
        "Ctrl" => (element.value("ID"), None, None),
        "name" => (element.value("typ"), element.number("sz"), None),
        "CtrlID" => (&element.text.value, None, None),
        _ => return None,
    })
}
