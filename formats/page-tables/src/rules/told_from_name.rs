use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "told-from-name",
    severity: Severity::Note,
    waivable: true,
    summary: "What a parameter does was told from its name.",
    explanation: "\
A built plug-in or a plain list does not say which parameter is the threshold, so generated tables \
go by the names. Check the result with `pages preview`. To correct it, give `role`, `band` or \
`bypass` in the list, or in a manifest. If any parameter has a role, no role \
is told from a name.",
    example: example!(
        command: "pages generate --parameters list.csv --framework juce --vendor-id Exmp \
            --product-id Comp -o Pages.xml",
        files: [("list.csv", "id,name,kind\nthr,Threshold,float\nrat,Ratio,float\nbyp,Bypass,bool\n")]
    ),
};
