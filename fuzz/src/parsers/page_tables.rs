//! Page tables, and the lists of parameters that they are made from.

use std::hint::black_box;
use std::sync::LazyLock;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_ids::FourCc;
use plugwright_page_tables::{self as tables, Known, Options, Parameter, PluginType, Product};

use super::{Parser, path, reported, reporting, source};
use crate::seeds::{Seeds, files, strings};

const CODE: &str = "formats/page-tables";

pub const PARSERS: &[Parser] = &[
    Parser { name: "pages-lint", code: CODE, read: lint, seeds: page_tables },
    Parser { name: "pages-fmt", code: CODE, read: format, seeds: page_tables },
    Parser { name: "pages-list", code: CODE, read: list, seeds: || strings(CODE) },
];

static PRODUCT: LazyLock<Product> = LazyLock::new(|| {
    let mut product = Product::new("Wobble", "Example", FourCc(*b"Exmp"), FourCc(*b"Wobl"));
    product.types.push(PluginType::new(FourCc(*b"AX22"), "AAX", 2, 2));
    product
});

static PARAMETERS: LazyLock<[Parameter; 3]> = LazyLock::new(|| {
    ["Gain", "Rate", "Depth"].map(|it| Parameter::new(it.to_lowercase(), it, None))
});

fn lint(input: &[u8]) -> Option<()> {
    let file = reported(tables::decode(path(), input))?;
    let all = Known::new(Some(&*PARAMETERS), Some(&PRODUCT));
    let known = if input.len().is_multiple_of(2) { all } else { Known::default() };
    reporting(|findings| {
        findings.extend(tables::lint(&file, known));
        tables::preview(&file.source, known, findings).map(drop)
    })
}

fn format(input: &[u8]) -> Option<()> {
    black_box(tables::is_page_table(input));
    let mut file = tables::decode(path(), input).ok()?;
    let formatted = tables::format(&file).ok()?;
    black_box((tables::outline(&file.source).ok(), tables::edition(&file).ok()));
    let known = Known::new(Some(&*PARAMETERS), Some(&PRODUCT));
    black_box(tables::update(&file, known, &Default::default()).ok());
    file.source = Source::new(path(), formatted);
    assert_eq!(tables::format(&file).unwrap(), file.source.text());
    Some(())
}

fn page_tables() -> Seeds {
    let made =
        tables::generate(&PRODUCT, &*PARAMETERS, &Options::default(), &mut Diagnostics::new());
    [files("formats/page-tables/*.xml"), strings(CODE), vec![made.into()]].concat()
}

fn list(input: &[u8]) -> Option<()> {
    let parameters = reported(tables::read_parameters(&source(input)?))?;
    black_box(reporting(|found| {
        tables::generate(&PRODUCT, &parameters, &Options::default(), found)
    }));
    Some(())
}
