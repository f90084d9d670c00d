use plugwright_diagnostics::{Example, Rule, Severity};

/// The changes that `--accept-breaks` takes as meant.
pub static BREAKS: &[&Rule] = &[
    &CHANGED_BUSES,
    &CHANGED_DEFAULT,
    &CHANGED_FLAGS,
    &CHANGED_ID,
    &CHANGED_KIND,
    &CHANGED_PRESET,
    &CHANGED_RANGE,
    &CHANGED_SOUND,
    &CHANGED_UNIT,
    &CHANGED_VALUE,
    &LOWERED_VERSION,
    &MOVED_PARAMETER,
    &REFUSED_STATE,
    &RENAMED_PARAMETER,
    &STALE_REVISION,
];

pub static OTHER_RULES: &[&Rule] =
    &[&DAMAGED_LOCK, &LOCK_BEHIND, &NO_DOMAIN, &UNCHECKED_BUILD, &UNCONFIRMED_ID];

/// A CLAP plug-in whose lock has the `$shipped` keys, and whose manifest now has `$keys`.
macro_rules! locked_then {
    ($shipped:literal, $keys:literal) => {
        Some(Example {
            command: "lock --check",
            files: &[
                (
                    "plugin.lock",
                    concat!("lock-version: 2\nformats: [clap]\n", $shipped, "end: true\n"),
                ),
                (
                    "plugin.yaml",
                    concat!(
                        "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\nformats: [clap]\n",
                        $keys
                    ),
                ),
            ],
        })
    };
}

/// A plug-in that shipped in `$format` with one parameter, and that now has `$parameters`.
macro_rules! shipped_then {
    ($format:literal, $parameters:literal) => {
        Some(Example {
            command: "lock --check",
            files: &[
                ("plugin.lock", concat!(
                    "lock-version: 1\nformats: [", $format, "]\nparameters:\n",
                    "  - { id: rate, number: 1918989413, name: Rate, kind: linear, min: 0, max: 1 }\n"
                )),
                ("plugin.yaml", concat!(
                    "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\nformats: [", $format, "]\nparameters:\n", $parameters
                )),
            ],
        })
    };
}

pub static CHANGED_ID: Rule = Rule {
    name: "changed-id",
    severity: Severity::Error,
    waivable: true,
    summary: "An ID that has shipped was changed or removed.",
    explanation: "\
A saved project finds a plug-in, and each of its parameters, by ID. Derived IDs follow the vendor's ID \
and domain and the `product-id`: to change one of those, first pin the old IDs under `ids`.",
    example: shipped_then!("clap", "  - { id: freq, name: Rate }\n"),
};

pub static CHANGED_RANGE: Rule = Rule {
    name: "changed-range",
    severity: Severity::Error,
    waivable: true,
    summary: "The range, curve or steps of a parameter that has shipped were changed.",
    explanation: "\
Hosts store automation as a position in the control's travel, so the same position now gives another \
value. Add a new parameter at the end instead. The labels of a list may be reworded, but not reordered.",
    example: shipped_then!("vst3", "  - { id: rate, name: Rate, max: 2 }\n"),
};

pub static LOCK_BEHIND: Rule = Rule {
    name: "lock-behind",
    severity: Severity::Note,
    waivable: true,
    summary: "The plug-in has changed since plugin.lock was written, and nothing is broken.",
    explanation: "\
What was added is not yet guarded. Run `plugwright lock` with each release; `--deny lock-behind` makes \
a release job insist on it.",
    example: shipped_then!("clap", "  - { id: rate, name: Rate }\n  - { id: dpth, name: Depth }\n"),
};

pub static MOVED_PARAMETER: Rule = Rule {
    name: "moved-parameter",
    severity: Severity::Error,
    waivable: true,
    summary: "A parameter that has shipped has another index.",
    explanation: "\
VST2, DirectX and StudioSound hosts know a parameter only by its place in the list, so its automation \
would drive another one. Ardour 7 does the same with a VST3. Add new parameters at the end.",
    example: shipped_then!("vst2", "  - { id: dpth, name: Depth }\n  - { id: rate, name: Rate }\n"),
};

