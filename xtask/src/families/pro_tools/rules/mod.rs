//! The rules of the Digidesign Plug-In SDK 7.3 that a manifest can break.

pub mod aux_outputs;
pub mod card_sample_rate;
pub mod category_bypass;
pub mod dsp_description;
pub mod duplicate_chunk_id;
pub mod duplicate_type_id;
pub mod gestalt_dependency;
pub mod menu_characters;
pub mod midi_node;
pub mod missing_bypass;
pub mod name_order;
pub mod pro_tools_name;
pub mod relation_id;
pub mod stem_format;
pub mod unused_pro_tools_key;

use plugwright_yaml::Spanned;

use crate::model::manifest::Manifest;
use crate::model::manifest::pro_tools::Gestalt;

/// The lists of names that `pro-tools` can add to, each with its full name first.
fn name_lists(manifest: &Manifest) -> Vec<Vec<&Spanned<String>>> {
    let of_types = manifest.pro_tools.types.iter().map(|entry| entry.names.iter().collect());
    [manifest.pro_tools_names(), manifest.pro_tools_vendor_names()]
        .into_iter()
        .chain(of_types)
        .collect()
}

/// All that the menus of a `.dpm` show, each once.
fn menu_texts(manifest: &Manifest) -> Vec<Spanned<String>> {
    let mut texts: Vec<_> = name_lists(manifest).concat().into_iter().cloned().collect();
    for parameter in &manifest.parameters {
        texts.extend([&parameter.name].into_iter().chain(&parameter.values).cloned());
    }
    let aux_outputs = manifest.dpm_types().into_iter().flat_map(|it| it.aux_outputs());
    texts.extend(aux_outputs.map(|(output, _)| output.value.name));
    texts.extend(manifest.midi_nodes().into_iter().filter_map(|node| node.value.name));
    texts.sort_by_key(|text| text.at.span.start);
    texts.dedup_by_key(|text| text.at.span.start);
    texts
}

/// Every gestalt that the manifest asks for by name.
fn named_gestalts(manifest: &Manifest) -> impl Iterator<Item = &Spanned<Gestalt>> {
    let section = &manifest.pro_tools;
    section.gestalts.iter().chain(section.types.iter().flat_map(|entry| &entry.gestalts))
}
