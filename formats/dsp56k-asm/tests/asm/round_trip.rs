//! Every word that disassembles must assemble back from its text.

use std::fmt::Write;

use plugwright_dsp56k_image::{Block, Content, Image, disassemble};
use plugwright_dsp56k_isa::{Space, decode};

use crate::support::*;

const ADDRESS: u32 = 0x400;

/// A seeded generator, so that a failure repeats.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn below(&mut self, limit: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % limit
    }
}

/// The word that we write for the instruction that `word` is. See "Twins" in docs/dsp.md.
fn twin(word: u32) -> u32 {
    let is = |mask: u32, bits: u32| word & mask == bits;
    if is(0xC8_FF00, 0x48_F400) && !is(0xF4_0000, 0x40_0000) {
        // Long immediate data, with a bit for a memory space that it does not have.
        word & !0x08_0000
    } else if is(0xFF_FFE0, 0x05_F460)
        || is(0xFE_FFC0, 0x08_F4C0)
        || is(0xFF_FFC0, 0x07_F440)
        || is(0xFF_FFC0, 0x07_B4C0)
    {
        word & !0x40
    } else if is(0xFF_E0E0, 0x04_E0A0) {
        // A move between two control registers, either of which can be in either field.
        0x04_60A0 | (word & 0x1F) << 8 | word >> 8 & 0x1F
    } else {
        word
    }
}

/// Says how many of `words` are instructions, and how many of those have a twin.
fn check(core: Core, words: impl Iterator<Item = u32>, second: u32) -> (usize, usize) {
    let (mut text, mut expected) = (String::new(), Vec::new());
    for word in words {
        let Some(decoded) = decode(&[word, second], ADDRESS, core) else { continue };
        writeln!(text, " org p:{ADDRESS}\n {}", decoded.instruction).unwrap();
        expected.push((word, decoded));
    }
    let built = build(core, &text);
    assert!(
        built
            .found()
            .iter()
            .all(|found| found.starts_with("loop-end") || found.starts_with("ignored")),
        "{:#?}",
        built.messages()
    );
    assert_eq!(built.program().steps.len(), expected.len());
    for (step, (word, decoded)) in built.program().steps.iter().zip(&expected) {
        let wanted = [twin(*word), second];
        assert_eq!(
            step.words[..step.size as usize],
            wanted[..decoded.size as usize],
            "{word:06X} {}",
            decoded.instruction
        );
    }
    (expected.len(), expected.iter().filter(|(word, _)| twin(*word) != *word).count())
}

#[test]
fn a_sample_of_words_comes_back() {
    let mut random = Random(56);
    for core in [Dsp56000, Dsp56300] {
        // Most forms have no parallel move, and they lie in the first sixteenth of the words.
        for (limit, second) in
            [(1 << 24, 0x12_3456), (1 << 20, 3), (1 << 20, 0xFF_FFC5), (1 << 20, 0xFFE0)]
        {
            let (instructions, _) =
                check(core, (0..8000).map(|_| random.below(limit) as u32), second);
            assert!(instructions > 1000, "{instructions}");
        }
    }
}

#[test]
#[ignore = "slow: cargo test --release -p plugwright-dsp56k-asm every_word -- --ignored --nocapture"]
fn every_word_comes_back() {
    for core in [Dsp56000, Dsp56300] {
        let batches = (0..1 << 12).map(|high| check(core, high << 12..(high + 1) << 12, 0x1234));
        let (instructions, twins) =
            batches.fold((0, 0), |sum, batch| (sum.0 + batch.0, sum.1 + batch.1));
        println!("{core}: {instructions} instructions, of which {twins} have a twin");
    }
}

#[test]
fn any_image_comes_back_exactly_from_its_disassembly() {
    let mut random = Random(300);
    for core in [Dsp56000, Dsp56300] {
        let mut image = Image::new(core);
        for space in [Space::P, Space::X, Space::L] {
            let words =
                (0..4000).map(|index| random.below(1 << [24, 20, 16][index % 3]) as u32).collect();
            image.blocks.push(Block { space, address: 0x100, content: Content::Words(words) });
        }
        image.blocks.extend(Block::fill(Space::Y, 7, 9, [0, 0xABC]));
        image.blocks.push(Block {
            space: Space::P,
            address: 0x80,
            content: Content::Words(vec![0x4C_F400, 1]),
        });
        assert!(build(core, &disassemble(&image)).program().image.blocks == image.blocks);
    }
}
