//! Parses each statement and runs it at once.

mod header;
mod statement;

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::rc::Rc;

use plugwright_diagnostics::Diagnostic;
use plugwright_fork::{Error, Fork, MAX_FORK_BYTES, RESOURCE_LIMIT, Resource};
use plugwright_ids::FourCc;

use crate::evaluate::{Evaluator, Globals};
use crate::lex::{Kind, Site};
use crate::parse::Parser;
use crate::rules::{REZ_LIMIT, REZ_REDEFINED};
use crate::syntax::Field;
use crate::{Options, Parsed};

/// Past this many, the file is hardly Rez at all.
const MAX_FAULTS: usize = 200;
/// Well over what a map can hold. It keeps `change` and `delete` quick.
const MAX_RESOURCES: usize = 8192;

pub(crate) struct Compiler<'c, 'a> {
    parser: Parser<'c, 'a>,
    globals: Globals<'a>,
    templates: HashMap<FourCc, Vec<Template>>,
    fork: &'c mut Fork,
    /// The bytes of resource data in the fork.
    size: usize,
    /// Where each resource was defined. Those that the fork started with are not here.
    origins: HashMap<(FourCc, i16), Site>,
    faults: Vec<Diagnostic>,
}

struct Template {
    /// The IDs that it is for, if not all.
    ids: Option<RangeInclusive<i16>>,
    is_built_in: bool,
    fields: Rc<[Field]>,
}

impl<'c, 'a> Compiler<'c, 'a> {
    pub(crate) fn new(parser: Parser<'c, 'a>, options: &'a Options, fork: &'c mut Fork) -> Self {
        let size = fork.resources().iter().map(|resource| resource.data.len()).sum();
        let (templates, origins, faults) = Default::default();
        Self { parser, globals: Globals::new(options), templates, fork, size, origins, faults }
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
        Evaluator::new(self.parser.sources(), &self.globals)
    }

    /// Reports a fault that does not stop the statement. One rule never crowds out another.
    fn report(&mut self, fault: Diagnostic) {
        let alike = self.faults.iter().filter(|other| other.rule == fault.rule).count();
        if alike < MAX_FAULTS / 4 {
            self.faults.push(fault);
        }
    }

    /// The project's own template wins over a built-in one, one for some IDs over one for all, and
    /// then the latest.
    fn template(&self, kind: FourCc, id: Option<i16>, site: Site) -> Parsed<Rc<[Field]>> {
        let covers = |template: &&Template| {
            template.ids.as_ref().is_none_or(|ids| id.is_some_and(|id| ids.contains(&id)))
        };
        let candidates = self.templates.get(&kind).into_iter().flatten().filter(covers);
        let best =
            candidates.max_by_key(|template| (!template.is_built_in, template.ids.is_some()));
        best.map(|template| Rc::clone(&template.fields)).ok_or_else(|| {
            let fault =
                self.evaluator().fault(site, format!("no `type` statement declares {kind:?}"));
            Box::new(fault.help("for the system's own types, add `#include <Types.r>`"))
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
