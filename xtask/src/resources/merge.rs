//! Joins resources from several places, and remembers where each came from.

use std::collections::HashMap;
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Example, Place, Rule, Severity};
use plugwright_fork::{Fork, Resource};
use plugwright_ids::FourCc;

pub static RULE: Rule = Rule {
    name: "resource-clash",
    severity: Severity::Error,
    waivable: true,
    summary: "Two different resources have the same type and ID.",
    explanation: "\
A fork can hold only one of them. Renumber one, or choose with `rsrc merge --keep first` or `last`. \
Where this rule is allowed the last one wins, and the manifest's views come after its files. Two \
resources with the same data are no clash.",
    example: Some(Example {
        command: "rsrc merge A.r B.r -o Both.rsr",
        files: &[("A.r", "data 'TEXT' (1) { \"a\" };\n"), ("B.r", "data 'TEXT' (1) { \"b\" };\n")],
    }),
};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum OnClash {
    First,
    Last,
    #[value(skip)]
    Error,
}

pub struct Merge {
    fork: Fork,
    origins: HashMap<(FourCc, i16), Place>,
    on_clash: OnClash,
}

impl Merge {
    pub fn new(on_clash: OnClash) -> Self {
        Self { fork: Fork::new(), origins: HashMap::new(), on_clash }
    }

    pub fn fork(&self) -> &Fork {
        &self.fork
    }

    pub fn finish(self) -> Fork {
        self.fork
    }

    pub fn origin(&self, resource: &Resource) -> Place {
        self.origins.get(&(resource.kind, resource.id)).cloned().unwrap_or(Place::Nowhere)
    }

    pub fn add_fork(&mut self, fork: Fork, path: &Path, findings: &mut Diagnostics) {
        for resource in fork.into_resources() {
            self.add(resource, path.into(), findings);
        }
    }

    pub fn add(&mut self, resource: Resource, place: Place, findings: &mut Diagnostics) {
        if let Some(earlier) = self.fork.get(resource.kind, resource.id) {
            if earlier.data == resource.data {
                return;
            }
            let origin = self.origin(earlier);
            let other = origin.path().unwrap_or(Path::new("")).display();
            let message = format!("{resource} differs from the one in `{other}`");
            let mut clash = RULE.at(place.clone(), message);
            if let Some(location) = origin.location() {
                clash = clash.related(location.clone(), "the first");
            }
            findings.push(match self.on_clash {
                OnClash::First => clash.severity(Severity::Note).help("the first is kept"),
                OnClash::Last => clash.severity(Severity::Note).help("the last is kept"),
                OnClash::Error => clash,
            });
            if self.on_clash == OnClash::First {
                return;
            }
        }
        self.origins.insert((resource.kind, resource.id), place);
        self.fork.insert(resource);
    }
}
