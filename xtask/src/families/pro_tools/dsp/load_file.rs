//! Load files on disk: `.lod`, `.cld`, `.p56` and S-records.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_image::{ASSUMED_COFF, Image, LOAD_FILE, SymbolValue, cld, lod, p56, srec};
use plugwright_sacd::assumed;
use plugwright_text::Charset;
use serde_json::{Value, json};

use super::disk::{self};
use super::rules::empty;
use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;
use crate::families::pro_tools::assumed::RULE as ASSUMED_LAYOUT;
use crate::model::toolkit::Inspector;

pub static INSPECTOR: Inspector = Inspector { recognises, inspect };

/// Names that promise a format which is not written here, and what to do instead.
const REFUSED: [(&str, &str); 4] = [
    ("s", "name it `.srec`, or use `dsp srec` for Motorola's flags"),
    ("hex", "write `.srec`, which `objcopy` turns into Intel's hex"),
    ("bin", "write `.p56` for the Falcon, or `.srec`, which `objcopy` turns into bare bytes"),
    ("cln", "`dsp asm56000 -b` and `dsp asm56300 -b` write objects"),
];

/// What S-records do not say of themselves.
#[derive(Default, clap::Args)]
#[group(id = "reading-flags")]
pub struct Reading {
    /// S-records have each word's high byte first, as `srec -r` writes them
    #[arg(long)]
    high_byte_first: bool,
    /// S-records have addresses that count bytes, as `srec -b` writes them. Default: told from their spacing
    #[arg(long)]
    byte_addresses: bool,
}

impl Reading {
    /// Reads any kind. Only a `.p56` file, which has no header, is known by its name alone.
    pub fn read(&self, path: &Path) -> Outcome<Image> {
        let bytes = disk::bytes(path)?;
        if srec::is_srec(&bytes) {
            let mut options = srec::Options::default();
            options.high_byte_first = self.high_byte_first;
            options.byte_addresses = self.byte_addresses;
            return srec::read(&parts(path, &bytes)?, &options);
        } else if self.high_byte_first || self.byte_addresses {
            return Err(WRONG_CALL
                .at(path, "flags for S-records are given, but this holds none")
                .into());
        }
        if has_extension(path, "p56") {
            p56::read(path, &bytes)
        } else if cld::is_coff(&bytes) {
            cld::read(path, &bytes)
        } else {
            lod::read(&text(path, &bytes)?)
        }
    }
}

pub fn read(path: &Path) -> Outcome<Image> {
    Reading::default().read(path)
}

fn text(path: &Path, bytes: &[u8]) -> Outcome<Source> {
    Ok(plugwright_text::decode(path, bytes, Some(Charset::Windows1252))?.source)
}

/// A file such as `.p0` has one byte of each word, so it is read with its two fellows.
fn parts(path: &Path, bytes: &[u8]) -> Outcome<Vec<Source>> {
    match *path.extension().unwrap_or_default().as_encoded_bytes() {
        [space, b'0'..=b'2'] if b"pxylPXYL".contains(&space) => (0..3)
            .map(|byte| disk::text(&path.with_extension(format!("{}{byte}", char::from(space)))))
            .collect(),
        _ => Ok(vec![text(path, bytes)?]),
    }
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// The format that the name asks for, and otherwise `.lod` text.
pub fn bytes_for(path: &Path, image: &Image, findings: &mut Diagnostics) -> Outcome<Vec<u8>> {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if let Some((_, help)) = REFUSED.iter().find(|(known, _)| *known == extension) {
        return Err(WRONG_CALL
            .at(path, format!("a `.{extension}` file is not written here"))
            .help(*help)
            .into());
    }
    empty::check(path, image, findings);
    Ok(match extension.as_str() {
        "cld" => coff(path, image, findings),
        "p56" => p56::write(path, image)?,
        "srec" => {
            let mut options = srec::Options::default();
            (options.files, options.long_addresses) = (srec::Files::Single, true);
            options.name = image.ident.as_ref().map_or(String::new(), |ident| ident.name.clone());
            let file = srec::write(path, image, &options)?.pop();
            file.ok_or_else(|| LOAD_FILE.at(path, "there is nothing to write"))?.1.into_bytes()
        }
        "56k" => {
            let note = ASSUMED_LAYOUT.at(path, "this is in the assumed layout `records`");
            findings.push(note.help("Digidesign never published the layout of a `.56k` file"));
            assumed::records(image, path)?.to_script().into_bytes()
        }
        _ => lod::write(image).into_bytes(),
    })
}

pub fn coff(path: &Path, image: &Image, findings: &mut Diagnostics) -> Vec<u8> {
    let is_long = |value| matches!(value, SymbolValue::Integer(bits) if bits >> 32 != 0);
    if let Some(symbol) = image.symbols.iter().find(|symbol| is_long(symbol.value)) {
        let message = format!("the form in which `{}` is stored is assumed", symbol.name);
        findings.push(ASSUMED_COFF.at(path, message));
    }
    cld::write(image)
}

pub fn recognises(path: &Path, head: &[u8]) -> bool {
    ["lod", "cld", "p56", "srec"].iter().any(|it| has_extension(path, it)) || srec::is_srec(head)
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
