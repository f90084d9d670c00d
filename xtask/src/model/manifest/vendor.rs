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
pub struct Vendor(Details);

impl Vendor {
    /// The manufacturer ID, given or derived.
    pub fn code(&self) -> FourCc {
        let derive = || {
            let mut letters = self.name.bytes().filter(u8::is_ascii_alphanumeric);
            FourCc(std::array::from_fn(|_| letters.next().unwrap_or(b'x')))
        };
        self.id.as_ref().map_or_else(derive, Code::four_cc)
    }
}

impl Deref for Vendor {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl FromYaml for Vendor {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        if let Value::Map(_) = node.value {
            return Details::read(node, faults).map(Self);
        }
        let name = Spanned::read(node, faults)?;
        Some(Self(Details { name, id: None, domain: None, url: None, email: None }))
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        serde_json::json!({ "anyOf": [String::schema(schemas), Details::schema(schemas)] })
    }
}
