use std::str::FromStr;

use plugwright_diagnostics::{Diagnostic, Place, closest, quoted_list};
use plugwright_text::composed;

use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;

/// One `--set NAME=VALUE`. What the value may be is up to the back end.
#[derive(Clone, Debug)]
pub struct Setting {
    pub name: String,
    pub value: String,
}

impl Setting {
    /// Which of the plug-in's parameters this sets: by its name, or else by its number from 1.
    pub fn index_among(&self, names: &[&str]) -> Outcome<usize> {
        let exactly = names.iter().position(|name| composed(name) == composed(&self.name));
        let loosely = || names.iter().position(|name| is_same_text(name, &self.name));
        let by_number = || self.name.parse::<usize>().ok()?.checked_sub(1);
        let found = exactly.or_else(loosely).or_else(by_number);
        found.filter(|&index| index < names.len()).ok_or_else(|| {
            let help = match closest(&self.name, names.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if names.is_empty() => "it has no parameters".into(),
                None => format!("it has {}", quoted_list(names, "and")),
            };
            self.refused("the plug-in has no such parameter").help(help).into()
        })
    }

    /// Whether the value is `text`, as a person would type it.
    pub fn reads(&self, text: &str) -> bool {
        is_same_text(&self.value, text)
    }

    pub fn refused(&self, cause: &str) -> Diagnostic {
        WRONG_CALL.at(Place::Nowhere, format!("cannot set `{}={}`: {cause}", self.name, self.value))
    }
}

fn is_same_text(a: &str, b: &str) -> bool {
    let bare = |text: &str| text.to_lowercase().replace(char::is_whitespace, "");
    bare(a) == bare(b)
}

impl FromStr for Setting {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE")?;
        Ok(Self { name: name.trim().into(), value: value.trim().into() })
    }
}
