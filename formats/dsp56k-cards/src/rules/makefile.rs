use plugwright_diagnostics::{Example, Rule, Severity};

pub(crate) static RULE: Rule = Rule {
    name: "dsp-makefile",
    severity: Severity::Error,
    waivable: false,
    summary: "`makefile_plug.gmk` does not say what to build.",
    explanation: "\
The file sets `PluginFiles` to the assembler sources beside it, and `DSPs` to some of `M` \
(Merle), `O` (Onyx), `P` (Presto) and `G2` (the 56321). Only assignments are read: `:=`, `=`, \
`?=` and `+=`, with `$(NAME)` for an earlier variable (Digidesign Plug-In SDK 7.3, chapter 12).",
    example: Some(Example {
        command: "dsp build",
        files: &[
            ("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n"),
            ("DSP/makefile_plug.gmk", "PluginFiles := Wobble\nDSPs := O Q\n"),
        ],
    }),
};
