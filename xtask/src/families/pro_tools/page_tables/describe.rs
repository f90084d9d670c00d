//! Puts a manifest into the page-table crate's terms.

use plugwright_diagnostics::{Diagnostic, Diagnostics, quoted_list};
use plugwright_ids::FourCc;
use plugwright_page_tables::{
    Framework, Identifiers, Kind, Options, Parameter, Pin, PinnedSlot, PluginType, Position,
    Product, Section, Stem,
};
use plugwright_yaml::Spanned;

use crate::model::manifest::pro_tools::PluginType as ManifestType;
use crate::model::manifest::{self, Manifest, ParameterKind, PinnedPage};
use crate::model::project::Project;
use crate::model::rules::unused_key;

pub fn parameter(given: &manifest::Parameter, manifest: &Manifest) -> Parameter {
    let kind = match given.positions() {
        None => Kind::Continuous,
        Some(..=2) => Kind::Toggle,
        Some(_) => Kind::Stepped,
    };
    let mut parameter = Parameter::new(&*given.id, &*given.name, Some(kind));
    parameter.bypass = given.bypass;
    // The library that a `.dpm` is built on has a control for whole numbers.
    parameter.integer = given.kind == ParameterKind::Integer && !manifest.has_dpm();
    parameter.meter = given.meter;
    parameter.number = given.number.as_deref().copied();
    parameter.automatable = given.automatable;
    parameter.group = given.group.as_deref().cloned();
    parameter.short = given.short.iter().map(ToString::to_string).collect();
    parameter.values = given.values.iter().map(ToString::to_string).collect();
    parameter.short_values = given.short_values.iter().map(ToString::to_string).collect();
    parameter.role = given.role.map(|it| it.0);
    parameter.band = given.band.map(|it| it.0);
    parameter.section = given.section.map(|it| it.0);
    parameter.channel = given.channel.map(|it| it.0);
    parameter.priority = given.priority;
    parameter.beside = given.beside.clone();
    parameter.repeat = given.repeat;
    parameter.place = given.name.at.clone().into();
    parameter
}

pub fn product(manifest: &Manifest) -> Product {
    let (vendor, product_id) = (&manifest.vendor, manifest.product_id.four_cc());
    let mut product = Product::new(&manifest.name, &vendor.name, vendor.code(), product_id);
    let types = manifest.plugin_types();
    let known = types.iter().filter_map(|it| Some(plugin_type(it, known_id(it, manifest)?)));
    product.types = known.collect();
    let categories: Vec<_> =
        types.iter().flat_map(|it| it.categories()).chain(&manifest.categories).collect();
    let sections = categories.iter().filter_map(|it| Section::of_category(it.pro_tools_bit()));
    product.sections = (!categories.is_empty()).then(|| sections.collect());
    product
}

fn plugin_type(given: &ManifestType, id: FourCc) -> PluginType {
    let (inputs, outputs) = (given.input.channels().into(), given.output.channels().into());
    let mut kind = PluginType::new(id, given.platform.title(), inputs, outputs);
    kind.product_id = Some(given.product_id());
    kind.dsp = given.platform.is_dsp();
    kind
}

fn has_own_id(kind: &ManifestType) -> bool {
    kind.entry.is_some_and(|entry| entry.id.is_some())
}

/// The ID that the build registers. Only `config.h` knows iPlug2's, unless the manifest repeats it.
fn known_id(kind: &ManifestType, manifest: &Manifest) -> Option<FourCc> {
    match manifest.framework().filter(|_| kind.platform.is_aax() && !has_own_id(kind)) {
        None => Some(kind.id()),
        Some(Framework::Juce) => {
            let native_and_offline = Framework::Juce.types(&[layout_of(kind, manifest)]);
            Some(native_and_offline[usize::from(kind.platform.is_offline())].id)
        }
        Some(_) => None,
    }
}

fn layout_of(kind: &ManifestType, manifest: &Manifest) -> [Stem; 2] {
    let stem = |it: manifest::pro_tools::Stem| Stem::from_word(it.name()).unwrap_or(Stem::STEREO);
    let has_input =
        !manifest.inputs().is_empty() || kind.entry.is_some_and(|entry| entry.input.is_some());
    let has_audio = has_input || !manifest.outputs().is_empty();
    [if has_audio && !has_input { Stem::NONE } else { stem(kind.input) }, stem(kind.output)]
}

