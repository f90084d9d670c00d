//! One renderer for each `--message-format`.

mod github;
mod human;
mod json;
mod repeats;
mod repository;
mod sarif;

use std::path::Path;

pub use github::github;
pub use human::{human, printable};
pub use json::json;
pub use repository::Repository;
pub use sarif::sarif;

use crate::Diagnostic;

/// The path with forward slashes, which CI services expect on every system.
fn portable(path: &Path) -> String {
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// The message, its further places and all advice, for formats that have a single text field.
fn message_with_help(diagnostic: &Diagnostic) -> String {
    let advice = diagnostic.help.iter().chain(diagnostic.fix.iter().map(|fix| &fix.message));
    let notes = repeats::repeats(diagnostic).into_iter();
    let message = notes.fold(diagnostic.message.clone(), |text, it| format!("{text}\nnote: {it}"));
    advice.fold(message, |text, help| format!("{text}\nhelp: {help}"))
}
