use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;
use crate::model::manifest::pro_tools::{Platform, PluginType, Stem};

pub static RULE: Rule = Rule {
    name: "aux-outputs",
    severity: Severity::Error,
    waivable: true,
    summary: "A Pro Tools type has auxiliary outputs that Pro Tools cannot route.",
    explanation: "\
An auxiliary output is mono or stereo. Its channels take the next numbers after the main output and \
the auxiliary outputs before it. The type cannot be multi-mono, AudioSuite, or TDM outside MultiShell \
(Digidesign Plug-In SDK 7.3, chapter 4).",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [rtas]\npro-tools:\n  types:\n    - format: rtas\n      output: stereo\n      \
             aux-outputs: [{ name: Reverb Send, port: 4 }]\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let mut faults = Diagnostics::new();
    for plugin_type in manifest.plugin_types().iter().filter(|it| !it.aux_outputs().is_empty()) {
        check_type(plugin_type, &mut faults);
        check_outputs(plugin_type, &mut faults);
    }
    // Types that take their outputs from `audio` share their faults.
    faults.dedup();
    findings.extend(faults);
}

fn check_type(plugin_type: &PluginType, faults: &mut Diagnostics) {
    let platform = plugin_type.platform;
    if platform == Platform::Tdm || platform.is_offline() {
        let fault = RULE.at(plugin_type.at, format!("{platform} types have no auxiliary outputs"));
        faults.push(fault.help("use rtas or mush, or list the type with `aux-outputs: []`"));
    }
    let multi_mono = plugin_type.entry.and_then(|entry| entry.multi_mono.as_ref());
    if let Some(key) = multi_mono.filter(|key| key.value) {
        let fault = RULE.at(&key.at, "a type with auxiliary outputs cannot be multi-mono");
        faults.push(fault.suggest("turn it off", "false"));
    }
}

fn check_outputs(plugin_type: &PluginType, faults: &mut Diagnostics) {
    for (output, port) in plugin_type.aux_outputs() {
        let name = &output.name;
        if !matches!(output.stem, Stem::Mono | Stem::Stereo) {
            let message = format!("the auxiliary output `{name}` is neither mono nor stereo");
            faults.push(RULE.at(&output.at, message));
        }
        if let Some(given) = output.port.as_ref().filter(|given| given.value != port) {
            let fault = RULE.at(&given.at, format!("`{name}` starts at port {port}, not {given}"));
            faults.push(fault.suggest("number the ports in order", port.to_string()));
        }
    }
}
