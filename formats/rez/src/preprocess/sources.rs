//! The texts of a compilation, the search for the files that they name, and the budgets that stop
//! a source which runs away.

use std::cell::Cell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Location, Rule, Source};
use plugwright_fork::{Fork, MacFile};

use crate::lex::Site;
use crate::rules::{REZ_LIMIT, REZ_MISSING_FILE};
use crate::syntax::Name;
use crate::{Fault, Files, Parsed, system};

/// How much may be read in all, counting a file each time that it is named.
const READ_BUDGET: usize = 512 << 20;
/// What naming a file costs at least, which bounds how often it can happen.
const LEAST_READ_COST: usize = 16 << 10;
/// How many fields may be written and values worked out in all.
const STEP_BUDGET: usize = 32 << 20;

pub(crate) struct Sources<'a> {
    files: &'a dyn Files,
    search_paths: &'a [PathBuf],
    all: Vec<Source>,
    /// How many sources were given, as opposed to included.
    roots: usize,
    by_path: HashMap<PathBuf, u32>,
    built_in: Vec<u32>,
    spent: Cell<usize>,
    steps: Cell<usize>,
}

impl<'a> Sources<'a> {
    pub(super) fn new(files: &'a dyn Files, search_paths: &'a [PathBuf]) -> Self {
        let (all, by_path, built_in, spent, steps) = Default::default();
        Self { files, search_paths, all, roots: 0, by_path, built_in, spent, steps }
    }

    /// Adds one of the sources that the caller gave. They come before any include.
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

    /// The source for `#include name` at `site`, and whether it has been included before.
    pub(super) fn include(&mut self, name: &str, site: Site) -> Parsed<(u32, bool)> {
        let (source, is_built_in) = match (self.find(name, site)?, system::include(name)) {
            (Some((path, bytes)), _) => {
                let decoded = crate::decode(&path, bytes);
                (decoded.map_err(|faults| Box::new(faults[0].clone()))?, false)
            }
            (None, Some((path, text))) => (Source::new(path, text), true),
            (None, None) => return Err(self.missing(name, site)),
        };
        if let Some(&known) = self.by_path.get(source.path()) {
            return Ok((known, true));
        }
        let index = self.all.len() as u32;
        self.by_path.insert(source.path().to_owned(), index);
        self.built_in.extend(is_built_in.then_some(index));
        self.all.push(source);
        Ok((index, false))
    }

    /// The path and the bytes of the file that the source at `site` calls `name`.
    pub(crate) fn read(&self, name: &str, site: Site) -> Parsed<(PathBuf, Vec<u8>)> {
        self.find(name, site)?.ok_or_else(|| self.missing(name, site))
    }

    /// The resources of the file that the source at `site` calls `name`, in any container.
    pub(crate) fn fork(&self, name: &str, site: Site) -> Parsed<Fork> {
        let (path, bytes) = self.read(name, site)?;
        let fork = MacFile::from_bytes(&bytes).and_then(|(file, _)| file.fork()).or_else(|error| {
            self.files.attached_fork(&path).map_or(Err(error), |raw| Fork::from_bytes(&raw))
        });
        fork.map_err(|error| Box::new(error.at(path).related(self.locate(site), "named here")))
    }

    fn find(&self, name: &str, site: Site) -> Parsed<Option<(PathBuf, Vec<u8>)>> {
        self.charge(LEAST_READ_COST, site)?;
        let beside = self.get(site.source).path().parent().unwrap_or(Path::new(""));
        let searched = self.search_paths.iter().map(PathBuf::as_path);
        // Last comes the working folder, which is where Apple's Rez starts.
        for folder in [beside].into_iter().chain(searched).chain([Path::new("")]) {
            let path = folder.join(portable(name));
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

/// A path written for Windows, or a relative one for MPW (`::Headers:Plug.h`), with slashes.
fn portable(name: &str) -> String {
    match name.strip_prefix(':') {
        Some(relative) => {
            let parts = relative.split(':').map(|part| if part.is_empty() { ".." } else { part });
            parts.collect::<Vec<_>>().join("/")
        }
        None => name.replace('\\', "/"),
    }
}
