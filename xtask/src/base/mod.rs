//! What every command needs: reading, writing, other programs and reporting.
//!
//! Nothing here knows of a plug-in format or of the manifest's keys.

/// For a rule's example: the smallest manifest that passes, then `$more`.
macro_rules! manifest_with {
    ($more:literal) => {
        ("plugin.yaml", concat!("name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n", $more))
    };
}

pub mod cargo;
pub mod checksum;
pub mod faults;
pub mod git;
mod guard;
pub mod input;
pub mod levels;
pub mod output;
mod pasted;
pub mod paths;
pub mod process;
pub mod quoting;
pub mod report;
pub mod repository;
pub mod spelling;
pub mod toml;
pub mod words;

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use plugwright_diagnostics::Diagnostics;

/// The result of a step. A failure holds the faults that have not been reported yet.
pub type Outcome<T = ()> = Result<T, Diagnostics>;

/// Each item whose key an earlier item has, paired as `(earlier, later)`.
pub fn repeats<T: Copy, K: Eq + Hash>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(T) -> K,
) -> Vec<(T, T)> {
    let mut firsts = HashMap::new();
    let repeat = |item: T| match firsts.entry(key(item)) {
        Entry::Occupied(first) => Some((*first.get(), item)),
        Entry::Vacant(slot) => {
            slot.insert(item);
            None
        }
    };
    items.into_iter().filter_map(repeat).collect()
}
