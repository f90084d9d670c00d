//! The longest path through a routine, as a straight line in the number of instances.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use plugwright_dsp56k_isa::{Core, Operand, Role};

use crate::Cycles;
use crate::flow::{DEEPEST, Flow};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Path {
    pub(super) fixed: Cycles,
    pub(super) each: Cycles,
    /// The base cycles up to and with the first per-instance `do`.
    pub(super) before_instances: Option<u64>,
}

impl Path {
    pub(super) fn fixed(fixed: Cycles) -> Self {
        Self { fixed, ..Self::default() }
    }

    pub(super) fn then(self, next: Self) -> Self {
        let later = next.before_instances.map(|cycles| cycles.saturating_add(self.fixed.base));
        Self {
            fixed: self.fixed.plus(next.fixed),
            each: self.each.plus(next.each),
            before_instances: self.before_instances.or(later),
        }
    }

    /// No shorter than either, for any number of instances.
    fn or(self, other: Self) -> Self {
        let longer = |a: Cycles, b: Cycles| if a.total() >= b.total() { a } else { b };
        let before_instances = self.before_instances.max(other.before_instances);
        Self {
            fixed: longer(self.fixed, other.fixed),
            each: longer(self.each, other.each),
            before_instances,
        }
    }

    fn times(self, count: u64) -> Self {
        Self { fixed: self.fixed.times(count), each: self.each.times(count), ..self }
    }
}

/// A subroutine, or one round of a loop.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Stretch {
    start: usize,
    /// The address after a loop.
    end: Option<u32>,
    is_per_instance: bool,
}

#[derive(Clone, Default)]
struct Measured {
    path: Path,
    /// Where `enddo` lets the program go on, outside the loop.
    exits: BTreeSet<u32>,
}

pub(super) struct Search<'a> {
    flow: &'a Flow<'a>,
    costs: &'a [Cycles],
    /// See [`Target::instance_loops`](crate::Target::instance_loops).
    named_loops: &'a [u32],
    /// `None` while a stretch is being measured.
    measured: HashMap<Stretch, Option<Measured>>,
    depth: usize,
    pub(super) unbounded: BTreeMap<usize, &'static str>,
    pub(super) instance_loops: BTreeSet<usize>,
    pub(super) visited: BTreeSet<usize>,
}

/// An instruction on the path in hand, and the ways on from it that are still to be tried.
struct Visit {
    index: usize,
    own: Path,
    untried: Vec<u32>,
    longest: Path,
}

impl<'a> Search<'a> {
    pub(super) fn new(flow: &'a Flow<'a>, costs: &'a [Cycles], named_loops: &'a [u32]) -> Self {
        let (measured, unbounded, instance_loops, visited) = Default::default();
        Self { flow, costs, named_loops, measured, depth: 0, unbounded, instance_loops, visited }
    }

    pub(super) fn routine(&mut self, start: usize) -> Path {
        self.measure(start, Stretch { start, end: None, is_per_instance: false }).path
    }

    fn give_up(&mut self, index: usize, cause: &'static str) {
        self.unbounded.entry(index).or_insert(cause);
    }

    /// `from` is the instruction that leads into the stretch.
    fn measure(&mut self, from: usize, stretch: Stretch) -> Measured {
        match self.measured.get(&stretch) {
            Some(Some(known)) => return known.clone(),
            None if self.depth < DEEPEST => {}
            _ => {
                self.give_up(from, "this calls itself, or nests deeper than the stack");
                return Measured::default();
            }
        }
        self.measured.insert(stretch, None);
        self.depth += 1;
        let measured = self.walk(stretch);
        self.depth -= 1;
        self.measured.insert(stretch, Some(measured.clone()));
        measured
    }

