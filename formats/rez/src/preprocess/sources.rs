//! The texts of a compilation, the search for the files that they name, and the budgets that stop
//! a source which runs away.

use std::cell::Cell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Location, Rule, Source};
use plugwright_fork::{Fork, MacFile};

use crate::lex::Site;
use crate::rules::{REZ_LIMIT, REZ_MISSING_FILE};
use crate::search::{self, Wanted};
use crate::syntax::Name;
use crate::{Fault, Files, Options, Parsed, system};

/// How much may be read in all, counting a file each time that it is named.
const READ_BUDGET: usize = 512 << 20;
/// What naming a file costs at least, which bounds how often it can happen.
const LEAST_READ_COST: usize = 16 << 10;
/// How many fields may be written and values worked out in all.
const STEP_BUDGET: usize = 32 << 20;

pub(crate) struct Sources<'a> {
    files: &'a dyn Files,
    pub options: &'a Options,
    all: Vec<Source>,
    /// How many sources there were after the last that was given, as opposed to included.
    roots: usize,
    by_path: HashMap<PathBuf, u32>,
    built_in: Vec<u32>,
    spent: Cell<usize>,
    steps: Cell<usize>,
}

impl<'a> Sources<'a> {
    pub(super) fn new(files: &'a dyn Files, options: &'a Options) -> Self {
        let (all, by_path, built_in, spent, steps) = Default::default();
        Self { files, options, all, roots: 0, by_path, built_in, spent, steps }
    }

    /// Adds one of the sources that the caller gave.
    pub(super) fn add(&mut self, source: Source) -> u32 {
        self.all.push(source);
        self.roots = self.all.len();
        self.roots as u32 - 1
    }

    pub(super) fn get(&self, source: u32) -> &Source {
        &self.all[source as usize]
    }

    /// The end of the last source.
    pub(super) fn end(&self) -> Site {
        let source = self.roots as u32 - 1;
        let end = self.get(source).text().trim_end().len() as u32;
        Site { source, start: end, end }
    }

    pub(crate) fn text(&self, site: Site) -> &str {
        &self.get(site.source).text()[site.start as usize..site.end as usize]
    }

    pub(crate) fn name(&self, site: Site) -> Name {
        self.text(site).to_ascii_lowercase()
    }

    pub(crate) fn locate(&self, site: Site) -> Location {
        self.get(site.source).at(site.start as usize..site.end as usize)
    }

    pub(crate) fn fault(
        &self,
        rule: &'static Rule,
        site: Site,
        message: impl Into<String>,
    ) -> Fault {
        Box::new(rule.at(self.locate(site), message))
    }

    pub(crate) fn is_built_in(&self, site: Site) -> bool {
        self.built_in.contains(&site.source)
    }

    pub(crate) fn is_c_header(&self, site: Site) -> bool {
        let extension = self.get(site.source).path().extension().unwrap_or_default();
        ["h", "hh", "hpp"].iter().any(|header| extension.eq_ignore_ascii_case(header))
    }

    /// The sources for `#include name` at `site`, and whether each has been included before.
    pub(super) fn include(&mut self, name: &str, site: Site) -> Parsed<Vec<(u32, bool)>> {
        if let Some((path, bytes)) = self.find(name, Wanted::Source, site)? {
            let source = crate::decode_with(&path, bytes, self.options).map_err(|faults| {
                Box::new(faults[0].clone().related(self.locate(site), "included here"))
            })?;
            return Ok(vec![self.register(source, false)]);
        }
        let headers = system::headers(name);
        if headers.is_empty() {
            return Err(self.missing(name, site));
        }
        let register = |header: &system::Header| {
            self.register(Source::new(header.path, header.text), !header.takes_macros)
        };
        Ok(headers.iter().map(register).collect())
    }

    fn register(&mut self, source: Source, is_built_in: bool) -> (u32, bool) {
        if let Some(&known) = self.by_path.get(source.path()) {
            return (known, true);
        }
        let index = self.all.len() as u32;
        self.by_path.insert(source.path().to_owned(), index);
        self.built_in.extend(is_built_in.then_some(index));
        self.all.push(source);
        (index, false)
    }

    /// The path and the bytes of the file that the source at `site` calls `name`.
    pub(crate) fn read(&self, name: &str, site: Site) -> Parsed<(PathBuf, Vec<u8>)> {
        self.find(name, Wanted::Data, site)?.ok_or_else(|| self.missing(name, site))
    }

    /// The resources of the file that the source at `site` calls `name`, in any container.
    pub(crate) fn fork(&self, name: &str, site: Site) -> Parsed<Fork> {
        let (path, bytes) = self.read(name, site)?;
        let contained = MacFile::from_bytes(&bytes).and_then(|(file, _)| file.fork());
        let is_attached = contained.is_err() || self.options.prefers_attached_forks;
        let attached = is_attached.then(|| self.files.attached_fork(&path)).flatten();
        let fork = attached.map_or(contained, |raw| Fork::from_bytes(&raw));
        fork.map_err(|error| Box::new(error.at(path).related(self.locate(site), "named here")))
    }

    fn find(&self, name: &str, wanted: Wanted, site: Site) -> Parsed<Option<(PathBuf, Vec<u8>)>> {
        self.charge(LEAST_READ_COST, site)?;
        let beside = self.get(site.source).path().parent().unwrap_or(Path::new(""));
        for path in search::candidates(name, wanted, beside, self.options) {
            let unreadable = |cause| self.fault(&REZ_MISSING_FILE, site, cause);
            if let Some(bytes) = self.files.read(&path).map_err(unreadable)? {
                self.charge(bytes.len(), site)?;
                return Ok(Some((path, bytes)));
            }
        }
        Ok(None)
    }

    /// Counts bytes read or copied against the budget.
    pub(crate) fn charge(&self, bytes: usize, site: Site) -> Parsed<()> {
        self.spent.set(self.spent.get() + bytes);
        if self.spent.get() > READ_BUDGET {
            let message = "the source reads or writes past the limit of 512 MiB or 32,768 files";
            return Err(self.fault(&REZ_LIMIT, site, message));
        }
        Ok(())
    }

    pub(crate) fn step(&self, site: Site) -> Parsed<()> {
        self.steps(1, site)
    }

    /// Counts work against the budget.
    pub(crate) fn steps(&self, count: usize, site: Site) -> Parsed<()> {
        self.steps.set(self.steps.get() + count);
        if self.steps.get() > STEP_BUDGET {
            return Err(self.fault(&REZ_LIMIT, site, "the source takes over 32 million steps"));
        }
        Ok(())
    }

    fn missing(&self, name: &str, site: Site) -> Fault {
        let fault = self.fault(&REZ_MISSING_FILE, site, format!("cannot find `{name}`"));
        Box::new(fault.help("name its folder with `-i`, or in `resources.include`"))
    }
}
