use std::path::Path;

use plugwright_fxp::{Contents, File, INVALID_FXP, MAGIC, Program};
use plugwright_ids::{FourCc, is_portable_id_char};
use plugwright_runtime::saved::Saved;
use serde_json::{Value, json};

use crate::base::Outcome;
use crate::base::input::{self, MIB};
use crate::model::toolkit::Inspector;

pub static INSPECTOR: Inspector = Inspector { recognises, inspect };

const CHUNK_LIMIT: u64 = 1024 * MIB;
/// For values, which take twenty times their size once they are read.
const VALUES_LIMIT: u64 = 16 * MIB;

fn recognises(path: &Path, head: &[u8]) -> bool {
    let is_named = |name: &str| path.extension().is_some_and(|end| end.eq_ignore_ascii_case(name));
    head.starts_with(MAGIC) || is_named("fxp") || is_named("fxb")
}

fn inspect(path: &Path) -> Outcome<Value> {
    let has_values = matches!(input::head(path, 12)?.get(8..), Some(b"FxCk" | b"FxBk"));
    let file =
        File::from_vec(input::bytes(path, if has_values { VALUES_LIMIT } else { CHUNK_LIMIT })?)
            .map_err(|cause| INVALID_FXP.at(path, cause.to_string()))?;
    let is_bank = matches!(file.contents, Contents::Bank { .. } | Contents::BankChunk { .. });
    let mut facts = json!({
        "kind": if is_bank { "vst2-bank" } else { "vst2-program" },
        "plugin_id": file.plugin_id.to_string(),
        "plugin_version": file.plugin_version,
    });
    match &file.contents {
        Contents::Program(program) => add_program(&mut facts, program),
        Contents::ProgramChunk { name, parameters, chunk } => {
            facts["name"] = name.as_str().into();
            facts["parameter_count"] = (*parameters).into();
            add_chunk(&mut facts, chunk);
        }
        Contents::Bank { current, programs } => {
            facts["current_program"] = (*current).into();
            facts["program_count"] = programs.len().into();
            facts["programs"] = programs.iter().map(program_facts).collect();
        }
        Contents::BankChunk { current, programs, chunk } => {
            facts["current_program"] = (*current).into();
            facts["program_count"] = (*programs).into();
            add_chunk(&mut facts, chunk);
        }
    }
    Ok(facts)
}

fn program_facts(program: &Program) -> Value {
    let mut facts = json!({});
    add_program(&mut facts, program);
    facts
}

fn add_program(facts: &mut Value, program: &Program) {
    // By way of text, or 0.1 would show as 0.10000000149011612.
    let shortest = |position: &f32| position.to_string().parse::<f64>().ok();
    facts["name"] = program.name.as_str().into();
    facts["parameter_count"] = program.values.len().into();
    facts["positions"] = program.values.iter().map(shortest).collect();
}

/// Only the plug-in can read its chunk, unless it is built on our runtime.
fn add_chunk(facts: &mut Value, chunk: &[u8]) {
    facts["chunk_bytes"] = chunk.len().into();
    let is_small = chunk.len() as u64 <= VALUES_LIMIT;
    let Some(Ok(saved)) = is_small.then(|| Saved::read(chunk)) else { return };
    facts["values"] = values(&saved.values);
    if !saved.programs.is_empty() {
        let programs = saved.programs.iter();
        facts["programs"] = programs
            .map(|program| json!({ "name": program.name, "values": values(&program.values) }))
            .collect();
    }
}

fn values(values: &[(u32, f64)]) -> Value {
    let key = |number: u32| {
        let code = FourCc::from(number).to_string();
        if code.chars().all(is_portable_id_char) { code } else { number.to_string() }
    };
    values.iter().map(|&(number, value)| (key(number), value)).collect()
}
