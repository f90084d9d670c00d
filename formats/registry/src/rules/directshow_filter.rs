use plugwright_diagnostics::{Diagnostic, Example, Rule, Severity};

use super::hive::{Hive, Plugin};
use crate::Role;
use crate::registration::FILTERS;

pub(super) static RULE: Rule = Rule {
    name: "reg-directshow-filter",
    severity: Severity::Error,
    waivable: true,
    summary: "A .reg file does not list a DXi or an audio effect as a DirectShow filter.",
    explanation: "\
A host asks DirectShow for the filters that have an audio input and an output, and only then looks \
for Cakewalk's own keys. So the plug-in needs a key in DirectShow's list, with its `CLSID`, a \
`FriendlyName` to show, and `FilterData` that describes those pins.",
    example: Some(Example {
        command: "lint Synth.reg",
        files: &[(
            "Synth.reg",
            "REGEDIT4\n\n[HKEY_CLASSES_ROOT\\MfxSoftSynths\\{5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}]\n",
        )],
    }),
};

pub(super) fn check(hive: &Hive, plugin: &Plugin) -> Option<Diagnostic> {
    let id = &plugin.id;
    plugin.views.iter().filter(|_| plugin.role != Role::MidiEffect).find_map(|&view| {
        let Some(filter) = hive.filter(id, view) else {
            let fault = RULE.at(plugin.at, "DirectShow does not list this plug-in");
            return Some(fault.help(format!(r"add the key `{FILTERS}\{id}`")));
        };
        let (value, need) =
            if !filter.text("CLSID").is_some_and(|class| class.eq_ignore_ascii_case(id)) {
                ("CLSID", "the plug-in's class ID")
            } else if filter.text("FriendlyName").is_none() {
                ("FriendlyName", "the name to show")
            } else if !filter.has_audio_pins() {
                ("FilterData", "an audio input pin and an output pin")
            } else {
                return None;
            };
        Some(RULE.at(
            filter.entry(value).map_or(filter.at, |entry| &entry.at),
            format!("`{value}` must hold {need}"),
        ))
    })
}
