use std::fmt;

use plugwright_ids::FourCc;
use plugwright_text::Charset;

/// What a compressed resource starts with.
const COMPRESSION_SIGNATURE: &[u8] = b"\xA8\x9F\x65\x72";

/// One resource. It displays as Rez names it: `'STR#' (128)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Resource {
    /// Its type.
    pub kind: FourCc,
    /// Its number among those of its type.
    pub id: i16,
    /// Its name in MacRoman. An empty name differs from none.
    pub name: Option<Vec<u8>>,
    /// How the Resource Manager loads it.
    pub attributes: Attributes,
    /// Its bytes as stored, so still compressed if [`is_compressed`](Self::is_compressed).
    pub data: Vec<u8>,
}

/// A resource's attribute byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Attributes(pub u8);

impl Resource {
    /// A resource with no name and no attributes.
    pub fn new(kind: FourCc, id: i16, data: Vec<u8>) -> Self {
        Self { kind, id, name: None, attributes: Attributes::default(), data }
    }

    /// Whether System 7 would decompress it on loading. That takes both the bit and the signature.
    pub fn is_compressed(&self) -> bool {
        self.attributes.0 & 1 != 0 && self.data.starts_with(COMPRESSION_SIGNATURE)
    }
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} ({})", self.kind, self.id)
    }
}

impl Attributes {
    /// Whether the Resource Manager refuses to change or remove the resource.
    pub fn is_protected(self) -> bool {
        self.0 & 0x08 != 0
    }

    /// The names of the bits that are set, highest first, spelt as Rez spells them.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        const NAMES: [&str; 8] = [
            "sysref",
            "sysheap",
            "purgeable",
            "locked",
            "protected",
            "preload",
            "changed",
            "compressed",
        ];
        (0..8).filter(move |bit| self.0 & (0x80 >> bit) != 0).map(|bit| NAMES[bit])
    }
}

/// The text that MacRoman bytes stand for. Every byte has a character, so nothing is lost.
pub fn mac_roman(bytes: &[u8]) -> String {
    Charset::MacRoman.decode(bytes).unwrap_or_default()
}
