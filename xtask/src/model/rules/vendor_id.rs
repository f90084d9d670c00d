use plugwright_diagnostics::{Diagnostic, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "vendor-id",
    severity: Severity::Warning,
    waivable: true,
    summary: "One vendor has two manufacturer IDs, or two vendors have one.",
    explanation: "\
A vendor registers one manufacturer ID with Avid, and uses it in every product. Any other may be someone \
else's, whose plug-ins then collide with these. An ID that has shipped is in users' sessions, so keep it \
and allow this rule.",
    example: Some(Example {
        command: "lint .",
        files: &[
            (
                "wobble/plugin.yaml",
                "name: Wobble\nvendor: { name: Tarn, id: Tarn }\nproduct-id: Wobl\n",
            ),
            (
                "warble/plugin.yaml",
                "name: Warble\nvendor: { name: Tarn, id: Trn2 }\nproduct-id: Warb\n",
            ),
        ],
    }),
};

/// Compares the vendor of `manifest` with that of an earlier one.
pub fn check(manifest: &Manifest, earlier: &Manifest) -> Option<Diagnostic> {
    let (vendor, other) = (&manifest.vendor, &earlier.vendor);
    let uses_code = |it: &Manifest| it.formats().iter().any(|format| format.is_pro_tools());
    let message =
        match (vendor.name.eq_ignore_ascii_case(&other.name), vendor.code() == other.code()) {
            (true, false) => format!(
                "`{}` has the ID `{}` here, and `{}` in `{}`",
                vendor.name,
                vendor.code(),
                other.code(),
                earlier.name
            ),
            (false, true) if uses_code(manifest) && uses_code(earlier) => {
                format!(
                    "`{}` and `{}` both have the ID `{}`",
                    vendor.name,
                    other.name,
                    vendor.code()
                )
            }
            _ => return None,
        };
    let [at, other_at] = [vendor, other].map(|it| it.id.as_ref().map_or(&it.name.at, |id| &id.at));
    Some(RULE.at(at, message).related(other_at.clone(), "the other plug-in"))
}
