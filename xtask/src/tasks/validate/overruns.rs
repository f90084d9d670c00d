//! Sums up a plug-in's writes past the ends of buffers: one finding for each call.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use plugwright_diagnostics::{Diagnostic, Diagnostics};
use plugwright_host::Breach;

use crate::model::hosted::rules::{BUFFER_OVERRUN, LONG_PARAMETER_TEXT};

const SHOWN_CHARACTERS: usize = 80;

pub fn findings(path: &Path, breaches: &[Breach], notes_tolerated: bool) -> Diagnostics {
    let mut by_call: BTreeMap<Option<&str>, Vec<&Breach>> = BTreeMap::new();
    for breach in breaches.iter().filter(|it| notes_tolerated || !it.is_tolerated) {
        // All that is tolerated shares one note.
        by_call.entry((!breach.is_tolerated).then_some(&breach.call)).or_default().push(breach);
    }
    by_call.values().filter_map(|breaches| finding(path, breaches)).collect()
}

fn finding(path: &Path, breaches: &[&Breach]) -> Option<Diagnostic> {
    let worst = breaches.iter().rev().max_by_key(|it| it.used.saturating_sub(it.room))?;
    let Breach { call, room, used, .. } = worst;
    let Some(text) = &worst.text else {
        let message = format!("`{call}` writes past the end of a block of length {room}");
        return Some(BUFFER_OVERRUN.at(path, message));
    };
    let index = worst.index.map(|index| format!("({index})")).unwrap_or_default();
    let padding = if *used > text.len() + 1 { " and its padding" } else { "" };
    let text: String = text.chars().take(SHOWN_CHARACTERS).collect();
    let rule = if worst.is_tolerated { &LONG_PARAMETER_TEXT } else { &BUFFER_OVERRUN };
    let finding = rule.at(
        path,
        format!("`{call}{index}` needs {used} bytes of a buffer of {room}, for `{text}`{padding}"),
    );
    Some(match BTreeSet::from_iter(breaches.iter().map(|it| (&it.call, it.index))).len() {
        1 => finding,
        texts => finding.help(format!("that is the longest of {texts} texts that do not fit")),
    })
}
