use plugwright_diagnostics::{Example, Rule, Severity};

/// Every rule that this crate reports.
pub static RULES: &[&Rule] =
    &[&YAML_SYNTAX, &AMBIGUOUS_YAML, &DUPLICATE_KEY, &UNKNOWN_KEY, &MISSING_KEY, &INVALID_VALUE];

pub(crate) static YAML_SYNTAX: Rule = Rule {
    name: "yaml-syntax",
    severity: Severity::Error,
    waivable: false,
    summary: "A file is not one well-formed YAML document.",
    explanation: "\
Indent with spaces. Put quotes around text that holds `: ` or ` #`, or that starts with one of \
`%&*!@[{`. A file may nest 64 levels deep and hold 1,000,000 values once its aliases are expanded.",
    example: Some(Example {
        command: "lint",
        files: &[("plugin.yaml", "name: Wobble: the sequel\n")],
    }),
};

pub(crate) static AMBIGUOUS_YAML: Rule = Rule {
    name: "ambiguous-yaml",
    severity: Severity::Warning,
    waivable: true,
    summary: "YAML reads a value otherwise than it was probably meant.",
    explanation: "\
In brackets every comma starts a new item, so `[Off, 1,5 ms]` has three. A `#` after a space starts a \
comment, so `Osc #2` is `Osc`. A word that starts with `&` is an anchor, and no part of the text. Put \
such text in quotes.",
    example: Some(Example {
        command: "lint",
        files: &[("plugin.yaml", "name: Wobble #2\nvendor: Example Audio\nproduct-id: Wobl\n")],
    }),
};

pub(crate) static DUPLICATE_KEY: Rule = Rule {
    name: "duplicate-key",
    severity: Severity::Error,
    waivable: false,
    summary: "A YAML map gives the same key twice.",
    explanation: "One of the two values would be lost. Remove it, or join the two.",
    example: Some(Example {
        command: "lint",
        files: &[(
            "plugin.yaml",
            "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\nname: Warble\n",
        )],
    }),
};

/// A map has a key that its type lacks.
pub static UNKNOWN_KEY: Rule = Rule {
    name: "unknown-key",
    severity: Severity::Error,
    waivable: false,
    summary: "A YAML map has a key that means nothing there.",
    explanation: "\
A misspelt or wrongly indented key would otherwise be ignored, and its setting lost. Keys are in \
lower case, with hyphens between words.",
    example: Some(Example {
        command: "lint",
        files: &[("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct_id: Wobl\n")],
    }),
};

/// A map lacks a key that has no default.
pub static MISSING_KEY: Rule = Rule {
    name: "missing-key",
    severity: Severity::Error,
    waivable: false,
    summary: "A YAML map lacks a key that has no default.",
    explanation: "Add the key. A manifest needs only `name`, `vendor` and `product-id`.",
    example: Some(Example {
        command: "lint",
        files: &[("plugin.yaml", "name: Wobble\nvendor: Example Audio\n")],
    }),
};

/// A value has the wrong shape, or is not among those allowed.
pub static INVALID_VALUE: Rule = Rule {
    name: "invalid-value",
    severity: Severity::Error,
    waivable: false,
    summary: "A YAML value has the wrong shape, or is not among those allowed.",
    explanation: "\
The message says what the key takes. Numbers have a decimal point, never a comma, and no unit. \
Where a key takes text, `1234`, `0x10` and `true` are that text.",
    example: Some(Example {
        command: "lint",
        files: &[(
            "plugin.yaml",
            "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\nkind: efect\n",
        )],
    }),
};
