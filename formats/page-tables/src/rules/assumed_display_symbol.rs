use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "assumed-display-symbol",
    severity: Severity::Note,
    waivable: true,
    summary: "A short name has a display symbol, whose saved form is assumed.",
    explanation: "\
The SDK gives one token, `<!HiPk!>`, and does not say how the editor saves it. Tokens are \
written as given, escaped, in names of the types `PcTL` and `FrTL`; other surfaces get plain \
letters. Leave the symbols out of `short`, or name a hand-made file, to do otherwise.",
    example: example!(
        command: "pages generate -o Pages.xml",
        files: [("plugin.yaml", "name: Gain\n\
            vendor: { name: Example Audio, id: Exmp }\n\
            product-id: Gain\n\
            parameters:\n  - { id: peak, name: Peak, kind: toggle, short: ['<!HiPk!>In'] }\n")]
    ),
};