pub static RENAMED_PARAMETER: Rule = Rule {
    name: "renamed-parameter",
    severity: Severity::Error,
    waivable: true,
    summary: "A parameter that has shipped for Pro Tools has another long name.",
    explanation: "\
Pro Tools stores a control's name with its automation, and drops automation whose name it no longer \
finds (Digidesign Plug-In SDK 7.3, chapter 11). `short` names may change freely. For a VST2 build \
it is a warning, since a new name may mean that another control has taken the parameter's place.",
    example: shipped_then!("rtas", "  - { id: rate, name: Speed }\n"),
};

pub static STALE_REVISION: Rule = Rule {
    name: "stale-revision",
    severity: Severity::Error,
    waivable: true,
    summary: "Page tables that have shipped were changed, but their `vers` was not raised.",
    explanation: "\
Where Pro Tools finds two copies of a plug-in's tables, it uses the one with the higher `vers`. Comments \
and layout may change freely. Generated tables raise their own `vers`, unless the manifest fixes it.",
    example: Some(Example {
        command: "lock --check",
        files: &[
            (
                "plugin.lock",
                "lock-version: 1\nformats: [aax]\npage-tables: { vers: 1.0.0.0, digest: 5f2b }\n",
            ),
            (
                "plugin.yaml",
                "\
name: Wobble
vendor: Example Audio
product-id: Wobl
formats: [aax]
page-tables: { revision: 1.0.0.0 }
parameters: [{ id: rate, name: Rate }]
",
            ),
        ],
    }),
};

pub static CHANGED_BUSES: Rule = Rule {
    name: "changed-buses",
    severity: Severity::Error,
    waivable: true,
    summary: "A bus or a MIDI port that has shipped was removed, or has another number of channels.",
    explanation: "\
A saved project holds what was connected to each. Keep every bus, in its place and at its width, \
and add new ones after them.",
    example: locked_then!(
        "outline: { inputs: [2, 2] }\n",
        "audio: { inputs: [{ name: Input }] }\n"
    ),
};

pub static CHANGED_DEFAULT: Rule = Rule {
    name: "changed-default",
    severity: Severity::Warning,
    waivable: true,
    summary: "A default has changed, and a preset that has shipped relies on it.",
    explanation: "\
A preset keeps the defaults of the parameters that it does not set, so it now sounds different. \
Give the old value in the preset. Saved projects hold every value, and are not affected.",
    example: locked_then!(
        "parameters:\n  - { id: rate, number: 1918989413, name: Rate, kind: linear, min: 0, max: 1, default: 0 }\noutline: { presets: [Slow] }\n",
        "parameters: [{ id: rate, name: Rate, default: 1 }]\npresets: [{ name: Slow }]\n"
    ),
};

pub static CHANGED_FLAGS: Rule = Rule {
    name: "changed-flags",
    severity: Severity::Error,
    waivable: true,
    summary: "A parameter that has shipped can no longer be automated, or is no longer the bypass.",
    explanation: "\
Hosts drop the automation of a parameter that does not allow it, and keep their own bypass in the \
parameter that is marked as one.",
    example: locked_then!(
        "parameters:\n  - { id: rate, number: 1918989413, name: Rate, kind: linear, min: 0, max: 1, default: 0 }\n",
        "parameters: [{ id: rate, name: Rate, automatable: false }]\n"
    ),
};

pub static CHANGED_KIND: Rule = Rule {
    name: "changed-kind",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in that has shipped is now of another kind.",
    explanation: "\
Hosts put effects, instruments and MIDI effects in different slots, and may not open one in a slot \
for another. Ship the new kind as a second plug-in, with its own IDs.",
    example: locked_then!("outline: { kind: effect }\n", "kind: instrument\n"),
};

pub static CHANGED_PRESET: Rule = Rule {
    name: "changed-preset",
    severity: Severity::Warning,
    waivable: true,
    summary: "A preset or program that has shipped was renamed, moved or removed.",
    explanation: "\
Hosts recall a factory preset by its name, and a MIDI program change by its index. Add new presets \
at the end.",
    example: locked_then!("outline: { presets: [Slow] }\n", "presets: [{ name: Gentle }]\n"),
};

pub static CHANGED_SOUND: Rule = Rule {
    name: "changed-sound",
    severity: Severity::Warning,
    waivable: true,
    summary: "A state that shipped sounds different in the new build.",
    explanation: "\
The lock holds the levels of half a second of noise and notes through each shipped state. One of \
them has moved by more than 0.5 dB, or by more than a plug-in that never sounds the same twice is \
allowed. If that is meant, run `lock --from` on the new build.",
    example: None,
};

