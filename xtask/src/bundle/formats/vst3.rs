//! VST3, as the loader in the VST 3.8 SDK expects it.

use plugwright_diagnostics::Diagnostics;

use super::Packager;
use crate::Outcome;
use crate::binary::{Binary, System};
use crate::bundle::Product;
use crate::output::{Contents, Plan};

pub static PACKAGER: Packager = Packager::Library { exports, plan };

fn exports(system: System) -> Option<&'static [&'static str]> {
    (system == System::Linux).then_some(&["GetPluginFactory", "ModuleEntry", "ModuleExit"])
}

fn plan(product: &Product, binary: &Binary, plan: &mut Plan, _: &mut Diagnostics) -> Outcome {
    let library = format!("Contents/{}-linux/{}.so", binary.arch(), product.stem);
    plan.folder(
        format!("{}.vst3", product.stem),
        [(library, Contents::CopyOf(binary.path.clone()))].into(),
    );
    Ok(())
}
