use plugwright_diagnostics::{Example, Rule, Severity};

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[&RESOURCE_FILE, &RESOURCE_LIMIT];

/// A file cannot be read as a resource fork.
pub static RESOURCE_FILE: Rule = Rule {
    name: "resource-file",
    severity: Severity::Error,
    waivable: false,
    summary: "A file is not a resource fork, or is a damaged one.",
    explanation: "\
Raw forks, AppleSingle, AppleDouble, MacBinary and BinHex are told apart by their content, never \
by their names. A file that was cut short, or copied in text mode, has offsets that point past its \
end. An empty file has usually lost its fork to git or zip: fetch the original again, and store it \
as a raw fork with `rsrc convert --to raw`.",
    example: Some(Example {
        command: "rsrc list Lost.rsr",
        files: &[("Lost.rsr", "This is text, not a fork.\n")],
    }),
};

/// The resources do not fit the layout of a fork.
pub static RESOURCE_LIMIT: Rule = Rule {
    name: "resource-limit",
    severity: Severity::Error,
    waivable: false,
    summary: "The resources do not fit in a resource fork.",
    explanation: "\
A fork finds its data through 24-bit offsets and its entries through 16-bit ones. So it holds at \
most 16 MiB, about 5,400 resources and 64 KiB of names, each of up to 255 bytes. Past that the \
offsets would wrap and give a host the wrong bytes. Ship large data as files of its own.",
    example: Some(Example {
        command: "rsrc rez Big.r -o Big.rsr",
        files: &[("Big.r", "type 'huge' { fill byte[16777216]; };\nresource 'huge' (128) {};\n")],
    }),
};
