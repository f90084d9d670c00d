//! Faults of the machine, the build or the call, which any command can meet.

use plugwright_diagnostics::{Example, Rule, Severity};

pub static RULES: &[&Rule] = &[
    &BUILD_FAILED,
    &FILE_TOO_LARGE,
    &INVALID_BINARY,
    &INVALID_BUNDLER_TOML,
    &INVALID_RESOURCE,
    &IO_ERROR,
    &MISSING_EXPORT,
    &MISSING_TOOL,
    &NOTHING_FOUND,
    &OUTPUT_CONFLICT,
    &UNKNOWN_FILE,
    &UNSUPPORTED_FORMAT,
    &WRONG_CALL,
];

pub static BUILD_FAILED: Rule = Rule {
    name: "build-failed",
    severity: Severity::Error,
    waivable: false,
    summary: "Cargo, or another program that the build runs, failed.",
    explanation: "That program's own messages give the cause. Earlier bundles are left as they were.",
    example: Some(Example { command: "bundle", files: &[("Cargo.toml", "[package\n")] }),
};

pub static FILE_TOO_LARGE: Rule = Rule {
    name: "file-too-large",
    severity: Severity::Error,
    waivable: false,
    summary: "A file is larger than the limit for its kind.",
    explanation: "Each limit is far above real use, so this is most likely the wrong file.",
    example: None,
};

pub static INVALID_BINARY: Rule = Rule {
    name: "invalid-binary",
    severity: Severity::Error,
    waivable: false,
    summary: "A file is not a library that a host could load.",
    explanation: "Plug-ins are linked ELF, Mach-O or PE files, for the system and architecture of their host.",
    example: Some(Example {
        command: "bundle --binary gain.so",
        files: &[("gain.so", "This is text, not a library.\n")],
    }),
};

pub static INVALID_BUNDLER_TOML: Rule = Rule {
    name: "invalid-bundler-toml",
    severity: Severity::Error,
    waivable: false,
    summary: "bundler.toml cannot be read.",
    explanation: "It has a table for each package, in which `name` is the name of that package's bundles.",
    example: Some(Example {
        command: "bundle",
        files: &[
            (
                "Cargo.toml",
                "[package]\nname = \"gain\"\n[lib]\npath = \"lib.rs\"\ncrate-type = [\"cdylib\"]\n[workspace]\n",
            ),
            ("bundler.toml", "[gain]\nname = 7\n"),
        ],
    }),
};

pub static INVALID_RESOURCE: Rule = Rule {
    name: "invalid-resource",
    severity: Severity::Error,
    waivable: false,
    summary: "An icon or a Windows resource cannot be used.",
    explanation: "\
macOS takes an .icns file and Windows an .ico file. Each Windows resource needs its own pair of type and \
ID.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("windows: { icon: plugin.yaml }\n")],
    }),
};

pub static IO_ERROR: Rule = Rule {
    name: "io-error",
    severity: Severity::Error,
    waivable: false,
    summary: "A file cannot be read or written.",
    explanation: "The message ends with the system's reason.",
    example: Some(Example { command: "lint missing.xml", files: &[] }),
};

pub static MISSING_EXPORT: Rule = Rule {
    name: "missing-export",
    severity: Severity::Error,
    waivable: false,
    summary: "A library lacks a symbol that hosts of its format look for.",
    explanation: "\
A host skips such a plug-in, often without a word. Call your framework's export macro for the \
format, or take the format out of `formats`.",
    example: None,
};

pub static MISSING_TOOL: Rule = Rule {
    name: "missing-tool",
    severity: Severity::Error,
    waivable: false,
    summary: "A program that the work needs is not installed.",
    explanation: "The message says how to get it. Programs are looked for on the `PATH`.",
    example: Some(Example {
        command: "bundle",
        files: &[manifest_with!(
            "build: { commands: [[no-such-compiler]], binaries: [gain.so] }\n"
        )],
    }),
};

pub static NOTHING_FOUND: Rule = Rule {
    name: "nothing-found",
    severity: Severity::Error,
    waivable: false,
    summary: "The command found nothing to work on.",
    explanation: "\
A check that passes because it looked at nothing would mislead, so this is an error. A plug-in is a \
folder with a plugin.yaml, or a Cargo package with `crate-type = [\"cdylib\"]`.",
    example: Some(Example {
        command: "lint .",
        files: &[("notes.txt", "No plug-in lives here.\n")],
    }),
};

pub static OUTPUT_CONFLICT: Rule = Rule {
    name: "output-conflict",
    severity: Severity::Error,
    waivable: false,
    summary: "An output cannot be written without harm.",
    explanation: "\
It would lead outside the output folder, take the path of another output, or replace something that \
is not ours to replace. Nothing is written.",
    example: Some(Example { command: "new Wobble --path .", files: &[manifest_with!("")] }),
};

pub static UNKNOWN_FILE: Rule = Rule {
    name: "unknown-file",
    severity: Severity::Error,
    waivable: false,
    summary: "A file is of no kind that the command reads.",
    explanation: "Files are told apart by their content first, and then by their extension.",
    example: Some(Example {
        command: "lint notes.txt",
        files: &[("notes.txt", "Remember the milk.\n")],
    }),
};

pub static UNSUPPORTED_FORMAT: Rule = Rule {
    name: "unsupported-format",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in cannot be made in the format that was asked for.",
    explanation: "The manifest does not list the format, or the format does not exist on the target system.",
    example: Some(Example { command: "bundle --format vst2", files: &[manifest_with!("")] }),
};

pub static WRONG_CALL: Rule = Rule {
    name: "wrong-call",
    severity: Severity::Error,
    waivable: false,
    summary: "The command line does not make sense here.",
    explanation: "The exit code is 2, as for an unknown flag. `--help` lists a command's flags. \
An output that would replace one of the command's inputs is such a call, however its path is spelt.",
    example: Some(Example {
        command: "rsrc rez a.r -o a.r",
        files: &[("a.r", "data 'TEXT' (1) { \"a\" };\n")],
    }),
};
