//! Nests tokens into elements, and works out what was meant where the tags do not balance.

use std::collections::HashMap;

use plugwright_diagnostics::{Edit, Fix, Span};

use super::lexer::Token;
use super::vocabulary::Content;
use super::{DEEPEST, Element, Faults, Node, Text, whole_lines};
use crate::rules::xml_limit;

/// How far back a stray tag looks for its element. A bound keeps recovery linear.
const RECENT_NODES: usize = 4;

/// The top-level nodes, and whether the root element came to its end.
pub(super) fn build<'a>(tokens: Vec<Token<'a>>, faults: &mut Faults) -> (Vec<Node<'a>>, bool) {
    let surplus = (!is_balanced(&tokens)).then(|| surplus_end_tags(&tokens));
    let mut tree = Tree { top: Vec::new(), open: Vec::new(), surplus, has_root: false, faults };
    for token in tokens {
        match token {
            Token::Start(element) => tree.start(element),
            Token::Empty(element) => {
                tree.make_room_for(&element);
                tree.add(Node::Element(element));
            }
            Token::End(name, span) => tree.end(name, span),
            Token::Text(text) => tree.text(text),
            Token::Comment(span) => tree.add(Node::Comment(span)),
            Token::Instruction(span) => tree.add(Node::Instruction(span)),
        }
        if tree.open.len() > DEEPEST {
            tree.give_up();
            break;
        }
    }
    let closed = tree.finish();
    (tree.top, closed)
}

fn is_balanced(tokens: &[Token]) -> bool {
    let mut open = Vec::new();
    for token in tokens {
        match token {
            Token::Start(element) => open.push(element.name),
            Token::End(name, _) if open.pop() != Some(name) => return false,
            _ => {}
        }
    }
    open.is_empty()
}

/// For each name, its end tags less its start tags.
fn surplus_end_tags<'a>(tokens: &[Token<'a>]) -> HashMap<&'a str, isize> {
    let mut surplus = HashMap::new();
    for token in tokens {
        match token {
            Token::Start(element) => *surplus.entry(element.name).or_default() -= 1,
            Token::End(name, _) => *surplus.entry(*name).or_default() += 1,
            _ => {}
        }
    }
    surplus
}

struct Tree<'a, 'f, 's> {
    top: Vec<Node<'a>>,
    #[expect(clippy::vec_box, reason = "they come and go in boxes, and are large to move")]
    open: Vec<Box<Element<'a>>>,
    /// `None` if the tags balance. Then they are taken as written, and nothing is guessed.
    surplus: Option<HashMap<&'a str, isize>>,
    has_root: bool,
    faults: &'f mut Faults<'s>,
}

