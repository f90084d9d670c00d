use plugwright_diagnostics::{Example, Rule, Severity};

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[
    &REZ_SYNTAX,
    &REZ_MISSING_FILE,
    &REZ_VALUE,
    &REZ_TRUNCATED,
    &REZ_REDEFINED,
    &REZ_CODE_PAGE,
    &REZ_LIMIT,
];

const COMMAND: &str = "rsrc rez Plug.r -o Plug.rsr";

/// A source breaks the grammar.
pub static REZ_SYNTAX: Rule = Rule {
    name: "rez-syntax",
    severity: Severity::Error,
    waivable: false,
    summary: "A Rez source breaks the language's grammar, or stops itself with `#error`.",
    explanation: "\
A source is a list of `type`, `resource`, `data`, `read`, `include`, `change`, `delete` and `enum` \
statements, each ended by a semicolon, after C's preprocessor has run over it.",
    example: Some(Example { command: COMMAND, files: &[("Plug.r", "data 'TEXT' 128 {};\n")] }),
};

/// A source names a file that is not there.
pub static REZ_MISSING_FILE: Rule = Rule {
    name: "rez-missing-file",
    severity: Severity::Error,
    waivable: false,
    summary: "A Rez source names a file that cannot be found or read.",
    explanation: "\
Files are looked for beside the source that names them, then in each folder given with `-i` or in \
the manifest's `resources.include`, and then in the frameworks of `-F` and `-isysroot`. Apple's \
headers, such as `Carbon.r` and `AUResources.r`, are built in. Those of other SDKs, such as \
Photoshop's `PIGeneral.r`, are not.",
    example: Some(Example { command: COMMAND, files: &[("Plug.r", "#include \"Version.h\"\n")] }),
};

pub(crate) static REZ_VALUE: Rule = Rule {
    name: "rez-value",
    severity: Severity::Error,
    waivable: false,
    summary: "A resource's values do not match its template, or cannot be worked out.",
    explanation: "\
A `resource` statement gives one value for each field of its `type` that has no constant, in \
order. Arrays, rectangles and points go in braces. A name must be a macro, an `enum` constant, one \
of the field's symbols or a label.",
    example: Some(Example {
        command: COMMAND,
        files: &[("Plug.r", "#include <Types.r>\nresource 'STR ' (128) { kName };\n")],
    }),
};

/// A value is too large for its field.
pub static REZ_TRUNCATED: Rule = Rule {
    name: "rez-truncated",
    severity: Severity::Error,
    waivable: true,
    summary: "A number or a string is too large for its field.",
    explanation: "\
The resource would hold something other than what the source says. If an old source relies on \
that, allow this rule: numbers then keep their low bits, and strings their start. Under the name \
`Rez` it is a warning.",
    example: Some(Example {
        command: COMMAND,
        files: &[("Plug.r", "type 'Gain' { byte; };\nresource 'Gain' (128) { 300 };\n")],
    }),
};

pub(crate) static REZ_REDEFINED: Rule = Rule {
    name: "rez-redefined",
    severity: Severity::Warning,
    waivable: true,
    summary: "A Rez source gives the same type and ID to two different resources.",
    explanation: "\
The later one replaces the earlier. If that is meant, say so with a `delete` statement between them.",
    example: Some(Example {
        command: COMMAND,
        files: &[("Plug.r", "data 'TEXT' (1) { \"a\" };\ndata 'TEXT' (1) { \"b\" };\n")],
    }),
};

pub(crate) static REZ_CODE_PAGE: Rule = Rule {
    name: "rez-code-page",
    severity: Severity::Warning,
    waivable: true,
    summary: "A string in a Rez source is not in MacRoman, which resources hold.",
    explanation: "\
A source that is not Unicode reaches the resource byte for byte, as with Apple's Rez. If it was \
saved on Windows, a Mac shows `Höhe` as `Hˆhe`. Open it as Windows-1252 and save it as UTF-8, which \
is converted. A character that MacRoman lacks cannot be converted, and keeps its bytes of UTF-8.",
    example: Some(Example {
        command: COMMAND,
        files: &[("Plug.r", "data 'TEXT' (1) { \"Hˆhe\" };\n")],
    }),
};

pub(crate) static REZ_LIMIT: Rule = Rule {
    name: "rez-limit",
    severity: Severity::Error,
    waivable: false,
    summary: "A Rez source runs away: it nests, expands or repeats past any real use.",
    explanation: "\
Includes, macros, braces and parentheses may each nest 64 deep. A run may read 32,768 files and 512 MiB, \
expand to 8 million tokens of 256 MiB in all, and take 32 million steps. The usual cause is a file that includes itself with \
no `#ifndef` guard.",
    example: Some(Example { command: COMMAND, files: &[("Plug.r", "#include \"Plug.r\"\n")] }),
};

/// How deep anything may nest. It keeps recursion well inside a thread's stack.
pub(crate) const MAX_DEPTH: usize = 64;
