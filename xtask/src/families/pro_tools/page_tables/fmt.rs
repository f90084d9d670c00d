//! `pages fmt`.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity, Source};
use plugwright_page_tables as tables;

use crate::base::report::Report;
use crate::base::{Outcome, input, output};

pub static RULE: Rule = Rule {
    name: "unformatted-page-table",
    severity: Severity::Error,
    waivable: true,
    summary: "`pages fmt --check` found a page table that is not in the editor's style.",
    explanation: "\
Hosts do not mind. A file in the editor's style gives small differences in version control when \
someone saves it from the editor. Run `pages fmt` on it.",
    example: Some(Example {
        command: "pages fmt --check Pages.xml",
        files: &[("Pages.xml", "<PageTables vers=\"1.0.0.0\"/>\n")],
    }),
};

pub fn run(files: &[PathBuf], check: bool, report: &mut Report) -> Outcome {
    let faults = files.iter().filter_map(|file| format(file, check, report).err());
    report.check(faults.flatten().collect::<Diagnostics>())
}

fn format(path: &Path, check: bool, report: &Report) -> Outcome {
    let file = super::read(path)?;
    let text = tables::format(&file)?;
    if text == file.source.text() {
        return Ok(());
    }
    if check {
        return Err(unformatted(&file.source, &text));
    }
    output::edit_file(path, super::encoded(&file, &text)?)?;
    report.status("Formatted", input::shown(path).display());
    Ok(())
}

fn unformatted(source: &Source, formatted: &str) -> Diagnostics {
    let same = source.text().bytes().zip(formatted.bytes()).take_while(|(a, b)| a == b).count();
    let fault =
        RULE.at(source.at(same..same + 1), "from here, the file is not in the editor's style");
    fault.help("run `pages fmt` without `--check`").into()
}
