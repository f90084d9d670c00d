//! The state of an assembly, and the loop that reads it line by line.

use std::borrow::Cow;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Severity, Source, closest};
use plugwright_dsp56k_isa::Register;

use crate::counters::Counters;
use crate::directive::{
    Buffer, Call, Conditional, Includes, Macros, OpenSection, Operation, Operations,
};
use crate::emit::Bound;
use crate::expr::Value;
use crate::fault::{Fault, Result};
use crate::module::{Module, Output};
use crate::options::{Options, Switch, Switches};
use crate::origin::{Findings, Origin, Origins};
use crate::report::{LineKind, Listing};
use crate::structured::Structures;
use crate::symbols::{Declared, Kind, Symbols};
use crate::text::{Defines, Input, Operators, Statement, is_name};
use crate::{Files, Layout, limits, link, rules};

/// Assembles `sources`, one after another, into one module.
///
/// `None` if there is an error that cannot be allowed. Other errors still give a module.
pub fn assemble(
    sources: &[Source],
    options: &Options,
    files: &mut dyn Files,
    diagnostics: &mut Diagnostics,
) -> Option<Module> {
    if let Some(source) = past_the_last_line(sources) {
        let message = format!("the sources have more than {} lines", limits::SOURCE_LINES);
        let Fault(fault) = Fault::limit(message);
        diagnostics.push(fault.rule.at(source, fault.message));
        return None;
    }
    let (mut module, mut findings) = Assembler::new(options, files).assemble(sources, &[]);
    // A section used an outer label and then defined its own by that name, which is the one meant.
    if !module.symbols.shadowed.is_empty() {
        let shadowed = module.symbols.shadowed;
        (module, findings) = Assembler::new(options, files).assemble(sources, &shadowed);
    }
    module.output.totals = findings.totals();
    diagnostics.extend(findings.list);
    if !findings.failed {
        return Some(module);
    }
    if findings.is_complete {
        diagnostics.extend(undefined_names(module, options));
    }
    None
}

fn past_the_last_line(sources: &[Source]) -> Option<&Source> {
    // A line takes a byte, so small sources need no counting.
    let bytes: usize = sources.iter().map(|source| source.text().len() + 1).sum();
    let mut lines = 0;
    sources.iter().filter(|_| bytes > limits::SOURCE_LINES).find(|source| {
        lines += source.line_of(source.text().len().saturating_sub(1));
        lines > limits::SOURCE_LINES
    })
}

/// What linking a failed module would have added. Its addresses are off, so only names are judged.
fn undefined_names(module: Module, options: &Options) -> impl Iterator<Item = Diagnostic> {
    let layout = if options.relocatable { Layout::partial() } else { Layout::default() };
    let mut found = Diagnostics::new();
    link(vec![module], &layout, &mut found);
    found.into_iter().filter(|found| found.rule == &rules::UNDEFINED_SYMBOL)
}

/// Text that is pasted from a web page or a PDF has blanks that look ordinary and are not.
fn blame_odd_blank(line: &str) -> Option<Fault> {
    let code = &line[..line.len() - Statement::split(line).comment.len()];
    let mut unquoted = code.split(['\'', '"']).step_by(2).flat_map(str::chars);
    let odd = unquoted.find(|it| it.is_whitespace() && !it.is_ascii())?;
    let name = if odd == '\u{A0}' { "a no-break space" } else { "an unusual blank" };
    let fault = Fault::syntax(format!("this line has {name}, U+{:04X}", u32::from(odd)));
    Some(fault.about(&odd.to_string()).help("replace it with an ordinary space or a tab"))
}

/// Why lines are no longer being read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// `exitm`.
    Expansion,
    /// `end`.
    Source,
    /// A limit, or a missing file.
    Everything,
}

