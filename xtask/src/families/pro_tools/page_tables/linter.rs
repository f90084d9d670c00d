//! Lints a page-table file against whatever can be known of its plug-in.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use plugwright_diagnostics::{Diagnostic, Diagnostics};
use plugwright_page_tables::{self as tables, Framework, Known, Parameter, Product};
use plugwright_text::Decoded;

use super::{describe, hand_made_file, stale};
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
    framework: Option<Framework>,
    lints: Option<Lints>,
    hand_made_file: Option<PathBuf>,
}

impl Plugin {
    pub fn of(project: &Project) -> Self {
        let manifest = &project.manifest;
        let declared = manifest.parameters.iter().map(|it| describe::parameter(it, manifest));
        Self {
            product: Some(describe::product(manifest)),
            lints: Some(manifest.lints.clone()),
            hand_made_file: hand_made_file(project),
            ..Self::with(declared.collect(), manifest.framework())
        }
    }

    fn with(declared: Vec<Parameter>, framework: Option<Framework>) -> Self {
        let parameters = match framework {
            Some(framework) if !declared.is_empty() => framework.register(&declared),
            _ => declared,
        };
        Self { parameters, framework, ..Self::default() }
    }

    pub fn given(given: &Given) -> Self {
        match given {
            Given::Project(project) => Self::of(project),
            Given::List(list) => Self::with(list.parameters.clone(), list.framework),
            Given::Built(asked) => {
                let name = &asked.description.name;
                let product = asked.origin.codes.map(|[a, b]| Product::new(name, "", a, b));
                let parameters = super::built::parameters(asked);
                Self { product, ..Self::with(parameters, asked.origin.framework) }
            }
            Given::Framework(framework) => Self::with(Vec::new(), Some(*framework)),
        }
    }

    pub fn known(&self) -> Known<'_> {
        Known::new(Some(&self.parameters[..]).filter(|it| !it.is_empty()), self.product.as_ref())
            .built_with(self.framework)
    }

    /// The file's findings, at the levels that the plug-in's manifest sets.
    pub fn lint(&self, file: &Decoded, command_line: &Levels) -> Diagnostics {
        let findings = self
            .staleness(file)
            .map_or_else(|| tables::lint(file, self.known()), Diagnostics::from);
        match &self.lints {
            Some(lints) => lints.apply(findings, command_line),
            None => findings,
        }
    }

    /// The finding for a file that was generated from an earlier form of the plug-in's manifest.
    pub fn staleness(&self, file: &Decoded) -> Option<Diagnostic> {
        let has_manifest = self.lints.is_some();
        (has_manifest && !self.keeps(file)).then(|| stale::of_generated(file, self.known()))?
    }

    fn keeps(&self, file: &Decoded) -> bool {
        let path = file.source.path();
        let is_it =
            |kept: &PathBuf| kept.is_file() && path.is_file() && paths::are_same(path, kept);
        self.hand_made_file.as_ref().is_some_and(is_it)
    }

    pub fn owns(&self, file: &Decoded) -> bool {
        self.keeps(file)
            || self.product.as_ref().is_some_and(|product| tables::is_for(&file.source, product))
    }
}

/// Finds the plug-in that a page table is for.
#[derive(Default)]
pub struct Knowledge {
    given: Option<Rc<Plugin>>,
    /// What the command line says, if it names only the framework.
    framework: Option<Framework>,
    /// For each folder looked at, the plug-in of the nearest manifest at or above it.
    nearest: RefCell<HashMap<PathBuf, Rc<Plugin>>>,
}

impl Knowledge {
    pub fn new(given: Option<&Given>) -> Self {
        match given {
            Some(&Given::Framework(it)) => Self { framework: Some(it), ..Self::default() },
            _ => Self { given: given.map(Plugin::given).map(Rc::new), ..Self::default() },
        }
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
            .or_insert_with(|| Rc::new(nearest_plugin(folder, self.framework).unwrap_or_default()));
        if plugin.owns(file) {
            plugin.clone()
        } else {
            Rc::new(Plugin::with(Vec::new(), self.framework))
        }
    }
}

/// A manifest that cannot be read tells nothing here. Linting the manifest says why.
fn nearest_plugin(folder: &Path, framework: Option<Framework>) -> Option<Plugin> {
    let folder = paths::canonical(&Path::new(".").join(folder))?;
    let manifest = folder.ancestors().map(|it| it.join(MANIFEST_FILE)).find(|it| it.is_file())?;
    let mut project = Project::load_whole(&manifest).ok()?;
    project.manifest.set_framework(framework.or(project.manifest.framework()));
    Some(Plugin::of(&project))
}
