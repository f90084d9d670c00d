//! Whether a DLL loads on a user's Windows.

use super::files::Dll;
use super::{CLAP, VST3};
use crate::support::Sandbox;

fn needing(imports: &[&str]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("Gain.clap", Dll { imports, ..Dll::new(CLAP) }.bytes());
    sandbox
}

#[test]
fn each_dll_that_windows_lacks_is_told_by_its_cause() {
    let system = ["USER32.dll", "msvcrt.dll", "WINSPOOL.DRV", "api-ms-win-crt-heap-l1-1-0.dll"];
    needing(&system).finds_nothing("lint Gain.clap");
    for (imports, kind, words) in [
        (&["VCRUNTIME140.dll", "MSVCP140.dll"][..], "warning compiler-dll", "Redistributable"),
        (&["MSVCR120.dll"], "warning compiler-dll", "Redistributable"),
        (&["VCRUNTIME140_1D.dll", "ucrtbased.dll"], "error compiler-dll", "Visual Studio"),
        (&["libstdc++-6.dll", "libgcc_s_seh-1.dll"], "error compiler-dll", "does not have"),
        (&["vulkan-1.dll"], "warning uncommon-library", "drivers"),
        (&["onnxruntime.dll"], "error missing-library", "`onnxruntime.dll`"),
    ] {
        needing(imports).finds("lint Gain.clap", kind, words);
    }
}

#[test]
fn a_dll_beside_the_plug_in_is_only_safe_if_it_is_loaded_late() {
    let sandbox = needing(&["Engine.dll"]);
    sandbox.write("engine.dll", Dll { machine: Dll::X86, ..Dll::new(&[]) }.bytes());
    sandbox.finds("lint .", "error missing-library", "same system and architecture");
    sandbox.write("engine.dll", Dll::new(&[]).bytes());
    sandbox.finds("lint .", "warning uncommon-library", "only some hosts");
    sandbox.write("Gain.clap", Dll { delayed: &["Engine.dll"], ..Dll::new(CLAP) }.bytes());
    sandbox.finds_nothing("lint .");
}

#[test]
fn an_older_windows_lacks_the_universal_runtime() {
    let sandbox = needing(&["api-ms-win-crt-heap-l1-1-0.dll"]);
    sandbox.finds("lint . --minimum-system windows-7", "warning minimum-system", "Windows 7");
    needing(&["msvcrt.dll"]).finds_nothing("lint . --minimum-system windows-7");
}

#[test]
fn a_new_project_links_visual_cpps_runtime_statically() {
    let sandbox = Sandbox::new();
    sandbox.run("new gain --format clap").succeeds();
    assert!(sandbox.text("gain/.cargo/config.toml").contains("target-feature=+crt-static"));
}

#[test]
fn arm64ec_and_arm64x_have_folders_of_their_own() {
    let intel = Dll::new(VST3);
    let arm = Dll { machine: Dll::ARM64, ..intel };
    for (dll, folder) in [
        (intel, "x86_64-win"),
        (Dll { is_hybrid: true, ..intel }, "arm64ec-win"),
        (arm, "arm64-win"),
        (Dll { is_hybrid: true, ..arm }, "arm64x-win"),
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("Gain.dll", dll.bytes());
        sandbox.run("bundle --binary Gain.dll --out-dir out").succeeds();
        assert_eq!(sandbox.files("out"), [format!("Gain.vst3/Contents/{folder}/Gain.vst3")]);
        sandbox.finds_nothing("lint out");
    }
    let sandbox = Sandbox::new();
    sandbox
        .write("Gain.vst3/Contents/x86_64-win/Gain.vst3", Dll { is_hybrid: true, ..intel }.bytes());
    sandbox.finds("lint Gain.vst3", "error bundle-layout", "windows-arm64ec");
}

#[test]
fn a_folders_libraries_are_checked_if_they_are_plug_ins() {
    let sandbox = Sandbox::with(&[("libc.so", "GROUP ( libc.so.6 )\n")]);
    sandbox.write(
        "engine.dll",
        Dll { imports: &["absent.dll"], ..Dll::new(&["DllGetClassObject"]) }.bytes(),
    );
    let gain = Dll::new(&["VSTPluginMain"]);
    sandbox.write("Gain.dll", gain.bytes());
    let said = sandbox.run("lint . --deny warnings").succeeds().stderr;
    assert!(said.contains("Checked 1 file") && said.contains("Skipped 1 library"), "{said}");

    sandbox.write("Gain.dll", Dll { imports: &["absent.dll"], ..gain }.bytes());
    sandbox.finds("lint .", "error missing-library", "`absent.dll`");
    for damaged in [&gain.bytes()[..6000], &gain.bytes()[..100], b"", b"version https://git-lfs"] {
        sandbox.write("Gain.dll", damaged);
        sandbox.finds("lint .", "error invalid-binary", "Gain.dll");
    }
}

