//! Puts operands into the fields of one form. `None` always means that they do not fit it.

use crate::form::{CONDITION, Form, deposit};
use crate::slot::{self, Place, Slot, Spaces, Storage, Value};
use crate::{Address, Certainty, Core, Number, Operand, Register, Space, WORD_MASK, Width};

/// How far a form may depart from the sizes that were asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leniency {
    None,
    /// A long form may stand in for a short one.
    Lengthen,
    /// Any form that holds the value will do.
    Any,
}

impl Leniency {
    pub(super) const IN_ORDER: [Self; 3] = [Self::None, Self::Lengthen, Self::Any];
}

pub(super) struct Filler<'a> {
    form: &'a Form,
    address: u32,
    core: Core,
    leniency: Leniency,
    /// The bits that an operand has set. Two operands that share a field must agree on it.
    taken: u32,
    pub(super) word: u32,
    pub(super) extension: Option<u32>,
    /// Whether a force operator was set aside.
    pub(super) overruled: bool,
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl<'a> Filler<'a> {
    pub(super) fn new(form: &'a Form, address: u32, core: Core, leniency: Leniency) -> Self {
        let word = form.bits;
        Self { form, address, core, leniency, taken: 0, word, extension: None, overruled: false }
    }

    pub(super) fn set(&mut self, letter: u8, value: u32) -> Option<()> {
        let field = self.form.field(letter);
        require(value >> field.count_ones() == 0)?;
        let bits = deposit(value, field);
        require(self.taken & field == 0 || self.word & field == bits)?;
        self.taken |= field;
        self.word |= bits;
        Some(())
    }

    /// Sets a field to as many of the low bits of `value` as it holds.
    fn set_low(&mut self, letter: u8, value: u32) -> Option<()> {
        self.set(letter, value & ((1 << self.form.field(letter).count_ones()) - 1))
    }

    pub(super) fn operands(&mut self, mut operands: &[Operand]) -> Option<()> {
        for slot in self.form.slots {
            operands = match (slot, operands) {
                (Slot::Factors(letter, pairs), [first, second, rest @ ..]) => {
                    self.factors(*letter, pairs, [*first, *second]).map(|()| rest)?
                }
                (_, [operand, rest @ ..]) => self.operand(slot, operand).map(|()| rest)?,
                (_, []) => return None,
            };
        }
        require(operands.is_empty())
    }

    fn factors(&mut self, letter: u8, pairs: &[[Register; 2]], given: [Operand; 2]) -> Option<()> {
        let [Operand::Register(first), Operand::Register(second)] = given else { return None };
        let reachable = pairs.iter().take(1 << self.form.field(letter).count_ones());
        let find = |wanted| reachable.clone().position(|&pair| pair == wanted);
        self.set(letter, find([first, second]).or_else(|| find([second, first]))? as u32)
    }

    fn operand(&mut self, slot: &Slot, operand: &Operand) -> Option<()> {
        match (*slot, *operand) {
            (_, Operand::Register(register)) => self.register(slot, register),
            (Slot::Immediate(value), Operand::Immediate(number))
            | (Slot::Bare(value), Operand::Address(Address::Absolute(number)))
            | (Slot::Bare(value), Operand::Immediate(number)) => self.number(value, number),
            (Slot::Memory(spaces, place), Operand::Memory(space, address)) => {
                self.space(spaces, space)?;
                self.place(place, address)
            }
            (Slot::Address(place), Operand::Address(address)) => self.place(place, address),
            // A jump's target may name its space, though it can have no other.
            (
                Slot::Address(place @ (Place::Effective | Place::Absolute(_))),
                Operand::Memory(Space::P, address),
            ) => self.place(place, address),
            (Slot::Forever, Operand::Forever) => Some(()),
            (Slot::If(updates), Operand::If(condition, wanted)) if updates == wanted => {
                self.set(CONDITION, u32::from(condition.0))
            }
            _ => None,
        }
    }

    fn register(&mut self, slot: &Slot, register: Register) -> Option<()> {
        match *slot {
            Slot::Listed(letter, list) => {
                self.set(letter, list.iter().position(|&listed| listed == register)? as u32)
            }
            Slot::Only(only) => require(only == register),
            Slot::Numbered(letter, first, last) => {
                require((first.code()..=last.code()).contains(&register.code()))?;
                self.set_low(letter, register.code())
            }
            Slot::Integral(letter) if slot::is_integral(register) => {
                self.set(letter, register.code())
            }
            _ => None,
        }
    }

    fn space(&mut self, spaces: Spaces, space: Space) -> Option<()> {
        match (spaces, space) {
            (Spaces::Only(only), _) => require(only == space),
            (Spaces::Data(letter), Space::X) => self.set(letter, 0),
            (Spaces::Data(letter), Space::Y) => self.set(letter, 1),
            (Spaces::Data(_), Space::P | Space::L) => None,
        }
    }

    fn place(&mut self, place: Place, address: Address) -> Option<()> {
        match (place, address) {
            (Place::Indirect | Place::Effective, Address::Indirect(mode, r)) => {
                self.set(slot::EFFECTIVE, (mode as u32) << 3 | u32::from(r))
            }
            (Place::Effective, Address::Absolute(number)) => {
                self.set(slot::EFFECTIVE, slot::ABSOLUTE)?;
                self.number(slot::LONG_ADDRESS, number)
            }
            (Place::DualX | Place::DualY, Address::Indirect(mode, r)) => {
                let mode = slot::DUAL_MODES.iter().position(|&known| known == mode)? as u32;
                let [x, y] = slot::DUAL;
                if matches!(place, Place::DualX) {
                    return self.set(x, mode << 3 | u32::from(r));
                }
                let x_is_high = self.word & deposit(0b100, self.form.field(x)) != 0;
                require(x_is_high == (r < 4))?;
                self.set(y, mode << 2 | u32::from(r % 4))
            }
            (Place::Displaced(value), Address::Displaced(r, number)) => {
                self.set(slot::POINTER, u32::from(r))?;
                self.number(value, number)
            }
            (Place::Absolute(value), Address::Absolute(number)) => self.number(value, number),
            _ => None,
        }
    }

    fn number(&mut self, Value(storage, width): Value, number: Number) -> Option<()> {
        self.size(width, number)?;
        if number.certainty == Certainty::Pending {
            self.extension = self.extension.or(storage.is_second_word().then_some(0));
            return Some(());
        }
        self.store(storage, number)
    }

    /// Decides whether a form of this width may be used, whatever the value.
    fn size(&mut self, width: Width, number: Number) -> Option<()> {
        let unforced = number.width == Width::Any;
        let as_asked = width == Width::Any
            || width == number.width
            || unforced && (width == Width::Long || number.certainty == Certainty::Known);
        let allowed = match self.leniency {
            Leniency::None => as_asked,
            Leniency::Lengthen => as_asked || width == Width::Long,
            Leniency::Any => true,
        };
        self.overruled |= !as_asked && !unforced;
        require(allowed)
    }

    fn store(&mut self, storage: Storage, number: Number) -> Option<()> {
        let value = number.value;
        let unsigned = value.cast_unsigned();
        match storage {
            Storage::Unsigned(letter) => self.set(letter, unsigned),
            Storage::Within(letter, least, most) => {
                require((least.into()..=most.into()).contains(&unsigned))?;
                self.set(letter, unsigned)
            }
            Storage::Signed(letter) => self.signed(letter, sign_extend(word(value)?)),
            Storage::Mask(letter) => {
                require((-0x100..0x100).contains(&sign_extend(word(value)?)))?;
                self.set_low(letter, unsigned)
            }
            Storage::Count => {
                self.set(b'h', unsigned >> 8)?;
                self.set_low(b'i', unsigned)
            }
            Storage::TopByte(letter) if !number.fraction && unsigned < 0x100 => {
                self.set(letter, unsigned)
            }
            Storage::TopByte(letter) => {
                require(unsigned.trailing_zeros() >= 16)?;
                self.set(letter, word(value)? >> 16)
            }
            Storage::Io(letter, depth) => {
                let first = self.core.last_address() + 1 - depth;
                self.set(letter, self.location(value)?.checked_sub(first)?)
            }
            Storage::Near(letter) => self.signed(letter, sign_extend(self.distance(value)?)),
            Storage::Word | Storage::EffectiveWord => self.extend(word(value)?),
            Storage::Address => self.extend(self.location(value)?),
            Storage::LoopEnd => self.extend(self.location(value.checked_sub(1)?)?),
            Storage::Far => self.extend(self.distance(value)?),
            Storage::FarLoopEnd => self.extend(self.distance(value.checked_sub(1)?)?),
        }
    }

    fn extend(&mut self, word: u32) -> Option<()> {
        self.extension = Some(word);
        Some(())
    }

    fn signed(&mut self, letter: u8, value: i32) -> Option<()> {
        let half = 1 << (self.form.field(letter).count_ones() - 1);
        require((-half..half).contains(&value))?;
        self.set_low(letter, value.cast_unsigned())
    }

    /// A negative address counts back from the end of memory.
    fn location(&self, value: i32) -> Option<u32> {
        let last = self.core.last_address();
        (value.unsigned_abs() <= last).then_some(value.cast_unsigned() & last)
    }

    fn distance(&self, target: i32) -> Option<u32> {
        Some(self.location(target)?.wrapping_sub(self.address) & WORD_MASK)
    }
}

/// A word holds a signed or an unsigned number.
fn word(value: i32) -> Option<u32> {
    (-(1 << 23)..1 << 24).contains(&value).then_some(value.cast_unsigned() & WORD_MASK)
}

fn sign_extend(word: u32) -> i32 {
    (word << 8).cast_signed() >> 8
}
