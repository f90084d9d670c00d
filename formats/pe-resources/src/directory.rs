//! The contents of a `.rsrc` section: a tree of types, names and languages, then the data.

use object::LittleEndian as LE;
use object::read::pe::{ResourceDirectory, ResourceDirectoryTable, ResourceNameOrId};

use crate::bytes::Put;
use crate::{Error, Id, Key, Resources};

const TABLE_SIZE: usize = 16;
const ENTRY_SIZE: usize = 8;
/// On a name, says that it is text. On a target, says that it is another table.
const HIGH_BIT: u32 = 1 << 31;
/// Structures in resources are read in place, so data of odd length must not shift the next.
const DATA_ALIGNMENT: usize = 8;
/// Tables can point at each other, so a small file could otherwise unfold without end.
const MAX_ENTRIES: usize = 100_000;

/// The bytes of a section that will be loaded at `address`.
pub fn write(resources: &Resources, address: u32) -> Result<Vec<u8>, Error> {
    let size: usize = resources.values().map(|data| data.len() + 1024).sum();
    if size as u64 + u64::from(address) >= u64::from(HIGH_BIT)
        || resources.len() > usize::from(u16::MAX)
    {
        return Err(Error::TooLarge("the set of resources"));
    }
    let items: Vec<Item> = resources
        .iter()
        .map(|(key, data)| {
            ([key.kind.clone(), key.name.clone(), Id::Number(key.language)], data.as_slice())
        })
        .collect();
    let mut writer = Writer { section: Vec::new(), names: Vec::new(), leaves: Vec::new() };
    writer.table(&items, 0);
    writer.finish(address)
}

/// A resource's path through the tree, and its data.
type Item<'a> = ([Id; 3], &'a [u8]);

/// Tables come first, then names, then data entries, then data, as linkers lay them out.
struct Writer<'a> {
    section: Vec<u8>,
    /// Each with the offset of the field that must point to it.
    names: Vec<(usize, &'a [u16])>,
    leaves: Vec<(usize, &'a [u8])>,
}

impl<'a> Writer<'a> {
    fn table(&mut self, items: &'a [Item], level: usize) {
        let groups: Vec<&[Item]> = items.chunk_by(|a, b| a.0[level] == b.0[level]).collect();
        let named = groups.iter().filter(|group| matches!(group[0].0[level], Id::Name(_))).count();
        let start = self.section.len();
        // The time stamp stays zero, so that every build gives the same bytes.
        self.section.put_u32s([0, 0, 0]);
        self.section.put_u16s([named as u16, (groups.len() - named) as u16]);
        self.section.resize(start + TABLE_SIZE + ENTRY_SIZE * groups.len(), 0);
        for (index, group) in groups.into_iter().enumerate() {
            let entry = start + TABLE_SIZE + ENTRY_SIZE * index;
            match &group[0].0[level] {
                Id::Name(name) => self.names.push((entry, name)),
                Id::Number(number) => self.set(entry, u32::from(*number)),
            }
            if level == 2 {
                self.leaves.push((entry + 4, group[0].1));
            } else {
                self.point_to_end(entry + 4, HIGH_BIT);
                self.table(group, level + 1);
            }
        }
    }

    fn finish(mut self, address: u32) -> Result<Vec<u8>, Error> {
        for (field, name) in std::mem::take(&mut self.names) {
            self.point_to_end(field, HIGH_BIT);
            let length = u16::try_from(name.len()).or(Err(Error::TooLarge("a resource's name")))?;
            self.section.put_u16s([length].into_iter().chain(name.iter().copied()));
        }
        self.section.pad_to(DATA_ALIGNMENT);
        let leaves = std::mem::take(&mut self.leaves);
        let mut offset = self.section.len() + 16 * leaves.len();
        for &(field, data) in &leaves {
            self.point_to_end(field, 0);
            self.section.put_u32s([address + offset as u32, data.len() as u32, 0, 0]);
            offset += padded_size(data);
        }
        for (_, data) in leaves {
            let end = self.section.len() + padded_size(data);
            self.section.extend(data);
            self.section.resize(end, 0);
        }
        Ok(self.section)
    }

    fn point_to_end(&mut self, field: usize, flag: u32) {
        self.set(field, self.section.len() as u32 | flag);
    }

    fn set(&mut self, field: usize, value: u32) {
        self.section[field..field + 4].copy_from_slice(&value.to_le_bytes());
    }
}

/// Even an empty resource takes some room, so that its address lies inside the section.
fn padded_size(data: &[u8]) -> usize {
    data.len().max(1).next_multiple_of(DATA_ALIGNMENT)
}

/// Reads a directory. `data_at` gives the file's bytes from an address on, and the resources may
/// hold at most `budget` bytes.
pub fn read<'a>(
    directory: ResourceDirectory<'a>,
    data_at: impl Fn(u32) -> Option<&'a [u8]>,
    mut budget: usize,
) -> Result<Resources, Error> {
    const RUNAWAY: Error =
        Error::Malformed("the resource directory lists more than the file can hold");
    let mut resources = Resources::new();
    let mut pending: Vec<(Vec<Id>, ResourceDirectoryTable)> = vec![(Vec::new(), directory.root()?)];
    let mut entries = 0;
    while let Some((parents, table)) = pending.pop() {
        for entry in table.entries {
            entries += 1;
            let id = match entry.name_or_id() {
                ResourceNameOrId::Name(name) => {
                    Id::Name(name.data(directory)?.iter().map(|unit| unit.get(LE)).collect())
                }
                ResourceNameOrId::Id(number) => Id::Number(number),
            };
            let path = [parents.as_slice(), &[id]].concat();
            let name_bytes =
                path.iter().map(|id| if let Id::Name(name) = id { name.len() } else { 0 }).sum();
            budget =
                budget.checked_sub(name_bytes).filter(|_| entries <= MAX_ENTRIES).ok_or(RUNAWAY)?;
            let target = entry.data(directory)?;
            match (path.as_slice(), target.clone().table(), target.data()) {
                ([_] | [_, _], Some(table), _) => pending.push((path, table)),
                ([kind, name, Id::Number(language)], _, Some(leaf)) => {
                    let data = data_at(leaf.offset_to_data.get(LE))
                        .and_then(|rest| rest.get(..leaf.size.get(LE) as usize));
                    let data = data.ok_or(Error::Malformed("a resource lies outside the file"))?;
                    budget = budget.checked_sub(data.len()).ok_or(RUNAWAY)?;
                    resources.insert(
                        Key { kind: kind.clone(), name: name.clone(), language: *language },
                        data.to_vec(),
                    );
                }
                _ => {
                    return Err(Error::Malformed(
                        "the resource directory is not three levels deep",
                    ));
                }
            }
        }
    }
    Ok(resources)
}
