//! `src/Manifest.h`: the manifest as C++ tables, which the template's `effect-layer/` reads.

mod details;
mod dsp;
mod literal;
pub mod short_values;

use literal::{Arrays, fields};
use plugwright_fork::Fork;
use plugwright_ids::FourCc;
use plugwright_templates::pro_tools::DESCRIPTION;

use super::code::{self, Code};
use crate::base::words::{Namespace, words};
use crate::base::{Outcome, input};
use crate::model::manifest::pro_tools::{
    Chunk, Meter, MeterKind, MidiNode, NodeKind, Orientation, Platform, PluginType, SampleRate,
};
use crate::model::manifest::{Manifest, Parameter, ParameterKind};
use crate::model::project::Project;
use crate::resources::{self, views};

pub const PATH: &str = "src/Manifest.h";
const SWAPPER: &str = "src/ManifestSwap.cpp";
/// How the file starts, and so how it is told from one of the user's.
pub const HEADING: &str = "// Generated from plugin.yaml";

/// With both kinds of TDM in the manifest, the build picks one: a Group cannot have both.
const PLATFORMS: &str = "
#if MANIFEST_LISTS_MUSH && (defined(EFFECT_LAYER_IS_MUSH) || !MANIFEST_LISTS_TDM)
#define MANIFEST_HAS_MUSH 1
#define MANIFEST_HAS_TDM 0
#define MANIFEST_FOR_EACH_TYPE(EACH) MANIFEST_HOST_TYPES(EACH) MANIFEST_MUSH_TYPES(EACH)
#else
#define MANIFEST_HAS_MUSH 0
#define MANIFEST_HAS_TDM MANIFEST_LISTS_TDM
#define MANIFEST_FOR_EACH_TYPE(EACH) MANIFEST_HOST_TYPES(EACH) MANIFEST_TDM_TYPES(EACH)
#endif
";

/// The SDK's categories, by their bits from the lowest.
const CATEGORIES: [&str; 14] = [
    "EQ",
    "Dynamics",
    "PitchShift",
    "Reverb",
    "Delay",
    "Modulation",
    "Harmonic",
    "NoiseReduction",
    "Dither",
    "SoundField",
    "HWGenerators",
    "SWGenerators",
    "WrappedPlugin",
    "Effect",
];

/// Whether the project's C++ takes its facts from the manifest.
pub fn is_used_by(project: &Project) -> bool {
    let is_ours = |head: Vec<u8>| head.windows(HEADING.len()).any(|it| it == HEADING.as_bytes());
    let path = project.path(PATH);
    let was_deleted = !path.exists() && project.path("effect-layer/Sdk.h").is_file();
    project.manifest.has_dpm() && (was_deleted || input::head(&path, 64).is_ok_and(is_ours))
}

/// The header, and the byte swapper of a project that has resources of its own types.
pub fn files(project: &Project) -> Outcome<Vec<(String, String)>> {
    let swapper = swapper(project).map(|text| (SWAPPER.into(), text));
    Ok([(PATH.into(), render(project)?)].into_iter().chain(swapper).collect())
}

/// CMake takes any `src/*Swap*.cpp`, so a project that has its own gets no second one.
fn swapper(project: &Project) -> Option<String> {
    let is_swapper =
        |name: &str| name.contains("Swap") && name.ends_with(".cpp") && !SWAPPER.ends_with(name);
    let sources = input::entries(&project.path("src")).unwrap_or_default();
    let has_own = sources.iter().any(|entry| entry.file_name().to_str().is_some_and(is_swapper));
    let is_needed =
        !project.manifest.resources.types.0.is_empty() || project.path(SWAPPER).exists();
    // What is wrong with a layout is for `lint` to say.
    let layouts = resources::byte_order::layouts(&project.manifest, &mut Default::default());
    (is_needed && !has_own).then(|| layouts.to_cpp())
}

fn render(project: &Project) -> Outcome<String> {
    let (manifest, types) = (&project.manifest, project.manifest.dpm_types());
    let mut header = Header {
        manifest,
        fork: resources::fork(project)?,
        code: code::all(project)?,
        arrays: Arrays::default(),
    };
    let group = header.group(project.version().numbers[0], &types)?;
    let rows = types.iter().map(|it| Ok(format!("    {},\n", header.plugin_type(it)?)));
    let rows: String = rows.collect::<Outcome<_>>()?;
    let details = if details::are_read_by(project) {
        details::render(manifest, &header.code, &header.fork)
    } else {
        String::new()
    };
    Ok(format!(
        "{DESCRIPTION}{controls}{arrays}\nconst Group kGroup = {group};\n\n\
         const Type kTypes[] = {{\n{rows}}};\n\n}}  // namespace manifest\n\n{switches}{PLATFORMS}{short_values}{details}",
        controls = control_indices(&manifest.parameters),
        arrays = header.arrays.text,
        switches = switches(manifest, &types),
        short_values = short_values_of(project)?,
    ))
}

