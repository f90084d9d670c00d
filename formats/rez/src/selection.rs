//! Types and ranges of resources, as a command line gives them.

use std::path::Path;
use std::str::FromStr;

use plugwright_diagnostics::Source;
use plugwright_fork::{Fork, Resource};
use plugwright_ids::FourCc;

use crate::compiler::{Compiler, Declared};
use crate::parse::Parser;
use crate::preprocess::Preprocessor;
use crate::syntax::Selector;
use crate::{Files, Options, Tool};

/// A type, and perhaps an ID, a range of IDs or a name: `'MENU'(1:9)`, `'STR '("Help")`, `0x69636E73`.
/// A type of up to four characters needs no quotes, nor the spaces at its end.
#[derive(Clone, Debug)]
pub struct Selection(Selector);

impl Selection {
    /// Whether `resource` is one of those selected.
    pub fn matches(&self, resource: &Resource) -> bool {
        self.0.matches(resource)
    }

    /// The type, if nothing else narrows the selection.
    pub fn whole_kind(&self) -> Option<FourCc> {
        (self.0.ids.is_none() && self.0.name.is_none()).then_some(self.0.kind)
    }
}

impl FromStr for Selection {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (options, mut fork) = (Options::default(), Fork::new());
        let source = [Source::new("<argument>", with_quotes(text))];
        let mut stream = Preprocessor::new(&source, &options, &NoFiles, Tool::Rez);
        let mut declared = Declared::new(&options);
        let compiler = Compiler::new(Parser::new(&mut stream), &mut declared, &mut fork);
        compiler.lone_selector().map(Self).map_err(|fault| fault.message)
    }
}

/// `text` with its type as a literal of four characters, unless that is an expression.
fn with_quotes(text: &str) -> String {
    let is_code = |text: &str| text.chars().count() == 4;
    let parenthesis = text.find('(').filter(|_| text.ends_with(')') && !is_code(text));
    let (kind, rest) = text.split_at(parenthesis.unwrap_or(text.len()));
    let kind = if kind.chars().count() > 4 { kind.trim_end() } else { kind };
    let unquoted = kind.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    let bare = unquoted.filter(|_| !is_code(text)).unwrap_or(kind);
    if bare.is_empty() || bare.chars().count() > 4 || kind == "0" {
        return text.to_owned();
    }
    format!("'{}'{rest}", format!("{bare:4}").replace('\\', "\\\\").replace('\'', "\\'"))
}

struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _path: &Path) -> Result<Option<Vec<u8>>, String> {
        Ok(None)
    }
}
