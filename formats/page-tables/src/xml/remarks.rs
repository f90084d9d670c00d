//! Tells an author's comments from the editor's, and which element each is about.

use plugwright_diagnostics::Span;

use super::vocabulary::Content;
use super::{Element, Node};

/// The nodes in an element, or at the top of a file, with each comment where it belongs.
#[derive(Default)]
pub(crate) struct Siblings<'d, 'a> {
    /// The comments that end the line of the parent's start tag.
    pub(crate) opening: Vec<&'d Span>,
    pub(crate) entries: Vec<Entry<'d, 'a>>,
    /// Whatever comes after the last element and its line.
    pub(crate) below: Vec<&'d Span>,
}

/// An element with what the author wrote before it, and after it on its last line.
pub(crate) struct Entry<'d, 'a> {
    pub(crate) above: Vec<&'d Span>,
    pub(crate) element: &'d Element<'a>,
    /// The editor's comment, which repeats the attributes.
    pub(crate) echo: Option<&'d Span>,
    pub(crate) beside: Vec<&'d Span>,
}

impl<'d, 'a> Siblings<'d, 'a> {
    pub(crate) fn within(text: &str, parent: &'d Element<'a>) -> Self {
        Self::new(text, &parent.children, Some(parent))
    }

    pub(crate) fn new(text: &str, nodes: &'d [Node<'a>], parent: Option<&Element>) -> Self {
        let mut siblings = Self::default();
        let mut end = parent.map(|parent| parent.start_tag.end);
        let leads = leads_an_element(text, nodes);
        for (node, leads) in nodes.iter().zip(leads) {
            let span = match node {
                Node::Element(element) => {
                    let above = std::mem::take(&mut siblings.below);
                    siblings.entries.push(Entry { above, element, echo: None, beside: Vec::new() });
                    end = Some(element.span().end);
                    continue;
                }
                Node::Comment(span) if siblings.below.is_empty() => span,
                Node::Comment(span) | Node::Text(span) | Node::Instruction(span) => {
                    siblings.below.push(span);
                    continue;
                }
            };
            let is_beside = end.is_some_and(|end| is_one_line(text, end..span.start));
            match siblings.entries.last_mut() {
                Some(last) if last.is_echoed_by(text, span, parent, is_beside) => {
                    last.echo = Some(span);
                }
                Some(last) if is_beside && !leads => last.beside.push(span),
                None if is_beside && !leads => siblings.opening.push(span),
                _ => siblings.below.push(span),
            }
            end = Some(span.end);
        }
        siblings
    }

    /// All that is not an element or an echo, in order.
    pub(crate) fn remarks(&self) -> impl Iterator<Item = &'d Span> {
        let around = self.entries.iter().flat_map(|it| it.above.iter().chain(&it.beside));
        self.opening.iter().chain(around).chain(&self.below).copied()
    }
}

impl Entry<'_, '_> {
    /// Where the element ends, with the comments on its last line.
    pub(crate) fn end(&self) -> usize {
        let comments = self.echo.iter().chain(&self.beside).map(|span| span.end);
        comments.max().unwrap_or(self.element.span().end)
    }

    /// An echo beside its end tag may be out of date. One that another formatter has moved to the
    /// next line must be exact, or it could be a remark on the next element.
    fn is_echoed_by(&self, text: &str, at: &Span, parent: Option<&Element>, beside: bool) -> bool {
        let comment = &text[at.clone()];
        let is_exact = || {
            self.element.attributes.iter().all(|it| {
                comment.contains(&format!("{}='{}'", it.name, &text[it.text.span.clone()]))
            })
        };
        self.echo.is_none()
            && self.beside.is_empty()
            && parent.is_none_or(|parent| self.element.belongs_in(parent))
            && is_echo(comment, self.element)
            && (beside || is_exact())
    }
}

/// For each node, whether it is a comment with an element later on its line.
fn leads_an_element(text: &str, nodes: &[Node]) -> Vec<bool> {
    let mut next: Option<usize> = None;
    let backwards = nodes.iter().rev().map(|node| {
        next = match node {
            Node::Element(element) => Some(element.start_tag.start),
            Node::Comment(span) => {
                next.filter(|&next| is_one_line(text, span.end..next)).map(|_| span.start)
            }
            Node::Text(_) | Node::Instruction(_) => None,
        };
        next.is_some()
    });
    let mut leads: Vec<bool> = backwards.collect();
    leads.reverse();
    leads
}

fn is_one_line(text: &str, span: Span) -> bool {
    text.get(span).is_some_and(|between| !between.contains(['\r', '\n']))
}

/// What a comment says. `None` if `markup` is something else, or is not closed.
pub(crate) fn comment_text(markup: &str) -> Option<&str> {
    Some(markup.strip_prefix("<!--")?.strip_suffix("-->")?.trim())
}

/// Whether the comment is nothing but a container's attributes, with any values.
fn is_echo(comment: &str, element: &Element) -> bool {
    let Some(mut rest) = comment_text(comment).filter(|it| !it.is_empty()) else { return false };
    while let Some(after) = after_attribute(rest, element) {
        rest = after;
    }
    rest.is_empty() && element.definition.is_some_and(|it| it.content == Content::Elements)
}

/// What follows `name='value'` at the start of `text`, if the element has such an attribute.
fn after_attribute<'t>(text: &'t str, element: &Element) -> Option<&'t str> {
    let (name, value) = text.split_once('=')?;
    let quote = value.chars().next().filter(|it| ['\'', '"'].contains(it))?;
    element.attribute(name.trim_start()).and(value[1..].split_once(quote)).map(|(_, rest)| rest)
}

/// The author's comments among `nodes` and below them, in the order of the file.
pub(crate) fn remarks_below(text: &str, nodes: &[Node], parent: Option<&Element>) -> Vec<Span> {
    let siblings = Siblings::new(text, nodes, parent);
    let is_comment = |span: &&Span| text[span.start..].starts_with("<!--");
    let mut remarks: Vec<Span> = siblings.remarks().filter(is_comment).cloned().collect();
    for Entry { element, .. } in
        siblings.entries.iter().filter(|it| !it.element.children.is_empty())
    {
        remarks.extend(remarks_below(text, &element.children, Some(element)));
    }
    remarks.sort_by_key(|span| span.start);
    remarks
}
