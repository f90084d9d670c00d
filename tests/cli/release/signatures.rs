//! A signed bundle that was changed afterwards.

use plist::{Dictionary, Value};
use plugwright_binary::signature::Digest;

use super::CLAP;
use super::files::{MachO, PAGE, info_plist};
use crate::support::Sandbox;

const LINT: &str = "lint Gain.clap";
const CODE: &str = "Gain.clap/Contents/MacOS/Gain";
const ICON: &str = "Gain.clap/Contents/Resources/Icon.icns";
const PLIST: &str = "Gain.clap/Contents/Info.plist";
const SEAL: &str = "Gain.clap/Contents/_CodeSignature/CodeResources";
const ENGINE: &str = "Gain.clap/Contents/Frameworks/engine.dylib";

fn dictionary<const N: usize>(entries: [(&str, Value); N]) -> Value {
    entries.into_iter().collect::<Dictionary>().into()
}

/// A signed bundle with an icon, and a library that is signed by itself.
fn signed() -> Sandbox {
    let sandbox = Sandbox::new();
    write_signed(&sandbox);
    sandbox
}

/// The same, with a script where the seal has that library.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
pub fn with_signed_script(sandbox: &Sandbox) {
    write_signed(sandbox);
    sandbox.write(ENGINE, "#!/bin/sh\n");
}

fn write_signed(sandbox: &Sandbox) {
    sandbox.write(ICON, "icns");
    sandbox.write(PLIST, info_plist("Gain", ""));
    let engine = MachO::new(&["run"]).signed(None);
    let hash = |bytes: &[u8]| Digest::Sha256.of(bytes);
    // The code directory follows the code and an index of 20 bytes.
    let code_hash = hash(&engine[PAGE + 256 + 20..])[..20].to_vec();
    sandbox.write(ENGINE, engine);
    let files = dictionary([
        ("Resources/Icon.icns", dictionary([("hash2", Value::Data(hash(b"icns")))])),
        ("Frameworks/engine.dylib", dictionary([("cdhash", Value::Data(code_hash))])),
    ]);
    let omitted = dictionary([("omit", true.into()), ("weight", 20.0.into())]);
    let rules = dictionary([(r"^(Info\.plist|PkgInfo)$", omitted), ("^.*", true.into())]);
    let mut seal = Vec::new();
    dictionary([("files2", files), ("rules2", rules)]).to_writer_xml(&mut seal).unwrap();
    sandbox.write(CODE, MachO::new(CLAP).signed(Some([&sandbox.read(PLIST), &seal])));
    sandbox.write(SEAL, seal);
}

fn flip(sandbox: &Sandbox, path: &str, offset: usize) {
    let mut bytes = sandbox.read(path);
    bytes[offset] ^= 1;
    sandbox.write(path, bytes);
}

#[test]
fn a_whole_signature_passes_and_trust_is_said_to_be_unchecked() {
    let sandbox = signed();
    sandbox.write("Gain.clap/Contents/PkgInfo", "BNDL????");
    let said = sandbox.run(&format!("{LINT} --deny warnings")).succeeds().stderr;
    assert!(said.contains("Verified 1 signature") && said.contains("trust"), "{said}");
    let facts = &sandbox.run("inspect Gain.clap --json").succeeds().stdout;
    let facts: serde_json::Value = serde_json::from_slice(facts).unwrap();
    assert_eq!(facts["signed"], true);
    assert_eq!(facts["signature"]["signer"], "ad hoc");
}

#[test]
fn any_change_after_signing_is_one_error() {
    let remove = |sandbox: &Sandbox, path| std::fs::remove_file(sandbox.path(path)).unwrap();
    type Change<'a> = &'a dyn Fn(&Sandbox);
    let changes: [(Change, &str); 12] = [
        (&|it| flip(it, CODE, PAGE - 1), "the code was changed"),
        (&|it| flip(it, CODE, PAGE + 255), "the code was changed"),
        (&|it| it.write(CODE, [it.read(CODE), vec![0]].concat()), "the code was changed"),
        (&|it| it.write(CODE, MachO::new(CLAP).signed(None)), "the code was replaced"),
        (&|it| flip(it, ICON, 3), "`Resources/Icon.icns` was changed"),
        (&|it| remove(it, ICON), "`Resources/Icon.icns` was removed"),
        (&|it| it.write(&format!("{ICON}.txt"), ""), "`Resources/Icon.icns.txt` was added"),
        (&|it| it.edit(PLIST, "com.example", "org.example"), "Info.plist was changed"),
        (&|it| it.edit(SEAL, "^.*", "^.+"), "CodeResources` was changed or removed"),
        (&|it| remove(it, SEAL), "CodeResources` was changed or removed"),
        (&|it| flip(it, ENGINE, PAGE - 1), "in `Frameworks/engine.dylib`, the code was changed"),
        (
            &|it| it.write(ENGINE, MachO::new(&[]).signed(None)),
            "`Frameworks/engine.dylib` was changed",
        ),
    ];
    for (change, words) in changes {
        let sandbox = signed();
        change(&sandbox);
        sandbox.finds(LINT, "error broken-signature", words);
        let facts = &sandbox.run("inspect Gain.clap --json").succeeds().stdout;
        let facts: serde_json::Value = serde_json::from_slice(facts).unwrap();
        assert_eq!(
            (&facts["signed"], &facts["signature"]["intact"]),
            (&false.into(), &false.into())
        );
    }
}

#[test]
fn no_damage_to_the_signature_itself_panics_or_passes_changed_code() {
    let sandbox = signed();
    flip(&sandbox, CODE, PAGE - 1);
    let (code, plist, seal) = (sandbox.read(CODE), sandbox.read(PLIST), sandbox.read(SEAL));
    for bit in 8 * (PAGE + 256)..8 * code.len() {
        let mut damaged = code.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        let slices = plugwright_binary::signature::verify_in_bundle(
            std::io::Cursor::new(&damaged),
            Some(&plist),
            Some(&seal),
        );
        assert!(!slices.unwrap()[0].breaches.is_empty(), "bit {bit}");
    }
}

#[test]
fn the_linkers_signature_does_not_sign_a_bundle_but_is_verified() {
    let sandbox = Sandbox::new();
    let library = MachO { cpu: MachO::ARM64, ..MachO::new(CLAP) };
    sandbox.mac_bundle("Gain.clap", library, "");
    sandbox.finds(LINT, "error unsigned-bundle", "Apple silicon");
    sandbox.write(CODE, library.signed(None));
    sandbox.finds(LINT, "warning unsigned-bundle", "is unsigned");
    flip(&sandbox, CODE, PAGE - 1);
    sandbox.finds(LINT, "error broken-signature", "the code was changed");
}

#[test]
fn what_a_signature_cannot_cover_is_a_warning() {
    let sandbox = signed();
    sandbox.write("Gain.clap/README.txt", "");
    sandbox.finds(LINT, "warning unverified-signature", "`README.txt` is outside");
}
