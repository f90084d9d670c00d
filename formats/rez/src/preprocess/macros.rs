//! Defining and expanding macros.

use std::rc::Rc;

use super::Preprocessor;
use crate::Parsed;
use crate::lex::{Kind, Site, Token};
use crate::rules::{MAX_DEPTH, REZ_LIMIT, REZ_SYNTAX};
use crate::syntax::Name;

pub(super) struct Macro {
    /// `None` for a macro that takes no parentheses.
    parameters: Option<Vec<Name>>,
    body: Vec<Token>,
    /// Whether the command line defines it as nothing. `#if` takes such a macro for true.
    pub is_flag: bool,
}

/// An expansion in progress.
#[derive(Default)]
struct Expansion {
    output: Vec<Token>,
    /// The macros being expanded, which stand for themselves inside their own bodies.
    active: Vec<Rc<Macro>>,
    depth: usize,
}

impl Preprocessor<'_> {
    pub(super) fn macro_name(&self, directive: Site, tokens: &[Token]) -> Parsed<Name> {
        match tokens.first() {
            Some(token) if token.kind == Kind::Word => Ok(self.sources.name(token.site)),
            _ => Err(self.sources.fault(
                &REZ_SYNTAX,
                directive,
                "expected a macro's name after this",
            )),
        }
    }

    pub(super) fn macro_named(&self, token: Token) -> Option<Rc<Macro>> {
        if token.kind != Kind::Word {
            return None;
        }
        self.macros.get(&self.sources.name(token.site)).cloned()
    }

    pub(super) fn define(&mut self, directive: Site, tokens: &[Token]) -> Parsed<()> {
        let name = self.macro_name(directive, tokens)?;
        if self.sources.is_built_in(directive) && self.macros.contains_key(&name) {
            return Ok(());
        }
        let (parameters, body) = match self.parameters(tokens) {
            Some((parameters, body)) => (Some(parameters), body),
            None => (None, &tokens[1..]),
        };
        let is_flag = directive.source == 0 && body.is_empty();
        self.macros.insert(name, Rc::new(Macro { parameters, body: body.to_vec(), is_flag }));
        Ok(())
    }

    /// The parameters and the body, if a list of names touches the macro's own name. Apple's Rez
    /// has no parameters, so `#define kSum(1+2)` is still a plain macro.
    fn parameters<'t>(&self, tokens: &'t [Token]) -> Option<(Vec<Name>, &'t [Token])> {
        let [name, open, rest @ ..] = tokens else { return None };
        let text = |token: &Token| self.sources.text(token.site);
        if text(open) != "(" || open.site.start != name.site.end {
            return None;
        }
        let close = rest.iter().position(|token| text(token) == ")")?;
        let names = rest[..close].iter().filter(|token| text(token) != ",");
        let names =
            names.map(|name| (name.kind == Kind::Word).then(|| self.sources.name(name.site)));
        Some((names.collect::<Option<_>>()?, &rest[close + 1..]))
    }

    /// The macro's name, and its arguments from the file if it takes any.
    pub(super) fn read_call(&mut self, name: Token) -> Parsed<Vec<Token>> {
        let mut call = vec![name];
        let has_parameters = self.macro_named(name).is_some_and(|found| found.parameters.is_some());
        if !has_parameters || self.sources.text(self.peek().site) != "(" {
            return Ok(call);
        }
        let mut depth = 0;
        loop {
            let token = self.next_unexpanded()?;
            call.push(token);
            depth += self.nesting(token);
            if depth == 0 || token.kind == Kind::End {
                return Ok(call);
            }
        }
    }

    pub(super) fn expand(&mut self, tokens: &[Token]) -> Parsed<Vec<Token>> {
        let mut expansion = Expansion::default();
        self.expand_into(tokens, &mut expansion)?;
        Ok(expansion.output)
    }

    fn expand_into(&mut self, mut tokens: &[Token], expansion: &mut Expansion) -> Parsed<()> {
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            self.charge(*token)?;
            let is_called = rest.first().is_some_and(|next| self.sources.text(next.site) == "(");
            let found = self.macro_named(*token).filter(|found| {
                (is_called || found.parameters.is_none())
                    && !expansion.active.iter().any(|active| Rc::ptr_eq(active, found))
            });
            let Some(found) = found else {
                expansion.output.push(*token);
                continue;
            };
            if expansion.depth == MAX_DEPTH {
                let message = format!("macros nest more than {MAX_DEPTH} deep");
                return Err(self.sources.fault(&REZ_LIMIT, token.site, message));
            }
            expansion.depth += 1;
            let body = self.substitute(&found, token.site, &mut tokens, expansion)?;
            expansion.active.push(found);
            self.expand_into(&body, expansion)?;
            expansion.active.pop();
            expansion.depth -= 1;
        }
        Ok(())
    }

    /// The macro's body, with its parameters replaced by arguments taken from `tokens`.
    fn substitute(
        &mut self,
        called: &Macro,
        site: Site,
        tokens: &mut &[Token],
        expansion: &mut Expansion,
    ) -> Parsed<Vec<Token>> {
        let Some(parameters) = &called.parameters else { return Ok(called.body.clone()) };
        let arguments = self.split_arguments(tokens);
        let Some(arguments) = arguments.filter(|found| found.len() == parameters.len().max(1))
        else {
            let message = format!("this macro takes {} arguments in parentheses", parameters.len());
            return Err(self.sources.fault(&REZ_SYNTAX, site, message));
        };
        // Empty arguments make no tokens, so the budget of tokens does not see this work.
        self.sources.steps(called.body.len().saturating_mul(1 + parameters.len() / 16), site)?;
        let before = std::mem::take(&mut expansion.output);
        for token in &called.body {
            let text = self.sources.text(token.site);
            match parameters.iter().position(|name| name.eq_ignore_ascii_case(text)) {
                Some(index) => self.expand_into(arguments[index], expansion)?,
                None => expansion.output.push(*token),
            }
        }
        Ok(std::mem::replace(&mut expansion.output, before))
    }

    /// Takes `(a, b)` from the start of `tokens`.
    fn split_arguments<'t>(&self, tokens: &mut &'t [Token]) -> Option<Vec<&'t [Token]>> {
        let all = *tokens;
        let (mut arguments, mut start, mut depth) = (Vec::new(), 1, 0);
        for (index, token) in all.iter().enumerate() {
            depth += self.nesting(*token);
            if depth == 0 || (depth == 1 && self.sources.text(token.site) == ",") {
                arguments.push(&all[start..index]);
                start = index + 1;
            }
            if depth == 0 {
                *tokens = &all[start..];
                return Some(arguments);
            }
        }
        None
    }

    fn nesting(&self, token: Token) -> isize {
        match self.sources.text(token.site) {
            "(" => 1,
            ")" => -1,
            _ => 0,
        }
    }
}