/// A plug-in's main layout, after the mono one that a stereo plug-in nearly always has too.
pub fn layouts_like(main: [Stem; 2]) -> Vec<[Stem; 2]> {
    match main {
        [Stem::STEREO, Stem::STEREO] | [Stem::NONE, Stem::NONE] => Stem::USUAL_LAYOUTS.into(),
        [Stem::NONE, Stem::STEREO] => vec![[Stem::NONE, Stem::MONO], main],
        _ => vec![main],
    }
}

/// The product with every type that generated tables are for. With no framework, a manifest that has
/// no Pro Tools format gets one, named after the product.
pub fn product_with_types(project: &Project) -> Product {
    let manifest = &project.manifest;
    let (mut product, types) = (product(manifest), manifest.plugin_types());
    if let Some(framework) = manifest.framework() {
        let open = types.iter().filter(|it| it.platform.is_aax() && !has_own_id(it));
        let mut layouts: Vec<_> = open.map(|it| layout_of(it, manifest)).collect();
        if types.iter().all(|it| !it.platform.is_aax()) {
            let stem = |buses: Vec<manifest::Bus>| {
                let channels = buses.first().map_or(0, |bus| bus.channels.into());
                Stem::with_channels(channels).unwrap_or(Stem::STEREO)
            };
            layouts = layouts_like([stem(manifest.inputs()), stem(manifest.outputs())]);
        }
        for kind in framework.types(&layouts) {
            if product.types.iter().all(|it| it.id != kind.id) {
                product.types.push(kind);
            }
        }
    }
    if product.types.is_empty() {
        product.types.push(PluginType::new(product.product_id, "AAX Native", 2, 2));
    }
    product
}

/// A warning if `generated` has type IDs that are only those of iPlug2's example.
pub fn guessed_types(project: &Project, generated: &Product) -> Option<Diagnostic> {
    let manifest = &project.manifest;
    let guessed = generated.types.get(product(manifest).types.len()..)?;
    (manifest.framework() == Some(Framework::Iplug2) && !guessed.is_empty()).then(|| {
        let ids = quoted_list(guessed.iter().map(|it| it.id), "and");
        let message = format!("the tables have {ids}, the type IDs of iPlug2's example");
        let help = "list your `AAX_TYPE_IDS` under `pro-tools.types`, each as an `id`";
        super::GUESSED_CODE.at(&manifest.name.at, message).help(help)
    })
}

pub fn options(project: &Project) -> Options {
    let section = &project.manifest.page_tables;
    let framework = project.manifest.framework();
    let mut options = Options::default().built_with(framework);
    options.go_by_names = section.go_by_names.unwrap_or(framework.is_some());
    options.revision =
        section.revision.clone().unwrap_or_else(|| project.version()).numbers.map(Into::into);
    options.identifiers = match section.identifiers.as_deref() {
        Some(manifest::Identifiers::Ids) => Identifiers::Ids,
        Some(manifest::Identifiers::Names) => Identifiers::Names,
        None => options.identifiers,
    };
    options.pins = section.pages.iter().map(pin).collect();
    options.place = project.manifest.name.at.clone().into();
    options
}

fn pin(page: &Spanned<PinnedPage>) -> Pin {
    let slots = page.slots.iter().zip(1..).map(|(id, slot)| (Position::Slot(slot), id.as_ref()));
    let cells = page.cells.iter().flat_map(|cell| {
        let (row, column) = (cell.row.into(), cell.column.into());
        [
            (Position::Knob(row, column), Some(&cell.knob)),
            (Position::In(row, column), cell.in_button.as_ref()),
            (Position::Select(row, column), cell.select_button.as_ref()),
        ]
    });
    let filled = slots.chain(cells).filter_map(|(position, id)| {
        let id = id.filter(|id| !id.is_empty())?;
        Some(PinnedSlot { position, parameter: id.value.clone(), place: id.at.clone().into() })
    });
    Pin {
        table: page.table.clone(),
        size: page.size.map(Into::into),
        page: page.page.into(),
        slots: filled.collect(),
        place: page.at.clone().into(),
    }
}

/// The keys that only shape generated tables, in a manifest that names a hand-made file.
pub fn unused_keys(project: &Project) -> Diagnostics {
    let section = &project.manifest.page_tables;
    let keys = [
        ("pages", section.pages.first().map(|it| &it.at)),
        ("identifiers", section.identifiers.as_ref().map(|it| &it.at)),
    ];
    keys.into_iter()
        .filter_map(|(key, at)| {
            Some(unused_key::RULE.at(at?, format!("`{key}` does nothing beside `file`")))
        })
        .collect()
}
