//! What Pro Tools' sessions refer to, beside a type's three codes (Digidesign Plug-In SDK 7.3).

use plugwright_diagnostics::Location;
use plugwright_yaml::Spanned;

use super::page_tables::revision;
use crate::base::Outcome;
use crate::model::lock::{Lock, Stored};
use crate::model::manifest::Manifest;
use crate::model::manifest::pro_tools::PluginType;
use crate::model::project::Project;

pub fn record(project: &Project, lock: &mut Lock) -> Outcome {
    let manifest = &project.manifest;
    for format in manifest.formats().into_iter().filter(|format| format.is_pro_tools()) {
        lock.stored.extend(of_format(format.name(), manifest));
    }
    lock.stored.extend(manifest.plugin_types().iter().flat_map(of_type));
    revision::record(project, lock)
}

/// A MIDI track finds its node again by name, and saved state finds its chunk by ID.
fn of_format(format: &str, manifest: &Manifest) -> Vec<Stored> {
    let nodes = manifest.midi_nodes().into_iter().map(|node| {
        let name = node.name.as_ref().unwrap_or(&manifest.name);
        Stored { bus: true, ..stored(format, "MIDI node", name, &name.at) }
    });
    let chunks = manifest
        .pro_tools
        .chunks
        .iter()
        .map(|chunk| stored(format, "chunk ID", &chunk.id, &chunk.id.at));
    nodes.chain(chunks).collect()
}

fn of_type(kind: &PluginType) -> Vec<Stored> {
    let of = format!("{}.{}", kind.platform.format(), kind.id());
    let bus = |what: &str, value: &str, at: &Location| Stored {
        bus: true,
        ..stored(&of, what, value, at)
    };
    let mut all = vec![
        stored(&of, "relation ID", &kind.relation_id().to_string(), kind.at),
        bus("stem format", &format!("{} to {}", kind.input, kind.output), kind.at),
    ];
    all.extend(kind.has_sidechain().then(|| bus("side chain", "key input", kind.at)));
    // The number, names, stems and order of these are fixed once and for all.
    all.extend(kind.aux_outputs().iter().map(|(output, port)| {
        bus(
            "auxiliary output",
            &format!("{}, {} from channel {port}", output.name, output.stem),
            &output.at,
        )
    }));
    all
}

fn stored(of: &str, what: &str, value: &str, at: &Location) -> Stored {
    let value = Spanned { value: value.to_owned(), at: at.clone() };
    Stored { of: of.into(), what: what.into(), value, bus: false }
}
