//! MFX, DXi and DirectX: one self-registering DLL for all three.

use plugwright_diagnostics::Diagnostics;

use crate::base::Outcome;
use crate::base::output::Plan;
use crate::model::binary::Binary;
use crate::model::format::Format;
use crate::model::product::Product;
use crate::platforms::plan_bare_library;

pub fn plan(
    _: Format,
    product: &Product,
    binary: &Binary,
    plan: &mut Plan,
    _: &mut Diagnostics,
) -> Outcome {
    let is_taken = plan.outputs.iter().any(|output| output.path == format!("{}.dll", product.stem));
    match (is_taken, Format::Vst2.is_in(binary)) {
        (false, _) => plan_bare_library(product, "dll", binary, plan),
        // VST2 has planned this very file.
        (true, true) => Ok(()),
        // DirectShow's own extension, where VST2 has a library to itself.
        (true, false) => plan_bare_library(product, "ax", binary, plan),
    }
}
