//! Splits the text into tags, text and comments.

mod document_type;

use std::borrow::Cow;

use plugwright_diagnostics::Span;

use super::references::{is_legal, resolve};
use super::vocabulary::{self, Content};
use super::{Attribute, Element, Faults, Text, escape, size};
use crate::rules::{raw_display_symbol, xml_limit};
use crate::symbols;

/// Checking for a repeated attribute is quadratic. No known element has more than five.
const MOST_ATTRIBUTES: usize = 64;

pub(super) enum Token<'a> {
    Start(Box<Element<'a>>),
    /// An element that closes itself.
    Empty(Box<Element<'a>>),
    End(&'a str, Span),
    Text(Text<'a>),
    Comment(Span),
    Instruction(Span),
}

/// The declaration, and all that follows it.
pub(super) fn tokens<'a>(
    text: &'a str,
    faults: &mut Faults,
) -> (Option<Box<Element<'a>>>, Vec<Token<'a>>) {
    if let Some(excess) = size::excess(text) {
        faults.give_up(xml_limit::RULE.at(faults.source, format!("the file has {excess}")));
        return (None, Vec::new());
    }
    report_illegal_characters(text, faults);
    let mut lexer =
        Lexer { text, at: 0, faults, declaration: None, in_text: false, in_prolog: true };
    let mut tokens = Vec::with_capacity(text.len() / 24);
    while lexer.at < text.len() && !lexer.faults.gave_up() {
        tokens.extend(lexer.token());
    }
    tokens.shrink_to_fit();
    (lexer.declaration, tokens)
}

fn report_illegal_characters(text: &str, faults: &mut Faults) {
    // 0xEF starts U+FFFE and U+FFFF. With no early exit, this loop is vectorised.
    let suspect = |byte| (byte < b' ' && !matches!(byte, b'\t' | b'\n' | b'\r')) || byte == 0xEF;
    if !text.bytes().fold(false, |any, byte| any | suspect(byte)) {
        return;
    }
    for (at, character) in text.char_indices().filter(|&(_, it)| !is_legal(it)) {
        let message = format!("XML cannot hold the character U+{:04X}", u32::from(character));
        faults.report(at..at + 1, message);
        if faults.gave_up() {
            break;
        }
    }
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'_' | b':' | 0x80..)
}

struct Lexer<'a, 'f, 's> {
    text: &'a str,
    at: usize,
    faults: &'f mut Faults<'s>,
    declaration: Option<Box<Element<'a>>>,
    /// Whether white space here is a value, and not indentation.
    in_text: bool,
    /// Whether a document type may still come: there has been none, and no element.
    in_prolog: bool,
}

impl<'a> Lexer<'a, '_, '_> {
    fn token(&mut self) -> Option<Token<'a>> {
        match self.rest().as_bytes() {
            [b'<', b'/', next, ..] if starts_name(*next) => Some(self.end_tag()),
            [b'<', next, ..] if starts_name(*next) => Some(self.start_tag()),
            [b'<', b'!', b'-', b'-', ..] => Some(self.comment()),
            [b'<', b'?', ..] => self.instruction(),
            [b'<', ..] if self.rest().starts_with("<![CDATA[") => Some(self.character_data()),
            [b'<', ..] if self.rest().starts_with("<!DOCTYPE") => Some(self.document_type()),
            [b'<', ..] => Some(self.bare_bracket()),
            _ => self.plain_text(),
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn eat(&mut self, expected: &str) -> bool {
        // Comparing the first byte first spares most calls to `memcmp`.
        let found = self.peek() == expected.bytes().next() && self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }

    /// `keep` must treat all bytes above ASCII alike, so that no character is split.
    fn take(&mut self, keep: impl Fn(u8) -> bool) -> Span {
        let start = self.at;
        self.at += self.rest().bytes().take_while(|&byte| keep(byte)).count();
        start..self.at
    }

    fn name(&mut self) -> Span {
        self.take(|byte| starts_name(byte) || matches!(byte, b'0'..=b'9' | b'-' | b'.'))
    }

    /// What lies between `open`, which is next, and `close`. An unclosed one ends with its line.
    fn delimited(&mut self, open: &str, close: &str) -> Span {
        let start = self.at;
        self.at += open.len();
        match self.rest().find(close) {
            Some(length) => {
                let inner = self.at..self.at + length;
                self.at = inner.end + close.len();
                inner
            }
            None => {
                self.faults.report(start..self.at, format!("`{open}` has no closing `{close}`"));
                self.take(|byte| !matches!(byte, b'\r' | b'\n'))
            }
        }
    }

    fn plain_text(&mut self) -> Option<Token<'a>> {
        let indent = self.take(is_space);
        if self.peek() == Some(b'<') {
            return self.in_text.then(|| self.verbatim(indent));
        }
        let span = indent.start..self.take(|byte| byte != b'<').end;
        let text = &self.text[span.clone()];
        if let Some(offset) = text.contains(']').then(|| text.find("]]>")).flatten() {
            let at = span.start + offset;
            let fault = self.faults.malformed(at..at + 3, "`]]>` is not allowed in text");
            self.faults.push(fault.repair("escape it", "]]&gt;"));
        }
        Some(Token::Text(resolve(self.text, span, self.faults)))
    }

