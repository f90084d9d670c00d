use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;
use crate::model::manifest::pro_tools::{Gestalt, NodeKind, Platform};

pub static RULE: Rule = Rule {
    name: "midi-node",
    severity: Severity::Error,
    waivable: true,
    summary: "A MIDI node is of a kind that the plug-in's types cannot have.",
    explanation: "\
Only RTAS types have `buffered` and `output` nodes. An output node is never global, and needs the \
gestalt `supports-variable-quanta` (Digidesign Plug-In SDK 7.3, chapter 10). Channels run from 1 to 16.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [audiosuite]\npro-tools:\n  midi-nodes: [{ kind: output }]\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    if !manifest.has_dpm() {
        return;
    }
    let mut rtas_types = manifest.dpm_types();
    rtas_types.retain(|it| it.platform == Platform::Rtas);
    let has_fixed_quanta =
        rtas_types.iter().any(|it| !it.gestalts().contains(&Gestalt::SupportsVariableQuanta));
    for node in manifest.midi_nodes() {
        let is_output = node.kind == NodeKind::Output;
        if node.kind != NodeKind::Direct && rtas_types.is_empty() {
            let fault = RULE.at(&node.at, format!("only RTAS has `{}` MIDI nodes", node.kind));
            findings.push(fault.help("add rtas to `formats`, or change `pro-tools.midi-nodes`"));
        } else if is_output && has_fixed_quanta {
            findings.push(RULE.at(&node.at, "a MIDI output needs `supports-variable-quanta`"));
        }
        if is_output && node.global {
            findings.push(RULE.at(&node.at, "a MIDI output cannot be global"));
        }
        for channel in node.channels.iter().filter(|channel| !(1..=16).contains(&channel.value)) {
            findings.push(RULE.at(&channel.at, format!("MIDI has no channel {channel}")));
        }
    }
}
