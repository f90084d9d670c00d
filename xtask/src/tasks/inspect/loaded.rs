//! What a plug-in says about itself once it is loaded.

use std::path::Path;

use plugwright_host::{Entry, Fault, ParameterDetails, Plugin};
use serde_json::{Value, json};

use crate::base::Outcome;
use crate::model::built::Built;
use crate::model::hosted::{self, HostArgs, Hosted};

/// Whether `inspect` runs the plug-in's code.
#[derive(clap::Args)]
pub struct Loading {
    /// Load the plug-in, to list its buses and parameters [default: only a VST3 bundle]
    #[arg(long)]
    load: bool,
    /// Run none of the plug-in's code
    #[arg(long, conflicts_with = "load")]
    no_load: bool,
    #[command(flatten)]
    host: HostArgs,
}

impl Loading {
    /// Adds `plugins`. Where that was not asked for and cannot be had, `not_loaded` says why.
    pub fn add_facts(&self, path: &Path, facts: &mut Value) -> Outcome {
        if self.load {
            return self.load(&Built::open(path)?, facts);
        }
        let built = (!self.no_load && path.is_dir()).then(|| Built::open(path).ok()).flatten();
        let is_usual =
            |built: &Built| hosted::format_of(built).is_some_and(|it| it.1.is_loaded_to_inspect);
        if let Some(built) = built.filter(is_usual)
            && let Err(faults) = self.load(&built, facts)
        {
            facts["not_loaded"] = faults.iter().next().map(|it| it.message.as_str()).into();
        }
        Ok(())
    }

    fn load(&self, built: &Built, facts: &mut Value) -> Outcome {
        let hosted = Hosted::open(built, &self.host)?;
        let (entries, _) = hosted.library.list().map_err(|fault| hosted.fault(fault))?;
        let plugins = hosted.select(&entries, &self.host)?.iter().map(|it| plugin(&hosted, it));
        let plugins: Value =
            plugins.collect::<Result<_, _>>().map_err(|fault| hosted.fault(fault))?;
        if hosted.hosting.is_loaded_to_inspect {
            // These two come from moduleinfo.json, which many bundles lack.
            if facts["class_ids"] == json!([]) {
                facts["class_ids"] = entries.iter().map(|it| it.id.as_str()).collect();
            }
            if facts["version"].is_null() {
                facts["version"] = plugins[0]["version"].clone();
            }
        }
        facts["plugins"] = plugins;
        Ok(())
    }
}

fn plugin(hosted: &Hosted, entry: &Entry) -> Result<Value, Fault> {
    let mut plugin = hosted.library.load(entry)?;
    let (description, details, texts) = (plugin.describe()?, plugin.details()?, plugin.texts()?);
    let parameters = description.parameters.iter().zip(&details.parameters).zip(texts);
    let parameters = parameters.map(|((it, details), text)| {
        let said = |text: &String| Some(text.clone()).filter(|it| !it.is_empty());
        json!({
            "index": details.index,
            "id": details.id,
            "name": it.name,
            "group": said(&it.group),
            "unit": said(&details.unit),
            "min": it.min,
            "max": it.max,
            "default": it.default,
            "text": text,
            "steps": details.steps,
            "flags": details.flags,
        })
    });
    Ok(json!({
        "id": description.id,
        "name": description.name,
        "vendor": description.vendor,
        "version": description.version,
        "categories": details.categories,
        "inputs": description.inputs,
        "outputs": description.outputs,
        "midi_in": description.takes_midi,
        "midi_out": details.sends_midi,
        "programs": description.programs,
        "parameters": parameters.collect::<Value>(),
        "midi_and_program_parameters": runs(&details.omitted_parameters),
    }))
}

/// There are thousands, so neighbours that are alike and numbered in turn are given as one.
fn runs(parameters: &[ParameterDetails]) -> Value {
    let runs = parameters.chunk_by(|a, b| {
        (b.index, b.id, b.steps, b.flags) == (a.index + 1, a.id.wrapping_add(1), a.steps, a.flags)
    });
    let facts = |run: &[ParameterDetails]| {
        let ParameterDetails { index, id, steps, flags, .. } = run[0];
        json!({ "index": index, "id": id, "count": run.len(), "steps": steps, "flags": flags })
    };
    runs.map(facts).collect()
}
