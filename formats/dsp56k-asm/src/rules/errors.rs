//! What keeps a program from being built.

use plugwright_diagnostics::{Rule, Severity};

use super::{linked, on_56000};

/// A 56k statement is not well formed.
pub static SYNTAX: Rule = Rule {
    name: "dsp-syntax",
    severity: Severity::Error,
    waivable: false,
    summary: "A 56k statement is not well formed.",
    explanation: "\
A statement is a label in the first column, an operation, and fields divided by blanks. A blank \
ends a field, so an expression may not hold one. A comment starts with `;`. Every `if`, `macro`, \
`dup`, `section` and `buffer` needs its closing directive.",
    example: on_56000(&[("a.asm", " dc 1 + 2\n")]),
};

/// A name is not an instruction, a directive or a macro.
pub static UNKNOWN_OPERATION: Rule = Rule {
    name: "dsp-unknown-operation",
    severity: Severity::Error,
    waivable: false,
    summary: "A name is not an instruction, a directive or a macro.",
    explanation: "\
A macro must be defined before its first use, and one that is defined in a section belongs to \
that section. A word in the first column is always a label, so an instruction must be indented.",
    example: on_56000(&[("a.asm", " mvoe x0,a\n")]),
};

/// An instruction has operands that it cannot encode.
pub static OPERANDS: Rule = Rule {
    name: "dsp-operands",
    severity: Severity::Error,
    waivable: false,
    summary: "An instruction has operands that it cannot encode.",
    explanation: "\
Each instruction takes only some registers and addressing modes. Two parallel moves are limited \
further: an XY move needs one pointer from `r0` to `r3` and one from `r4` to `r7`, and no \
register may be written twice in one instruction.",
    example: on_56000(&[("a.asm", " move x:(r0)+,x0 y:(r1)+,y0\n")]),
};

/// The chosen chip lacks an instruction, or that form of it.
pub static NOT_ON_CHIP: Rule = Rule {
    name: "dsp-not-on-chip",
    severity: Severity::Error,
    waivable: false,
    summary: "The chosen chip lacks an instruction, or that form of it.",
    explanation: "\
The DSP56300 added branches, immediate operands for the data ALU, multi-bit shifts, bit fields \
and displaced addresses. Code for the DSP56000 and for Merle must do without them.",
    example: on_56000(&[("a.asm", "here bra here\n")]),
};

/// An expression has no value, or its value does not fit.
pub static VALUE: Rule = Rule {
    name: "dsp-value",
    severity: Severity::Error,
    waivable: false,
    summary: "An expression has no value, or its value does not fit.",
    explanation: "\
A word has 24 bits, and the fields of an instruction have fewer. A floating-point value is scaled \
as a fraction, so use `@cvi` where a count is meant. `<` before a forward reference promises that \
it will fit the short form.",
    example: on_56000(&[("a.asm", " rep #5000\n nop\n")]),
};

/// A symbol is not defined where it is used.
pub static UNDEFINED_SYMBOL: Rule = Rule {
    name: "dsp-undefined-symbol",
    severity: Severity::Error,
    waivable: false,
    summary: "A symbol is not defined where it is used.",
    explanation: "\
Letter case matters, unless `opt ic` is set. A name that starts with `_` lasts only between two \
ordinary labels, or within one macro expansion. A name in a section is private without `xdef` and \
`xref`. `equ`, `set`, `if`, `org`, `ds` and `dup` need their values at once, and cannot look \
ahead.",
    example: on_56000(&[("a.asm", " jmp nowhere\n")]),
};

/// A symbol or a macro is defined twice.
pub static REDEFINED: Rule = Rule {
    name: "dsp-redefined",
    severity: Severity::Error,
    waivable: false,
    summary: "A symbol or a macro is defined twice.",
    explanation: "\
Only a name that is given its value by `set` may be given another. A label inside a macro or a \
`dup` block should start with `_`, so that each expansion has its own.",
    example: on_56000(&[("a.asm", "here nop\nhere nop\n")]),
};

/// An included file cannot be found or read.
pub static INCLUDE: Rule = Rule {
    name: "dsp-include",
    severity: Severity::Error,
    waivable: false,
    summary: "An included file cannot be found or read.",
    explanation: "\
A file is sought in the current folder, then in each `-I` folder, then beside the file that \
includes it. Letter case and the direction of slashes do not matter, and `.asm` may be left off.",
    example: on_56000(&[("a.asm", " include 'missing'\n")]),
};

/// An assembly passes one of its limits.
pub static LIMIT: Rule = Rule {
    name: "dsp-limit",
    severity: Severity::Error,
    waivable: false,
    summary: "An assembly passes one of its limits.",
    explanation: "\
Macros, `dup` blocks and includes may nest 128 deep and add 1,000,000 lines or 32 MiB. A \
statement may have 4,096 bytes, and a module 4,194,304 words. The sources may have 2,000,000 lines, and make 1,000,000 separate blocks and as many forward or \
        relocatable references, in 8 MiB of statements. Nothing may pass the end of memory. \
Reaching one of these usually means that a macro or a file uses itself without end.",
    example: on_56000(&[("a.asm", "again macro\n again\n endm\n again\n")]),
};

/// The source reached a `fail` directive.
pub static FAIL: Rule = Rule {
    name: "dsp-fail",
    severity: Severity::Error,
    waivable: false,
    summary: "The source reached a `fail` directive.",
    explanation: "\
The message is the source's own. It usually means that a macro's arguments or a `-D` setting are \
not ones that its author allowed for.",
    example: on_56000(&[("a.asm", " fail 'no rate is set'\n")]),
};

/// Modules cannot be linked as asked.
pub static LINK: Rule = Rule {
    name: "dsp-link",
    severity: Severity::Error,
    waivable: false,
    summary: "Modules cannot be linked as asked.",
    explanation: "\
Every module must be for one chip, and must have been assembled by Plugwright. Each relocatable \
section needs a free stretch of memory, aligned for its largest circular buffer.",
    example: linked(&[(
        "a.asm",
        " section one\n org x:\n ds 40000\n endsec\n section two\n org x:\n ds 40000\n endsec\n",
    )]),
};
