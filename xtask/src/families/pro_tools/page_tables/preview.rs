//! `pages preview`.

use std::path::Path;

use plugwright_diagnostics::Severity;
use plugwright_page_tables as tables;

use super::linter::Knowledge;
use crate::base::report::{Report, count};
use crate::base::{Outcome, input, output};
use crate::model::toolkit::Given;

/// Faults are what the page is for, so they do not fail the command.
pub fn run(path: &Path, output: &Path, given: Option<&Given>, report: &Report) -> Outcome {
    let file = super::read(path)?;
    let plugin = Knowledge::new(given).plugin_for(&file);
    let findings = report.levels().apply(plugin.lint(&file, report.levels()));
    let Some(html) = tables::preview(&file.source, plugin.known(), &findings) else {
        return Err(findings);
    };
    if html.len() > tables::MAX_FILE_BYTES {
        let message = "the preview would be larger than the limit of 64 MiB";
        return Err(crate::base::faults::FILE_TOO_LARGE.at(input::shown(path), message).into());
    }
    output::write_file(output, html)?;
    let [errors, warnings] =
        [Severity::Error, Severity::Warning].map(|it| count(findings.count(it), &it.to_string()));
    report.status(
        "Wrote",
        format_args!("{}, with {errors} and {warnings} marked", input::shown(output).display()),
    );
    Ok(())
}
