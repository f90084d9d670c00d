use std::ops::Deref;

use plugwright_diagnostics::Diagnostics;
use plugwright_ids::FourCc;
use plugwright_yaml::{FromYaml, Node, Schema, Schemas, Spanned, Value, record};

use super::Code;

record! {
    /// Who makes the plug-in.
    pub struct Details {
        /// The name that hosts show.
        pub name: Spanned<String>,
        /// The vendor's four characters, the same in all its products. Avid keeps a register of them.
        /// Default: the first four ASCII letters and digits of `name`, filled up with `x`.
        pub id: Option<Code>,
        /// A domain that the vendor owns, such as `example.com`. It keeps derived IDs apart from
        /// everyone else's.
        pub domain: Option<Spanned<String>>,
        /// The vendor's web site.
        pub url: Option<String>,
        /// Where users can write for help.
        pub email: Option<String>,
    }
}

/// [`Details`], which may be written as the name alone.
#[derive(Clone, Debug)]
pub struct Vendor {
    details: Details,
    /// The ID that the name gives as it was typed. A decomposed `é` has an ASCII `e` in it, and a
    /// composed one has none.
    derived_id: FourCc,
}

impl Vendor {
    /// The manufacturer ID, given or derived.
    pub fn code(&self) -> FourCc {
        self.id.as_ref().map_or(self.derived_id, Code::four_cc)
    }
}

impl Deref for Vendor {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.details
    }
}

impl FromYaml for Vendor {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        let (details, name) = match &node.value {
            Value::Map(entries) => {
                let name = entries.iter().find(|(key, _)| key.value == "name");
                (Details::read(node, faults)?, name.map_or(node, |(_, name)| name))
            }
            _ => {
                let name = Spanned::read(node, faults)?;
                (Details { name, id: None, domain: None, url: None, email: None }, node)
            }
        };
        let typed = name.text("text", &mut Diagnostics::new()).unwrap_or_default();
        let mut letters = typed.bytes().filter(u8::is_ascii_alphanumeric);
        let derived_id = FourCc(std::array::from_fn(|_| letters.next().unwrap_or(b'x')));
        Some(Self { details, derived_id })
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        serde_json::json!({ "anyOf": [String::schema(schemas), Details::schema(schemas)] })
    }
}
