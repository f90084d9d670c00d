//! Tells whether two files say the same, however they are laid out.

use plugwright_diagnostics::{Diagnostics, Location};
use plugwright_text::Decoded;

use crate::xml::{self, Element};

/// A file's revision and its meaning.
pub struct Edition {
    /// Its `vers`, with zeros for what is not a number.
    pub revision: [u32; 4],
    /// Where `vers` is, or else the root element.
    pub at: Location,
    /// Equal for two files that differ only in `vers`, comments, white space, or the order of
    /// elements whose order means nothing. `plugin.lock` stores its digest, so it can never change.
    pub meaning: String,
}

/// The edition of a file that is well-formed.
pub fn edition(file: &Decoded) -> Result<Edition, Diagnostics> {
    let mut found = Diagnostics::new();
    let document = xml::parse_verbatim(&file.source, &mut found);
    let root = crate::lint::root(&file.source, &document, &mut found)
        .filter(|_| !found.has_errors())
        .ok_or(found)?;
    let mut fields = root.value("vers").split('.').map(|field| field.parse().unwrap_or(0));
    let span = root.attribute("vers").map_or_else(|| root.span(), |vers| vers.span.clone());
    Ok(Edition {
        revision: std::array::from_fn(|_| fields.next().unwrap_or(0)),
        at: file.source.at(span),
        meaning: meaning(root),
    })
}

fn meaning(element: &Element) -> String {
    let attributes = element.attributes.iter().filter(|attribute| attribute.name != "vers");
    let mut attributes: Vec<_> =
        attributes.map(|it| format!("{}={}\0", it.name, it.text.value)).collect();
    attributes.sort();
    let mut children: Vec<String> = element.elements().map(meaning).collect();
    // Only a slot is placed by its order.
    if element.named("ID").next().is_none() {
        children.sort();
    }
    let text = &element.text.value;
    let text = if text.trim().is_empty() || !children.is_empty() { "" } else { text };
    format!("<{}\0{}{text}\0{}>", element.name, attributes.concat(), children.concat())
}
