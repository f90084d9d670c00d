//! The `com_server` field of a generated descriptor. Users' text only enters it as a literal.

use plugwright_registry::{Data, Key};

use crate::model::manifest::Manifest;

/// The field's lines, or nothing for a manifest that lists none of the formats.
pub fn fields(manifest: &Manifest) -> String {
    let Some(registration) = manifest.registration() else { return String::new() };
    let classes = manifest.com_classes().into_iter();
    let classes: String = classes
        .map(|(format, _, class)| {
            format!("        {format}: Some(0x{:032X}),\n", class.id.to_u128())
        })
        .collect();
    let keys: String = registration.keys().iter().map(key).collect();
    format!(
        "    com_server: plugwright_runtime::ComServer {{
{classes}        page: 0x{page:032X},
        keys: &[
{keys}        ],
        ..plugwright_runtime::ComServer::EMPTY
    }},
",
        page = registration.page.to_u128(),
    )
}

fn key(Key { path, values }: &Key) -> String {
    let value = |(name, data): &(&str, Data)| {
        let data = match data {
            Data::Text(text) => format!("Text({text:?})"),
            Data::Bytes(bytes) => format!("Bytes(b\"{}\")", bytes.escape_ascii()),
            Data::LibraryPath => "LibraryPath".to_owned(),
        };
        format!("                ({name:?}, plugwright_runtime::RegistryData::{data}),\n")
    };
    format!(
        "            ({path:?}, &[\n{}            ]),\n",
        values.iter().map(value).collect::<String>()
    )
}