pub(crate) struct Assembler<'a> {
    pub(crate) options: &'a Options,
    pub(crate) files: &'a mut dyn Files,
    pub(crate) switches: Switches,
    pub(crate) operations: Operations,

    /// Of the line in hand.
    pub(crate) origin: Origin,
    pub(crate) origins: Origins,
    pub(crate) findings: Findings,
    pub(crate) stop: Option<Stop>,
    pub(crate) includes: Includes,
    pub(crate) defines: Defines,
    pub(crate) macros: Macros,
    pub(crate) calls: Vec<Call>,
    pub(crate) conditionals: Vec<Conditional>,
    pub(crate) structures: Structures,

    pub(crate) symbols: Symbols,
    pub(crate) sections: Vec<OpenSection>,
    pub(crate) radix: u32,
    pub(crate) force: plugwright_dsp56k_isa::Width,
    pub(crate) seed: u64,

    pub(crate) counters: Counters,
    pub(crate) bounds: Vec<Bound>,
    pub(crate) buffer: Option<Buffer>,
    pub(crate) output: Output,
    /// Whether the next word continues the last chunk.
    pub(crate) chunk_is_open: bool,
    pub(crate) listing: Listing,
    pub(crate) cycles: u64,
    pub(crate) checksum: u32,

    pub(crate) nesting: usize,
    pub(crate) expression_depth: usize,
    pub(crate) expanded_lines: u64,
    pub(crate) expanded_bytes: u64,
    pub(crate) stored_words: u64,
    fixup_bytes: usize,
}

impl<'a> Assembler<'a> {
    fn new(options: &'a Options, files: &'a mut dyn Files) -> Self {
        Self {
            options,
            files,
            switches: Switches::new(options.relocatable),
            operations: Operations::new(),
            origin: Origin::default(),
            origins: Origins::default(),
            findings: Findings::default(),
            stop: None,
            includes: Includes::new(options),
            defines: Defines::default(),
            macros: Macros::default(),
            calls: Vec::new(),
            conditionals: Vec::new(),
            structures: Structures::default(),
            symbols: Symbols::default(),
            sections: Vec::new(),
            radix: 10,
            force: Default::default(),
            seed: 0,
            counters: Counters::new(options.relocatable),
            bounds: Vec::new(),
            buffer: None,
            output: Output::default(),
            chunk_is_open: false,
            listing: Listing::new(options.listing),
            cycles: 0,
            checksum: 0,
            nesting: 0,
            expression_depth: 0,
            expanded_lines: 0,
            expanded_bytes: 0,
            stored_words: 0,
            fixup_bytes: 0,
        }
    }

    fn assemble(mut self, sources: &[Source], locals: &[(String, String)]) -> (Module, Findings) {
        self.origins.sources = sources.to_vec();
        // Growing this list would cost more than filling it. A statement is seldom shorter.
        self.output.steps.reserve(sources.iter().map(|source| source.text().len() / 16).sum());
        self.apply_options(sources);
        for (section, name) in locals {
            let section = self.symbols.scopes.section(section);
            _ = self.symbols.declare(section, name, Declared::Local, self.origin);
        }
        for (file, source) in (0..).zip(sources) {
            self.stop.take_if(|stop| *stop == Stop::Source);
            self.run(&mut Input::file(source.text(), Origin { file, ..Origin::default() }));
        }
        if self.stop != Some(Stop::Everything) {
            self.report_unfinished();
            // An open structure lacks labels that the user never wrote, and should not hear of.
            self.findings.is_complete = self.structures.unfinished().next().is_none();
        }
        let Self {
            options, origins, symbols, counters, switches, listing, output, findings, ..
        } = self;
        let (core, bases, listing) = (options.core, counters.bases, listing.lines);
        (Module { core, origins, symbols, bases, switches, listing, output }, findings)
    }

    fn apply_options(&mut self, sources: &[Source]) {
        let stem = sources.first().and_then(|first| first.path().file_stem()).unwrap_or_default();
        self.output.ident.name =
            stem.to_string_lossy().to_uppercase().replace(char::is_whitespace, "_");
        for (name, text) in &self.options.defines {
            self.defines.insert(name, crate::symbols::GLOBAL, text.clone());
        }
        for switch in &self.options.switches {
            if let Err(Fault(fault)) = self.apply_switch(switch) {
                self.findings.fail(fault.rule.at(Place::Nowhere, fault.message));
            }
        }
    }

