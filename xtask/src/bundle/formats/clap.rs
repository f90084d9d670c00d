//! CLAP, as `include/clap/entry.h` lays it out.

use plugwright_diagnostics::Diagnostics;

use super::{Format, Packager};
use crate::Outcome;
use crate::binary::{Binary, System};
use crate::bundle::{Product, macos};
use crate::output::Plan;

pub static PACKAGER: Packager = Packager::Library { exports: |_| Some(&["clap_entry"]), plan };

fn plan(
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    findings: &mut Diagnostics,
) -> Outcome {
    match binary.system {
        System::MacOs => macos::Bundle::new("clap", product.bundle_id(Format::Clap))
            .add_to(plan, product, binary, findings),
        System::Linux | System::Windows => product.plan_bare_library("clap", binary, plan),
    }
}
