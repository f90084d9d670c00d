//! Carries what is known of the chip's state along every path from a routine's start.

use std::collections::{BTreeSet, HashMap};

use plugwright_dsp56k_isa::Role;

use crate::flow::Flow;

/// What can hold on the way into an instruction.
pub(super) trait Knowledge: Clone + PartialEq {
    /// Takes in what holds on another way.
    fn merge(&mut self, other: &Self);
}

/// What holds on the way into each instruction, or `None` for one that `start` never leads to.
pub(super) fn spread<K: Knowledge>(
    flow: &Flow,
    start: Option<usize>,
    at_start: K,
    after: impl Fn(usize, &K) -> K,
) -> Vec<Option<K>> {
    let ways = ways_on(flow);
    let mut known: Vec<Option<K>> = vec![None; ways.len()];
    let mut work = BTreeSet::from_iter(start);
    if let Some(start) = start {
        known[start] = Some(at_start);
    }
    while let Some(index) = work.pop_first() {
        let Some(before) = known[index].clone() else { continue };
        let outcome = if index < flow.nodes.len() { after(index, &before) } else { before };
        for &next in &ways[index] {
            let mut merged = outcome.clone();
            known[next].iter().for_each(|earlier| merged.merge(earlier));
            if known[next].as_ref() != Some(&merged) {
                known[next] = Some(merged);
                work.insert(next);
            }
        }
    }
    known
}

/// The instructions that can run straight after each. Every return leads to one more entry, at the
/// end, which leads to the instruction after every call.
fn ways_on(flow: &Flow) -> Vec<Vec<usize>> {
    let loops = flow.nodes.iter().filter(|node| node.role() == Role::Loop);
    let tops: HashMap<u32, u32> =
        loops.filter_map(|it| Some((it.step.target?, it.step.end()))).collect();
    let (mut ways, mut after_calls) = (Vec::new(), Vec::new());
    for (index, node) in flow.nodes.iter().enumerate() {
        let (mut next, end) = (node.successors(), node.step.end());
        match node.role() {
            Role::Call => after_calls.extend(flow.at(end)),
            Role::Break => next.extend(flow.loop_ends[index]),
            _ => {}
        }
        next.extend(node.step.target.into_iter().chain(tops.get(&end).copied()));
        let is_repeated = flow.before(index).next().is_some_and(|it| it.role() == Role::Repeat);
        let others = [(is_repeated, index), (node.role() == Role::Return, flow.nodes.len())];
        let others = others.into_iter().filter_map(|(applies, next)| applies.then_some(next));
        ways.push(next.into_iter().filter_map(|address| flow.at(address)).chain(others).collect());
    }
    ways.push(after_calls);
    ways
}
