//! How large a page table may be. Readers and writers ask the same question, so that we never write
//! a file that we would refuse.

/// The most bytes that a page table may have.
pub const MAX_FILE_BYTES: usize = 64 << 20;

/// A tag of four bytes takes over 300 in memory, so the size of a file alone is no bound.
const MOST_MARKS: usize = 4_000_000;

/// What `text` has too much of, in words. Tags and attributes are counted by their `<` and `=`,
/// which takes no parsing.
pub(crate) fn excess(text: &str) -> Option<String> {
    let marks = || ['<', '='].into_iter().flat_map(|mark| text.matches(mark));
    (text.len() > MOST_MARKS && marks().nth(MOST_MARKS).is_some())
        .then(|| "more than the limit of 4,000,000 tags and attributes".to_owned())
}

/// The same for text that is about to be written as UTF-8.
pub(crate) fn excess_to_write(text: &str) -> Option<String> {
    if text.len() > MAX_FILE_BYTES {
        return Some(format!("more than the limit of {} MiB", MAX_FILE_BYTES >> 20));
    }
    excess(text)
}
