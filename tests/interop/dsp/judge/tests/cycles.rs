//! Our cycles for every DSP56300 form, without stalls or wait states, beside the emulator's.

use std::collections::BTreeMap;

use dsp_judge::{ADDRESS, Machine, samples};
use dsp56300_emu::core::MemSpace;
use plugwright_dsp56k_isa::{Condition, Core};

/// Where table B-1 of the Family Manual and the emulator differ.
fn by_the_manual(text: &str) -> Option<u64> {
    let (name, operands) = text.split_once(' ')?;
    let condition = name.strip_prefix("js").filter(|it| it.len() == 2).or(name.strip_prefix('j'));
    match name {
        "bra" if operands.starts_with('>') => Some(5),
        "dor" if operands.starts_with("forever") => Some(4),
        "movep" if operands.starts_with('#') => Some(2),
        _ => condition.and_then(Condition::named).map(|_| 4),
    }
}

#[test]
fn base_cycles_match_the_emulator() {
    // Compiling an instruction is slow, and the registers that it names do not change its time.
    let mut forms = BTreeMap::new();
    for sample in samples(Core::Dsp56300, 4) {
        let punctuation: String = sample.text.chars().filter(char::is_ascii_punctuation).collect();
        let key = (sample.decoded.instruction.mnemonic.name(), sample.words[0] >> 20, punctuation);
        forms.entry(key).or_insert(sample);
    }
    let mut differences = Vec::new();
    for sample in forms.values() {
        let mut machine = Machine::default();
        for (address, &word) in (ADDRESS..).zip(&sample.words) {
            machine.state.write_memory(MemSpace::P, address, word);
        }
        machine.state.stack_push(ADDRESS, 0);
        machine.state.stack_push(ADDRESS, 0);
        machine.state.pc = ADDRESS;
        let (ours, theirs) = (u64::from(sample.decoded.cycles), machine.step());
        if ours != theirs && by_the_manual(&sample.text) != Some(ours) {
            differences.push(format!("{}: ours {ours}, theirs {theirs}", sample.text));
        }
    }
    println!("{} forms", forms.len());
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    assert!(forms.len() > 500);
}
