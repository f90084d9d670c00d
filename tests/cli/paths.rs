//! Inputs that are no plain file with a plain name.
#![cfg(target_os = "linux")]

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use crate::support::{MANIFEST, Ran, Sandbox, silent_wav};

/// `Größe` in Latin-1.
const NOT_UTF8: &[u8] = b"Gr\xF6\xDFe";

fn piped(sandbox: &Sandbox, args: &str, bytes: Vec<u8>) -> Output {
    let mut command = sandbox.command(args.split(' '));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    std::thread::spawn(move || pipe.write_all(&bytes));
    child.wait_with_output().unwrap()
}

#[test]
fn a_pipe_is_read_as_its_file_is() {
    let parameters: String =
        (0..20).map(|n| format!("  - {{ id: p{n}, name: P {n} }}\n")).collect();
    let manifest = format!("{MANIFEST}formats: [aax]\nparameters:\n{parameters}");
    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest)]);
    sandbox.run("pages generate -o Pages.xml").succeeds();
    let xml = sandbox.read("Pages.xml");
    assert!(xml.len() > 16 * 1024, "it must be longer than what is sniffed");
    fs::remove_file(sandbox.path("plugin.yaml")).unwrap();
    for command in ["lint --message-format json", "inspect"] {
        let expected = sandbox.run(&format!("{command} Pages.xml")).succeeds().text();
        let ran = piped(&sandbox, &format!("{command} /dev/stdin"), xml.clone());
        assert!(ran.status.success(), "{ran:?}");
        assert_eq!(ran.stdout, expected.replace("Pages.xml", "/dev/stdin").as_bytes());
    }
}

#[test]
fn sound_is_rendered_from_a_pipe_into_a_pipe() {
    let sandbox = Sandbox::new();
    sandbox.compile_plug_in("clap.c", "Gain.clap");
    sandbox.write("in.wav", silent_wav(100_000));
    sandbox.run("render Gain.clap in.wav -o out.wav").succeeds();
    let ran = piped(&sandbox, "render Gain.clap /dev/stdin -o /dev/stdout", sandbox.read("in.wav"));
    assert!(ran.status.success() && ran.stdout == sandbox.read("out.wav"), "{:?}", ran.status);
}

#[test]
fn a_copy_that_git_ignores_is_no_collision() {
    for has_repository in [true, false] {
        let sandbox = Sandbox::with(&[("plugin.yaml", MANIFEST), ("build/plugin.yaml", MANIFEST)]);
        if has_repository {
            Ran::from(Command::new("git").arg("init").current_dir(sandbox.path(""))).succeeds();
        }
        assert!(sandbox.findings("lint .").iter().any(|it| it.starts_with("id-collision")));
        sandbox.write(".gitignore", "/build/\n");
        assert_eq!(sandbox.findings("lint ."), [""; 0]);

        // Within the ignored folder, one file is as much the user's as another.
        sandbox.write("build/other/plugin.yaml", MANIFEST);
        assert!(sandbox.findings("lint build").iter().any(|it| it.starts_with("id-collision")));
    }
}

#[track_caller]
fn run_with(sandbox: &Sandbox, args: &[&dyn AsRef<OsStr>]) -> Ran {
    Ran::from(sandbox.command(args).env("XDG_DATA_HOME", sandbox.path("data")))
}

#[test]
fn a_path_need_not_be_utf8() {
    let sandbox = Sandbox::with(&[("a.asm", " org p:0\n nop\n")]);
    let name = Path::new(OsStr::from_bytes(NOT_UTF8));
    let (object, bundle) = (name.with_extension("cld"), name.with_extension("clap"));
    run_with(&sandbox, &[&"dsp", &"asm", &"a.asm", &"--chip=56000", &"-o", &object]).succeeds();
    assert!(
        run_with(&sandbox, &[&"dsp", &"cldlod", &object]).succeeds().text().contains("_DATA P")
    );

    sandbox.compile_plug_in("clap.c", "built");
    fs::rename(sandbox.path("built"), sandbox.path("").join(&bundle)).unwrap();
    run_with(&sandbox, &[&"install", &bundle, &"--dest", &name]).succeeds();
    let installed = sandbox.path("").join(name).join(&bundle);
    assert!(installed.is_file());
    run_with(&sandbox, &[&"uninstall", &bundle, &"--dest", &name]).succeeds();
    assert!(!installed.exists());
}

#[test]
fn a_link_within_a_bundle_is_installed_as_a_link() {
    let sandbox = Sandbox::with(&[("Gain.vst/Contents/Resources/Versions/A/data", "1")]);
    sandbox.write("Gain.vst/Contents/Linux/Gain.so", "");
    sandbox.compile_plug_in("vst2.c", "Gain.vst/Contents/Linux/Gain.so");
    let link = "Gain.vst/Contents/Resources/Versions/Current";
    symlink("A", sandbox.path(link)).unwrap();
    for verb in ["Installed", "Fresh"] {
        let ran = run_with(&sandbox, &[&"install", &"Gain.vst", &"--dest=to"]).succeeds();
        assert!(ran.stderr.contains(verb), "{}", ran.stderr);
    }
    assert_eq!(fs::read_link(sandbox.path(&format!("to/{link}"))).unwrap(), Path::new("A"));
    run_with(&sandbox, &[&"uninstall", &"Gain", &"--dest=to"]).succeeds();
    assert_eq!(sandbox.files("to"), [""; 0]);
}
