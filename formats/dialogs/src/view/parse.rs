use std::str::FromStr;

use plugwright_fork::mac_roman;

use super::{Argument, View};

/// Where the text of a view breaks the grammar.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {expected} at character {position}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// What should be there.
    pub expected: &'static str,
    /// Counted from 1.
    pub position: usize,
}

type Parsed<T> = Result<T, SyntaxError>;

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl FromStr for View {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Parsed<Self> {
        let mut parser = Parser { text, rest: text };
        parser.expect('!', "`!`")?;
        let class = if parser.eat('"') { parser.quoted('"')? } else { parser.word("a class")? };
        parser.expect('[', "`[`")?;
        parser.expect('(', "an ID such as `('NoID')`")?;
        let not_a_code = parser.error("a four-character ID in single quotes");
        let Ok(Argument::Code(id)) = parser.argument() else { return Err(not_a_code) };
        parser.expect(')', "`)`")?;
        let groups = parser.groups()?;
        parser.expect(']', "`(` or `]`")?;
        parser.finish("the end of the text", Self { class, id, groups })
    }
}

impl View {
    /// Parses what stands between a view's ID and its `]`.
    pub fn parse_groups(text: &str) -> Result<Vec<Vec<Argument>>, SyntaxError> {
        let mut parser = Parser { text, rest: text };
        let groups = parser.groups()?;
        parser.finish("`(`", groups)
    }
}

/// The one argument that `text` is.
pub(super) fn argument(text: &str) -> Option<Argument> {
    let mut parser = Parser { text, rest: text };
    let argument = parser.argument().ok()?;
    parser.finish("", argument).ok()
}

pub(super) fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit()) && text.chars().all(is_word_character)
}

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

impl<'a> Parser<'a> {
    fn error(&self, expected: &'static str) -> SyntaxError {
        let before = &self.text[..self.text.len() - self.rest.trim_start().len()];
        SyntaxError { expected, position: before.chars().count() + 1 }
    }

    fn finish<T>(self, expected: &'static str, value: T) -> Parsed<T> {
        if self.rest.trim_start().is_empty() { Ok(value) } else { Err(self.error(expected)) }
    }

    fn eat(&mut self, mark: char) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, mark: char, expected: &'static str) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.error(expected)) }
    }

    /// Takes up to `most` ASCII characters that `belongs` accepts.
    fn take(&mut self, most: usize, belongs: impl Fn(char) -> bool) -> &'a str {
        let length = self.rest.chars().take(most).take_while(|&next| belongs(next)).count();
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn groups(&mut self) -> Parsed<Vec<Vec<Argument>>> {
        let mut groups = Vec::new();
        while self.eat('(') {
            let mut group = Vec::new();
            while !self.eat(')') {
                group.push(self.argument()?);
                self.eat(',');
            }
            groups.push(group);
        }
        Ok(groups)
    }

    fn argument(&mut self) -> Parsed<Argument> {
        if self.eat('"') {
            return self.quoted('"').map(Argument::Text);
        }
        if self.rest.starts_with(|first: char| first.is_ascii_digit() || "+-".contains(first)) {
            return self.number().map(Argument::Number);
        }
        if self.eat('\'') {
            return self.code();
        }
        let word = self.word("an argument or `)`")?;
        if !self.eat('(') {
            return Ok(Argument::Word(word));
        }
        let mut values = Vec::new();
        while !self.eat(')') {
            values.push(self.number()?);
            self.eat(',');
        }
        Ok(Argument::Command(word, values))
    }

    fn word(&mut self, expected: &'static str) -> Parsed<String> {
        let start = self.rest;
        let word = self.take(usize::MAX, is_word_character);
        if is_word(word) {
            return Ok(word.to_owned());
        }
        self.rest = start;
        Err(self.error(expected))
    }

    fn number(&mut self) -> Parsed<i32> {
        let start = self.rest;
        let text =
            self.take(usize::MAX, |next| next.is_ascii_alphanumeric() || "+-".contains(next));
        let number = match text.strip_prefix("0x") {
            Some(digits) => u32::from_str_radix(digits, 16).map(u32::cast_signed),
            None => text.parse(),
        };
        number.map_err(|_| Self { rest: start, ..*self }.error("a whole number of up to 32 bits"))
    }

    fn code(&mut self) -> Parsed<Argument> {
        let start = self.rest;
        let text = self.quoted('\'')?;
        let code =
            text.parse().map(Argument::Code).or_else(|_| text.parse().map(Argument::Character));
        code.map_err(|_| Self { rest: start, ..*self }.error("one character or four"))
    }

    /// The text up to the closing `mark`.
    fn quoted(&mut self, mark: char) -> Parsed<String> {
        let mut text = String::new();
        loop {
            match self.next()? {
                '\\' => text += &self.escape()?,
                character if character == mark => return Ok(text),
                character => text.push(character),
            }
        }
    }

    fn next(&mut self) -> Parsed<char> {
        let character = self.rest.chars().next().ok_or_else(|| self.error("a closing quote"))?;
        self.rest = &self.rest[character.len_utf8()..];
        Ok(character)
    }

    /// The manual does not list the escapes, so they are taken to be C's.
    fn escape(&mut self) -> Parsed<String> {
        let byte = match self.take(3, |digit| digit.is_digit(8)) {
            "" => match self.next()? {
                'x' => u8::from_str_radix(self.take(2, |digit| digit.is_ascii_hexdigit()), 16),
                'n' => Ok(b'\n'),
                'r' => Ok(b'\r'),
                't' => Ok(b'\t'),
                other => return Ok(other.into()),
            },
            octal => u8::from_str_radix(octal, 8),
        };
        Ok(mac_roman(&[byte.map_err(|_| self.error("an escape that gives one byte"))?]))
    }
}
