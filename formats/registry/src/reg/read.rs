use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Source, closest};

use super::{Entry, HEADER, OLD_HEADER, Section, Value};
use crate::rules::syntax::RULE;
use crate::target::{MACHINE, USER};

const ROOTS: [&str; 5] = ["HKEY_CLASSES_ROOT", MACHINE, USER, "HKEY_USERS", "HKEY_CURRENT_CONFIG"];

/// An export of all of a machine's classes is within both.
const MOST_LINES: usize = 3_000_000;
const MOST_TEXT_BYTES: usize = 256 << 20;

type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Reads all that it can. Like Windows, it skips a line that is faulty.
pub fn read(source: &Source, faults: &mut Diagnostics) -> Vec<Section> {
    let lines = source.text().split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
    let size = source.text().len();
    if size > MOST_TEXT_BYTES || size > MOST_LINES && lines.clone().nth(MOST_LINES).is_some() {
        let message = "the file is past the limit of 3,000,000 lines, or of 256 MiB as UTF-8";
        faults.push(RULE.at(source, message).help("export only the keys of the plug-in"));
        return Vec::new();
    }
    let mut lines = lines.peekable();
    let header =
        lines.next_if(|line| [HEADER, OLD_HEADER].iter().any(|header| line.starts_with(header)));
    let reader = Reader { source, is_wide: header.is_none_or(|header| header.starts_with(HEADER)) };
    if header.is_none() {
        let first = lines.next_if(|line| !line.starts_with('[')).unwrap_or(&source.text()[..0]);
        faults.push(
            reader
                .fault(first, "the file does not start with a header")
                .help(format!("its first line must be `{HEADER}`")),
        );
    }
    let mut sections: Vec<Section> = Vec::new();
    while let Some(line) = lines.next() {
        let outcome = if line.starts_with([';', '#']) {
            Ok(())
        } else if line.starts_with('[') {
            sections.push(reader.section(line, faults));
            Ok(())
        } else {
            // Bytes go on over lines that end in a backslash.
            let mut last = line;
            let next = || {
                let goes_on = without_comment(last).ends_with('\\');
                last = lines.next_if(|next| goes_on && !next.starts_with(['[', '"', '@']))?;
                Some(last)
            };
            reader.entry(line, std::iter::from_fn(next).collect()).and_then(|entry| {
                let section = sections
                    .last_mut()
                    .ok_or_else(|| reader.fault(line, "the value comes before any key"))?;
                // Most keys have one value, and a list would start with room for four.
                section.entries.reserve_exact(usize::from(section.entries.is_empty()));
                section.entries.push(entry);
                Ok(())
            })
        };
        faults.extend(outcome.err().map(|fault| *fault));
    }
    sections
}

/// Its methods take slices of the source's text.
struct Reader<'a> {
    source: &'a Source,
    /// Whether strings that are written as bytes are in UTF-16.
    is_wide: bool,
}

