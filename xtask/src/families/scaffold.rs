//! What `new` needs to know of a kind of project.

use std::path::PathBuf;

use crate::base::Outcome;
use crate::model::format::Format;
use crate::model::manifest::Kind;
use crate::model::project::Project;

/// Each file's path in a project, and its text.
pub type Files = Vec<(String, String)>;

/// A file's path in the project, and its text with blanks.
pub type Template = (&'static str, &'static str);

/// One kind of project.
pub struct Scaffold {
    pub takes: fn(Format) -> bool,
    /// The templates, plugin.yaml among them.
    pub templates: fn(&Request) -> Outcome<Vec<Template>>,
    /// The values of blanks that only its own templates have.
    pub blanks: fn(&Request) -> Vec<(&'static str, String)>,
    /// The files that are made from the manifest, once it has passed the rules.
    pub derived: fn(&Project) -> Outcome<Files>,
    /// The commands to try first.
    pub next_steps: &'static [&'static str],
}

pub struct Request<'a> {
    pub name: &'a str,
    /// `None` leaves it to the scaffold.
    pub kind: Option<Kind>,
    /// Each once, and at least one.
    pub formats: Vec<Format>,
    pub vendor: Option<&'a str>,
    pub domain: Option<&'a str>,
    pub wants_editor: bool,
    pub dir: PathBuf,
}

impl Request<'_> {
    /// The `placeholder` rule knows the name that stands in for none.
    pub fn vendor_name(&self) -> &str {
        self.vendor.unwrap_or("Your Company")
    }
}
