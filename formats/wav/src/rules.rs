use plugwright_diagnostics::{Example, Rule, Severity};

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[&WAV_FILE, &WAV_TRUNCATED];

/// A file cannot be read as audio.
pub static WAV_FILE: Rule = Rule {
    name: "wav-file",
    severity: Severity::Error,
    waivable: false,
    summary: "A file is not a WAV file that can be used.",
    explanation: "\
Samples may be whole numbers of up to 32 bits, floats of 32 or 64 bits, A-law or µ-law, in a RIFF, \
RIFX, RF64 or BW64 file. Convert anything else, such as ADPCM, MP3, FLAC or AIFF, with an audio editor.",
    example: Some(Example {
        command: "render Echo,ffd in.wav -o out.wav",
        files: &[("Echo,ffd", "Any plug-in.\n"), ("in.wav", "This is text, not sound.\n")],
    }),
};

/// A file ends before its samples do.
pub static WAV_TRUNCATED: Rule = Rule {
    name: "wav-truncated",
    severity: Severity::Error,
    waivable: true,
    summary: "A WAV file holds fewer samples than its header says.",
    explanation: "\
The file was cut short, or its recorder stopped before it could finish the header. Allow this rule \
to use the samples that are there.",
    example: None,
};
