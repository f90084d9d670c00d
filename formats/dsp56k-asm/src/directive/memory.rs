//! `org`, sections and the other directives that say where code goes.

use plugwright_dsp56k_isa::Space;

use crate::assembler::Assembler;
use crate::counters::{Choice, Position, Selection, Side};
use crate::directive::extra_field;
use crate::emit::Bound;
use crate::fault::{Fault, Result};
use crate::options::Switch;
use crate::origin::Origin;
use crate::symbols::Qualifier;
use crate::text::{Statement, is_name};
use crate::{limits, rules};

pub(crate) struct OpenSection {
    pub(crate) origin: Origin,
    /// The counters and the mode to go back to, if the section has counters of its own.
    enclosing: Option<(Selection, bool)>,
}

impl Assembler<'_> {
    pub(super) fn org(&mut self, statement: &Statement) -> Result<()> {
        self.refuse_in_buffer()?;
        let (run, load) = match statement.items()?.collect::<Vec<_>>()[..] {
            [run] => (self.choice(run)?, None),
            [run, load] => (self.choice(run)?, Some(self.choice(load)?)),
            _ => return Err(Fault::syntax("expected a run address, and perhaps a load address")),
        };
        let is_long = |choice: Choice| choice.space == Space::L;
        if load.is_some_and(|load| is_long(load) != is_long(run))
            && !self.switches.has(Switch::LoadBytes)
        {
            return Err(Fault::value("L memory can only be loaded into L memory"));
        }
        self.counters.org(run, load);
        self.chunk_is_open = false;
        self.listing.note_position(self.counters.run, self.counters.load);
        Ok(())
    }

    /// Reads `space[counter][mapping][(counter)]:[address]`. The mapping changes no word.
    fn choice(&mut self, item: &str) -> Result<Choice> {
        let malformed = || {
            Fault::syntax(format!("expected a space and a colon, as in `p:$40`, found `{item}`"))
                .about(item)
        };
        let (heading, address) = item.split_once(':').ok_or_else(malformed)?;
        let (letters, counter) = heading.split_at(heading.find('(').unwrap_or(heading.len()));
        let letters = letters.to_ascii_lowercase();
        let (space, number, mapping) = match letters.as_bytes() {
            [space, b'l', mapping @ ..] => (space, 1, mapping),
            [space, b'h', mapping @ ..] => (space, 2, mapping),
            [space, mapping @ ..] => (space, 0, mapping),
            [] => return Err(malformed()),
        };
        let space =
            Space::from_letter(*space).filter(|_| mapping.iter().all(|it| b"ierab".contains(it)));
        let space = space.ok_or_else(malformed)?;
        let number = if counter.is_empty() { number } else { self.counter_number(counter)? };
        let start = (!address.is_empty()).then(|| self.start(space, address)).transpose()?;
        Ok(Choice { space, number, start })
    }

    pub(crate) fn counter_number(&mut self, field: &str) -> Result<u16> {
        let number = self.integer(field)?;
        u16::try_from(number).map_err(|_| {
            Fault::value(format!("{number} is not a counter: they go from 0 to 65535"))
        })
    }

    fn start(&mut self, space: Space, field: &str) -> Result<Position> {
        let value = self.known(field)?;
        let (address, last) = (value.scalar.integer()?, self.options.core.last_address());
        let offset = u32::try_from(address).ok().filter(|&offset| offset <= last + 1);
        let outside = || {
            Fault::value(format!("{address} is not an address: they go from 0 to ${last:X}"))
                .about(field)
        };
        Ok(Position { space, base: value.base, offset: offset.ok_or_else(outside)? })
    }

    pub(super) fn mode(&mut self, statement: &Statement) -> Result<()> {
        self.refuse_in_buffer()?;
        let relocatable = match statement.only_field()?.to_ascii_lowercase().as_str() {
            "abs" | "absolute" => false,
            "rel" | "relative" => true,
            _ => return Err(Fault::syntax("expected `absolute` or `relative`")),
        };
        if self.options.relocatable {
            self.counters.set_mode(relocatable);
            self.chunk_is_open = false;
        } else if relocatable {
            self.report(Fault::new(
                &rules::IGNORED,
                "`mode` has no effect in an absolute assembly",
            ));
        }
        Ok(())
    }

    pub(super) fn begin_section(&mut self, statement: &Statement) -> Result<()> {
        self.refuse_in_buffer()?;
        let mut fields = statement.fields();
        let name = fields.next().filter(|name| is_name(name));
        let name = name.ok_or_else(|| Fault::syntax("`section` needs a name"))?;
        let (mut qualifier, mut shares_counters) =
            (Qualifier::Own, self.switches.has(Switch::SharedCounters));
        for field in fields {
            match field.to_ascii_lowercase().as_str() {
                "global" => qualifier = Qualifier::Global,
                "local" => qualifier = Qualifier::Enclosing,
                "static" => shares_counters = true,
                _ => return Err(extra_field(field)),
            }
        }
        if self.sections.len() == limits::NESTING {
            return Err(self.fatal(format!("sections nest more than {} deep", limits::NESTING)));
        }
        if self.switches.has(Switch::AllGlobal) {
            qualifier = Qualifier::Global;
        }
        let key =
            if self.switches.has(Switch::IgnoreCase) { &name.to_ascii_lowercase() } else { name };
        let scope = self.symbols.scopes.section(key);
        self.symbols.scopes.enter_section(
            scope,
            qualifier,
            self.switches.has(Switch::NestedScopes),
        );
        let enclosing =
            (!shares_counters).then_some((self.counters.selection, self.counters.relocatable));
        if enclosing.is_some() {
            self.counters.relocatable = self.options.relocatable;
            self.counters.enter_section(scope);
            self.chunk_is_open = false;
        }
        self.sections.push(OpenSection { origin: self.origin, enclosing });
        Ok(())
    }

    pub(super) fn end_section(&mut self) -> Result<()> {
        self.refuse_in_buffer()?;
        let open = self.sections.pop().ok_or_else(|| Fault::syntax("`endsec` has no `section`"))?;
        self.symbols.scopes.leave_section();
        if let Some((selection, relocatable)) = open.enclosing {
            self.counters.select(selection);
            self.counters.relocatable = relocatable;
            self.chunk_is_open = false;
        }
        Ok(())
    }

    /// `himem` and `lomem`.
    pub(super) fn bound(&mut self, statement: &Statement, is_upper: bool) -> Result<()> {
        for item in statement.items()? {
            let malformed =
                || Fault::syntax("expected a space and an address, as in `xr:$7fff`").about(item);
            let (heading, address) = item.split_once(':').ok_or_else(malformed)?;
            let (space, side) = match heading.as_bytes() {
                [space] | [space, b'r' | b'R'] => (space, Side::Run),
                [space, b'l' | b'L'] => (space, Side::Load),
                _ => return Err(malformed()),
            };
            let (space, address) =
                (Space::from_letter(*space).ok_or_else(malformed)?, self.integer(address)?);
            self.bounds
                .retain(|old| (old.space, old.side, old.is_upper) != (space, side, is_upper));
            self.bounds.push(Bound { space, side, address, is_upper });
        }
        Ok(())
    }
}
