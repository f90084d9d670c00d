//! The addresses that are in use, and the search for room among them.

use std::collections::BTreeMap;
use std::ops::Range;

use plugwright_dsp56k_isa::Space;

const SPACES: [Space; 4] = [Space::P, Space::X, Space::Y, Space::L];

#[derive(Default)]
pub(super) struct Taken {
    /// For each space, the end of each block by its start. No two overlap.
    blocks: BTreeMap<Space, BTreeMap<u64, u64>>,
    /// For each space, lowest address and alignment, where the last search for each size ended.
    /// Nothing is ever freed, so a block of that size or more has no room below there.
    searched: BTreeMap<(Space, u64, u64), BTreeMap<u64, u64>>,
}

impl Taken {
    /// The lowest aligned address, `from` or above, with room for `size` words.
    pub(super) fn first_fit(&mut self, space: Space, from: u64, size: u64, alignment: u64) -> u64 {
        let searched = self.searched.entry((space, from, alignment)).or_default();
        let lowest = searched.range(..=size).next_back().map_or(from, |(_, &start)| start);
        let mut start = lowest.next_multiple_of(alignment);
        let blocks = self.blocks.entry(space).or_default();
        // Only the last block that starts before the end of ours can reach furthest into it.
        while let Some((_, &end)) = blocks.range(..start + size).next_back()
            && end > start
        {
            start = end.next_multiple_of(alignment);
        }
        // Larger sizes keep their entries only while those say more than this one.
        let outdone = searched.range(size..).take_while(|(_, other)| **other <= start);
        for larger in Vec::from_iter(outdone.map(|(&larger, _)| larger)) {
            searched.remove(&larger);
        }
        searched.insert(size, start);
        start
    }

    pub(super) fn add(&mut self, space: Space, block: Range<u64>) {
        for other in SPACES.into_iter().filter(|other| other.overlaps(space)) {
            let (blocks, mut joined) = (self.blocks.entry(other).or_default(), block.clone());
            while let Some((&start, &end)) = blocks.range(..joined.end).next_back()
                && end > joined.start
            {
                blocks.remove(&start);
                joined = start.min(joined.start)..end.max(joined.end);
            }
            let end = blocks.entry(joined.start).or_default();
            *end = joined.end.max(*end);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_search_finds_what_trying_every_address_finds(
            fixed in prop::collection::vec((0..4usize, 0..60u64, 0..9u64), 0..12),
            placed in prop::collection::vec((0..4usize, 0..2u64, 0..7u64, 0..3u32), 1..40),
        ) {
            let mut all = Vec::from_iter(fixed.iter().map(|&(space, start, size)| (SPACES[space], start..start + size)));
            let mut taken = Taken::default();
            all.iter().for_each(|(space, block)| taken.add(*space, block.clone()));
            for (space, from, size, power) in placed {
                let (space, from, alignment) = (SPACES[space], from * 21, 1 << power);
                let is_free = |start: &u64| !all.iter().any(|(other, block)| {
                    other.overlaps(space) && *start < block.end && block.start < start + size
                });
                let start = (from..).filter(|it| it % alignment == 0).find(is_free).unwrap();
                prop_assert_eq!(taken.first_fit(space, from, size, alignment), start);
                taken.add(space, start..start + size);
                all.push((space, start..start + size));
            }
        }
    }
}
