//! What page tables need to know about a plug-in, apart from its parameters.

use plugwright_ids::FourCc;

use crate::Section;

/// A plug-in product. Start from [`Product::new`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Product {
    /// The name that users see.
    pub name: String,
    /// The vendor's name.
    pub vendor: String,
    /// The vendor's code.
    pub manufacturer_id: FourCc,
    /// The product's code.
    pub product_id: FourCc,
    /// The types that the binary registers. All share one layout.
    pub types: Vec<PluginType>,
    /// What its categories say that it does. `None` if it gives no category.
    pub sections: Option<Vec<Section>>,
}

impl Product {
    /// A product with no types and no category yet.
    pub fn new(name: &str, vendor: &str, manufacturer_id: FourCc, product_id: FourCc) -> Self {
        let (name, vendor) = (name.into(), vendor.into());
        Self { name, vendor, manufacturer_id, product_id, types: Vec::new(), sections: None }
    }

    /// The manufacturer, product and type codes of one of its types.
    pub(crate) fn codes(&self, kind: &PluginType) -> [String; 3] {
        [self.manufacturer_id, kind.product_id.unwrap_or(self.product_id), kind.id]
            .map(|code| code.to_string())
    }

    /// Whether these are the first two codes of the product, or of one of its types.
    pub(crate) fn has_codes(&self, manufacturer: &str, product: &str) -> bool {
        let mut products =
            self.types.iter().filter_map(|it| it.product_id).chain([self.product_id]);
        manufacturer.parse() == Ok(self.manufacturer_id)
            && products.any(|it| product.parse() == Ok(it))
    }

    /// Whether any of its types is TDM, RTAS or their AudioSuite, which know only names.
    pub(crate) fn has_dpm(&self) -> bool {
        !self.types.iter().all(PluginType::is_aax)
    }

    /// Whether its categories allow for the section.
    pub(crate) fn may_have(&self, section: Section) -> bool {
        self.sections
            .as_ref()
            .is_none_or(|sections| sections.iter().any(|it| it.category() == section.category()))
    }
}

/// One form of a plug-in: a channel format on one kind of processor.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PluginType {
    /// The type's code.
    pub id: FourCc,
    /// Its product code, if that is not the product's own.
    pub product_id: Option<FourCc>,
    /// What the editor calls its format, such as `RTAS` or `AAX Native`.
    pub format: String,
    /// The number of input channels.
    pub inputs: u32,
    /// The number of output channels.
    pub outputs: u32,
    /// Whether it runs on a DSP card.
    pub dsp: bool,
}

impl PluginType {
    /// A type that runs on the host's processor.
    pub fn new(id: FourCc, format: &str, inputs: u32, outputs: u32) -> Self {
        Self { id, product_id: None, format: format.into(), inputs, outputs, dsp: false }
    }

    pub(crate) fn is_aax(&self) -> bool {
        !["RTAS", "TDM", "AudioSuite"].contains(&self.format.as_str())
    }
}