    /// A depth-first search with a stack of its own, since a path can be as long as the program.
    fn walk(&mut self, stretch: Stretch) -> Measured {
        let mut result = Measured::default();
        // `None` marks the instructions on the path in hand.
        let mut to_end: HashMap<usize, Option<Path>> = HashMap::from([(stretch.start, None)]);
        let mut stack = vec![self.visit(stretch.start, stretch, &mut result.exits)];
        while let Some(top) = stack.last_mut() {
            let Some(&address) = top.untried.last() else {
                result.path = top.own.then(top.longest);
                to_end.insert(top.index, Some(result.path));
                stack.pop();
                continue;
            };
            let next = self.flow.at(address).filter(|_| Some(address) != stretch.end);
            match next.map(|next| (next, to_end.get(&next).copied())) {
                Some((next, None)) => {
                    to_end.insert(next, None);
                    stack.push(self.visit(next, stretch, &mut result.exits));
                    continue;
                }
                Some((_, Some(Some(rest)))) => top.longest = top.longest.or(rest),
                Some((_, Some(None))) => {
                    self.give_up(top.index, "this goes back, and nothing says how often")
                }
                None => {}
            }
            top.untried.pop();
        }
        result
    }

    fn visit(&mut self, index: usize, stretch: Stretch, exits: &mut BTreeSet<u32>) -> Visit {
        let node = &self.flow.nodes[index];
        self.visited.insert(index);
        let (mut own, mut untried) = (Path::fixed(self.costs[index]), node.successors());
        let target = node.step.target.and_then(|address| self.flow.at(address));
        match (node.role(), target) {
            (Role::Call, Some(start)) => {
                own = own.then(self.measure(index, Stretch { start, end: None, ..stretch }).path)
            }
            (Role::Call | Role::Jump, None) => {
                self.give_up(index, "the code that this goes to is not known")
            }
            (Role::Halt | Role::Trap, _) => {
                self.give_up(index, "this waits for something outside the routine")
            }
            (Role::EndLoop, _) if stretch.end.is_some() => exits.extend(untried.drain(..)),
            (Role::Loop | Role::Repeat, _) => {
                let end = node
                    .step
                    .target
                    .or_else(|| Some(self.flow.nodes[self.flow.at(node.step.end())?].step.end()));
                let rounds = self.rounds(index, end, stretch.is_per_instance);
                own = own.then(rounds.path);
                untried = end.into_iter().chain(rounds.exits).collect();
            }
            _ => {}
        }
        Visit { index, own, untried, longest: Path::default() }
    }

    /// All the rounds of the loop or repetition at `index`.
    fn rounds(&mut self, index: usize, end: Option<u32>, is_per_instance: bool) -> Measured {
        let node = &self.flow.nodes[index];
        let Some(start) = self.flow.at(node.step.end()) else { return Measured::default() };
        let count = self.count(index);
        let is_endless = node.instruction().own().first() == Some(&Operand::Forever);
        let is_chosen = match self.named_loops {
            [] => count.is_none() && !is_endless,
            named => named.iter().any(|&at| at == node.step.address || Some(at) == end),
        };
        let counts_instances = is_chosen && !is_per_instance && node.role() == Role::Loop;
        let mut body = self.measure(
            index,
            Stretch { start, end, is_per_instance: is_per_instance || counts_instances },
        );
        if counts_instances {
            self.instance_loops.insert(index);
            body.path =
                Path { fixed: Cycles::default(), each: body.path.fixed, before_instances: Some(0) };
        } else if count == Some(0) {
            // Skipping a loop has stalls of its own.
            body.path = Path::fixed(Cycles { stalls: 3, ..Cycles::default() });
        } else if let Some(count) = count {
            body.path = body.path.times(count);
        } else {
            self.give_up(index, "the number of rounds is not known until it runs");
        }
        body
    }

    fn count(&self, index: usize) -> Option<u64> {
        let core = self.flow.program.image.core;
        let node = &self.flow.nodes[index];
        let count = match *node.instruction().own().first()? {
            Operand::Immediate(number) => number.value.cast_unsigned(),
            Operand::Register(register) => {
                self.flow.certain_value(index, register)? & core.last_address()
            }
            _ => return None,
        };
        // The counter wraps round, except that the 56300 skips an empty `do`.
        let wraps = count == 0 && (core == Core::Dsp56000 || node.role() == Role::Repeat);
        Some(if wraps { 1 << 16 } else { count.into() })
    }
}
