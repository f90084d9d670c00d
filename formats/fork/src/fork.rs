use std::collections::HashMap;

use plugwright_ids::FourCc;

use crate::raw::{self, Preamble};
use crate::{Error, Resource};

/// The most that a fork's 24-bit data offsets can reach.
pub const MAX_FORK_BYTES: usize = 1 << 24;
const MAP_READ_ONLY: u16 = 0x80;

/// The resources of one file, in the order of its map or of their insertion.
///
/// Real forks are full of leftovers: stale handles, gaps, data out of order. A fork that was read
/// and not changed is written back as it came, leftovers included. Any change lays it out afresh,
/// and keeps the header's application bytes and the map's attributes.
#[derive(Clone, Debug, Default)]
pub struct Fork {
    resources: Vec<Resource>,
    /// Where each type and ID first occurs. Damaged forks can hold one twice.
    index: HashMap<(FourCc, i16), usize>,
    preamble: Preamble,
    alignment: usize,
    unchanged: Option<Vec<u8>>,
}

impl Fork {
    /// A fork with no resources.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a raw fork. For a file in any container, start from [`MacFile`](crate::MacFile).
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let (preamble, resources) = raw::read(bytes)?;
        Ok(Self { preamble, unchanged: Some(bytes.to_vec()), ..resources.into_iter().collect() })
    }

    /// The raw fork. With no resources it has 286 bytes.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        match &self.unchanged {
            Some(bytes) => Ok(bytes.clone()),
            None => raw::write(&self.preamble, &self.resources, self.alignment.max(1)),
        }
    }

    /// Has each resource start at a multiple of `bytes` when the fork is written.
    pub fn align(&mut self, bytes: u8) {
        self.unchanged = None;
        self.alignment = bytes.into();
    }

    /// Whether the map tells the Resource Manager to refuse changes.
    pub fn is_read_only(&self) -> bool {
        self.preamble.map_attributes & MAP_READ_ONLY != 0
    }

    /// Marks the map so that the Resource Manager refuses changes.
    pub fn set_read_only(&mut self) {
        self.unchanged = None;
        self.preamble.map_attributes |= MAP_READ_ONLY;
    }

    /// Every resource.
    pub fn resources(&self) -> &[Resource] {
        &self.resources
    }

    /// Takes the resources out.
    pub fn into_resources(self) -> Vec<Resource> {
        self.resources
    }

    /// The resources of one type.
    pub fn of_kind(&self, kind: FourCc) -> impl Iterator<Item = &Resource> {
        self.resources.iter().filter(move |resource| resource.kind == kind)
    }

    /// The resource with this type and ID.
    pub fn get(&self, kind: FourCc, id: i16) -> Option<&Resource> {
        self.index.get(&(kind, id)).map(|&position| &self.resources[position])
    }

    /// Adds a resource, and returns the one with the same type and ID whose place it took.
    pub fn insert(&mut self, resource: Resource) -> Option<Resource> {
        self.unchanged = None;
        if let Some(&position) = self.index.get(&(resource.kind, resource.id)) {
            return Some(std::mem::replace(&mut self.resources[position], resource));
        }
        self.push(resource);
        None
    }

    /// Removes and returns the resources that `unwanted` picks.
    pub fn remove_where(&mut self, mut unwanted: impl FnMut(&Resource) -> bool) -> Vec<Resource> {
        let removed: Vec<_> = self.resources.extract_if(.., |found| unwanted(found)).collect();
        if !removed.is_empty() {
            self.unchanged = None;
            self.index.clear();
            std::mem::take(&mut self.resources).into_iter().for_each(|kept| self.push(kept));
        }
        removed
    }

    fn push(&mut self, resource: Resource) {
        self.index.entry((resource.kind, resource.id)).or_insert(self.resources.len());
        self.resources.push(resource);
    }

    fn sorted(&self) -> Vec<&Resource> {
        let mut sorted: Vec<_> = self.resources.iter().collect();
        sorted.sort_by_key(|resource| (resource.kind, resource.id));
        sorted
    }
}

/// Forks are equal when they hold the same resources, in whatever order and layout.
impl PartialEq for Fork {
    fn eq(&self, other: &Self) -> bool {
        self.sorted() == other.sorted()
    }
}

impl Eq for Fork {}

/// Keeps every resource, even two with the same type and ID.
impl FromIterator<Resource> for Fork {
    fn from_iter<I: IntoIterator<Item = Resource>>(resources: I) -> Self {
        let mut fork = Self::new();
        resources.into_iter().for_each(|resource| fork.push(resource));
        fork
    }
}