    fn report_unfinished(&mut self) {
        let conditionals = self.conditionals.iter().map(|open| (open.origin, "endif"));
        let sections = self.sections.iter().map(|open| (open.origin, "endsec"));
        let buffer = self.buffer.iter().map(|open| (open.origin, "endbuf"));
        let open = conditionals.chain(sections).chain(buffer).chain(self.structures.unfinished());
        let mut faults: Vec<_> = open.map(|(origin, end)| (origin, Fault::unclosed(end))).collect();
        for (name, origin) in self.symbols.broken_promises() {
            let message = format!("`{name}` is declared here, but its section never defines it");
            faults.push((origin, Fault::new(&rules::UNDEFINED_SYMBOL, message).about(name)));
        }
        for (origin, fault) in faults {
            self.origin = origin;
            self.report(fault);
        }
    }

    /// Reports `fault` at the line in hand.
    pub(crate) fn report(&mut self, fault: Fault) {
        if fault.0.severity != Severity::Warning || self.switches.has(Switch::Warnings) {
            self.findings.report(&self.origins, self.origin, fault);
        }
        if self.findings.is_hopeless() {
            self.stop = Some(Stop::Everything);
        }
    }

    /// The fault of a limit past which nothing more is read.
    pub(crate) fn fatal(&mut self, message: String) -> Fault {
        self.stop = Some(Stop::Everything);
        Fault::limit(message)
    }

    pub(crate) fn run(&mut self, input: &mut Input) {
        while let Some((line, origin)) = self.stop.is_none().then(|| input.next_line()).flatten() {
            self.origin = origin;
            let result = self.line(&line, input);
            self.origin = origin;
            if let Err(fault) = result {
                self.report(fault);
            }
        }
    }

    /// Runs `input` inside the line in hand.
    pub(crate) fn run_nested(&mut self, input: &mut Input) -> Result<()> {
        if self.nesting == limits::NESTING {
            let message = format!("macros and includes nest more than {} deep", limits::NESTING);
            return Err(self
                .fatal(message)
                .help("a macro or a file that uses itself needs a way to stop"));
        }
        let origin = self.origin;
        self.nesting += 1;
        self.run(input);
        self.nesting -= 1;
        self.origin = origin;
        Ok(())
    }

    /// Counts text that the sources themselves do not hold.
    pub(crate) fn charge(&mut self, lines: u64, bytes: usize) -> Result<()> {
        self.expanded_lines = self.expanded_lines.saturating_add(lines);
        self.expanded_bytes += bytes as u64;
        let (what, most) = if self.expanded_lines > limits::EXPANDED_LINES {
            ("lines", limits::EXPANDED_LINES)
        } else if self.expanded_bytes > limits::EXPANDED_BYTES {
            ("bytes", limits::EXPANDED_BYTES)
        } else {
            return Ok(());
        };
        Err(self
            .fatal(format!("macros, `dup` blocks and includes expand to more than {most} {what}")))
    }

