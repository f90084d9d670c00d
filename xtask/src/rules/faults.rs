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

const fn fault(
    name: &'static str,
    summary: &'static str,
    explanation: &'static str,
    example: Option<Example>,
) -> Rule {
    Rule { name, severity: Severity::Error, waivable: false, summary, explanation, example }
}

pub static BUILD_FAILED: Rule = fault(
    "build-failed",
    "Cargo, or another program that the build runs, failed.",
    "That program's own messages give the cause. Earlier bundles are left as they were.",
    Some(Example { command: "bundle", files: &[("Cargo.toml", "[package\n")] }),
);

pub static FILE_TOO_LARGE: Rule = fault(
    "file-too-large",
    "A file is larger than the limit for its kind.",
    "Each limit is far above real use, so this is most likely the wrong file.",
    None,
);

pub static INVALID_BINARY: Rule = fault(
    "invalid-binary",
    "A file is not a library that a host could load.",
    "Plug-ins are linked ELF, Mach-O or PE files, for the system and architecture of their host.",
    None,
);

pub static INVALID_BUNDLER_TOML: Rule = fault(
    "invalid-bundler-toml",
    "bundler.toml cannot be read.",
    "It has a table for each package, in which `name` is the name of that package's bundles.",
    Some(Example {
        command: "bundle",
        files: &[
            (
                "Cargo.toml",
                "[package]\nname = \"gain\"\n[lib]\npath = \"lib.rs\"\ncrate-type = [\"cdylib\"]\n[workspace]\n",
            ),
            ("bundler.toml", "[gain]\nname = 7\n"),
        ],
    }),
);

pub static INVALID_RESOURCE: Rule = fault(
    "invalid-resource",
    "An icon or a Windows resource cannot be used.",
    "\
macOS takes an .icns file and Windows an .ico file. Each Windows resource needs its own pair of type and \
ID.",
    Some(Example { command: "lint", files: &[manifest_with!("windows: { icon: plugin.yaml }\n")] }),
);

pub static IO_ERROR: Rule = fault(
    "io-error",
    "A file cannot be read or written.",
    "The message ends with the system's reason.",
    Some(Example { command: "lint missing.xml", files: &[] }),
);

pub static MISSING_EXPORT: Rule = fault(
    "missing-export",
    "A library lacks a symbol that hosts of its format look for.",
    "\
A host skips such a plug-in, often without a word. Call your framework's export macro for the \
format, or take the format out of `formats`.",
    None,
);

pub static MISSING_TOOL: Rule = fault(
    "missing-tool",
    "A program that the work needs is not installed.",
    "The message says how to get it. Programs are looked for on the `PATH`.",
    None,
);

pub static NOTHING_FOUND: Rule = fault(
    "nothing-found",
    "The command found nothing to work on.",
    "\
A check that passes because it looked at nothing would mislead, so this is an error. A plug-in is a \
folder with a plugin.yaml, or a Cargo package with `crate-type = [\"cdylib\"]`.",
    Some(Example { command: "lint .", files: &[("notes.txt", "No plug-in lives here.\n")] }),
);

pub static OUTPUT_CONFLICT: Rule = fault(
    "output-conflict",
    "An output cannot be written without harm.",
    "\
It would lead outside the output folder, take the path of another output, or replace something that \
is not ours to replace. Nothing is written.",
    None,
);

pub static UNKNOWN_FILE: Rule = fault(
    "unknown-file",
    "A file is of no kind that the command reads.",
    "Files are told apart by their content first, and then by their extension.",
    Some(Example { command: "lint notes.txt", files: &[("notes.txt", "Remember the milk.\n")] }),
);

pub static UNSUPPORTED_FORMAT: Rule = fault(
    "unsupported-format",
    "A plug-in cannot be made in the format that was asked for.",
    "The manifest does not list the format, or the format does not exist on the target system.",
    Some(Example { command: "bundle --format vst2", files: &[manifest_with!("")] }),
);

pub static WRONG_CALL: Rule = fault(
    "wrong-call",
    "The command line does not make sense here.",
    "The exit code is 2, as for an unknown flag. `--help` lists a command's flags.",
    None,
);
