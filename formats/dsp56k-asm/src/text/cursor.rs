use crate::fault::{Fault, Result};

/// A place in one field of a statement.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

pub(crate) fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub(crate) fn is_name(text: &str) -> bool {
    !text.is_empty() && Cursor::new(text).name() == text
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    pub(crate) fn rest(&self) -> &'a str {
        self.text.get(self.at..).unwrap_or_default()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.at >= self.text.len()
    }

    /// The byte this far ahead, or zero past the end.
    pub(crate) fn ahead(&self, distance: usize) -> u8 {
        self.text.as_bytes().get(self.at + distance).copied().unwrap_or(0)
    }

    pub(crate) fn peek(&self) -> u8 {
        self.ahead(0)
    }

    /// Steps over bytes that are known to be ASCII.
    pub(crate) fn skip(&mut self, count: usize) {
        self.at += count;
    }

    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    pub(crate) fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let start = *self;
        while !self.is_empty() && wanted(self.peek()) {
            self.at += 1;
        }
        self.since(start)
    }

    /// The text from an earlier place to this one.
    pub(crate) fn since(&self, start: Self) -> &'a str {
        self.text.get(start.at..self.at).unwrap_or_default()
    }

    /// The name that starts here, which is empty if none does.
    pub(crate) fn name(&mut self) -> &'a str {
        if self.peek().is_ascii_digit() { "" } else { self.take_while(is_name_byte) }
    }

    pub(crate) fn expect(&mut self, byte: u8) -> Result<()> {
        if self.eat(byte) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{}`", char::from(byte))))
        }
    }

    pub(crate) fn expect_end(&self) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(self.unexpected("the end of the operand")) }
    }

    pub(crate) fn unexpected(&self, wanted: &str) -> Fault {
        match self.rest() {
            "" if self.text.is_empty() => Fault::syntax(format!("expected {wanted}")),
            "" => Fault::syntax(format!("expected {wanted} after `{}`", self.text))
                .about(self.text)
                .help("a blank ends an operand, so an operand may not hold one"),
            rest => Fault::syntax(format!("expected {wanted}, found `{}`", rest.escape_debug()))
                .about(rest),
        }
    }
}
