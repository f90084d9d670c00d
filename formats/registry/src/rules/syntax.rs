use plugwright_diagnostics::{Example, Rule, Severity};

pub(crate) static RULE: Rule = Rule {
    name: "reg-syntax",
    severity: Severity::Error,
    waivable: false,
    summary: "A .reg file has a line that Windows cannot import.",
    explanation: "\
The registry editor skips such a line and still reports success. The usual causes are a path whose \
backslashes are not doubled, and a root that is shortened or misspelled: Cakewalk's manual has \
`HKEY_CLASS_ROOT` for `HKEY_CLASSES_ROOT`.",
    example: Some(Example {
        command: "lint Echo.reg",
        files: &[(
            "Echo.reg",
            "REGEDIT4\n\n[HKEY_CLASSES_ROOT\\Echo]\n@=\"C:\\Plug-ins\\Echo.dll\"\n",
        )],
    }),
};
