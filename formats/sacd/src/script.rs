//! `.56k` files. The manual includes one between `BEGIN` and `END` in a resource script (Digidesign
//! Plug-In SDK 7.3, chapter 12), so it is raw data in the syntax of Microsoft's resource compiler.

use plugwright_diagnostics::{Diagnostics, Source};

use crate::payload::Number;
use crate::{DSP_RESOURCE, Payload};

impl Payload {
    /// The text of a `.56k` file.
    pub fn to_script(&self) -> String {
        let text = |number: &Number| match number {
            Number::Short(value) => format!("{value:#06X}"),
            Number::Long(value) => format!("{value:#010X}L"),
        };
        let lines = self.0.chunks(8).map(|line| Vec::from_iter(line.iter().map(text)).join(", "));
        Vec::from_iter(lines).join(",\n") + "\n"
    }

    /// Reads a `.56k` file. It stops at the first fault, since a file of another kind has thousands.
    pub fn from_script(source: &Source) -> Result<Self, Diagnostics> {
        let text = source.text();
        let mut numbers = Vec::new();
        let mut rest = skip_gap(text);
        while !rest.is_empty() {
            let start = text.len() - rest.len();
            let length = rest.find(|c| is_separator(c) || c == '/').unwrap_or(rest.len());
            let (word, after) = rest.split_at(length.max(1));
            let fault = |cause| DSP_RESOURCE.at(source.at(start..start + word.len()), cause);
            numbers.push(number(word).map_err(fault)?);
            rest = skip_gap(after);
        }
        match numbers.is_empty() {
            true => Err(DSP_RESOURCE.at(source, "the file holds no numbers").into()),
            false => Ok(Self(numbers)),
        }
    }
}

/// DOS tools end a text file with Control-Z.
fn is_separator(character: char) -> bool {
    character.is_whitespace() || [',', '\u{1A}'].contains(&character)
}

fn skip_gap(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_separator);
        if text.starts_with("//") {
            text = text.trim_start_matches(|character| !['\n', '\r'].contains(&character));
        } else if let Some((_, after)) = text.strip_prefix("/*").and_then(|it| it.split_once("*/"))
        {
            text = after;
        } else {
            return text;
        }
    }
}

fn number(word: &str) -> Result<Number, &'static str> {
    let word = word.to_ascii_lowercase();
    let (digits, is_long) = word.strip_suffix('l').map_or((&*word, false), |digits| (digits, true));
    let (digits, sign) = digits.strip_prefix('-').map_or((digits, 1), |digits| (digits, -1));
    let (digits, radix) = digits.strip_prefix("0x").map_or((digits, 10), |digits| (digits, 16));
    let magnitude = u32::from_str_radix(digits, radix)
        .or(Err("expected a number of up to 32 bits, such as `0x0AF080L`"))?;
    if radix == 10 && digits.len() > 1 && digits.starts_with('0') {
        return Err("resource compilers disagree on whether a leading zero means octal");
    }
    let value = i64::from(magnitude) * sign;
    match is_long {
        true => Ok(Number::Long(value as u32)),
        false if (-0x8000..=0xFFFF).contains(&value) => Ok(Number::Short(value as u16)),
        false => Err("a number with no `L` after it has only 16 bits"),
    }
}
