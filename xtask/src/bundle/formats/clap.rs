//! CLAP, as `include/clap/entry.h` lays it out.

use plugwright_diagnostics::Diagnostics;

use super::Packager;
use crate::Outcome;
use crate::binary::{Binary, System};
use crate::bundle::Product;
use crate::output::{Contents, Plan};

pub static PACKAGER: Packager = Packager::Library { exports, plan };

fn exports(system: System) -> Option<&'static [&'static str]> {
    (system == System::Linux).then_some(&["clap_entry"])
}

fn plan(product: &Product, binary: &Binary, plan: &mut Plan, _: &mut Diagnostics) -> Outcome {
    plan.file(format!("{}.clap", product.stem), Contents::CopyOf(binary.path.clone()));
    Ok(())
}
