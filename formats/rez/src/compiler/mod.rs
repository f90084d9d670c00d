//! Parses each statement and runs it at once.

mod declared;
mod header;
mod statement;

use std::collections::HashMap;
use std::rc::Rc;

pub(crate) use declared::Declared;
use plugwright_diagnostics::Diagnostic;
use plugwright_fork::{Error, Fork, MAX_FORK_BYTES, RESOURCE_LIMIT, Resource};
use plugwright_ids::FourCc;

use crate::evaluate::Evaluator;
use crate::lex::{Kind, Site};
use crate::parse::Parser;
use crate::rules::{REZ_LIMIT, REZ_REDEFINED};
use crate::syntax::{Field, Selector};
use crate::{Parsed, system};

/// Past this many, the file is hardly Rez at all.
const MAX_FAULTS: usize = 200;
/// Well over what a map can hold. It keeps `change` and `delete` quick.
const MAX_RESOURCES: usize = 8192;

pub(crate) struct Compiler<'c, 'a> {
    parser: Parser<'c, 'a>,
    declared: &'c mut Declared<'a>,
    /// Whether statements that make or change resources are passed over.
    only_declares: bool,
    fork: &'c mut Fork,
    /// The bytes of resource data in the fork.
    size: usize,
    /// Where each resource was defined. Those that the fork started with are not here.
    origins: HashMap<(FourCc, i16), Site>,
    faults: Vec<Diagnostic>,
}

impl<'c, 'a> Compiler<'c, 'a> {
    pub(crate) fn new(
        parser: Parser<'c, 'a>,
        declared: &'c mut Declared<'a>,
        fork: &'c mut Fork,
    ) -> Self {
        let size = fork.resources().iter().map(|resource| resource.data.len()).sum();
        let (origins, faults) = Default::default();
        Self { parser, declared, only_declares: false, fork, size, origins, faults }
    }

    pub(crate) fn run_declarations(self) -> Vec<Diagnostic> {
        Self { only_declares: true, ..self }.run()
    }

    /// A selector that is all that the source holds.
    pub(crate) fn lone_selector(mut self) -> Parsed<Selector> {
        let selector = self.selector()?;
        match self.parser.token.kind {
            Kind::End => Ok(selector),
            _ => Err(self.parser.unexpected("nothing more")),
        }
    }

    pub(crate) fn run(mut self) -> Vec<Diagnostic> {
        while self.parser.token.kind != Kind::End {
            let Err(fault) = self.statement() else { continue };
            if self.parser.broken.is_some() {
                break;
            }
            let is_runaway = *fault.rule == REZ_LIMIT || *fault.rule == RESOURCE_LIMIT;
            self.faults.push(*fault);
            if is_runaway || self.faults.len() >= MAX_FAULTS {
                break;
            }
            self.parser.skip_statement();
        }
        self.faults.extend(self.parser.broken.map(|fault| *fault));
        self.faults
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator::new(self.parser.sources(), &self.declared.globals)
    }

    /// Reports a fault that does not stop the statement. One rule never crowds out another.
    fn report(&mut self, fault: Diagnostic) {
        let alike = self.faults.iter().filter(|other| other.rule == fault.rule).count();
        if alike < MAX_FAULTS / 4 {
            self.faults.push(fault);
        }
    }

    fn forms(&self, kind: FourCc, id: Option<i16>, site: Site) -> Parsed<Vec<Rc<[Field]>>> {
        self.declared.forms(kind, id).map(<[_]>::to_vec).ok_or_else(|| {
            let help = match system::declares(kind) {
                true => "it is built in: add `#include <Carbon.r>`",
                false => "it is not built in: include the header that declares it",
            };
            let message = format!("no `type` statement declares {kind:?}");
            Box::new(self.evaluator().fault(site, message).help(help))
        })
    }

    fn add(&mut self, resource: Resource, site: Site) -> Parsed<()> {
        let key = (resource.kind, resource.id);
        let sources = self.parser.sources();
        if let Some(earlier) = self.origins.insert(key, site)
            && self.fork.get(key.0, key.1).is_some_and(|existing| *existing != resource)
        {
            let fault = sources.fault(&REZ_REDEFINED, site, format!("{resource} is defined again"));
            self.report(fault.related(sources.locate(earlier), "this one is lost"));
        }
        self.size += resource.data.len();
        self.size -= self.fork.insert(resource).map_or(0, |replaced| replaced.data.len());
        let error = match self.fork.resources().len() {
            _ if self.size > MAX_FORK_BYTES => Error::TooLarge(self.size),
            count if count > MAX_RESOURCES => Error::MapFull(count),
            _ => return Ok(()),
        };
        Err(Box::new(error.at(self.parser.sources().locate(site))))
    }
}
