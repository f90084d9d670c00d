//! Rewrites a page table in the editor's style, without changing what it says.

use plugwright_diagnostics::{Diagnostics, Location, Source, Span};
use plugwright_text::{Charset, Decoded};

use crate::rules::{declared_encoding, xml_limit};
use crate::xml::vocabulary::{Content, Definition};
use crate::xml::{self, Element, Node, Writer};

/// The file's text in the editor's style, with the line ends that it had.
///
/// Comments stay with the element that they are above or beside, and unknown elements are kept as
/// they are. A file that is not well-formed is refused, since its meaning would be a guess.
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
    remark_among(source, &document.nodes).map(|span| source.at(span))
}

fn remark_among(source: &Source, nodes: &[Node]) -> Option<Span> {
    let mut previous: Option<&Element> = None;
    nodes.iter().find_map(|node| match node {
        Node::Element(element) => remark_among(source, &previous.insert(element).children),
        Node::Comment(span) => {
            let text = &source.text()[span.clone()];
            let is_closed = text.len() >= "<!---->".len() && text.ends_with("-->");
            let is_ours = previous.take().is_some_and(|it| is_closed && is_echo(text, it));
            (!is_ours).then(|| span.clone())
        }
        Node::Text(_) | Node::Instruction(_) => None,
    })
}

fn encoding_name(file: &Decoded) -> &'static str {
    match file.encoding.charset {
        Charset::Utf16Le | Charset::Utf16Be => "UTF-16",
        _ if file.source.text().is_ascii() => "US-ASCII",
        _ => "UTF-8",
    }
}

fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// An element with what the author wrote above it, and after it on its last line.
struct Entry<'d, 'a> {
    above: Vec<&'d Span>,
    element: &'d Element<'a>,
    beside: Vec<&'d Span>,
}

struct Formatter<'a> {
    source: &'a Source,
}

impl<'a> Formatter<'a> {
    fn text(&self, span: &Span) -> &'a str {
        &self.source.text()[span.clone()]
    }

    fn is_one_line(&self, span: Span) -> bool {
        !self.text(&span).contains(['\r', '\n'])
    }

    /// An echo beside its end tag may be out of date. One that another formatter has moved to the
    /// next line must be exact, or it could be a remark on the next element.
    fn echoes(&self, comment: &Span, element: &Element) -> bool {
        let text = self.text(comment);
        let is_exact = || {
            element
                .attributes
                .iter()
                .all(|it| text.contains(&format!("{}='{}'", it.name, self.text(&it.text.span))))
        };
        is_echo(text, element)
            && (self.is_one_line(element.span().end..comment.start) || is_exact())
    }

    fn nodes(&self, out: &mut Writer, nodes: &[Node<'a>], parent: Option<&Element>) {
        let (mut entries, below) = self.entries(nodes, parent);
        sort(&mut entries, parent);
        for Entry { above, element, beside } in entries {
            above.iter().for_each(|span| out.line(self.text(span)));
            match element.definition.filter(|_| is_known(element, parent)) {
                Some(definition) => self.element(out, element, definition),
                None => out.line(self.text(&element.span())),
            }
            beside.iter().for_each(|span| out.append(&format!(" {}", self.text(span))));
        }
        below.iter().for_each(|span| out.line(self.text(span)));
    }

    /// The elements among `nodes`, and whatever comes after the last of them.
    fn entries<'d>(
        &self,
        nodes: &'d [Node<'a>],
        parent: Option<&Element>,
    ) -> (Vec<Entry<'d, 'a>>, Vec<&'d Span>) {
        let mut entries: Vec<Entry> = Vec::new();
        let mut loose = Vec::new();
        let mut end = 0;
        for node in nodes {
            match (node, entries.last_mut()) {
                (Node::Element(element), _) => {
                    entries.push(Entry {
                        above: std::mem::take(&mut loose),
                        element,
                        beside: Vec::new(),
                    });
                    end = element.span().end;
                }
                // The writer makes echoes afresh.
                (Node::Comment(span), Some(last))
                    if loose.is_empty()
                        && is_known(last.element, parent)
                        && self.echoes(span, last.element) =>
                {
                    end = span.end;
                }
                (Node::Comment(span), Some(last))
                    if loose.is_empty() && self.is_one_line(end..span.start) =>
                {
                    last.beside.push(span);
                    end = span.end;
                }
                (Node::Comment(span) | Node::Text(span) | Node::Instruction(span), _) => {
                    loose.push(span)
                }
            }
        }
        (entries, loose)
    }

    fn element(&self, out: &mut Writer, element: &Element<'a>, definition: &Definition) {
        let attributes = self.attributes(element, definition.attributes);
        let content = self.text(&element.text.span);
        match definition.content {
            Content::Text if element.name == "ID" && content.trim().is_empty() => {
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

/// Whether the comment is nothing but a container's attributes, with any values.
fn is_echo(comment: &str, element: &Element) -> bool {
    let is_container = element.definition.is_some_and(|it| it.content == Content::Elements);
    let mut rest = comment["<!--".len()..comment.len() - "-->".len()].trim();
    let is_empty = rest.is_empty();
    while let Some(after) = after_attribute(rest, element) {
        rest = after;
    }
    is_container && !is_empty && rest.is_empty()
}

/// What follows `name='value'` at the start of `text`, if the element has such an attribute.
fn after_attribute<'t>(text: &'t str, element: &Element) -> Option<&'t str> {
    let (name, value) = text.split_once('=')?;
    let quote = value.chars().next().filter(|it| ['\'', '"'].contains(it))?;
    element.attribute(name.trim_start()).and(value[1..].split_once(quote)).map(|(_, rest)| rest)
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
