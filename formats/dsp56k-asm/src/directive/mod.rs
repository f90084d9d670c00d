//! The table of operations, and the directives of chapter 6 of the assembler's manual.

mod conditional;
mod data;
mod files;
mod macros;
mod memory;
mod names;
mod repeat;
mod settings;

pub(crate) use conditional::Conditional;
pub(crate) use data::Buffer;
pub(crate) use files::Includes;
pub(crate) use macros::{Call, Macros};
pub(crate) use memory::OpenSection;
use plugwright_dsp56k_isa::{Condition, Mnemonic};
pub(crate) use settings::width;

use crate::assembler::Assembler;
use crate::fault::{Fault, Result};
use crate::hash::Map;
use crate::report::LineKind;
use crate::rules;
use crate::symbols::Declared;
use crate::text::{Input, Statement, split_list};

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Instruction(&'static Mnemonic, Option<Condition>),
    Directive(&'static Directive),
}

type Handler = fn(&mut Assembler, &Statement, &mut Input) -> Result<()>;

pub(crate) struct Directive(&'static str, Label, Handler);

/// What a label on a directive's line means.
#[derive(Clone, Copy)]
enum Label {
    /// The location counter, before the directive moves it.
    Here,
    /// Whatever the directive makes of it.
    Own,
    /// Nothing.
    Ignored,
}

use Label::{Here, Ignored, Own};

#[rustfmt::skip]
static DIRECTIVES: &[Directive] = &[
    Directive("=", Own, |a, s, _| a.set(s, false)),
    Directive("baddr", Own, |a, s, _| a.buffer_address(s).map(drop)),
    Directive("bsb", Own, |a, s, _| a.fill(s, data::Layout::Reversed)),
    Directive("bsc", Own, |a, s, _| a.fill(s, data::Layout::Plain)),
    Directive("bsm", Own, |a, s, _| a.fill(s, data::Layout::Modulo)),
    Directive("buffer", Own, |a, s, _| a.begin_buffer(s)),
    Directive("cobj", Ignored, |a, s, _| a.object_comment(s)),
    Directive("comment", Ignored, |a, s, input| a.comment(s, input)),
    Directive("dc", Here, |a, s, _| a.constants(s)),
    Directive("dcb", Here, |a, s, _| a.bytes(s)),
    Directive("define", Own, |a, s, _| a.define_text(s)),
    Directive("ds", Own, |a, s, _| a.storage(s, data::Layout::Plain)),
    Directive("dsm", Own, |a, s, _| a.storage(s, data::Layout::Modulo)),
    Directive("dsr", Own, |a, s, _| a.storage(s, data::Layout::Reversed)),
    Directive("dup", Here, |a, s, input| a.dup(s, input)),
    Directive("dupa", Here, |a, s, input| a.dup_arguments(s, input)),
    Directive("dupc", Here, |a, s, input| a.dup_characters(s, input)),
    Directive("dupf", Here, |a, s, input| a.dup_range(s, input)),
    Directive("else", Ignored, |a, _, _| a.otherwise()),
    Directive("end", Ignored, |a, s, _| a.end(s)),
    Directive("endbuf", Ignored, |a, _, _| a.end_buffer()),
    Directive("endif", Ignored, |a, _, _| a.end_if()),
    Directive("endm", Ignored, |_, _, _| Err(Fault::syntax("`endm` has no `macro` or `dup`"))),
    Directive("endsec", Ignored, |a, _, _| a.end_section()),
    Directive("equ", Own, |a, s, _| a.equate(s)),
    Directive("exitm", Ignored, |a, _, input| a.exit_macro(input)),
    Directive("fail", Ignored, |a, s, _| a.message(s, &rules::FAIL)),
    Directive("force", Ignored, |a, s, _| width(s).map(|width| a.force = width)),
    Directive("global", Ignored, |a, s, _| a.declare(s, Declared::Global)),
    Directive("gset", Own, |a, s, _| a.set(s, true)),
    Directive("himem", Ignored, |a, s, _| a.bound(s, true)),
    Directive("ident", Own, |a, s, _| a.ident(s)),
    Directive("if", Ignored, |a, s, _| a.begin_if(s)),
    Directive("include", Ignored, |a, s, _| a.include(s)),
    Directive("list", Ignored, |a, _, _| a.listing.raise(1)),
    Directive("local", Ignored, |a, s, _| a.declare(s, Declared::Local)),
    Directive("lomem", Ignored, |a, s, _| a.bound(s, false)),
    Directive("maclib", Ignored, |a, s, _| a.macro_library(s)),
    Directive("macro", Own, |a, s, input| a.define_macro(s, input)),
    Directive("mode", Ignored, |a, s, _| a.mode(s)),
    Directive("msg", Ignored, |a, s, _| a.message(s, &rules::MESSAGE)),
    Directive("nolist", Ignored, |a, _, _| a.listing.raise(-1)),
    Directive("opt", Ignored, |a, s, _| s.items()?.try_for_each(|name| a.apply_switch(name))),
    Directive("org", Ignored, |a, s, _| a.org(s)),
    Directive("pmacro", Ignored, |a, s, _| a.purge_macros(s)),
    Directive("radix", Ignored, |a, s, _| a.set_radix(s)),
    Directive("rdirect", Ignored, |a, s, _| a.remove_operations(s)),
    Directive("scsjmp", Ignored, |a, s, _| a.set_structure_jumps(s)),
    Directive("scsreg", Ignored, |a, s, _| a.set_structure_registers(s)),
    Directive("section", Ignored, |a, s, _| a.begin_section(s)),
    Directive("set", Own, |a, s, _| a.set(s, false)),
    Directive("undef", Ignored, |a, s, _| a.undefine_text(s)),
    Directive("warn", Ignored, |a, s, _| a.message(s, &rules::WARN)),
    Directive("xdef", Ignored, |a, s, _| a.declare(s, Declared::Exported)),
    Directive("xref", Ignored, |a, s, _| a.declare(s, Declared::Imported)),

    Directive(".break", Here, |a, _, _| a.leave_loop(true)),
    Directive(".continue", Here, |a, _, _| a.leave_loop(false)),
    Directive(".else", Here, |a, _, _| a.structured_else()),
    Directive(".endf", Here, |a, _, _| a.end_structured_loop(".endf")),
    Directive(".endi", Here, |a, _, _| a.end_structured_if()),
    Directive(".endl", Here, |a, _, _| a.end_structured_loop(".endl")),
    Directive(".endw", Here, |a, _, _| a.end_structured_loop(".endw")),
    Directive(".for", Here, |a, s, _| a.begin_for(s)),
    Directive(".if", Here, |a, s, _| a.begin_structured_if(s)),
    Directive(".loop", Here, |a, s, _| a.begin_loop(s)),
    Directive(".repeat", Here, |a, _, _| a.begin_repeat()),
    Directive(".until", Here, |a, s, _| a.until(s)),
    Directive(".while", Here, |a, s, _| a.begin_while(s)),

    // These lay out printed pages, or ask for symbols that are written anyway.
    Directive("lstcol", Ignored, |_, _, _| Ok(())),
    Directive("page", Ignored, |_, _, _| Ok(())),
    Directive("prctl", Ignored, |_, _, _| Ok(())),
    Directive("stitle", Ignored, |_, _, _| Ok(())),
    Directive("symobj", Ignored, |_, _, _| Ok(())),
    Directive("tabs", Ignored, |_, _, _| Ok(())),
    Directive("title", Ignored, |_, _, _| Ok(())),

    // Compilers write these for a debugger.
    Directive(".def", Here, |_, _, _| Ok(())),
    Directive(".dim", Here, |_, _, _| Ok(())),
    Directive(".endef", Here, |_, _, _| Ok(())),
    Directive(".file", Here, |_, _, _| Ok(())),
    Directive(".line", Here, |_, _, _| Ok(())),
    Directive(".ln", Here, |_, _, _| Ok(())),
    Directive(".scl", Here, |_, _, _| Ok(())),
    Directive(".size", Here, |_, _, _| Ok(())),
    Directive(".tag", Here, |_, _, _| Ok(())),
    Directive(".type", Here, |_, _, _| Ok(())),
    Directive(".val", Here, |_, _, _| Ok(())),
];

/// Every mnemonic and directive, by its name in lower case packed into a number.
pub(crate) struct Operations(Map<u128, Operation>);

fn key(name: impl Iterator<Item = u8>) -> u128 {
    name.fold(0, |key, byte| key << 8 | u128::from(byte.to_ascii_lowercase()))
}

impl Operations {
    pub(crate) fn new() -> Self {
        let mut table = Map::with_capacity_and_hasher(400, Default::default());
        table.extend(DIRECTIVES.iter().map(|it| (key(it.0.bytes()), Operation::Directive(it))));
        for mnemonic in Mnemonic::all() {
            let Some(stem) = mnemonic.stem() else {
                table.insert(key(mnemonic.name().bytes()), Operation::Instruction(mnemonic, None));
                continue;
            };
            for (suffix, condition) in Condition::spellings() {
                let name = key(stem.bytes().chain(suffix.bytes()));
                table.insert(name, Operation::Instruction(mnemonic, Some(condition)));
            }
        }
        // An older name, which Motorola's own examples still use.
        table.extend(
            Mnemonic::named("lua")
                .map(|lua| (key("lea".bytes()), Operation::Instruction(lua, None))),
        );
        Self(table)
    }

    pub(crate) fn names<'a>() -> impl Iterator<Item = &'a str> {
        Mnemonic::all().map(|it| -> &'a str { it.name() }).chain(DIRECTIVES.iter().map(|it| it.0))
    }

    /// A name too long for a key keeps its last sixteen letters, which no operation has.
    pub(crate) fn get(&self, name: &str) -> Option<Operation> {
        self.0.get(&key(name.bytes())).copied()
    }

    fn remove(&mut self, name: &str) -> bool {
        self.0.remove(&key(name.bytes())).is_some()
    }
}

impl Assembler<'_> {
    pub(crate) fn directive(
        &mut self,
        directive: &Directive,
        text: &str,
        statement: &Statement,
        input: &mut Input,
    ) -> Result<()> {
        let &Directive(name, label, handler) = directive;
        let kind = match name {
            "if" | "else" | "endif" => LineKind::Conditional,
            "macro" | "dup" | "dupa" | "dupc" | "dupf" => LineKind::Definition,
            _ => LineKind::Plain,
        };
        self.list(text, kind);
        match label {
            Here => self.label_or_report(statement.label),
            Ignored if !statement.label.is_empty() => self.ignore_label(statement),
            Own | Ignored => {}
        }
        handler(self, statement, input)
    }

    fn ignore_label(&mut self, Statement { label, operation, .. }: &Statement) {
        let message = format!("`{operation}` takes no label, so `{label}` is not defined");
        self.report(Fault::new(&rules::IGNORED, message).about(label));
    }
}

impl<'a> Statement<'a> {
    /// The one field after the operation, which is empty if there is none.
    pub(crate) fn only_field(&self) -> Result<&'a str> {
        let mut fields = self.fields();
        let first = fields.next().unwrap_or_default();
        fields.next().map_or(Ok(first), |extra| Err(extra_field(extra)))
    }

    /// The items of that field, of which there must be one at least.
    fn items(&self) -> Result<impl Iterator<Item = &'a str> + use<'a>> {
        match self.only_field()? {
            "" => Err(Fault::syntax(format!("`{}` needs an operand", self.operation))),
            field => Ok(split_list(field)),
        }
    }
}

pub(crate) fn extra_field(field: &str) -> Fault {
    Fault::syntax(format!("`{}` is a field too many", field.escape_debug()))
        .about(field)
        .help("a blank ends an operand, and a comment starts with `;`")
}
