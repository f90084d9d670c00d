//! The view language: `!Class[('id') (argument ...) ...]`.

mod parse;

use std::fmt::{self, Write};

pub use parse::SyntaxError;
use plugwright_ids::FourCc;

/// The text of a view, parsed. It displays as that text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    /// The name of its class.
    pub class: String,
    /// What the plug-in's code finds it by.
    pub id: FourCc,
    /// What each pair of parentheses after the ID holds.
    pub groups: Vec<Vec<Argument>>,
}

/// One argument of a view.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Argument {
    /// `'abcd'`.
    Code(FourCc),
    /// `'a'`.
    Character(char),
    /// `"text"`.
    Text(String),
    /// `-1234`.
    Number(i32),
    /// A constant, or a keyword that the plug-in registers.
    Word(String),
    /// `getString(128,1)`.
    Command(String, Vec<i32>),
}

impl View {
    /// The ID of a view that needs none.
    pub const NO_ID: FourCc = FourCc(*b"NoID");

    /// The arguments of all its groups.
    pub fn arguments(&self) -> impl Iterator<Item = &Argument> {
        self.groups.iter().flatten()
    }

    /// The control that an editor is bound to, which is the argument after its ID.
    pub fn control(&self) -> Option<FourCc> {
        match self.groups.first()?[..] {
            [Argument::Code(code)] if code != Self::NO_ID => Some(code),
            _ => None,
        }
    }

    /// The number after the quoted `name`.
    pub fn option(&self, name: &str) -> Option<i32> {
        let is_name =
            |argument: &&Argument| matches!(argument, Argument::Text(text) if text == name);
        self.arguments().skip_while(|argument| !is_name(argument)).nth(1)?.number()
    }

    /// Whether the bare `word` is among its arguments.
    pub fn has_word(&self, word: &str) -> bool {
        self.arguments().any(|argument| matches!(argument, Argument::Word(found) if found == word))
    }

    /// The groups as text, with a space between them.
    pub fn groups_to_string(groups: &[Vec<Argument>]) -> String {
        let group = |group: &Vec<Argument>| {
            format!("({})", group.iter().map(Argument::to_string).collect::<Vec<_>>().join(" "))
        };
        groups.iter().map(group).collect::<Vec<_>>().join(" ")
    }
}

impl Argument {
    /// Its value, if it is a number.
    pub fn number(&self) -> Option<i32> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }

    /// The ID of a `STR#` and an index from 1, if this is `getString`. The manual's grammar can be
    /// read as putting the command in quotes, so that is taken too.
    pub fn string_reference(&self) -> Option<(i32, i32)> {
        match self {
            Self::Command(name, values) if name == "getString" => {
                values[..].try_into().ok().map(|[list, index]: [i32; 2]| (list, index))
            }
            Self::Text(text) if text.starts_with("getString(") => {
                parse::argument(text)?.string_reference()
            }
            _ => None,
        }
    }
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('!')?;
        if parse::is_word(&self.class) {
            f.write_str(&self.class)?;
        } else {
            quote(&self.class, '"', f)?;
        }
        let space = if self.groups.is_empty() { "" } else { " " };
        write!(f, "[({}){space}{}]", Argument::Code(self.id), Self::groups_to_string(&self.groups))
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code) => quote(&code.to_string(), '\'', f),
            Self::Character(character) => quote(&character.to_string(), '\'', f),
            Self::Text(text) => quote(text, '"', f),
            Self::Number(number) => number.fmt(f),
            Self::Word(word) => f.write_str(word),
            Self::Command(name, values) => {
                write!(
                    f,
                    "{name}({})",
                    values.iter().map(i32::to_string).collect::<Vec<_>>().join(",")
                )
            }
        }
    }
}

fn quote(text: &str, mark: char, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_char(mark)?;
    for character in text.chars() {
        match character {
            _ if character == mark || character == '\\' => write!(f, "\\{character}")?,
            _ if character.is_ascii_control() => write!(f, "\\{:03o}", u32::from(character))?,
            _ => f.write_char(character)?,
        }
    }
    f.write_char(mark)
}
