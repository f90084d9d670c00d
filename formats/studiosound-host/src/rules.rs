use plugwright_diagnostics::{Rule, Severity};

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[
    &BAD_RESULT,
    &CANNOT_RUN,
    &HEADER_USE,
    &NO_RETURN,
    &READ_TOO_FAR,
    &REGISTERS,
    &STRAY_READ,
    &STRAY_WRITE,
    &VALUE_TEXT,
];

pub static BAD_RESULT: Rule = Rule {
    name: "studiosound-bad-result",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in's routine returns an error, or something untrue.",
    explanation: "\
The start code returns 0 in R0, and the prepare code a size of 4 bytes to 8 MiB. The effect code sets \
bit 2 only if it changed no sample, and bit 3 only if left and right are still equal.",
    example: None,
};

pub static CANNOT_RUN: Rule = Rule {
    name: "studiosound-cannot-run",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in runs something that is not code, or that the emulator lacks.",
    explanation: "\
The emulator is an ARMv4 in 26-bit user mode, with no floating point. Of RISC OS it has `OS_Module` 6 \
and 7, `OS_SynchroniseCodeAreas`, `OS_BinaryToDecimal`, and `OS_ConvertHex`, `Cardinal` and `Integer`. \
A jump into nowhere usually comes from an unbalanced stack, or from an effect that was copied in part.",
    example: None,
};

pub static HEADER_USE: Rule = Rule {
    name: "studiosound-header-use",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in uses its header after it was loaded.",
    explanation: "StudioSound may overwrite the first 128 bytes. Reach code and data with `adr` instead.",
    example: None,
};

pub static NO_RETURN: Rule = Rule {
    name: "studiosound-no-return",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in's routine does not return.",
    explanation: "\
Each call may run 10,000,000 instructions, and a call of the effect covers at most 1,024 samples. A loop \
that never ends has often missed the buffer's wrap: R4 can be below R3, and can be 0.",
    example: None,
};

pub static READ_TOO_FAR: Rule = Rule {
    name: "studiosound-read-too-far",
    severity: Severity::Error,
    waivable: false,
    summary: "An effect reads a sample that StudioSound does not keep for it.",
    explanation: "\
The buffer is only sure to hold the samples from R3 to R4, and the half second before them. Work out \
delays from the project's frequency, and keep anything older in the plug-in's own memory.",
    example: None,
};

pub static REGISTERS: Rule = Rule {
    name: "studiosound-registers",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in's routine changes a register that it must preserve.",
    explanation: "\
The effect code must preserve R1 to R12, and every routine must leave R13 as it found it. Save them \
with `stmfd sp!` and restore them with `ldmfd sp!`.",
    example: None,
};

pub static STRAY_READ: Rule = Rule {
    name: "studiosound-stray-read",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in reads memory that is not its own.",
    explanation: "\
An index that goes below zero must have the buffer's size added. An address near zero usually means \
that the code is not position-independent.",
    example: None,
};

pub static STRAY_WRITE: Rule = Rule {
    name: "studiosound-stray-write",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in writes outside the buffer, or past the size that its prepare code gave.",
    explanation: "\
It may write to the samples from R3 to R4, its own file after the header, the block that it asked for, \
memory that it claimed, and the stack. RISC OS protects none of the rest, so the damage shows elsewhere.",
    example: None,
};

pub static VALUE_TEXT: Rule = Rule {
    name: "studiosound-value-text",
    severity: Severity::Error,
    waivable: false,
    summary: "The text of a parameter's value is too long.",
    explanation: "With the unit, it may have 11 characters. `render` tries every value of every parameter.",
    example: None,
};