impl<'a> Tree<'a, '_, '_> {
    fn siblings(&mut self) -> &mut Vec<Node<'a>> {
        self.open.last_mut().map_or(&mut self.top, |parent| &mut parent.children)
    }

    fn add(&mut self, node: Node<'a>) {
        self.siblings().push(node);
    }

    /// The element that has just ended, if nothing but a comment or two has come since.
    fn last_sibling(&mut self) -> Option<(usize, &Element<'a>)> {
        let mut recent = self.siblings().iter().enumerate().rev().take(RECENT_NODES);
        match recent.find(|(_, node)| !matches!(node, Node::Comment(_)))? {
            (index, Node::Element(element)) => Some((index, element)),
            _ => None,
        }
    }

    fn surplus(&self, name: &str) -> isize {
        self.surplus.as_ref().and_then(|surplus| surplus.get(name)).copied().unwrap_or_default()
    }

    /// Records that a fault accounts for one of the unbalanced tags of this name.
    fn account(&mut self, name: &'a str, change: isize) {
        *self.surplus.get_or_insert_default().entry(name).or_default() += change;
    }

    fn start(&mut self, element: Box<Element<'a>>) {
        if self.is_doubled(&element) {
            self.account(element.name, 1);
            let message = format!("the start tag of `{}` is doubled", element.name);
            self.report_needless(element.start_tag, message, true);
        } else {
            self.make_room_for(&element);
            self.open.push(element);
        }
    }

    fn is_doubled(&self, element: &Element) -> bool {
        let text = self.faults.source.text();
        self.surplus(element.name) < 0
            && self.open.last().is_some_and(|open| {
                text[open.start_tag.clone()] == text[element.start_tag.clone()]
                    && text[open.start_tag.end..element.start_tag.start].trim().is_empty()
            })
    }

    /// Closes or reopens elements until `element` has the parent that it is known to need.
    fn make_room_for(&mut self, element: &Element<'a>) {
        if let Some(definition) = element.definition.filter(|_| self.surplus.is_some()) {
            let parents = definition.parents;
            match self.open.iter().rposition(|open| parents.contains(&open.name)) {
                Some(parent) => {
                    while self.open[parent + 1..].iter().any(|it| self.surplus(it.name) < 0) {
                        self.abandon(&element.start_tag);
                    }
                }
                None => self.reopen(parents),
            }
        }
        if self.open.is_empty() && std::mem::replace(&mut self.has_root, true) {
            self.faults.report(element.name_span(), "an XML file has only one root element");
        }
    }

    /// Takes back the end tag of the last element, if that is one of `parents` and has one to spare.
    fn reopen(&mut self, parents: &[&str]) {
        let Some((index, last)) = self.last_sibling() else { return };
        let (name, Some(end_tag)) = (last.name, last.end_tag.clone()) else { return };
        if !parents.contains(&name) || self.surplus(name) <= 0 {
            return;
        }
        self.account(name, -1);
        let message = format!("`</{name}>` comes too early, or a `<{name}>` after it is missing");
        self.report_needless(end_tag, message, false);
        if let Node::Element(element) = self.siblings().remove(index) {
            self.open.push(element);
        }
    }

    fn end(&mut self, name: &'a str, span: Span) {
        let innermost = self.open.last().map(|open| open.name);
        if innermost == Some(name) {
            return self.close(Some(span));
        }
        let spare = self.surplus(name) > 0;
        match (self.open.iter().rposition(|open| open.name == name), innermost) {
            (Some(depth), _) if !spare => {
                while self.open.len() > depth + 1 {
                    self.abandon(&span);
                }
                self.close(Some(span));
            }
            (None, Some(open)) if self.surplus(open) < 0 && self.last_name() != Some(name) => {
                self.account(name, -1);
                self.account(open, 1);
                let message = format!("`<{open}>` is closed by `</{name}>`");
                let fault = self.faults.malformed(span.clone(), message);
                self.faults.push(fault.suggest("make them match", format!("</{open}>")));
                self.close(Some(span));
            }
            _ => {
                self.account(name, -1);
                let doubled = self.last_name() == Some(name);
                self.report_needless(span, format!("`</{name}>` closes nothing"), doubled);
            }
        }
    }

    fn last_name(&mut self) -> Option<&'a str> {
        self.last_sibling().map(|(_, element)| element.name)
    }

    fn close(&mut self, end_tag: Option<Span>) {
        let Some(mut element) = self.open.pop() else { return };
        match &end_tag {
            Some(end_tag) => element.text.span.end = end_tag.start,
            // The line break before the next tag is not part of the value.
            None => element.text.value = element.text.trimmed().to_owned().into(),
        }
        element.end_tag = end_tag;
        element.children.shrink_to_fit();
        self.add(Node::Element(element));
    }

    /// Closes the innermost element, whose end tag should have come before `next`.
    fn abandon(&mut self, next: &Span) {
        let Some(element) = self.open.last() else { return };
        let name = element.name;
        let fault = self
            .faults
            .malformed(element.start_tag.clone(), format!("`<{name}>` is never closed"))
            .related(self.faults.source.at(next.clone()), format!("expected `</{name}>` first"));
        self.faults.push(fault);
        self.account(name, 1);
        self.close(None);
    }

    fn report_needless(&mut self, tag: Span, message: String, safe: bool) {
        let span = whole_lines(self.faults.source.text(), tag.clone());
        let edits = vec![Edit { span, replacement: String::new() }];
        let fix = Fix { message: "remove this tag".into(), edits, safe };
        self.faults.push(self.faults.malformed(tag, message).fix(fix));
    }

    fn text(&mut self, text: Text<'a>) {
        let holds_text = |open: &&mut Box<Element>| {
            open.definition.is_some_and(|definition| definition.content == Content::Text)
        };
        if let Some(element) = self.open.last_mut().filter(holds_text) {
            element.text.span.end = text.span.end;
            if element.text.value.is_empty() {
                element.text.value = text.value;
            } else {
                element.text.value.to_mut().push_str(&text.value);
            }
            return;
        }
        let written = &self.faults.source.text()[text.span.clone()];
        let start = text.span.end - written.trim_ascii_start().len();
        let span = start..start + written.trim_ascii().len();
        if span.is_empty() {
            return;
        }
        if self.open.is_empty() {
            self.faults.report(span.clone(), "there is text outside the root element");
        }
        self.add(Node::Text(span));
    }

    fn give_up(&mut self) {
        let Some(element) = self.open.last() else { return };
        let at = self.faults.source.at(element.name_span());
        let message = format!("elements are nested more than {DEEPEST} deep");
        self.faults.give_up(xml_limit::RULE.at(at, message));
    }

    fn finish(&mut self) -> bool {
        let end = self.faults.source.text().trim_end().len();
        if let Some(element) = self.open.last() {
            let start_tag = self.faults.source.at(element.start_tag.clone());
            let message = format!("the file ends before `</{}>`", element.name);
            let fault = self.faults.malformed(end.saturating_sub(1)..end, message);
            self.faults.push(fault.related(start_tag, "opened here"));
        } else if !self.has_root {
            self.faults.report(0..0, "the file has no XML element");
        }
        let closed = self.open.len() <= 1;
        while !self.open.is_empty() {
            self.close(None);
        }
        closed
    }
}
