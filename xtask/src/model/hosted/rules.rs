//! What can be wrong with a plug-in that is running. None has an example, since each needs a
//! compiled plug-in: those are in tests/cli/plugins.

use plugwright_diagnostics::{Rule, Severity};

pub static RULES: &[&Rule] = &[
    &BUFFER_OVERRUN,
    &EXTERNAL_VALIDATOR,
    &FALSE_LATENCY,
    &FORMATS_DISAGREE,
    &HOST_DEPENDENT_OUTPUT,
    &INVALID_DESCRIPTION,
    &LONG_PARAMETER_TEXT,
    &LOST_STATE,
    &MANIFEST_MISMATCH,
    &NON_FINITE_OUTPUT,
    &NOT_CHECKED,
    &NOT_IMPORTED,
    &PLUGIN_CRASH,
    &PLUGIN_FAILED,
    &PLUGIN_HANG,
    &PLUGIN_PANIC,
    &SPEC_VIOLATION,
];

pub static BUFFER_OVERRUN: Rule = Rule {
    name: "buffer-overrun",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in writes past the end of a host's buffer.",
    explanation: "\
It damages whatever the host keeps next to it. VST2 has room for 24 characters in a program's name, \
32 in the effect's, and 64 in the vendor's and the product's. A parameter's name, value or unit is \
an error above 32. VST3 has room for 127 characters, and CLAP passes the size of each buffer. Audio \
must stop at the block's last frame, which a loop that takes four samples at a time may not.",
    example: None,
};

pub static EXTERNAL_VALIDATOR: Rule = Rule {
    name: "external-validator",
    severity: Severity::Error,
    waivable: true,
    summary: "pluginval or clap-validator failed the plug-in.",
    explanation: "\
`validate` runs each that is on the `PATH`, unless given `--no-external`. The finding has the \
command, to run for the whole report.",
    example: None,
};

pub static FALSE_LATENCY: Rule = Rule {
    name: "false-latency",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in's output is not as late as it reports.",
    explanation: "\
Hosts shift a track by the reported latency, so a false one puts it out of phase with the others. \
Soft bypass must keep the same delay, since the host goes on making up for it. An effect that is a \
pure delay at its default settings looks the same: give it the CLAP feature `delay`, the VST3 \
subcategory `Delay` or VST2's room category, or allow this rule.",
    example: None,
};

pub static FORMATS_DISAGREE: Rule = Rule {
    name: "formats-disagree",
    severity: Severity::Error,
    waivable: true,
    summary: "Two formats of one product differ in version or in parameters.",
    explanation: "\
One of them is most likely left over from an earlier build. `validate` takes the plug-ins of one run \
that have the same name and vendor for one product. Where one is a VST2 it is a warning, since that \
format packs its version into a number and does not mark its meters.",
    example: None,
};

pub static HOST_DEPENDENT_OUTPUT: Rule = Rule {
    name: "host-dependent-output",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in's sound depends on something that is the host's to choose.",
    explanation: "\
A host may give an output the same memory as an input, so read each sample before writing any output \
of that frame. It need not clear the outputs, so write every sample, even of silence. If the plug-in \
says that it takes 64-bit samples, it must give the same sound with them.",
    example: None,
};

pub static INVALID_DESCRIPTION: Rule = Rule {
    name: "invalid-description",
    severity: Severity::Error,
    waivable: true,
    summary: "What a plug-in says about itself cannot be right.",
    explanation: "\
Hosts find a plug-in in a saved project by its ID, and its automation by each parameter's ID, so \
these must be there and be distinct. A value must lie in its range, which in VST2 and VST3 is 0 to 1.",
    example: None,
};

pub static LONG_PARAMETER_TEXT: Rule = Rule {
    name: "long-parameter-text",
    severity: Severity::Note,
    waivable: true,
    summary: "A VST2 parameter's name, value or unit is over 8 characters.",
    explanation: "\
That is the limit in VST 2.4, but so few plug-ins keep to it that hosts set more aside. It is not \
reported for a plug-in with a manifest, whose names have rules of their own.",
    example: None,
};

pub static LOST_STATE: Rule = Rule {
    name: "lost-state",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in does not come back as it was saved.",
    explanation: "\
Its users lose settings each time they open a project. `validate` moves every parameter, saves, and \
loads the state in a new process. A CLAP stream may read or write fewer bytes than it is asked to, \
as ours does, so both must loop. A host may run in a locale with a decimal comma, so numbers must \
not be written or read with `printf`, `strtod` or their kin.",
    example: None,
};

pub static MANIFEST_MISMATCH: Rule = Rule {
    name: "manifest-mismatch",
    severity: Severity::Error,
    waivable: true,
    summary: "A built plug-in differs from its manifest.",
    explanation: "\
Resources, page tables and the lock file are made from the manifest, so they describe another \
plug-in than the one that hosts load. Bundle it again if it is stale. If it has shipped, the \
binary is right: give its IDs under `ids`, and each parameter's as `number`.",
    example: None,
};

pub static NON_FINITE_OUTPUT: Rule = Rule {
    name: "non-finite-output",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in puts out NaN or infinity.",
    explanation: "\
One such sample stays in every filter after it, and silences the mix. Look for a division by a \
parameter that can be zero, a filter tuned above half the sample rate, and memory that is read \
before it is written.",
    example: None,
};

pub static NOT_CHECKED: Rule = Rule {
    name: "not-checked",
    severity: Severity::Note,
    waivable: true,
    summary: "A part of `validate` could not be done.",
    explanation: "\
The message says which, and why. It is an error if the plug-in is of a format that cannot be loaded, \
since then nothing was checked. `--deny not-checked` makes CI insist on every part.",
    example: None,
};

pub static NOT_IMPORTED: Rule = Rule {
    name: "not-imported",
    severity: Severity::Note,
    waivable: true,
    summary: "`import` could not put all that a plug-in says into a manifest that passes every rule.",
    explanation: "\
The message says what was left out, or which rules the new manifest allows under `lints`. Each of \
those is a fault of the plug-in: mend it in the next release, and remove the rule from the list.",
    example: None,
};

pub static PLUGIN_CRASH: Rule = Rule {
    name: "plugin-crash",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in crashed.",
    explanation: "\
The finding names the last call that was entered, with the index of its parameter or program. The \
cause may be older, as with damaged memory, or be on one of the plug-in's own threads.",
    example: None,
};

pub static PLUGIN_FAILED: Rule = Rule {
    name: "plugin-failed",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in cannot be loaded, or fails a call that every host makes.",
    explanation: "If the system cannot load the library, its reason most often names another that is missing.",
    example: None,
};

pub static PLUGIN_HANG: Rule = Rule {
    name: "plugin-hang",
    severity: Severity::Error,
    waivable: false,
    summary: "A call into a plug-in did not return in time.",
    explanation: "\
The limit is on each call, not on the whole run, and `--timeout` sets it. The plug-in's process is \
stopped, and its remaining checks are left out.",
    example: None,
};

pub static PLUGIN_PANIC: Rule = Rule {
    name: "plugin-panic",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in in Rust panicked.",
    explanation: "\
Something caught the panic, so the host lives on, but the plug-in has most likely gone silent for \
good. The finding has the place in its source and the message.",
    example: None,
};

pub static SPEC_VIOLATION: Rule = Rule {
    name: "spec-violation",
    severity: Severity::Warning,
    waivable: true,
    summary: "A plug-in does something that its format's specification forbids.",
    explanation: "\
It is a warning where most hosts put up with it, and an error where their users would notice.",
    example: None,
};
