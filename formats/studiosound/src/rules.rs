//! The rules on a plug-in's file and on its source.

use plugwright_diagnostics::{Example, Rule, Severity};

/// Every rule of this crate.
pub static RULES: &[&Rule] =
    &[&ARMV3, &DRAWFILE, &EFFECT_TYPE, &FILE, &HEADER, &OFFSET, &PARAMETER, &TEXT, &VERSION];

/// `lint` on the smallest manifest with `$more`, beside any other files.
macro_rules! example {
    ($more:literal $(, $file:expr)?) => {
        Some(Example {
            command: "lint",
            files: &[
                ("plugin.yaml", concat!(
                    "name: Echo\nvendor: Example Audio\nproduct-id: Echo\nformats: [studiosound]\n",
                    $more
                )),
                $($file)?
            ],
        })
    };
}

/// An instruction is too new.
pub static ARMV3: Rule = Rule {
    name: "studiosound-armv3",
    severity: Severity::Error,
    waivable: true,
    summary: "The code has an instruction that an ARMv3 machine lacks.",
    explanation: "\
The ARM610 and ARM710 of a Risc PC have no halfword transfers, long multiplies or `bx`. Load a whole \
word and shift it, and return with `mov pc, lr`. For a plug-in that needs a later processor, say so \
with `.arch` in the source, and allow this rule.

In a project, every instruction is checked. A finished file does not say which words are code, so \
there it is a warning, for the code that `lint` reaches by following branches or that `render` runs.",
    example: None,
};

/// The picture is damaged.
pub static DRAWFILE: Rule = Rule {
    name: "studiosound-drawfile",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in's picture is not a sound Drawfile.",
    explanation: "\
A Drawfile starts with `Draw` and a version of at most 201. Its objects are whole words that fit in \
the file and in their groups, and each path has an end. Any size of picture is allowed.",
    example: example!("studiosound: { drawfile: help.svg }\n", ("help.svg", "<svg/>\n")),
};

/// The effect type belongs to another effect.
pub static EFFECT_TYPE: Rule = Rule {
    name: "studiosound-effect-type",
    severity: Severity::Warning,
    waivable: true,
    summary: "The effect type is already allocated.",
    explanation: "\
The manual lists types 0 to 6, 8 to 11 and 16 to 19 as taken. Choose another, unless this plug-in is \
meant to stand in for that effect.",
    example: example!("studiosound: { effect-type: 11 }\n"),
};

/// The file is not a plug-in.
pub static FILE: Rule = Rule {
    name: "studiosound-file",
    severity: Severity::Error,
    waivable: false,
    summary: "A file is not a StudioSound plug-in.",
    explanation: "\
A plug-in starts with a header of 32 words, most of them offsets into the file. The ending `,ffd` only \
says that a file has the RISC OS type Data, as many others do.",
    example: Some(Example {
        command: "inspect Notes,ffd",
        files: &[("Notes,ffd", "This is text, not a plug-in.\n")],
    }),
};

/// The header holds something that the manual gives no meaning.
pub static HEADER: Rule = Rule {
    name: "studiosound-header",
    severity: Severity::Warning,
    waivable: true,
    summary: "The header holds something that the manual gives no meaning.",
    explanation: "\
Words 17 to 31 and all but the low byte of the flags should be zero, and a parameter should have both a \
definition and code. A plug-in that was built with `studiosound.choices` uses two reserved words.",
    example: None,
};

/// An offset is wrong.
pub static OFFSET: Rule = Rule {
    name: "studiosound-offset",
    severity: Severity::Error,
    waivable: false,
    summary: "An offset is out of range or not aligned.",
    explanation: "\
Everything must lie between the header and the end of the file. Code, parameter definitions and the \
Drawfile must start on a word. For a string that is only a note.",
    example: None,
};

/// A parameter cannot be expressed.
pub static PARAMETER: Rule = Rule {
    name: "studiosound-parameter",
    severity: Severity::Error,
    waivable: false,
    summary: "A parameter is not one that StudioSound can have.",
    explanation: "\
There are at most three, and unused ones come last. Values are whole numbers from 0 to 1023, with the \
default between the minimum and the maximum. They are indices, which the plug-in's code gives a meaning \
and a text, so in a manifest the `kind` is `integer`, `list` or `toggle`.",
    example: example!("parameters:\n  - { id: delay, name: Delay, kind: integer, max: 2000 }\n"),
};

/// A string cannot be stored or shown.
pub static TEXT: Rule = Rule {
    name: "studiosound-text",
    severity: Severity::Error,
    waivable: true,
    summary: "A string is too long for StudioSound, or has a character that RISC OS lacks.",
    explanation: "\
| String | Characters |
|---|---|
| Title | 15. The manual also says 20, so 16 to 20 is a warning |
| Copyright line | 32 |
| Help text | 200 |
| Parameter name | 11 |
| Unit | 4 |
| A value's text with its unit | 11 |

Text is in RISC OS's Latin-1, with no control characters.",
    example: example!("parameters:\n  - { id: delay, name: Delay of the echo, kind: integer }\n"),
};

/// The version string is malformed.
pub static VERSION: Rule = Rule {
    name: "studiosound-version",
    severity: Severity::Error,
    waivable: true,
    summary: "The version is not in Acorn's form.",
    explanation: "\
That is a number with two decimals and a real date, as in `1.00 (01-Jan-1997)`. A manifest's version \
1.2.3 becomes 1.23. Where that cannot work, give `studiosound.version`.",
    example: example!("version: 1.12.3\n"),
};
