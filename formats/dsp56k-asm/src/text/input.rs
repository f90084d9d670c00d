//! Lines, from a file or from the body of a macro.

use std::borrow::Cow;

use crate::origin::Origin;

/// A line kept for later expansion.
#[derive(Debug)]
pub(crate) struct BodyLine {
    pub(crate) text: String,
    pub(crate) origin: Origin,
}

/// The dummy arguments of an expansion, and what stands for each. A missing value is empty.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bindings<'a> {
    pub(crate) names: &'a [String],
    pub(crate) values: &'a [String],
}

impl<'a> Bindings<'a> {
    /// A quick test that spares most lines of a `dup` block from being copied.
    pub(crate) fn may_change(&self, line: &str) -> bool {
        !self.names.is_empty() || line.bytes().any(|byte| matches!(byte, b'\\' | b'?' | b'%'))
    }

    /// `\1` to `\9`, which only a macro that names no arguments has. Motorola's language lacks them.
    pub(crate) fn numbered(&self, digit: u8) -> Option<&'a str> {
        let is_positional = self.names.is_empty() && !self.values.is_empty();
        let index = matches!(digit, b'1'..=b'9').then(|| usize::from(digit - b'1'));
        index
            .filter(|_| is_positional)
            .map(|index| self.values.get(index).map_or("", String::as_str))
    }

    pub(crate) fn get(&self, name: &str, ignore_case: bool) -> Option<&'a str> {
        let same =
            |known: &String| known == name || ignore_case && known.eq_ignore_ascii_case(name);
        Some(self.values.get(self.names.iter().position(same)?).map_or("", String::as_str))
    }
}

pub(crate) enum Input<'a> {
    File { text: &'a str, next: Origin },
    Body { lines: std::slice::Iter<'a, BodyLine>, bindings: Bindings<'a>, expansion: u32 },
}

impl<'a> Input<'a> {
    pub(crate) fn file(text: &'a str, start: Origin) -> Self {
        // DOS ends a text file at control-Z, and editors left anything after it.
        Self::File { text: text.split('\x1A').next().unwrap_or_default(), next: start }
    }

    pub(crate) fn body(lines: &'a [BodyLine], bindings: Bindings<'a>, expansion: u32) -> Self {
        Self::Body { lines: lines.iter(), bindings, expansion }
    }

    pub(crate) fn bindings(&self) -> Option<Bindings<'a>> {
        match self {
            Self::File { .. } => None,
            Self::Body { bindings, .. } => Some(*bindings),
        }
    }

    /// The next line as written, joined to those that a last backslash continues it on.
    pub(crate) fn next_line(&mut self) -> Option<(Cow<'a, str>, Origin)> {
        match self {
            Self::Body { lines, expansion, .. } => {
                let line = lines.next()?;
                Some((Cow::Borrowed(&line.text), Origin { expansion: *expansion, ..line.origin }))
            }
            Self::File { text, next } => {
                let origin = *next;
                let mut line = Cow::Borrowed(physical_line(text, &mut next.offset)?);
                let mut is_in_string = line.ends_with('\\') && opens_or_closes_string(&line);
                while line.ends_with('\\') {
                    line.to_mut().pop();
                    let Some(more) = physical_line(text, &mut next.offset) else { break };
                    // A blank would end the list, so an indent there can only be for the eye.
                    let in_list = line.ends_with(',') && !is_in_string;
                    let more = if in_list { more.trim_start() } else { more };
                    is_in_string ^= opens_or_closes_string(more);
                    line.to_mut().push_str(more);
                }
                Some((line, origin))
            }
        }
    }
}

fn opens_or_closes_string(line: &str) -> bool {
    line.matches(['\'', '"']).count() % 2 == 1
}

fn physical_line<'a>(text: &'a str, offset: &mut u32) -> Option<&'a str> {
    let rest = text.get(*offset as usize..).filter(|rest| !rest.is_empty())?;
    let length = rest.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(rest.len());
    let (line, end) = rest.split_at(length);
    *offset += length as u32 + 1 + u32::from(end.starts_with("\r\n"));
    // A form feed starts a printed page, and does not indent the label after it.
    Some(line.strip_prefix('\x0C').unwrap_or(line))
}
