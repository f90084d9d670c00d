use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "relation-id",
    severity: Severity::Error,
    waivable: true,
    summary: "Pro Tools types with one relation ID have different product IDs.",
    explanation: "\
When a track changes its width or its engine, Pro Tools swaps a type for a related one and hands it \
the saved state. Only types of one product can read each other's state (Digidesign Plug-In SDK 7.3, \
appendix A).",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [rtas]\npro-tools:\n  types:\n    - { format: rtas, input: mono, relation-id: Dyna }\n    \
             - { format: rtas, input: stereo, relation-id: Dyna, product-id: Gate }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for (first, again) in repeats(manifest.plugin_types(), |it| it.relation_id()) {
        if first.product_id() != again.product_id() {
            let message = format!(
                "the relation `{}` joins the products `{}` and `{}`",
                again.relation_id(),
                first.product_id(),
                again.product_id()
            );
            let fault = RULE.at(again.at, message).related(first.at.clone(), "the related type");
            findings.push(fault.help("give both one `product-id`, or each its own `relation-id`"));
        }
    }
}
