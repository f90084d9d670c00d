//! VST 2.4: a plain library, except on macOS.

use plugwright_diagnostics::Diagnostics;

use super::{Format, Packager};
use crate::Outcome;
use crate::binary::{Binary, System};
use crate::bundle::{Product, macos};
use crate::output::Plan;

pub static PACKAGER: Packager = Packager::Library { exports: |_| Some(&["VSTPluginMain"]), plan };

fn plan(
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    findings: &mut Diagnostics,
) -> Outcome {
    match binary.system {
        System::Linux => product.plan_bare_library("so", binary, plan),
        System::MacOs => macos::Bundle::new("vst", product.bundle_id(Format::Vst2))
            .add_to(plan, product, binary, findings),
        System::Windows => product.plan_bare_library("dll", binary, plan),
    }
}