    /// `line` with a macro's arguments and then the `define`s put in.
    pub(crate) fn substituted<'t>(
        &mut self,
        line: &'t str,
        input: &Input,
        operators: Operators,
    ) -> Result<Cow<'t, str>> {
        let mut text = Cow::Borrowed(line);
        if let Some(bindings) = input.bindings().filter(|bindings| bindings.may_change(line)) {
            text = self.substitute(line, bindings, operators)?.into();
        }
        if !self.defines.is_empty() {
            let in_strings = self.switches.has(Switch::DefineInStrings);
            text = self
                .defines
                .apply(&text, self.symbols.open_sections(), in_strings)
                .map_or(text, Cow::Owned);
        }
        if text.len() > limits::STATEMENT_BYTES
            && text.len() - Statement::split(&text).comment.len() > limits::STATEMENT_BYTES
        {
            return Err(Fault::limit(format!(
                "the statement is longer than {} bytes",
                limits::STATEMENT_BYTES
            )));
        }
        self.charge(0, text.len().saturating_sub(line.len()))?;
        Ok(text)
    }

    fn line(&mut self, line: &str, input: &mut Input) -> Result<()> {
        if self.is_skipping() {
            return self.skip_line(line, input);
        }
        let text = self.substituted(line, input, Operators::Apply)?;
        let earlier = self.output.fixups.len();
        let outcome =
            self.execute(&text, input).map_err(|fault| blame_odd_blank(&text).unwrap_or(fault));
        if self.output.fixups.len() > earlier && self.stop != Some(Stop::Everything) {
            self.charge_fixups(text.len() - Statement::split(&text).comment.len())?;
        }
        outcome
    }

    fn charge_fixups(&mut self, statement_bytes: usize) -> Result<()> {
        self.fixup_bytes += statement_bytes;
        let (values, bytes) = (limits::FIXUPS, limits::FIXUP_BYTES);
        if self.output.fixups.len() <= values && self.fixup_bytes <= bytes {
            return Ok(());
        }
        Err(self.fatal(format!(
            "more than {values} values, or {bytes} bytes of statements, wait for the linker"
        )))
    }

    pub(crate) fn execute(&mut self, text: &str, input: &mut Input) -> Result<()> {
        let statement = Statement::split(text);
        if statement.operation.is_empty() {
            self.list(text, LineKind::Plain);
            return self.label_here(statement.label);
        }
        if self.find_macro(statement.operation).is_none() {
            match self.operations.get(statement.operation) {
                Some(Operation::Instruction(mnemonic, condition)) => {
                    self.list(text, LineKind::Plain);
                    self.label_or_report(statement.label);
                    return self.instruction(mnemonic, condition, &statement);
                }
                Some(Operation::Directive(directive)) => {
                    return self.directive(directive, text, &statement, input);
                }
                None => self.load_from_library(statement.operation)?,
            }
        }
        self.list(text, LineKind::Call);
        self.label_or_report(statement.label);
        match self.find_macro(statement.operation) {
            Some(definition) => self.call(definition, &statement),
            None => Err(self.unknown_operation(&statement)),
        }
    }

    fn unknown_operation(&self, Statement { label, operation, .. }: &Statement) -> Fault {
        let message =
            format!("`{}` is not an instruction, a directive or a macro", operation.escape_debug());
        let fault = Fault::new(&rules::UNKNOWN_OPERATION, message).about(operation);
        if self.operations.get(label).is_some() {
            return fault
                .help(format!("`{label}` is a label because it starts the line; indent it"));
        }
        match closest(operation, Operations::names().chain(self.macros.names())) {
            Some(name) => fault.help(format!("did you mean `{name}`?")),
            None => fault,
        }
    }

    /// A bad label does not keep the rest of its line from taking its place in memory.
    pub(crate) fn label_or_report(&mut self, label: &str) {
        if let Err(fault) = self.label_here(label) {
            self.report(fault);
        }
    }

    pub(crate) fn label_here(&mut self, label: &str) -> Result<()> {
        if label.is_empty() {
            Ok(())
        } else {
            self.define(label, Kind::Label, self.counters.run.into())
        }
    }

    pub(crate) fn define(&mut self, name: &str, kind: Kind, value: Value) -> Result<()> {
        self.check_name(name)?;
        if kind != Kind::Set && !name.starts_with('_') {
            self.symbols.scopes.begin_stretch();
        }
        self.symbols.define(name, kind, value, self.origin)
    }

    pub(crate) fn check_name(&self, name: &str) -> Result<()> {
        let message = if !is_name(name) {
            format!(
                "`{}` is not a name: it needs letters, digits and `_`, and no digit first",
                name.escape_debug()
            )
        } else if Register::named(name.as_bytes(), self.options.core).is_some() {
            format!("`{name}` is a register, and cannot name anything else")
        } else {
            return Ok(());
        };
        Err(Fault::syntax(message).about(name))
    }
}
