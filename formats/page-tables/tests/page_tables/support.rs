use std::collections::BTreeMap;
use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_page_tables::{
    Kind, Known, OPTIONAL_RULES, Options, Parameter, PluginType, Product, decode, generate, lint,
};
use plugwright_text::Decoded;
use proptest::test_runner::{Config, RngSeed};

/// A sound file in the editor's style, with every element.
pub const SOUND: &str = include_str!("sound.xml");

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() }
}

pub fn file(bytes: impl AsRef<[u8]>) -> Decoded {
    decode(Path::new("Pages.xml"), bytes.as_ref()).unwrap()
}

/// Each finding as `severity rule:line`, but for those that a user must ask for.
pub fn findings(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let found = lint(&file(bytes), Known::default());
    let found = found.iter().filter(|it| !OPTIONAL_RULES.contains(&it.rule));
    found
        .map(|it| format!("{} {}:{}", it.severity, it.rule.name, it.place.line().unwrap()))
        .collect()
}

/// `SOUND` with the first `old` replaced, and the line that it was on.
#[track_caller]
pub fn changed(old: &str, new: &str) -> (String, usize) {
    let at = SOUND.find(old).unwrap_or_else(|| panic!("no `{old}`"));
    (SOUND.replacen(old, new, 1), SOUND[..at].matches('\n').count() + 1)
}

pub fn product() -> Product {
    let code = |text: &str| text.parse().unwrap();
    let mut product = Product::new("Wobble", "Example", code("Exmp"), code("Wobl"));
    product.types.push(PluginType::new(code("WbN1"), "AAX Native", 1, 1));
    product
}

pub fn knob(name: &str) -> Parameter {
    Parameter::new(name.to_lowercase(), name, Some(Kind::Continuous))
}

pub fn toggle(name: &str) -> Parameter {
    Parameter::new(name.to_lowercase(), name, Some(Kind::Toggle))
}

/// Parameters by their names, with commas between. A switch's ends in `?`, and a list's in `#`.
pub fn listed(names: &str) -> Vec<Parameter> {
    let parameter = |name: &str| match (name.strip_suffix('?'), name.strip_suffix('#')) {
        (Some(name), _) => with(toggle(name), |it| it.bypass = name == "Bypass"),
        (_, Some(name)) => with(knob(name), |it| it.kind = Some(Kind::Stepped)),
        _ => knob(name),
    };
    names.split(',').map(str::trim).map(parameter).collect()
}

pub fn with(mut parameter: Parameter, change: impl FnOnce(&mut Parameter)) -> Parameter {
    change(&mut parameter);
    parameter
}

/// Generated tables, as another parser reads them.
pub struct Generated {
    pub xml: String,
    pub found: Diagnostics,
    /// By type and size: each page's slots, a cell being three. A blank is empty.
    pub tables: BTreeMap<(String, usize), Vec<Vec<String>>>,
    /// By identifier: each name's type, size and text.
    pub names: BTreeMap<String, Vec<(String, usize, String)>>,
}

impl Generated {
    /// As for a manifest, which says all that is to be known.
    pub fn new(parameters: &[Parameter]) -> Self {
        let mut options = Options::default();
        options.go_by_names = false;
        Self::with(&product(), parameters, &options)
    }

    /// As for a built plug-in or a list.
    pub fn by_names(parameters: &[Parameter]) -> Self {
        Self::with(&product(), parameters, &Options::default())
    }

    pub fn with(product: &Product, parameters: &[Parameter], options: &Options) -> Self {
        let mut found = Diagnostics::new();
        let xml = generate(product, parameters, options, &mut found);
        let document = roxmltree::Document::parse(&xml).unwrap();
        let all = |name| document.descendants().filter(move |it| it.has_tag_name(name));
        let tables = all("PageTable").map(|table| {
            let pages = table.children().filter(|it| it.has_tag_name("Page")).map(slots);
            ((text(table, "type"), number(table, "pgsz")), pages.collect())
        });
        let names = all("Ctrl").map(|list| {
            let entry = |name| {
                (
                    text(name, "typ"),
                    number(name, "sz"),
                    roxmltree::Node::text(&name).unwrap().into(),
                )
            };
            (text(list, "ID"), list.children().filter(|it| it.is_element()).map(entry).collect())
        });
        let (tables, names) = (tables.collect(), names.collect());
        Self { xml, found, tables, names }
    }

    /// Each page as its slots up to the last one in use, with `-` for a blank.
    pub fn pages(&self, code: &str, size: usize) -> Vec<String> {
        let describe = |page: &Vec<String>| {
            let used = page.iter().rposition(|slot| !slot.is_empty()).unwrap() + 1;
            Vec::from_iter(page[..used].iter().map(|it| if it.is_empty() { "-" } else { it }))
                .join(", ")
        };
        self.tables[&(code.into(), size)].iter().map(describe).collect()
    }

    /// The generic name for a display of this width, by the host's rule.
    pub fn name(&self, identifier: &str, width: usize) -> &str {
        let fitting = self.names[identifier].iter().filter(|it| it.0 == "PgTL" && it.1 <= width);
        &fitting.max_by_key(|it| it.1).unwrap().2
    }

    pub fn rules(&self) -> Vec<&str> {
        self.found.iter().map(|it| it.rule.name).collect()
    }
}

fn text(node: roxmltree::Node, attribute: &str) -> String {
    node.attribute(attribute).unwrap().into()
}

fn number(node: roxmltree::Node, attribute: &str) -> usize {
    text(node, attribute).parse().unwrap()
}

fn slots(page: roxmltree::Node) -> Vec<String> {
    let mut children: Vec<_> = page.children().filter(|it| it.is_element()).collect();
    children.sort_by_key(|it| {
        it.has_tag_name("Cell").then(|| (number(*it, "row"), number(*it, "col")))
    });
    let of = |slot: roxmltree::Node| match slot.text() {
        Some(id) => vec![id.trim().to_owned()],
        None => ["knobID", "inOutButtonID", "selectButtonID"].map(|it| text(slot, it)).into(),
    };
    children.into_iter().flat_map(of).collect()
}
