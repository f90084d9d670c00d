//! Reads an instruction's operands.

use plugwright_dsp56k_isa::{
    Address, Certainty, Condition, Instruction, Mode, Number, Operand, Register, Role, Space, Width,
};

use crate::assembler::Assembler;
use crate::directive::extra_field;
use crate::expr::{Scalar, Term, Value};
use crate::fault::{Fault, Result};
use crate::options::Switch;
use crate::rules;
use crate::text::{Cursor, Statement, is_name_byte};

/// An instruction, and a term for each operand whose value the linker must supply.
pub(crate) struct Parsed {
    pub(crate) instruction: Instruction,
    pub(crate) waiting: Vec<(usize, Term)>,
}

impl Assembler<'_> {
    pub(crate) fn read_operands(
        &mut self,
        parsed: &mut Parsed,
        statement: &Statement,
    ) -> Result<()> {
        let mnemonic = parsed.instruction.mnemonic;
        let mut fields = statement.fields();
        if !matches!(mnemonic.role(), Role::Move | Role::Transfer) && mnemonic.takes_operands() {
            let mut cursor = Cursor::new(fields.next().unwrap_or_default());
            if mnemonic.role() == Role::Arithmetic && !cursor.eat(b'+') {
                parsed.instruction.negated = cursor.eat(b'-');
            }
            self.field(parsed, cursor)?;
            parsed.instruction.end_own();
        }
        for field in fields {
            if !mnemonic.is_parallel() && !matches!(mnemonic.role(), Role::Move | Role::Transfer) {
                return Err(extra_field(field));
            }
            let before = parsed.instruction.moves().len();
            match execution_condition(field) {
                Some(operand) => {
                    parsed.instruction.push(operand).ok_or_else(|| extra_field(field))?
                }
                None => self.field(parsed, Cursor::new(field))?,
            }
            match parsed.instruction.moves().split_at(before) {
                ([] | [_, _], [_, _])
                | ([], [Operand::If(..) | Operand::Address(Address::Indirect(..))]) => {}
                _ => return Err(not_a_move(field)),
            }
        }
        Ok(())
    }

    fn field(&mut self, parsed: &mut Parsed, mut cursor: Cursor) -> Result<()> {
        let whole = cursor.rest();
        loop {
            let start = cursor;
            let (mut operand, term) = self.operand(&mut cursor)?;
            if let Some(term) = term {
                self.settle(parsed, &mut operand, term)
                    .map_err(|fault| fault.about(cursor.since(start)))?;
            }
            parsed
                .instruction
                .push(operand)
                .ok_or_else(|| Fault::syntax("too many operands").about(whole))?;
            if !cursor.eat(b',') {
                return cursor.expect_end();
            }
        }
    }

    /// Gives `operand` its value now, or leaves that to the linker.
    fn settle(&mut self, parsed: &mut Parsed, operand: &mut Operand, term: Term) -> Result<()> {
        let is_distance = self.options.relocatable
            && matches!(operand, Operand::Address(_) | Operand::Memory(Space::P, _))
            && parsed.instruction.mnemonic.is_relative();
        // A distance is known when both of its ends move together.
        let anchor = self.counters.run.base.filter(|_| is_distance);
        if let Term::Ready(value) = term
            && value.base == anchor
        {
            let warning = give_value(
                operand,
                value,
                Certainty::Known,
                self.switches.has(Switch::CheckSpaces),
            )?;
            warning.into_iter().for_each(|warning| self.report(warning));
            if anchor.is_none() {
                return Ok(());
            }
        }
        parsed.waiting.push((parsed.instruction.operands().len(), term));
        Ok(())
    }

    fn operand(&mut self, cursor: &mut Cursor) -> Result<(Operand, Option<Term>)> {
        if cursor.eat(b'#') {
            let number = self.pending(cursor);
            return Ok((Operand::Immediate(number), Some(self.expression(cursor)?)));
        }
        if let Some(space) = Space::from_letter(cursor.peek()).filter(|_| cursor.ahead(1) == b':') {
            cursor.skip(2);
            return self
                .address(cursor)
                .map(|(address, term)| (Operand::Memory(space, address), term));
        }
        if let Some(operand) = self.word_operand(cursor) {
            return Ok((operand, None));
        }
        self.address(cursor).map(|(address, term)| (Operand::Address(address), term))
    }

    /// Reads an operand that is one reserved word.
    fn word_operand(&self, cursor: &mut Cursor) -> Option<Operand> {
        let mut after = *cursor;
        let word = after.name();
        let operand = if let Some(register) = Register::named(word.as_bytes(), self.options.core) {
            Operand::Register(register)
        } else if word.eq_ignore_ascii_case("forever") && after.peek() == b',' {
            Operand::Forever
        } else {
            return None;
        };
        *cursor = after;
        Some(operand)
    }

    /// Reads a force operator, and makes a number that waits for its value.
    fn pending(&self, cursor: &mut Cursor) -> Number {
        let width = if cursor.eat(b'<') {
            if cursor.eat(b'<') { Width::Io } else { Width::Short }
        } else if cursor.eat(b'>') {
            Width::Long
        } else {
            self.force
        };
        Number { value: 0, fraction: false, width, certainty: Certainty::Pending }
    }

    fn address(&mut self, cursor: &mut Cursor) -> Result<(Address, Option<Term>)> {
        let mut number = self.pending(cursor);
        let mut after = *cursor;
        let predecrement = after.eat(b'-');
        let Some(r) = after.eat(b'(').then(|| numbered(&mut after, b'r')).flatten() else {
            return Ok((Address::Absolute(number), Some(self.expression(cursor)?)));
        };
        *cursor = after;
        let mode = if predecrement {
            cursor.expect(b')').map(|()| Mode::Predecrement)?
        } else if cursor.eat(b')') {
            update(cursor, r)?
        } else if cursor.eat(b'+') && offset_register(cursor, r)? {
            cursor.expect(b')').map(|()| Mode::Indexed)?
        } else {
            if matches!(cursor.peek(), b'<' | b'>') {
                number = self.pending(cursor);
            }
            let term = self.expression(cursor)?;
            return cursor.expect(b')').map(|()| (Address::Displaced(r, number), Some(term)));
        };
        Ok((Address::Indirect(mode, r), None))
    }
}

