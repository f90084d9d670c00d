use plugwright_diagnostics::{Example, Rule, Severity};

pub static RULES: &[&Rule] = &[
    &CHANGED_ID,
    &CHANGED_RANGE,
    &LOCK_BEHIND,
    &MOVED_PARAMETER,
    &RENAMED_PARAMETER,
    &STALE_REVISION,
];

/// A plug-in that shipped in `$format` with one parameter, and that now has `$parameters`.
macro_rules! shipped_then {
    ($format:literal, $parameters:literal) => {
        Some(Example {
            command: "lock --check",
            files: &[
                ("plugin.lock", concat!(
                    "lock-version: 1\nformats: [", $format, "]\nparameters:\n",
                    "  - { id: rate, number: 1918989413, name: Rate, kind: linear, min: 0, max: 1 }\n"
                )),
                ("plugin.yaml", concat!(
                    "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\nformats: [", $format, "]\nparameters:\n", $parameters
                )),
            ],
        })
    };
}

pub static CHANGED_ID: Rule = Rule {
    name: "changed-id",
    severity: Severity::Error,
    waivable: true,
    summary: "An ID that has shipped was changed or removed.",
    explanation: "\
A saved project finds a plug-in, and each of its parameters, by ID. Derived IDs follow the vendor's ID \
and domain and the `product-id`: to change one of those, first pin the old IDs under `ids`.",
    example: shipped_then!("clap", "  - { id: freq, name: Rate }\n"),
};

pub static CHANGED_RANGE: Rule = Rule {
    name: "changed-range",
    severity: Severity::Error,
    waivable: true,
    summary: "The range, curve or steps of a parameter that has shipped were changed.",
    explanation: "\
Hosts store automation as a position in the control's travel, so the same position now gives another \
value. Add a new parameter at the end instead. The labels of a list may be reworded, but not reordered.",
    example: shipped_then!("vst3", "  - { id: rate, name: Rate, max: 2 }\n"),
};

pub static LOCK_BEHIND: Rule = Rule {
    name: "lock-behind",
    severity: Severity::Note,
    waivable: true,
    summary: "The plug-in has changed since plugin.lock was written, and nothing is broken.",
    explanation: "\
What was added is not yet guarded. Run `plugwright lock` with each release; `--deny lock-behind` makes \
a release job insist on it.",
    example: shipped_then!("clap", "  - { id: rate, name: Rate }\n  - { id: dpth, name: Depth }\n"),
};

pub static MOVED_PARAMETER: Rule = Rule {
    name: "moved-parameter",
    severity: Severity::Error,
    waivable: true,
    summary: "A parameter that has shipped has another index.",
    explanation: "\
VST2, DirectX and StudioSound hosts know a parameter only by its place in the list, so its automation \
would drive another one. Add new parameters at the end.",
    example: shipped_then!("vst2", "  - { id: dpth, name: Depth }\n  - { id: rate, name: Rate }\n"),
};

pub static RENAMED_PARAMETER: Rule = Rule {
    name: "renamed-parameter",
    severity: Severity::Error,
    waivable: true,
    summary: "A parameter that has shipped for Pro Tools has another long name.",
    explanation: "\
Pro Tools stores a control's name with its automation, and drops automation whose name it no longer \
finds (Digidesign Plug-In SDK 7.3, chapter 11). `short` names may change freely.",
    example: shipped_then!("rtas", "  - { id: rate, name: Speed }\n"),
};

pub static STALE_REVISION: Rule = Rule {
    name: "stale-revision",
    severity: Severity::Error,
    waivable: true,
    summary: "Page tables that have shipped were changed, but their `vers` was not raised.",
    explanation: "\
Where Pro Tools finds two copies of a plug-in's tables, it uses the one with the higher `vers`. Comments \
and layout may change freely. Generated tables raise their own `vers`, unless the manifest fixes it.",
    example: Some(Example {
        command: "lock --check",
        files: &[
            (
                "plugin.lock",
                "lock-version: 1\nformats: [aax]\npage-tables: { vers: 1.0.0.0, digest: 5f2b }\n",
            ),
            (
                "plugin.yaml",
                "\
name: Wobble
vendor: Example Audio
product-id: Wobl
formats: [aax]
page-tables: { revision: 1.0.0.0 }
parameters: [{ id: rate, name: Rate }]
",
            ),
        ],
    }),
};
