//! Our simulator beside the emulator: one instruction of each form, from many states.

use std::collections::BTreeMap;

use dsp_judge::{ADDRESS, SECOND_WORD, Sample, samples};
use dsp56300_emu::core::MemSpace;
use plugwright_dsp56k_isa::{Core, Register, Role, Space};
use plugwright_dsp56k_sim::{Fault, HostPort, Machine, Memory};

const TRIALS: u32 = 24;
const WORDS: u32 = 0x2000;
const SPACES: [(Space, MemSpace); 3] =
    [(Space::P, MemSpace::P), (Space::X, MemSpace::X), (Space::Y, MemSpace::Y)];

struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as u32 % limit
    }

    /// As often at an edge as not.
    fn word(&mut self) -> u32 {
        let edges = [0, 1, 0x40_0000, 0x7F_FFFF, 0x80_0000, 0xC0_0000, 0xFF_FFFF];
        edges.get(self.below(14) as usize).copied().unwrap_or_else(|| self.below(1 << 24))
    }
}

/// Registers for which the manual says what every instruction does.
fn state(dice: &mut Dice, sample: &Sample) -> Vec<(Register, u32)> {
    use Register as R;
    let mut all = Vec::from(
        [R::X0, R::X1, R::Y0, R::Y1, R::A1, R::B1, R::A0, R::B0].map(|it| (it, dice.word())),
    );
    let instruction = &sample.decoded.instruction;
    let name = instruction.mnemonic.name();
    for (register, word) in &mut all {
        let is_first =
            instruction.own().len() > 1 && sample.text.contains(&format!(" {register},"));
        match name {
            "asl" | "asr" | "lsl" | "lsr" if is_first => *word = dice.below(24),
            "normf" if is_first => *word = dice.below(40).wrapping_sub(31) & 0xFF_FFFF,
            "extract" | "extractu" | "insert" if is_first => {
                *word = (1 + dice.below(24)) << 12 | dice.below(32)
            }
            _ => {}
        }
    }
    // The manual does not say what `max` does when its subtraction overflows.
    for (extension, middle) in [(R::A2, all[4].1), (R::B2, all[5].1)] {
        all.push((
            extension,
            if dice.below(4) == 0 && name != "max" {
                dice.below(256)
            } else {
                (middle >> 23) * 0xFF
            },
        ));
    }
    // The emulator adds a displacement without the modifier, against section 4.4.2.8.
    let is_displaced = sample.text.contains("+$") || sample.text.contains("-$");
    for index in 0..8 {
        let (modifier, pointer, offset) = match if is_displaced { 3 } else { dice.below(4) } {
            0 => (19, 0x80 + dice.below(20), dice.below(39).wrapping_sub(19)),
            1 => (0, 0x80 + dice.below(32), 16),
            2 => (0x800F, 0x80 + dice.below(16), dice.below(60)),
            _ => (0xFF_FFFF, 0x80 + dice.below(32), dice.below(64).wrapping_sub(32)),
        };
        all.extend([
            (R::m(index), modifier),
            (R::r(index), pointer),
            (R::n(index), offset & 0xFF_FFFF),
        ]);
    }
    let scaling = [0, 0, 1 << 10, 1 << 11][dice.below(4) as usize];
    // It also saturates the bit field unit's shifts, against section 3.2.3.
    let is_long_shift = matches!(name, "asl" | "asr" | "normf") && instruction.own().len() > 1;
    let saturation = if is_long_shift { 0 } else { 1 << 20 };
    let modes = [0, 0, 0, saturation, 1 << 21][dice.below(5) as usize];
    all.extend([(R::SR, dice.below(256) | scaling | modes), (R::LA, 0x777), (R::LC, 5)]);
    all
}

