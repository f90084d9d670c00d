use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::bundle::Format;
use crate::manifest::Manifest;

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
    for (format, entry) in
        classes.iter().filter_map(|&(format, ..)| Some((format, manifest.format_entry(format)?)))
    {
        if let Some((need, help)) = unmet_need(manifest, format) {
            findings.push(RULE.at(&entry.at, format!("{format} needs {need}")).help(help));
        }
    }
    let page = (!classes.is_empty()).then(|| manifest.property_page());
    let all = classes.iter().map(|(.., class)| class).chain(&page);
    for (first, again) in super::repeats(all, |class| class.id) {
        let fault = RULE.at(&again.at, format!("two classes have the ID `{}`", again.id));
        findings.push(fault.related(first.at.clone(), "the other class"));
    }
}

fn unmet_need(manifest: &Manifest, format: Format) -> Option<(&'static str, &'static str)> {
    let (inputs, outputs) = (manifest.inputs(), manifest.outputs());
    match format {
        Format::Mfx if manifest.takes_midi() && manifest.sends_midi() => None,
        Format::Mfx => Some(("a plug-in that takes MIDI and sends it", "set `kind: midi-effect`")),
        Format::Dxi if !manifest.takes_midi() => Some((
            "a plug-in that takes MIDI",
            "set `kind: instrument`, or `midi: { input: true }`",
        )),
        _ if outputs.is_empty() => Some(("an audio output", "list one in `audio.outputs`")),
        _ if inputs.iter().take(1).chain(&outputs).any(|bus| bus.channels > 2) => {
            Some(("buses of one or two channels", "split a wider output into several"))
        }
        _ => None,
    }
}
