//! The time that each adapter adds to a gain on 512 stereo frames.
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, clippy::unwrap_used)]
#![allow(dead_code, unreachable_pub, unused_imports, unused_macros)]

#[path = "../tests/runtime/clap_host.rs"]
mod clap_host;
#[path = "../tests/runtime/vst2_host.rs"]
mod vst2_host;
#[path = "../tests/runtime/vst3_host/mod.rs"]
mod vst3_host;

use std::hint::black_box;
use std::slice::{from_raw_parts, from_raw_parts_mut};
use std::time::Instant;

use ::vst3::Steinberg::Vst::IAudioProcessorTrait;
use plugwright_runtime::*;

const FRAMES: usize = 512;
const CALLS: u32 = 2000;
const ROUNDS: usize = 1001;

struct Gain;

impl Described for Gain {
    const DESCRIPTOR: &'static Descriptor = &{
        const STEREO: &[Bus] = &[Bus { name: "Main", speakers: Speakers::Stereo }];
        Descriptor {
            name: "Gain",
            clap_id: "com.example.Gain",
            layouts: &[Layout { inputs: STEREO, outputs: STEREO }],
            parameters: &[Parameter { default: 1.0, ..Parameter::EMPTY }],
            ..Descriptor::EMPTY
        }
    };
}

impl Plugin for Gain {
    type Sample = f32;
    type State = ();

    fn new(_: &Setup) -> Self {
        Self
    }

    fn process(&mut self, block: &mut Block) {
        let gain = block.get(Param::at(0));
        block.channels().for_each(|channel| scale(channel, gain));
    }
}

export_clap!(Gain);

/// Not inlined, so that every contender runs the very same instructions.
#[inline(never)]
fn scale(samples: &mut [f32], gain: f32) {
    samples.iter_mut().for_each(|sample| *sample *= gain);
}

#[inline(never)]
fn scale_into(input: &[f32], output: &mut [f32], gain: f32) {
    output.iter_mut().zip(input).for_each(|(output, input)| *output = input * gain);
}

fn main() {
    let mut samples = vec![0.5_f32; 4 * FRAMES];
    let start = samples.as_mut_ptr();
    let [inputs, others] =
        [[0, 1], [2, 3]].map(|pair| pair.map(|at| start.wrapping_add(at * FRAMES)));
    compare("in place", inputs, inputs);
    compare("from one buffer to another", inputs, others);
}

fn compare(route: &str, mut inputs: [*mut f32; 2], mut outputs: [*mut f32; 2]) {
    let ports = &mut [clap_host::port(&mut inputs), clap_host::port(&mut outputs)];
    let vst2 = vst2_host::Vst2::start::<Gain>(FRAMES as isize);
    let mut clap = clap_host::Clap::start(&clap_entry, FRAMES as u32);
    let vst3 = vst3_host::Vst3::create::<Gain>(false);
    vst3.activate(1000.0, FRAMES as i32);
    let buses = &mut [&mut inputs, &mut outputs].map(|channels| vst3_host::bus(channels).0);
    let mut data = ::vst3::Steinberg::Vst::ProcessData {
        numSamples: FRAMES as i32,
        numInputs: 1,
        numOutputs: 1,
        inputs: &raw mut buses[0],
        outputs: &raw mut buses[1],
        ..unsafe { std::mem::zeroed() }
    };
    let data = &raw mut data;
    let in_place = || {
        for channel in black_box(outputs) {
            scale(unsafe { from_raw_parts_mut(channel, black_box(FRAMES)) }, black_box(1.0));
        }
    };
    let apart = || {
        for (input, output) in black_box(inputs).into_iter().zip(black_box(outputs)) {
            let (frames, gain) = black_box((FRAMES, 1.0));
            unsafe {
                scale_into(from_raw_parts(input, frames), from_raw_parts_mut(output, frames), gain)
            };
        }
    };
    println!(
        "\nGain on {FRAMES} stereo frames, {route} (median of {ROUNDS} runs of {CALLS} calls)"
    );
    clap.with_process(ports, FRAMES, &[], |process_clap| {
        report(&[
            ("plain loop", if inputs == outputs { &in_place } else { &apart }),
            ("CLAP", &|| _ = process_clap()),
            ("VST3", &|| _ = unsafe { vst3.processor.process(data) }),
            ("VST2", &|| vst2.process_raw(&inputs, &outputs, FRAMES)),
        ]);
    });
}

/// The contenders take turns, so that a change in the machine's load falls on all of them.
fn report(contenders: &[(&str, &dyn Fn())]) {
    let mut times = vec![Vec::new(); contenders.len()];
    for _ in 0..ROUNDS {
        for ((_, call), times) in contenders.iter().zip(&mut times) {
            let start = Instant::now();
            (0..CALLS).for_each(|_| call());
            times.push(start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS));
        }
    }
    times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
    for ((name, _), own) in contenders.iter().zip(&times) {
        let (median, plain) = (own[ROUNDS / 2], times[0][ROUNDS / 2]);
        println!("  {name:12} {median:6.1} ns {:+6.1}%", (median / plain - 1.0) * 100.0);
    }
}
