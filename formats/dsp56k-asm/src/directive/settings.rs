//! Options, messages, and what is recorded about the module.

use plugwright_diagnostics::Rule;
use plugwright_dsp56k_isa::Width;

use crate::assembler::{Assembler, Stop};
use crate::fault::{Fault, Result};
use crate::options::Switch;
use crate::text::{Statement, split_list};

/// The operand of `force` or `scsjmp`.
pub(crate) fn width(statement: &Statement) -> Result<Width> {
    match statement.only_field()?.to_ascii_lowercase().as_str() {
        "short" => Ok(Width::Short),
        "long" => Ok(Width::Long),
        "none" => Ok(Width::Any),
        _ => Err(Fault::syntax("expected `short`, `long` or `none`")),
    }
}

impl Assembler<'_> {
    pub(crate) fn apply_switch(&mut self, name: &str) -> Result<()> {
        self.switches.apply(name)?;
        if name.eq_ignore_ascii_case("cc") {
            self.cycles = 0;
        } else if name.eq_ignore_ascii_case("ck") {
            self.checksum = 0;
        }
        self.symbols.ignore_case = self.switches.has(Switch::IgnoreCase);
        self.symbols.exports_visible = self.switches.has(Switch::ExportsVisible);
        Ok(())
    }

    pub(super) fn set_radix(&mut self, statement: &Statement) -> Result<()> {
        self.radix = match self.integer(statement.only_field()?)? {
            radix @ (2 | 10 | 16) => radix as u32,
            other => {
                return Err(Fault::value(format!("the radix can be 2, 10 or 16, not {other}")));
            }
        };
        Ok(())
    }

    /// `fail`, `warn` and `msg`.
    pub(super) fn message(&mut self, statement: &Statement, rule: &'static Rule) -> Result<()> {
        let mut text = String::new();
        for item in statement.fields().flat_map(split_list).filter(|item| !item.is_empty()) {
            text += &match self.whole_string(item)? {
                Some(string) => string,
                None => self.known(item)?.scalar.to_string(),
            };
        }
        let text = Some(text.trim()).filter(|text| !text.is_empty()).unwrap_or(statement.operation);
        Err(Fault::new(rule, text))
    }

    pub(super) fn ident(&mut self, statement: &Statement) -> Result<()> {
        let [version, revision] = statement.items()?.collect::<Vec<_>>()[..] else {
            return Err(Fault::syntax("`ident` needs a version and a revision"));
        };
        let numbers = [self.integer(version)?, self.integer(revision)?].map(u16::try_from);
        let [Ok(version), Ok(revision)] = numbers else {
            return Err(Fault::value("a version and a revision go from 0 to 65535"));
        };
        // The first names the module. The others belong to the files that it includes.
        if !std::mem::replace(&mut self.output.has_ident, true) {
            let ident = &mut self.output.ident;
            (ident.version, ident.revision) = (version, revision);
            statement.comment.trim_end().clone_into(&mut ident.comment);
            if !statement.label.is_empty() {
                ident.name = statement.label.to_ascii_uppercase();
            }
        }
        Ok(())
    }

    pub(super) fn object_comment(&mut self, statement: &Statement) -> Result<()> {
        let text = self.whole_string(statement.only_field()?)?;
        self.output.comments.push(text.ok_or_else(|| Fault::syntax("`cobj` needs a string"))?);
        Ok(())
    }

    pub(super) fn end(&mut self, statement: &Statement) -> Result<()> {
        self.stop = Some(Stop::Source);
        // It may stand inside an `if`, whose `endif` is then never read.
        self.conditionals.clear();
        let field = statement.only_field()?;
        if !field.is_empty() {
            self.output.entry = Some((self.term(field)?, self.origin));
        }
        Ok(())
    }
}
