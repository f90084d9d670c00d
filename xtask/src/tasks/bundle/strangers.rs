//! What a workspace builds that is no plug-in, or is one in a format that `bundle` does not make.

use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity};

use super::libraries::Built;
use crate::base::cargo::Package;
use crate::base::input;
use crate::model::binary::Binary;
use crate::model::built::rules::SKIPPED;
use crate::model::format::{Format, OTHER_ENTRIES};
use crate::model::product::Product;

/// Crates that only a plug-in would depend on.
const FRAMEWORKS: &str =
    "clack-plugin clap-sys nice-plug nih-plug plugwright-runtime truce vst vst3 vst3-sys";

/// Whether it is so likely to be something else that its failing to build must not stop the others.
pub fn is_built_apart(product: &Product, all: &[Product]) -> bool {
    let is_on_framework =
        |package: &Package| FRAMEWORKS.split(' ').any(|framework| package.depends_on(framework));
    !product.is_claimed
        && product.example.is_none()
        && !product.package.is_some_and(is_on_framework)
        && all.iter().any(|other| other.is_claimed)
}

/// The finding for a package that nothing calls a plug-in, and that did not prove to be one.
pub fn left_out(product: &Product, built: &Built) -> Option<Diagnostic> {
    let is_plug_in = |library: &Binary| {
        Format::detectable().iter().any(|format| format.is_in(library))
            || OTHER_ENTRIES.iter().any(|(entry, _)| library.exports(entry))
    };
    if product.is_claimed || built.libraries.iter().any(is_plug_in) {
        return None;
    }
    let name = product.name();
    let finding = if built.libraries.is_empty() {
        let message = format!("`{name}` did not build, and was skipped as no plug-in");
        let help = "if it is one, list it in bundler.toml; if not, leave it out with `--exclude`";
        SKIPPED.at(product.place(), message).severity(Severity::Warning).help(help)
    } else {
        SKIPPED.at(product.place(), format!("`{name}` exports no plug-in, so it was skipped"))
    };
    Some(finding)
}

/// A note for each format that a library has and that gets no bundle.
pub fn unbundled_formats(product: &Product, built: &Built) -> Diagnostics {
    let note = |&(entry, format): &(&str, &str)| {
        let library = built.libraries.iter().find(|library| library.exports(entry))?;
        let path = input::shown(&library.path);
        let message = format!(
            "`{}` exports `{entry}`, but `bundle` makes no {format} plug-in of it",
            path.display()
        );
        Some(SKIPPED.at(product.place(), message))
    };
    OTHER_ENTRIES.iter().filter_map(note).collect()
}
