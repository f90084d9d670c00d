//! The bill of materials of a Mac package, which becomes its receipt.
//!
//! Apple does not describe the format. The layout is that of a bill which its own tools made: a
//! store of numbered blocks, and in it a tree of paths. All numbers are big-endian.

use std::collections::VecDeque;
use std::io::{self, Write};

use crate::{Data, Tree, copy, mode, size, too_large};

const HEADER_BYTES: usize = 512;
const NODE_BYTES: u32 = 4096;
/// Half of what a node has room for, which is how full a split leaves one.
const PATHS_PER_LEAF: usize = 256;
/// As many leaves as one node can lead to.
const MOST_PATHS: usize = 510 * PATHS_PER_LEAF;

/// The bill for the folder `.` and all of `tree` below it. `modified` is in seconds since 1970.
pub fn write<D: Data>(tree: &Tree<D>, modified: u32) -> io::Result<Vec<u8>> {
    let mut store = Store::default();
    // Keys sort by the parent's number and then by name, which is the order of this walk.
    let mut waiting = VecDeque::from([(0, ("", ".", None))]);
    let mut pairs = Vec::new();
    while let Some((parent, (path, name, data))) = waiting.pop_front() {
        if pairs.len() == MOST_PATHS {
            return Err(too_large("a Mac package holds 130,560 files and folders"));
        }
        let number = pairs.len() as u32 + 1;
        let record = store.add(record(data, modified)?);
        let key = store.add([&words(&[parent]), name.as_bytes(), b"\0"].concat());
        pairs.push([store.add(words(&[number, record])), key]);
        if data.is_none() {
            waiting.extend(tree.children(path).map(|child| (number, child)));
        }
    }
    // Its one entry sums up the files of any architecture. The size may be left out.
    let info = store.add(words(&[1, pairs.len() as u32 + 1, 1, 0, 0, 0, 0]));
    let paths = store.add_tree(&pairs, NODE_BYTES);
    let hard_links = store.add_tree(&[], NODE_BYTES);
    let versions = store.add_tree(&[], 128);
    let versions = store.add([words(&[1, versions, 0]), vec![0]].concat());
    let large_sizes = store.add_tree(&[], NODE_BYTES);
    Ok(store.finish(&[
        ("BomInfo", info),
        ("Paths", paths),
        ("HLIndex", hard_links),
        ("VIndex", versions),
        ("Size64", large_sizes),
    ]))
}

fn record(data: Option<&impl Data>, modified: u32) -> io::Result<Vec<u8>> {
    /// Apple's tools give it to every path that is not Mach-O.
    const ANY_ARCHITECTURE: u32 = 0xF;
    let size = u32::try_from(size(data)?)
        .map_err(|_| too_large("a file in a Mac package is under 4 GiB"))?;
    let target = data.and_then(Data::link);
    let kind = data.map_or(2, |_| if target.is_some() { 3 } else { 1 });
    let (user, group) = (0, 0);
    let mut record = vec![kind, 1];
    record.extend(words(&[ANY_ARCHITECTURE << 16 | mode(data), user, group, modified, size]));
    record.push(1);
    if let Some(data) = data {
        let mut sum = Cksum::default();
        copy(data, size.into(), &mut sum)?;
        record.extend(words(&[sum.finish(size)]));
    }
    match target {
        Some(to) => record.extend([&words(&[size + 1]), to.as_bytes(), b"\0"].concat()),
        None => record.extend([0; 4]),
    }
    record.extend([0; 4]);
    Ok(record)
}

fn words(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}

/// Blocks are numbered from 1, since 0 stands for none.
#[derive(Default)]
struct Store(Vec<Vec<u8>>);

impl Store {
    fn add(&mut self, block: Vec<u8>) -> u32 {
        self.0.push(block);
        self.0.len() as u32
    }

    /// Each pair is the blocks of a value and of its key.
    fn add_tree(&mut self, pairs: &[[u32; 2]], node_bytes: u32) -> u32 {
        let node = |is_leaf: bool, pairs: &[[u32; 2]], next, previous| {
            let head = [u32::from(is_leaf) << 16 | pairs.len() as u32, next, previous];
            let mut node = words(&[&head, pairs.as_flattened()].concat());
            node.resize(node_bytes as usize, 0);
            node
        };
        let root = if pairs.len() <= PATHS_PER_LEAF {
            node(true, pairs, 0, 0)
        } else {
            let first = self.0.len() as u32 + 1;
            let numbers = first..first + pairs.len().div_ceil(PATHS_PER_LEAF) as u32;
            let leaf_or_none = |number| if numbers.contains(&number) { number } else { 0 };
            let mut branches = Vec::new();
            for (number, leaf) in numbers.clone().zip(pairs.chunks(PATHS_PER_LEAF)) {
                self.add(node(true, leaf, leaf_or_none(number + 1), leaf_or_none(number - 1)));
                branches.extend(leaf.last().map(|&[_, last_key]| [number, last_key]));
            }
            node(false, &branches, 0, 0)
        };
        let root = self.add(root);
        self.add([b"tree", &*words(&[1, root, node_bytes, pairs.len() as u32]), &[0]].concat())
    }

    /// The header, the blocks, the names of some of them, and where each one is.
    fn finish(self, named: &[(&str, u32)]) -> Vec<u8> {
        let (mut file, count) = (vec![0; HEADER_BYTES], self.0.len() as u32);
        let mut places = vec![count + 1, 0, 0];
        for block in self.0 {
            places.extend([file.len() as u32, block.len() as u32]);
            file.extend(block);
        }
        // An empty list of free blocks, and the two empty places that follow it.
        places.extend([0; 5]);
        let names_at = file.len() as u32;
        file.extend(words(&[named.len() as u32]));
        for &(name, block) in named {
            file.extend([&*words(&[block]), &[name.len() as u8], name.as_bytes()].concat());
        }
        let places_at = file.len() as u32;
        file.extend(words(&places));
        let sizes = [file.len() as u32 - places_at, places_at - names_at];
        let header = words(&[1, count, places_at, sizes[0], names_at, sizes[1]]);
        file[..32].copy_from_slice(&[b"BOMStore", &*header].concat());
        file
    }
}

/// The checksum of POSIX's `cksum`.
#[derive(Default)]
struct Cksum(u32);

static CKSUM_TABLE: [u32; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        let (mut sum, mut bit) = ((byte as u32) << 24, 0);
        while bit < 8 {
            sum = (sum << 1) ^ ((sum >> 31) * 0x04C1_1DB7);
            bit += 1;
        }
        table[byte] = sum;
        byte += 1;
    }
    table
};

impl Cksum {
    fn add(&mut self, byte: u8) {
        self.0 = (self.0 << 8) ^ CKSUM_TABLE[usize::from((self.0 >> 24) as u8 ^ byte)];
    }

    fn finish(mut self, mut size: u32) -> u32 {
        while size > 0 {
            self.add(size as u8);
            size >>= 8;
        }
        !self.0
    }
}

impl Write for Cksum {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        bytes.iter().for_each(|&byte| self.add(byte));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_has_the_checksum_that_cksum_prints() {
        for (text, sum) in [("", u32::MAX), ("123456789", 930_766_865)] {
            assert_eq!(record(Some(&text), 0).unwrap()[23..27], sum.to_be_bytes());
        }
    }
}
