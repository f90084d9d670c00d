//! Motorola's style of command line: one letter in either case, with its value attached or apart.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place};

use crate::base::faults::WRONG_CALL;
use crate::base::{Outcome, paths};
use crate::families::pro_tools::dsp::disk::{self};

/// An argument file may name another, but not without end.
const MOST_ARGUMENT_FILES: usize = 64;

/// Which letters a tool knows, by what follows them.
pub struct Grammar {
    /// The variable whose words come before those of the command line.
    pub variable: &'static str,
    pub switches: &'static str,
    pub with_value: &'static str,
    /// These name a file, or leave it to be named after the first input.
    pub with_optional_file: &'static str,
    /// The extension of an input, which is never taken for such a file.
    pub input: &'static str,
}

#[derive(Default)]
pub struct Flags {
    /// In order. A value that is left out is empty, and `-d` has its name and then its text.
    given: Vec<(char, String)>,
    pub inputs: Vec<String>,
}

pub fn wrong_call(message: impl Into<String>) -> Diagnostics {
    WRONG_CALL.at(Place::Nowhere, message).into()
}

/// A batch file's path, on any system.
pub fn path(text: &str) -> PathBuf {
    paths::from_text(&text.replace('\\', "/"))
}

impl Flags {
    pub fn parse(grammar: &Grammar, arguments: &[String]) -> Outcome<Self> {
        let preset = std::env::var(grammar.variable).unwrap_or_default();
        let mut rest: VecDeque<String> = words(&preset).chain(arguments.iter().cloned()).collect();
        let mut flags = Self::default();
        while let Some(word) = rest.pop_front() {
            if word == "--" {
                flags.inputs.extend(rest.drain(..));
            } else if let Some(flag) = word.strip_prefix('-') {
                flags.read(flag, grammar, &mut rest)?;
            } else {
                flags.inputs.push(word);
            }
        }
        if flags.inputs.is_empty() { Err(wrong_call("no input file is named")) } else { Ok(flags) }
    }

    fn read(&mut self, flag: &str, grammar: &Grammar, rest: &mut VecDeque<String>) -> Outcome {
        let mut characters = flag.chars();
        let letter = characters.next().unwrap_or('-').to_ascii_lowercase();
        let attached = characters.as_str();
        let mut value = |attached: &str| {
            let found =
                if attached.is_empty() { rest.pop_front() } else { Some(attached.to_owned()) };
            found.ok_or_else(|| wrong_call(format!("`-{flag}` needs a value")))
        };
        let value = match letter {
            'd' if grammar.with_value.contains('d') => {
                format!("{} {}", value(attached)?, value("")?)
            }
            'e' if attached.starts_with(['a', 'A', 'w', 'W']) => {
                attached[..1].to_lowercase() + &value(&attached[1..])?
            }
            'f' => value(attached)?,
            _ if grammar.with_value.contains(letter) => value(attached)?,
            _ if grammar.with_optional_file.contains(letter) && attached.is_empty() => {
                optional_file(rest, grammar)
            }
            _ if grammar.with_optional_file.contains(letter) => attached.to_owned(),
            _ if grammar.switches.contains(letter) => {
                self.given.push((letter, String::new()));
                return if attached.is_empty() {
                    Ok(())
                } else {
                    self.read(attached, grammar, rest)
                };
            }
            _ => {
                return Err(wrong_call(format!(
                    "`-{flag}` is not an option that this command takes"
                )));
            }
        };
        if letter == 'f' {
            if self.all('f').count() == MOST_ARGUMENT_FILES {
                return Err(wrong_call(format!(
                    "more than {MOST_ARGUMENT_FILES} argument files are named"
                )));
            }
            *rest = words(disk::text(&path(&value))?.text()).chain(rest.drain(..)).collect();
        }
        self.given.push((letter, value));
        Ok(())
    }

    pub fn all(&self, letter: char) -> impl Iterator<Item = &str> {
        self.given
            .iter()
            .filter(move |(given, _)| *given == letter)
            .map(|(_, value)| value.as_str())
    }

    pub fn has(&self, letter: char) -> bool {
        self.all(letter).next().is_some()
    }

    /// The first input's name, in the current folder and with this extension.
    pub fn default_file(&self, extension: &str) -> PathBuf {
        let first = path(self.inputs.first().map_or("", String::as_str));
        Path::new(first.file_name().unwrap_or_default()).with_extension(extension)
    }

    /// The file that an option names or implies, if the option is given.
    pub fn file(&self, letter: char, extension: &str) -> Option<PathBuf> {
        self.all(letter)
            .next()
            .map(|name| if name.is_empty() { self.default_file(extension) } else { path(name) })
    }
}

/// As in the manual, the next word is the option's only if another option follows it. So it is if
/// its name can only be an output's.
fn optional_file(rest: &mut VecDeque<String>, grammar: &Grammar) -> String {
    let Some(next) = rest.front() else { return String::new() };
    let extension = path(next).extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_output = ["cld", "cln", "lod", "ls", "lst", "map", "ctl"].contains(&extension.as_str());
    let options_follow = rest.iter().skip(1).any(|word| word.starts_with('-'));
    let is_value = next == "-"
        || !next.starts_with('-') && extension != grammar.input && (is_output || options_follow);
    rest.pop_front_if(|_| is_value).unwrap_or_default()
}

/// The words of an argument file or a variable. A `;` starts a comment, and quotes keep blanks.
fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(['\r', '\n']).flat_map(|line| {
        let mut quoted = false;
        let words = line.split(move |character: char| {
            quoted ^= character == '\'';
            character.is_whitespace() && !quoted
        });
        words
            .filter(|word| !word.is_empty())
            .take_while(|word| !word.starts_with(';'))
            .map(str::to_owned)
    })
}
