//! The manifest's layouts, and swapping whole forks by them.

use std::collections::{BTreeSet, HashSet};

use plugwright_byte_order::{ByteOrder, Error, Layouts, RESOURCE_LAYOUT, Treatment};
use plugwright_diagnostics::{
    Diagnostic, Diagnostics, Example, Place, Rule, Severity, quoted_list,
};
use plugwright_fork::{Fork, Resource};
use plugwright_yaml::INVALID_VALUE;

use super::merge::Merge;
use crate::model::manifest::Manifest;
use crate::model::project::Project;

pub static RULE: Rule = Rule {
    name: "resource-no-layout",
    severity: Severity::Warning,
    waivable: true,
    summary: "A resource type has no layout, so Windows will not swap its bytes.",
    explanation: "\
Pro Tools for Windows swaps the standard types as it loads them, and leaves any other big-endian. \
List the type's fields under `resources.types`, and compile the file that `rsrc swapper` writes \
into the plug-in. For plain bytes, say `[rest]`. Allow this rule in a plug-in for the Mac alone.",
    example: Some(Example {
        command: "lint",
        files: &[
            (
                "plugin.yaml",
                "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\nresources:\n  files: [Curve.r]\n",
            ),
            ("Curve.r", "data 'Curv' (128) { $\"0001\" };\n"),
        ],
    }),
};

pub static ASSUMED: Rule = Rule {
    name: "assumed-byte-swap",
    severity: Severity::Note,
    waivable: true,
    summary: "A standard resource type is swapped by a layout that is assumed.",
    explanation: "\
The SDK's manual lists the types that Mac2Win swaps, but not how. `rsrc byteswap` swaps every \
number in the layout that Inside Macintosh gives. To swap a type otherwise, describe it under \
`resources.types`. Bundles are not affected: their forks stay big-endian.",
    example: None,
};

pub fn layouts(manifest: &Manifest, findings: &mut Diagnostics) -> Layouts {
    let mut layouts = Layouts::default();
    for (kind, fields) in manifest.resources.types.iter() {
        match kind.parse() {
            Ok(kind) => {
                layouts.describe(kind, fields.iter().map(|field| field.0.clone()).collect())
            }
            Err(cause) => {
                findings.push(INVALID_VALUE.at(&kind.at, format!("cannot read `{kind}`: {cause}")))
            }
        }
    }
    layouts
}

/// Checks that each type of the plug-in's own has a layout, and that its resources match it.
pub fn check(project: &Project, merge: &Merge, findings: &mut Diagnostics) {
    let layouts = layouts(&project.manifest, findings);
    let resources = merge.fork().resources().iter();
    let own = resources
        .filter(|found| matches!(layouts.treatment(found.kind), None | Some(Treatment::Custom)));
    swap_each(own, &layouts, ByteOrder::Little, &|resource| merge.origin(resource), findings);
}

/// `fork` with its resources in the order `to`. The map stays big-endian, as every reader expects.
pub fn swap(
    fork: &Fork,
    layouts: &Layouts,
    to: ByteOrder,
    place: &Place,
    findings: &mut Diagnostics,
) -> Fork {
    let is_standard =
        |found: &&Resource| layouts.treatment(found.kind) == Some(Treatment::Standard);
    let standard: BTreeSet<_> =
        fork.resources().iter().filter(is_standard).map(|found| found.kind).collect();
    if !standard.is_empty() {
        let message =
            format!("the layouts of {} are assumed to be Mac2Win's", quoted_list(standard, "and"));
        findings.push(ASSUMED.at(place.clone(), message));
    }
    swap_each(fork.resources().iter(), layouts, to, &|_| place.clone(), findings)
}

/// Those that cannot be swapped are reported, and kept as they are.
fn swap_each<'a>(
    resources: impl Iterator<Item = &'a Resource>,
    layouts: &Layouts,
    to: ByteOrder,
    origin: &dyn Fn(&Resource) -> Place,
    findings: &mut Diagnostics,
) -> Fork {
    let mut reported = HashSet::new();
    let swap = |resource: &Resource| {
        let mut swapped = resource.clone();
        match layouts.swap(resource.kind, &resource.data, to) {
            _ if resource.is_compressed() => {
                let message =
                    format!("{resource} is compressed, so its bytes are left as they are");
                findings.push(RULE.at(origin(resource), message));
            }
            Ok(data) => swapped.data = data,
            Err(Error::NoLayout) if !reported.insert(resource.kind) => {}
            Err(error) => findings.push(fault(&error, resource, origin(resource))),
        }
        swapped
    };
    resources.map(swap).collect()
}

fn fault(error: &Error, resource: &Resource, place: Place) -> Diagnostic {
    if *error == Error::NoLayout {
        let message = format!(
            "the type {:?} has no layout, so its bytes are not swapped for Windows",
            resource.kind
        );
        return RULE.at(place, message).help("describe its fields under `resources.types`");
    }
    RESOURCE_LAYOUT.at(place, format!("{resource} does not match its layout: {error}"))
}
