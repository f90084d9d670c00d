//! The rules on a project. Those on the finished file are in `plugwright_studiosound`.

use plugwright_diagnostics::{Example, Rule, Severity};

pub static RULES: &[&Rule] = &[&ASSEMBLY, &CHOICES, &FILE_NAME, &RELOCATION, &ROUTINE];

macro_rules! example {
    ($keys:literal) => {
        Some(Example {
            command: "lint",
            files: &[(
                "plugin.yaml",
                concat!(
                    "name: Echo\nvendor: Example Audio\nproduct-id: Echo\nformats: [studiosound]\n",
                    $keys
                ),
            )],
        })
    };
}

pub static ASSEMBLY: Rule = Rule {
    name: "studiosound-assembly",
    severity: Severity::Error,
    waivable: false,
    summary: "The assembler found a fault in the ARM source.",
    explanation: "\
The message is that of GNU as, whose warnings stay warnings. The source is in its syntax, not that of \
BBC BASIC or ObjAsm: comments start with `@`, labels end with `:`, and hexadecimal starts with `0x`.",
    example: None,
};

pub static CHOICES: Rule = Rule {
    name: "studiosound-choices",
    severity: Severity::Note,
    waivable: true,
    summary: "The header's words for saving and loading choices are assumed.",
    explanation: "\
The manual describes both routines, but gives them no place in the header. They go in the two reserved \
words that `studiosound.choices` names, and nothing shows that StudioSound looks there.",
    example: example!("studiosound:\n  choices: { save-slot: 18, load-slot: 19 }\n"),
};

pub static FILE_NAME: Rule = Rule {
    name: "studiosound-file-name",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in's name does not suit a RISC OS disc.",
    explanation: "\
Spaces, and characters that have a meaning in a RISC OS path, are left out. What remains must be in \
Latin-1. More than 10 characters is only a note: discs from before RISC OS 4 cut or refuse such a name. \
Give a `file-name` to keep the title as it is.",
    example: example!("file-name: Эхо\n"),
};

pub static RELOCATION: Rule = Rule {
    name: "studiosound-relocation",
    severity: Severity::Error,
    waivable: false,
    summary: "The code would need relocating.",
    explanation: "\
StudioSound loads a plug-in at any address and changes none of its words. So `ldr r0, =label` and \
`.word label` cannot work, nor can a name from another object file. Use `adr` or `adrl`, and in a table \
store distances, as in `.word label - table`.",
    example: None,
};

pub static ROUTINE: Rule = Rule {
    name: "studiosound-routine",
    severity: Severity::Error,
    waivable: false,
    summary: "The source lacks a routine that the header must point to.",
    explanation: "\
It needs the labels `start`, `kill`, `prepare` and `create`, and `text_ID` for each parameter. With \
`studiosound.choices` it needs `save_choices` and `load_choices` too. Each must be on a word: after a \
string, add `.balign 4`.",
    example: None,
};
