//! The files that `plugwright new` writes.
//!
//! Each is stored under a plain name, so that Cargo does not take it for a package and git does not
//! obey it. A `{{key}}` in one is a blank for [`fill`]. The lines between `{{#if name}}` or
//! `{{#unless name}}` and `{{/if}}` are only for some projects.

pub mod pro_tools;

/// Each file's path in a project, and its template.
pub type Files = &'static [(&'static str, &'static str)];

/// `cargo xtask`, and the workflow that calls it. They are the tool's own, and may change.
#[doc(hidden)]
pub mod xtask {
    pub const CONFIG: &str = include_str!("../xtask/config.toml");
    pub const PACKAGE: &str = include_str!("../xtask/package.toml");
    pub const MAIN: &str = include_str!("../xtask/main.rs");
    pub const WORKFLOW: &str = include_str!("../xtask/ci.yml");
    /// The steps that start each job of the workflow.
    pub const START: &str = include_str!("../xtask/ci-start.yml");
    /// Its steps that need no build.
    pub const CHECKS: &str = include_str!("../xtask/ci-checks.yml");
}

/// A Rust project on Plugwright's runtime.
pub mod rust {
    use super::Files;

    /// What every kind of plug-in has.
    pub const COMMON: Files = &[
        (".gitignore", include_str!("../rust/gitignore")),
        ("Cargo.toml", include_str!("../rust/package.toml")),
        ("README.md", include_str!("../rust/README.md")),
        ("rustfmt.toml", include_str!("../rust/style.toml")),
    ];

    /// The licence that goes with a copy of the runtime.
    #[doc(hidden)]
    pub const RUNTIME_LICENCE: &str = include_str!("../rust/runtime-licence.txt");

    macro_rules! kind {
        ($folder:literal) => {
            &[
                ("plugin.yaml", include_str!(concat!("../rust/", $folder, "/manifest.yaml"))),
                ("src/lib.rs", include_str!(concat!("../rust/", $folder, "/lib.rs"))),
            ]
        };
    }

    /// A gain.
    pub const EFFECT: Files = kind!("effect");
    /// A sine synthesizer.
    pub const INSTRUMENT: Files = kind!("instrument");
    /// A transposer.
    pub const MIDI_EFFECT: Files = kind!("midi-effect");
    /// An echo, with a filter of its own for MFX.
    pub const MIDI_ECHO: Files = kind!("midi-echo");
}

/// An echo for StudioSound, in ARM assembly.
pub const STUDIOSOUND: Files = &[
    (".gitignore", include_str!("../studiosound/gitignore")),
    ("README.md", include_str!("../studiosound/README.md")),
    ("plugin.yaml", include_str!("../studiosound/manifest.yaml")),
    ("src/effect.s", include_str!("../studiosound/effect.s")),
    ("src/numbers.s", include_str!("../studiosound/numbers.s")),
];

/// Fills each `{{key}}` with its value, which the caller has escaped for the file's language.
///
/// Values are never searched for blanks, and a blank with no value stays as it is.
pub fn fill(template: &str, values: &[(&str, String)]) -> String {
    let mut pieces = template.split("{{");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let filled = piece.split_once("}}").and_then(|(key, rest)| {
            values.iter().find(|(name, _)| *name == key).map(|(_, value)| [value.as_str(), rest])
        });
        text.extend(filled.unwrap_or(["{{", piece]));
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn fills_once_and_leaves_other_braces() {
        let values = [("name", "{{vendor}}".to_owned()), ("vendor", "V".to_owned())];
        let filled = super::fill("{{name}} by {{vendor}} on ${{ matrix.os }} {{", &values);
        assert_eq!(filled, "{{vendor}} by V on ${{ matrix.os }} {{");
    }
}
