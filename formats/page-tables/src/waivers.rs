//! Comments that allow a rule in part of a file: `<!-- plugwright: allow empty-page: why -->`.

use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostics, Rule, Source, Span, closest};

use crate::RULES;
use crate::rules::bad_waiver::RULE;
use crate::xml::remarks::{Siblings, comment_text};
use crate::xml::{Document, Element, Node};

const PREFIX: &str = "plugwright";

/// For each rule, where it is allowed. The spans are in order, and do not overlap.
#[derive(Clone, Default)]
pub(crate) struct Waivers(HashMap<&'static str, Vec<Span>>);

impl Waivers {
    pub(crate) fn read(source: &Source, document: &Document, found: &mut Diagnostics) -> Self {
        let mut reader = Reader { source, waivers: Self::default(), found };
        if source.text().contains(PREFIX) {
            reader.read(&document.nodes, None);
        }
        let mut waivers = reader.waivers;
        for spans in waivers.0.values_mut() {
            spans.sort_by_key(|span| (span.start, std::cmp::Reverse(span.end)));
            spans.dedup_by(|inner, outer| inner.end <= outer.end);
        }
        waivers
    }

    pub(crate) fn allow(&self, rule: &Rule, place: &Span) -> bool {
        self.0.get(rule.name).is_some_and(|spans| {
            let before = &spans[..spans.partition_point(|span| span.start <= place.start)];
            before.last().is_some_and(|span| span.contains(&place.start))
        })
    }
}

/// What follows `plugwright:` in a comment that is addressed to this tool.
pub(crate) fn directive(markup: &str) -> Option<&str> {
    let rest = comment_text(markup)?.strip_prefix(PREFIX)?.trim_start();
    rest.strip_prefix(':').map(str::trim_start).or(rest.starts_with("allow").then_some(rest))
}

struct Reader<'r> {
    source: &'r Source,
    waivers: Waivers,
    found: &'r mut Diagnostics,
}

impl Reader<'_> {
    fn read(&mut self, nodes: &[Node], parent: Option<&Element>) {
        let siblings = Siblings::new(self.source.text(), nodes, parent);
        let whole = parent.map_or(0..usize::MAX, Element::span);
        siblings.opening.iter().chain(&siblings.below).for_each(|it| self.comment(it, &whole));
        for entry in &siblings.entries {
            let scope = if parent.is_some() { entry.element.span() } else { whole.clone() };
            entry.above.iter().chain(&entry.beside).for_each(|it| self.comment(it, &scope));
            self.read(&entry.element.children, Some(entry.element));
        }
    }

    fn comment(&mut self, comment: &Span, scope: &Span) {
        let at = self.source.at(comment.clone());
        let Some(directive) = directive(at.text()) else { return };
        let list = directive.split(':').next().unwrap_or_default();
        let is_gap = |it: char| it == ',' || it.is_whitespace();
        let mut words = list.split(is_gap).filter(|word| !word.is_empty()).peekable();
        if words.next() != Some("allow") || words.peek().is_none() {
            let fault = RULE.at(&at, "this comment is addressed to Plugwright, but is no waiver");
            return self.found.push(fault.help("write `<!-- plugwright: allow RULE: reason -->`"));
        }
        for name in words {
            let Some(rule) = RULES.iter().find(|rule| rule.name == name) else {
                let help = match closest(name, RULES.iter().map(|rule| rule.name)) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => "put a colon between the rules and the reason".into(),
                };
                let message = format!("`{name}` is not a rule for page tables");
                // The words after it may be a reason.
                return self.found.push(RULE.at(&at, message).help(help));
            };
            if rule.waivable {
                self.waivers.0.entry(rule.name).or_default().push(scope.clone());
            } else {
                self.found.push(RULE.at(&at, format!("`{name}` cannot be waived")));
            }
        }
    }
}
