use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "raw-display-symbol",
    severity: Severity::Warning,
    waivable: true,
    summary: "A display symbol is written as a raw token, which is not legal XML.",
    explanation: "\
The editor shows a symbol as a token such as `<!HiPk!>`. How it saves one is not documented. An \
XML parser refuses the raw form, so `&lt;!HiPk!&gt;` is the likely one.",
    example: example!(
        names: "<Ctrl ID='Gain'><name typ='PcTL' sz='3'><!HiPk!>Gn</name></Ctrl>\n"
    ),
};
