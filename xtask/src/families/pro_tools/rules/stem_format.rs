use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;
use crate::model::manifest::pro_tools::{PluginType, Stem};

pub static RULE: Rule = Rule {
    name: "stem-format",
    severity: Severity::Error,
    waivable: false,
    summary: "A main bus or a meter does not fit any of Pro Tools' stem formats.",
    explanation: "\
Types take their stems from the main buses of `audio`, and the widest stem, 7.1, has eight channels. \
For a wider plug-in, list `pro-tools.types` with their own stems. Channels count from 1.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [rtas]\naudio:\n  outputs: [{ name: Dome, channels: 16 }]\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let takes_main_buses = |plugin_type: &PluginType| {
        plugin_type.entry.is_none_or(|entry| entry.input.or(entry.output).is_none())
    };
    if manifest.plugin_types().iter().any(takes_main_buses) {
        let lists = [&manifest.audio.inputs, &manifest.audio.outputs].into_iter().flatten();
        let main_buses = lists.filter_map(|buses| buses.first());
        for bus in main_buses.filter(|bus| bus.channels > Stem::SevenOne.channels()) {
            let fault =
                RULE.at(&bus.at, format!("Pro Tools has no stem of {} channels", bus.channels));
            findings.push(fault.help("list `pro-tools.types`, each with its `input` and `output`"));
        }
    }
    for channel in manifest.pro_tools.meters.iter().filter_map(|meter| meter.channel.as_ref()) {
        if Stem::with_channels(channel.value).is_none() {
            findings.push(RULE.at(&channel.at, format!("no stem has a channel {channel}")));
        }
    }
}
