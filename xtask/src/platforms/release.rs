//! Whether a finished plug-in will load on its users' machines, and is still what was signed.

use plugwright_diagnostics::Diagnostics;

use super::loading::{self, Shipment};
use super::macos;
use super::signature::Verdict;
use crate::base::Outcome;
use crate::model::binary::{Binary, System};
use crate::model::built::Built;
use crate::model::manifest::{MacOsVersion, MinimumSystems};

/// Gives the number of signatures that were verified and found whole.
pub fn check(built: &Built, minimum: MinimumSystems, findings: &mut Diagnostics) -> usize {
    let keys = built.info_plist().ok().flatten();
    // An Info.plist that cannot be read has its own finding, and may have promised anything.
    let unknown = built.is_mac_bundle().then_some(MacOsVersion([u32::MAX; 3]));
    let promised = keys.as_ref().map_or(unknown, macos::built::promised_system);
    let keys = keys.unwrap_or_default();
    let bundle = Some(built.path.as_path()).filter(|path| path.is_dir());
    let shipment = Shipment { bundle, minimum, promised };
    let is_plug_in = !built.is_other_bundle();
    let libraries: Vec<&Binary> = match is_plug_in {
        true => built.main_libraries().collect(),
        false => macos::built::executable(built, &keys).into_iter().collect(),
    };
    for library in libraries {
        let outcome = check_loading(library, is_plug_in, shipment, findings);
        findings.keep(outcome);
    }

    let mut verdicts = Vec::new();
    if built.is_mac_bundle()
        && let Some(Some(verdict)) = findings.keep(macos::built::verify(built))
    {
        macos::built::check_sealed(built, &verdict, findings);
        verdicts.push((&built.path, verdict.is_sealed(), verdict));
    }
    let is_signed_alone = |library: &&Binary| match library.system {
        System::Linux => false,
        System::MacOs => bundle.is_none(),
        System::Windows => true,
    };
    for library in built.libraries.iter().filter(is_signed_alone) {
        let verdict = findings.keep(Verdict::of_file(&library.path));
        verdicts.extend(verdict.map(|it| (&library.path, it.signer().is_some(), it)));
    }
    verdicts.iter().for_each(|(path, _, verdict)| verdict.report(path, findings));
    verdicts.iter().filter(|(_, is_signed, verdict)| *is_signed && verdict.is_whole()).count()
}

fn check_loading(
    library: &Binary,
    is_plug_in: bool,
    shipment: Shipment,
    findings: &mut Diagnostics,
) -> Outcome {
    if is_plug_in {
        loading::require_library(library)?;
    } else if library.linkage()?.iter().any(|linkage| linkage.is_library) {
        // It extends some other program, which may bring libraries of its own.
        return Ok(());
    }
    loading::check(library, shipment, findings)
}
