use plugwright_byte_order::{Count, Field};
use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::{Entries, FromYaml, Node, Schema, Schemas, Spanned, Value, record};
use serde_json::json;

record! {
    /// What goes into the resource fork of a Pro Tools plug-in, beside its views.
    pub struct Resources {
        /// Rez sources, which end in `.r`, and resource files in any container.
        pub files: Vec<Spanned<String>>,
        /// Folders to search for what the Rez sources include.
        pub include: Vec<String>,
        /// Macros for the Rez sources.
        pub define: Entries<String>,
        /// The fields of each type of the plug-in's own, so that Windows can swap their bytes:
        /// `byte`, `word`, `long`, `float`, `double`, `point`, `rect`, `pstring`, `cstring`,
        /// `align`, `rest`, or an array.
        pub types: Entries<Vec<LayoutField>>,
    }

    /// A run of elements.
    pub struct Array {
        /// The fields of one element.
        array: Vec<LayoutField>,
        /// How many there are: a number; `byte`, `word`, `long` or `word-minus-one` for a count
        /// that is stored before them; or `rest`, to the resource's end.
        count: ArrayCount,
    }
}

#[derive(Clone, Debug)]
pub struct LayoutField(pub Field);

#[derive(Clone, Debug)]
struct ArrayCount(Count);

const FIELDS: [(&str, Field); 11] = [
    ("byte", Field::Bytes(1)),
    ("word", Field::Word),
    ("long", Field::Long),
    ("float", Field::Float),
    ("double", Field::Double),
    ("point", Field::Point),
    ("rect", Field::Rect),
    ("pstring", Field::PascalString),
    ("cstring", Field::CString),
    ("align", Field::Align),
    ("rest", Field::Rest),
];

const COUNTS: [(&str, Count); 5] = [
    ("byte", Count::Byte),
    ("word", Count::Word),
    ("word-minus-one", Count::WordMinusOne),
    ("long", Count::Long),
    ("rest", Count::Rest),
];

impl Resources {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty() && self.types.is_empty()
    }
}

impl FromYaml for LayoutField {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        if let Value::Map(_) = node.value {
            let Array { array, count } = Array::read(node, faults)?;
            return Some(Self(Field::Array(
                count.0,
                array.into_iter().map(|field| field.0).collect(),
            )));
        }
        let index = plugwright_yaml::read_choice(node, &FIELDS.map(|(name, _)| name), faults)?;
        Some(Self(FIELDS[index].1.clone()))
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        json!({ "anyOf": [Schemas::choice(&FIELDS.map(|(name, _)| name)), Array::schema(schemas)] })
    }
}

impl FromYaml for ArrayCount {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        if let Some(fixed) = u32::read(node, &mut Diagnostics::new()) {
            return Some(Self(Count::Fixed(fixed)));
        }
        let index = plugwright_yaml::read_choice(node, &COUNTS.map(|(name, _)| name), faults)?;
        Some(Self(COUNTS[index].1))
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        json!({ "anyOf": [u32::schema(schemas), Schemas::choice(&COUNTS.map(|(name, _)| name))] })
    }
}
