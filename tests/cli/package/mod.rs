//! `package` on finished plug-ins. Other people's programs judge the installers in the interop tests.
#![cfg(target_os = "linux")]

mod signing;

use std::env::consts::ARCH;
use std::io::Cursor;

use crate::release::files::{Dll, MachO};
use crate::support::{MANIFEST, Ran, Sandbox};

const CLAP: &[&str] = &["clap_entry"];

impl Sandbox {
    /// The files that an archive holds.
    fn zipped(&self, archive: &str) -> Vec<String> {
        let paths = plugwright_zip::paths(Cursor::new(self.read(archive))).unwrap();
        let paths = paths.into_iter().map(|path| String::from_utf8(path).unwrap());
        paths.filter(|path| !path.ends_with('/')).collect()
    }

    /// What a run has made, less the checksums.
    fn made(&self, folder: &str) -> Vec<String> {
        self.files(folder).into_iter().filter(|file| !file.ends_with(".sha256")).collect()
    }

    fn add_gain(&self, library: &str) {
        self.write(library, "");
        self.compile_plug_in("clap.c", library);
    }
}

#[test]
fn a_folder_of_bundles_gives_the_archives_that_building_gives() {
    let presets =
        "parameters: [{ id: gain, name: Gain }]\npresets: [{ name: Soft, values: { gain: 0.5 } }]";
    let manifest = format!("{MANIFEST}version: 2.0.1\nformats: [clap, vst2]\n{presets}");
    let files = [
        ("plugin.yaml", manifest.as_str()),
        ("src/manifest.rs", "//! Generated from plugin.yaml\n"),
        ("LICENSE-MIT", "MIT"),
        ("LICENSE-APACHE", "Apache"),
        ("README.md", "English"),
        ("README.de.md", "Deutsch"),
        ("license.py", "import this"),
    ];
    let sandbox = Sandbox::with(&files);
    sandbox.run("generate").succeeds();
    let dll = Dll::new(&["VSTPluginMain", "clap_entry"]);
    sandbox.write("a.dll", dll.bytes());
    sandbox.write("b.dll", Dll { machine: Dll::X86, ..dll }.bytes());
    for (binaries, name) in [
        ("--binary a.dll", "Wobble-2.0.1-windows-x86_64.zip"),
        ("--binary a.dll --binary b.dll", "Wobble-2.0.1-windows-i686-windows-x86_64.zip"),
    ] {
        _ = std::fs::remove_dir_all(sandbox.path("target"));
        sandbox.run(&format!("package {binaries} --out-dir built")).succeeds();
        sandbox.write("target/bundled/notes.txt", "Not a plug-in.");
        sandbox.write("target/bundled/old/plugin.yaml", "name: [");
        sandbox.run("package target/bundled").succeeds();
        let archive = format!("target/dist/{name}");
        assert!(sandbox.read(&archive) == sandbox.read(&format!("built/{name}")), "{name}");
        let held = sandbox.zipped(&archive);
        assert_eq!(held[..3], ["LICENSE-APACHE", "LICENSE-MIT", "README.md"]);
        assert!(held[3].starts_with("Wobble Presets/"), "{held:?}");
    }
}

#[test]
fn with_no_manifest_a_plug_in_is_asked_for_its_version_and_vendor() {
    let sandbox = Sandbox::with(&[("COPYING", "GPL"), ("EULA.txt", "Terms")]);
    sandbox.add_gain("build/CLAP/Gain.clap");
    let ran =
        sandbox.run("package build --installer deb --license EULA.txt --deny unknown-version");
    ran.succeeds();
    let [zip, deb] = &sandbox.made("target/dist")[..] else { panic!("not two files") };
    assert_eq!(*zip, format!("Gain-1.2.3-linux-{ARCH}.zip"));
    assert!(deb.starts_with("example-audio-gain_1.2.3_"), "{deb}");
    assert_eq!(sandbox.zipped(&format!("target/dist/{zip}")), ["EULA.txt", "Gain.clap"]);

    sandbox.write("Other.clap", Dll::new(CLAP).bytes());
    assert_eq!(sandbox.findings("package Other.clap"), ["unknown-version"]);
    assert_eq!(sandbox.findings("package Other.clap --version 3.1 --out-dir given"), [""; 0]);
    assert_eq!(sandbox.made("given"), ["Other-3.1-windows-x86_64.zip"]);
}

