//! Whether a bundle loads on a user's Mac.

use super::files::MachO;
use super::{CLAP, VST3};
use crate::support::Sandbox;

const LINT: &str = "lint Gain.clap --allow unsigned-bundle";
const BUNDLE: &str = "bundle --binary gain.dylib --out-dir out --no-sign";
const MANIFEST: &str =
    "name: Gain\nvendor: { name: Tarn, domain: tarn.audio }\nproduct-id: Gain\nformats: [clap]\n";

fn bundle(library: MachO, keys: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.mac_bundle("Gain.clap", library, keys);
    sandbox
}

fn linking(paths: &[(u32, &str)]) -> Sandbox {
    bundle(MachO { paths, ..MachO::new(CLAP) }, "")
}

fn project(library: MachO, more: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}{more}"))]);
    sandbox.write("gain.dylib", library.bytes());
    sandbox
}

#[test]
fn a_library_must_be_in_the_system_or_the_bundle() {
    linking(&[
        (MachO::LOAD, "/usr/lib/libc++.1.dylib"),
        (MachO::LOAD, "/System/Library/Frameworks/Cocoa.framework/Versions/A/Cocoa"),
        (MachO::LOAD_WEAKLY, "/usr/local/lib/libjack.0.dylib"),
        (MachO::LOAD, "@rpath/libswiftCore.dylib"),
        (MachO::RUN_PATH, "/usr/lib/swift"),
    ])
    .finds_nothing(LINT);
    for (path, kind) in [
        ("/opt/homebrew/lib/libfftw3.3.dylib", "error missing-library"),
        ("/usr/local/opt/fftw/lib/libfftw3.3.dylib", "error missing-library"),
        ("@rpath/libengine.dylib", "error missing-library"),
        ("@executable_path/../Frameworks/libengine.dylib", "error missing-library"),
        ("/Library/Frameworks/Engine.framework/Engine", "warning uncommon-library"),
    ] {
        linking(&[(MachO::LOAD, path)]).finds(LINT, kind, path);
    }
}

#[test]
fn a_library_in_the_bundle_is_checked_too() {
    let paths =
        [(MachO::LOAD, "@rpath/engine.dylib"), (MachO::RUN_PATH, "@loader_path/../Frameworks")];
    let (sandbox, engine) = (linking(&paths), MachO::new(&[]));
    let ship =
        |engine: MachO| sandbox.write("Gain.clap/Contents/Frameworks/engine.dylib", engine.bytes());
    ship(engine);
    sandbox.finds_nothing(LINT);
    ship(MachO { paths: &[(MachO::LOAD, "/opt/homebrew/lib/a.dylib")], ..engine });
    sandbox.finds(LINT, "error missing-library", "homebrew");
    ship(MachO { cpu: MachO::ARM64, ..engine });
    sandbox.finds(LINT, "error missing-library", "architecture");
    ship(MachO { minimum: [15, 0], ..engine });
    sandbox.finds(LINT, "warning minimum-system", "macOS 15.0");
}

#[test]
fn a_library_for_ios_or_a_program_is_refused() {
    let sound = MachO::new(CLAP);
    project(sound, "").finds_nothing(BUNDLE);
    for (library, words) in [
        (MachO { platform: MachO::IOS, ..sound }, "is built for iOS"),
        (MachO { file_type: MachO::PROGRAM, ..sound }, "is a program"),
    ] {
        bundle(library, "").finds(LINT, "error invalid-binary", words);
        let sandbox = project(library, "");
        sandbox.finds(BUNDLE, "error invalid-binary", words);
        assert!(!sandbox.path("out").exists());
    }
}

#[test]
fn the_library_is_held_to_the_oldest_system() {
    let promise = "<key>LSMinimumSystemVersion</key><string>10.13</string>";
    let (old, new) = (MachO::new(CLAP), MachO { minimum: [14, 0], ..MachO::new(CLAP) });
    bundle(old, promise).finds_nothing(LINT);
    bundle(new, promise).finds(LINT, "warning minimum-system", "promises macOS 10.13");
    bundle(new, &promise.replace("10.13", "14")).finds_nothing(LINT);
    bundle(new, "").finds(LINT, "warning minimum-system", "may not load on 13.0");
    bundle(new, "").finds_nothing(&format!("{LINT} --minimum-system macos-14"));
    bundle(old, promise).finds(
        &format!("{LINT} --minimum-system macos-10.11"),
        "warning minimum-system",
        "10.11",
    );

    let keys = "macos: { minimum-system: '10.13' }";
    project(old, keys).finds_nothing(BUNDLE);
    project(MachO { cpu: MachO::ARM64, minimum: [11, 0], ..old }, keys).finds_nothing(BUNDLE);
    project(new, keys).finds(BUNDLE, "warning minimum-system", "promises macOS 10.13");
}

