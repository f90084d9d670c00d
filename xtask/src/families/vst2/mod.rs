//! VST 2.4: a plain library, except on macOS.

mod inspect;
mod presets;

use plugwright_diagnostics::Diagnostics;

use super::{Adapter, Family, Packager};
use crate::base::Outcome;
use crate::base::output::Plan;
use crate::model::binary::{Binary, System};
use crate::model::format::Format;
use crate::model::manifest::Manifest;
use crate::model::product::Product;
use crate::model::toolkit::Toolkit;
use crate::platforms::{macos, plan_bare_library};

pub static FAMILY: Family = Family {
    toolkit: Toolkit {
        rules: &[plugwright_fxp::RULES],
        inspectors: &[&inspect::INSPECTOR],
        ..Toolkit::EMPTY
    },
    packager: Packager::Library(plan),
    extras: Some(presets::plan),
    loose_files: |stem| vec![presets::folder(stem)],
    adapter: Some(Adapter {
        feature: "vst2",
        former_base: None,
        former_cpp_crate: None,
        shows_editor: true,
        descriptor_fields,
        template: |_| None,
    }),
    scaffolds: &[],
    generator: None,
    record: None,
    backend: None,
    programs: &[],
    sdk: |_| None,
};

fn descriptor_fields(manifest: &Manifest) -> String {
    format!("    vst2_id: {:#010X},\n", manifest.vst2_id().to_u32())
}

fn plan(
    format: Format,
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    _: &mut Diagnostics,
) -> Outcome {
    match binary.system {
        System::Linux => plan_bare_library(product, "so", binary, plan),
        System::MacOs => {
            macos::Bundle::new("vst", product.bundle_id(format)).add_to(plan, product, binary)
        }
        System::Windows => plan_bare_library(product, "dll", binary, plan),
    }
}
