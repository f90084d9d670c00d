//! Page tables that have fallen behind their plug-in.

use std::path::Path;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Example, Rule, Severity};
use plugwright_page_tables::{self as tables, Change, Framework, Hints, Known};
use plugwright_text::Decoded;

use super::linter::Plugin;
use crate::base::report::count;
use crate::base::{Outcome, input};
use crate::model::project::Project;
use crate::model::toolkit::DerivedFile;

pub static RULE: Rule = Rule {
    name: "stale-page-table",
    severity: Severity::Error,
    waivable: true,
    summary: "A page table has fallen behind its plug-in's parameters.",
    explanation: "\
`pages generate --check` reports a file that it would change, and so does `pages update --check`. \
`lint` reports a generated file that has other parameters than its manifest, in place of all that \
follows from that. Run `pages generate` again, or `pages update` to keep the layout.",
    example: Some(Example {
        command: "pages generate --check -o Pages.xml",
        files: &[
            ("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n"),
            ("Pages.xml", "<PageTables vers='1.0.0.0'/>\n"),
        ],
    }),
};

pub const DERIVED: DerivedFile = DerivedFile { extension: "xml", compare };

/// How many changes a message lists before it counts the rest.
const MOST_CHANGES: usize = 3;

pub fn finding(path: &Path, changes: &[Change]) -> Diagnostic {
    let mut listed = Vec::from_iter(changes.iter().take(MOST_CHANGES).map(Change::to_string));
    let more = changes.len() - listed.len();
    listed.extend((more > 0).then(|| format!("and make {}", count(more, "more change"))));
    let mut fault = RULE.at(input::shown(path), "the page tables are stale");
    fault.help.extend((!listed.is_empty()).then(|| format!("they need to {}", listed.join(", "))));
    fault
}

fn changes(file: &Decoded, known: Known) -> Vec<Change> {
    tables::update(file, known, &Hints::default()).map(|it| it.changes).unwrap_or_default()
}

/// The one finding for a generated file that has other parameters than the plug-in.
///
/// A generated file has no faults of its own. One that does was edited, and is linted in full.
pub fn of_generated(file: &Decoded, known: Known) -> Option<Diagnostic> {
    let changes = tables::looks_generated(&file.source).then(|| changes(file, known))?;
    let is_edited =
        || tables::lint(file, Known::default()).iter().any(|it| it.severity > Severity::Note);
    let help = "run `pages generate` again, or `pages update` to keep the layout";
    (!changes.is_empty() && !is_edited()).then(|| finding(file.source.path(), &changes).help(help))
}

fn compare(path: &Path, project: &Project, findings: &mut Diagnostics) {
    if input::head(path, 1024).is_ok_and(|head| tables::is_page_table(&head))
        && let Ok(file) = super::read(path)
    {
        // The file may have been generated with a `--framework` that the manifest does not name.
        let is_stale_with = |word: &&str| {
            let mut project = project.clone();
            project.manifest.set_framework(Framework::from_word(word));
            Plugin::of(&project).staleness(&file).is_some()
        };
        let is_certain =
            || project.manifest.framework().is_some() || Framework::WORDS.iter().all(is_stale_with);
        let plugin = Plugin::of(project);
        let fault = plugin.owns(&file).then(|| plugin.staleness(&file)).flatten();
        findings.extend(fault.filter(|_| is_certain()));
    }
}

/// Fails unless the file at `path` says what `xml` does. Comments and formatting do not count.
pub fn check(path: &Path, xml: &[u8], known: Known) -> Outcome {
    const HELP: &str = "run this command without `--check`";
    if !path.is_file() {
        return Err(RULE.at(input::shown(path), "the page tables are missing").help(HELP).into());
    }
    let file = super::read(path)?;
    let [old, new] = [&file, &tables::decode(path, xml)?].map(tables::edition);
    let (old, new) = (old?, new?);
    let fault = finding(path, &changes(&file, known)).help(HELP);
    if old.meaning != new.meaning {
        return Err(fault.into());
    }
    if old.revision != new.revision {
        let wanted = new.revision.map(|field| field.to_string()).join(".");
        let message = format!("the page tables are stale: their `vers` should be {wanted}");
        return Err(Diagnostic { message, ..fault }.into());
    }
    Ok(())
}
