//! A `.dpm`'s DSP code, assembled or ready-made.

use std::collections::BTreeMap;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_cards::Budget;
use plugwright_ids::FourCc;
use plugwright_sacd::Payload;

use super::dsp::rules::shell;
use super::dsp::words::Words;
use super::rules::dsp_description;
use super::{assumed, dsp};
use crate::base::input::{self, MIB};
use crate::base::{Outcome, repeats};
use crate::model::format::Format;
use crate::model::manifest::dsp::DspFormat;
use crate::model::manifest::pro_tools::{Card, Platform, PluginType, ReadyMadeCode};
use crate::model::project::Project;

/// The resource type on the Mac.
pub const SACD: FourCc = FourCc(*b"SACD");
/// The resource type on Windows.
pub const DSPCODE: &str = "DSPCODE";

const SCRIPT_LIMIT: u64 = 64 * MIB;

pub static MISSING: Rule = Rule {
    name: "missing-dsp-code",
    severity: Severity::Warning,
    waivable: true,
    summary: "A TDM or MultiShell bundle has no DSP code.",
    explanation: "\
Pro Tools cannot start such a type. Name the assembler sources under `dsp`, or what Digidesign's \
tools built under `pro-tools.ready-made-code`.",
    example: None,
};

/// One resource of DSP code.
pub struct Code {
    pub id: i16,
    pub card: Card,
    pub format: DspFormat,
    /// At 48, 96 and 192 kHz, as far as the manifest says.
    pub channels: Vec<u16>,
    /// That of the source with its ID, if there is one.
    pub budget: Option<Budget>,
    /// Likewise, if that source is built on the template's shells.
    pub words: Option<Words>,
    pub payload: Payload,
    pub is_ready_made: bool,
}

impl Code {
    pub fn suits(&self, platform: Platform) -> bool {
        matches!(
            (self.format, platform),
            (DspFormat::Tdm, Platform::Tdm) | (DspFormat::Mush, Platform::MultiShell)
        )
    }
}

/// All of it, by ID. What is wrong with a source is for [`dsp::check`] to report.
pub fn all(project: &Project) -> Outcome<Vec<Code>> {
    let mut faults = Diagnostics::new();
    let mut assembled: BTreeMap<_, _> = dsp::build(project, &mut Diagnostics::new())
        .into_iter()
        .map(|it| (it.resource_id, it))
        .collect();
    let mut all = Vec::new();
    for entry in &project.manifest.pro_tools.ready_made_code {
        all.extend(faults.keep(ready_made(project, entry, assembled.remove(&entry.id))));
    }
    for (id, dsp::Built { source, card, format, channels, program, budget, .. }) in assembled {
        let payload = assumed::dsp_payload(&project.manifest, &program.image, source.into());
        let (budget, words) = (Some(budget), Words::of(&program.image));
        let code = |payload| Code {
            id,
            card,
            format,
            channels,
            budget,
            words,
            payload,
            is_ready_made: false,
        };
        all.extend(faults.keep(payload).map(code));
    }
    all.sort_by_key(|code| code.id);
    faults.dedup();
    if faults.is_empty() { Ok(all) } else { Err(faults) }
}

/// The code that a type runs: one for each chip.
pub fn of_type<'a>(plugin_type: &PluginType, all: &'a [Code]) -> Vec<&'a Code> {
    let named = plugin_type.entry.map_or(&[][..], |entry| &entry.code);
    let is_named = |code: &&Code| named.is_empty() || named.iter().any(|id| id.value == code.id);
    let suitable = || all.iter().filter(|code| code.suits(plugin_type.platform)).filter(is_named);
    Card::ALL.iter().filter_map(|&card| suitable().find(|code| code.card == card)).collect()
}

/// Checks that the code can be made into resources, and that types name only code that is there.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    let mut types = project.manifest.dpm_types();
    types.retain(|it| it.platform.is_dsp());
    if types.is_empty() {
        return;
    }
    let Some(all) = findings.keep(all(project)) else { return };
    let mut mismatches = Diagnostics::new();
    for plugin_type in &types {
        for words in of_type(plugin_type, &all).into_iter().filter_map(|code| code.words.as_ref()) {
            shell::check_type(plugin_type, words, &mut mismatches);
        }
    }
    findings.extend(dsp::distinct(mismatches));
    for (entry, platform) in types.iter().filter_map(|it| Some((it.entry?, it.platform))) {
        let mut found = Vec::new();
        for id in &entry.code {
            match all.iter().find(|code| code.id == id.value && code.suits(platform)) {
                Some(code) => found.push((code.card, id)),
                None => findings.push(
                    dsp_description::RULE.at(&id.at, format!("no {platform} code has the ID {id}")),
                ),
            }
        }
        for ((_, first), (card, again)) in repeats(found, |(card, _)| card) {
            let message = format!("the code {first} and the code {again} are both for {card}");
            findings.push(dsp_description::RULE.at(&again.at, message));
        }
    }
}

fn ready_made(
    project: &Project,
    entry: &ReadyMadeCode,
    replaced: Option<dsp::Built>,
) -> Outcome<Code> {
    let bytes = project.read_file(&entry.file, SCRIPT_LIMIT)?;
    let path = input::shown(&project.path(&entry.file));
    let script =
        plugwright_text::decode(&path, &bytes, Some(plugwright_text::Charset::Windows1252))?;
    let lists_mush = project.manifest.format_entry(Format::MultiShell).is_some();
    let listed = if lists_mush { DspFormat::Mush } else { DspFormat::Tdm };
    let format = entry.format.or(replaced.as_ref().map(|built| built.format)).unwrap_or(listed);
    let words = replaced.as_ref().and_then(|built| Words::of(&built.program.image));
    let (claimed, budget) = replaced.map(|built| (built.channels, built.budget)).unzip();
    Ok(Code {
        id: entry.id.value,
        card: entry.chip,
        format,
        channels: claimed.filter(|_| entry.channels.is_empty()).unwrap_or(entry.channels.clone()),
        budget,
        words,
        payload: Payload::from_script(&script.source)?,
        is_ready_made: true,
    })
}
