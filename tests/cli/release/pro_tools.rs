//! Finished `.aaxplugin` and `.dpm` plug-ins.

use super::files::Dll;
use crate::support::Sandbox;

pub const AAX: &[&str] = &[
    "ACFCanUnloadNow",
    "ACFGetClassFactory",
    "ACFGetSDKVersion",
    "ACFRegisterComponent",
    "ACFRegisterPlugin",
    "ACFShutdown",
    "ACFStartup",
];
const BUNDLE: &str = "bundle --binary gain.dll --out-dir out";
const CONTENTS: &str = "out/Gain.aaxplugin/Contents";

fn project(product: &str, type_id: &str) -> Sandbox {
    let manifest = format!(
        "name: Gain\nvendor: {{ name: Tarn, domain: tarn.audio }}\nproduct-id: {product}\nformats: [aax]\n\
         parameters:\n  - {{ id: byps, name: Bypass, kind: toggle, bypass: true }}\n  - {{ id: gain, name: Gain }}\n\
         presets: [{{ name: Loud, values: {{ gain: 1 }} }}]\n\
         pro-tools:\n  types: [{{ format: aax, id: {type_id}, input: mono }}]\n"
    );
    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest)]);
    sandbox.write("gain.dll", Dll::new(AAX).bytes());
    sandbox
}

fn bundled(product: &str) -> Sandbox {
    let sandbox = project(product, "GaMo");
    sandbox.run(BUNDLE).succeeds();
    sandbox.finds_nothing("lint out");
    sandbox
}

#[test]
fn an_aax_is_a_folder() {
    let sandbox = bundled("Gain");
    sandbox.rename(&format!("{CONTENTS}/x64/Gain.aaxplugin"), "Gain.aaxplugin");
    sandbox.finds("lint Gain.aaxplugin", "error bundle-layout", "is a folder, not one file");
}

#[test]
fn an_aax_has_its_page_table_in_its_resources() {
    let sandbox = bundled("Gain");
    sandbox.rename(&format!("{CONTENTS}/Resources/Gain.xml"), &format!("{CONTENTS}/x64/Gain.xml"));
    sandbox.finds("lint out", "error bundle-layout", "Contents/x64/Gain.xml");
    sandbox.rename(&format!("{CONTENTS}/x64/Gain.xml"), "Gain.xml");
    sandbox.finds("lint out", "warning missing-page-table", "");
}

#[test]
fn an_aax_holds_only_its_own_whole_settings() {
    let (sandbox, other) = (bundled("Gain"), bundled("Trim"));
    let setting = format!("{CONTENTS}/Factory Presets/Gain/Loud.tfx");
    sandbox.write(&setting, other.read(&setting));
    sandbox.finds("lint out", "error settings-file", "`Trim`");
    sandbox.write(&setting, "not settings");
    sandbox.finds("lint out", "error settings-file", "damaged");
}

#[test]
fn two_aax_plug_ins_may_not_share_a_product_id() {
    for (product, collisions) in [("Trim", 0), ("Gain", 1)] {
        let (sandbox, other) = (bundled("Gain"), bundled(product));
        for file in ["Resources/Gain.xml", "x64/Gain.aaxplugin"] {
            let copy = format!("{CONTENTS}/{file}");
            sandbox
                .write(&copy.replace("Gain", "Trim"), [other.read(&copy), b"\n".into()].concat());
        }
        assert_eq!(sandbox.findings("lint out"), ["id-collision"].repeat(collisions));
    }
}

#[test]
fn a_juce_plug_in_gets_no_settings_that_it_would_ignore() {
    let sandbox = project("Gain", "jcbb");
    sandbox.finds(BUNDLE, "warning ignored-settings", "JUCE");
    assert!(sandbox.files("out").iter().all(|file| !file.ends_with(".tfx")));
    sandbox.finds_nothing("lint out");

    let setting = format!("{CONTENTS}/Factory Presets/Gain/Loud.tfx");
    sandbox.write(&setting, bundled("Gain").read(&setting));
    sandbox.finds("lint out", "warning ignored-settings", "JUCE");
}

#[test]
fn a_dpm_needs_a_plain_resource_fork() {
    let sandbox = Sandbox::with(&[("empty.r", "")]);
    let library = Dll { machine: Dll::X86, ..Dll::new(&["NewPlugIn", "_PI_GetRoutineDescriptor"]) };
    sandbox.write("out/Gain.dpm", library.bytes());
    sandbox.run("rsrc rez empty.r -o out/Gain.dpm.rsr").succeeds();
    sandbox.finds_nothing("lint out/Gain.dpm");
    sandbox.run("rsrc convert out/Gain.dpm.rsr --to binhex -o Gain.hqx").succeeds();
    for bytes in [Vec::new(), b"garbage".repeat(100), sandbox.read("Gain.hqx")] {
        sandbox.write("out/Gain.dpm.rsr", bytes);
        for command in ["lint out/Gain.dpm", "lint out"] {
            sandbox.finds(command, "error bundle-layout", "Gain.dpm.rsr");
        }
    }
}
