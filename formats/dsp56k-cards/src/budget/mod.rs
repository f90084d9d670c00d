//! The cycles of the path that runs once a sample, and how many instances they leave room for.

mod longest;
mod spread;
mod stalls;
mod waits;

use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_asm::{Origin, Program};
use plugwright_dsp56k_image::SymbolValue;
use plugwright_dsp56k_isa::Role;

use crate::flow::{Flow, Node};
use crate::rules::unbounded;
use crate::{Card, Rate, Shell, Target};

/// The label that the SDK's debugger expects at the start of the interrupt routine.
const INTERRUPT_LABEL: &str = "TdmTool_Interrupt";

/// Clock cycles, by their cause.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cycles {
    /// Those of the instructions, as the listing counts them.
    pub base: u64,
    /// Those that the DSP56300's pipeline waits for a result.
    pub stalls: u64,
    /// Those that the external bus adds.
    pub waits: u64,
}

/// The longest path through the routine that runs once a sample.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Budget {
    /// The card that it was worked out for.
    pub card: Card,
    /// The cycles that do not depend on the number of instances.
    pub fixed: Cycles,
    /// The cycles that each instance adds.
    pub per_instance: Cycles,
    /// The loops that are taken to go round once for each instance.
    pub instance_loops: Vec<Origin>,
    /// The SDK's `a`, `b` and `c`: the base cycles up to the per-instance `do`, up to the last
    /// instruction of its first round, and up to the routine's last.
    pub abc: [u64; 3],
    /// False if part of the path has no bound, so that the figures are only the least it can take.
    pub is_bounded: bool,
    /// The accesses through a pointer of unknown value, which count as the slowest that they can be.
    pub unknown_pointers: Vec<Origin>,
    /// The address of the first of the `instance_loops`.
    pub(crate) counting_loop: Option<u32>,
}

/// How many instances fit in a sample period.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// This many, at most.
    Instances(u64),
    /// The routine fits, and no loop in it counts instances.
    Any,
}

impl Cycles {
    /// All of them.
    pub fn total(self) -> u64 {
        self.base.saturating_add(self.stalls).saturating_add(self.waits)
    }

    fn plus(self, other: Self) -> Self {
        Self {
            base: self.base.saturating_add(other.base),
            stalls: self.stalls.saturating_add(other.stalls),
            waits: self.waits.saturating_add(other.waits),
        }
    }

    fn times(self, count: u64) -> Self {
        let [base, stalls, waits] =
            [self.base, self.stalls, self.waits].map(|it| it.saturating_mul(count));
        Self { base, stalls, waits }
    }
}

impl Budget {
    /// The cycles of a sample period with this many instances.
    pub fn with(&self, instances: u64) -> Cycles {
        self.fixed.plus(self.per_instance.times(instances))
    }

    /// What fits at `rate`, unless the card does not run at it.
    pub fn fit(&self, rate: Rate) -> Option<Fit> {
        Some(match self.card.cycles(rate)?.checked_sub(self.fixed.total()) {
            None => Fit::Instances(0),
            Some(spare) => {
                spare.checked_div(self.per_instance.total()).map_or(Fit::Any, Fit::Instances)
            }
        })
    }
}

/// Works out the budget of `program`, and reports whatever in it has no bound.
pub fn budget(program: &Program, target: &Target, findings: &mut Diagnostics) -> Budget {
    let flow = Flow::new(program);
    let (lead_in, start) =
        entry(&flow, target).map_or((None, None), |(vector, start)| (vector, Some(start)));
    let shell = target.shell.unwrap_or_else(|| target.likely_shell(program));
    let (stalls, waits) =
        (stalls::of_each(&flow, start), waits::of_each(&flow, start, target, shell));
    let cost = |(index, node): (usize, &Node)| Cycles {
        base: node.decoded.cycles.into(),
        stalls: stalls[index],
        waits: waits[index].cycles,
    };
    let costs: Vec<Cycles> = flow.nodes.iter().enumerate().map(cost).collect();
    let mut search = longest::Search::new(&flow, &costs, &target.instance_loops);
    let lead_in = longest::Path::fixed(lead_in.map(|vector| costs[vector]).unwrap_or_default());
    let path = lead_in.then(start.map(|start| search.routine(start)).unwrap_or_default());
    for (&index, cause) in &search.unbounded {
        findings.push(unbounded::at(program, flow.nodes[index].step.origin, cause));
    }
    if start.is_none() {
        findings.push(unbounded::without_routine());
    }
    let a = path.before_instances.unwrap_or(path.fixed.base);
    Budget {
        card: target.card,
        fixed: path.fixed,
        per_instance: path.each,
        instance_loops: search
            .instance_loops
            .iter()
            .map(|&index| flow.nodes[index].step.origin)
            .collect(),
        abc: [a, a.saturating_add(path.each.base), path.fixed.base.saturating_add(path.each.base)],
        is_bounded: start.is_some() && search.unbounded.is_empty(),
        unknown_pointers: search
            .visited
            .iter()
            .filter(|&&index| waits[index].is_worst_case)
            .map(|&index| flow.nodes[index].step.origin)
            .collect(),
        counting_loop: search.instance_loops.first().map(|&index| flow.nodes[index].step.address),
    }
}

/// The vector that leads to the routine, if one does, and the routine's first instruction.
fn entry(flow: &Flow, target: &Target) -> Option<(Option<usize>, usize)> {
    if let Some(address) = target.entry {
        return Some((None, flow.at(address)?));
    }
    let is_standard =
        target.shell.unwrap_or_else(|| target.likely_shell(flow.program)) == Shell::Standard;
    let vector = flow
        .at(target.card.sample_vector())
        .filter(|&at| is_standard && flow.nodes[at].role() == Role::Call);
    if let Some(start) = vector.and_then(|at| flow.at(flow.nodes[at].step.target?)) {
        return Some((vector, start));
    }
    let labelled = flow.program.image.symbols.iter().find_map(|symbol| match symbol.value {
        SymbolValue::Integer(address) if symbol.name == INTERRUPT_LABEL => flow.at(address as u32),
        _ => None,
    });
    Some((None, labelled.or_else(|| flow.start().filter(|_| !is_standard))?))
}
