//! A cursor over tokens, with the grammar of expressions and templates.

mod expression;
mod template;

use crate::lex::{Kind, Site, Token};
use crate::preprocess::{Preprocessor, Sources};
use crate::rules::{MAX_DEPTH, REZ_LIMIT, REZ_SYNTAX};
use crate::syntax::Name;
use crate::{Fault, Parsed};

pub(crate) struct Parser<'p, 'a> {
    stream: &'p mut Preprocessor<'a>,
    /// A directive's tokens, last first, when those are parsed in place of the stream.
    line: Option<Vec<Token>>,
    /// The token that is next to be taken.
    pub token: Token,
    /// Why the stream ended early. Whatever is reported after that is only its echo.
    pub broken: Option<Fault>,
    open_braces: usize,
    depth: usize,
}

impl<'p, 'a> Parser<'p, 'a> {
    pub(crate) fn new(stream: &'p mut Preprocessor<'a>) -> Self {
        Self::start(stream, None, Site { source: 0, start: 0, end: 0 })
    }

    /// A parser of the `tokens` that follow the directive at `site`.
    pub(crate) fn over_line(
        stream: &'p mut Preprocessor<'a>,
        mut tokens: Vec<Token>,
        site: Site,
    ) -> Self {
        tokens.push(Token { kind: Kind::LineEnd, site });
        tokens.reverse();
        Self::start(stream, Some(tokens), site)
    }

    fn start(stream: &'p mut Preprocessor<'a>, line: Option<Vec<Token>>, site: Site) -> Self {
        let token = Token { kind: Kind::End, site };
        let mut parser = Self { stream, line, token, broken: None, open_braces: 0, depth: 0 };
        parser.advance();
        parser
    }

    pub(crate) fn sources(&self) -> &Sources<'a> {
        &self.stream.sources
    }

    /// Takes the next token, and says where it was.
    pub(crate) fn advance(&mut self) -> Site {
        let site = self.token.site;
        if self.is("{") {
            self.open_braces += 1;
        } else if self.is("}") {
            self.open_braces = self.open_braces.saturating_sub(1);
        }
        let next = match &mut self.line {
            Some(line) => line.pop(),
            None if self.broken.is_some() => None,
            None => self.stream.next().map_err(|fault| self.broken = Some(fault)).ok(),
        };
        self.token = next.unwrap_or(Token { kind: Kind::End, site });
        site
    }

    /// Whether the next token is this keyword or punctuation.
    pub(crate) fn is(&self, text: &str) -> bool {
        matches!(self.token.kind, Kind::Word | Kind::Punctuation)
            && self.sources().text(self.token.site).eq_ignore_ascii_case(text)
    }

    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let found = self.is(text);
        if found {
            self.advance();
        }
        found
    }

    /// Takes the next token if `table` lists it, and gives what it stands for.
    pub(crate) fn eat_from<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        let &(_, meaning) = table.iter().find(|(text, _)| self.is(text))?;
        self.advance();
        Some(meaning)
    }

    pub(crate) fn eat_name(&mut self) -> Option<Name> {
        (self.token.kind == Kind::Word).then(|| {
            let site = self.advance();
            self.sources().name(site)
        })
    }

    pub(crate) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.unexpected(&format!("`{text}`"))) }
    }

    pub(crate) fn expect_name(&mut self) -> Parsed<Name> {
        self.eat_name().ok_or_else(|| self.unexpected("a name"))
    }

    pub(crate) fn unexpected(&self, wanted: &str) -> Fault {
        let mut site = self.token.site;
        let text = self.sources().text(site);
        let text = &text[..text.floor_char_boundary(40)];
        site.end = site.start + text.len() as u32;
        let message = match self.token.kind {
            Kind::End => format!("expected {wanted}, but the file ends"),
            Kind::LineEnd => format!("expected {wanted}, but the line ends"),
            Kind::Unclosed if text.starts_with("/*") => "this comment is never closed".to_owned(),
            Kind::Unclosed => "this quote is not closed on its line".to_owned(),
            _ => format!("expected {wanted}, found `{text}`"),
        };
        self.sources().fault(&REZ_SYNTAX, site, message)
    }

    /// Skips past the semicolon that ends the statement.
    pub(crate) fn skip_statement(&mut self) {
        while self.token.kind != Kind::End && !(self.open_braces == 0 && self.eat(";")) {
            self.advance();
        }
    }

    /// Skips a declaration in a C header, or as much of it as comes before an `enum`.
    pub(crate) fn skip_c_declaration(&mut self) {
        self.advance();
        while self.token.kind != Kind::End
            && self.sources().is_c_header(self.token.site)
            && !self.is("enum")
        {
            self.advance();
        }
        self.open_braces = 0;
    }

    /// Runs a step that may come back to itself.
    fn nested<T>(&mut self, step: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_DEPTH {
            let message = format!("this nests more than {MAX_DEPTH} deep");
            return Err(self.sources().fault(&REZ_LIMIT, self.token.site, message));
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        result
    }
}
