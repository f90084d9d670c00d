//! A finished plug-in, for `lint`, `inspect` and `render`.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_studiosound::{
    self as format, DATA_SUFFIX, HEADER_BYTES, MAX_FILE_BYTES, Parameter, PlugIn, drawfile,
};
use plugwright_studiosound_host::{Breach, Host};
use serde_json::{Value, json};

use crate::base::{Outcome, input};
use crate::model::built::identity::Identity;
use crate::model::toolkit::{Inspector, Linter};

pub static LINTER: Linter =
    Linter { recognises: format::recognises, extensions: &["ffd"], start: |_| Ok(Box::new(lint)) };

pub static INSPECTOR: Inspector = Inspector { recognises, inspect };

/// How much of a file [`recognises`] needs.
pub const HEAD_BYTES: u64 = HEADER_BYTES as u64;

/// The project frequency that `inspect` shows values for.
const USUAL_RATE: u32 = 44_100;

pub fn recognises(path: &Path, head: &[u8]) -> bool {
    format::recognises(head) || path.to_string_lossy().to_lowercase().ends_with(DATA_SUFFIX)
}

pub fn read(path: &Path, findings: &mut Diagnostics) -> Option<PlugIn> {
    let bytes = findings.keep(input::bytes(path, MAX_FILE_BYTES as u64))?;
    format::read(&input::shown(path), &bytes, findings)
}

fn lint(path: &Path, findings: &mut Diagnostics) {
    let mut own = Diagnostics::new();
    if let Some(plug_in) = read(path, &mut own).filter(|_| !own.has_errors()) {
        own.extend(super::trial::check(&plug_in, input::shown(path)));
    }
    findings.extend(own);
}

pub fn identify(path: &Path, identity: &mut Identity) {
    if input::head(path, HEAD_BYTES).is_ok_and(|head| format::recognises(&head))
        && let Some(plug_in) = read(path, &mut Diagnostics::new())
    {
        let effect_type = plug_in.description.effect_type.to_string();
        identity.add_stored_id("effect type", effect_type, input::shown(path));
    }
}

fn inspect(path: &Path) -> Outcome<Value> {
    let mut findings = Diagnostics::new();
    let Some(plug_in) = read(path, &mut findings) else { return Err(findings) };
    if findings.has_errors() {
        return Err(findings);
    }
    let PlugIn { description, entries, bytes } = &plug_in;
    let parameters: Value = (description.parameters())
        .map(|(slot, parameter)| {
            let texts = texts(&plug_in, slot, parameter).map_err(|breach| breach.at(path));
            parameter_facts(parameter, findings.keep(texts), entries.texts[slot])
        })
        .collect();
    findings.dedup();
    let findings = findings.iter().map(|found| {
        json!({ "severity": found.severity.to_string(), "rule": found.rule.name, "message": found.message })
    });
    Ok(json!({
        "kind": "studiosound",
        "size": bytes.len(),
        "title": description.title,
        "effect_type": description.effect_type,
        "version": description.version,
        "copyright": description.copyright,
        "help": description.help,
        "parameters": parameters,
        "code": {
            "start": entries.start,
            "kill": entries.kill,
            "prepare": entries.prepare,
            "create": entries.create,
        },
        "drawfile": description.drawfile.as_deref().map(drawfile_facts),
        "findings": findings.collect::<Value>(),
    }))
}

fn parameter_facts(parameter: &Parameter, texts: Option<Value>, code: Option<u32>) -> Value {
    json!({
        "name": parameter.name,
        "unit": Some(&parameter.unit).filter(|unit| !unit.is_empty()),
        "min": parameter.min,
        "default": parameter.default,
        "max": parameter.max,
        "texts": texts,
        "help": parameter.help,
        "code": code,
    })
}

/// How the lowest, default and highest values read. Only the plug-in's own code knows.
fn texts(plug_in: &PlugIn, slot: usize, parameter: &Parameter) -> Result<Value, Breach> {
    let mut host = Host::start(plug_in, USUAL_RATE)?;
    let mut text = |value| {
        let mut values = plug_in.description.defaults();
        values[slot] = value;
        host.text(slot, values)
    };
    let Parameter { min, default, max, .. } = *parameter;
    Ok(json!({ "min": text(min)?, "default": text(default)?, "max": text(max)? }))
}

fn drawfile_facts(bytes: &[u8]) -> Value {
    let summary = drawfile::check(bytes).ok();
    json!({
        "size": bytes.len(),
        "width": summary.map(|summary| summary.width),
        "height": summary.map(|summary| summary.height),
        "objects": summary.map(|summary| summary.objects),
    })
}
