//! The plug-in that tables are generated for, whether a manifest, a list or a build describes it.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Place, Rule, Severity, quoted_list};
use plugwright_ids::FourCc;
use plugwright_page_tables::{
    self as tables, Framework, Options, Parameter, PluginType, Product, Stem,
};

use crate::base::faults::WRONG_CALL;
use crate::model::toolkit::List;

pub static GUESSED_CODE: Rule = Rule {
    name: "guessed-code",
    severity: Severity::Warning,
    waivable: true,
    summary: "Page tables hold a code that the built plug-in or the list could not tell us.",
    explanation: "\
Pro Tools only uses tables whose manufacturer, product and type codes are those that the plug-in \
registers. A list does not have them, and nor do most builds, so give them to `pages generate` with \
`--vendor-id`, `--product-id` and `--type-id`. JUCE's type IDs follow from `--layout`.",
    example: None,
};

/// The codes that Pro Tools knows a plug-in by. A manifest has keys for them.
#[derive(clap::Args, Default)]
#[command(next_help_heading = "With --from, or a list in --parameters")]
pub struct Codes {
    /// The manufacturer's four characters
    #[arg(long, value_name = "CODE")]
    vendor_id: Option<FourCc>,
    /// The product's four characters [default: the VST2 ID]
    #[arg(long, value_name = "CODE")]
    product_id: Option<FourCc>,
    /// Each type's four characters
    #[arg(long = "type-id", value_name = "CODE", value_delimiter = ',')]
    type_ids: Vec<FourCc>,
    /// Each type's channels, such as mono, 1-2 or stereo-5.1 [default: mono,stereo]
    #[arg(long = "layout", value_name = "IN-OUT", value_delimiter = ',', value_parser = layout)]
    layouts: Vec<[Stem; 2]>,
}

fn layout(text: &str) -> Result<[Stem; 2], String> {
    let (input, output) = text.split_once('-').unwrap_or((text, text));
    let stem = |word: &str| {
        Stem::from_word(word).ok_or_else(|| {
            format!("`{word}` is not a number of channels, nor one of {}", Stem::WORDS.join(", "))
        })
    };
    Ok([stem(input)?, stem(output)?])
}

impl Codes {
    /// Fails if any is given, since the manifest's own would be used in its place.
    pub fn refuse_for_manifest(&self) -> Result<(), Diagnostics> {
        let flags = [
            (self.vendor_id.is_some(), "--vendor-id", "vendor.id"),
            (self.product_id.is_some(), "--product-id", "product-id"),
            (!self.type_ids.is_empty(), "--type-id", "pro-tools.types"),
            (!self.layouts.is_empty(), "--layout", "pro-tools.types"),
        ];
        let Some((_, flag, key)) = flags.into_iter().find(|it| it.0) else { return Ok(()) };
        let message = format!("`{flag}` needs `--from`, or a list in `--parameters`");
        let fault = WRONG_CALL.at(Place::Nowhere, message);
        Err(fault.help(format!("in a manifest, give `{key}`")).into())
    }
}

/// A plug-in that has no manifest.
pub struct Subject {
    /// Its codes are guesses until [`Subject::settle`].
    pub product: Product,
    pub parameters: Vec<Parameter>,
    pub options: Options,
    pub framework: Option<Framework>,
    pub vendor_id: Option<FourCc>,
    pub product_id: Option<FourCc>,
    /// Its own comes last.
    pub layouts: Vec<[Stem; 2]>,
}

impl Subject {
    pub fn named(name: &str, vendor: &str, path: &Path, framework: Option<Framework>) -> Self {
        let mut options = Options::default().built_with(framework);
        options.place = path.into();
        Self {
            product: Product::new(name, vendor, code_from(vendor), code_from(name)),
            parameters: Vec::new(),
            options,
            framework,
            vendor_id: None,
            product_id: None,
            layouts: Stem::USUAL_LAYOUTS.into(),
        }
    }

    /// A list does not name its plug-in, so its file does.
    pub fn of_list(list: &List) -> Self {
        let name = list.path.file_stem().unwrap_or_default().to_string_lossy();
        let named = Self::named(&name, "Vendor", &list.path, list.framework);
        Self { parameters: list.parameters.clone(), ..named }
    }

    /// The product's code in tables that were generated with no flags.
    pub fn default_product_id(&self) -> FourCc {
        self.product_id.unwrap_or(self.product.product_id)
    }

    /// Gives the product its codes and its types, and warns of each that is only a guess.
    pub fn settle(&mut self, codes: &Codes, findings: &mut Diagnostics) {
        let [vendor_key, product_key] = match self.framework {
            Some(Framework::Juce) => ["PLUGIN_MANUFACTURER_CODE", "PLUGIN_CODE"].map(Some),
            Some(_) => ["PLUG_MFR_ID", "PLUG_UNIQUE_ID"].map(Some),
            None => [None; 2],
        };
        let mut warn = |flag: &str, guesses: &[FourCc], key: Option<&str>| {
            let message =
                format!("with no `--{flag}`, the tables have {}", quoted_list(guesses, "and"));
            let warning = GUESSED_CODE.at(self.options.place.clone(), message);
            let help = |key| format!("give your project's `{key}`");
            findings.push(key.map(help).into_iter().fold(warning, |it, help| it.help(help)));
        };
        let product = &mut self.product;
        match codes.vendor_id.or(self.vendor_id) {
            Some(code) => product.manufacturer_id = code,
            None => warn("vendor-id", &[product.manufacturer_id], vendor_key),
        }
        match codes.product_id.or(self.product_id) {
            Some(code) => product.product_id = code,
            None => warn("product-id", &[product.product_id], product_key),
        }

        let given = &codes.type_ids;
        let layouts = if codes.layouts.is_empty() { &self.layouts } else { &codes.layouts };
        let of_id = |(index, &id): (usize, &FourCc)| {
            let is_paired = !codes.layouts.is_empty() || given.len() == layouts.len();
            let layout = layouts.get(index).filter(|_| is_paired).or(layouts.last());
            let [inputs, outputs] = layout.map_or([2; 2], |it| it.map(Stem::channels));
            PluginType::new(id, "AAX Native", inputs, outputs)
        };
        product.types = match self.framework {
            _ if !given.is_empty() => given.iter().enumerate().map(of_id).collect(),
            Some(framework) => framework.types(layouts),
            None => vec![of_id((usize::MAX, &product.product_id))],
        };
        if given.is_empty() && self.framework != Some(Framework::Juce) {
            let ids = Vec::from_iter(product.types.iter().map(|it| it.id));
            warn("type-id", &ids, self.framework.map(|_| "AAX_TYPE_IDS"));
        }
    }

    pub fn xml(&self, findings: &mut Diagnostics) -> Vec<u8> {
        tables::check_values(&self.parameters, findings);
        tables::generate(&self.product, &self.parameters, &self.options, findings).into()
    }
}

/// The first four letters and digits, as for a vendor in a manifest.
fn code_from(name: &str) -> FourCc {
    let mut letters = name.bytes().filter(u8::is_ascii_alphanumeric);
    FourCc(std::array::from_fn(|_| letters.next().unwrap_or(b'x')))
}
