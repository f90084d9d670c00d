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

/// None has an example, since each takes an assembled plug-in.
const fn breach(name: &'static str, summary: &'static str, explanation: &'static str) -> Rule {
    Rule { name, severity: Severity::Error, waivable: false, summary, explanation, example: None }
}

pub static BAD_RESULT: Rule = breach(
    "studiosound-bad-result",
    "A plug-in's routine returns an error, or something untrue.",
    "\
The start code returns 0 in R0, and the prepare code a size of 4 bytes to 8 MiB. The effect code sets \
bit 2 only if it changed no sample, and bit 3 only if left and right are still equal.",
);

pub static CANNOT_RUN: Rule = breach(
    "studiosound-cannot-run",
    "A plug-in runs something that is not code, or that the emulator lacks.",
    "\
The emulator is an ARMv4 in 26-bit user mode, with no floating point. Of RISC OS it has `OS_Module` 6 \
and 7, `OS_SynchroniseCodeAreas`, `OS_BinaryToDecimal`, and `OS_ConvertHex`, `Cardinal` and `Integer`. \
A jump into nowhere usually comes from an unbalanced stack, or from an effect that was copied in part.",
);

pub static HEADER_USE: Rule = breach(
    "studiosound-header-use",
    "A plug-in uses its header after it was loaded.",
    "StudioSound may overwrite the first 128 bytes. Reach code and data with `adr` instead.",
);

pub static NO_RETURN: Rule = breach(
    "studiosound-no-return",
    "A plug-in's routine does not return.",
    "\
Each call may run 10,000,000 instructions, and a call of the effect covers at most 1,024 samples. A loop \
that never ends has often missed the buffer's wrap: R4 can be below R3, and can be 0.",
);

pub static READ_TOO_FAR: Rule = breach(
    "studiosound-read-too-far",
    "An effect reads a sample that StudioSound does not keep for it.",
    "\
The buffer is only sure to hold the samples from R3 to R4, and the half second before them. Work out \
delays from the project's frequency, and keep anything older in the plug-in's own memory.",
);

pub static REGISTERS: Rule = breach(
    "studiosound-registers",
    "A plug-in's routine changes a register that it must preserve.",
    "\
The effect code must preserve R1 to R12, and every routine must leave R13 as it found it. Save them \
with `stmfd sp!` and restore them with `ldmfd sp!`.",
);

pub static STRAY_READ: Rule = breach(
    "studiosound-stray-read",
    "A plug-in reads memory that is not its own.",
    "\
An index that goes below zero must have the buffer's size added. An address near zero usually means \
that the code is not position-independent.",
);

pub static STRAY_WRITE: Rule = breach(
    "studiosound-stray-write",
    "A plug-in writes outside the buffer, or past the size that its prepare code gave.",
    "\
It may write to the samples from R3 to R4, its own file after the header, the block that it asked for, \
memory that it claimed, and the stack. RISC OS protects none of the rest, so the damage shows elsewhere.",
);

pub static VALUE_TEXT: Rule = breach(
    "studiosound-value-text",
    "The text of a parameter's value is too long.",
    "With the unit, it may have 11 characters. `render` tries every value of every parameter.",
);
