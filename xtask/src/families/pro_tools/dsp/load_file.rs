//! `.lod` and `.cld` files on disk.

use std::path::Path;

use plugwright_diagnostics::Diagnostic;
use plugwright_dsp56k_image::{ASSUMED_COFF, Image, cld, lod};
use plugwright_text::Charset;
use serde_json::{Value, json};

use super::disk::{self};
use crate::base::Outcome;
use crate::model::toolkit::Inspector;

pub static INSPECTOR: Inspector = Inspector { recognises, inspect };

/// Reads either kind, whatever its name.
pub fn read(path: &Path) -> Outcome<Image> {
    let bytes = disk::bytes(path)?;
    if cld::is_coff(&bytes) {
        return cld::read(path, &bytes);
    }
    lod::read(&plugwright_text::decode(path, &bytes, Some(Charset::Windows1252))?.source)
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// COFF for a name that ends in `.cld`, and otherwise text.
pub fn bytes_for(path: &Path, image: &Image) -> Vec<u8> {
    if has_extension(path, "cld") { cld::write(image) } else { lod::write(image).into_bytes() }
}

/// The note that goes with writing COFF to `path`.
pub fn assumed_coff(path: &Path) -> Diagnostic {
    ASSUMED_COFF.at(path, "the magic number of this file is assumed")
}

fn recognises(path: &Path, _: &[u8]) -> bool {
    has_extension(path, "lod") || has_extension(path, "cld")
}

fn inspect(path: &Path) -> Outcome<Value> {
    let image = read(path)?;
    let blocks = image.blocks.iter().map(|block| json!({ "space": block.space.to_string(), "address": block.address, "size": block.size() }));
    Ok(json!({
        "kind": "dsp-image",
        "core": image.core.to_string(),
        "name": image.ident.as_ref().map(|ident| &ident.name),
        "entry": image.entry,
        "blocks": blocks.collect::<Value>(),
        "symbols": image.symbols.len(),
    }))
}