fn short_values_of(project: &Project) -> Outcome<String> {
    let layer = project.text_of("effect-layer/Controls.h")?.unwrap_or_default();
    let control = |given: &Parameter| {
        let mut values = plugwright_page_tables::Parameter::new("", "", None);
        values.values = given.values.iter().map(ToString::to_string).collect();
        values.short_values = given.short_values.iter().map(ToString::to_string).collect();
        (literal::code(views::control_code(given)), values)
    };
    let is_wanted = |it: &&Parameter| !it.bypass && layer.contains(short_values::SWITCH);
    let controls = project.manifest.parameters.iter().filter(is_wanted).map(control);
    Ok(short_values::for_effect_layer(&Vec::from_iter(controls)))
}

struct Header<'a> {
    manifest: &'a Manifest,
    fork: Fork,
    code: Vec<Code>,
    arrays: Arrays,
}

impl Header<'_> {
    fn group(&mut self, version: u16, types: &[PluginType]) -> Outcome<String> {
        let (manifest, arrays) = (self.manifest, &mut self.arrays);
        let controls: Vec<_> = manifest.parameters.iter().map(|it| control(it, arrays)).collect();
        let nodes = manifest.midi_nodes();
        Ok(fields![
            literal::names(manifest.pro_tools_names()),
            literal::names(manifest.pro_tools_vendor_names()),
            literal::code(manifest.vendor.code()),
            version,
            manifest.parameters.iter().position(|it| it.bypass).map_or(0, |index| index + 1),
            arrays.list("long", manifest.group_gestalts().iter().map(|it| it.constant())),
            arrays.list("Control", controls),
            arrays.list("MidiNode", nodes.iter().map(|node| midi_node(node, manifest))),
            arrays.list("Chunk", manifest.pro_tools.chunks.iter().map(chunk)),
            arrays.list("TdmCode", dsp::tdm_code(types, &self.code)?),
        ])
    }

    fn plugin_type(&mut self, plugin_type: &PluginType) -> Outcome<String> {
        let aux_outputs = plugin_type.aux_outputs().into_iter().map(|(output, port)| {
            fields![
                literal::text(&output.name),
                output.stem.constant(),
                port,
                output.stem.channels()
            ]
        });
        let meters = plugin_type.meters().into_iter().map(meter);
        let arrays = &mut self.arrays;
        Ok(fields![
            literal::code(plugin_type.id()),
            literal::code(plugin_type.product_id()),
            literal::code(plugin_type.relation_id()),
            literal::names(plugin_type.names()),
            categories(plugin_type),
            plugin_type.input.constant(),
            plugin_type.output.constant(),
            plugin_type.output.channels(),
            sample_rates(Some(plugin_type.sample_rate())),
            plugin_type.latency().min(i32::MAX.cast_unsigned()),
            super::dialog_of(plugin_type, &self.fork).unwrap_or(0),
            arrays.list("long", gestalts(plugin_type)),
            arrays.list("Meter", meters),
            arrays.list("AuxOutput", aux_outputs),
            arrays.list("DspCode", dsp::code_of(plugin_type, &self.code)?),
            arrays.list("Memory", dsp::memory_of(plugin_type, &self.code)),
        ])
    }
}

fn control_indices(parameters: &[Parameter]) -> String {
    let mut names = Namespace::default();
    let index = |(parameter, index): (&Parameter, usize)| {
        format!("const long k{} = {index};\n", names.type_name(&words(parameter.name_in_code())))
    };
    let indices: String = parameters.iter().zip(1..).map(index).collect();
    format!(
        "\n// The index of each control.\nnamespace control {{\n{indices}}}  // namespace control\n"
    )
}

fn switches(manifest: &Manifest, types: &[PluginType]) -> String {
    let each = |platforms: &[(Platform, &str)]| -> String {
        let call = |(index, it): (usize, &PluginType)| {
            let (_, class) = platforms.iter().find(|(platform, _)| *platform == it.platform)?;
            Some(format!(" EACH({class}, {index})"))
        };
        types.iter().enumerate().filter_map(call).collect()
    };
    let has = |platform| u8::from(types.iter().any(|it| it.platform == platform));
    format!(
        "#define MANIFEST_HAS_MIDI {}\n#define MANIFEST_HAS_RTAS {}\n#define MANIFEST_HAS_AUDIOSUITE {}\n\
         #define MANIFEST_LISTS_TDM {}\n#define MANIFEST_LISTS_MUSH {}\n\n\
         #define MANIFEST_HOST_TYPES(EACH){}\n#define MANIFEST_TDM_TYPES(EACH){}\n\
         #define MANIFEST_MUSH_TYPES(EACH){}\n",
        u8::from(!manifest.midi_nodes().is_empty()),
        has(Platform::Rtas),
        has(Platform::AudioSuite),
        has(Platform::Tdm),
        has(Platform::MultiShell),
        each(&[(Platform::Rtas, "Rtas"), (Platform::AudioSuite, "AudioSuite")]),
        each(&[(Platform::Tdm, "Tdm")]),
        each(&[(Platform::MultiShell, "MuSh")]),
    )
}

