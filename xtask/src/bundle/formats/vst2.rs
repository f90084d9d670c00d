//! VST 2.4.

use plugwright_diagnostics::Diagnostics;

use super::Packager;
use crate::Outcome;
use crate::binary::{Binary, System};
use crate::bundle::Product;
use crate::output::{Contents, Plan};

pub static PACKAGER: Packager = Packager::Library { exports, plan };

fn exports(system: System) -> Option<&'static [&'static str]> {
    (system == System::Linux).then_some(&["VSTPluginMain"])
}

fn plan(product: &Product, binary: &Binary, plan: &mut Plan, _: &mut Diagnostics) -> Outcome {
    plan.file(format!("{}.so", product.stem), Contents::CopyOf(binary.path.clone()));
    Ok(())
}
