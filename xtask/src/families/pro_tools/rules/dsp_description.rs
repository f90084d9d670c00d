use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "dsp-description",
    severity: Severity::Error,
    waivable: false,
    summary: "What a Pro Tools type says of its DSP code cannot be so.",
    explanation: "\
`cycles` are running totals, so each is at least the one before. MultiShell passes the code at most \
four blocks of `memory`. A type's `code` must name resources of its own format, one for each chip. \
A resource ID is from 1 to 32767, and stands for one piece of code.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [mush]\npro-tools:\n  types:\n    \
             - { format: mush, cycles: { loop-start: 9, loop-end: 21, end: 3 } }\n"
        )],
    }),
};

const MAX_BLOCKS: usize = 4;
const ADDRESS_BITS: u8 = 24;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let section = &manifest.pro_tools;
    for cycles in section.types.iter().filter_map(|entry| entry.cycles.as_ref()) {
        if ![cycles.loop_start, cycles.loop_end, cycles.end].is_sorted() {
            let fault =
                RULE.at(&cycles.at, "the cycle counts do not rise from `loop-start` to `end`");
            findings.push(fault.help("count each of them from the start of the code"));
        }
    }
    let of_types = section.types.iter().filter_map(|entry| entry.memory.as_ref());
    for blocks in of_types.chain([&section.memory]) {
        if let Some(extra) = blocks.get(MAX_BLOCKS) {
            findings.push(RULE.at(&extra.at, format!("there are more than {MAX_BLOCKS} blocks")));
        }
        for block in blocks {
            let sizes = [block.per_channel, block.per_instance, block.shared];
            if block.modulo_bits > ADDRESS_BITS || sizes.iter().any(|size| size >> ADDRESS_BITS > 0)
            {
                findings.push(RULE.at(&block.at, "the block is larger than a DSP can address"));
            }
        }
    }
    let ids = || section.ready_made_code.iter().map(|code| &code.id);
    for (first, again) in repeats(ids(), |id| id.value) {
        let fault = RULE.at(&again.at, format!("a second piece of code has the ID {again}"));
        findings.push(fault.related(first.at.clone(), "the first"));
    }
    let page_tables = section.layouts.page_tables.iter().map(|resource| &resource.id);
    for id in ids().chain(page_tables).filter(|id| id.value < 1) {
        findings.push(RULE.at(&id.at, format!("Windows has no resource ID {id}")));
    }
}