/// What differs after the instruction has run in both, in the first trial where anything does.
fn difference(sample: &Sample, dice: &mut Dice) -> Option<String> {
    let mut memory = Memory::default();
    for (space, _) in SPACES {
        let bank = memory.add_bank(WORDS);
        memory.map(space, 0..WORDS, bank, None);
    }
    let mut ours = Machine::new(Core::Dsp56300, memory, HostPort::hi32());
    let mut theirs = dsp_judge::Machine::default();
    let touched =
        (0..0x100).chain(SECOND_WORD..SECOND_WORD + 0x100).filter(|_| sample.text.contains(':'));
    let touched: Vec<_> =
        touched.flat_map(|address| SPACES.map(|space| (space, address))).collect();
    let data = touched.iter().map(|&(space, address)| (space, address, dice.word()));
    let code = (ADDRESS..).zip(&sample.words).map(|(address, &word)| (SPACES[0], address, word));
    for ((space, their_space), address, word) in data.chain(code) {
        ours.memory().set(space, address, word);
        theirs.state.write_memory(their_space, address, word);
    }
    for _ in 0..TRIALS {
        let state = state(dice, sample);
        ours.set_register(Register::SP, 0).unwrap();
        theirs.state.registers[Register::SP.index()] = 0;
        for [high, low] in [[0x555, 0x66], [0x333, 0x44]] {
            ours.set_register(Register::SSH, high).unwrap();
            ours.set_register(Register::SSL, low).unwrap();
            theirs.state.stack_push(high, low);
        }
        for &(register, word) in &state {
            ours.set_register(register, word).unwrap();
            theirs.state.registers[register.index()] = word;
        }
        ours.jump(ADDRESS);
        ours.take_counts();
        theirs.state.pc = ADDRESS;
        match ours.run(1) {
            Err(Fault::Unsupported(_)) => return None,
            Err(fault) => return Some(fault.to_string()),
            Ok(_) => theirs.step(),
        };
        // The emulator takes it for an overflow when a negative sum is rounded up to zero.
        let status = [ours.register(Register::SR), theirs.state.registers[Register::SR.index()]];
        if sample.text.starts_with("macr") && status.map(|it| it & 0b110) == [0b100, 0b110] {
            return None;
        }
        let mut differences = Vec::new();
        for register in state.iter().map(|it| it.0).chain([Register::SP]) {
            let mask =
                if matches!(register, Register::A2 | Register::B2) { 0xFF } else { 0xFF_FFFF };
            let words = [ours.register(register), theirs.state.registers[register.index()]]
                .map(|it| it & mask);
            differences.extend((words[0] != words[1]).then(|| format!("{register} {words:06X?}")));
        }
        let next = [ours.next_address(), theirs.state.pc];
        differences.extend((next[0] != next[1]).then(|| format!("pc {next:X?}")));
        for &((space, their_space), address) in &touched {
            let words = [
                ours.memory().get(space, address)??,
                theirs.state.read_memory(their_space, address),
            ];
            differences.extend(
                (words[0] != words[1]).then(|| format!("{space}:{address:X} {words:06X?}")),
            );
        }
        if !differences.is_empty() {
            let shown = state.iter().filter(|(it, _)| {
                it.index() < 14
                    || *it == Register::SR
                    || sample.text.contains(&format!("r{}", it.index() % 8)) && it.index() < 40
            });
            let before: String =
                shown.map(|(register, word)| format!(" {register}={word:X}")).collect();
            return Some(format!("ours, theirs: {}; from{before}", differences.join(", ")));
        }
    }
    None
}

#[test]
fn every_form_does_what_the_emulator_does() {
    let mut forms = BTreeMap::new();
    for sample in samples(Core::Dsp56300, 2) {
        let (mnemonic, effects) = (sample.decoded.instruction.mnemonic, sample.decoded.effects);
        // These stop our simulator, run more than one instruction, or need the emulator's peripherals.
        let is_apart = matches!(mnemonic.role(), Role::Trap | Role::Halt | Role::Repeat)
            || ["debug", "reset", "pf", "plock", "punlock"]
                .iter()
                .any(|it| sample.text.starts_with(it))
            || sample.text.contains("<<");
        // The emulator gives some bits of these a meaning that the simulator does not have.
        let is_system =
            [Register::OMR, Register::SP, Register::SC, Register::VBA, Register::SZ, Register::EP]
                .into_iter()
                .any(|it| (effects.loaded | effects.stored).contains(it));
        let moves_status = mnemonic.role() == Role::Move && effects.loaded.contains(Register::SR);
        if !is_apart && !is_system && !moves_status {
            let shape = |it: &char| {
                it.is_ascii_punctuation() || mnemonic.role() == Role::Move && "abl".contains(*it)
            };
            let mut key: String = sample.text.chars().filter(shape).collect();
            key.extend(sample.text.split(' ').nth(1).and_then(|it| it.get(..1)));
            forms.entry((sample.decoded.instruction.name(), key)).or_insert(sample);
        }
    }
    let mut dice = Dice(56);
    let differences = forms
        .values()
        .filter_map(|it| Some(format!("{}: {}", it.text, difference(it, &mut dice)?)));
    let differences: Vec<String> = differences.collect();
    println!("{} forms", forms.len());
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    assert!(forms.len() > 800);
}
