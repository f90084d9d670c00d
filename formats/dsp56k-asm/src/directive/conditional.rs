//! `if`, `else`, `endif` and `comment`: the lines that are not assembled.

use crate::assembler::Assembler;
use crate::fault::{Fault, Result};
use crate::origin::Origin;
use crate::report::LineKind;
use crate::text::{Input, Statement};

pub(crate) struct Conditional {
    pub(crate) origin: Origin,
    branch: Branch,
    has_else: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Branch {
    Taken,
    /// The `else` will be.
    Waiting,
    /// Nothing more will be.
    Done,
}

impl Assembler<'_> {
    pub(crate) fn is_skipping(&self) -> bool {
        self.conditionals.last().is_some_and(|innermost| innermost.branch != Branch::Taken)
    }

    fn open(&mut self, branch: Branch) {
        self.conditionals.push(Conditional { origin: self.origin, branch, has_else: false });
    }

    pub(super) fn begin_if(&mut self, statement: &Statement) -> Result<()> {
        let condition = statement.only_field().and_then(|field| self.constant(field));
        self.open(match &condition {
            Ok(value) if value.is_true() => Branch::Taken,
            Ok(_) => Branch::Waiting,
            Err(_) => Branch::Done,
        });
        condition.map(drop)
    }

    pub(super) fn otherwise(&mut self) -> Result<()> {
        let open = self.conditionals.last_mut().filter(|open| !open.has_else);
        let open = open.ok_or_else(|| Fault::syntax("`else` has no `if` of its own"))?;
        open.has_else = true;
        open.branch = if open.branch == Branch::Waiting { Branch::Taken } else { Branch::Done };
        Ok(())
    }

    pub(super) fn end_if(&mut self) -> Result<()> {
        self.conditionals.pop().map(drop).ok_or_else(|| Fault::syntax("`endif` has no `if`"))
    }

    pub(crate) fn skip_line(&mut self, line: &str, input: &mut Input) -> Result<()> {
        let statement = Statement::split(line);
        if statement.is("if") {
            self.open(Branch::Done);
        } else if statement.is("else") {
            self.otherwise()?;
        } else if statement.is("endif") {
            self.end_if()?;
        }
        self.list(line, if self.is_skipping() { LineKind::Skipped } else { LineKind::Conditional });
        if opens_comment(&statement) { self.comment(&statement, input) } else { Ok(()) }
    }

    pub(super) fn comment(&mut self, statement: &Statement, input: &mut Input) -> Result<()> {
        let Some(delimiter) = open_delimiter(statement)? else { return Ok(()) };
        while let Some((line, _)) = input.next_line() {
            self.list(&line, if self.is_skipping() { LineKind::Skipped } else { LineKind::Plain });
            if line.contains(delimiter) {
                return Ok(());
            }
        }
        Err(Fault::syntax(format!("the comment has no closing `{delimiter}`")))
    }
}

/// Whether a line that is not being assembled starts a comment, whose prose must not be taken for
/// directives. Skipped text may itself be prose, so a letter is not believed as a delimiter.
pub(super) fn opens_comment(statement: &Statement) -> bool {
    statement.is("comment")
        && statement.operands.starts_with(|first: char| first.is_ascii_punctuation())
}

/// The delimiter of a `comment`, unless the comment ends on its own line.
pub(super) fn open_delimiter(statement: &Statement) -> Result<Option<char>> {
    let mut text = statement.operands.chars().chain(statement.comment.chars());
    let delimiter = text.next().ok_or_else(|| Fault::syntax("`comment` needs a delimiter"))?;
    Ok((!text.any(|character| character == delimiter)).then_some(delimiter))
}
