//! The fields of the page's form, as the crates take them.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Place, Rule, Severity};
use plugwright_ids::FourCc;
use plugwright_page_tables::{self as tables, Framework, Parameter, PluginType, Product};
use serde_json::Value;

/// What the command line would refuse before it ran, or could not write.
pub(crate) static REFUSED: Rule = Rule {
    name: "wrong-call",
    severity: Severity::Error,
    waivable: false,
    summary: "The page cannot do what was asked with what it was given.",
    explanation: "The message says what to change.",
    example: None,
};

/// A JSON object of strings. One that is absent is empty.
pub(crate) struct Request(pub(crate) Value);

impl Request {
    pub(crate) fn field(&self, name: &str) -> &str {
        self.0[name].as_str().unwrap_or_default()
    }

    pub(crate) fn path(&self) -> &Path {
        Path::new(self.field("file"))
    }

    pub(crate) fn framework(&self) -> Option<Framework> {
        Framework::from_word(self.field("framework"))
    }

    /// The list as its framework registers it. `None` if there is none, or `faults` say why not.
    pub(crate) fn parameters(&self, faults: &mut Diagnostics) -> Option<Vec<Parameter>> {
        let list = Some(self.field("parameters")).filter(|it| !it.trim().is_empty())?;
        let read = tables::decode_parameters(Path::new("the list"), list.as_bytes(), faults);
        let declared = faults.keep(read)?;
        Some(self.framework().map(|it| it.register(&declared)).unwrap_or(declared))
    }

    /// With no type IDs, a framework's usual ones are used.
    pub(crate) fn product(&self) -> Result<Product, Diagnostics> {
        let code = |text: &str, what: &str| {
            let message =
                format!("the {what} must be four characters, as the plug-in registers it");
            text.parse::<FourCc>()
                .map_err(|_| Diagnostics::from(REFUSED.at(Place::Nowhere, message)))
        };
        let mut product = Product::new(
            self.field("name"),
            "Vendor",
            code(self.field("vendorId"), "manufacturer code")?,
            code(self.field("productId"), "product code")?,
        );
        let ids = self.field("typeIds").split([',', ' ']).filter(|it| !it.is_empty());
        let ids = ids.map(|id| code(id, "type ID")).collect::<Result<Vec<_>, _>>()?;
        if ids.is_empty() && self.framework().is_none() {
            let message = "give the plug-in's type IDs, or choose its framework";
            return Err(REFUSED.at(Place::Nowhere, message).into());
        }
        // Two IDs are taken for mono and stereo. The channels only appear in descriptions.
        let channels = |index| if ids.len() == 2 && index == 0 { 1 } else { 2 };
        let each = ids.iter().enumerate();
        product.types = each
            .map(|(at, &id)| PluginType::new(id, "AAX Native", channels(at), channels(at)))
            .collect();
        Ok(product)
    }
}
