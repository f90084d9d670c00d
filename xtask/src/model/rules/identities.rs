//! Compares the IDs and versions of the finished plug-ins in one run.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::id_collision;
use crate::base::{Outcome, checksum, input};
use crate::model::built::identity::Identity;
use crate::model::manifest::Version;

pub static VERSION_MISMATCH: Rule = Rule {
    name: "version-mismatch",
    severity: Severity::Warning,
    waivable: true,
    summary: "The formats of one product, or the files of one bundle, give different versions.",
    explanation: "\
Mostly one format was not built again, and users get an old plug-in in a new release. Hosts and \
installers also go by the version to tell that something is to be scanned or replaced. Plug-ins with the \
same file name count as one product, and the first three numbers are compared.",
    example: None,
};

/// Reports each plug-in at most once for its IDs, and each product once for its versions.
pub fn compare(all: &[Identity], findings: &mut Diagnostics) {
    let mut owners: HashMap<(&str, &str), Vec<&Identity>> = HashMap::new();
    let mut by_size: HashMap<u64, Vec<(&Identity, &Path)>> = HashMap::new();
    for identity in all {
        let mut collision = None;
        for (what, value, place) in &identity.ids {
            let earlier = owners.entry((what, value)).or_default();
            if let Some(other) = earlier.iter().find(|other| other.is_rival_of(identity)) {
                let [this, other] = [identity, other].map(|it| it.path.display());
                let message = format!("`{this}` and `{other}` both have the {what} `{value}`");
                let fault = id_collision::RULE.at(place.clone(), message);
                collision.get_or_insert(
                    fault.help("give one of them an ID of its own, or ship only one"),
                );
            }
            earlier.push(identity);
        }
        for library in identity.libraries.iter().filter(|_| !identity.is_known) {
            let earlier = by_size.entry(library.metadata().map_or(0, |it| it.len())).or_default();
            let is_copy = |(other, path): &&(&Identity, &Path)| {
                other.is_rival_of(identity) && findings.keep(are_same(library, path)) == Some(true)
            };
            if let Some((other, _)) = earlier.iter().find(is_copy) {
                let [this, other] = [identity, other].map(|it| it.path.display());
                let message = format!(
                    "`{this}` and `{other}` are the same library, so they have the same ID unless the \
                     library goes by its own name"
                );
                let fault = id_collision::RULE.at(identity.path.clone(), message);
                collision.get_or_insert(fault.severity(Severity::Warning));
            }
            earlier.push((identity, library));
        }
        findings.extend(collision);
    }
    compare_versions(all, findings);
}

/// Files of one size mostly differ near their start, where the linker puts an ID of the build.
fn are_same(one: &Path, other: &Path) -> Outcome<bool> {
    const START: u64 = 4096;
    Ok(input::head(one, START)? == input::head(other, START)?
        && checksum::of_file(one)? == checksum::of_file(other)?)
}

fn compare_versions(all: &[Identity], findings: &mut Diagnostics) {
    let mut products: HashMap<String, Vec<_>> = HashMap::new();
    let mut told = BTreeSet::new();
    for identity in all {
        let earlier = products.entry(identity.name()).or_default();
        for (source, version, place) in &identity.versions {
            // An older build of the same format, in a folder of its own, is no part of this release.
            let differs = |(other, _, stated): &&(&Identity, &str, &Version)| {
                let is_rebuild = other.path != identity.path
                    && (other.kind(), &other.platforms) == (identity.kind(), &identity.platforms);
                !is_rebuild && stated.triple() != version.triple()
            };
            if let Some((other, other_source, stated)) = earlier.iter().find(differs)
                && told.insert(identity.name())
            {
                let [this, other] = [identity, other].map(|it| it.path.display());
                let message = format!(
                    "{source} of `{this}` gives the version {version}, but {other_source} of `{other}` \
                     gives {stated}"
                );
                let help = "build every format again, and take all their versions from one setting";
                findings.push(VERSION_MISMATCH.at(place.clone(), message).help(help));
            }
            earlier.push((identity, *source, version));
        }
    }
}
