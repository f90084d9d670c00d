//! The directives that give names a value, a text or a scope.

use plugwright_dsp56k_isa::Space;

use crate::assembler::Assembler;
use crate::directive::extra_field;
use crate::expr::{Scalar, Value};
use crate::fault::{Fault, Result};
use crate::rules;
use crate::symbols::{Declared, Kind};
use crate::text::{Statement, is_name};

impl Assembler<'_> {
    pub(super) fn equate(&mut self, statement: &Statement) -> Result<()> {
        if statement.label.is_empty() {
            return Err(Fault::syntax("`equ` needs a name, as its label"));
        }
        let value = statement.only_field().and_then(|field| self.value_in_space(field));
        // A name whose value is at fault still gets one, so that its uses are not errors too.
        let stand_in = Value::from(Scalar::Integer(0));
        self.define(statement.label, Kind::Equate, *value.as_ref().unwrap_or(&stand_in))?;
        // Motorola's tools start a record after an address in another space.
        let space = value.as_ref().ok().and_then(|value| value.space);
        self.chunk_is_open &= space.is_none_or(|space| space == self.counters.run.space);
        value.map(|value| self.listing.note_value(value.scalar))
    }

    /// Reads `[space:]expression`.
    fn value_in_space(&mut self, field: &str) -> Result<Value> {
        let space = match field.as_bytes() {
            [letter, b':', ..] => Space::from_letter(*letter),
            _ => None,
        };
        let value = self.known(if space.is_some() { &field[2..] } else { field })?;
        Ok(Value { space: space.or(value.space), ..value })
    }

    /// `set` and `gset`, with the name as the label or as the first field.
    pub(super) fn set(&mut self, statement: &Statement, is_global: bool) -> Result<()> {
        let mut fields = statement.fields();
        let name =
            Some(statement.label).filter(|label| !label.is_empty()).or_else(|| fields.next());
        let (Some(name), Some(field)) = (name, fields.next()) else {
            return Err(Fault::syntax(format!(
                "`{}` needs a name and a value",
                statement.operation
            )));
        };
        fields.next().map_or(Ok(()), |extra| Err(extra_field(extra)))?;
        let mut value = self.value_in_space(field)?;
        // A counter belongs to no space, unless it is given one.
        value.space = value.space.filter(|_| field.as_bytes().get(1) == Some(&b':'));
        self.listing.note_value(value.scalar);
        if is_global {
            self.check_name(name)?;
            return self.symbols.set_global(name, value, self.origin);
        }
        self.define(name, Kind::Set, value)
    }

    pub(super) fn declare(&mut self, statement: &Statement, declared: Declared) -> Result<()> {
        for name in statement.items()? {
            self.check_name(name)?;
            if name.starts_with('_') {
                return Err(
                    Fault::syntax(format!("the local label `{name}` cannot be shared")).about(name)
                );
            }
            self.symbols.declare(
                self.symbols.scopes.current_section(),
                name,
                declared,
                self.origin,
            )?;
        }
        Ok(())
    }

    pub(super) fn define_text(&mut self, statement: &Statement) -> Result<()> {
        let label = Some(statement.label).filter(|label| !label.is_empty());
        let (name, text) = match label.into_iter().chain(statement.fields()).collect::<Vec<_>>()[..]
        {
            [name, text] if is_name(name) => (name, text),
            _ => return Err(Fault::syntax("`define` needs a name and a string")),
        };
        let text = self.whole_string(text)?.unwrap_or_else(|| text.to_owned());
        if self.defines.insert(name, self.symbols.scopes.current_section(), text) {
            self.report(
                Fault::new(&rules::HIDDEN, format!("this replaces the text of `{name}`"))
                    .about(name),
            );
        }
        Ok(())
    }

    pub(super) fn undefine_text(&mut self, statement: &Statement) -> Result<()> {
        let name = statement.only_field()?;
        if !self.defines.remove(name, self.symbols.open_sections()) {
            self.report(
                Fault::new(&rules::IGNORED, format!("no `define` gave `{name}` a text"))
                    .about(name),
            );
        }
        Ok(())
    }
}
