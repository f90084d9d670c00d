//! MFX, DXi and DirectX: one self-registering DLL for all three.

use plugwright_diagnostics::Diagnostics;

use super::{Format, Packager};
use crate::Outcome;
use crate::binary::{Binary, System};
use crate::bundle::Product;
use crate::output::Plan;

const EXPORTS: &[&str] =
    &["DllGetClassObject", "DllCanUnloadNow", "DllRegisterServer", "DllUnregisterServer"];

pub static PACKAGER: Packager =
    Packager::Library { exports: |system| (system == System::Windows).then_some(EXPORTS), plan };

fn plan(product: &Product, binary: &Binary, plan: &mut Plan, _: &mut Diagnostics) -> Outcome {
    let is_taken = plan.outputs.iter().any(|output| output.path == format!("{}.dll", product.stem));
    match (is_taken, Format::Vst2.is_in(binary)) {
        (false, _) => product.plan_bare_library("dll", binary, plan),
        // VST2 has planned this very file.
        (true, true) => Ok(()),
        // DirectShow's own extension, where VST2 has a library to itself.
        (true, false) => product.plan_bare_library("ax", binary, plan),
    }
}