/// Reads `r0` to `r7`, or the like with another letter.
fn numbered(cursor: &mut Cursor, letter: u8) -> Option<u8> {
    let index = cursor.ahead(1).wrapping_sub(b'0');
    let found =
        cursor.peek().eq_ignore_ascii_case(&letter) && index < 8 && !is_name_byte(cursor.ahead(2));
    found.then(|| cursor.skip(2)).map(|()| index)
}

/// Reads the offset register that goes with `r`, if one is next. A bare `n` stands for it.
fn offset_register(cursor: &mut Cursor, r: u8) -> Result<bool> {
    if cursor.peek().eq_ignore_ascii_case(&b'n') && matches!(cursor.ahead(1), 0 | b',' | b')') {
        cursor.skip(1);
        return Ok(true);
    }
    match numbered(cursor, b'n') {
        Some(n) if n != r => Err(Fault::new(
            &rules::OPERANDS,
            format!("`r{r}` can only be offset by `n{r}`, not `n{n}`"),
        )),
        found => Ok(found.is_some()),
    }
}

fn update(cursor: &mut Cursor, r: u8) -> Result<Mode> {
    Ok(if cursor.eat(b'+') {
        if offset_register(cursor, r)? { Mode::PlusOffset } else { Mode::Increment }
    } else if cursor.eat(b'-') {
        if offset_register(cursor, r)? { Mode::MinusOffset } else { Mode::Decrement }
    } else {
        Mode::Plain
    })
}

/// The operand that `ifeq` or `ifeq.u` is, and the like.
fn execution_condition(field: &str) -> Option<Operand> {
    let rest = field.get(2..).filter(|_| field[..2].eq_ignore_ascii_case("if"))?;
    let (name, suffix) = rest.split_at_checked(2)?;
    let updates = suffix.eq_ignore_ascii_case(".u");
    Some(Operand::If(Condition::named(name).filter(|_| updates || suffix.is_empty())?, updates))
}

fn not_a_move(field: &str) -> Fault {
    Fault::syntax(format!("`{field}` is not a move that can stand here"))
        .about(field)
        .help("a move is `source,destination`, with no blank in it; a comment starts with `;`")
}

/// Puts `value` into the number of `operand`, and gives any warning about it.
pub(crate) fn give_value(
    operand: &mut Operand,
    value: Value,
    certainty: Certainty,
    check_space: bool,
) -> Result<Option<Fault>> {
    let (integer, warning) = match *operand {
        Operand::Immediate(_) => value.within(24).fixed(24),
        Operand::Memory(space, Address::Absolute(_)) if check_space => {
            let other = value.space.filter(|other| !other.overlaps(space));
            let message = other
                .map(|other| format!("an address in {other} memory is used in {space} memory"));
            (
                value.scalar.integer()?,
                message.map(|message| Fault::new(&rules::WRONG_SPACE, message)),
            )
        }
        _ => (value.scalar.integer()?, None),
    };
    if let Some(number) = operand.number_mut() {
        number.value = integer.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        number.fraction = matches!(value.scalar, Scalar::Float(_));
        number.certainty = certainty;
    }
    Ok(warning)
}
