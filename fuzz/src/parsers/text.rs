//! Encodings, YAML and IDs.

use plugwright_ids::{ClassId, FourCc};
use plugwright_text::{Charset, Encoding};
use plugwright_yaml::{Entries, Node, Spanned, choice, record};

use super::{Parser, path, reported, reporting, source};
use crate::seeds::{Seeds, files, strings};

pub const PARSERS: &[Parser] = &[
    Parser { name: "text", code: "formats/text", read: text, seeds: encoded_texts },
    Parser { name: "yaml", code: "formats/yaml", read: yaml, seeds: yaml_texts },
    Parser { name: "ids", code: "formats/ids", read: ids, seeds: || strings("formats/ids") },
];

choice! {
    enum Shape {
        Sine = "sine",
        Square = "square",
    }
}

record! {
    /// A key of each type, named as in the seeds.
    struct Document {
        /// Text.
        name: Spanned<String>,
        /// A choice.
        shape: Shape = Shape::Sine,
        /// A number.
        level: Option<f64>,
        /// A whole number.
        steps: Option<i16>,
        /// A switch.
        automatable: Option<bool>,
        /// A map.
        values: Entries<Node>,
        /// A list.
        parameters: Vec<Document>,
    }
}

fn text(input: &[u8]) -> Option<()> {
    for legacy in [Some(Charset::Windows1252), Some(Charset::MacRoman), None] {
        let file = reported(plugwright_text::decode(path(), input, legacy))?;
        assert_eq!(file.encoding.encode(file.source.text()).unwrap(), input);
    }
    Some(())
}

fn encoded_texts() -> Seeds {
    let charsets = [Charset::Utf8, Charset::Utf16Le, Charset::Utf16Be, Charset::MacRoman];
    let marked = |charset| [false, true].map(|marked| Encoding { charset, marked });
    charsets.into_iter().flat_map(marked).map(|it| it.encode("Größe\r\n\tµ\r").unwrap()).collect()
}

fn yaml(input: &[u8]) -> Option<()> {
    let source = source(input)?;
    reporting(|faults| plugwright_yaml::read::<Document>(&source, faults)).map(drop)
}

fn yaml_texts() -> Seeds {
    [files("*.yaml"), strings("formats/yaml")].concat()
}

fn ids(input: &[u8]) -> Option<()> {
    let text = str::from_utf8(input).ok()?;
    if let Ok(code) = text.parse::<FourCc>() {
        assert!(!code.to_string().is_empty());
    }
    let id: ClassId = text.parse().ok()?;
    assert_eq!(id.to_string().parse().ok(), Some(id));
    Some(())
}
