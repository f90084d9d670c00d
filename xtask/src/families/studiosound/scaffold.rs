//! A StudioSound effect in ARM assembly.

use std::time::{SystemTime, UNIX_EPOCH};

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_studiosound::{Date, MAX_COPYRIGHT_CHARS, charset};

use super::describe;
use crate::base::faults::WRONG_CALL;
use crate::base::quoting::for_yaml;
use crate::base::{Outcome, output};
use crate::families::scaffold::{Files, Request, Scaffold, Template};
use crate::model::format::Format;
use crate::model::manifest::Kind;
use crate::model::project::Project;

pub static SCAFFOLD: Scaffold = Scaffold {
    takes: |format| format == Format::StudioSound,
    templates,
    blanks,
    derived,
    next_steps: &["plugwright bundle", "plugwright render target/bundled/*/*/* in.wav -o out.wav"],
};

fn templates(request: &Request) -> Outcome<Vec<Template>> {
    match request.kind {
        None | Some(Kind::Effect) => Ok(plugwright_templates::STUDIOSOUND.to_vec()),
        Some(kind) => {
            let message = format!("StudioSound has only audio effects, and no `{kind}`");
            Err(WRONG_CALL.at(Place::Nowhere, message).into())
        }
    }
}

fn blanks(request: &Request) -> Vec<(&'static str, String)> {
    let copyright = for_yaml(&copyright(request.vendor_name()));
    vec![("acorn-date", today().to_string()), ("acorn-copyright", copyright)]
}

/// Nothing is derived, but a name that RISC OS cannot show is better refused now than by `bundle`.
fn derived(project: &Project) -> Outcome<Files> {
    let mut findings = Diagnostics::new();
    describe::leaf_name(&project.manifest, &mut findings);
    describe::description(project, today(), &mut findings);
    if findings.has_errors() { Err(findings) } else { Ok(Files::new()) }
}

fn today() -> Date {
    let now = output::source_date_epoch().ok().flatten().unwrap_or_else(SystemTime::now);
    let seconds = now.duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
    Date::from_unix(seconds).unwrap_or(Date::UNIX_EPOCH)
}

/// As much of a copyright line as StudioSound can show.
fn copyright(vendor: &str) -> String {
    let line = format!("© {vendor}");
    let can_show = |character: &char| charset::encode(&character.to_string()).is_ok();
    line.chars().filter(can_show).take(MAX_COPYRIGHT_CHARS).collect::<String>().trim().into()
}
