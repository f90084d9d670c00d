//! What one instruction costs where it stands. The stalls are those of section 6 of Motorola's
//! "Application Optimization for the DSP56300/DSP56600" (APR20).

use std::collections::HashMap;

use plugwright_dsp56k_isa::{Address, Core, Operand, Register, Registers, Role, Space};

use crate::flow::{Flow, Node};
use crate::memory::Map;
use crate::{Cycles, Target};

/// How many instructions back a stall's cause can lie.
const PIPELINE: usize = 3;

pub(super) fn of_each(flow: &Flow, target: &Target) -> Vec<Cycles> {
    let bus = Bus { flow, target, map: target.map(flow.program) };
    let stalls = if target.card.core() == Core::Dsp56300 {
        all_stalls(flow)
    } else {
        vec![0; flow.nodes.len()]
    };
    let cost = |(index, (node, stalls)): (usize, (&Node, u64))| Cycles {
        base: node.decoded.cycles.into(),
        stalls,
        waits: bus.waits(index),
    };
    flow.nodes.iter().zip(stalls).enumerate().map(cost).collect()
}

fn all_stalls(flow: &Flow) -> Vec<u64> {
    let straight =
        |(index, node)| stalls(node, &flow.before(index).take(PIPELINE).collect::<Vec<_>>());
    let mut all: Vec<u64> = flow.nodes.iter().enumerate().map(straight).collect();
    // The top of a loop also follows its end, and a repeated instruction follows itself.
    let ending_at: HashMap<u32, usize> =
        flow.nodes.iter().enumerate().map(|(index, node)| (node.step.end(), index)).collect();
    for (head, node) in flow.nodes.iter().enumerate() {
        let last = match node.role() {
            Role::Loop => node.step.target.and_then(|end| ending_at.get(&end).copied()),
            Role::Repeat => Some(head + 1),
            _ => None,
        };
        let Some(body) = last.and_then(|last| flow.nodes.get(head + 1..=last)) else { continue };
        for (offset, node) in body.iter().enumerate().take(PIPELINE) {
            let earlier: Vec<&Node> =
                body[..offset].iter().rev().chain(body.iter().rev()).take(PIPELINE).collect();
            all[head + 1 + offset] = all[head + 1 + offset].max(stalls(node, &earlier));
        }
    }
    all
}

/// `earlier` is nearest first.
fn stalls(node: &Node, earlier: &[&Node]) -> u64 {
    let effects = node.step.effects;
    let mut words_between = 0;
    let mut longest = 0;
    for (distance, other) in earlier.iter().enumerate() {
        let done = other.step.effects;
        let is_arithmetic = matches!(other.role(), Role::Arithmetic | Role::Logic | Role::Compare);
        let causes = [
            (
                pointer_sets(effects.pointers).overlaps(done.loaded),
                3_u64.saturating_sub(words_between),
            ),
            (distance == 0 && accumulators(effects.stored).overlaps(done.computed), 1),
            (distance <= 1 && accumulators(effects.stored).overlaps(done.loaded), 1),
            (
                distance <= 1 && is_arithmetic && effects.stored.contains(Register::SR),
                2 - distance as u64,
            ),
            (
                distance == 0
                    && other.role() == Role::Transfer
                    && effects.stored.overlaps(done.loaded),
                1,
            ),
        ];
        longest = causes
            .into_iter()
            .filter(|&(applies, _)| applies)
            .fold(longest, |most, (_, cycles)| most.max(cycles));
        // A jump or a loop's start takes longer than any stall.
        if !matches!(other.role(), Role::Loop | Role::Repeat | Role::Call | Role::Jump) {
            words_between += u64::from(other.step.size);
        } else {
            break;
        }
    }
    let falls_through =
        matches!(node.role(), Role::Jump | Role::Call) && node.instruction().is_conditional();
    let sets_status = node.role() == Role::Move && effects.loaded.contains(Register::SR);
    longest + u64::from(falls_through) + u64::from(sets_status)
}

/// A pointer waits for its offset and its modifier, whether or not its mode uses them.
fn pointer_sets(pointers: Registers) -> Registers {
    let used = (0..8).filter(|&index| pointers.contains(Register::r(index)));
    used.fold(pointers, |all, index| all | Register::n(index).parts() | Register::m(index).parts())
}

/// Reading part of an accumulator waits for all of it.
fn accumulators(read: Registers) -> Registers {
    let used = [Register::A, Register::B].into_iter().filter(|&whole| read.contains(whole));
    used.fold(Registers::default(), |all, whole| all | whole.parts())
}

struct Bus<'a> {
    flow: &'a Flow<'a>,
    target: &'a Target,
    map: Map,
}

impl Bus<'_> {
    /// There is one external bus, so each access after the first also costs a whole cycle.
    fn waits(&self, index: usize) -> u64 {
        let node = &self.flow.nodes[index];
        let fetches = (node.step.address..node.step.end())
            .filter_map(|address| self.map.bus_wait(Space::P, address));
        let passes = if node.role() == Role::ChangeBits { 2 } else { 1 };
        let data: Vec<u32> = node
            .instruction()
            .operands()
            .iter()
            .flat_map(|&operand| self.accesses(index, operand))
            .collect();
        let fetches: Vec<u32> = fetches.collect();
        let queued = (data.len() + fetches.len().min(1)).saturating_sub(1) as u64;
        let cycle = if self.target.card.core() == Core::Dsp56000 { 2 } else { 1 };
        let sum = |waits: &[u32]| waits.iter().copied().map(u64::from).sum::<u64>();
        sum(&fetches) + passes * sum(&data) + queued * cycle
    }

    /// The wait states of each external access that an operand makes.
    fn accesses(&self, index: usize, operand: Operand) -> Vec<u32> {
        let Operand::Memory(space, address) = operand else { return Vec::new() };
        let known = match address {
            Address::Absolute(number) => Some(number.value.cast_unsigned()),
            Address::Indirect(_, r) | Address::Displaced(r, _) => {
                self.flow.last_loaded(index, Register::r(r))
            }
        };
        let wait = |part: Space| match known {
            Some(address) => self.map.bus_wait(part, address),
            None => self
                .target
                .external
                .iter()
                .any(|it| it.overlaps(part))
                .then_some(self.map.wait_states),
        };
        [Space::P, Space::X, Space::Y]
            .into_iter()
            .filter(|part| part.overlaps(space))
            .filter_map(wait)
            .collect()
    }
}
