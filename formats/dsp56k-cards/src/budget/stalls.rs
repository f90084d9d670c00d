//! The longest that each instruction can wait for the DSP56300's pipeline.

use std::collections::BTreeSet;

use plugwright_dsp56k_isa::{Hazards, Pipeline, Role};

use super::spread::{Knowledge, spread};
use crate::flow::Flow;

/// Only the last three cycles leave a trace, so there are few of these.
type Pipelines = BTreeSet<Pipeline>;

impl Knowledge for Pipelines {
    fn merge(&mut self, other: &Self) {
        self.extend(other);
    }
}

pub(super) fn of_each(flow: &Flow, start: Option<usize>) -> Vec<u64> {
    let core = flow.program.image.core;
    let hazards: Vec<_> = flow.nodes.iter().map(|node| Hazards::of(&node.decoded, core)).collect();
    let issue = |index: usize, mut pipeline: Pipeline| (pipeline.issue(&hazards[index]), pipeline);
    let after = |index, before: &Pipelines| before.iter().map(|&it| issue(index, it).1).collect();
    let known = spread(flow, start, Pipelines::from([Pipeline::default()]), after);
    let stalls = |index: usize| {
        let longest = known[index].iter().flatten().map(|&pipeline| issue(index, pipeline).0).max();
        u64::from(longest.unwrap_or(0) + by_place(flow, index, &hazards[index]))
    };
    (0..flow.nodes.len()).map(stalls).collect()
}

/// The stalls that come of where an instruction stands or leads.
fn by_place(flow: &Flow, index: usize, hazards: &Hazards) -> u32 {
    let (node, step) = (&flow.nodes[index], flow.nodes[index].step);
    let to_loop_end =
        |from: u32| flow.loop_ends[index].map_or(u32::MAX, |end| (end - 1).wrapping_sub(from));
    let own = match node.role() {
        Role::Jump | Role::Call => {
            let not_taken = hazards.hiccup() * u32::from(node.instruction().is_conditional());
            not_taken.max(step.target.map_or(0, |target| hazards.landing(to_loop_end(target))))
        }
        Role::Loop => {
            let first = flow.at(step.end()).map(|first| flow.nodes[first].step.end());
            hazards.hiccup() * u32::from(first == step.target)
        }
        _ => 0,
    };
    own + hazards.near_loop_end(to_loop_end(step.address))
}
