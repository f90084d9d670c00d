//! `lint` on a resource file or a Rez source, with no manifest.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_fork::Container;

use super::merge::{Merge, OnClash};
use super::views::{self, ItemPlaces};
use super::{legacy_pages, rez};
use crate::model::toolkit::Linter;

pub static LINTER: Linter = Linter {
    recognises: |head| Container::recognise(head).is_some(),
    extensions: &["r", "rsr", "rsrc", "hqx"],
    start: |_| Ok(Box::new(lint)),
};

fn lint(path: &Path, findings: &mut Diagnostics) {
    let options = findings.keep(rez::options()).unwrap_or_default();
    if let Some(fork) = rez::compile_or_open(path, &options, findings) {
        let mut merge = Merge::new(OnClash::Error);
        merge.add_fork(fork, path, findings);
        views::check(&merge, &ItemPlaces::new(), None, findings);
        legacy_pages::check(&merge, findings);
    }
}