#[test]
fn several_plug_ins_give_a_zip_each_and_one_installer() {
    let sandbox = Sandbox::new();
    for (name, version) in [("Alpha", "1.10.0"), ("Beta", "1.9.0")] {
        let keys = format!("<key>CFBundleShortVersionString</key><string>{version}</string>");
        let library = MachO { minimum: [10, 9 + name.len() as u32], ..MachO::new(CLAP) };
        sandbox.mac_bundle(&format!("build/{name}.clap"), library, &keys);
    }
    let zips = ["Alpha-1.10.0-macos-x86_64.zip", "Beta-1.9.0-macos-x86_64.zip"];
    let package = "package build --installer pkg --allow unsigned-bundle";
    assert_eq!(sandbox.findings(&format!("{package} --vendor Zed --out-dir a")), ["suite-name"]);
    assert_eq!(sandbox.made("a"), [zips[0], zips[1], "Zed Plug-Ins-1.10.0-macos-x86_64.pkg"]);
    assert_eq!(sandbox.findings(&format!("{package} --name Duo/2 --out-dir b")), [""; 0]);
    assert_eq!(sandbox.made("b"), [zips[0], zips[1], "Duo 2-1.10.0-macos-x86_64.pkg"]);
}

#[test]
fn a_workspaces_licence_serves_each_member_that_has_none() {
    let root = "[workspace]\nresolver = '3'\nmembers = ['a', 'b']";
    let sandbox = Sandbox::with(&[("Cargo.toml", root), ("LICENSE", "All"), ("b/COPYING", "Own")]);
    for name in ["a", "b"] {
        let keys =
            "version = '1.2.3'\nedition = '2024'\n[lib]\npath = 'lib.rs'\ncrate-type = ['cdylib']";
        sandbox.write(&format!("{name}/Cargo.toml"), format!("[package]\nname = '{name}'\n{keys}"));
        let dll = Dll {
            imports: &[["kernel32.dll", "user32.dll"][usize::from(name == "a")]],
            ..Dll::new(CLAP)
        };
        sandbox.write(&format!("target/bundled/{name}.clap"), dll.bytes());
    }
    sandbox.run("package target/bundled").succeeds();
    assert_eq!(sandbox.zipped("target/dist/a-1.2.3-windows-x86_64.zip"), ["LICENSE", "a.clap"]);
    assert_eq!(sandbox.zipped("target/dist/b-1.2.3-windows-x86_64.zip"), ["COPYING", "b.clap"]);

    // With no Rust, the bundles are still packaged.
    let mut command =
        sandbox.command("package target/bundled --version 2 --out-dir out".split(' '));
    let ran = Ran::from(command.env("PATH", "").env_remove("CARGO")).succeeds();
    assert!(ran.stderr.contains("Cargo was not found") && sandbox.made("out").len() == 2);
}

#[test]
fn a_build_folder_gives_one_product_of_what_hosts_would_find() {
    let sandbox = Sandbox::new();
    sandbox.add_gain("build/CLAP/Gain.clap");
    sandbox.add_gain("build/objects/libengine.so");
    sandbox.write("build/VST/libGain.so", "");
    sandbox.compile_plug_in("vst2.c", "build/VST/libGain.so");
    assert_eq!(sandbox.findings("package build"), ["skipped"]);
    let archive = format!("Gain-1.2.3-linux-{ARCH}.zip");
    assert_eq!(sandbox.zipped(&format!("target/dist/{archive}")), ["Gain.clap", "libGain.so"]);
    assert_eq!(sandbox.made("target/dist"), [archive]);
    sandbox.run("package build/objects").fails_with("there is no plug-in");

    sandbox.add_gain("Two.clap/Two.clap");
    sandbox.write("Two.clap/art/knob.png", "");
    sandbox.run("package Two.clap/art/.. --version 1").succeeds();
    let held = sandbox.zipped(&format!("target/dist/Two-1-linux-{ARCH}.zip"));
    assert_eq!(held, ["Two.clap/Two.clap", "Two.clap/art/knob.png"]);
}

#[test]
fn a_format_of_the_manifest_is_found_or_said_to_be_missing() {
    let manifest = format!("{MANIFEST}formats: [vst2, directx, clap]\n");
    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest)]);
    let server =
        ["DllCanUnloadNow", "DllGetClassObject", "DllRegisterServer", "DllUnregisterServer"];
    sandbox.write("out/Wobble.ax", Dll::new(&server).bytes());
    sandbox.write("out/Wobble.dll", Dll::new(&["VSTPluginMain", "clap_entry"]).bytes());
    let said = sandbox.run("package out").succeeds().stderr;
    assert!(said.contains("ships with no `clap`,"), "{said}");
    let held = sandbox.zipped("target/dist/Wobble-0.1.0-windows-x86_64.zip");
    assert_eq!(held, ["Wobble.ax", "Wobble.dll"]);
}

