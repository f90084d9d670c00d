use plugwright_diagnostics::{Diagnostic, Example, Place, Rule, Severity};
use plugwright_dsp56k_asm::{Origin, Program};

pub(crate) static RULE: Rule = Rule {
    name: "dsp-unbounded",
    severity: Severity::Warning,
    waivable: true,
    summary: "The cycles of the routine that runs once a sample have no bound.",
    explanation: "\
A jump that goes back, a jump through a register, recursion, and a loop inside the per-instance \
loop whose count is not a constant can each take any time. Such a part is counted once, so the \
budget is only the least that the routine takes, and fewer instances may fit than it says.",
    example: Some(Example {
        command: "dsp budget a.asm --chip presto",
        files: &[("a.asm", "again btst #0,x:(r0)\n bcc again\n rts\n")],
    }),
};

pub(crate) fn at(program: &Program, origin: Origin, cause: &str) -> Diagnostic {
    program.finding(&RULE, origin, format!("the cycles have no bound: {cause}"))
}

pub(crate) fn without_routine() -> Diagnostic {
    RULE.at(Place::Nowhere, "the routine that runs once a sample cannot be found")
        .help("put a `jsr` to it at IRQA's vector, or name its label with `entry`")
}
