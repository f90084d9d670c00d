//! The lines that start with `#`.

use plugwright_diagnostics::Severity;

use super::{Condition, Preprocessor};
use crate::Parsed;
use crate::evaluate::{Evaluator, Globals};
use crate::lex::{Kind, Site, Token};
use crate::parse::Parser;
use crate::rules::{MAX_DEPTH, REZ_LIMIT, REZ_SYNTAX};

/// The `1` of `true` and the `0` of `false` in the source of predefined macros.
const ONE: Token = digit_at("#define true ".len());
const ZERO: Token = digit_at("#define true 1 \n#define false ".len());

const fn digit_at(offset: usize) -> Token {
    let start = offset as u32;
    Token { kind: Kind::Number, site: Site { source: 0, start, end: start + 1 } }
}

impl Preprocessor<'_> {
    /// Runs the directive whose `#` has just been read.
    pub(super) fn directive(&mut self) -> Parsed<()> {
        let line = self.rest_of_line()?;
        let [keyword, rest @ ..] = &line[..] else { return Ok(()) };
        let site = keyword.site;
        match self.sources.name(site).as_str() {
            name @ ("if" | "ifdef" | "ifndef") => self.open_condition(name, site, rest),
            name @ ("elif" | "else" | "endif") => self.continue_condition(name, site, rest),
            _ if !self.is_active() => Ok(()),
            "define" => self.define(site, rest),
            "undef" => {
                let name = self.macro_name(site, rest)?;
                self.macros.remove(&name);
                Ok(())
            }
            "include" => self.include(site, rest, false),
            "import" => self.include(site, rest, true),
            "error" => Err(self.sources.fault(&REZ_SYNTAX, site, self.quote("#error", rest))),
            "warning" => {
                let warning = self.sources.fault(&REZ_SYNTAX, site, self.quote("#warning", rest));
                self.warn(warning.severity(Severity::Warning));
                Ok(())
            }
            "pragma" | "line" | "printf" => Ok(()),
            other => Err(self.sources.fault(&REZ_SYNTAX, site, format!("no directive `#{other}`"))),
        }
    }

    fn rest_of_line(&mut self) -> Parsed<Vec<Token>> {
        let mut line = Vec::new();
        while !matches!(self.peek().kind, Kind::LineEnd | Kind::End) {
            let token = self.lex();
            self.charge(token)?;
            if token.kind == Kind::Unclosed && self.sources.text(token.site).starts_with("/*") {
                return Err(self.sources.fault(&REZ_SYNTAX, token.site, "this is never closed"));
            }
            line.push(token);
        }
        Ok(line)
    }

    /// The text from the first of `tokens` to the last, which are on one line.
    fn spanned(&self, tokens: &[Token]) -> &str {
        match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) => {
                self.sources.text(Site { end: last.site.end, ..first.site })
            }
            _ => "",
        }
    }

    fn quote(&self, directive: &str, tokens: &[Token]) -> String {
        format!("{directive} {}", self.spanned(tokens))
    }

    fn open_condition(&mut self, name: &str, site: Site, rest: &[Token]) -> Parsed<()> {
        let hidden = !self.is_active();
        let active = match name {
            _ if hidden => false,
            "if" => self.holds(site, rest)?,
            _ => self.macros.contains_key(&self.macro_name(site, rest)?) == (name == "ifdef"),
        };
        self.push_condition(Condition {
            site,
            active,
            settled: active || hidden,
            seen_else: false,
        });
        Ok(())
    }

    fn continue_condition(&mut self, name: &str, site: Site, rest: &[Token]) -> Parsed<()> {
        let open = self.open.last_mut().and_then(|file| file.conditions.pop());
        let mut condition = match open {
            Some(_) if name == "endif" => return Ok(()),
            Some(condition) if !condition.seen_else => condition,
            _ => {
                return Err(self.sources.fault(
                    &REZ_SYNTAX,
                    site,
                    format!("`#{name}` has no `#if`"),
                ));
            }
        };
        condition.seen_else = name == "else";
        condition.active = !condition.settled && (condition.seen_else || self.holds(site, rest)?);
        condition.settled |= condition.active;
        self.push_condition(condition);
        Ok(())
    }

    fn push_condition(&mut self, condition: Condition) {
        if let Some(file) = self.open.last_mut() {
            file.conditions.push(condition);
        }
    }

    /// Whether the condition of an `#if` is true. Names that are not macros count as zero.
    fn holds(&mut self, site: Site, mut line: &[Token]) -> Parsed<bool> {
        let mut tokens = Vec::new();
        while let [first, rest @ ..] = line {
            line = rest;
            if self.sources.text(first.site).eq_ignore_ascii_case("defined") {
                let bracketed =
                    rest.first().is_some_and(|next| self.sources.text(next.site) == "(");
                let name = self.macro_name(first.site, &rest[bracketed.into()..])?;
                tokens.push(if self.macros.contains_key(&name) { ONE } else { ZERO });
                line = rest.get(if bracketed { 3 } else { 1 }..).unwrap_or_default();
            } else if self.macro_named(*first).is_some_and(|found| found.is_flag) {
                tokens.push(ONE);
            } else {
                tokens.push(*first);
            }
        }
        let mut tokens = self.expand(&tokens)?;
        tokens.iter_mut().filter(|token| token.kind == Kind::Word).for_each(|token| *token = ZERO);
        let condition = Parser::over_line(self, tokens, site).whole_expression()?;
        Ok(Evaluator::new(&self.sources, &Globals::default()).number(&condition)? != 0)
    }

    fn include(&mut self, site: Site, rest: &[Token], once: bool) -> Parsed<()> {
        let bracket = |token: &Token, text| self.sources.text(token.site) == text;
        let close = rest.iter().position(|token| bracket(token, ">"));
        let (name, site) = match (rest.first(), close) {
            (Some(first), Some(close)) if bracket(first, "<") => {
                let whole = Site { end: rest[close].site.end, ..first.site };
                (self.spanned(&rest[1..close]).to_owned(), whole)
            }
            _ => (self.quoted_name(site, rest)?, rest.first().map_or(site, |first| first.site)),
        };
        if self.open.len() >= MAX_DEPTH {
            let message = format!("includes nest more than {MAX_DEPTH} deep at `{name}`");
            return Err(self.sources.fault(&REZ_LIMIT, site, message));
        }
        for (source, seen) in self.sources.include(&name, site)?.into_iter().rev() {
            let once = once
                || self.sources.is_built_in(Site { source, ..site })
                || self.sources.get(source).text().contains("#pragma once");
            if !(seen && once) {
                self.enter(source);
            }
        }
        Ok(())
    }

    /// A file name in quotes, where a backslash is a separator, or a string expression.
    fn quoted_name(&mut self, site: Site, rest: &[Token]) -> Parsed<String> {
        let tokens = self.expand(rest)?;
        if let [Token { kind: Kind::Text, site }] = tokens[..] {
            return Ok(self.sources.text(site).trim_matches('"').to_owned());
        }
        let name = Parser::over_line(self, tokens, site).whole_expression()?;
        let globals = Globals::new(self.sources.options);
        Ok(plugwright_fork::mac_roman(&Evaluator::new(&self.sources, &globals).text(&name)?))
    }
}
