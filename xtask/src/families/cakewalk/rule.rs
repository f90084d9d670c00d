use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_registry::Role;

use crate::base::repeats;
use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "cakewalk-format",
    severity: Severity::Error,
    waivable: false,
    summary: "A plug-in's ports or class IDs do not fit MFX, DXi or DirectX.",
    explanation: "\
An MFX effect takes MIDI and sends it. A DXi takes MIDI and has an audio output, and a DirectX \
effect has an audio output. Their pins carry mono or stereo. Each format, and the property page, is \
a COM class with an ID of its own.",
    example: Some(Example { command: "lint", files: &[manifest_with!("formats: [mfx]\n")] }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let classes = manifest.com_classes();
    for &(format, role, _) in &classes {
        if let Some((entry, (need, help))) =
            manifest.format_entry(format).zip(unmet_need(manifest, role))
        {
            findings.push(RULE.at(&entry.at, format!("{format} needs {need}")).help(help));
        }
    }
    let page = (!classes.is_empty()).then(|| manifest.property_page());
    let all = classes.iter().map(|(.., class)| class).chain(&page);
    for (first, again) in repeats(all, |class| class.id) {
        let fault = RULE.at(&again.at, format!("two classes have the ID `{}`", again.id));
        findings.push(fault.related(first.at.clone(), "the other class"));
    }
}

fn unmet_need(manifest: &Manifest, role: Role) -> Option<(&'static str, &'static str)> {
    let (inputs, outputs) = (manifest.inputs(), manifest.outputs());
    let sends_notes = manifest.takes_midi() && manifest.sends_midi();
    match role {
        Role::MidiEffect if sends_notes => None,
        Role::MidiEffect => {
            Some(("a plug-in that takes MIDI and sends it", "set `kind: midi-effect`"))
        }
        Role::Synthesizer if !manifest.takes_midi() => Some((
            "a plug-in that takes MIDI",
            "set `kind: instrument`, or `midi: { input: true }`",
        )),
        Role::Synthesizer | Role::AudioEffect if outputs.is_empty() => {
            Some(("an audio output", "list one in `audio.outputs`"))
        }
        Role::Synthesizer | Role::AudioEffect => {
            let is_wide = inputs.iter().take(1).chain(&outputs).any(|bus| bus.channels > 2);
            is_wide.then_some(("buses of one or two channels", "split a wider output into several"))
        }
    }
}
