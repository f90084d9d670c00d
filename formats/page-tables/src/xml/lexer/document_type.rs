//! `<!DOCTYPE ...>`, checked against the grammar of XML 1.0 and otherwise ignored.

use super::{Lexer, Token, is_space, starts_name};
use crate::rules::xml_limit;
use crate::xml::DEEPEST;
use crate::xml::references::resolve;

/// An error says what was expected where the lexer now stands.
type Step = Result<(), &'static str>;

const ATTRIBUTE_TYPES: [&str; 8] =
    ["CDATA", "IDREFS", "IDREF", "ID", "ENTITY", "ENTITIES", "NMTOKENS", "NMTOKEN"];

impl<'a> Lexer<'a, '_, '_> {
    pub(super) fn document_type(&mut self) -> Token<'a> {
        let start = self.at;
        self.at += "<!DOCTYPE".len();
        if !std::mem::take(&mut self.in_prolog) {
            let message =
                "a file has at most one `<!DOCTYPE`, and it comes before the root element";
            self.faults.report(start..self.at, message);
        }
        if let Err(expected) = self.definition() {
            self.faults.report(self.at..self.at + 1, format!("expected {expected} in `<!DOCTYPE`"));
            self.skip_definition(start);
        }
        Token::Instruction(start..self.at)
    }

    fn definition(&mut self) -> Step {
        self.take(is_space);
        self.expect_name()?;
        self.take(is_space);
        let is_external = matches!(self.peek(), Some(b'S' | b'P'));
        if is_external {
            self.external_id(false)?;
            self.take(is_space);
        }
        if self.eat("[") {
            self.subset(is_external)?;
        }
        self.close()
    }

    /// Moves past what is left of a broken one, so that it makes one finding.
    fn skip_definition(&mut self, start: usize) {
        let is_in_subset = |text: &str| text.rfind('[') > text.rfind(']');
        self.take(|byte| !matches!(byte, b'<' | b'[' | b'>'));
        if self.peek() == Some(b'[') || is_in_subset(&self.text[start..self.at]) {
            self.at += self.rest().find(']').unwrap_or(0);
        }
        self.skip_tag();
    }

    fn subset(&mut self, is_external: bool) -> Step {
        let mut has_entities = false;
        loop {
            self.take(is_space);
            let start = self.at;
            if self.eat("]") || self.faults.gave_up() {
                return Ok(());
            } else if self.rest().starts_with("<!--") {
                self.comment();
            } else if self.rest().starts_with("<?") {
                self.instruction();
            } else if (is_external || has_entities) && self.eat("%") {
                self.expect_name()?;
                self.expect(";", "`;`")?;
            } else if self.eat("<!ENTITY") {
                let message = "the file defines an entity, and entities are never expanded";
                let fault = xml_limit::RULE.at(self.faults.source.at(start..self.at), message);
                if !std::mem::replace(&mut has_entities, true) {
                    self.faults.push(fault.help("write the text out"));
                }
                self.skip_entity()?;
            } else {
                self.markup_declaration()?;
            }
        }
    }

    fn skip_entity(&mut self) -> Step {
        loop {
            self.take(|byte| !b"'\">".contains(&byte));
            if self.literal().is_err() {
                return self.close();
            }
        }
    }

    fn markup_declaration(&mut self) -> Step {
        let keywords = ["<!ELEMENT", "<!ATTLIST", "<!NOTATION"];
        let keyword = keywords.into_iter().find(|it| self.eat(it)).ok_or("a declaration or `]`")?;
        self.expect_space()?;
        self.expect_name()?;
        match keyword {
            "<!ATTLIST" => self.attribute_list()?,
            "<!ELEMENT" => self.expect_space().and_then(|()| self.content_model())?,
            _ => self.expect_space().and_then(|()| self.external_id(true))?,
        }
        self.close()
    }

    fn content_model(&mut self) -> Step {
        if self.eat("EMPTY") || self.eat("ANY") {
            return Ok(());
        }
        self.expect("(", "`EMPTY`, `ANY` or `(`")?;
        self.take(is_space);
        if !self.eat("#PCDATA") {
            return self.group(1);
        }
        let has_names = self.alternatives(Self::expect_name)?;
        if self.eat("*") || !has_names { Ok(()) } else { Err("`*`") }
    }

    /// What follows the `(` of a sequence or a choice of elements.
    fn group(&mut self, depth: usize) -> Step {
        let mut separator = None;
        loop {
            self.take(is_space);
            if depth < DEEPEST && self.eat("(") {
                self.group(depth + 1)?;
            } else {
                self.expect_name()?;
                self.repetition();
            }
            self.take(is_space);
            if self.eat(")") {
                self.repetition();
                return Ok(());
            }
            let next = if self.peek() == Some(b'|') { "|" } else { "," };
            self.expect(separator.get_or_insert(next), "`)`, or the group's one separator")?;
        }
    }

    fn repetition(&mut self) {
        self.at += usize::from(matches!(self.peek(), Some(b'?' | b'*' | b'+')));
    }

    /// Each further `| item`, and the `)`. Says whether there was any.
    fn alternatives(&mut self, item: fn(&mut Self) -> Step) -> Result<bool, &'static str> {
        let mut any = false;
        loop {
            self.take(is_space);
            if self.eat(")") {
                return Ok(any);
            }
            self.expect("|", "`|` or `)`")?;
            self.take(is_space);
            item(self)?;
            any = true;
        }
    }

    fn attribute_list(&mut self) -> Step {
        while !self.take(is_space).is_empty() && self.peek() != Some(b'>') {
            self.expect_name()?;
            self.expect_space()?;
            self.attribute_type()?;
            self.expect_space()?;
            if self.eat("#REQUIRED") || self.eat("#IMPLIED") {
                continue;
            }
            if self.eat("#FIXED") {
                self.expect_space()?;
            }
            let start = self.at + 1;
            if self.literal()?.contains('<') {
                return Err("`&lt;` in place of `<`");
            }
            resolve(self.text, start..self.at - 1, self.faults);
        }
        Ok(())
    }

    fn attribute_type(&mut self) -> Step {
        if ATTRIBUTE_TYPES.iter().any(|it| self.eat(it)) {
            return Ok(());
        }
        let mut item: fn(&mut Self) -> Step =
            |lexer| if lexer.name().is_empty() { Err("a word") } else { Ok(()) };
        if self.eat("NOTATION") {
            self.expect_space()?;
            item = Self::expect_name;
        }
        self.expect("(", "the attribute's type")?;
        self.take(is_space);
        item(self)?;
        self.alternatives(item).map(drop)
    }

    /// Only a notation may have a public ID with no address after it.
    fn external_id(&mut self, is_notation: bool) -> Step {
        if self.eat("PUBLIC") {
            self.expect_space()?;
            let is_allowed =
                |it: char| it.is_ascii_alphanumeric() || " \r\n-'()+,./:=?;!*#@$_%".contains(it);
            if !self.literal()?.chars().all(is_allowed) {
                return Err("only ASCII letters, digits and common punctuation as the public ID");
            }
            if is_notation && self.rest().trim_ascii_start().starts_with('>') {
                return Ok(());
            }
        } else {
            self.expect("SYSTEM", "`SYSTEM` or `PUBLIC`")?;
        }
        self.expect_space()?;
        self.literal().map(drop)
    }

    fn literal(&mut self) -> Result<&'a str, &'static str> {
        let quote = self.peek().filter(|it| b"'\"".contains(it)).ok_or("text in quotes")?;
        let (text, _) = self.rest()[1..].split_once(char::from(quote)).ok_or("a closing quote")?;
        self.at += text.len() + 2;
        Ok(text)
    }

    fn close(&mut self) -> Step {
        self.take(is_space);
        self.expect(">", "`>`")
    }

    fn expect(&mut self, text: &str, description: &'static str) -> Step {
        if self.eat(text) { Ok(()) } else { Err(description) }
    }

    fn expect_space(&mut self) -> Step {
        if self.take(is_space).is_empty() { Err("a space") } else { Ok(()) }
    }

    fn expect_name(&mut self) -> Step {
        self.peek().filter(|&it| starts_name(it)).ok_or("a name")?;
        self.name();
        Ok(())
    }
}
