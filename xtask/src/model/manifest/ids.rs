//! The IDs that hosts store in users' projects. The rules that derive them can never change.
//!
//! None depends on the plug-in's name, so a plug-in can be renamed.

use std::fmt::Write;
use std::ops::Deref;

use plugwright_diagnostics::Diagnostics;
use plugwright_ids::{ClassId, FourCc};
use plugwright_yaml::{FromYaml, Node, Schema, Schemas, Spanned, record};

use super::Manifest;
use crate::model::format::Format;

/// Stands in for the domain of a vendor that has none. `.invalid` is reserved, so nobody owns it.
const NO_DOMAIN: &str = "plugwright.invalid";

record! {
    /// IDs to use in place of the derived ones.
    pub struct Ids {
        /// The CLAP ID.
        pub clap: Option<Spanned<String>>,
        /// The VST3 class ID: 32 hexadecimal digits, as moduleinfo.json shows them.
        pub vst3: Option<Spanned<GivenClassId>>,
        /// The VST2 unique ID. Default: `product-id`.
        pub vst2: Option<Code>,
        /// The class ID of the MFX effect.
        pub mfx: Option<Spanned<GivenClassId>>,
        /// The class ID of the DXi.
        pub dxi: Option<Spanned<GivenClassId>>,
        /// The class ID of the DirectX effect.
        pub directx: Option<Spanned<GivenClassId>>,
        /// The class ID of the property page that those three share.
        pub property_page: Option<Spanned<GivenClassId>>,
        /// The macOS bundle identifier. Any `{format}` in it becomes the format's name.
        pub bundle: Option<Spanned<String>>,
    }
}

/// A four-character code as it was written. [`rules`](crate::model::rules) check it, not the reader, so
/// that a bad one does not hide the manifest's other faults.
#[derive(Clone, Debug)]
pub struct Code(Spanned<String>);

#[derive(Clone, Copy, Debug)]
pub struct GivenClassId(pub ClassId);

impl Manifest {
    /// The reversed domain, then the product ID: `com.example.Wobl`.
    pub fn reverse_domain_id(&self) -> String {
        let mut labels: Vec<String> = self.domain().rsplit('.').map(str::to_owned).collect();
        if self.vendor.domain.is_none() {
            labels.push(label(self.vendor.code()));
        }
        labels.push(label(self.product_id.four_cc()));
        labels.join(".")
    }

    pub fn clap_id(&self) -> String {
        self.ids.clap.as_ref().map_or_else(|| self.reverse_domain_id(), ToString::to_string)
    }

    pub fn vst3_id(&self) -> ClassId {
        self.ids.vst3.as_ref().map_or_else(|| self.class_id("vst3"), |given| given.0)
    }

    pub fn vst2_id(&self) -> FourCc {
        self.ids.vst2.as_ref().unwrap_or(&self.product_id).four_cc()
    }

    pub fn bundle_id(&self, format: Format) -> String {
        match &self.ids.bundle {
            Some(given) => given.replace("{format}", format.name()),
            None => format!("{}.{format}", self.reverse_domain_id()),
        }
    }

    /// The class ID derived for a `role`, such as `vst3`.
    pub fn class_id(&self, role: &str) -> ClassId {
        let name = format!("{}/{}/{role}", self.vendor.code(), self.product_id.four_cc());
        ClassId::DNS_NAMESPACE.derive(&self.domain()).derive(&name)
    }

    /// Every four-character ID that the manifest gives, with what messages call it.
    pub fn codes(&self) -> Vec<(&'static str, &Code)> {
        let codes = [
            ("vendor ID", self.vendor.id.as_ref()),
            ("product ID", Some(&self.product_id)),
            ("VST2 ID", self.ids.vst2.as_ref()),
        ];
        codes
            .into_iter()
            .chain(self.pro_tools.codes())
            .filter_map(|(what, code)| Some((what, code?)))
            .collect()
    }

    fn domain(&self) -> String {
        self.vendor.domain.as_ref().map_or(NO_DOMAIN, |domain| domain).to_ascii_lowercase()
    }
}

/// A code as one label of a domain name. No two codes give the same label.
fn label(code: FourCc) -> String {
    code.0.iter().fold(String::new(), |mut label, &byte| {
        if byte.is_ascii_alphanumeric() {
            label.push(byte.into());
        } else {
            let _ = write!(label, "-{byte:02X}");
        }
        label
    })
}

impl Code {
    pub fn four_cc(&self) -> FourCc {
        self.0.parse().unwrap_or(FourCc(*b"????"))
    }
}

impl Deref for Code {
    type Target = Spanned<String>;

    fn deref(&self) -> &Spanned<String> {
        &self.0
    }
}

impl FromYaml for Code {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        Spanned::read(node, faults).map(Self)
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        let mut schema = String::schema(schemas);
        schema["minLength"] = 4.into();
        schema["maxLength"] = 4.into();
        schema
    }
}

impl FromYaml for GivenClassId {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        // The registry's spelling, in braces and without quotes, is a map to YAML.
        match &node.value {
            plugwright_yaml::Value::Map(entries)
                if entries.len() == 1 && entries[0].1.is_null() =>
            {
                entries[0].0.parse().ok().or_else(|| node.reject("a class ID", faults))
            }
            _ => node.parse(faults),
        }
        .map(Self)
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        String::schema(schemas)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    // The class IDs are Python's: uuid5(uuid5(NAMESPACE_DNS, domain), "Exmp/Wobl/vst3").
    #[test]
    fn derived_ids_never_change() {
        let manifest = Manifest::from_text(
            "name: A\nvendor: {name: B, id: Exmp, domain: Example.com}\nproduct-id: Wobl",
        );
        assert_eq!(manifest.clap_id(), "com.example.Wobl");
        assert_eq!(manifest.bundle_id(Format::Vst3), "com.example.Wobl.vst3");
        assert_eq!(manifest.vst2_id().to_u32(), 0x576F_626C);
        assert_eq!(manifest.vst3_id().to_string(), "7AA1A1B1-69E8-5000-9E86-10653F0225EE");

        let manifest = Manifest::from_text("name: A\nvendor: R&D\nproduct-id: -A A");
        assert_eq!(manifest.vendor.code().to_string(), "RDxx");
        assert_eq!(manifest.clap_id(), "invalid.plugwright.RDxx.-2DA-20A");
        assert_eq!(manifest.vst3_id().to_string(), "829AA982-623C-513A-8155-44B98868A38C");
    }

    #[test]
    fn given_ids_win() {
        let manifest = Manifest::from_text(
            "name: A\nvendor: B\nproduct-id: Wobl\nids:\n  clap: org.old.a\n  vst2: 1234\n  \
             bundle: org.old.{format}.a\n  vst3: {00112233-4455-6677-8899-AABBCCDDEEFF}",
        );
        assert_eq!(manifest.clap_id(), "org.old.a");
        assert_eq!(manifest.vst2_id(), FourCc(*b"1234"));
        assert_eq!(manifest.bundle_id(Format::Clap), "org.old.clap.a");
        assert_eq!(manifest.vst3_id().to_u128(), 0x00112233_44556677_8899AABB_CCDDEEFF);
    }
}
