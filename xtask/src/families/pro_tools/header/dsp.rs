//! The header's tables of DSP code and memory.

use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::MISSING_KEY;

use super::literal::fields;
use crate::base::Outcome;
use crate::families::pro_tools::code::{self, Code};
use crate::model::manifest::dsp::DspRam;
use crate::model::manifest::pro_tools::{Card, Memory, Platform, PluginType, SampleRate};

/// The code of the plain TDM types, which all share one program on each chip.
pub fn tdm_code(types: &[PluginType], all: &[Code]) -> Outcome<Vec<String>> {
    let Some(first) = types.iter().find(|it| it.platform == Platform::Tdm) else {
        return Ok(Vec::new());
    };
    let row = |code: &Code| {
        // Only its author knows how many channels the code has room for.
        if code.channels.is_empty() {
            let message =
                format!("the TDM code {} does not say how many channels it takes", code.id);
            let help =
                format!("give it `channels` for {}; `dsp budget` shows what fits", code.card);
            return Err(Diagnostics::from(MISSING_KEY.at(first.at, message).help(help)));
        }
        let at = |rate: usize| code.channels.get(rate).map_or(0, |&it| it.min(i16::MAX as u16));
        Ok(fields![code.id, chip(code.card), fields![at(0), at(1), at(2)]])
    };
    code::of_type(first, all).into_iter().map(row).collect()
}

pub fn code_of(plugin_type: &PluginType, all: &[Code]) -> Outcome<Vec<String>> {
    let row = |code: &Code| {
        let rates = super::sample_rates(top_rate(plugin_type, code));
        Ok(fields![code.id, chip(code.card), rates, cycles(plugin_type, code)?])
    };
    code::of_type(plugin_type, all).into_iter().map(row).collect()
}

pub fn memory_of(plugin_type: &PluginType, all: &[Code]) -> Vec<String> {
    let row = |block: &Memory| {
        let ram = match block.ram {
            DspRam::Internal => "kInternalRam",
            DspRam::Sram => "kStaticRam",
            DspRam::Dram => "kDynamicRam",
        };
        let Memory { space, per_channel, per_instance, shared, modulo_bits, .. } = block;
        fields![format!("'{space}'"), ram, per_channel, per_instance, shared, modulo_bits]
    };
    let is_implied =
        plugin_type.platform == Platform::MultiShell && plugin_type.memory().is_empty();
    let words = code::of_type(plugin_type, all).into_iter().filter_map(|code| code.words.as_ref());
    let implied = words.map(|words| words.count).max().filter(|_| is_implied);
    let implied = implied.map(|count| fields!["'y'", "kInternalRam", count, 0, 0, 0]);
    plugin_type.memory().iter().map(|block| row(block)).chain(implied).collect()
}

/// Code that claims channels runs only at the rates where it claims enough for one instance.
fn top_rate(plugin_type: &PluginType, code: &Code) -> Option<SampleRate> {
    let needed = u16::from(plugin_type.input.channels().max(plugin_type.output.channels()));
    let has_room = |index: usize| {
        code.channels.is_empty() || code.channels.get(index).is_some_and(|&claim| claim >= needed)
    };
    let rates = SampleRate::ALL.iter().enumerate().take_while(|&(index, _)| has_room(index));
    rates.last().map(|(_, &rate)| rate.min(plugin_type.sample_rate_on(code.card)))
}

/// The budget's figures include pipeline stalls and wait states, which a listing leaves out.
fn cycles(plugin_type: &PluginType, code: &Code) -> Outcome<String> {
    if let Some(given) = plugin_type.entry.and_then(|entry| entry.cycles.as_ref()) {
        return Ok(fields![given.loop_start, given.loop_end, given.end, given.background]);
    }
    match code.budget.as_ref().filter(|budget| budget.is_bounded) {
        Some(budget) => {
            let (start, round) = (budget.abc[0], budget.per_instance.total());
            Ok(fields![start, start + round, budget.fixed.total() + round, 0])
        }
        // Plain TDM then goes by its channels alone.
        None if plugin_type.platform == Platform::Tdm => Ok(fields![0, 0, 0, 0]),
        None => {
            let message = format!("the cycles of the MultiShell code {} are not known", code.id);
            let help = "list the type under `pro-tools.types`, with its `cycles`";
            Err(MISSING_KEY.at(plugin_type.at, message).help(help).into())
        }
    }
}

fn chip(card: Card) -> &'static str {
    match card {
        Card::Merle => "kMerle",
        Card::Onyx => "kOnyx",
        Card::Presto => "kPresto",
        Card::Accel => "k56321",
    }
}
