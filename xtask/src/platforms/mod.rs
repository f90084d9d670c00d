//! What Linux, macOS and Windows ask of a plug-in, whatever its format.

mod inspect;
pub mod installers;
pub mod later_signatures;
pub mod loading;
pub mod macos;
pub mod release;
mod signature;
pub mod signing;
pub mod windows;

use plugwright_pe_resources::Resources;

use crate::base::Outcome;
use crate::base::output::Plan;
use crate::model::binary::{Binary, System};
use crate::model::product::Product;
use crate::model::toolkit::Toolkit;

pub static TOOLKIT: Toolkit = Toolkit {
    rules: &[
        &[&macos::INFO_PLIST_VALUE, &later_signatures::DROPPED_SIGNATURE],
        signing::RULES,
        installers::RULES,
        loading::RULES,
        signature::RULES,
    ],
    project_checks: &[macos::check, windows::check],
    built_checks: &[macos::built::check],
    built_identities: &[macos::built::identify, windows::built::identify],
    bundle_facts: &[macos::built::add_facts],
    inspectors: &[&inspect::LIBRARY, &inspect::RES_FILE],
    ..Toolkit::EMPTY
};

/// Plans the library as one file. On Windows it gets the manifest's resources.
pub fn plan_bare_library(
    product: &Product,
    extension: &str,
    binary: &Binary,
    plan: &mut Plan,
) -> Outcome {
    let file_name = format!("{}.{extension}", product.stem);
    let contents = match binary.system {
        System::Windows => windows::library(product, binary, &file_name, Resources::new())?,
        System::Linux | System::MacOs => binary.contents()?,
    };
    plan.file(file_name, contents);
    Ok(())
}
