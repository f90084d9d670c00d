//! Each parser, with what the tool goes on to do with its result.

mod audio;
mod dsp;
mod mac;
mod page_tables;
mod risc_os;
mod text;
mod tool;
mod windows;

use std::hint::black_box;
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source, render};
use plugwright_text::Charset;

use crate::seeds::Seeds;

pub struct Parser {
    pub name: &'static str,
    /// The folder of its crate.
    pub code: &'static str,
    /// Panics on a fault. `None` only means that the input was refused.
    pub read: fn(&[u8]) -> Option<()>,
    pub seeds: fn() -> Seeds,
}

pub fn all() -> impl Iterator<Item = &'static Parser> {
    let groups = [
        text::PARSERS,
        windows::PARSERS,
        audio::PARSERS,
        risc_os::PARSERS,
        page_tables::PARSERS,
        mac::PARSERS,
        dsp::PARSERS,
        tool::PARSERS,
    ];
    groups.into_iter().flatten()
}

fn path() -> &'static Path {
    Path::new("input")
}

fn source(input: &[u8]) -> Option<Source> {
    Some(plugwright_text::decode(path(), input, Some(Charset::Windows1252)).ok()?.source)
}

/// The files in an input that holds several, parted by form feeds.
fn sources(input: &[u8], decode: fn(&[u8]) -> Option<Source>) -> Option<Vec<Source>> {
    input.split(|&byte| byte == 0x0C).take(4).map(decode).collect()
}

/// Runs a step, and checks that its findings can be shown and their fixes applied.
fn reporting<T>(step: impl FnOnce(&mut Diagnostics) -> T) -> T {
    let mut findings = Diagnostics::new();
    let result = step(&mut findings);
    for finding in findings.iter() {
        let Some(at) = finding.place.location() else { continue };
        black_box(at.text());
        for edit in finding.fix.iter().flat_map(|fix| &fix.edits) {
            black_box(&at.source.text()[edit.span.clone()]);
        }
    }
    // Drawing them all would take most of the run.
    black_box(findings.last().map(|last| (render::human(last, false), render::json(last))));
    result
}

fn reported<T>(result: Result<T, Diagnostics>) -> Option<T> {
    reporting(|findings| findings.keep(result))
}