#[test]
#[cfg(unix)]
fn the_build_is_told_the_oldest_system() {
    let keys = "macos: { minimum-system: '10.15' }\n";
    let build = "build:\n  commands: [[sh, -c, 'echo $MACOSX_DEPLOYMENT_TARGET > told']]\n  binaries: [gain.dylib]\n";
    let sandbox = project(MachO::new(CLAP), &format!("{keys}{build}"));
    sandbox.run("bundle --no-sign").succeeds();
    assert_eq!(sandbox.text("told"), "10.15\n");

    let package =
        "[package]\nname = 'gain'\nedition = '2024'\n[lib]\ncrate-type = ['cdylib']\n[workspace]\n";
    let code = "#[unsafe(no_mangle)] pub static clap_entry: &str = env!(\"MACOSX_DEPLOYMENT_TARGET\");\n\
        const _: () = assert!(matches!(env!(\"MACOSX_DEPLOYMENT_TARGET\").as_bytes(), b\"10.15\"));";
    let manifest = format!("{MANIFEST}{keys}");
    let files = [("plugin.yaml", manifest.as_str()), ("Cargo.toml", package), ("src/lib.rs", code)];
    Sandbox::with(&files).run("bundle --no-sign").succeeds();
}

#[test]
fn the_values_of_anyones_info_plist_are_checked() {
    let library = MachO::new(CLAP);
    bundle(library, "<key>CFBundleVersion</key><string>7</string>").finds_nothing(LINT);
    for (key, value, words) in [
        ("CFBundleVersion", "<integer>7</integer>", "must be a string"),
        ("CFBundleShortVersionString", "<string>${VERSION}</string>", "never filled in"),
        ("CFBundleShortVersionString", "<string>soon</string>", "numbers"),
        ("CFBundleIdentifier", "<string>com.My Company.Gain</string>", "letters, digits"),
        ("LSMinimumSystemVersion", "<string>10.13-beta</string>", "numbers"),
        ("CFBundlePackageType", "<string>BUNDLE</string>", "four characters"),
        ("CFBundleIconFile", "<string>Icon</string>", "not in Contents/Resources"),
    ] {
        bundle(library, &format!("<key>{key}</key>{value}")).finds(
            LINT,
            "warning info-plist-value",
            words,
        );
    }
}

#[test]
fn an_info_plist_that_cannot_be_read_is_explained() {
    let sandbox = bundle(MachO::new(CLAP), "");
    let with = |keys| format!("<plist>\n<dict>\n{keys}</dict></plist>");
    for (text, words) in [
        (String::new(), "it ends too soon"),
        ("bplist00".repeat(8), "its binary data is damaged"),
        (with("<key>A</key><integer>x</integer>"), "a number is malformed, on line 3"),
        (with("<key>A</key>\n<text>x</text>"), "not one that plists have, on line 4"),
        (with("<key>A</key><string>x</key>"), "its syntax is wrong, on line 3"),
        (with("<true/>"), "do not come in pairs"),
    ] {
        sandbox.write("Gain.clap/Contents/Info.plist", text);
        sandbox.finds(LINT, "error info-plist", words);
    }
}

#[test]
fn the_manifests_plist_keys_are_checked_and_corrected() {
    let library = MachO::new(CLAP);
    project(library, "macos: { plist: { CFBundleVersion: '7', CFBundleExecutable: Gain } }")
        .finds_nothing(BUNDLE);
    for (keys, kind, written) in [
        ("plist: { CFBundleVersion: 7 }", "warning info-plist-value", "<string>7</string>"),
        ("minimum-system: 10.13-beta", "warning info-plist-value", "<string>10.13</string>"),
        (
            "plist: { CFBundleIdentifier: 'a b_c' }",
            "warning info-plist-value",
            "<string>a-b-c</string>",
        ),
        ("plist: { CFBundleExecutable: Other }", "error info-plist", ""),
    ] {
        let sandbox = project(library, &format!("macos: {{ {keys} }}"));
        sandbox.finds("lint", kind, "");
        sandbox.finds(BUNDLE, kind, "");
        if written.is_empty() {
            assert!(!sandbox.path("out").exists());
        } else {
            assert!(sandbox.text("out/Gain.clap/Contents/Info.plist").contains(written), "{keys}");
            sandbox.finds_nothing("lint out --allow unsigned-bundle");
        }
    }
}

#[test]
fn an_audio_unit_needs_its_library_and_its_factory() {
    let lint = "lint . --allow unsigned-bundle";
    let sandbox = Sandbox::with(&[("empty.r", "")]);
    sandbox.run("rsrc rez empty.r -o Gain.component/Contents/Resources/Gain.rsrc").succeeds();
    sandbox.finds("lint Gain.component", "error bundle-layout", "holds no library");
    sandbox.finds(lint, "error bundle-layout", "holds no library");

    let keys = super::together::audio_component("Gain");
    sandbox.mac_bundle("Gain.component", MachO::new(&["Factory"]), &keys);
    sandbox.finds_nothing(lint);
    sandbox.mac_bundle("Gain.component", MachO::new(VST3), &keys);
    sandbox.finds(lint, "error missing-export", "`Factory`");
    sandbox.mac_bundle("Gain.component", MachO::new(&["Factory"]), &keys.replace("aufx", "fx"));
    sandbox.finds(lint, "error info-plist", "`type`");
}
