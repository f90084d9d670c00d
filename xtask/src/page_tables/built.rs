//! Page tables from a built plug-in, for a project that has no manifest.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_host::{self as host, Description};
use plugwright_ids::FourCc;
use plugwright_page_tables::{
    self as tables, Kind, Known, Options, Parameter, PluginType, Product,
};

use super::describe;
use crate::built::Built;
use crate::hosted::{HostArgs, Hosted};
use crate::manifest::Version;
use crate::project::Project;
use crate::report::Report;
use crate::rules::faults::NOTHING_FOUND;
use crate::{Outcome, input};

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

/// The flags that take a plug-in's parameters from a build of it.
#[derive(clap::Args)]
pub struct FromArg {
    /// Take the parameters from this built CLAP or VST2 plug-in
    #[arg(long, value_name = "BUNDLE")]
    from: Option<PathBuf>,
    #[command(flatten)]
    host: HostArgs,
}

/// The codes that Pro Tools knows a plug-in by.
#[derive(clap::Args)]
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

/// What a built plug-in says about itself.
pub struct Asked {
    path: PathBuf,
    description: Description,
}

impl FromArg {
    pub fn load(&self) -> Outcome<Option<Asked>> {
        let Some(path) = &self.from else { return Ok(None) };
        let description = Hosted::open(&Built::open(path)?, &self.host)?.describe(&self.host)?;
        let path = input::shown(path);
        if description.parameters.is_empty() {
            return Err(NOTHING_FOUND.at(path, "the plug-in has no parameters").into());
        }
        Ok(Some(Asked { path, description }))
    }
}

impl Asked {
    pub fn parameters(&self) -> Vec<Parameter> {
        self.description.parameters.iter().map(|it| parameter(it, &self.path)).collect()
    }

    pub fn generate(&self, codes: &Codes, report: &mut Report) -> Outcome<Vec<u8>> {
        let mut findings = Diagnostics::new();
        let mut options = Options::default();
        options.place = self.path.clone().into();
        // VST2's one number could be packed in any way.
        if let (None, Ok(version)) =
            (self.description.unique_id, self.description.version.parse::<Version>())
        {
            options.revision = version.numbers.map(Into::into);
        }
        let product = self.product(codes, &mut findings);
        let xml = tables::generate(&product, &self.parameters(), &options, &mut findings);
        report.check(findings).map(|()| xml.into())
    }

    fn product(&self, codes: &Codes, findings: &mut Diagnostics) -> Product {
        let Description { name, vendor, unique_id, inputs, outputs, .. } = &self.description;
        let mut or_guess = |given: Option<FourCc>, flag: &str, guess: FourCc| {
            given.unwrap_or_else(|| {
                let message = format!("with no `--{flag}`, the tables have `{guess}`");
                findings.push(GUESSED_CODE.at(&*self.path, message));
                guess
            })
        };
        let vst2_id = unique_id
            .map(|id| FourCc(id.to_be_bytes()))
            .filter(|id| id.0.iter().all(u8::is_ascii_graphic));
        let vendor_id = or_guess(codes.vendor_id, "vendor-id", code_from(vendor));
        let product_id = or_guess(codes.product_id.or(vst2_id), "product-id", code_from(name));
        let first_type = or_guess(codes.type_ids.first().copied(), "type-id", product_id);
        let [inputs, outputs] =
            [inputs, outputs].map(|buses| buses.first().map_or(2, |&it| it as u32));

        let mut product = Product::new(name, vendor, vendor_id, product_id);
        let types = [first_type].into_iter().chain(codes.type_ids.iter().copied().skip(1));
        product.types =
            types.map(|id| PluginType::new(id, "AAX Native", inputs, outputs)).collect();
        product
    }
}

/// Lints the page table `file` against the built plug-in, and what its manifest adds to that.
pub fn lint(
    file: &Path,
    bundle: &Path,
    built: &Description,
    project: Option<&Project>,
) -> Diagnostics {
    let given = project.map_or(&[][..], |project| &project.manifest.parameters);
    let as_given = |built: &host::Parameter| given.iter().find(|it| *it.name == built.name);
    let parameters: Vec<Parameter> = (built.parameters.iter())
        .map(|it| as_given(it).map_or_else(|| parameter(it, bundle), describe::parameter))
        .collect();
    let product = project.map(|project| describe::product(&project.manifest));
    let known = Known::new(Some(&parameters), product.as_ref());
    super::read(file).map_or_else(|faults| faults, |file| tables::lint(&file, known))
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
