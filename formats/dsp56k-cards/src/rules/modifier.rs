use std::collections::{BTreeSet, HashMap, HashSet};

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_isa::{Operand, Register, Role};

use crate::flow::{DEEPEST, Flow, immediate};

pub(crate) static RULE: Rule = Rule {
    name: "mush-modifier",
    severity: Severity::Error,
    waivable: true,
    summary: "MultiShell code can return with a modifier register that is not linear.",
    explanation: "\
The next plug-in on the DSP expects `m0` to `m7` to be -1. On every path to its end, a routine \
that changes one must set it back, with `move #-1,m0` or from a modifier that is linear \
(Digidesign Plug-In SDK 7.3, chapter 8).",
    example: example!("--chip presto --format mush", " move #7,m0\n rts\n"),
};

/// What a routine has done to one register so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    Untouched,
    Linear,
    /// By the instruction at this index.
    Changed(usize),
}

pub(super) fn check(flow: &Flow, findings: &mut Diagnostics) {
    let Some(start) = flow.start() else { return };
    let changed = |register: &Register| {
        flow.nodes.iter().any(|node| node.step.effects.loaded.contains(*register))
    };
    for register in (0..8).map(Register::m).filter(changed) {
        for state in (Tracker { flow, register, known: HashMap::new() }).outcomes(start, 0) {
            if let State::Changed(index) = state {
                let message = format!(
                    "`{register}` is changed here, and can still be so when the routine returns"
                );
                let finding = flow.program.finding(&RULE, flow.nodes[index].step.origin, message);
                findings.push(finding.help(format!("add `move #-1,{register}` before it does")));
            }
        }
    }
}

struct Tracker<'a> {
    flow: &'a Flow<'a>,
    register: Register,
    /// The outcomes of each subroutine.
    known: HashMap<usize, BTreeSet<State>>,
}

impl Tracker<'_> {
    /// The states in which the routine at `start` can end.
    fn outcomes(&mut self, start: usize, depth: usize) -> BTreeSet<State> {
        if self.known.contains_key(&start) || depth == DEEPEST {
            return self.known.get(&start).cloned().unwrap_or_default();
        }
        self.known.insert(start, BTreeSet::from([State::Untouched]));
        let (mut outcomes, mut seen) = (BTreeSet::new(), HashSet::new());
        let mut work = vec![(start, State::Untouched)];
        while let Some((index, state)) = work.pop() {
            if !seen.insert((index, std::mem::discriminant(&state))) {
                continue;
            }
            let next: Vec<_> = self.flow.nodes[index]
                .successors()
                .into_iter()
                .map(|at| self.flow.at(at))
                .collect();
            for state in self.after(index, state, depth) {
                work.extend(next.iter().flatten().map(|&next| (next, state)));
                if next.is_empty() || next.contains(&None) {
                    outcomes.insert(state);
                }
            }
        }
        self.known.insert(start, outcomes.clone());
        outcomes
    }

    fn after(&mut self, index: usize, state: State, depth: usize) -> Vec<State> {
        let node = &self.flow.nodes[index];
        let callee =
            node.step.target.filter(|_| node.role() == Role::Call).and_then(|at| self.flow.at(at));
        if let Some(callee) = callee {
            let skipped = node.instruction().is_conditional().then_some(State::Untouched);
            let outcomes = self.outcomes(callee, depth + 1).into_iter().chain(skipped);
            outcomes
                .map(|outcome| if outcome == State::Untouched { state } else { outcome })
                .collect()
        } else if !node.step.effects.loaded.contains(self.register) {
            vec![state]
        } else {
            vec![if self.makes_linear(index) { State::Linear } else { State::Changed(index) }]
        }
    }

    /// Only the low sixteen bits select the arithmetic.
    fn makes_linear(&self, index: usize) -> bool {
        let node = &self.flow.nodes[index];
        let value = match node.source_of(self.register) {
            Some(Operand::Register(other)) if self.is_never_changed(other) => return true,
            Some(Operand::Register(other)) => self.flow.certain_value(index, other),
            _ => immediate(node, self.register),
        };
        value.is_some_and(|value| value & 0xFFFF == 0xFFFF)
    }

    fn is_never_changed(&self, other: Register) -> bool {
        (0..8).map(Register::m).any(|modifier| modifier == other)
            && !self.flow.nodes.iter().any(|node| node.step.effects.loaded.contains(other))
    }
}
