//! Prints resources as statements, laid out as Apple's DeRez does.
//!
//! A resource that has a template is read through it, printed, and compiled again. Only if that
//! gives the same bytes is the `resource` statement kept. Every other resource is printed as `data`.

mod data;
mod print;
mod read;
mod style;

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_fork::{Fork, Resource, mac_roman};
pub use style::{Characters, Style};

use self::read::Attempt;
use crate::compiler::{Compiler, Declared};
use crate::evaluate::Evaluator;
use crate::parse::Parser;
use crate::preprocess::Preprocessor;
use crate::syntax::Field;
use crate::{Files, Options, Script, Tool, decode};

/// How many values all `resource` statements together may hold, so that the compiler's own limits
/// leave room for the whole text.
const MAX_VALUES: usize = 1 << 20;

/// Appends to `text` the `data` statement that compiles back to `resource`. It is in ASCII alone,
/// so that no editor or checkout can change a byte.
pub fn decompile(resource: &Resource, text: &mut Vec<u8>) {
    data::statement(resource, &Style::default(), Script::Roman, text);
}

/// Prints resources through the templates that some sources declare.
pub struct Decompiler<'a> {
    /// The sources as DeRez sees them, and as Rez does: they may test which of the two is reading.
    reading: Declarations<'a>,
    writing: Declarations<'a>,
    script: Script,
    style: Style,
    values_left: usize,
}

struct Declarations<'a> {
    stream: Preprocessor<'a>,
    declared: Declared<'a>,
}

impl<'a> Decompiler<'a> {
    /// Reads the `type` and `enum` statements of `sources`, and passes over their others.
    pub fn new(
        sources: &[Source],
        options: &'a Options,
        files: &'a dyn Files,
        style: Style,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let read = |tool, diagnostics: &mut Diagnostics| {
            let mut stream = Preprocessor::new(sources, options, files, tool);
            let mut declared = Declared::new(options);
            let faults = Compiler::new(Parser::new(&mut stream), &mut declared, &mut Fork::new())
                .run_declarations();
            diagnostics.extend(stream.warnings.drain(..).chain(faults));
            Declarations { stream, declared }
        };
        let reading = read(Tool::DeRez, diagnostics);
        // What Rez cannot read only leaves its resources as `data`.
        let writing = read(Tool::Rez, &mut Diagnostics::new());
        Self { reading, writing, script: options.script, style, values_left: MAX_VALUES }
    }

    /// Appends to `text` a statement that compiles back to `resource` after the same sources, and
    /// says whether it is a `resource` statement.
    pub fn print(&mut self, resource: &Resource, text: &mut Vec<u8>) -> bool {
        let start = text.len();
        let forms = self.reading.declared.forms(resource.kind, Some(resource.id));
        let forms = forms.unwrap_or_default().to_vec();
        let mut attempts =
            forms.iter().flat_map(|form| Attempt::ALL.map(|attempt| (form, attempt)));
        let typed = attempts.find_map(|(form, attempt)| self.typed(resource, form, attempt));
        match &typed {
            Some(statement) => text.extend(statement),
            None => data::statement(resource, &self.style, self.script, text),
        }
        if self.style.characters == Characters::Unicode && self.script == Script::Roman {
            let statement = text.split_off(start);
            text.extend(mac_roman(&statement).bytes());
        }
        typed.is_some()
    }

    fn typed(&mut self, resource: &Resource, form: &[Field], attempt: Attempt) -> Option<Vec<u8>> {
        let Declarations { stream, declared } = &self.reading;
        let evaluator = Evaluator::new(&stream.sources, &declared.globals).about(resource);
        let mut values_left = self.values_left;
        let values = read::values(evaluator, form, &resource.data, attempt, &mut values_left)?;
        let statement = print::statement(resource, &values, &self.style, self.script);

        let Declarations { stream, declared } = &mut self.writing;
        let text = decode::as_bytes(&statement, self.script);
        stream.restart(Source::new(Path::new("<decompiled>"), text));
        let mut fork = Fork::new();
        let faults = Compiler::new(Parser::new(stream), declared, &mut fork).run();
        let is_faithful = faults.is_empty() && fork.resources() == std::slice::from_ref(resource);
        is_faithful.then(|| {
            self.values_left = values_left;
            statement
        })
    }
}
