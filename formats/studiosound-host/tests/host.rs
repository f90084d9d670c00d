//! Plug-ins in machine code. Those that need an assembler are in `tests/interop`.
#![cfg(test)]

use plugwright_studiosound::{Description, Entries, PlugIn};
use plugwright_studiosound_host::{BLOCK_FRAMES, Breach, Frame, Host};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const RETURN: u32 = 0xE1A0_F00E;
const CLEAR_R0: u32 = 0xE3A0_0000;
const RATE: u32 = 2048;

/// A plug-in whose effect is `body`, of at most seven instructions.
fn plug_in(body: &[u32]) -> PlugIn {
    let mut words = vec![0; 32];
    words.extend([CLEAR_R0, RETURN]);
    // prepare: mov r0, #36
    words.extend([0xE3A0_0024, RETURN]);
    // create: adr r0, effect; ldmia r0, {r2-r10}; stmia r1, {r2-r10}
    words.extend([0xE28F_0008, 0xE890_07FC, 0xE881_07FC, RETURN]);
    words.extend(body);
    words.extend([CLEAR_R0].into_iter().chain([RETURN; 8]));
    PlugIn {
        description: Description::default(),
        entries: Entries { start: 128, kill: 128, prepare: 136, create: 144, ..Entries::default() },
        bytes: words.into_iter().flat_map(u32::to_le_bytes).collect(),
    }
}

fn process(body: &[u32], frames: &mut [Frame]) -> Result<(), Breach> {
    Host::start(&plug_in(body), RATE)?.create([0; 3])?.process(frames)
}

/// What the effect is given in `register`, in each block, where `blocks` says what each is full of.
fn entry_values(register: u32, blocks: &[Frame]) -> Vec<u32> {
    (0..blocks.len())
        .map(|block| {
            // cmp r0, #block * 1024; streq rN, [r1, r3, lsl #2]
            let body = [0xE350_0B00 | block as u32, 0x0781_0103 | register << 12];
            let mut frames: Vec<Frame> = blocks.iter().flat_map(|at| [*at; BLOCK_FRAMES]).collect();
            process(&body, &mut frames).unwrap();
            frames[block * BLOCK_FRAMES][0] as u32
        })
        .collect()
}

#[test]
fn the_flags_follow_what_the_buffer_holds() {
    let (silent, mono, stereo) = ([0, 0], [5, 5], [5, 6]);
    let blocks = [silent, mono, stereo, silent, silent, silent, silent, silent];
    let expected = [0b1111, 0b1110, 0b1000, 0b0101, 0b0101, 0b0101, 0b0101, 0b1111];
    assert_eq!(entry_values(5, &blocks), expected);
}

#[test]
fn one_block_crosses_the_wrap_and_another_ends_on_it() {
    assert_eq!(entry_values(3, &[[0, 0]; 6]), [4096, 512, 1536, 2560, 3584, 0]);
    assert_eq!(entry_values(4, &[[0, 0]; 6]), [512, 1536, 2560, 3584, 0, 1024]);
}

#[test]
fn a_breach_says_where_in_the_code_it_was() {
    // mov r0, r0; str r0, [r1, #-4]
    let breach = process(&[0xE1A0_0000, 0xE501_0004], &mut [[0, 0]]).unwrap_err();
    assert_eq!(
        breach.message,
        "the effect code writes to 4 bytes before the sample buffer \
         (at offset 0x4 of the block that the prepare code asked for)"
    );
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Config::default() })]

    #[test]
    fn any_instruction_returns_or_is_a_breach(bits in 0..1_u32 << 28) {
        if let Err(breach) = process(&[0xE000_0000 | bits], &mut [[1, 2]]) {
            prop_assert!(breach.message.starts_with("the effect code "), "{}", breach.message);
        }
    }
}
