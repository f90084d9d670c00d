//! What CLAP lays down for a plug-in's account of itself.

use std::collections::BTreeSet;

use clap_sys::ext::audio_ports::CLAP_AUDIO_PORT_IS_MAIN;
use clap_sys::ext::params::{CLAP_PARAM_IS_AUTOMATABLE, CLAP_PARAM_IS_READONLY};

use super::parameters::Parameters;
use super::ports::Ports;
use crate::native::watch::{serious_violation, violation};

const KINDS: [&str; 5] = ["instrument", "audio-effect", "note-effect", "note-detector", "analyzer"];

pub fn features(features: &[String], ports: &Ports) {
    let has = |wanted: &str| features.iter().any(|it| it == wanted);
    if !KINDS.into_iter().any(has) {
        violation(format!(
            "the plug-in's features name no main kind, so some hosts do not list it; add one of `{}`",
            KINDS.join("`, `")
        ));
    }
    if has("audio-effect") && !has("instrument") && ports.inputs.is_empty() {
        violation("the plug-in has the feature `audio-effect`, but no audio input");
    }
    if has("instrument") && ports.outputs.is_empty() && !ports.sends_notes {
        violation("the plug-in has the feature `instrument`, but no output");
    }
    let mut seen = BTreeSet::new();
    for feature in features.iter().filter(|it| !seen.insert(*it)) {
        violation(format!("the plug-in lists the feature `{feature}` twice"));
    }
}

pub fn ports(ports: &Ports) {
    for (side, ports) in [("input", &ports.inputs), ("output", &ports.outputs)] {
        let mut seen = BTreeSet::new();
        if let Some(port) = ports.iter().find(|it| !seen.insert(it.id)) {
            violation(format!("two audio {side}s share the ID {}", port.id));
        }
        if ports.iter().skip(1).any(|it| it.flags & CLAP_AUDIO_PORT_IS_MAIN != 0) {
            violation(format!("an audio {side} other than the first is flagged as the main one"));
        }
    }
}

pub fn parameters(parameters: &Parameters) {
    const BOTH: u32 = CLAP_PARAM_IS_READONLY | CLAP_PARAM_IS_AUTOMATABLE;
    let mut all = parameters.list.iter().zip(&parameters.details);
    if let Some((parameter, _)) = all.find(|(_, it)| it.flags & BOTH == BOTH) {
        violation(format!("the parameter `{}` is both read-only and automatable", parameter.name));
    }
    if let Some(bypass) = parameters.list.iter().find(|it| it.is_bypass && it.positions != Some(2))
    {
        violation(format!("the bypass, `{}`, is not stepped from 0 to 1", bypass.name));
    }
}

pub fn unknown_id(call: &str) {
    serious_violation(format!(
        "`{call}` answers to an ID that does not exist, so hosts will call the wrong functions"
    ));
}
