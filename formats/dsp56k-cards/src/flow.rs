//! A program's instructions, and where each can go next.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use plugwright_dsp56k_asm::{Program, Step};
use plugwright_dsp56k_isa::{Decoded, Instruction, Operand, Register, Role, WORD_MASK};

/// How many instructions back a register's value is sought.
const LOOK_BACK: usize = 64;

/// Deeper than the chip's stack can nest calls and loops.
pub(crate) const DEEPEST: usize = 32;

pub(crate) struct Flow<'a> {
    pub(crate) program: &'a Program,
    pub(crate) nodes: Vec<Node<'a>>,
    by_address: HashMap<u32, usize>,
    /// For each instruction, the address after the innermost loop around it.
    pub(crate) loop_ends: Vec<Option<u32>>,
    /// The addresses that can be reached other than from the instruction before.
    joins: HashSet<u32>,
}

pub(crate) struct Node<'a> {
    pub(crate) step: &'a Step,
    pub(crate) decoded: Decoded,
}

impl Node<'_> {
    pub(crate) fn role(&self) -> Role {
        self.step.mnemonic.role()
    }

    pub(crate) fn instruction(&self) -> &Instruction {
        &self.decoded.instruction
    }

    /// The addresses that can come next, where a call is stepped over and a loop is entered.
    pub(crate) fn successors(&self) -> Vec<u32> {
        let next = self.step.end();
        match self.role() {
            Role::Return => Vec::new(),
            Role::Jump => self
                .step
                .target
                .into_iter()
                .chain(self.instruction().is_conditional().then_some(next))
                .collect(),
            _ => vec![next],
        }
    }

    /// What a move in this instruction puts into `register`.
    pub(crate) fn source_of(&self, register: Register) -> Option<Operand> {
        let mut moves =
            self.instruction().moves().chunks_exact(2).filter(|_| self.role() != Role::Transfer);
        moves.find(|pair| pair[1] == Operand::Register(register)).map(|pair| pair[0])
    }
}

impl<'a> Flow<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        let decoded =
            |step: &'a Step| Some(Node { step, decoded: step.decode(program.image.core)? });
        let nodes: Vec<Node> = program.steps.iter().filter_map(decoded).collect();
        let by_address =
            nodes.iter().enumerate().map(|(index, node)| (node.step.address, index)).collect();
        let loop_tops =
            nodes.iter().filter(|node| node.role() == Role::Loop).map(|node| node.step.end());
        let joins = nodes.iter().filter_map(|node| node.step.target).chain(loop_tops).collect();
        let mut open: Vec<Range<u32>> = Vec::new();
        let enclosing = |node: &Node| {
            while open.pop_if(|body| !body.contains(&node.step.address)).is_some() {}
            let end = open.last().map(|body| body.end);
            let own = node.step.target.filter(|_| node.role() == Role::Loop);
            open.extend(own.map(|end| node.step.end()..end));
            end
        };
        let loop_ends = nodes.iter().map(enclosing).collect();
        Self { program, nodes, by_address, loop_ends, joins }
    }

    pub(crate) fn at(&self, address: u32) -> Option<usize> {
        self.by_address.get(&address).copied()
    }

    /// Where MultiShell enters: at the address that `end` names, or else at the first instruction.
    pub(crate) fn start(&self) -> Option<usize> {
        let named = Some(self.program.image.entry)
            .filter(|&entry| entry != 0)
            .and_then(|entry| self.at(entry));
        named.or((!self.nodes.is_empty()).then_some(0))
    }

    /// The instructions that lie straight before this one, nearest first.
    pub(crate) fn before(&self, index: usize) -> impl Iterator<Item = &Node<'a>> {
        let pairs = self.nodes[..=index].array_windows().rev();
        pairs
            .take_while(|[first, second]| first.step.end() == second.step.address)
            .map(|[first, _]| first)
    }

    /// The value that `register` is sure to have on the way into an instruction.
    pub(crate) fn certain_value(&self, index: usize, register: Register) -> Option<u32> {
        let straight = self
            .before(index)
            .take_while(|node| node.role() != Role::Call && !self.joins.contains(&node.step.end()));
        let changes = |node: &&Node| {
            let effects = node.step.effects;
            let is_stepped =
                register.address_index().is_some() && effects.pointers.contains(register);
            (effects.loaded | effects.computed).contains(register) || is_stepped
        };
        immediate(straight.take(LOOK_BACK).find(changes)?, register)
    }
}

/// The constant that `node` moves into `register`.
pub(crate) fn immediate(node: &Node, register: Register) -> Option<u32> {
    use Register as R;
    let Operand::Immediate(number) = node.source_of(register)? else { return None };
    let is_top_byte =
        node.step.size == 1 && matches!(register, R::X0 | R::X1 | R::Y0 | R::Y1 | R::A | R::B);
    Some(number.value.cast_unsigned() << if is_top_byte { 16 } else { 0 } & WORD_MASK)
}
