use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "gestalt-dependency",
    severity: Severity::Error,
    waivable: true,
    summary: "A Pro Tools type has a gestalt without the one that it depends on.",
    explanation: "\
| Gestalt | Needs |
|---|---|
| `analyze-on-the-fly` | `requires-analysis` |
| `requests-all-track-data` | `uses-random-access` |
| `supports-custom-dnd-highlight` | `supports-dnd` |",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [audiosuite]\npro-tools:\n  gestalts: [analyze-on-the-fly]\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let mut faults = Diagnostics::new();
    for plugin_type in manifest.plugin_types() {
        let set = plugin_type.gestalts();
        let own = plugin_type.entry.into_iter().flat_map(|entry| &entry.gestalts);
        for gestalt in own.chain(&manifest.pro_tools.gestalts).filter(|it| set.contains(it)) {
            if let Some(needed) = gestalt.needs().filter(|needed| !set.contains(needed)) {
                let fault = RULE.at(&gestalt.at, format!("`{gestalt}` needs `{needed}` beside it"));
                faults.push(fault.help(format!("add `{needed}` to `gestalts`")));
            }
        }
    }
    // Types that share a gestalt share its fault.
    faults.dedup();
    findings.extend(faults);
}
