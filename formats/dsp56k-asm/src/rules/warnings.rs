//! What is built, but may not be what was meant.

use plugwright_diagnostics::{Rule, Severity};

use super::on_56000;

/// An instruction is encoded in another way than was asked for.
pub static SUBSTITUTED: Rule = Rule {
    name: "dsp-substituted",
    severity: Severity::Warning,
    waivable: true,
    summary: "An instruction is encoded in another way than was asked for.",
    explanation: "\
A force operator (`<`, `<<` or `>`) asks for a size that the instruction lacks or that the value \
does not fit, or one kind of move has the operands of another. As in Motorola's manual, the \
encoding that works is used.",
    example: on_56000(&[("a.asm", " move x:<$100,a\n")]),
};

/// A floating-point value is outside the range of fractions.
pub static FRACTION: Rule = Rule {
    name: "dsp-fraction-range",
    severity: Severity::Warning,
    waivable: true,
    summary: "A floating-point value is outside the range of fractions.",
    explanation: "\
A word holds fractions from -1 up to just under 1, and any other value is clamped to the nearest \
of those. Scale coefficients down, write `$7FFFFF` for the largest, or use `@cvi` if an integer \
was meant.",
    example: on_56000(&[("a.asm", " dc 1.5\n")]),
};

/// An address from one memory space is used in another.
pub static WRONG_SPACE: Rule = Rule {
    name: "dsp-wrong-space",
    severity: Severity::Warning,
    waivable: true,
    summary: "An address from one memory space is used in another.",
    explanation: "\
The label was defined in another space than the operand names, so the instruction reaches a \
different word. If that is meant, convert it with `@cvs`, or set `opt nomsw`.",
    example: on_56000(&[("a.asm", " org y:0\ngain ds 1\n org p:0\n move x:gain,a\n")]),
};

/// The size of a reverse-carry buffer is not a power of two.
pub static BUFFER_SIZE: Rule = Rule {
    name: "dsp-buffer-size",
    severity: Severity::Warning,
    waivable: true,
    summary: "The size of a reverse-carry buffer is not a power of two.",
    explanation: "\
Reverse-carry addressing visits every word only of a buffer whose size is a power of two. For a \
circular buffer of any size, use `dsm` or `bsm`.",
    example: on_56000(&[("a.asm", " org x:0\n dsr 24\n")]),
};

/// Code or data lies outside what `himem` or `lomem` allows.
pub static MEMORY_BOUND: Rule = Rule {
    name: "dsp-memory-bound",
    severity: Severity::Warning,
    waivable: true,
    summary: "Code or data lies outside what `himem` or `lomem` allows.",
    explanation: "\
The source itself set these bounds, usually to match the memory of its board. Each is reported at \
the first statement that passes it.",
    example: on_56000(&[("a.asm", " himem x:$f\n org x:0\n ds 32\n")]),
};

/// A definition replaces a built-in name or an earlier `define`.
pub static HIDDEN: Rule = Rule {
    name: "dsp-hidden-name",
    severity: Severity::Warning,
    waivable: true,
    summary: "A definition replaces a built-in name or an earlier `define`.",
    explanation: "\
A macro with the name of an instruction or a directive takes its place from there on; `rdirect` \
says that this is meant. `undef` says the same of a name that `define` or `-D` gave a text.",
    example: on_56000(&[("a.asm", " define RATE '1'\n define RATE '2'\n")]),
};

/// Part of a statement has no effect.
pub static IGNORED: Rule = Rule {
    name: "dsp-ignored",
    severity: Severity::Warning,
    waivable: true,
    summary: "Part of a statement has no effect.",
    explanation: "\
Motorola's assembler passes over these with a warning too: a label on a directive that takes \
none, more arguments than a macro has names for, `.break` outside a loop, or the update of a \
pointer that the same move loads.",
    example: on_56000(&[("a.asm", "start org p:0\n")]),
};

/// The source reached a `warn` directive.
pub static WARN: Rule = Rule {
    name: "dsp-warn",
    severity: Severity::Warning,
    waivable: true,
    summary: "The source reached a `warn` directive.",
    explanation: "\
The message is the source's own. `opt now` turns off this and every other warning of the \
assembler.",
    example: on_56000(&[("a.asm", " warn 'untested'\n")]),
};

/// The source reached a `msg` directive.
pub static MESSAGE: Rule = Rule {
    name: "dsp-message",
    severity: Severity::Note,
    waivable: true,
    summary: "The source reached a `msg` directive.",
    explanation: "\
The message is the source's own, and only informs.",
    example: on_56000(&[("a.asm", " msg 'building tables'\n")]),
};
