//! Every form's text must mean the same words to us and to two other assemblers.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use dsp_judge::{ADDRESS, Sample, assemble, samples};
use plugwright_dsp56k_isa::Core;

type Words = Vec<u32>;

/// Says why a judge's words are wrong, where the manual shows that they are. None is a refusal.
type Excuse = fn(&Sample, &[u32]) -> Option<&'static str>;

fn ours(all: &[Sample], core: Core) -> Vec<Words> {
    let text: String = all.iter().map(|it| format!(" org p:{ADDRESS}\n {}\n", it.text)).collect();
    let (program, findings) = assemble(&text, core);
    let steps = program.unwrap_or_else(|| panic!("{findings:?}")).steps;
    steps.iter().map(|step| step.words[..step.size as usize].to_vec()).collect()
}

fn compare(core: Core, all: &[Sample], theirs: Vec<Words>, excuse: Excuse) {
    let (mut excused, mut disagreements) = (BTreeMap::new(), Vec::new());
    for ((sample, ours), theirs) in all.iter().zip(ours(all, core)).zip(theirs) {
        match excuse(sample, &theirs) {
            _ if ours == theirs => {}
            Some(reason) => *excused.entry(reason).or_insert(0) += 1,
            None => disagreements
                .push(format!("{}: ours {ours:06X?}, theirs {theirs:06X?}", sample.text)),
        }
    }
    println!("{core}: {} instructions; settled against the judge: {excused:#?}", all.len());
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
    assert!(all.len() > 5000 && excused.values().sum::<usize>() < all.len() / 5);
}

/// `text`, then other spellings of it for a judge that lacks ours.
fn spellings(text: &str) -> [String; 3] {
    let unforced = text.replace(":>", ":").replace("p:<", "p:").replace("lock >", "lock ");
    let mut fields: Vec<&str> = unforced.split(' ').collect();
    fields[1..].reverse();
    [text.to_owned(), unforced.clone(), fields.join(" ")]
}

#[test]
fn dsp56300_asm_agrees() {
    let judge = |sample: &Sample| {
        let encoded = spellings(&sample.text)
            .into_iter()
            .find_map(|text| dsp56300_asm::assemble_line(&text, ADDRESS).ok());
        encoded.map_or(Words::new(), |it| [it.word0].into_iter().chain(it.word1).collect())
    };
    let all = samples(Core::Dsp56300, 2);
    compare(Core::Dsp56300, &all, all.iter().map(judge).collect(), |_, _| None);
}

/// Each instruction has four addresses of its own, so that a refused one moves no other. a56 has
/// no `>`, which these operands do not need.
fn a56(all: &[Sample]) -> Vec<Words> {
    let (folder, mut text) = (Path::new(env!("CARGO_TARGET_TMPDIR")), String::new());
    for (index, sample) in all.iter().enumerate() {
        writeln!(text, " org p:{}\n {}", 4 * index, sample.text.replace('>', "")).unwrap();
    }
    std::fs::write(folder.join("all.a56"), text).unwrap();
    Command::new("a56")
        .args(["-o", "all.out", "all.a56"])
        .current_dir(folder)
        .output()
        .expect("a56 is not installed");
    let mut words = vec![Words::new(); all.len()];
    for line in std::fs::read_to_string(folder.join("all.out")).unwrap().lines() {
        if let ["P", address, word] = line.split(' ').collect::<Vec<_>>()[..] {
            let [address, word] = [address, word].map(|hex| u32::from_str_radix(hex, 16).unwrap());
            words[address as usize / 4].push(word);
        }
    }
    words
}

#[test]
fn a56_agrees() {
    let all = samples(Core::Dsp56000, 2);
    compare(Core::Dsp56000, &all, a56(&all), |sample, theirs| {
        let name = sample.decoded.instruction.mnemonic.name();
        let scales = ["mac", "macr", "mpy", "mpyr"].contains(&name) && sample.text.contains('#');
        let is_later = scales || ["inc", "dec", "debug", "debugcc"].contains(&name);
        (theirs.is_empty() && is_later).then_some("the 56002 added it, and a56 is for the 56001")
    });
}