impl Reader<'_> {
    fn at(&self, part: &str) -> Location {
        let start = part.as_ptr().addr() - self.source.text().as_ptr().addr();
        self.source.at(start..start + part.len())
    }

    fn fault(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        RULE.at(self.at(part), message)
    }

    fn section(&self, line: &str, faults: &mut Diagnostics) -> Section {
        let inner = line[1..].rsplit_once(']').map_or(&line[1..], |(inner, _)| inner);
        let path = inner.strip_prefix('-').unwrap_or(inner);
        let root = path.split('\\').next().unwrap_or(path);
        if !line.contains(']') {
            faults.push(self.fault(line, "the key has no closing `]`"));
        } else if !ROOTS.iter().any(|known| known.eq_ignore_ascii_case(root)) {
            let fault = self.fault(root, format!("`{root}` is not a root of the registry"));
            let short = ["HKCR", "HKLM", "HKCU", "HKU", "HKCC"]
                .iter()
                .position(|short| short.eq_ignore_ascii_case(root));
            faults.push(match short.map(|index| ROOTS[index]).or_else(|| closest(root, ROOTS)) {
                Some(meant) => fault.suggest(format!("write `{meant}`"), meant),
                None => fault,
            });
        }
        Section {
            path: path.to_owned(),
            at: self.at(path),
            deletes: inner.starts_with('-'),
            entries: Vec::new(),
        }
    }

    fn entry(&self, line: &str, more: Vec<&str>) -> Parsed<Entry> {
        let (name, rest) = match line.strip_prefix('@') {
            Some(rest) => (String::new(), rest),
            None if line.starts_with('"') => self.string(line)?,
            None => {
                return Err(self
                    .fault(line, "expected a key in brackets, or a name in quotes")
                    .into());
            }
        };
        let data = rest
            .trim_start()
            .strip_prefix('=')
            .ok_or_else(|| self.fault(line, "expected `=` after the name"))?;
        let data = data.trim_start();
        Ok(Entry { name, value: self.value(data, more)?, at: self.at(data) })
    }

    fn value<'a>(&self, data: &'a str, mut more: Vec<&'a str>) -> Parsed<Value> {
        if data.starts_with('"') {
            let (text, rest) = self.string(data)?;
            return match without_comment(rest) {
                "" => Ok(Value::Text(text)),
                extra => Err(self
                    .fault(extra, "there is more after the string")
                    .help(r#"write a quote as `\"`"#)
                    .into()),
            };
        }
        let (kind, body) =
            without_comment(data).split_once(':').unwrap_or((without_comment(data), &data[..0]));
        let kind = kind.to_ascii_lowercase();
        let code = kind
            .strip_prefix("hex(")
            .and_then(|rest| rest.strip_suffix(')'))
            .and_then(|code| hexadecimal(code, 8));
        more.insert(0, body);
        Ok(match (kind.as_str(), code) {
            ("-", _) => Value::Deleted,
            ("dword", _) => Value::Number(
                hexadecimal(body.trim(), 8)
                    .ok_or_else(|| self.fault(data, "a dword is up to eight hexadecimal digits"))?,
            ),
            (_, Some(1 | 2)) => Value::Text(self.decode(&self.bytes(&more)?)),
            ("hex", _) | (_, Some(_)) => Value::Bytes(self.bytes(&more)?),
            _ => {
                return Err(self
                    .fault(data, "expected a string in quotes, `dword:`, `hex:` or `-`")
                    .into());
            }
        })
    }

    /// The string that `text` starts with, and what follows it.
    fn string<'a>(&self, text: &'a str) -> Parsed<(String, &'a str)> {
        let (mut string, mut characters) = (String::new(), text.char_indices().skip(1));
        while let Some((index, character)) = characters.next() {
            match character {
                '"' => return Ok((string, &text[index + 1..])),
                '\\' => match characters.next() {
                    Some((_, escaped @ ('\\' | '"'))) => string.push(escaped),
                    _ => {
                        let fault = self
                            .fault(&text[index..=index], "a backslash in a string must be doubled");
                        return Err(fault.suggest("double it", r"\\").into());
                    }
                },
                _ => string.push(character),
            }
        }
        Err(self.fault(text, "the string does not end on its line").into())
    }

    fn bytes(&self, lines: &[&str]) -> Parsed<Vec<u8>> {
        let words =
            lines.iter().flat_map(|line| without_comment(line).trim_end_matches('\\').split(','));
        let byte = |word| {
            hexadecimal(word, 2)
                .map(|byte| byte as u8)
                .ok_or_else(|| self.fault(word, "a byte is two hexadecimal digits").into())
        };
        words.map(str::trim).filter(|word| !word.is_empty()).map(byte).collect()
    }

    fn decode(&self, bytes: &[u8]) -> String {
        let units: Vec<u16> = match self.is_wide {
            true => bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes).collect(),
            false => bytes.iter().copied().map(u16::from).collect(),
        };
        String::from_utf16_lossy(units.strip_suffix(&[0]).unwrap_or(&units))
    }
}

fn without_comment(text: &str) -> &str {
    text.split(';').next().unwrap_or(text).trim()
}

fn hexadecimal(digits: &str, most: usize) -> Option<u32> {
    let is_plain = digits.len() <= most && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    u32::from_str_radix(digits, 16).ok().filter(|_| is_plain)
}
