//! Macros: their definitions and their calls.

use std::borrow::Cow;
use std::rc::Rc;

use crate::assembler::{Assembler, Stop};
use crate::directive::conditional::{open_delimiter, opens_comment};
use crate::fault::{Fault, Result};
use crate::hash::Map;
use crate::options::Switch;
use crate::origin::Origin;
use crate::report::LineKind;
use crate::rules;
use crate::symbols::{Expansion, ScopeId};
use crate::text::{Bindings, BodyLine, Input, Operators, Statement, is_name, split_list, unquote};

pub(crate) struct Macro {
    pub(crate) parameters: Vec<String>,
    /// Whether it names no arguments, and uses `\1` and the like.
    is_positional: bool,
    body: Body,
    section: ScopeId,
    origin: Origin,
}

/// The lines between a `macro` or `dup` and its `endm`.
pub(super) struct Body {
    pub(super) lines: Vec<BodyLine>,
    bytes: usize,
}

/// A macro that is being expanded.
pub(crate) struct Call {
    pub(crate) definition: Rc<Macro>,
    pub(crate) arguments: Rc<[String]>,
}

/// Each name's definitions, in every section that gives it one.
#[derive(Default)]
pub(crate) struct Macros(Map<String, Vec<Rc<Macro>>>);

impl Macros {
    /// In order, so that a suggestion is the same in every run.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let mut names: Vec<&str> = self.0.keys().map(String::as_str).collect();
        names.sort_unstable();
        names.into_iter()
    }
}

