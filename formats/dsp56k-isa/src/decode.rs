//! Reads words back into an instruction. `None` always means that the bits are not of this form.

use crate::form::{CONDITION, Form, SIGN, extract};
use crate::slot::{self, Place, Slot, Spaces, Storage, Value};
use crate::table::PARALLEL;
use crate::{
    Address, Condition, Core, Effects, Instruction, Mnemonic, Mode, Number, Operand, Register,
    Role, Space, WORD_MASK,
};

/// An instruction read from memory.
#[derive(Clone, Copy, Debug)]
pub struct Decoded {
    /// The instruction, with the force operators that make it encode the same way again.
    pub instruction: Instruction,
    /// How many words it has.
    pub size: u32,
    /// Its clock cycles, with a full pipeline and no wait states.
    pub cycles: u32,
    /// The registers that it reads and writes.
    pub effects: Effects,
}

/// Decodes the instruction that starts at `words[0]` and runs at `address`.
///
/// `None` for a reserved encoding, for one that writes a register twice, and for a two-word
/// instruction whose second word is missing.
pub fn decode(words: &[u32], address: u32, core: Core) -> Option<Decoded> {
    let word = *words.first()?;
    Mnemonic::all().find_map(|mnemonic| {
        mnemonic.forms.iter().filter(|form| form.matches(word, core)).find_map(|form| {
            let next = words.get(1).copied();
            Reader { form, word, next, address, core, size: 1 }.instruction(mnemonic)
        })
    })
}

#[derive(Clone, Copy)]
struct Reader {
    form: &'static Form,
    word: u32,
    next: Option<u32>,
    address: u32,
    core: Core,
    size: u32,
}

impl Reader {
    fn instruction(mut self, mnemonic: &'static Mnemonic) -> Option<Decoded> {
        let condition = mnemonic.stem().map(|_| self.condition());
        let mut instruction = Instruction::new(mnemonic, condition);
        instruction.negated = self.get(SIGN) == 1;
        self.operands(&mut instruction)?;
        if !matches!(mnemonic.role, Role::Move | Role::Transfer) {
            instruction.end_own();
        }
        let mut cycles = self.form.cycles_with(instruction.operands(), self.core);
        if self.form.is_alu() {
            (self, instruction) = self.with_moves(&instruction)?;
            cycles += self.form.cycles_with(instruction.moves(), self.core);
        }
        let effects = Effects::checked(&instruction).ok()?;
        Some(Decoded { instruction, size: self.size, cycles, effects })
    }

    fn with_moves(self, operation: &Instruction) -> Option<(Self, Instruction)> {
        PARALLEL.iter().filter(|form| form.matches(self.word, self.core)).find_map(|form| {
            let (mut reader, mut instruction) = (Self { form, ..self }, *operation);
            reader.operands(&mut instruction)?;
            (!instruction.operands().is_empty()).then_some((reader, instruction))
        })
    }

    fn get(&self, letter: u8) -> u32 {
        extract(self.word, self.form.field(letter))
    }

    fn signed(&self, letter: u8) -> i32 {
        let spare = 32 - self.form.field(letter).count_ones();
        (self.get(letter) << spare).cast_signed() >> spare
    }

    fn condition(&self) -> Condition {
        Condition(self.get(CONDITION) as u8)
    }

