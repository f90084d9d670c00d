//! The `vst3` key.

use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::{FromYaml, Node, Schema, Schemas, Spanned, Value, record};

use super::Manifest;

record! {
    /// What VST3 bundles hold.
    pub struct Vst3 {
        /// Whether to write moduleinfo.json, from which hosts learn the class without loading it.
        /// Default: true.
        pub module_info: bool = true,
        /// Has hosts open projects that were saved with the VST2 in the VST3. Give `true`, or the
        /// name that the VST2 had if that was another: hosts know it by its ID and its name.
        pub replaces_vst2: Option<Spanned<Replaces>>,
    }
}

#[derive(Clone, Debug)]
pub enum Replaces {
    Nothing,
    SameName,
    Named(String),
}

impl Manifest {
    /// The class ID under which VST3 hosts know the VST2 that the VST3 replaces. By Steinberg's rule
    /// it is `VST`, the VST2's ID, and the first nine bytes of its name in lower case.
    pub fn replaced_class(&self) -> Option<Spanned<u128>> {
        let given = self.vst3.replaces_vst2.as_ref()?;
        let name = match &given.value {
            Replaces::Nothing => return None,
            Replaces::SameName => &self.name.value,
            Replaces::Named(name) => name,
        };
        let parts = [b"VST", &self.vst2_id().0[..], &name.as_bytes().to_ascii_lowercase()].concat();
        let bytes = std::array::from_fn(|index| parts.get(index).copied().unwrap_or(0));
        Some(Spanned { value: u128::from_be_bytes(bytes), at: given.at.clone() })
    }
}

impl FromYaml for Replaces {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        let is_plain = matches!(node.value, Value::Scalar { plain: true, .. });
        match bool::read(node, &mut Diagnostics::new()).filter(|_| is_plain) {
            Some(true) => Some(Self::SameName),
            Some(false) => Some(Self::Nothing),
            None => node.text("`true`, or a name", faults).map(|name| Self::Named(name.into())),
        }
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        let mut schema = String::schema(schemas);
        schema["type"] = ["boolean", "string"].as_slice().into();
        schema
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_replaced_class_never_changes() {
        let class = |value: &str| {
            let text = "name: Wobble Deluxe\nvendor: B\nproduct-id: Wobl\nvst3:\n  replaces-vst2: ";
            let manifest = Manifest::from_text(&format!("{text}{value}"));
            manifest.replaced_class().map(|it| it.value.to_be_bytes())
        };
        assert_eq!(class("true"), Some(*b"VSTWoblwobble de"));
        assert_eq!(class("Old EQ"), Some(*b"VSTWoblold eq\0\0\0"));
        assert_eq!(class("false"), None);
    }
}
