//! Turns a fork's dialogs, strings and pictures into the manifest's `views`.

mod item;

use std::fmt::Write;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Severity};
use plugwright_dialogs::{DLOG, Dialog, Item, PICT, STRINGS, enclosing_first, read_strings};
use plugwright_fork::{Fork, Resource, mac_roman};

use super::compile::PICT_FILE_HEADER;
use super::window;

pub struct Decompiled {
    pub yaml: String,
    /// The pictures that the YAML names, by their paths from it.
    pub files: Vec<(String, Vec<u8>)>,
}

/// With a `picture_folder`, the pictures become files in it.
pub fn decompile(
    fork: &Fork,
    picture_folder: Option<&str>,
    place: &Place,
    findings: &mut Diagnostics,
) -> Decompiled {
    let (mut dialogs, mut strings, mut pictures, mut files) = Default::default();
    for resource in fork.of_kind(DLOG) {
        match window::with_items(resource, fork, place) {
            Ok((dialog, items)) => write_dialog(resource, &dialog, &items, &mut dialogs),
            Err(fault) => findings.push(left_out(*fault)),
        }
    }
    for resource in fork.of_kind(STRINGS) {
        match window::read(resource, read_strings, place) {
            Ok(list) => write_strings(resource.id, &list, &mut strings),
            Err(fault) => findings.push(left_out(*fault)),
        }
    }
    if let Some(folder) = picture_folder {
        let unpacked = fork.of_kind(PICT).filter(|resource| {
            let read = window::read(resource, |_| Ok(()), place);
            read.map_err(|fault| findings.push(left_out(*fault))).is_ok()
        });
        files = unpacked.map(|resource| picture(resource, folder, &mut pictures)).collect();
    }
    let mut yaml =
        format!("views:\n  dialogs:{}\n{dialogs}", if dialogs.is_empty() { " []" } else { "" });
    for (key, section) in [("pictures", pictures), ("strings", strings)] {
        if !section.is_empty() {
            let _ = write!(yaml, "  {key}:\n{section}");
        }
    }
    Decompiled { yaml, files }
}

/// One damaged resource is no reason to withhold the rest.
fn left_out(fault: Diagnostic) -> Diagnostic {
    fault.severity(Severity::Warning).help("it is left out of the YAML")
}

fn write_dialog(resource: &Resource, dialog: &Dialog, items: &[Item], yaml: &mut String) {
    let bounds = dialog.bounds;
    let order = enclosing_first(&items.iter().map(|item| item.rect).collect::<Vec<_>>());
    let quoted = |text: &[u8]| scalar(&mac_roman(text));
    let keys = [
        ("name", resource.name.as_deref().map(quoted)),
        ("title", (!dialog.title.is_empty()).then(|| quoted(&dialog.title))),
        ("size", Some(format!("[{}, {}]", bounds.width(), bounds.height()))),
        (
            "origin",
            ((bounds.left, bounds.top) != (0, 0))
                .then(|| format!("[{}, {}]", bounds.left, bounds.top)),
        ),
        ("item-list", unless(dialog.item_list, resource.id)),
        ("definition", unless(dialog.definition, 2)),
        ("visible", unless(dialog.visible, true)),
        ("close-box", unless(dialog.close_box, false)),
        ("reference", unless(dialog.reference, 0)),
        ("position", dialog.position.map(|code| format!("{code:#06X}"))),
        // The plug-in's code may know its items by number.
        ("keep-order", unless(!order.is_sorted(), false)),
    ];
    let _ = writeln!(yaml, "    - id: {}", resource.id);
    for (key, value) in keys {
        yaml.extend(value.map(|value| format!("      {key}: {value}\n")));
    }
    let _ = writeln!(yaml, "      items:{}", if items.is_empty() { " []" } else { "" });
    item::write_tree(items, yaml);
}

fn write_strings(id: i16, strings: &[Vec<u8>], yaml: &mut String) {
    let _ = writeln!(yaml, "    {id}:{}", if strings.is_empty() { " []" } else { "" });
    yaml.extend(strings.iter().map(|text| format!("      - {}\n", scalar(&mac_roman(text)))));
}

/// A PNG where that loses nothing, and otherwise the picture's own bytes.
fn picture(resource: &Resource, folder: &str, yaml: &mut String) -> (String, Vec<u8>) {
    let png = plugwright_pict::decode(&resource.data).ok().filter(|picture| {
        // A PNG has no frame apart from its pixels, and a wide one cannot become a PICT again.
        let again = plugwright_pict::encode(&picture.image);
        let size = plugwright_pict::size;
        picture.omitted == 0 && again.is_ok_and(|again| size(&again) == size(&resource.data))
    });
    let (extension, bytes) = match png.and_then(|picture| picture.image.to_png().ok()) {
        Some(png) => ("png", png),
        None => ("pict", [&[0; PICT_FILE_HEADER][..], &resource.data].concat()),
    };
    let path = format!("{folder}/{}.{extension}", resource.id);
    let _ = writeln!(yaml, "    {}: {}", resource.id, scalar(&path));
    (path, bytes)
}

/// The value, unless it is the default.
fn unless<T: PartialEq + ToString>(value: T, default: T) -> Option<String> {
    (value != default).then(|| value.to_string())
}

/// Text that any YAML reader takes as just that text, inside braces too.
fn scalar(text: &str) -> String {
    const RESERVED: [&str; 9] = ["true", "false", "yes", "no", "on", "off", "null", "y", "n"];
    let is_plain = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && !text.ends_with(' ')
        && text.chars().all(|next| next.is_ascii_alphanumeric() || " ./_-".contains(next))
        && !RESERVED.contains(&text.to_ascii_lowercase().as_str());
    if is_plain {
        text.to_owned()
    } else {
        serde_json::Value::from(text).to_string().replace('\x7F', "\\x7F")
    }
}
