//! MultiShell routines that we assemble, run on the emulator and set beside floating point.

use dsp_judge::{Machine, assemble};
use dsp56300_emu::core::{MemSpace, reg};
use plugwright_dsp56k_cards::{self as cards, Budget, Card, Shell, Target};
use plugwright_dsp56k_image::Content;
use plugwright_dsp56k_isa::Core;

const STREAMS: u32 = 3;
const SAMPLES: u32 = 400;
const STEP: f64 = 1.0 / 8_388_608.0;

/// MultiShell chooses where the code goes, so it runs far from where it was assembled.
const CODE: u32 = 0x321;
const RETURN: u32 = 0x100;
const TABLE: u32 = 0x10;
const OUTPUTS: u32 = 0x20;
const INPUTS: u32 = 0x30;
const BLOCKS: [u32; 2] = [0x40, 0x80];

fn word(value: f64) -> u32 {
    ((value / STEP).round() as i32).cast_unsigned() & 0xFF_FFFF
}

fn value(word: u32) -> f64 {
    f64::from((word << 8).cast_signed() >> 8) * STEP
}

/// Two tones, different on each stream.
fn input(stream: u32, sample: u32) -> f64 {
    let time = f64::from(sample);
    value(word(0.4 * (0.05 * time * f64::from(stream + 1)).sin() + 0.2 * (1.9 * time).cos()))
}

/// Stands in for MultiShell.
struct Host {
    machine: Machine,
    budget: Budget,
}

impl Host {
    fn load(source: &str, parameters: &[f64]) -> Self {
        let (program, mut findings) = assemble(source, Core::Dsp56300);
        let (program, mut target) = (program.unwrap(), Target::new(Card::Presto));
        target.shell = Some(Shell::Multi);
        cards::check(&program, &target, &mut findings);
        let budget = cards::budget(&program, &target, &mut findings);
        assert!(findings.is_empty(), "{findings:?}");

        let mut machine = Machine::default();
        let mut write = |space, start: u32, words: &[u32]| {
            (start..)
                .zip(words)
                .for_each(|(address, &word)| machine.state.write_memory(space, address, word));
        };
        let Content::Words(code) = &program.image.blocks[0].content else { panic!("no code") };
        write(MemSpace::P, CODE, code);
        write(MemSpace::X, TABLE, &[OUTPUTS, INPUTS, STREAMS, BLOCKS[0], BLOCKS[1]]);
        write(MemSpace::Y, BLOCKS[0], &parameters.iter().map(|&it| word(it)).collect::<Vec<_>>());
        Self { machine, budget }
    }

    /// One sample period: the outputs, once its cycles are seen to be those of the budget.
    fn process(&mut self, sample: u32) -> Vec<f64> {
        let state = &mut self.machine.state;
        (0..STREAMS).for_each(|stream| {
            state.write_memory(MemSpace::X, INPUTS + stream, word(input(stream, sample)))
        });
        (state.registers[reg::R0], state.pc) = (TABLE, CODE);
        state.stack_push(RETURN, 0);
        let mut cycles = 0;
        while self.machine.state.pc != RETURN {
            cycles += self.machine.step();
            assert!(cycles < 1000, "the routine does not return");
        }
        assert_eq!(
            cycles,
            self.budget.fixed.base + u64::from(STREAMS) * self.budget.per_instance.base
        );
        (0..STREAMS)
            .map(|stream| value(self.machine.state.read_memory(MemSpace::X, OUTPUTS + stream)))
            .collect()
    }
}

#[test]
fn a_gain_is_within_half_a_step() {
    let gains = [0.5, -0.707, 0.999].map(|gain| value(word(gain)));
    let mut host = Host::load(include_str!("gain.asm"), &gains);
    for sample in 0..SAMPLES {
        for (stream, (output, gain)) in (0..).zip(host.process(sample).into_iter().zip(gains)) {
            assert!(
                (output - gain * input(stream, sample)).abs() <= STEP / 2.0,
                "stream {stream}, sample {sample}"
            );
        }
    }
}

/// Half of each of b0, b1, b2, -a1 and -a2, for a Butterworth low-pass at this angle.
fn low_pass(angle: f64) -> [f64; 5] {
    let (alpha, cos) = (angle.sin() / 2f64.sqrt(), angle.cos());
    let b = (1.0 - cos) / 2.0;
    [b, 2.0 * b, b, 2.0 * cos, alpha - 1.0].map(|it| value(word(it / (1.0 + alpha) / 2.0)))
}

/// The model: `delays` has the last two inputs and the last two outputs.
fn filter(halves: &[f64; 5], delays: &mut [f64; 4], input: f64) -> f64 {
    let output =
        2.0 * (halves[0] * input + (0..4).map(|tap| halves[tap + 1] * delays[tap]).sum::<f64>());
    *delays = [input, delays[0], output, delays[2]];
    output
}

/// Each output is rounded by half a step at most, and the poles carry that error on.
fn error_bound(halves: &[f64; 5]) -> f64 {
    let (poles, mut delays) = ([0.5, 0.0, 0.0, halves[3], halves[4]], [0.0; 4]);
    (0..SAMPLES)
        .map(|sample| filter(&poles, &mut delays, f64::from(sample == 0)).abs())
        .sum::<f64>()
        * STEP
        / 2.0
}

#[test]
fn a_biquad_is_within_its_rounding_error() {
    let filters = [0.3, 0.8, 2.0].map(low_pass);
    let mut host = Host::load(include_str!("biquad.asm"), filters.as_flattened());
    let (mut delays, mut peak) = ([[0.0; 4]; 3], 0f64);
    for sample in 0..SAMPLES {
        for (stream, output) in host.process(sample).into_iter().enumerate() {
            let model = filter(&filters[stream], &mut delays[stream], input(stream as u32, sample));
            assert!(
                (output - model).abs() <= error_bound(&filters[stream]),
                "stream {stream}, sample {sample}: {output} for {model}"
            );
            peak = peak.max(output.abs());
        }
    }
    assert!(peak > 0.3 && filters.iter().all(|it| error_bound(it) < 8.0 * STEP));
}