impl Assembler<'_> {
    fn macro_key<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if self.switches.has(Switch::IgnoreCase) {
            name.to_ascii_lowercase().into()
        } else {
            name.into()
        }
    }

    pub(crate) fn find_macro(&self, name: &str) -> Option<Rc<Macro>> {
        let definitions = self.macros.0.get(&*self.macro_key(name))?;
        let mut sections = self.symbols.open_sections().iter().rev();
        sections.find_map(|&section| definitions.iter().find(|it| it.section == section)).cloned()
    }

    pub(super) fn define_macro(&mut self, statement: &Statement, input: &mut Input) -> Result<()> {
        let (name, section) = (statement.label, self.symbols.scopes.current_section());
        let body = self.read_body(input)?;
        if !is_name(name) {
            return Err(Fault::syntax("`macro` needs a name, as its label"));
        }
        let parameters = parameters(statement)?;
        if let Some(first) = self.find_macro(name).filter(|first| first.section == section) {
            let fault =
                Fault::new(&rules::REDEFINED, format!("the macro `{name}` is already defined"));
            return Err(fault.about(name).related(first.origin, "first defined here"));
        }
        if self.operations.get(name).is_some() {
            let message = format!("this macro hides the built-in `{name}`");
            self.report(
                Fault::new(&rules::HIDDEN, message)
                    .about(name)
                    .help("`rdirect` says that this is meant"),
            );
        }
        let has_number = |line: &BodyLine| {
            line.text.as_bytes().array_windows().any(|pair| matches!(pair, [b'\\', b'1'..=b'9']))
        };
        let is_positional = parameters.is_empty() && body.lines.iter().any(has_number);
        let definition =
            Rc::new(Macro { parameters, is_positional, body, section, origin: self.origin });
        self.macros.0.entry(self.macro_key(name).into_owned()).or_default().push(definition);
        Ok(())
    }

    pub(super) fn read_body(&mut self, input: &mut Input) -> Result<Body> {
        let (mut body, mut depth, mut comment) = (Body { lines: Vec::new(), bytes: 0 }, 0, None);
        while let Some((line, origin)) = input.next_line() {
            self.list(&line, LineKind::Definition);
            let statement = Statement::split(&line);
            if let Some(delimiter) = comment {
                comment = Some(delimiter).filter(|&delimiter| !line.contains(delimiter));
            } else if opens_comment(&statement) {
                comment = open_delimiter(&statement)?;
            } else if statement.is("endm") && depth == 0 {
                // A label here marks the end of the body, as the end of a loop often is.
                let text = self.substituted(statement.label, input, Operators::Keep)?.into_owned();
                body.lines.extend((!text.is_empty()).then_some(BodyLine { text, origin }));
                return Ok(body);
            } else if !(statement.operation.is_empty()
                && statement.label.is_empty()
                && is_private(&statement))
            {
                let opens =
                    ["macro", "dup", "dupa", "dupc", "dupf"].iter().any(|it| statement.is(it));
                depth += i32::from(opens) - i32::from(statement.is("endm"));
                let text = self.substituted(&line, input, Operators::Keep)?.into_owned();
                body.bytes += text.len();
                body.lines.push(BodyLine { text, origin });
            }
        }
        Err(Fault::unclosed("endm"))
    }

    pub(crate) fn call(&mut self, definition: Rc<Macro>, statement: &Statement) -> Result<()> {
        let arguments: Rc<[String]> =
            statement.fields().flat_map(split_list).map(unquote).collect();
        if arguments.len() > definition.parameters.len() && !definition.is_positional {
            let (given, taken) = (arguments.len(), definition.parameters.len());
            let message = format!(
                "`{}` has names for {taken} of these {given} arguments",
                statement.operation
            );
            self.report(
                Fault::new(&rules::IGNORED, message).related(definition.origin, "defined here"),
            );
        }
        self.calls
            .push(Call { definition: Rc::clone(&definition), arguments: Rc::clone(&arguments) });
        let expansion = self.origins.begin_expansion(self.origin);
        let bindings = Bindings { names: &definition.parameters, values: &arguments };
        let result = self.expand(&definition.body, bindings, Expansion::Macro, expansion);
        self.calls.pop();
        result.map(drop)
    }

    /// Assembles `body` once, and says whether it ran to its end.
    pub(super) fn expand(
        &mut self,
        body: &Body,
        bindings: Bindings,
        kind: Expansion,
        expansion: u32,
    ) -> Result<bool> {
        self.charge(body.lines.len().max(1) as u64, body.bytes)?;
        let open = self.conditionals.len();
        self.symbols.scopes.begin_expansion(kind);
        self.listing.expansions += 1;
        let result = self.run_nested(&mut Input::body(&body.lines, bindings, expansion));
        self.listing.expansions -= 1;
        self.symbols.scopes.end_expansion();
        let finished = self.stop.is_none();
        self.stop.take_if(|stop| *stop == Stop::Expansion);
        let unclosed = self.conditionals.get(open).filter(|_| finished).map(|it| it.origin);
        self.conditionals.truncate(open);
        if let Some(origin) = unclosed {
            self.findings.report(&self.origins, origin, Fault::unclosed("endif"));
        }
        result.map(|()| finished)
    }

    pub(super) fn exit_macro(&mut self, input: &Input) -> Result<()> {
        input.bindings().ok_or_else(|| Fault::syntax("`exitm` is outside every macro"))?;
        self.stop = Some(Stop::Expansion);
        Ok(())
    }

    pub(super) fn purge_macros(&mut self, statement: &Statement) -> Result<()> {
        for name in statement.items()? {
            let missing = || {
                Fault::new(&rules::UNKNOWN_OPERATION, format!("there is no macro `{name}`"))
                    .about(name)
            };
            let purged = self.find_macro(name).ok_or_else(missing)?;
            let key = self.macro_key(name).into_owned();
            self.macros.0.entry(key).or_default().retain(|kept| !Rc::ptr_eq(kept, &purged));
        }
        Ok(())
    }

    /// `rdirect`.
    pub(super) fn remove_operations(&mut self, statement: &Statement) -> Result<()> {
        match statement.items()?.filter(|name| !self.operations.remove(name)).last() {
            None => Ok(()),
            Some(name) => {
                Err(Fault::new(&rules::UNKNOWN_OPERATION, format!("there is no built-in `{name}`"))
                    .about(name))
            }
        }
    }
}

/// A `;;` comment is not kept in a body, and neither is an empty line.
fn is_private(statement: &Statement) -> bool {
    statement.comment.is_empty() || statement.comment.starts_with(";;")
}

fn parameters(statement: &Statement) -> Result<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    for name in statement.fields().flat_map(split_list) {
        if !is_name(name) || names.iter().any(|known| known == name) {
            return Err(
                Fault::syntax(format!("`{name}` is not a new name for an argument")).about(name)
            );
        }
        names.push(name.to_owned());
    }
    Ok(names)
}
