//! Stands in for MultiShell, which calls one routine for all instances with `r0` at a table.
//!
//! The table is that of chapter 8 of the SDK's manual. It and the audio are assumed to be in X
//! memory. The code runs where it was assembled, which MultiShell's rules make no matter.

use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_isa::{Register, Space};

use super::{Dsp, Setup};
use crate::Ram;
use crate::memory::{Backing, Map};

/// Three words, and the addresses of up to five blocks.
const TABLE_WORDS: u64 = 8;

/// A block of memory that MultiShell gives the code. Sizes are in words.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Block {
    /// X, Y or L.
    pub space: Space,
    /// For each output of an instance.
    pub per_channel: u32,
    /// For each instance, after those.
    pub per_instance: u32,
    /// For all instances together, at the block's start.
    pub shared: u32,
    /// The power of two that it is aligned to.
    pub modulo_bits: u8,
    /// The memory that it lies in.
    pub ram: Ram,
}

impl Block {
    /// Internal memory, with only words for each channel.
    pub fn new(space: Space, per_channel: u32) -> Self {
        Self { space, per_channel, per_instance: 0, shared: 0, modulo_bits: 0, ram: Ram::Internal }
    }

    fn stride(&self, outputs: u32) -> u64 {
        u64::from(self.per_channel) * u64::from(outputs) + u64::from(self.per_instance)
    }
}

pub(super) struct Multi {
    entry: u32,
    table: u32,
    /// Its first entries: the addresses of the outputs and of the inputs.
    audio: [u32; 2],
    /// The first block, and its address.
    words: Option<(Block, u32)>,
    outputs: u32,
}

/// Hands out addresses, from the lowest.
struct Allocator<'a> {
    map: &'a Map,
    /// For X and Y, inside the chip and then outside it.
    next: [[u64; 2]; 2],
}

impl Allocator<'_> {
    fn take(&mut self, block: &Block, size: u64) -> Option<u32> {
        let is_external = block.ram != Ram::Internal;
        let next = &mut self.next[usize::from(is_external)];
        let sides =
            || [Space::X, Space::Y].into_iter().enumerate().filter(|it| it.1.overlaps(block.space));
        let start = sides().map(|(side, _)| next[side]).max()?;
        let start = start.next_multiple_of(1 << block.modulo_bits.min(24));
        sides().for_each(|(side, _)| next[side] = start + size);
        let start = u32::try_from(start).ok()?;
        let fits = |(_, space)| {
            let piece = self.map.piece(space, start);
            let is_right =
                piece.backing.is_some_and(|it| matches!(it, Backing::External(_)) == is_external);
            is_right && u64::from(piece.size) >= size
        };
        sides().all(fits).then_some(start)
    }
}

impl Multi {
    pub(super) fn start(dsp: &mut Dsp, setup: &Setup, map: &Map) -> Result<Self, Diagnostics> {
        let code = setup.image.blocks.iter().filter(|block| block.space == Space::P);
        let first =
            code.clone().next().ok_or_else(|| dsp.refuse("there is no code to run"))?.address;
        let first =
            setup.program.and_then(|it| it.steps.first()).map_or(first, |step| step.address);
        let named = Some(setup.image.entry).filter(|&entry| entry != 0);
        let entry = setup.target.entry.or(named).unwrap_or(first);

        let mut allocator = Allocator { map, next: [[0; 2]; 2] };
        // Keep clear of any data that the code brings, and of code that shares X's external bank.
        let outside =
            map.areas.iter().find(|it| it.0 == Space::Y && matches!(it.2, Backing::External(_)));
        allocator.next[1] = [outside.map_or(0, |area| area.1.start.into()); 2];
        let regions =
            setup.program.iter().flat_map(|it| &it.regions).map(|it| (it.space, it.end()));
        for (space, end) in
            regions.chain(setup.image.blocks.iter().map(|it| (it.space, it.address + it.size())))
        {
            let is_external = map
                .bus_wait(if space == Space::L { Space::X } else { space }, end.saturating_sub(1))
                .is_some();
            if space != Space::P || is_external {
                let next = &mut allocator.next[usize::from(is_external)];
                *next = next.map(|next| next.max(end.into()));
            }
        }
        let mut cleared = |dsp: &mut Dsp, block: &Block, size: u64| {
            let start = allocator.take(block, size).ok_or_else(|| {
                let (card, space) = (setup.target.card, block.space);
                dsp.refuse(format!(
                    "{card} has no room for a block of {size} words in {space} memory"
                ))
            })?;
            for space in [Space::X, Space::Y].into_iter().filter(|it| it.overlaps(block.space)) {
                dsp.write(space, start, &vec![0; size as usize]);
            }
            Ok::<_, Diagnostics>(start)
        };
        let instances = u64::from(setup.instances);
        let mut addresses = Vec::new();
        for block in &setup.blocks {
            addresses.push(cleared(
                dsp,
                block,
                u64::from(block.shared) + instances * block.stride(setup.outputs),
            )?);
        }
        let mut in_x = |dsp: &mut Dsp, size| cleared(dsp, &Block::new(Space::X, 0), size);
        let audio = [
            in_x(dsp, instances * u64::from(setup.outputs))?,
            in_x(dsp, instances * u64::from(setup.inputs))?,
        ];
        let table = in_x(dsp, TABLE_WORDS)?;
        let words = setup.blocks.first().copied().zip(addresses.first().copied());
        addresses.truncate(TABLE_WORDS as usize - 3);
        dsp.write(
            Space::X,
            table,
            &[&audio[..], &[setup.instances * setup.outputs], &addresses].concat(),
        );
        Ok(Self { entry, table, audio, words, outputs: setup.outputs.max(1) })
    }

    pub(super) fn set_word(
        &self,
        dsp: &mut Dsp,
        [channel, index, word]: [u32; 3],
    ) -> Result<(), Diagnostics> {
        let size = self.words.map_or(0, |(block, _)| block.per_channel);
        let Some((block, start)) = self.words.filter(|_| index < size) else {
            return Err(dsp
                .refuse(format!("there is no word {index}: a channel has {size}, counted from 0"))
                .into());
        };
        let instance = u64::from(channel / self.outputs) * block.stride(self.outputs);
        let address =
            start + block.shared + instance as u32 + channel % self.outputs * size + index;
        dsp.write(if block.space == Space::L { Space::X } else { block.space }, address, &[word]);
        Ok(())
    }

    pub(super) fn process(
        &self,
        dsp: &mut Dsp,
        inputs: &[u32],
        outputs: &mut [u32],
    ) -> Result<(), Diagnostics> {
        dsp.write(Space::X, self.audio[1], inputs);
        dsp.sample(|machine, limit| {
            machine.set_register(Register::r(0), self.table)?;
            machine.call(self.entry, limit)
        })?;
        dsp.read(Space::X, self.audio[0], outputs);
        Ok(())
    }
}