pub static CHANGED_UNIT: Rule = Rule {
    name: "changed-unit",
    severity: Severity::Warning,
    waivable: true,
    summary: "A parameter that has shipped has another unit.",
    explanation: "\
A saved 500 was in milliseconds and is now in seconds. If only the label was wrong, lock the plug- \
in again. Otherwise add a new parameter.",
    example: locked_then!(
        "parameters:\n  - { id: rate, number: 1918989413, name: Rate, kind: linear, min: 0, max: 1, default: 0, unit: ms }\n",
        "parameters: [{ id: rate, name: Rate, unit: s }]\n"
    ),
};

pub static CHANGED_VALUE: Rule = Rule {
    name: "changed-value",
    severity: Severity::Error,
    waivable: true,
    summary: "A state that shipped gives a parameter another value in the new build.",
    explanation: "\
The new build was given a state that an earlier one saved, and a parameter did not come back as it \
was. Usually the layout of the state has changed. Put a version number into the state, and go on \
reading the old layout. A VST2 plug-in cannot say that it refuses a state, so a refusal shows in \
this way too.",
    example: None,
};

pub static DAMAGED_LOCK: Rule = Rule {
    name: "damaged-lock",
    severity: Severity::Error,
    waivable: false,
    summary: "plugin.lock is cut off or damaged.",
    explanation: "\
What is missing from it would go unguarded. A lock ends with the line `end: true`, and each state \
in it has a checksum. Restore the file from version control.",
    example: Some(Example {
        command: "lock --check",
        files: &[
            ("plugin.lock", "lock-version: 1\n"),
            ("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n"),
        ],
    }),
};

pub static LOWERED_VERSION: Rule = Rule {
    name: "lowered-version",
    severity: Severity::Warning,
    waivable: true,
    summary: "The version is lower than the one that has shipped.",
    explanation: "\
Where a host or an installer finds two copies of a plug-in, it takes the one with the higher \
version.",
    example: locked_then!("outline: { version: 1.2.0 }\n", "version: 1.1.0\n"),
};

pub static NO_DOMAIN: Rule = Rule {
    name: "no-domain",
    severity: Severity::Warning,
    waivable: true,
    summary: "IDs are about to be locked that were derived without the vendor's domain.",
    explanation: "\
With no `vendor.domain`, IDs are derived from `plugwright.invalid`. They work, but adding a domain \
later changes them, and saved projects then lose the plug-in. Add it before the first release. \
After one, pin the old IDs under `ids` first.",
    example: Some(Example {
        command: "lock",
        files: &[("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n")],
    }),
};

pub static REFUSED_STATE: Rule = Rule {
    name: "refused-state",
    severity: Severity::Error,
    waivable: true,
    summary: "The new build refuses a state that an earlier one saved.",
    explanation: "\
Every project that was saved with that version would open with the plug-in at its defaults. Put a \
version number into the state, and go on reading each layout that has shipped.",
    example: None,
};

pub static UNCHECKED_BUILD: Rule = Rule {
    name: "unchecked-build",
    severity: Severity::Note,
    waivable: true,
    summary: "Something that the lock records of a build, or should, could not be tried.",
    explanation: "\
Either no new build of that format was given, or this machine cannot load it, or the shipped build \
gave no state that could be kept. `--deny unchecked-build` makes a release job insist on every \
build.",
    example: locked_then!(
        "builds: [{ format: clap, id: com.example.Wobl, name: Wobble, file: Wobble }]\n",
        ""
    ),
};

pub static UNCONFIRMED_ID: Rule = Rule {
    name: "unconfirmed-id",
    severity: Severity::Warning,
    waivable: true,
    summary: "A plug-in on another framework has IDs that its manifest does not give.",
    explanation: "\
Only Plugwright's runtime takes its IDs from the manifest. JUCE, nih-plug and the rest have them \
in their code, so the derived ones would be wrong, and the lock leaves them out. `lock --from \
BUNDLE` records the true ones, with the parameters and saved states.",
    example: Some(Example {
        command: "lock",
        files: &[
            ("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n"),
            ("CMakeLists.txt", "juce_add_plugin(Wobble)\n"),
        ],
    }),
};
