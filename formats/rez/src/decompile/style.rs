//! How text is spelt: headers, quotes and escapes.

use plugwright_fork::Resource;

use crate::Script;

/// The attribute bits that DeRez has keywords for.
const NAMED_ATTRIBUTES: u8 = 0x7C;

/// Which bytes of a string are printed as characters. The rest become escapes such as `\0xA9`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Characters {
    /// Those of ASCII.
    #[default]
    Ascii,
    /// Those of MacRoman, converted to UTF-8.
    Unicode,
    /// Those from 0x20 to 0xD8, as the bytes that they are. This is what Apple's DeRez does.
    Bytes,
    /// All that do not move the cursor or end a line, as the bytes that they are.
    AllBytes,
}

/// How a [`Decompiler`](crate::Decompiler) prints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Style {
    /// Which bytes are printed as characters.
    pub characters: Characters,
    /// How much of a string goes on one line, from 2 to 120. It is 40 unless set.
    pub string_width: u8,
}

impl Default for Style {
    fn default() -> Self {
        Self { characters: Characters::default(), string_width: 40 }
    }
}

impl Style {
    pub(super) fn width(&self) -> usize {
        self.string_width.clamp(2, 120).into()
    }

    /// How many bytes fit on a line of hex, in groups of two.
    pub(super) fn hex_bytes(&self) -> usize {
        ((self.width() + 1) / 5 * 2).max(1)
    }

    pub(super) fn keeps_bytes(&self) -> bool {
        matches!(self.characters, Characters::Bytes | Characters::AllBytes)
    }

    /// A statement up to its opening brace and the end of that line.
    pub(super) fn header(&self, keyword: &str, resource: &Resource, script: Script) -> Vec<u8> {
        let mut text = format!("{keyword} ").into_bytes();
        text.extend(self.quoted(&resource.kind.0, b'\'', script));
        text.extend(format!(" ({}", resource.id).bytes());
        if let Some(name) = &resource.name {
            text.extend(b", ");
            text.extend(self.quoted(name, b'"', script));
        }
        match resource.attributes.0 {
            bits if bits & !NAMED_ATTRIBUTES != 0 => text.extend(format!(", ${bits:02X}").bytes()),
            _ => resource.attributes.names().for_each(|it| text.extend(format!(", {it}").bytes())),
        }
        text.extend(b") {\n");
        text
    }

    pub(super) fn quoted(&self, bytes: &[u8], quote: u8, script: Script) -> Vec<u8> {
        let spelt = script.characters(bytes).flat_map(|it| self.spelt(it, quote, script));
        [quote].into_iter().chain(spelt).chain([quote]).collect()
    }

    /// One character of a literal, which has two bytes in some scripts.
    pub(super) fn spelt(&self, character: &[u8], quote: u8, script: Script) -> Vec<u8> {
        let is_ascii_only = self.characters == Characters::Ascii;
        let escaped = || character.iter().flat_map(|it| format!("\\0x{it:02X}").into_bytes());
        match *character {
            [_, _] if !is_ascii_only => character.to_vec(),
            [byte] if byte == quote => vec![b'\\', quote],
            // Not every reader of this text knows `\\`, or Rez's meaning of `\n`.
            [b'\\' | b'\r' | b'\n' | b'\t'] if is_ascii_only => escaped().collect(),
            [b'\\'] => b"\\\\".to_vec(),
            [b'\r'] => b"\\n".to_vec(),
            [b'\n'] => b"\\r".to_vec(),
            [b'\t'] => b"\\t".to_vec(),
            // Alone, the first byte of a pair would take the character after it for its second.
            [0x80..=0xFF] if script != Script::Roman => escaped().collect(),
            [byte] if self.is_plain(byte) => vec![byte],
            _ => escaped().collect(),
        }
    }

    fn is_plain(&self, byte: u8) -> bool {
        match self.characters {
            _ if byte == 0x7F => false,
            Characters::Ascii => (0x20..0x7F).contains(&byte),
            Characters::Unicode => byte >= 0x20,
            Characters::Bytes => (0x20..=0xD8).contains(&byte),
            Characters::AllBytes => !matches!(byte, 0 | 0x08..=0x0D),
        }
    }
}
