//! C++98 literals. Users' text enters the header only through these.

use std::collections::HashMap;
use std::fmt::{Display, Write};

use plugwright_ids::FourCc;
use plugwright_text::Charset;

/// A string in MacRoman, written in ASCII. A character that MacRoman lacks becomes `_`.
pub fn text(text: &str) -> String {
    let byte = |character: char| {
        let encoded = Charset::MacRoman.encode(character.encode_utf8(&mut [0; 4]));
        encoded.ok().and_then(|bytes| bytes.first().copied()).unwrap_or(b'_')
    };
    of_bytes(text.chars().map(byte))
}

/// A string in UTF-8, written in ASCII.
pub fn utf8(text: &str) -> String {
    of_bytes(text.bytes())
}

fn of_bytes(bytes: impl Iterator<Item = u8>) -> String {
    let mut literal = String::from('"');
    for byte in bytes {
        match byte {
            b'\n' => literal.push_str("\\n"),
            // Two question marks would start a trigraph.
            byte @ (b'"' | b'\\' | b'?') => literal.extend(['\\', byte.into()]),
            byte @ b' '..=b'~' => literal.push(byte.into()),
            // Unlike a hexadecimal escape, an octal one cannot run on into the next character.
            byte => drop(write!(literal, "\\{byte:03o}")),
        }
    }
    literal + "\""
}

/// The Effect Layer's form for a list of names.
pub fn names(names: impl IntoIterator<Item = impl Display>) -> String {
    text(&names.into_iter().map(|name| name.to_string()).collect::<Vec<_>>().join("\n"))
}

/// A number, since the value of `'abcd'` is up to the compiler.
pub fn code(code: FourCc) -> String {
    let is_plain = code.0.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b' ');
    let reminder = if is_plain { format!(" /* {code} */") } else { String::new() };
    format!("{:#010X}{reminder}", code.to_u32())
}

/// The initialiser of a struct.
macro_rules! fields {
    ($($field:expr),+ $(,)?) => {
        format!("{{{}}}", [$($field.to_string()),+].join(", "))
    };
}
pub(super) use fields;

/// The arrays that the header's `List`s point to.
#[derive(Default)]
pub struct Arrays {
    pub text: String,
    /// Each array's name, by its type and its rows. Most types have the same lists.
    names: HashMap<(&'static str, String), String>,
}

impl Arrays {
    /// Defines an array of `items`, and gives the `List` of it. C++ has no empty arrays.
    pub fn list(
        &mut self,
        item_type: &'static str,
        items: impl IntoIterator<Item = String>,
    ) -> String {
        let rows: Vec<_> = items.into_iter().map(|item| format!("    {item},\n")).collect();
        if rows.is_empty() {
            return "{0, 0}".into();
        }
        let number = self.names.len() + 1;
        let name = self.names.entry((item_type, rows.concat())).or_insert_with(|| {
            self.text +=
                &format!("\n{item_type} const kItems{number}[] = {{\n{}}};\n", rows.concat());
            format!("kItems{number}")
        });
        fields![name, rows.len()]
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(super::text("Größe1 \"a\\\" ??/\n語"), r#""Gr\232\247e1 \"a\\\" \?\?/\n_""#);
    }
}