    fn verbatim(&self, span: Span) -> Token<'a> {
        Token::Text(Text { value: Cow::Borrowed(&self.text[span.clone()]), span })
    }

    fn character_data(&mut self) -> Token<'a> {
        let start = self.at;
        let inner = self.delimited("<![CDATA[", "]]>");
        Token::Text(Text { value: Cow::Borrowed(&self.text[inner]), span: start..self.at })
    }

    /// A `<` that starts no markup: a display symbol as the editor shows it, or a slip.
    fn bare_bracket(&mut self) -> Token<'a> {
        let start = self.at;
        let fault = if let Some(symbol) = symbols::leading(self.rest()) {
            self.at += symbol.len();
            raw_display_symbol::RULE
                .at(self.faults.source.at(start..self.at), format!("`{symbol}` is not legal XML"))
                .suggest("escape it", escape(symbol))
        } else {
            self.at += 1;
            let fault = self.faults.malformed(start..self.at, "this `<` starts no tag");
            fault.suggest("if it is text, escape it", "&lt;")
        };
        self.faults.push(fault);
        self.verbatim(start..self.at)
    }

    fn comment(&mut self) -> Token<'a> {
        let start = self.at;
        let inner = self.delimited("<!--", "-->");
        let text = &self.text[inner.clone()];
        let hyphens = text.contains('-').then(|| text.find("--")).flatten();
        if let Some(offset) = hyphens.or_else(|| text.strip_suffix('-').map(str::len)) {
            let at = inner.start + offset;
            self.faults.report(at..at + 2, "a comment cannot hold `--`");
        }
        Token::Comment(start..self.at)
    }

    fn instruction(&mut self) -> Option<Token<'a>> {
        let start = self.at;
        self.at += "<?".len();
        let target = self.name();
        if !self.text[target.clone()].eq_ignore_ascii_case("xml") {
            self.at = start;
            self.delimited("<?", "?>");
            if target.is_empty() {
                self.faults.report(start..start + 2, "`<?` must be followed by a name");
            }
            return Some(Token::Instruction(start..self.at));
        }
        let (tag, end) = self.tag(start, target, &["?>"]);
        if start > 0 {
            let message = "the XML declaration must be the very first thing in the file";
            self.faults.report(tag.start_tag.clone(), message);
        } else if end.is_some() && !is_declaration(&tag) {
            let message = "the declaration needs `version='1.0'`, then any `encoding`, \
                           then any `standalone` of `yes` or `no`";
            self.faults.report(tag.start_tag.clone(), message);
        }
        self.declaration.get_or_insert(tag);
        None
    }

    fn end_tag(&mut self) -> Token<'a> {
        let start = self.at;
        self.at += "</".len();
        let name = self.name();
        self.take(is_space);
        if !self.eat(">") {
            let message = format!("the end tag of `{}` lacks its `>`", &self.text[name.clone()]);
            self.faults.report(start..name.end, message);
            self.skip_tag();
        }
        self.in_text = false;
        Token::End(&self.text[name], start..self.at)
    }

    fn start_tag(&mut self) -> Token<'a> {
        let start = self.at;
        self.at += "<".len();
        self.in_prolog = false;
        let name = self.name();
        let (element, end) = self.tag(start, name, &[">", "/>"]);
        let content = element.definition.map(|definition| definition.content);
        let holds_nothing = content == Some(Content::Nothing);
        self.in_text = content == Some(Content::Text) && end != Some("/>");
        match end {
            Some("/>") => Token::Empty(element),
            None if holds_nothing || self.text[..self.at].ends_with("/>") => Token::Empty(element),
            _ => Token::Start(element),
        }
    }

    /// Reads attributes up to one of `ends`, and says which it was, if the tag was sound.
    fn tag(
        &mut self,
        start: usize,
        name: Span,
        ends: &[&'static str],
    ) -> (Box<Element<'a>>, Option<&'static str>) {
        let name = &self.text[name];
        let definition = vocabulary::definition(name);
        let mut attributes = Vec::new();
        let end = loop {
            let space = self.take(is_space);
            if let Some(end) = ends.iter().find(|end| self.eat(end)) {
                break Some(*end);
            }
            if !self.peek().is_some_and(starts_name) {
                let message = format!("expected an attribute or `{}` in `<{name}`", ends[0]);
                self.faults.report(space.start..space.start + 1, message);
                break None;
            }
            let Some(attribute) = self.attribute() else { break None };
            self.add(attribute, !space.is_empty(), &mut attributes);
        };
        if end.is_none() {
            self.skip_tag();
        }
        attributes.shrink_to_fit();
        let element = Element {
            name,
            definition,
            attributes,
            children: Vec::new(),
            text: Text { value: Cow::Borrowed(""), span: self.at..self.at },
            start_tag: start..self.at,
            end_tag: None,
            damaged: end.is_none(),
        };
        (Box::new(element), end)
    }

    fn add(&mut self, attribute: Attribute<'a>, spaced: bool, list: &mut Vec<Attribute<'a>>) {
        let (name, span) = (attribute.name, attribute.name_span.clone());
        if !spaced {
            let fault = self.faults.malformed(span.clone(), "attributes need a space between them");
            self.faults.push(fault.repair("add one", format!(" {name}")));
        }
        if list.len() == MOST_ATTRIBUTES {
            let message = format!("an element has more than {MOST_ATTRIBUTES} attributes");
            self.faults.give_up(xml_limit::RULE.at(self.faults.source.at(span), message));
        } else if list.iter().any(|earlier| earlier.name == name) {
            self.faults.report(span, format!("the attribute `{name}` is given twice"));
        } else {
            list.push(attribute);
        }
    }

    fn attribute(&mut self) -> Option<Attribute<'a>> {
        let name_span = self.name();
        let name = &self.text[name_span.clone()];
        self.take(is_space);
        if !self.eat("=") {
            self.faults.report(name_span, format!("the attribute `{name}` has no value"));
            return None;
        }
        self.take(is_space);
        let span = match self.peek() {
            Some(quote @ (b'\'' | b'"')) => self.quoted(name, quote)?,
            _ => {
                let span = self.take(|byte| !is_space(byte) && !b"<>/'\"".contains(&byte));
                let quoted = format!("'{}'", &self.text[span.clone()]);
                let message = format!("the value of `{name}` is not in quotes");
                let fault = self.faults.malformed(span.clone(), message);
                self.faults.push(fault.suggest("quote it", quoted));
                span
            }
        };
        Some(Attribute { name, name_span, text: resolve(self.text, span, self.faults) })
    }

    fn quoted(&mut self, name: &str, quote: u8) -> Option<Span> {
        let open = self.at;
        self.at += 1;
        let span = self.take(|byte| byte != quote && byte != b'<');
        // A value that ends in `=` and has more hard behind it has run into the next attribute.
        let next = self.text.as_bytes().get(self.at + 1).copied().unwrap_or(b'>');
        let ran_on = self.text[span.clone()].ends_with('=') && next.is_ascii_alphanumeric();
        if self.peek() == Some(quote) && !ran_on {
            self.at += 1;
            return Some(span);
        }
        let message = format!("the value of `{name}` has no closing quote, or holds a bare `<`");
        self.faults.report(open..open + 1, message);
        self.at = open;
        None
    }

    /// Moves past what is left of a broken tag.
    fn skip_tag(&mut self) {
        self.take(|byte| !matches!(byte, b'<' | b'>'));
        self.eat(">");
    }
}

fn is_declaration(tag: &Element) -> bool {
    let mut order = ["version", "encoding", "standalone"].into_iter();
    tag.name == "xml"
        && tag.value("version").starts_with("1.")
        && tag.attribute("standalone").is_none_or(|it| matches!(&*it.value, "yes" | "no"))
        && tag.attributes.iter().all(|attribute| order.any(|name| name == attribute.name))
}
