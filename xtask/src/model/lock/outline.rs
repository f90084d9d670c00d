//! What a manifest and a build both say of a plug-in as a whole, and which changes to it matter.

use plugwright_diagnostics::Rule;
use plugwright_yaml::record;

use super::rules::{CHANGED_BUSES, CHANGED_KIND, CHANGED_PRESET, LOWERED_VERSION};
use crate::model::manifest::{Kind, Version};

record! {
    /// A plug-in apart from its IDs and parameters.
    pub struct Outline {
        /// Its version, or for VST2 its one number.
        pub version: Option<String>,
        /// What hosts file it as.
        pub kind: Option<Kind>,
        /// The channels of each input bus.
        pub inputs: Option<Vec<u32>>,
        /// The channels of each output bus.
        pub outputs: Option<Vec<u32>>,
        /// Whether it takes MIDI.
        pub midi_input: bool,
        /// Whether it sends MIDI.
        pub midi_output: bool,
        /// The names of its presets or programs, in order.
        pub presets: Vec<String>,
    }
}

/// One difference from what shipped.
pub(super) struct Change {
    pub rule: &'static Rule,
    pub what: String,
    /// What it does to users.
    pub why: &'static str,
}

impl Outline {
    pub(super) fn changes(&self, now: &Self) -> Vec<Change> {
        let mut changes = Vec::from_iter(self.lowered_version(now));
        // Another kind has other buses by default, which would be the same cause again.
        if let Some((old, new)) = self.kind.zip(now.kind).filter(|(old, new)| old != new) {
            let what = format!("the kind changed from `{old}` to `{new}`");
            let why = "hosts put each kind in its own slots";
            changes.push(Change { rule: &CHANGED_KIND, what, why });
        } else {
            let why = "what was connected there is lost";
            let lost = self.lost_ports(now).into_iter();
            changes.extend(lost.map(|what| Change { rule: &CHANGED_BUSES, what, why }));
        }
        changes.extend(self.changed_preset(now));
        changes
    }

    fn lowered_version(&self, now: &Self) -> Option<Change> {
        let (old, new) = (self.version.as_ref()?, now.version.as_ref()?);
        let is_lower = match (old.parse::<i64>(), new.parse::<i64>()) {
            (Ok(old), Ok(new)) => new < old,
            _ => {
                let rank = |text: &str| {
                    text.parse().ok().map(|it: Version| (it.numbers, !it.is_prerelease()))
                };
                rank(new)? < rank(old)?
            }
        };
        let what = format!("the version went down from {old} to {new}");
        let why = "hosts and installers that find both take the higher";
        is_lower.then_some(Change { rule: &LOWERED_VERSION, what, why })
    }

    /// A bus may be added after the others.
    fn lost_ports(&self, now: &Self) -> Vec<String> {
        let mut lost = Vec::new();
        for (side, old, new) in
            [("input", &self.inputs, &now.inputs), ("output", &self.outputs, &now.outputs)]
        {
            let Some((old, new)) = old.as_ref().zip(new.as_ref()) else { continue };
            let Some(index) = (0..old.len()).find(|&it| old.get(it) != new.get(it)) else {
                continue;
            };
            let bus = match (index, side) {
                (0, _) => format!("the main {side}"),
                (1, "input") => "the side chain".to_owned(),
                _ => format!("{side} bus {}", index + 1),
            };
            lost.push(match new.get(index) {
                Some(channels) => {
                    format!("the channels of {bus} changed from {} to {channels}", old[index])
                }
                None => format!("{bus} was removed"),
            });
        }
        let midi = [
            ("input", self.midi_input && !now.midi_input),
            ("output", self.midi_output && !now.midi_output),
        ];
        let gone = midi.into_iter().filter(|(_, is_gone)| *is_gone);
        lost.extend(gone.map(|(side, _)| format!("the MIDI {side} was removed")));
        lost
    }

    /// One insertion moves every later preset, so only the first is reported.
    fn changed_preset(&self, now: &Self) -> Option<Change> {
        let mut shipped = self.presets.iter().enumerate();
        let (index, old) = shipped.find(|&(index, old)| now.presets.get(index) != Some(old))?;
        let what = match (now.presets.iter().position(|new| new == old), now.presets.get(index)) {
            (Some(new), _) => format!("the preset `{old}` moved from index {index} to {new}"),
            (None, Some(new)) if !self.presets.contains(new) => {
                format!("the preset `{old}` was renamed to `{new}`")
            }
            (None, _) => format!("the preset `{old}` was removed"),
        };
        let why = "hosts recall a preset by its name or its index";
        Some(Change { rule: &CHANGED_PRESET, what, why })
    }
}
