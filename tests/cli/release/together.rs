//! What only shows across the inputs of one run.

use super::files::{Dll, MachO};
use super::{CLAP, VST3};
use crate::support::Sandbox;

const LINT: &str = "lint . --allow unsigned-bundle";
pub const CLASS: &str = "0123456789ABCDEF0123456789ABCDEF";

/// In JSON5, as Steinberg's tool writes it.
pub fn module_info(class: &str, version: &str) -> String {
    format!(
        r#"{{
  "Name": "Gain", "Version": "{version}",
  "Factory Info": {{ "Vendor": "Tarn", "URL": "", "E-Mail": "", "Flags": {{ "Unicode": true, }}, }},
  "Classes": [
    {{
      "CID": "{class}",
      "Category": "Audio Module Class", "Name": "Gain", "Vendor": "Tarn", "Version": "{version}",
      "SDKVersion": "VST 3.7.9", "Class Flags": 0, "Cardinality": 2147483647, "Snapshots": [],
    }},
  ],
}}"#
    )
}

pub fn audio_component(subtype: &str) -> String {
    let keys = [
        ("type", "aufx"),
        ("subtype", subtype),
        ("manufacturer", "Tarn"),
        ("name", "Tarn: Gain"),
        ("factoryFunction", "Factory"),
    ];
    let keys = keys.map(|(key, text)| format!("<key>{key}</key><string>{text}</string>")).concat();
    format!(
        "<key>AudioComponents</key><array><dict>{keys}<key>version</key><integer>65536</integer></dict></array>"
    )
}

/// Each library differs, by an export with its bundle's name.
fn vst3(sandbox: &Sandbox, folder: &str, name: &str, class: &str, version: &str) {
    let contents = format!("{folder}/{name}.vst3/Contents");
    sandbox
        .write(&format!("{contents}/x86_64-win/{name}.vst3"), Dll::new(&[name, VST3[0]]).bytes());
    sandbox.write(&format!("{contents}/Resources/moduleinfo.json"), module_info(class, version));
}

fn version(text: &str) -> String {
    format!("<key>CFBundleShortVersionString</key><string>{text}</string>")
}

#[test]
fn two_plug_ins_may_not_share_a_class_but_two_builds_of_one_may() {
    let sandbox = Sandbox::new();
    vst3(&sandbox, "Release", "Gain", CLASS, "1.0");
    vst3(&sandbox, "Debug", "Gain", CLASS, "1.0");
    vst3(&sandbox, "Release", "Trim", &CLASS.replace('0', "F"), "1.0");
    sandbox.finds_nothing("lint . Release/Gain.vst3");
    vst3(&sandbox, "Release", "Trim", &CLASS.to_lowercase(), "1.0");
    sandbox.finds(LINT, "error id-collision", CLASS);
}

#[test]
fn a_bundle_identifier_may_be_shared_only_by_the_formats_of_one_product() {
    let sandbox = Sandbox::new();
    sandbox.mac_bundle("Gain.clap", MachO::new(CLAP), "");
    sandbox.mac_bundle("Gain.vst3", MachO::new(VST3), "");
    sandbox.mac_bundle("Trim.clap", MachO::new(&["clap_entry", "trim"]), "");
    sandbox.finds_nothing(LINT);
    sandbox.edit("Trim.clap/Contents/Info.plist", "example.Trim", "example.gain");
    sandbox.finds(LINT, "error id-collision", "bundle identifier");
}

#[test]
fn two_audio_units_may_not_share_their_codes() {
    let sandbox = Sandbox::new();
    sandbox.mac_bundle("Gain.component", MachO::new(&["Factory"]), &audio_component("Gain"));
    sandbox.mac_bundle(
        "Trim.component",
        MachO::new(&["Factory", "trim"]),
        &audio_component("Trim"),
    );
    sandbox.finds_nothing(LINT);
    sandbox.mac_bundle(
        "Trim.component",
        MachO::new(&["Factory", "trim"]),
        &audio_component("Gain"),
    );
    sandbox.finds(LINT, "error id-collision", "aufx/Gain/Tarn");
}

#[test]
fn a_renamed_copy_is_told_by_its_bytes_and_other_ids_are_said_to_be_unread() {
    let sandbox = Sandbox::new();
    sandbox.write("Gain.clap", Dll::new(CLAP).bytes());
    sandbox.write("Trim.clap", Dll::new(&["clap_entry", "trim"]).bytes());
    let said = sandbox.run("lint . --deny warnings").succeeds().stderr;
    assert!(said.contains("Unchecked the IDs of 2 plug-ins"), "{said}");
    sandbox.write("Trim.clap", sandbox.read("Gain.clap"));
    sandbox.finds(LINT, "warning id-collision", "the same library");
}

#[test]
fn the_formats_of_a_product_have_one_version() {
    let sandbox = Sandbox::new();
    vst3(&sandbox, "windows", "Gain", CLASS, "1.2.0");
    vst3(&sandbox, "windows", "Trim", &CLASS.replace('0', "F"), "3.0.0");
    sandbox.mac_bundle("mac/Gain.clap", MachO::new(CLAP), &version("1.2"));
    sandbox.finds_nothing(LINT);
    sandbox.mac_bundle("mac/Gain.clap", MachO::new(CLAP), &version("1.1"));
    sandbox.finds(LINT, "warning version-mismatch", "1.1");
}

#[test]
fn a_bundle_has_one_version() {
    let sandbox = Sandbox::new();
    sandbox.write("Gain.vst3/Contents/Resources/moduleinfo.json", module_info(CLASS, "1.2.0"));
    sandbox.mac_bundle("Gain.vst3", MachO::new(VST3), &version("1.2.0"));
    sandbox.finds_nothing(LINT);
    sandbox.mac_bundle("Gain.vst3", MachO::new(VST3), &version("1.3.0"));
    sandbox.finds(LINT, "warning version-mismatch", "1.3.0");
}

fn manifests(trim: &str) -> Sandbox {
    let gain = "name: Gain\nvendor: { name: Tarn, id: Tarn }\nproduct-id: Gain\nformats: [aax]\n";
    let trim = format!("name: Trim\nproduct-id: Trim\nformats: [aax]\n{trim}");
    Sandbox::with(&[("gain/plugin.yaml", gain), ("trim/plugin.yaml", &trim)])
}

#[test]
fn a_vendor_has_one_id_and_a_product_id_has_one_product() {
    let lint = "lint . --allow missing-bypass";
    let types = "vendor: Tarn\npro-tools:\n  types: [{ format: aax, id: TrMo, input: mono, product-id: Tri2 }]";
    manifests(types).finds_nothing(lint);
    manifests(&types.replace("Tri2", "Gain")).finds(lint, "error id-collision", "`Tarn/Gain`");
    manifests("vendor: { name: Fell, id: Fell }").finds_nothing(lint);
    manifests("vendor: { name: Tarn, id: Trn2 }").finds(lint, "warning vendor-id", "`Trn2`");
    manifests("vendor: { name: Fell, id: Tarn }").finds(lint, "warning vendor-id", "`Fell`");
}
