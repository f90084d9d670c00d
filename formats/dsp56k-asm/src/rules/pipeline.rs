//! Sequences of instructions that the chip mishandles or waits for.

use plugwright_diagnostics::{Rule, Severity};

use super::{on_56000, on_56300};

/// On the DSP56000, a pointer is used straight after it is loaded.
pub static PIPELINE: Rule = Rule {
    name: "dsp-pipeline",
    severity: Severity::Error,
    waivable: true,
    summary: "On the DSP56000, a pointer is used straight after it is loaded.",
    explanation: "\
A move into `Rn`, `Nn` or `Mn` takes effect one instruction late, so the next instruction would \
form its address from the old value. Put another instruction in between, or set `opt rp` to have \
a `nop` inserted. Where the load ends a loop and the use starts it, this is a warning, as it is \
in Motorola's manual.",
    example: on_56000(&[("a.asm", " move #4,r0\n move x:(r0),a\n")]),
};

/// An instruction stands where the end of a hardware loop forbids it.
pub static LOOP_END: Rule = Rule {
    name: "dsp-loop-end",
    severity: Severity::Error,
    waivable: true,
    summary: "An instruction stands where the end of a hardware loop forbids it.",
    explanation: "\
A loop's last word cannot be a jump, a call, a return, `rep`, `reset`, `stop` or `wait`. Its last \
three words cannot start another loop, or change `sr`, `la`, `lc` or the stack. The DSP56300 \
also bars `brkcc`, `enddo`, cache locks, writes to `sz`, `vba` and `omr`, and some reads of these \
registers there (its Family Manual, B-4.1). A loop cannot be empty, and two should not end together.",
    example: on_56000(&[("a.asm", " do #4,done\n rts\ndone\n")]),
};

/// `rep` is followed by an instruction that it cannot repeat.
pub static REPEAT: Rule = Rule {
    name: "dsp-repeat",
    severity: Severity::Error,
    waivable: true,
    summary: "`rep` is followed by an instruction that it cannot repeat.",
    explanation: "\
`rep` repeats one word without fetching it again. It cannot repeat a two-word instruction, or one \
that changes the flow of the program. Use `do`.",
    example: on_56000(&[("a.asm", " rep #4\n move #>1,x0\n")]),
};

/// An instruction needs a control register that the one before it changes.
pub static SEQUENCE: Rule = Rule {
    name: "dsp-sequence",
    severity: Severity::Error,
    waivable: true,
    summary: "An instruction needs a control register that the one before it changes.",
    explanation: "\
`do`, `enddo`, `brkcc`, `rts`, `rti` and reads of the stack cannot directly follow a change to the \
stack, loop or status registers that they use, and `brkcc` cannot follow arithmetic or `tcc`. Put \
a `nop` in between.",
    example: on_56000(&[("a.asm", " move x0,ssh\n rts\n")]),
};

/// An interrupt vector holds an instruction that a fast interrupt cannot run.
pub static FAST_INTERRUPT: Rule = Rule {
    name: "dsp-fast-interrupt",
    severity: Severity::Warning,
    waivable: true,
    summary: "An interrupt vector holds an instruction that a fast interrupt cannot run.",
    explanation: "\
The two words at a vector run without a return address on the stack. They cannot start or end a \
loop, return, stop, or change the stack or the status register. Make the first a `jsr` to a \
routine that ends in `rti`. `opt nointr` turns this check off.",
    example: on_56000(&[("a.asm", " org p:$10\n rti\n")]),
};

/// On the DSP56300, an instruction waits for a pointer that was just loaded.
pub static STALL: Rule = Rule {
    name: "dsp-stall",
    severity: Severity::Note,
    waivable: true,
    summary: "On the DSP56300, an instruction waits for a pointer that was just loaded.",
    explanation: "\
The result is right, but the pipeline stands still for three cycles. Up to three other \
instructions can do useful work in that time. `dsp budget` counts these stalls.",
    example: on_56300(&[("a.asm", " move #4,r0\n move x:(r0),a\n")]),
};

/// `opt rp` inserted a `nop` before the use of a pointer.
pub static NOP_INSERTED: Rule = Rule {
    name: "dsp-nop-inserted",
    severity: Severity::Note,
    waivable: true,
    summary: "`opt rp` inserted a `nop` before the use of a pointer.",
    explanation: "\
The instruction before loads the pointer, and its value arrives one instruction late. Moving \
another instruction in between saves the word and its cycles.",
    example: on_56000(&[("a.asm", " opt rp\n move #4,r0\n move x:(r0),a\n")]),
};
