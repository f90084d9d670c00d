//! The text of `src/manifest.rs`. Users' text only ever enters it through `{:?}`, as a literal.
//!
//! A project keeps the runtime that it was made with. So what a later runtime adds may only be
//! written for a manifest that uses it.

use super::{editor, parameters};
use crate::catalogue;
use crate::model::manifest::{Bus, Kind, Manifest, Preset};
use crate::model::project::GENERATED_HEADING;

pub fn render(manifest: &Manifest, fingerprint: u64, adapters: &[&str]) -> String {
    let exports =
        lines(adapters, 2, |adapter| format!("plugwright_runtime::export_{adapter}!($plugin);"));
    let editor::Code { constants, items } = editor::render(manifest);
    format!(
        r#"{GENERATED_HEADING} by `cargo xtask generate`. Do not edit.
#![cfg_attr(rustfmt, rustfmt::skip)]
#![allow(unused, non_camel_case_types, long_running_const_eval, clippy::all, clippy::pedantic)]

use plugwright_runtime::{{Bus, Descriptor, Kind, Layout, Parameter, Preset, Scale, Speakers}};

const _: () = assert!(
    plugwright_runtime::fingerprint(include_bytes!("../plugin.yaml")) == {fingerprint:#018X},
    "plugin.yaml has changed: run `cargo xtask generate`"
);

/// Makes a type that implements `Plugin` into this library's plug-in.
macro_rules! export {{
    ($plugin:ty) => {{
        impl plugwright_runtime::Described for $plugin {{
            const DESCRIPTOR: &'static plugwright_runtime::Descriptor = &$crate::manifest::DESCRIPTOR;
{constants}        }}
{exports}    }};
}}
pub(crate) use export;

/// The parameters, for `Block::get` and `Block::smoothed`.
pub mod param {{
{handles}}}

{descriptor}{items}"#,
        handles = parameters::handles(&manifest.parameters),
        descriptor = descriptor(manifest),
    )
}

fn descriptor(manifest: &Manifest) -> String {
    let version = match &manifest.version {
        Some(version) => format!("{:?}", version.to_string()),
        None => r#"env!("CARGO_PKG_VERSION")"#.to_owned(),
    };
    let adapters = catalogue::families().flat_map(|family| &family.adapter);
    let kind = match manifest.kind {
        Kind::Effect => "Effect",
        Kind::Instrument => "Instrument",
        Kind::MidiEffect => "MidiEffect",
    };
    format!(
        "\
/// What hosts are told.
pub const DESCRIPTOR: Descriptor = Descriptor {{
    name: {name:?},
    vendor: {vendor:?},
    url: {url:?},
    email: c{email:?},
    description: {description:?},
    version: {version},
    kind: Kind::{kind},
{of_families}    layouts: &[
{layouts}    ],
    midi_in: {midi_in},
    midi_out: {midi_out},
    parameters: &[
{parameters}    ],
    presets: &[
{presets}    ],
    ..Descriptor::EMPTY
}};
",
        name = manifest.name.as_str(),
        vendor = manifest.vendor.name.as_str(),
        url = one_line(manifest.url.as_ref().or(manifest.vendor.url.as_ref())),
        email = one_line(manifest.vendor.email.as_ref()),
        description = one_line(manifest.description.as_ref()),
        of_families =
            adapters.map(|adapter| (adapter.descriptor_fields)(manifest)).collect::<String>(),
        layouts = lines(layouts(manifest), 2, |[inputs, outputs]| {
            format!("Layout {{ inputs: &[{inputs}], outputs: &[{outputs}] }},")
        }),
        midi_in = manifest.takes_midi(),
        midi_out = manifest.sends_midi(),
        parameters = lines(&manifest.parameters, 2, parameters::literal),
        presets = lines(&manifest.presets, 2, |preset| preset_literal(manifest, preset)),
    )
}

/// A line for each item, indented by `depth` steps.
pub fn lines<T>(
    items: impl IntoIterator<Item = T>,
    depth: usize,
    mut line: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(|item| format!("{}{}\n", "    ".repeat(depth), line(item))).collect()
}

/// Hosts take text as a C string, and show it on one line.
pub fn one_line(text: Option<&String>) -> String {
    text.map_or("", |text| text.trim()).replace(char::is_control, " ")
}

/// The manifest's buses. An effect that leaves them at their default can also run in mono.
fn layouts(manifest: &Manifest) -> Vec<[String; 2]> {
    let sides = [manifest.inputs(), manifest.outputs()];
    let layout = |most_channels: u8| {
        let literal = |bus: &Bus| bus_literal(&bus.name, bus.channels.min(most_channels));
        sides.each_ref().map(|buses| buses.iter().map(literal).collect::<Vec<_>>().join(", "))
    };
    let is_default = manifest.audio.inputs.is_none() && manifest.audio.outputs.is_none();
    let mono = (is_default && manifest.kind == Kind::Effect).then(|| layout(1));
    [layout(u8::MAX)].into_iter().chain(mono).collect()
}

fn bus_literal(name: &String, channels: u8) -> String {
    let speakers = match channels {
        1 => "Mono".to_owned(),
        2 => "Stereo".to_owned(),
        4 => "Quad".to_owned(),
        6 => "Surround51".to_owned(),
        8 => "Surround71".to_owned(),
        count => format!("Discrete({count})"),
    };
    format!("Bus {{ name: {:?}, speakers: Speakers::{speakers} }}", one_line(Some(name)))
}

fn preset_literal(manifest: &Manifest, preset: &Preset) -> String {
    let values = manifest.values_of(preset).into_iter();
    let values: Vec<_> = values.map(|(id, value)| format!("({id:#010X}, {value:?})")).collect();
    format!("Preset {{ name: {:?}, values: &[{}] }},", preset.name.as_str(), values.join(", "))
}
