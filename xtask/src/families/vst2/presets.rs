//! The manifest's presets as VST2 files. Each holds the runtime's saved state, where values go by
//! parameter ID, so a file still loads after parameters are added.

use plugwright_fxp::{Contents, File};
use plugwright_runtime::saved::{Program, Saved};

use crate::base::output::Plan;
use crate::model::manifest::Manifest;
use crate::model::project::Project;

pub fn folder(stem: &str) -> String {
    format!("{stem} Presets")
}

/// An `.fxp` for each preset and an `.fxb` of them all, in a folder beside the plug-in.
pub fn plan(project: &Project, plan: &mut Plan) {
    let manifest = &project.manifest;
    if manifest.presets.is_empty() || !project.uses_runtime() {
        return;
    }
    let stem = manifest.file_stem();
    let mut add = |name: String, contents| {
        let plugin_version = plugwright_runtime::version_number(&project.version().to_string());
        let file = File { plugin_id: manifest.vst2_id(), plugin_version, contents };
        plan.file(format!("{}/{name}", folder(stem)), file.to_bytes());
    };
    let programs = programs(manifest);
    for (number, Program { name, values }) in programs.iter().enumerate().skip(1) {
        let (parameters, chunk) = (manifest.parameters.len() as u32, chunk(values, &[]));
        let contents = Contents::ProgramChunk { name: name.clone(), parameters, chunk };
        add(format!("{number:02} {}.fxp", portable(name)), contents);
    }
    let chunk = chunk(&programs[0].values, &programs);
    let bank = Contents::BankChunk { current: 0, programs: programs.len() as u32, chunk };
    add(format!("{stem}.fxb"), bank);
}

/// As the VST2 adapter lists them: the defaults, then the presets.
fn programs(manifest: &Manifest) -> Vec<Program> {
    let program = |name: &str, given: Vec<(u32, f64)>| {
        let values = manifest.parameters.iter().map(|parameter| {
            let found = given.iter().find(|(number, _)| *number == parameter.number());
            found.copied().unwrap_or((parameter.number(), parameter.default_value()))
        });
        Program { name: name.to_owned(), values: values.collect() }
    };
    let presets = manifest.presets.iter();
    let presets = presets.map(|preset| program(&preset.name, manifest.values_of(preset)));
    [program("Default", Vec::new())].into_iter().chain(presets).collect()
}

fn chunk(values: &[(u32, f64)], programs: &[Program]) -> Vec<u8> {
    let mut saved = Saved::default();
    saved.values = values.to_vec();
    saved.programs = programs.to_vec();
    saved.to_bytes()
}

/// The number in front keeps file names apart, so characters can simply be replaced.
fn portable(name: &str) -> String {
    name[..name.floor_char_boundary(100)].replace(|c| r#"/\:*?"<>|"#.contains(c), "_")
}
