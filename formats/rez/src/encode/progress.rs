//! What one pass has written, and what it may ask about the pass before.

use std::cell::Cell;
use std::collections::BTreeMap;

use crate::syntax::Name;

/// For each name, its value in each element of the arrays around it.
type ByElement = BTreeMap<Name, BTreeMap<Vec<i32>, i32>>;

/// Labels and named arrays inside arrays cost memory for every element. Past this many, the rest
/// go unrecorded, and to use one is an error.
const MAX_MARKS: usize = 1 << 18;

#[derive(Default, PartialEq)]
struct Outcome {
    bytes: Vec<u8>,
    bits: usize,
    /// Offsets in bits.
    labels: ByElement,
    counts: ByElement,
    marks: usize,
}

#[derive(Default)]
pub(crate) struct Progress {
    current: Outcome,
    earlier: Outcome,
    /// Whether this pass has asked about the one before.
    has_asked: Cell<bool>,
    /// The arrays that are open, outermost first, and the element of each, from 1.
    arrays: Vec<Option<Name>>,
    indices: Vec<i32>,
}

impl Progress {
    /// The bytes if they are final. If not, the next pass can start.
    pub(super) fn finish_pass(&mut self) -> Option<Vec<u8>> {
        let outcome = std::mem::take(&mut self.current);
        if !self.has_asked.take() || outcome == self.earlier {
            return Some(outcome.bytes);
        }
        self.earlier = outcome;
        None
    }

    pub(super) fn bits(&self) -> usize {
        self.current.bits
    }

    pub(super) fn push_zeros(&mut self, bits: usize) {
        self.current.bits += bits;
        self.current.bytes.resize(self.current.bits.div_ceil(8), 0);
    }

    /// Writes the low `bits` of a number, after zeros if there are more than 32.
    pub(super) fn push_number(&mut self, number: i32, bits: usize) {
        self.push_zeros(bits);
        for bit in (0..bits.min(32)).filter(|bit| number >> bit & 1 == 1) {
            let index = self.current.bits - 1 - bit;
            self.current.bytes[index / 8] |= 0x80 >> (index % 8);
        }
    }

    pub(super) fn push_bytes(&mut self, bytes: &[u8]) {
        if self.current.bits.is_multiple_of(8) {
            self.current.bytes.extend(bytes);
            self.current.bits += 8 * bytes.len();
        } else {
            bytes.iter().for_each(|&byte| self.push_number(byte.into(), 8));
        }
    }

    pub(super) fn mark(&mut self, label: &Name) {
        let Outcome { labels, marks, bits, .. } = &mut self.current;
        record(labels, marks, label, &self.indices, *bits as i32);
    }

    pub(super) fn open_array(&mut self, name: Option<&Name>) {
        self.arrays.push(name.cloned());
        self.indices.push(0);
    }

    pub(super) fn next_element(&mut self) {
        if let Some(index) = self.indices.last_mut() {
            *index += 1;
        }
    }

    pub(super) fn close_array(&mut self) {
        if let (Some(Some(name)), Some(count)) = (self.arrays.pop(), self.indices.pop()) {
            let Outcome { counts, marks, .. } = &mut self.current;
            record(counts, marks, &name, &self.indices, count);
        }
    }

    pub(crate) fn earlier_bytes(&self) -> &[u8] {
        &self.ask().bytes
    }

    /// A label's offset in bits. With no subscripts, that in the elements being written.
    pub(crate) fn label(&self, name: &str, subscripts: &[i32]) -> Option<i32> {
        let offsets = self.ask().labels.get(name)?;
        if subscripts.is_empty() { self.nearest(offsets) } else { offsets.get(subscripts).copied() }
    }

    /// How many elements an array has.
    pub(crate) fn count(&self, array: &str) -> Option<i32> {
        self.nearest(self.ask().counts.get(array)?)
    }

    /// Which element of an open array is being written, from 1.
    pub(crate) fn index(&self, array: &str) -> Option<i32> {
        let depth = self.arrays.iter().rposition(|name| name.as_deref() == Some(array))?;
        Some(self.indices[depth])
    }

    fn ask(&self) -> &Outcome {
        self.has_asked.set(true);
        &self.earlier
    }

    fn nearest(&self, values: &BTreeMap<Vec<i32>, i32>) -> Option<i32> {
        (0..=self.indices.len()).rev().find_map(|depth| values.get(&self.indices[..depth]).copied())
    }
}

/// For reading a resource, whose bytes are known from the start and whose labels are found one by one.
impl Progress {
    pub(crate) fn reading(bytes: &[u8]) -> Self {
        Self { earlier: Outcome { bytes: bytes.to_vec(), ..Outcome::default() }, ..Self::default() }
    }

    pub(crate) fn set_label(&mut self, label: &Name, bits: Option<i32>) {
        set(&mut self.earlier.labels, label, &self.indices, bits);
    }

    pub(crate) fn set_count(&mut self, array: &Name, count: Option<i32>) {
        set(&mut self.earlier.counts, array, &self.indices, count);
    }

    pub(crate) fn enter_element(&mut self, array: Option<&Name>, index: i32) {
        self.arrays.push(array.cloned());
        self.indices.push(index);
    }

    pub(crate) fn leave_element(&mut self) {
        self.arrays.pop();
        self.indices.pop();
    }
}

fn set(table: &mut ByElement, name: &Name, indices: &[i32], value: Option<i32>) {
    let values = table.entry(name.clone()).or_default();
    match value {
        Some(value) => values.insert(indices.to_vec(), value),
        None => values.remove(indices),
    };
}

fn record(table: &mut ByElement, marks: &mut usize, name: &Name, indices: &[i32], value: i32) {
    if *marks < MAX_MARKS {
        *marks += 1;
        table.entry(name.clone()).or_default().insert(indices.to_vec(), value);
    }
}
