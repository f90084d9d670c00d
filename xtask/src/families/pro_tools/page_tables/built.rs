//! Page tables from a built plug-in, for a project that has no manifest.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_host::{self as host, Description};
use plugwright_ids::FourCc;
use plugwright_page_tables::{
    self as tables, Kind, Known, Options, Parameter, PluginType, Product,
};

use super::describe;
use crate::base::Outcome;
use crate::base::report::Report;
use crate::model::hosted::Asked;
use crate::model::manifest::Version;
use crate::model::toolkit::Loaded;

pub static GUESSED_CODE: Rule = Rule {
    name: "guessed-code",
    severity: Severity::Warning,
    waivable: true,
    summary: "Page tables hold a code that the built plug-in could not tell us.",
    explanation: "\
Pro Tools only uses tables whose manufacturer, product and type codes are those that the plug-in \
registers. A CLAP or VST2 build does not have them, so give them to `pages generate --from` with \
`--vendor-id`, `--product-id` and `--type-id`.",
    example: None,
};

/// The codes that Pro Tools knows a plug-in by.
#[derive(clap::Args, Default)]
#[group(requires = "from")]
pub struct Codes {
    /// With --from: the manufacturer's four characters
    #[arg(long, value_name = "CODE")]
    vendor_id: Option<FourCc>,
    /// With --from: the product's four characters [default: the VST2 ID]
    #[arg(long, value_name = "CODE")]
    product_id: Option<FourCc>,
    /// With --from: each type's four characters
    #[arg(long = "type-id", value_name = "CODE", value_delimiter = ',')]
    type_ids: Vec<FourCc>,
}

pub fn parameters(asked: &Asked) -> Vec<Parameter> {
    asked.description.parameters.iter().map(|it| parameter(it, &asked.path)).collect()
}

pub fn generate(asked: &Asked, codes: &Codes, report: &mut Report) -> Outcome<Vec<u8>> {
    let mut findings = Diagnostics::new();
    let mut options = Options::default();
    options.place = asked.path.clone().into();
    // VST2's one number could be packed in any way.
    if let (None, Ok(version)) =
        (asked.description.unique_id, asked.description.version.parse::<Version>())
    {
        options.revision = version.numbers.map(Into::into);
    }
    let product = product(asked, codes, &mut findings);
    let xml = tables::generate(&product, &parameters(asked), &options, &mut findings);
    report.check(findings).map(|()| xml.into())
}

pub fn guessed_product_id(asked: &Asked) -> FourCc {
    product(asked, &Codes::default(), &mut Diagnostics::new()).product_id
}

fn product(asked: &Asked, codes: &Codes, findings: &mut Diagnostics) -> Product {
    let Description { name, vendor, unique_id, inputs, outputs, .. } = &asked.description;
    let mut or_guess = |given: Option<FourCc>, flag: &str, guess: FourCc| {
        given.unwrap_or_else(|| {
            let message = format!("with no `--{flag}`, the tables have `{guess}`");
            findings.push(GUESSED_CODE.at(&*asked.path, message));
            guess
        })
    };
    let vst2_id = unique_id
        .map(|id| FourCc(id.to_be_bytes()))
        .filter(|id| id.0.iter().all(u8::is_ascii_graphic));
    let vendor_id = or_guess(codes.vendor_id, "vendor-id", code_from(vendor));
    let product_id = or_guess(codes.product_id.or(vst2_id), "product-id", code_from(name));
    let first_type = or_guess(codes.type_ids.first().copied(), "type-id", product_id);
    let [inputs, outputs] = [inputs, outputs].map(|buses| buses.first().map_or(2, |&it| it as u32));

    let mut product = Product::new(name, vendor, vendor_id, product_id);
    let types = [first_type].into_iter().chain(codes.type_ids.iter().copied().skip(1));
    product.types = types.map(|id| PluginType::new(id, "AAX Native", inputs, outputs)).collect();
    product
}

/// Lints the page tables that go with a loaded plug-in against it, and what its manifest adds to that.
pub fn check(loaded: &Loaded, findings: &mut Diagnostics) {
    let Loaded { bundle, description: built, project, pages } = *loaded;
    let Some(file) = pages.map(Path::to_owned).or_else(|| super::hand_made_file(project?)) else {
        return;
    };
    let given = project.map_or(&[][..], |project| &project.manifest.parameters);
    let as_given = |built: &host::Parameter| given.iter().find(|it| *it.name == built.name);
    let parameters: Vec<Parameter> = (built.parameters.iter())
        .map(|it| as_given(it).map_or_else(|| parameter(it, bundle), describe::parameter))
        .collect();
    let product = project.map(|project| describe::product(&project.manifest));
    let known = Known::new(Some(&parameters), product.as_ref());
    findings
        .extend(super::read(&file).map_or_else(|faults| faults, |file| tables::lint(&file, known)));
}

fn parameter(built: &host::Parameter, bundle: &Path) -> Parameter {
    let kind = match built.positions {
        Some(..=2) => Some(Kind::Toggle),
        Some(_) => Some(Kind::Stepped),
        // A VST2 plug-in need not say that a parameter has steps, and most never do.
        None => built.id.map(|_| Kind::Continuous),
    };
    // A CLAP ID that reads as four characters is most likely the ID in other formats too.
    let id = built.id.map(u32::to_be_bytes).filter(|id| id.iter().all(u8::is_ascii_alphanumeric));
    let id: String = id.into_iter().flatten().map(char::from).collect();
    let is_named_bypass = ["bypass", "master bypass"].contains(&built.name.to_lowercase().as_str());

    let mut parameter = Parameter::new(id, &built.name, kind);
    parameter.bypass = built.is_bypass || (built.id.is_none() && is_named_bypass);
    parameter.kind = parameter.kind.or(parameter.bypass.then_some(Kind::Toggle));
    parameter.automatable = built.is_automatable && !built.is_read_only && !built.is_hidden;
    parameter.group = Some(built.group.trim_matches('/').to_owned()).filter(|it| !it.is_empty());
    // One that is only the name cut off is worse than what the generator makes.
    parameter.short.extend(Some(built.short_name.clone()).filter(|it| !built.name.starts_with(it)));
    parameter.place = bundle.into();
    parameter
}

/// The first four letters and digits, as for a vendor in a manifest.
fn code_from(name: &str) -> FourCc {
    let mut letters = name.bytes().filter(u8::is_ascii_alphanumeric);
    FourCc(std::array::from_fn(|_| letters.next().unwrap_or(b'x')))
}
