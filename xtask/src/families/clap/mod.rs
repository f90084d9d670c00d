//! CLAP, as `include/clap/entry.h` lays it out.

mod descriptor;

use plugwright_diagnostics::Diagnostics;

use super::{Adapter, Family, Packager};
use crate::base::Outcome;
use crate::base::output::Plan;
use crate::model::binary::{Binary, System};
use crate::model::format::Format;
use crate::model::product::Product;
use crate::model::toolkit::Toolkit;
use crate::platforms::{macos, plan_bare_library};

pub static FAMILY: Family = Family {
    toolkit: Toolkit::EMPTY,
    packager: Packager::Library(plan),
    extras: None,
    loose_files: |_| Vec::new(),
    adapter: Some(Adapter {
        feature: "clap",
        former_base: None,
        former_cpp_crate: None,
        shows_editor: true,
        descriptor_fields: descriptor::fields,
        template: |_| None,
    }),
    scaffolds: &[],
    generator: None,
    record: None,
    backend: None,
    programs: &[],
    sdk: |_| None,
};

fn plan(
    format: Format,
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    _: &mut Diagnostics,
) -> Outcome {
    match binary.system {
        System::MacOs => {
            macos::Bundle::new("clap", product.bundle_id(format)).add_to(plan, product, binary)
        }
        System::Linux | System::Windows => plan_bare_library(product, "clap", binary, plan),
    }
}
