use super::HEADER;
use crate::{Data, Key, Target};

const BYTES_A_LINE: usize = 20;

/// A file that adds the keys, for a library at the Windows path `library`.
pub fn install(keys: &[Key], target: Target, library: &str) -> Vec<u8> {
    file(keys.iter().map(|key| {
        let values = key.values.iter().map(|(name, data)| {
            let name = if name.is_empty() { "@".to_owned() } else { quoted(name) };
            let data = match data {
                Data::Text(text) => string(text),
                Data::LibraryPath => string(library),
                Data::Bytes(bytes) => hex("hex", bytes),
            };
            format!("{name}={data}\n")
        });
        format!("[{}]\n{}", target.full_path(&key.path), values.collect::<String>())
    }))
}

/// A file that deletes the keys.
pub fn uninstall(keys: &[Key], target: Target) -> Vec<u8> {
    let outermost = keys.iter().filter(|key| !key.is_inside(keys));
    file(outermost.map(|key| format!("[-{}]\n", target.full_path(&key.path))))
}

fn file(sections: impl Iterator<Item = String>) -> Vec<u8> {
    let body: String = sections.map(|section| section + "\n").collect();
    utf16(&format!("\u{FEFF}{HEADER}\n\n{body}").replace('\n', "\r\n"))
}

/// Quotes cannot hold a line break, so a string with any such character goes as its bytes.
fn string(text: &str) -> String {
    if text.contains(|character: char| {
        character.is_control() || "\u{2028}\u{2029}\u{FFFF}".contains(character)
    }) {
        hex("hex(1)", &utf16(&format!("{text}\0")))
    } else {
        quoted(text)
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}

fn hex(kind: &str, bytes: &[u8]) -> String {
    let line =
        |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|byte| format!("{byte:02x}"))).join(",");
    format!("{kind}:{}", Vec::from_iter(bytes.chunks(BYTES_A_LINE).map(line)).join(",\\\n  "))
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}
