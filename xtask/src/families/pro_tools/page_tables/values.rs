//! `pages generate --values`: short texts of values, which only the plug-in's own code can give.

use std::path::Path;

use crate::base::faults::{NOTHING_FOUND, OUTPUT_CONFLICT};
use crate::base::report::Report;
use crate::base::{Outcome, input, output};
use crate::families::pro_tools::header::short_values::{HEADING, header};
use crate::model::toolkit::Given;

/// The header to write at `path`. Fails if it would be empty, or replace a file of the user's.
pub fn plan<'a>(path: &'a Path, given: &Given, force: bool) -> Outcome<(&'a Path, String)> {
    let shown = input::shown(path);
    let Some(text) = header(&super::Plugin::given(given).parameters) else {
        let message = "no parameter has a value that is too long for a control surface";
        let help = "list a parameter's choices under `values`, in a manifest or a list";
        return Err(NOTHING_FOUND.at(shown, message).help(help).into());
    };
    output::check_destination(path)?;
    if !force && path.is_file() {
        let earlier = input::peek(path, super::FILE_LIMIT)?;
        if !earlier.is_empty() && !earlier.starts_with(HEADING.as_bytes()) {
            let fault = OUTPUT_CONFLICT.at(shown, "the file is there, and was not generated");
            return Err(fault.help("write to another file, or pass `--force`").into());
        }
    }
    Ok((path, text))
}

pub fn write(planned: Option<(&Path, String)>, report: &Report) -> Outcome {
    let Some((path, text)) = planned else { return Ok(()) };
    let verb = if output::write_file(path, text)? { "Wrote" } else { "Fresh" };
    report.status(verb, input::shown(path).display());
    Ok(())
}