fn with_reg_file() -> (Sandbox, String) {
    let manifest = "name: Echo\nvendor: { name: Tarn, domain: tarn.audio }\nproduct-id: Echo\nformats: [directx]\n";
    let sandbox = Sandbox::with(&[("plugin.yaml", manifest)]);
    sandbox.run(r"registry --dll C:\Plugs\Echo.dll -o dist/Echo.reg").succeeds();
    let units: Vec<u16> = sandbox
        .read("dist/Echo.reg")
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(u16::from_le_bytes)
        .collect();
    (sandbox, String::from_utf16(&units).unwrap())
}

#[test]
fn a_variable_in_a_plain_string_of_a_reg_file_is_never_expanded() {
    let (sandbox, text) = with_reg_file();
    let path = r#""C:\\Plugs\\Echo.dll""#;
    sandbox.write("dist/Echo.reg", text.replacen(path, r#""%ProgramFiles%\\Echo.dll""#, 1));
    sandbox.finds("lint dist/Echo.reg", "error reg-unexpanded-path", "`%ProgramFiles%`");
    for sound in [r#""C:\\100% wet\\50% dry.dll""#, "hex(2):25,00,41,00,25,00,5c,00,45,00,00,00"] {
        sandbox.write("dist/Echo.reg", text.replace(path, sound));
        sandbox.finds_nothing("lint dist/Echo.reg");
    }
}

#[test]
fn a_reg_file_is_held_to_its_projects_manifest() {
    for (from, to, words) in [
        ("product-id: Echo", "product-id: Ech2", "no such plug-in"),
        ("name: Echo", "name: Canyon", "makes this `Canyon`"),
        ("[directx]", "[directx, mfx]\nmidi: { input: true, output: true }", "also needs the key"),
    ] {
        let (sandbox, _) = with_reg_file();
        sandbox.finds_nothing("lint .");
        sandbox.edit("plugin.yaml", from, to);
        for command in ["lint", "lint .", "lint dist/Echo.reg"] {
            let mut told = sandbox.told(command);
            told.retain(|line| line.starts_with("error reg-stale"));
            assert!(matches!(&told[..], [only] if only.contains(words)), "{command}: {told:?}");
        }
    }
}

#[test]
fn an_archive_marks_the_folder_whose_icon_windows_should_show() {
    const SYSTEM_ATTRIBUTE: u8 = 0x04;
    // One image of 16 by 16, with four bytes at offset 22.
    const ICON: &[u8] = b"\0\0\x01\0\x01\0\x10\x10\0\0\x01\0\x20\0\x04\0\0\0\x16\0\0\0icon";
    for (keys, attribute) in [("windows: { icon: a.ico }", SYSTEM_ATTRIBUTE), ("", 0)] {
        let manifest = format!("{}formats: [vst3]\n{keys}", crate::support::MANIFEST);
        let sandbox = Sandbox::with(&[("plugin.yaml", &manifest)]);
        sandbox.write("a.ico", ICON);
        sandbox.write("a.dll", Dll::new(VST3).bytes());
        sandbox.run("package --binary a.dll").succeeds();
        let zip = sandbox.read("target/dist/Wobble-0.1.0-windows-x86_64.zip");
        let first_entry = zip.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        assert_eq!(zip[first_entry + 38] & SYSTEM_ATTRIBUTE, attribute);
    }
}

#[test]
fn a_damaged_library_does_not_hide_behind_a_sound_one() {
    let sandbox = Sandbox::new();
    sandbox.write("Gain.vst3/Contents/x86_64-win/Gain.vst3", Dll::new(VST3).bytes());
    sandbox.finds_nothing("lint Gain.vst3");
    sandbox.write("Gain.vst3/Contents/x86_64-linux/Gain.so", "");
    sandbox.finds("lint Gain.vst3", "error invalid-binary", "Gain.so");
}
