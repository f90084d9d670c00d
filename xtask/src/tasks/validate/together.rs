//! Whether the plug-ins of one run can be installed side by side.

use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity};
use plugwright_host::{Description, Parameter};

use super::manifest::has_version;
use crate::base::paths;
use crate::base::report::count;
use crate::model::format::Format;
use crate::model::hosted::Hosted;
use crate::model::hosted::rules::FORMATS_DISAGREE;
use crate::model::manifest::Version;
use crate::model::rules::id_collision;

/// The plug-ins that have been loaded so far.
#[derive(Default)]
pub struct Together(Vec<Member>);

struct Member {
    path: PathBuf,
    /// The library, with links followed, so that one that is named twice is known to be one.
    file: PathBuf,
    format: Format,
    description: Description,
}

impl Together {
    /// Compares a plug-in with each earlier one.
    pub fn add(&mut self, hosted: &Hosted, description: &Description) -> Diagnostics {
        let file = paths::resolved(&hosted.library.file);
        let (path, format) = (hosted.path.clone(), hosted.format);
        let new = Member { path, file, format, description: description.clone() };
        let collision = self.0.iter().find_map(|old| collision(old, &new));
        let siblings = || self.0.iter().filter(|old| is_one_product(old, &new));
        let version = siblings().find_map(|old| version(old, &new));
        let parameters = siblings().find_map(|old| parameters(old, &new));
        self.0.push(new);
        [collision, version, parameters].into_iter().flatten().collect()
    }
}

fn collision(old: &Member, new: &Member) -> Option<Diagnostic> {
    let id = &new.description.id;
    (old.format == new.format && old.description.id == *id && old.file != new.file).then(|| {
        let message = format!(
            "`{}` also has the ID `{id}`, so hosts load only one of the two",
            old.path.display()
        );
        id_collision::RULE.at(&*new.path, message)
    })
}

fn is_one_product(old: &Member, new: &Member) -> bool {
    let (a, b) = (&old.description, &new.description);
    old.format != new.format && a.name == b.name && a.vendor == b.vendor
}

fn version(old: &Member, new: &Member) -> Option<Diagnostic> {
    let (a, b) = (&old.description, &new.description);
    // A VST2's number can only be read beside a version that is spelled out.
    let agrees_with = |spelled: &Description, other| {
        let version =
            spelled.version.parse::<Version>().ok().filter(|_| spelled.unique_id.is_none());
        version.is_some_and(|it| has_version(other, &it))
    };
    let is_same = a.version == b.version || agrees_with(a, b) || agrees_with(b, a);
    let is_unsaid = [a, b].iter().any(|it| ["", "0"].contains(&it.version.as_str()));
    let here = format!("the version is `{}`", b.version);
    (!is_same && !is_unsaid).then(|| disagreement(old, new, &here, &format!("`{}`", a.version)))
}

fn parameters(old: &Member, new: &Member) -> Option<Diagnostic> {
    let [theirs, ours] = [old, new].map(controls);
    if has_vst2(old, new) {
        // Its names are cut short, and nothing tells its meters from its controls.
        let [vst2, other] =
            if old.description.unique_id.is_some() { [old, new] } else { [new, old] };
        let is_possible = controls(other).len() <= vst2.description.parameters.len()
            && controls(vst2).len() <= other.description.parameters.len();
        let here = format!("there are {}", count(ours.len(), "parameter"));
        return (!is_possible).then(|| disagreement(old, new, &here, &theirs.len().to_string()));
    }
    let lacks = |member: &Member, name: &str| {
        member.description.parameters.iter().all(|it| it.name != name)
    };
    if let Some(name) = ours.iter().find(|name| lacks(old, name)) {
        return Some(disagreement(old, new, &format!("there is a parameter `{name}`"), "none"));
    }
    let name = theirs.iter().find(|name| lacks(new, name))?;
    Some(disagreement(old, new, &format!("there is no parameter `{name}`"), "one"))
}

/// The names of what users automate. Frameworks add a bypass to some formats only.
fn controls(member: &Member) -> Vec<&str> {
    let is_bypass = |it: &Parameter| it.is_bypass || it.name.to_lowercase().contains("bypass");
    let is_control =
        |it: &&Parameter| it.is_automatable && !it.is_read_only && !it.is_hidden && !is_bypass(it);
    member.description.parameters.iter().filter(is_control).map(|it| it.name.as_str()).collect()
}

fn has_vst2(old: &Member, new: &Member) -> bool {
    old.description.unique_id.or(new.description.unique_id).is_some()
}

fn disagreement(old: &Member, new: &Member, here: &str, there: &str) -> Diagnostic {
    let message = format!("{here} here, but {there} in `{}`", old.path.display());
    let severity = if has_vst2(old, new) { Severity::Warning } else { Severity::Error };
    let finding = FORMATS_DISAGREE.at(&*new.path, message).severity(severity);
    finding.help("build every format again from the same source")
}
