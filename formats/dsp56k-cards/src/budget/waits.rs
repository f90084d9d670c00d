//! The most wait states that each instruction can meet.
//!
//! A pointer that the code loads with a constant is followed. As it steps, it is taken to stay within
//! the block of the source that it started in. Any other pointer reaches the slowest memory it can.

use plugwright_dsp56k_isa::{Address, Core, Mode, Operand, Register, Role, Space};

use super::spread::{Knowledge, spread};
use crate::flow::{Flow, Node, immediate};
use crate::memory::{Map, TDM_CHIP};
use crate::{Ram, Shell, Target};

/// A step that is longer than this can take a pointer anywhere.
const LONGEST_STEP: u32 = 64;

/// The lowest and highest constants that a register can have been loaded with, if it has no other.
type Loaded = Option<[u32; 2]>;

/// For `r0` to `r7`, then `n0` to `n7`.
#[derive(Clone, Copy, Default, PartialEq)]
struct Pointers([Loaded; 16]);

impl Knowledge for Pointers {
    fn merge(&mut self, other: &Self) {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            *own = own.zip(other).map(|(own, other)| [own[0].min(other[0]), own[1].max(other[1])]);
        }
    }
}

impl Pointers {
    fn after(mut self, node: &Node) -> Self {
        let before = self;
        for address in node.instruction().operands().iter().filter_map(|it| it.address()) {
            if let Address::Indirect(Mode::PlusOffset | Mode::MinusOffset, index) = address {
                self.0[usize::from(index)] = before.near(index, None);
            }
        }
        let address = node.instruction().operands().first().and_then(|it| it.address());
        let stepped =
            address.filter(|_| node.role() == Role::LoadAddress).and_then(|it| match it {
                Address::Indirect(Mode::PlusOffset | Mode::MinusOffset, index) => {
                    before.near(index, None)
                }
                _ => before.reach(it),
            });
        let all = || (0..8).map(Register::r).chain((0..8).map(Register::n));
        for (loaded, register) in self.0.iter_mut().zip(all()) {
            if node.step.effects.loaded.contains(register) {
                let source = node.source_of(register);
                let copied = all().position(|other| source == Some(Operand::Register(other)));
                // An offset's exact size matters, which a stepped value does not have.
                let is_pointer = (0..8).map(Register::r).any(|it| it == register);
                let constant = immediate(node, register).map(|value| [value; 2]);
                *loaded = constant.or(stepped.filter(|_| is_pointer)).or_else(|| before.0[copied?]);
            }
        }
        self
    }

    /// A pointer, if a displacement or else its offset register leaves it near where it was.
    fn near(&self, index: u8, displacement: Option<i32>) -> Loaded {
        let size = |word: u32| ((word << 8).cast_signed() >> 8).unsigned_abs();
        let offset = self.0[8 + usize::from(index)].filter(|[low, high]| low >> 23 == high >> 23);
        let step = displacement
            .map(i32::unsigned_abs)
            .or(offset.map(|[low, high]| size(low).max(size(high))));
        self.0[usize::from(index)].filter(|_| step.is_some_and(|step| step <= LONGEST_STEP))
    }

    fn reach(&self, address: Address) -> Loaded {
        match address {
            Address::Absolute(number) => Some([number.value.cast_unsigned(); 2]),
            Address::Displaced(index, by) => self.near(index, Some(by.value)),
            Address::Indirect(Mode::Indexed, index) => self.near(index, None),
            Address::Indirect(_, index) => self.0[usize::from(index)],
        }
    }
}

/// The wait states of one instruction.
#[derive(Clone, Copy)]
pub(super) struct Waits {
    pub(super) cycles: u64,
    /// Whether some are only the worst that an unknown pointer can meet.
    pub(super) is_worst_case: bool,
}

pub(super) fn of_each(
    flow: &Flow,
    start: Option<usize>,
    target: &Target,
    shell: Shell,
) -> Vec<Waits> {
    let map = target.map(flow.program);
    let is_external = |space: Space, address| map.bus_wait(space, address).is_some();
    let straddles = |region: &&plugwright_dsp56k_asm::Region| {
        parts(region.space)
            .any(|part| is_external(part, region.address) != is_external(part, region.end() - 1))
    };
    let straddling = flow.program.regions.iter().filter(straddles);
    let straddling =
        straddling.map(|region| (region.space, region.address..region.end())).collect();
    let bus = Bus { target, shell, map, straddling };
    let known =
        spread(flow, start, Pointers::default(), |index, before| before.after(&flow.nodes[index]));
    flow.nodes
        .iter()
        .zip(known)
        .map(|(node, known)| bus.waits(node, &known.unwrap_or_default()))
        .collect()
}

fn parts(space: Space) -> impl Iterator<Item = Space> {
    [Space::P, Space::X, Space::Y].into_iter().filter(move |part| part.overlaps(space))
}

struct Bus<'a> {
    target: &'a Target,
    shell: Shell,
    map: Map,
    /// The blocks that start inside the chip and end outside it.
    straddling: Vec<(Space, std::ops::Range<u32>)>,
}

impl Bus<'_> {
    /// There is one external bus, so each access after the first also costs a whole cycle.
    fn waits(&self, node: &Node, pointers: &Pointers) -> Waits {
        let (mut data, mut is_worst_case) = (Vec::new(), false);
        for &operand in node.instruction().operands() {
            let Operand::Memory(space, address) = operand else { continue };
            for part in parts(space) {
                let is_fixed = matches!(address, Address::Absolute(_));
                let known = pointers.reach(address).map(|ends| self.between(part, ends, is_fixed));
                let waits = known.unwrap_or_else(|| self.worst(part));
                is_worst_case |= known.is_none() && waits.is_some();
                data.extend(waits.map(u64::from));
            }
        }
        let fetch = self
            .map
            .bus_wait(Space::P, node.step.address)
            .map(|each| u64::from(each * node.step.size));
        let passes = if node.role() == Role::ChangeBits { 2 } else { 1 };
        let queued = (data.len() + usize::from(fetch.is_some())).saturating_sub(1) as u64;
        let cycle = if self.target.card.core() == Core::Dsp56000 { 2 } else { 1 };
        Waits {
            cycles: fetch.unwrap_or(0) + passes * data.iter().sum::<u64>() + queued * cycle,
            is_worst_case,
        }
    }

    /// `None` inside the chip.
    fn between(&self, space: Space, [low, high]: [u32; 2], is_fixed: bool) -> Option<u32> {
        let blocks = self.straddling.iter().filter(|it| !is_fixed && it.0.overlaps(space));
        let ends =
            blocks.filter(|(_, it)| it.start <= high && low < it.end).map(|(_, it)| it.end - 1);
        let wait = |address| self.map.bus_wait(space, address);
        // The peripherals lie above all external memory, which a lower constant may reach.
        let passes_over = low != high && high >= self.target.card.core().last_address() - 0x7F;
        let between = self.worst(space).filter(|_| passes_over && high - low > 0x7F);
        [low, high].into_iter().chain(ends).map(wait).fold(between, Option::max)
    }

    fn worst(&self, space: Space) -> Option<u32> {
        let named = &self.target.external;
        let is_named = named.iter().any(|it| it.overlaps(space));
        let has_ram = is_named || self.map.ram != Ram::Internal;
        let has_chip = self.shell == Shell::Standard
            && space != Space::P
            && self.target.card.core() == Core::Dsp56300;
        let worst = has_ram.then_some(self.map.wait_states).max(has_chip.then_some(TDM_CHIP.1));
        worst.filter(|_| is_named || named.is_empty() || space == Space::P)
    }
}
