//! XML as page tables use it.
//!
//! The libraries stop at a file's first fault. Real page tables are malformed often enough that
//! this reader reports the spot and carries on, so the rest of the file is still checked.

mod lexer;
mod references;
pub(crate) mod remarks;
pub(crate) mod size;
mod tree;
pub(crate) mod vocabulary;
mod writer;

use std::borrow::Cow;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity, Source, Span};
use plugwright_text::composed;
pub(crate) use references::is_legal;
use vocabulary::Definition;
pub(crate) use writer::{Writer, escape};

/// How deep elements may nest. A page table needs six levels.
pub(crate) const DEEPEST: usize = 64;
/// After this many syntax faults the text is taken not to be XML.
const MOST_FAULTS: usize = 100;

pub(crate) struct Document<'a> {
    /// The `<?xml ...?>` line, read as a tag.
    pub(crate) declaration: Option<Box<Element<'a>>>,
    pub(crate) nodes: Vec<Node<'a>>,
    /// False if the reader gave up, or the text ends inside an element.
    pub(crate) complete: bool,
}

pub(crate) enum Node<'a> {
    Element(Box<Element<'a>>),
    Comment(Span),
    /// Text in an element that should hold only other elements.
    Text(Span),
    /// A processing instruction or a document type.
    Instruction(Span),
}

pub(crate) struct Element<'a> {
    pub(crate) name: &'a str,
    /// `None` if page tables have no such element.
    pub(crate) definition: Option<&'static Definition>,
    pub(crate) attributes: Vec<Attribute<'a>>,
    pub(crate) children: Vec<Node<'a>>,
    /// Empty unless the definition says that the element holds text.
    pub(crate) text: Text<'a>,
    pub(crate) start_tag: Span,
    pub(crate) end_tag: Option<Span>,
    /// The start tag could not be read whole, so attributes may be missing.
    pub(crate) damaged: bool,
}

pub(crate) struct Attribute<'a> {
    pub(crate) name: &'a str,
    pub(crate) name_span: Span,
    pub(crate) text: Text<'a>,
}

/// A value with its references resolved, and where it is written.
pub(crate) struct Text<'a> {
    pub(crate) value: Cow<'a, str>,
    pub(crate) span: Span,
}

/// The document with its accents composed, as those of parameters are, so that names compare equal.
pub(crate) fn parse<'a>(source: &'a Source, found: &mut Diagnostics) -> Document<'a> {
    let mut document = parse_verbatim(source, found);
    compose(&mut document.nodes);
    document
}

fn compose(nodes: &mut [Node]) {
    for node in nodes {
        let Node::Element(element) = node else { continue };
        let values = element.attributes.iter_mut().map(|attribute| &mut attribute.text);
        for text in values.chain([&mut element.text]) {
            if let Cow::Owned(joined) = composed(&text.value) {
                text.value = joined.into();
            }
        }
        compose(&mut element.children);
    }
}

pub(crate) fn parse_verbatim<'a>(source: &'a Source, found: &mut Diagnostics) -> Document<'a> {
    let mut faults = Faults { source, list: Vec::new(), errors: 0, fatal: false };
    let (declaration, tokens) = lexer::tokens(source.text(), &mut faults);
    let (nodes, closed) = tree::build(tokens, &mut faults);
    let complete = closed && !faults.gave_up();
    found.extend(faults.list);
    Document { declaration, nodes, complete }
}

impl<'a> Document<'a> {
    pub(crate) fn root(&self) -> Option<&Element<'a>> {
        elements(&self.nodes).next()
    }
}

impl<'a> Element<'a> {
    pub(crate) fn attribute(&self, name: &str) -> Option<&Text<'a>> {
        self.attributes.iter().find(|it| it.name == name).map(|it| &it.text)
    }

    /// An attribute's value, or nothing if it is absent.
    pub(crate) fn value(&self, name: &str) -> &str {
        self.attribute(name).map_or("", |text| &text.value)
    }

    pub(crate) fn number(&self, name: &str) -> Option<usize> {
        self.attribute(name)?.number()
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = &Element<'a>> {
        elements(&self.children)
    }

    pub(crate) fn named(&self, name: &'static str) -> impl Iterator<Item = &Element<'a>> {
        self.elements().filter(move |child| child.name == name)
    }

    pub(crate) fn belongs_in(&self, parent: &Element) -> bool {
        self.definition.is_some_and(|definition| definition.parents.contains(&parent.name))
    }

    /// Visits this element, and every one below it that is known and in its proper place.
    pub(crate) fn for_each_known(&self, visit: &mut dyn FnMut(&Self, &Definition)) {
        let Some(definition) = self.definition else { return };
        visit(self, definition);
        for child in self.elements().filter(|child| child.belongs_in(self)) {
            child.for_each_known(visit);
        }
    }

    pub(crate) fn name_span(&self) -> Span {
        let start = self.start_tag.start + "<".len();
        start..start + self.name.len()
    }

    /// From the start tag to the end tag.
    pub(crate) fn span(&self) -> Span {
        self.start_tag.start..self.end_tag.as_ref().unwrap_or(&self.start_tag).end
    }
}

impl Text<'_> {
    pub(crate) fn trimmed(&self) -> &str {
        self.value.trim()
    }

    pub(crate) fn number(&self) -> Option<usize> {
        self.trimmed().parse::<u32>().ok().map(|number| number as usize)
    }
}

fn elements<'n, 'a>(nodes: &'n [Node<'a>]) -> impl Iterator<Item = &'n Element<'a>> {
    nodes.iter().filter_map(|node| match node {
        Node::Element(element) => Some(&**element),
        _ => None,
    })
}

/// `span`, with its indent and line end if nothing else is on its line. Deleting this leaves no gap.
pub(crate) fn whole_lines(text: &str, span: Span) -> Span {
    let before = text[..span.start].trim_end_matches([' ', '\t']);
    let after = text[span.end..].trim_start_matches([' ', '\t']);
    let rest = after.strip_prefix("\r\n").or_else(|| after.strip_prefix(['\r', '\n']));
    match rest {
        Some(rest) if before.ends_with(['\r', '\n']) => before.len()..text.len() - rest.len(),
        _ => span,
    }
}

/// The first line end that `text` has.
pub(crate) fn line_end(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// The syntax faults of one file.
struct Faults<'s> {
    source: &'s Source,
    list: Vec<Diagnostic>,
    errors: usize,
    fatal: bool,
}

impl Faults<'_> {
    fn malformed(&self, span: Span, message: impl Into<String>) -> Diagnostic {
        crate::rules::malformed_xml::RULE.at(self.source.at(span), message)
    }

    fn report(&mut self, span: Span, message: impl Into<String>) {
        self.push(self.malformed(span, message));
    }

    fn push(&mut self, fault: Diagnostic) {
        if self.fatal {
            return;
        }
        self.errors += usize::from(fault.severity == Severity::Error);
        if self.errors > MOST_FAULTS {
            let message = format!("more than {MOST_FAULTS} syntax faults; the rest is not read");
            self.give_up(crate::rules::xml_limit::RULE.at(fault.place, message));
        } else {
            self.list.push(fault);
        }
    }

    fn give_up(&mut self, fault: Diagnostic) {
        if !std::mem::replace(&mut self.fatal, true) {
            self.list.push(fault);
        }
    }

    fn gave_up(&self) -> bool {
        self.fatal
    }
}
