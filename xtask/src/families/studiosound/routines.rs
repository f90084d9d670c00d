//! The names that the manifest and the ARM source share: those we give it, and those it must have.

use std::fmt::Write;

use plugwright_diagnostics::{Diagnostics, Source, closest};
use plugwright_studiosound::link::Linked;
use plugwright_studiosound::{
    self as format, Entries, MAX_PARAMETERS, MAX_SHOWN_CHARS, RESERVED_WORDS, charset,
};
use plugwright_yaml::INVALID_VALUE;

use super::rules::{CHOICES, ROUTINE};
use crate::base::repeats;
use crate::model::manifest::{Manifest, Parameter, ParameterKind};

/// A routine's label, after its word in the header.
pub type Slot = (usize, &'static str);

/// Assembly that goes before the project's own, so that its parameters cannot drift from the manifest.
pub fn prelude(manifest: &Manifest, findings: &mut Diagnostics) -> String {
    let mut text = String::new();
    for (slot, parameter) in manifest.parameters.iter().enumerate() {
        let (id, range) = (symbol(parameter), parameter.range());
        for (prefix, value) in [
            ("param", 4.0 * slot as f64),
            ("min", *range.start()),
            ("max", *range.end()),
            ("default", parameter.default_value()),
        ] {
            let _ = writeln!(text, ".equiv {prefix}_{id}, {}", value as i64);
        }
        if matches!(parameter.kind, ParameterKind::List | ParameterKind::Toggle) {
            let _ = writeln!(text, ".macro labels_{id}\n{}.endm", labels(parameter, findings));
        }
    }
    for (first, again) in repeats(&manifest.parameters, symbol) {
        let message = format!("in assembly, both IDs would be `{}`", symbol(again));
        let fault = format::rules::PARAMETER.at(&again.id.at, message);
        findings.push(fault.related(first.id.at.clone(), "the other one"));
    }
    text
}

/// In lower case, since the assembler ignores case in the name of a macro.
fn symbol(parameter: &Parameter) -> String {
    parameter.id.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

/// Each label as numbers, so that no text can be taken for assembly, padded with zeros to 12 bytes.
fn labels(parameter: &Parameter, findings: &mut Diagnostics) -> String {
    let unit = parameter.unit.as_ref().map_or(0, |unit| unit.chars().count());
    let room = MAX_SHOWN_CHARS.saturating_sub(unit);
    let mut labels = Vec::new();
    for label in &parameter.values {
        let bytes = charset::encode(label);
        let cause = match &bytes {
            Err(character) => Some(format!("RISC OS cannot show {character:?}")),
            Ok(bytes) => (bytes.len() > room)
                .then(|| format!("`{label}` has {} characters, and may have {room}", bytes.len())),
        };
        findings.extend(cause.map(|cause| format::rules::TEXT.at(&label.at, cause)));
        labels.push(bytes.unwrap_or_default());
    }
    if labels.is_empty() {
        labels = vec![b"Off".into(), b"On".into()];
    }
    let line = |label: Vec<u8>| {
        let padded = label.into_iter().chain(std::iter::repeat(0)).take(MAX_SHOWN_CHARS);
        format!(".byte {}0\n", padded.map(|byte| format!("{byte},")).collect::<String>())
    };
    labels.into_iter().map(line).collect()
}

/// Assumed: the manual describes these routines, but gives them no word of the header.
pub fn choice_slots(manifest: &Manifest, findings: &mut Diagnostics) -> Vec<Slot> {
    let Some(choices) = &manifest.studiosound.choices else { return Vec::new() };
    let (save, load) = (&choices.save_slot, &choices.load_slot);
    for slot in [save, load].into_iter().filter(|slot| !RESERVED_WORDS.contains(&slot.value.into()))
    {
        let (first, last) = RESERVED_WORDS.into_inner();
        let message = format!("expected a reserved word, from {first} to {last}, found `{slot}`");
        findings.push(INVALID_VALUE.at(&slot.at, message));
    }
    if save.value == load.value {
        findings.push(INVALID_VALUE.at(&load.at, format!("word {load} is `save-slot` already")));
    }
    let message =
        format!("StudioSound is assumed to find the choices code in words {save} and {load}");
    findings.push(CHOICES.at(&save.at, message));
    vec![(save.value.into(), "save_choices"), (load.value.into(), "load_choices")]
}

/// Finds every routine that the header points to.
pub fn entries(
    manifest: &Manifest,
    slots: &[Slot],
    source: &Source,
    code: &Linked,
    findings: &mut Diagnostics,
) -> Option<Entries> {
    let mut faults = Diagnostics::new();
    let mut find = |label: &str| faults.keep(routine(label, source, code)).unwrap_or_default();
    let text_label = |slot: usize| Some(format!("text_{}", symbol(manifest.parameters.get(slot)?)));
    let entries = Entries {
        start: find("start"),
        kill: find("kill"),
        texts: std::array::from_fn::<_, MAX_PARAMETERS, _>(|slot| Some(find(&text_label(slot)?))),
        prepare: find("prepare"),
        create: find("create"),
        reserved: slots.iter().map(|&(word, label)| (word, find(label))).collect(),
    };
    findings.keep(if faults.is_empty() { Ok(entries) } else { Err(faults) })
}

fn routine(label: &str, source: &Source, code: &Linked) -> Result<u32, Diagnostics> {
    let fault = match code.labels.get(label) {
        Some(offset) if !offset.is_multiple_of(4) => ROUTINE
            .at(source, format!("`{label}` is not on a word"))
            .help("put `.balign 4` before it"),
        Some(&offset) if offset as usize + 4 > code.bytes.len() => {
            ROUTINE.at(source, format!("`{label}` has no code after it"))
        }
        Some(&offset) => return Ok(offset),
        None => {
            let mut fault = ROUTINE.at(source, format!("the source has no label `{label}`"));
            let near = closest(label, code.labels.keys().map(String::as_str));
            fault.help.extend(near.map(|near| format!("it has `{near}`")));
            fault
        }
    };
    Err(fault.into())
}
