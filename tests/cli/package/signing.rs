//! Stand-ins for the signers and for Apple's notary, which succeed, refuse or hang.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use super::CLAP;
use crate::release::files::{Dll, MachO};
use crate::support::{Ran, Sandbox};

const PASSWORD: &str = "correct horse";
const DIST: &str = "target/dist";
const PKG: &str = "package Gain.clap --version 1 --installer pkg --sign-installer Me";
const KEY: &str = "--notarize --notary-key key.p8 --notary-key-id K1 --notary-issuer I2";
/// The tests' bundles have no certificate.
const WAIVER: &str = "--allow unsigned-bundle";

impl Sandbox {
    /// A program that logs its arguments and then runs `script`, in which `$last` is the last of them.
    fn stand_in(&self, name: &str, script: &str) {
        let path = format!("bin/{name}");
        let log = format!("echo {name} \"$@\" >> log\nfor last; do :; done");
        self.write(&path, format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{log}\n{script}\n"));
        fs::set_permissions(self.path(&path), Permissions::from_mode(0o755)).unwrap();
    }

    /// Runs the tool with the stand-ins alone, and makes sure that the password goes nowhere.
    #[track_caller]
    fn sign(&self, args: &str, more: &[&str]) -> Ran {
        self.write("tmp/kept", "");
        let mut command = self.command(args.split_whitespace().chain(more.iter().copied()));
        command.env("PATH", self.path("bin")).env("TMPDIR", self.path("tmp"));
        let ran = Ran::from(command.env("PLUGWRIGHT_SIGN_PASSWORD", PASSWORD));
        assert!(!ran.stderr.contains(PASSWORD) && !ran.text().contains(PASSWORD), "{}", ran.stderr);
        assert_eq!(self.files("tmp"), ["kept"]);
        assert!(!fs::read_to_string(self.path("log")).unwrap_or_default().contains(PASSWORD));
        ran
    }

    fn has_shipped(&self) -> bool {
        self.path(DIST).exists() && !self.files(DIST).is_empty()
    }
}

fn for_windows() -> Sandbox {
    let sandbox = Sandbox::with(&[("key.pfx", "")]);
    sandbox.write("Gain.clap", Dll::new(CLAP).bytes());
    sandbox.write("signed.bin", Dll::new(CLAP).signed());
    sandbox
}

fn for_macos() -> Sandbox {
    let sandbox = Sandbox::with(&[("key.p8", "")]);
    sandbox.mac_bundle("Gain.clap", MachO::new(CLAP), "");
    let table = miniz_oxide::deflate::compress_to_vec_zlib(b"<signature style='RSA'/>", 6);
    sandbox.write("signed.bin", [&b"xar!\0\x1c"[..], &[0; 22], &table].concat());
    sandbox.stand_in("productsign", "cp signed.bin \"$last\"");
    sandbox
}

#[test]
fn a_command_signs_a_copy_and_the_copy_is_what_ships() {
    let sandbox = for_windows();
    sandbox.stand_in("my signer", "cp signed.bin \"${2#in=}\"");
    sandbox
        .sign("package Gain.clap --version 1 --sign-command", &["'my signer' -v in={file} -x"])
        .succeeds();
    assert_eq!(sandbox.read("Gain.clap"), Dll::new(CLAP).bytes());

    // One that is signed already is left alone, and gives the same archive.
    sandbox.write("Gain.clap", sandbox.read("signed.bin"));
    let ran = sandbox.sign("package Gain.clap --version 1 --sign-command missing", &[]).succeeds();
    assert!(ran.stderr.contains("Fresh target/dist/Gain-1-windows-x86_64.zip\n"), "{}", ran.stderr);
}

#[test]
fn a_key_files_password_is_on_no_command_line() {
    let sandbox = for_windows();
    let read = "while [ \"$1\" != -readpass ]; do shift; done; stat -c %a \"${2%/*/*}\" > seen; cat \"$2\" >> seen";
    sandbox.stand_in("osslsigncode", &format!("{read}\ncp signed.bin \"$last\""));
    sandbox.sign("package Gain.clap --sign-windows key.pfx", &[]).succeeds();
    assert_eq!(sandbox.text("seen"), format!("700\n{PASSWORD}"));
    assert!(sandbox.text("log").contains(" -ts http://"));
}

#[test]
fn a_signer_that_refuses_hangs_or_does_nothing_ships_nothing_and_leaks_nothing() {
    for (script, words) in [
        ("echo bad $PLUGWRIGHT_SIGN_PASSWORD and $2 >&2; exit 3", "bad *** and ***"),
        ("echo waiting with $2; exec sleep 600", "was stopped after 2 s"),
        ("", "reported success for `Gain.clap`, but it has no signature"),
        ("cp signed.bin \"$last\"; echo >> \"$last\"", "its signature does not match it"),
    ] {
        let sandbox = for_windows();
        sandbox.stand_in("signer", script);
        let limit = if script.contains("sleep") { 2 } else { 300 };
        let args = format!("package Gain.clap --sign-timeout {limit} --sign-command");
        let ran = sandbox.sign(&args, &["signer --storepass hunter2"]).fails_with(words);
        assert!(!ran.stderr.contains("hunter2") && !sandbox.has_shipped(), "{}", ran.stderr);
    }
}

#[test]
fn a_package_is_signed_then_notarized_then_stapled() {
    for (account, told) in [
        (KEY, "key.p8 --key-id K1 --issuer I2"),
        ("--notarize --notary-profile P", "--keychain-profile P"),
    ] {
        let sandbox = for_macos();
        let staple = "[ $1 = stapler ] && printf ticket >> \"$last\"";
        sandbox.stand_in(
            "xcrun",
            &format!("{staple}\necho '{{\"id\": \"7\", \"status\": \"Accepted\"}}'"),
        );
        sandbox.sign(&format!("{PKG} {account} {WAIVER}"), &[]).succeeds();
        let log = sandbox.text("log");
        let starts = [
            "productsign --sign Me --timestamp /",
            "xcrun notarytool submit ",
            "xcrun stapler staple /",
        ];
        assert!(log.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{log}");
        assert!(log.lines().count() == 3 && log.contains(&format!("{told} --wait")), "{log}");

        let package = sandbox.read("target/dist/Gain-1-macos-x86_64.pkg");
        assert_eq!(package, [sandbox.read("signed.bin"), b"ticket".into()].concat());
        let sum = plugwright_binary::signature::Digest::Sha256.of(&package);
        let sum: String = sum.iter().map(|byte| format!("{byte:02x}")).collect();
        assert!(sandbox.text("target/dist/Gain-1-macos-x86_64.pkg.sha256").starts_with(&sum));
    }
}

#[test]
fn with_no_xcode_rcodesign_notarizes() {
    let sandbox = for_macos();
    sandbox.stand_in("rcodesign", "");
    sandbox.sign(&format!("{PKG} {KEY} {WAIVER}"), &[]).succeeds();
    let log = sandbox.text("log");
    assert!(
        log.contains(" -- I2 K1 key.p8\nrcodesign notary-submit --staple --api-key-file "),
        "{log}"
    );
}

#[test]
fn a_package_that_is_refused_at_any_step_does_not_ship() {
    let accepted = r#"echo '{"id": "7", "status": "Accepted"}'"#;
    let invalid =
        r#"[ $2 = log ] && echo No hardened runtime || echo '{"id": "7", "status": "Invalid"}'"#;
    for (program, script, words) in [
        ("productsign", "echo No such identity >&2; exit 1", "No such identity"),
        ("productsign", "cp \"$4\" \"$last\"", "it has no signature"),
        ("productsign", "exec sleep 600", "was stopped after"),
        ("xcrun", invalid, "No hardened runtime"),
        ("xcrun", "echo HTTP 401 >&2; exit 1", "HTTP 401"),
        ("xcrun", "", "got no verdict"),
        ("xcrun", "exec sleep 600", "was stopped after"),
        ("xcrun", &format!("{accepted}; [ $1 != stapler ]"), "cannot staple"),
    ] {
        let sandbox = for_macos();
        sandbox.stand_in("xcrun", accepted);
        sandbox.stand_in(program, script);
        let limit = if script.contains("sleep") { 2 } else { 300 };
        sandbox
            .sign(&format!("{PKG} {KEY} {WAIVER} --sign-timeout {limit}"), &[])
            .fails_with(words);
        assert!(!sandbox.has_shipped(), "{words}");
    }
}

#[test]
fn a_bundle_with_no_certificate_is_not_sent_to_apple() {
    let sandbox = for_macos();
    sandbox.stand_in("xcrun", "");
    sandbox.sign(&format!("{PKG} {KEY}"), &[]).fails_with("Apple will not notarize it");
    assert!(!sandbox.path("log").exists());
    sandbox.stand_in("codesign", "");
    sandbox.sign(&format!("{PKG} {KEY} --sign Me"), &[]).fails_with("it has no certificate");
    assert!(!sandbox.text("log").contains("xcrun"));
}
