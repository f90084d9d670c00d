use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity, Source};

use super::hive::Hive;
use crate::registration::{AUDIO_EFFECTS, MIDI_FILTERS, SOFT_SYNTHS};

pub(super) static RULE: Rule = Rule {
    name: "reg-not-listed",
    severity: Severity::Error,
    waivable: true,
    summary: "A .reg file does not put its plug-in in one of Cakewalk's lists.",
    explanation: "\
Registering a COM class is not enough. An MFX effect needs a key below `MIDI Filters`, and a DXi \
below `MfxSoftSynths`. An audio filter that is in no list gets only a warning: hosts still find \
it, but as an effect, and Cakewalk's own wizard lists effects below `CakewalkPlugIns`.",
    example: Some(Example {
        command: "lint Echo.reg",
        files: &[(
            "Echo.reg",
            "REGEDIT4\n\n[HKEY_CLASSES_ROOT\\CLSID\\{5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}]\n@=\"Echo\"\n",
        )],
    }),
};

pub(super) fn check(hive: &Hive, source: &Source, findings: &mut Diagnostics) {
    let plugins = hive.plugins();
    if plugins.is_empty() {
        let fault = RULE
            .at(source.at(source.line_span(1)), "the file lists no MFX, DXi or DirectX plug-in");
        findings.push(fault.help(format!("add a key with its class ID below `{MIDI_FILTERS}`, `{SOFT_SYNTHS}` or `{AUDIO_EFFECTS}`")));
    }
    findings.extend(plugins.iter().filter(|plugin| !plugin.is_listed).map(|plugin| {
        RULE.at(plugin.at, "this audio filter is in neither `MfxSoftSynths` nor `CakewalkPlugIns`")
            .severity(Severity::Warning)
    }));
}