    fn operands(&mut self, instruction: &mut Instruction) -> Option<()> {
        for &slot in self.form.slots {
            let operand = match slot {
                Slot::Listed(letter, list) => {
                    self.register(*list.get(self.get(letter) as usize)?)?
                }
                Slot::Only(register) => self.register(register)?,
                Slot::Numbered(letter, first, last) => {
                    let width = self.form.field(letter).count_ones();
                    let code = first.code() >> width << width | self.get(letter);
                    (first.code()..=last.code()).contains(&code).then_some(())?;
                    self.register(Register::from_code(code))?
                }
                Slot::Integral(letter) => {
                    let register = Register::from_code(self.get(letter));
                    slot::is_integral(register).then_some(Operand::Register(register))?
                }
                Slot::Factors(letter, pairs) => {
                    let [first, second] = *pairs.get(self.get(letter) as usize)?;
                    instruction.push(Operand::Register(first))?;
                    Operand::Register(second)
                }
                Slot::Immediate(value) => Operand::Immediate(self.number(value)?),
                Slot::Bare(value) => Operand::Address(Address::Absolute(self.number(value)?)),
                Slot::Memory(spaces, place) => {
                    Operand::Memory(self.space(spaces), self.place(place)?)
                }
                Slot::Address(place) => Operand::Address(self.place(place)?),
                Slot::Forever => Operand::Forever,
                Slot::If(updates) => Operand::If(self.condition(), updates),
            };
            instruction.push(operand)?;
        }
        Some(())
    }

    fn register(&self, register: Register) -> Option<Operand> {
        register.exists_on(self.core).then_some(Operand::Register(register))
    }

    fn space(&self, spaces: Spaces) -> Space {
        match spaces {
            Spaces::Only(space) => space,
            Spaces::Data(letter) => [Space::X, Space::Y][self.get(letter) as usize],
        }
    }

    fn place(&mut self, place: Place) -> Option<Address> {
        use Mode::{Decrement, Increment, Indexed, MinusOffset, Plain, PlusOffset, Predecrement};
        const MODES: [Mode; 7] =
            [MinusOffset, PlusOffset, Decrement, Increment, Plain, Indexed, Predecrement];
        let [x, y] = slot::DUAL.map(|letter| self.get(letter) as usize);
        let effective = self.get(slot::EFFECTIVE);
        Some(match place {
            Place::Effective if effective == slot::ABSOLUTE => {
                Address::Absolute(self.number(slot::LONG_ADDRESS)?)
            }
            Place::Indirect | Place::Effective => {
                let mode = MODES.into_iter().find(|&mode| mode as u32 == effective >> 3)?;
                Address::Indirect(mode, effective as u8 % 8)
            }
            Place::DualX => Address::Indirect(slot::DUAL_MODES[x >> 3], x as u8 % 8),
            Place::DualY => Address::Indirect(slot::DUAL_MODES[y >> 2], (!x & 4 | y & 3) as u8),
            Place::Displaced(value) => {
                let mut number = self.number(value)?;
                number.value = number.value << 8 >> 8;
                Address::Displaced(self.get(slot::POINTER) as u8, number)
            }
            Place::Absolute(value) => Address::Absolute(self.number(value)?),
        })
    }

    fn number(&mut self, Value(storage, width): Value) -> Option<Number> {
        let last = self.core.last_address();
        let second = if storage.is_second_word() { self.next? } else { 0 };
        self.size += u32::from(storage.is_second_word());
        let from_here = |distance: u32| self.address.wrapping_add(distance) & WORD_MASK;
        let value = match storage {
            Storage::Unsigned(letter) | Storage::Mask(letter) | Storage::TopByte(letter) => {
                self.get(letter)
            }
            Storage::Within(letter, least, most) => {
                Some(self.get(letter)).filter(|it| (least.into()..=most.into()).contains(it))?
            }
            Storage::Signed(letter) => self.signed(letter).cast_unsigned(),
            Storage::Count => self.get(b'h') << 8 | self.get(b'i'),
            Storage::Io(letter, depth) => last + 1 - depth + self.get(letter),
            Storage::Near(letter) => from_here(self.signed(letter).cast_unsigned()),
            Storage::Word | Storage::EffectiveWord => second,
            Storage::Address => (second <= last).then_some(second)?,
            Storage::LoopEnd => (second <= last).then_some(second + 1)?,
            Storage::Far => from_here(second),
            Storage::FarLoopEnd => from_here(second) + 1,
        };
        Some(Number::new(value.cast_signed(), width))
    }
}
