use plugwright_diagnostics::Location;
use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::manifest::Manifest;
use crate::model::project::Project;

pub static RULE: Rule = Rule {
    name: "id-collision",
    severity: Severity::Error,
    waivable: true,
    summary: "Two plug-ins have the same ID or file name.",
    explanation: "\
A host loads only one of the two, or opens a saved project with the wrong one. This mostly comes of \
copying a project: give the copy its own `product-id`, and drop any `ids` that it took along. Finished \
plug-ins in one run of `lint` are compared too, unless they have the same file name.",
    example: Some(Example {
        command: "lint .",
        files: &[
            ("wobble/plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n"),
            ("warble/plugin.yaml", "name: Warble\nvendor: Example Audio\nproduct-id: Wobl\n"),
        ],
    }),
};

/// One thing that a plug-in must not share.
struct Claim {
    owner: usize,
    what: &'static str,
    value: String,
    at: Location,
}

/// The collisions of each of `projects`, with an earlier one or with any of `others`.
pub fn check(projects: &[&Project], others: &[&Project]) -> Vec<Diagnostics> {
    let everyone: Vec<&Project> = others.iter().chain(projects).copied().collect();
    let claims: Vec<Claim> = everyone
        .iter()
        .enumerate()
        .flat_map(|(owner, project)| claims(owner, &project.manifest))
        .collect();
    let mut findings = vec![Diagnostics::new(); everyone.len()];
    for (first, again) in repeats(&claims, |claim| (claim.what, &claim.value)) {
        let found = &mut findings[again.owner];
        // One copied product ID makes every derived ID collide, but it is one mistake.
        let is_told = found
            .iter()
            .filter_map(|told| told.place.location())
            .any(|at| at.span == again.at.span);
        if first.owner != again.owner && !is_told {
            let other = &everyone[first.owner].manifest.name;
            let fault = RULE
                .at(&again.at, format!("`{other}` also has the {} `{}`", again.what, again.value));
            found.push(fault.related(first.at.clone(), "the other plug-in"));
        }
    }
    for (index, project) in everyone.iter().enumerate() {
        let differs =
            |earlier: &&Project| super::vendor_id::check(&project.manifest, &earlier.manifest);
        findings[index].extend(everyone[..index].iter().find_map(differs));
    }
    findings.split_off(others.len())
}

fn claims(owner: usize, manifest: &Manifest) -> Vec<Claim> {
    let pair = format!("{}/{}", manifest.vendor.code(), manifest.product_id.value);
    // macOS and Windows ignore case in file names, and macOS in bundle identifiers.
    let mut claims = vec![
        ("vendor and product ID", pair, manifest.product_id.at.clone()),
        ("file name", manifest.file_stem().to_lowercase(), manifest.file_stem().at.clone()),
    ];
    // Pro Tools shares settings between all the types that have one product ID.
    for given in manifest.pro_tools.types.iter().filter_map(|entry| entry.product_id.as_ref()) {
        let pair = format!("{}/{}", manifest.vendor.code(), given.value);
        claims.push(("vendor and product ID", pair, given.at.clone()));
    }
    claims.extend(manifest.stored_ids().into_iter().map(|id| (id.what, id.value, id.at)));
    for format in manifest.formats() {
        let bundle_id = manifest.bundle_id(format).to_lowercase();
        claims.push((
            "bundle identifier",
            bundle_id,
            manifest.place_of(manifest.ids.bundle.as_ref()),
        ));
    }
    claims.into_iter().map(|(what, value, at)| Claim { owner, what, value, at }).collect()
}
