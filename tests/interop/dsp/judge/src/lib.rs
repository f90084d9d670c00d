//! What the judges' tests share: a sample of every instruction form, and a running emulator.

use std::collections::HashMap;
use std::path::Path;

use dsp56300_emu::core::{DspState, MemoryMap};
use dsp56300_emu::jit::JitEngine;
use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_asm::{Files, Layout, Options, Program};
use plugwright_dsp56k_isa::{Core, Decoded, decode};

/// Where each sample runs.
pub const ADDRESS: u32 = 0x400;
/// Each sample's second word: too large for any short form, and small enough for the 56000.
pub const SECOND_WORD: u32 = 0x1234;

const MEMORY_WORDS: usize = 0x2000;

pub struct Sample {
    pub words: Vec<u32>,
    pub decoded: Decoded,
    pub text: String,
}

/// Up to `count` instructions of each shape: the mnemonic, the registers' kinds and the modes.
///
/// The words tried are all of those without parallel moves, every move, and every operation.
pub fn samples(core: Core, count: usize) -> Vec<Sample> {
    let alone = (0..0x10_0000).filter(|word| word & 0xFE_4000 != 0x08_0000 || word & 0xFF == 0);
    let moves = (0x1000..0x1_0000).map(|upper| upper << 8);
    let operations = (0..0x100).flat_map(|low| [0x20_0000, 0xF0_9800].map(|upper| upper | low));
    let mut shapes = HashMap::<String, Vec<Sample>>::new();
    for word in alone.chain(moves).chain(operations) {
        let words = [word, SECOND_WORD];
        let Some(decoded) = decode(&words, ADDRESS, core) else { continue };
        let text = decoded.instruction.to_string();
        let words = words[..decoded.size as usize].to_vec();
        shapes.entry(shape(&text)).or_default().push(Sample { words, decoded, text });
    }
    let mut chosen = Vec::new();
    for all in shapes.into_values() {
        // An odd stride varies the low fields as well as the high ones.
        let stride = (all.len() / count) | 1;
        chosen.extend(all.into_iter().rev().step_by(stride).take(count));
    }
    chosen.sort_by_key(|sample| sample.words[0]);
    chosen
}

/// `text` without its numbers, or those of its address registers.
fn shape(text: &str) -> String {
    let (mut shape, mut in_number) = (String::new(), false);
    for character in text.chars() {
        let is_index = character.is_ascii_digit() && shape.ends_with(['r', 'n', 'm']);
        in_number = character == '$' || in_number && character.is_ascii_hexdigit();
        shape.extend((!in_number && !is_index).then_some(character));
    }
    shape
}

struct NoFiles;

impl Files for NoFiles {
    fn read(&mut self, _: &Path) -> Result<Option<Source>, Diagnostics> {
        Ok(None)
    }

    fn list(&mut self, _: &Path) -> Vec<String> {
        Vec::new()
    }
}

/// Our assembler's program for `text`, and what it had to say.
pub fn assemble(text: &str, core: Core) -> (Option<Program>, Diagnostics) {
    let (sources, mut findings) = ([Source::new("judged.asm", text)], Diagnostics::new());
    let module =
        plugwright_dsp56k_asm::assemble(&sources, &Options::new(core), &mut NoFiles, &mut findings);
    (
        module.and_then(|module| {
            plugwright_dsp56k_asm::link(vec![module], &Layout::default(), &mut findings)
        }),
        findings,
    )
}

/// The emulator, with small memories.
pub struct Machine {
    pub state: DspState,
    jit: JitEngine,
    /// The emulator keeps pointers into these.
    _memories: [Vec<u32>; 3],
}

impl Default for Machine {
    fn default() -> Self {
        let mut memories = [(); 3].map(|()| vec![0; MEMORY_WORDS]);
        let [x, y, p] = &mut memories;
        Self {
            state: DspState::new(MemoryMap::test(x, y, p)),
            jit: JitEngine::new(MEMORY_WORDS),
            _memories: memories,
        }
    }
}

impl Machine {
    /// Runs one instruction, and gives its cycles.
    pub fn step(&mut self) -> u64 {
        self.state.execute_one(&mut self.jit) as u64
    }
}
