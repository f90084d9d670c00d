//! C's preprocessor as Rez has it: the names of macros and directives ignore case.

mod directive;
mod macros;
mod sources;

use std::collections::HashMap;
use std::rc::Rc;

use plugwright_diagnostics::{Diagnostic, Source};
pub(crate) use sources::Sources;

use self::macros::Macro;
use crate::lex::{Kind, Site, Token, token_at};
use crate::rules::{REZ_LIMIT, REZ_SYNTAX};
use crate::syntax::Name;
use crate::{Files, Options, Parsed, Tool};

/// What all tokens together may cost. A full fork as DeRez prints it costs a sixth of this.
const TOKEN_BUDGET: usize = 256 << 20;
/// A token costs its length, and at least this: about what parsing it takes in memory.
const LEAST_TOKEN_COST: usize = 32;
/// More would bury the errors.
const MAX_WARNINGS: usize = 100;

/// A stream of tokens with directives run and macros expanded. After an error it cannot go on.
pub(crate) struct Preprocessor<'a> {
    pub sources: Sources<'a>,
    /// Warnings, which do not stop the stream.
    pub warnings: Vec<Diagnostic>,
    /// The sources not yet started, last first.
    waiting: Vec<u32>,
    /// The file being read, and those that include it.
    open: Vec<OpenFile>,
    macros: HashMap<Name, Rc<Macro>>,
    /// What is left of the last expansion, last first.
    expanded: Vec<Token>,
    spent: usize,
    is_after_case: bool,
}

struct OpenFile {
    source: u32,
    offset: usize,
    at_line_start: bool,
    conditions: Vec<Condition>,
}

/// An `#if` that has not met its `#endif`.
struct Condition {
    site: Site,
    active: bool,
    /// Whether no later branch may be taken.
    settled: bool,
    seen_else: bool,
}

impl<'a> Preprocessor<'a> {
    pub(crate) fn new(
        roots: &[Source],
        options: &'a Options,
        files: &'a dyn Files,
        tool: Tool,
    ) -> Self {
        let mut sources = Sources::new(files, options);
        let mut waiting = vec![sources.add(command_line(options, tool))];
        waiting.extend(roots.iter().map(|root| sources.add(root.clone())));
        waiting.reverse();
        Self {
            sources,
            warnings: Vec::new(),
            waiting,
            open: Vec::new(),
            macros: HashMap::new(),
            expanded: Vec::new(),
            spent: 0,
            is_after_case: false,
        }
    }

    /// Goes on with `source` alone, and the macros so far.
    pub(crate) fn restart(&mut self, source: Source) {
        self.waiting = vec![self.sources.add(source)];
        self.open.clear();
        self.expanded.clear();
    }

    pub(crate) fn next(&mut self) -> Parsed<Token> {
        loop {
            if let Some(token) = self.expanded.pop() {
                return Ok(token);
            }
            let token = self.next_unexpanded()?;
            let is_case = self.sources.text(token.site).eq_ignore_ascii_case("case");
            let names_case = std::mem::replace(&mut self.is_after_case, is_case);
            // The built-in templates must mean the same whatever macros a project defines.
            if self.macro_named(token).is_none() || self.sources.is_built_in(token.site) {
                return Ok(token);
            }
            let call = self.read_call(token)?;
            self.expanded = self.expand(&call)?;
            self.expanded.reverse();
            // A project's `DESCRIPTION` must not break a template that has a `case Description`.
            if names_case && !matches!(self.expanded[..], [Token { kind: Kind::Word, .. }]) {
                self.expanded = call.into_iter().rev().collect();
            }
        }
    }

    pub(crate) fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning);
        }
    }

    /// The next token that no conditional hides.
    fn next_unexpanded(&mut self) -> Parsed<Token> {
        loop {
            let Some(file) = self.open.last() else {
                match self.waiting.pop() {
                    Some(source) => self.enter(source),
                    None => return Ok(Token { kind: Kind::End, site: self.sources.end() }),
                }
                continue;
            };
            let at_line_start = file.at_line_start;
            let token = self.lex();
            match token.kind {
                Kind::LineEnd => {}
                Kind::End => self.leave()?,
                Kind::Punctuation if at_line_start && self.sources.text(token.site) == "#" => {
                    self.directive()?;
                }
                _ if self.is_active() => return self.charge(token).map(|()| token),
                _ => {}
            }
        }
    }

    /// The next token of the open file, left unread.
    fn peek(&self) -> Token {
        match self.open.last() {
            Some(file) => token_at(self.sources.get(file.source).text(), file.source, file.offset),
            None => Token { kind: Kind::End, site: self.sources.end() },
        }
    }

    fn lex(&mut self) -> Token {
        let token = self.peek();
        if let Some(file) = self.open.last_mut() {
            file.offset = token.site.end as usize;
            file.at_line_start = token.kind == Kind::LineEnd;
        }
        token
    }

    fn is_active(&self) -> bool {
        self.open.last().and_then(|file| file.conditions.last()).is_none_or(|last| last.active)
    }

    fn enter(&mut self, source: u32) {
        self.open.push(OpenFile { source, offset: 0, at_line_start: true, conditions: Vec::new() });
    }

    fn leave(&mut self) -> Parsed<()> {
        match self.open.pop().and_then(|mut file| file.conditions.pop()) {
            Some(open) => Err(self.sources.fault(&REZ_SYNTAX, open.site, "this has no `#endif`")),
            None => Ok(()),
        }
    }

    fn charge(&mut self, token: Token) -> Parsed<()> {
        self.spent += ((token.site.end - token.site.start) as usize).max(LEAST_TOKEN_COST);
        if self.spent > TOKEN_BUDGET {
            let message = "the source expands past the limit of 8 million tokens or 256 MiB";
            return Err(self.sources.fault(&REZ_LIMIT, token.site, message));
        }
        Ok(())
    }
}

/// The predefined macros and the caller's, as a source of their own.
fn command_line(options: &Options, tool: Tool) -> Source {
    let mut text = String::new();
    let [rez, derez] = if tool == Tool::Rez { ["rez=1", "derez=0"] } else { ["rez=0", "derez=1"] };
    // Apple's headers tell the Rez of macOS from that of MPW by the last.
    let predefined = ["true=1", "false=0", rez, derez, "Environ_OS_Mac=1"];
    for define in predefined.into_iter().chain(options.defines.iter().map(String::as_str)) {
        let define = define.replace(['\r', '\n'], " ");
        let (name, value) = define.split_once('=').unwrap_or((&define, "1"));
        text += &format!("#define {name} {value} \n");
    }
    for name in &options.undefines {
        text += &format!("#undef {} \n", name.replace(['\r', '\n'], " "));
    }
    if options.keeps_bytes {
        text = plugwright_fork::mac_roman(text.as_bytes());
    }
    Source::new("<defines>", text)
}
