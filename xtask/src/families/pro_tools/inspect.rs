//! What `inspect` says of settings files, of page tables, and of resource files with their DSP code.

use std::path::Path;

use plugwright_dsp56k_image::{Block, Image, disassemble};
use plugwright_fork::{Container, Fork, Resource};
use plugwright_page_tables::TableOutline;
use plugwright_sacd::{ByteOrder, assumed};
use plugwright_tfx::{Chunk, Control};
use serde_json::{Map, Value, json};

use super::code::SACD;
use super::{page_tables, settings};
use crate::base::Outcome;
use crate::model::toolkit::Inspector;
use crate::resources;

pub static RESOURCES: Inspector = Inspector {
    recognises: |_, head| Container::recognise(head).is_some(),
    inspect: resource_file,
};

pub static SETTINGS: Inspector = Inspector {
    recognises: |path, head| {
        plugwright_tfx::looks_like_settings(head)
            || path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("tfx"))
    },
    inspect: settings_file,
};

pub static PAGE_TABLES: Inspector = Inspector {
    recognises: |_, head| plugwright_page_tables::is_page_table(head),
    inspect: page_table_file,
};

/// Enough to tell one program from another.
const STATEMENTS_SHOWN: usize = 6;

fn resource_file(path: &Path) -> Outcome<Value> {
    let opened = resources::file::open(path)?;
    let mut facts = resources::inspect::file_facts(&opened);
    facts["dsp_code"] = dsp_code(&opened.fork);
    Ok(facts)
}

fn settings_file(path: &Path) -> Outcome<Value> {
    let describe = |(chunk, controls): (Chunk, Option<Vec<Control>>)| {
        let controls = controls.map(|all| all.into_iter().map(control).collect::<Map<_, _>>());
        json!({
            "id": chunk.id.to_string(),
            "name": chunk.name,
            "version": chunk.version,
            "manufacturer_id": chunk.owner.manufacturer.to_string(),
            "product_id": chunk.owner.product.to_string(),
            "type_id": chunk.owner.plugin_type.to_string(),
            "size": chunk.data.len(),
            "controls": controls,
        })
    };
    let chunks: Value = settings::open(path)?.into_iter().map(describe).collect();
    Ok(json!({ "kind": "pro-tools-settings", "chunks": chunks }))
}

fn control(Control { id, value }: Control) -> (String, Value) {
    use plugwright_tfx::Value::{Double, Float, Long, Short, Text};
    let value = match value {
        Float(number) => number.into(),
        Double(number) => number.into(),
        Long(number) => number.into(),
        Short(number) => number.into(),
        Text(text) => text.into(),
    };
    (id, value)
}

fn page_table_file(path: &Path) -> Outcome<Value> {
    let outline = plugwright_page_tables::outline(&page_tables::read(path)?.source)?;
    let ids = |[manufacturer, product, plugin_type]: &[String; 3]| json!({ "manufacturer_id": manufacturer, "product_id": product, "type_id": plugin_type });
    let table = |it: &TableOutline| json!({ "layout": it.layout, "type": it.code, "page_size": it.size, "pages": it.pages });
    Ok(json!({
        "kind": "page-tables",
        "revision": outline.revision,
        "types": outline.types.iter().map(ids).collect::<Value>(),
        "tables": outline.tables.iter().map(table).collect::<Value>(),
        "parameters": outline.parameters,
    }))
}

/// Each `SACD` resource. Only one in the assumed layout `records` can be looked into.
fn dsp_code(fork: &Fork) -> Value {
    let describe = |resource: &Resource| {
        let image = assumed::read_records(&resource.data, ByteOrder::Big);
        json!({
            "id": resource.id,
            "size": resource.data.len(),
            "layout": if image.is_some() { "records" } else { "unknown" },
            "blocks": image.iter().flat_map(|image| &image.blocks).map(block).collect::<Value>(),
            "starts_with": image.map(first_statements),
        })
    };
    fork.of_kind(SACD).map(describe).collect()
}

fn block(block: &Block) -> Value {
    json!({ "space": block.space.letter().to_string(), "address": block.address, "words": block.size() })
}

/// Those of the longest block, which is the program and not one of its vectors.
fn first_statements(mut image: Image) -> Vec<String> {
    image.blocks.retain(|block| block.space == plugwright_dsp56k_isa::Space::P);
    image.blocks = Vec::from_iter(image.blocks.into_iter().max_by_key(Block::size));
    let statement = |line: &str| {
        let (code, _) = line.split_once(" ; ")?;
        Some(code.split_whitespace().collect::<Vec<_>>().join(" "))
    };
    disassemble(&image).lines().filter_map(statement).take(STATEMENTS_SHOWN).collect()
}
