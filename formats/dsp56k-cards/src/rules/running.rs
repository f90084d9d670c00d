//! What only running the code can find.

use plugwright_diagnostics::{Rule, Severity};

pub(crate) static FAULT: Rule = Rule {
    name: "dsp-run-fault",
    severity: Severity::Error,
    waivable: false,
    summary: "Running code meets an illegal instruction, or an address with no memory.",
    explanation: "\
`dsp run` stops where a card would crash or play noise: at a word that is no instruction, a read or \
write outside the DSP's memory, a stack that overflows, or a trap. It also stops at a mode that it \
does not simulate. A DSP has external memory only if the code takes some, or `ram` says so.",
    example: None,
};

pub(crate) static RUNAWAY: Rule = Rule {
    name: "dsp-runaway",
    severity: Severity::Error,
    waivable: false,
    summary: "A routine does not return.",
    explanation: "\
`dsp run` gives the routine of one sample as long as 100 sample periods, and a host command the half \
second that Pro Tools does. The line is where the code was when its time ran out. `--trace` shows \
how it got there.",
    example: None,
};

pub(crate) static OVERRUN: Rule = Rule {
    name: "dsp-overrun",
    severity: Severity::Warning,
    waivable: true,
    summary: "A sample took more cycles than the card has in a sample period.",
    explanation: "\
The simulator waits for the code, so its output is whole. A card does not wait, and its audio would \
break up. `dsp budget` shows how many channels fit.",
    example: None,
};

pub(crate) static SHELL: Rule = Rule {
    name: "dsp-run-shell",
    severity: Severity::Error,
    waivable: false,
    summary: "The code does not fit the stand-in for its shell.",
    explanation: "\
TDM code must have a sample interrupt, and must answer the host commands that set the words which \
`--word` names. MultiShell code must fit in memory with its blocks, and a word must lie in the first \
of them. See \"Running\" in the manual's page on 56k code.",
    example: None,
};

pub(crate) static UNSET_MEMORY: Rule = Rule {
    name: "dsp-unset-memory",
    severity: Severity::Warning,
    waivable: true,
    summary: "Running code reads a word that nothing has set.",
    explanation: "\
The simulator gives 0 for it, but a card keeps whatever the last plug-in left there. Clear the \
memory when the code starts, or load it with `bsc` in place of `ds`. Only the first is reported.",
    example: None,
};
