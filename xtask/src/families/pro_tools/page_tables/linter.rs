//! Lints a page-table file against whatever can be known of its plug-in.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use plugwright_diagnostics::Diagnostics;
use plugwright_page_tables::{self as tables, Known, Parameter, Product};
use plugwright_text::Decoded;

use super::{describe, hand_made_file};
use crate::base::levels::Levels;
use crate::base::{Outcome, paths};
use crate::model::manifest::Lints;
use crate::model::project::{MANIFEST_FILE, Project};
use crate::model::toolkit::{Context, Given, Lint, Linter};

pub static LINTER: Linter =
    Linter { recognises: tables::is_page_table, extensions: &["xml"], start };

fn start(context: &Context) -> Outcome<Lint> {
    let (knowledge, levels) = (Knowledge::new(context.given.as_ref()), context.levels.clone());
    Ok(Box::new(move |path, findings| {
        if let Some(file) = findings.keep(super::read(path)) {
            findings.extend(knowledge.plugin_for(&file).lint(&file, &levels));
        }
    }))
}

/// What is known of one plug-in. The default is nothing.
#[derive(Default)]
pub struct Plugin {
    /// Empty if they are not known.
    pub parameters: Vec<Parameter>,
    product: Option<Product>,
    lints: Option<Lints>,
    hand_made_file: Option<PathBuf>,
}

impl Plugin {
    pub fn of(project: &Project) -> Self {
        let manifest = &project.manifest;
        Self {
            parameters: manifest.parameters.iter().map(describe::parameter).collect(),
            product: Some(describe::product(manifest)),
            lints: Some(manifest.lints.clone()),
            hand_made_file: hand_made_file(project),
        }
    }

    fn given(given: &Given) -> Self {
        let parameters = match given {
            Given::Project(project) => return Self::of(project),
            Given::List(list) => list.clone(),
            Given::Built(asked) => super::built::parameters(asked),
        };
        Self { parameters, ..Self::default() }
    }

    pub fn known(&self) -> Known<'_> {
        Known::new(Some(&self.parameters[..]).filter(|it| !it.is_empty()), self.product.as_ref())
    }

    /// The file's findings, at the levels that the plug-in's manifest sets.
    pub fn lint(&self, file: &Decoded, command_line: &Levels) -> Diagnostics {
        let findings = tables::lint(file, self.known());
        match &self.lints {
            Some(lints) => lints.apply(findings, command_line),
            None => findings,
        }
    }

    fn owns(&self, file: &Decoded) -> bool {
        let is_named = |named: &PathBuf| {
            named.is_file()
                && file.source.path().is_file()
                && paths::are_same(file.source.path(), named)
        };
        self.hand_made_file.as_ref().is_some_and(is_named)
            || self.product.as_ref().is_some_and(|product| tables::is_for(&file.source, product))
    }
}

/// Finds the plug-in that a page table is for.
#[derive(Default)]
pub struct Knowledge {
    given: Option<Rc<Plugin>>,
    /// For each folder looked at, the plug-in of the nearest manifest at or above it.
    nearest: RefCell<HashMap<PathBuf, Rc<Plugin>>>,
}

impl Knowledge {
    pub fn new(given: Option<&Given>) -> Self {
        Self { given: given.map(Plugin::given).map(Rc::new), ..Self::default() }
    }

    /// The plug-in on the command line, else that of the nearest manifest above the file, if the
    /// manifest names the file or the file has its codes.
    pub fn plugin_for(&self, file: &Decoded) -> Rc<Plugin> {
        if let Some(given) = &self.given {
            return given.clone();
        }
        let folder = file.source.path().parent().unwrap_or(Path::new(""));
        let mut nearest = self.nearest.borrow_mut();
        let plugin = nearest
            .entry(folder.into())
            .or_insert_with(|| Rc::new(nearest_plugin(folder).unwrap_or_default()));
        if plugin.owns(file) { plugin.clone() } else { Rc::default() }
    }
}

/// A manifest that cannot be read tells nothing here. Linting the manifest says why.
fn nearest_plugin(folder: &Path) -> Option<Plugin> {
    let folder = paths::canonical(&Path::new(".").join(folder))?;
    let manifest = folder.ancestors().map(|it| it.join(MANIFEST_FILE)).find(|it| it.is_file())?;
    Project::load_whole(&manifest).ok().as_ref().map(Plugin::of)
}
