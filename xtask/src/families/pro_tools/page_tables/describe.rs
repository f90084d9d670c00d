//! Puts a manifest into the page-table crate's terms.

use plugwright_diagnostics::Diagnostics;
use plugwright_page_tables::{
    Identifiers, Kind, Options, Parameter, Pin, PinnedSlot, PluginType, Position, Product, Section,
};
use plugwright_yaml::Spanned;

use crate::model::manifest::{self, Manifest, PinnedPage};
use crate::model::project::Project;
use crate::model::rules::unused_key;

pub fn parameter(given: &manifest::Parameter) -> Parameter {
    let kind = match given.positions() {
        None => Kind::Continuous,
        Some(..=2) => Kind::Toggle,
        Some(_) => Kind::Stepped,
    };
    let mut parameter = Parameter::new(&*given.id, &*given.name, Some(kind));
    parameter.bypass = given.bypass;
    parameter.automatable = given.automatable;
    parameter.group = given.group.as_deref().cloned();
    parameter.short = given.short.iter().map(ToString::to_string).collect();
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
    product.types = types.iter().map(plugin_type).collect();
    let categories: Vec<_> =
        types.iter().flat_map(|it| it.categories()).chain(&manifest.categories).collect();
    let sections = categories.iter().filter_map(|it| Section::of_category(it.pro_tools_bit()));
    product.sections = (!categories.is_empty()).then(|| sections.collect());
    product
}

fn plugin_type(given: &manifest::pro_tools::PluginType) -> PluginType {
    let (inputs, outputs) = (given.input.channels().into(), given.output.channels().into());
    let mut kind = PluginType::new(given.id(), given.platform.title(), inputs, outputs);
    kind.product_id = Some(given.product_id());
    kind.dsp = given.platform.is_dsp();
    kind
}

/// A manifest with no Pro Tools format has no types. Its tables get one, named after the product.
pub fn product_with_types(project: &Project) -> Product {
    let mut product = product(&project.manifest);
    if product.types.is_empty() {
        product.types.push(PluginType::new(product.product_id, "AAX Native", 2, 2));
    }
    product
}

pub fn options(project: &Project) -> Options {
    let section = &project.manifest.page_tables;
    let mut options = Options::default();
    options.revision =
        section.revision.clone().unwrap_or_else(|| project.version()).numbers.map(Into::into);
    if section.identifiers.as_deref() == Some(&manifest::Identifiers::Ids) {
        options.identifiers = Identifiers::Ids;
    }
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