#[test]
fn a_bundle_that_is_older_than_its_manifest_is_not_packaged_in_silence() {
    let manifest = |version| format!("{MANIFEST}formats: [clap]\nversion: {version}\n");
    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest("1.0.0"))]);
    sandbox.write("a.dll", Dll::new(CLAP).bytes());
    sandbox.run("bundle --binary a.dll").succeeds();
    assert_eq!(sandbox.findings("package target/bundled"), [""; 0]);
    sandbox.write("plugin.yaml", manifest("1.1.0"));
    assert_eq!(sandbox.findings("package target/bundled"), ["version-mismatch"]);
    assert_eq!(sandbox.run("package target/bundled --version 2").code, 2);
}

#[test]
fn what_would_not_work_once_installed_is_refused_and_nothing_is_written() {
    let refused = |prepare: &dyn Fn(&Sandbox), flags: &str, words: &str| {
        let sandbox = Sandbox::new();
        sandbox.add_gain("build/Gain.clap");
        prepare(&sandbox);
        sandbox.run(&format!("package build {flags}")).fails_with(words);
        assert!(!sandbox.path("target").exists(), "{words}");
    };
    refused(&|_| {}, "--installer deb,pkg", "no plug-in for macOS");
    refused(&|_| {}, "--format vst3", "no vst3 plug-in");
    refused(&|_| {}, "--license missing.txt", "cannot read `missing.txt`");
    refused(&|it| it.write("a.pdf", "%PDF-1.7"), "--license a.pdf", "is not text");
    refused(&|it| it.add_gain("build/Debug/Gain.clap"), "", "under one name");
    refused(&|it| it.write("build/Broken.vst3/Contents/a.txt", ""), "", "holds no library");
    let with_helper = |it: &Sandbox| {
        it.write("build/Gain.clap", Dll { imports: &["helper.dll"], ..Dll::new(CLAP) }.bytes());
        it.write("build/helper.dll", Dll::new(&["help"]).bytes());
    };
    refused(&with_helper, "", "`helper.dll`, from outside the bundle");
    let in_folder = |it: &Sandbox, file: &str| {
        it.add_gain("build/Two.clap/Two.clap");
        std::fs::remove_file(it.path("build/Gain.clap")).unwrap();
        it.write(&format!("build/Two.clap/{file}"), "");
    };
    refused(&|it| in_folder(it, "a\nb"), "--installer deb", "line break");
    let with_link = |it: &Sandbox| {
        in_folder(it, "a");
        std::os::unix::fs::symlink("../..", it.path("build/Two.clap/up")).unwrap();
    };
    refused(&with_link, "", "leads outside the bundle");
}

#[test]
fn a_flag_that_would_do_nothing_is_a_wrong_call() {
    let sandbox = Sandbox::new();
    sandbox.add_gain("Gain.clap/Gain.clap");
    for flags in [
        "--target aarch64-apple-darwin",
        "--binary a.so",
        "--name Suite",
        "--installer deb --sign-installer Me",
        "--installer pkg --notarize",
        "--installer pkg --sign-installer Me --notarize",
        "--installer pkg --identifier a$b",
        "--sign-command 'open",
        "--out-dir Gain.clap/dist",
    ] {
        assert_eq!(sandbox.run(&format!("package Gain.clap {flags}")).code, 2, "{flags}");
    }
}

#[test]
fn a_missing_program_comes_with_the_way_to_install_it() {
    let sandbox = Sandbox::with(&[("plugin.yaml", MANIFEST), ("key.pfx", "")]);
    for (args, words) in [
        ("package --installer nsis", "apt install nsis"),
        ("package --sign-windows key.pfx", "apt install osslsigncode"),
        ("package --installer pkg --sign-installer Me", "`productsign` was not found"),
        ("package --installer pkg --sign-installer key.pfx", "cargo install apple-codesign"),
        ("doctor --installer nsis,deb", "apt install nsis"),
    ] {
        Ran::from(sandbox.command(args.split(' ')).env("PATH", "")).fails_with(words);
    }
}