fn control(parameter: &Parameter, arrays: &mut Arrays) -> String {
    let mut short: Vec<_> = parameter.short.iter().collect();
    short.sort_by_key(|name| std::cmp::Reverse(name.chars().count()));
    let kind = match parameter.kind {
        ParameterKind::Toggle => "kToggle",
        ParameterKind::Linear => "kLinear",
        ParameterKind::Log => "kLog",
        ParameterKind::Integer => "kInteger",
        ParameterKind::List => "kList",
    };
    // The bypass must be the library's on/off control, which has labels of its own.
    let is_labelled = matches!(parameter.kind, ParameterKind::Toggle | ParameterKind::List);
    let values = parameter.values.iter().filter(|_| is_labelled && !parameter.bypass);
    let (min, max) = parameter.range().into_inner();
    fields![
        literal::code(views::control_code(parameter)),
        literal::names([&parameter.name].into_iter().chain(short)),
        kind,
        format!("{min:?}, {max:?}, {:?}", parameter.default_value()),
        literal::text(parameter.unit.as_ref().map_or("", |unit| unit)),
        arrays.list("const char*", values.map(|value| literal::text(value))),
        parameter.automatable,
    ]
}

fn midi_node(node: &MidiNode, manifest: &Manifest) -> String {
    let kind = match node.kind {
        NodeKind::Direct => "kDirectNode",
        NodeKind::Buffered => "kBufferedNode",
        NodeKind::Output => "kOutputNode",
    };
    let name = literal::text(node.name.as_ref().unwrap_or(&manifest.name));
    fields![name, kind, node.global, format!("{:#06X}", node.channel_mask())]
}

fn chunk(chunk: &Chunk) -> String {
    let size = chunk.size.map(|size| size.min(i32::MAX.cast_unsigned()).to_string());
    let size = size.unwrap_or_else(|| "EffectLayerDef::VARIABLE_CHUNK_SIZE".into());
    fields![literal::code(chunk.id.four_cc()), literal::text(&chunk.name), size]
}

fn meter(meter: &Meter) -> String {
    let kind = match meter.kind {
        MeterKind::Input => "Input",
        MeterKind::Output => "Output",
        MeterKind::Compressor => "CLGain",
        MeterKind::Gate => "EGGain",
    };
    let orientation = match meter.orientation() {
        Orientation::Bottom => "BottomLeft",
        Orientation::Top => "TopRight",
        Orientation::Centre => "Center",
        Orientation::PhaseDot => "PhaseDot",
    };
    fields![
        literal::text(&meter.name),
        format!("meterType_{kind}"),
        format!("meterOrientation_{orientation}"),
        meter.channel().saturating_sub(1),
        literal::code(meter.view.as_ref().map_or(FourCc([0; 4]), |view| view.four_cc())),
    ]
}

fn gestalts(plugin_type: &PluginType) -> Vec<String> {
    let is_insert = !plugin_type.platform.is_offline();
    let of_keys = [
        (plugin_type.has_sidechain(), "pluginGestalt_SideChainInput"),
        (!plugin_type.aux_outputs().is_empty(), "pluginGestalt_SupportsAuxOutputStems"),
        (is_insert && !plugin_type.allows_multi_mono(), "pluginGestalt_DoesntSupportMultiMono"),
    ];
    let of_keys =
        of_keys.into_iter().filter(|(is_set, _)| *is_set).map(|(_, name)| name.to_owned());
    plugin_type.gestalts().iter().map(|gestalt| gestalt.constant()).chain(of_keys).collect()
}

fn categories(plugin_type: &PluginType) -> String {
    let bits = plugin_type.categories().iter().fold(0, |bits, it| bits | it.pro_tools_bit());
    category_names(bits)
}

fn category_names(bits: u32) -> String {
    let set = CATEGORIES.iter().enumerate().filter(|(bit, _)| bits >> bit & 1 == 1);
    let names: Vec<_> = set.map(|(_, name)| format!("ePlugInCategory_{name}")).collect();
    if names.is_empty() { "ePlugInCategory_None".into() } else { names.join(" | ") }
}

fn sample_rates(highest: Option<SampleRate>) -> &'static str {
    match highest {
        None => "eSupportsNoSampleRates",
        Some(SampleRate::Single) => "eSupports48kOnly",
        Some(SampleRate::Double) => "eSupports48kAnd96kOnly",
        Some(SampleRate::Quadruple) => "eSupports48kAnd96kAnd192k",
    }
}
