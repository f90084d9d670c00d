use crate::support::{MANIFEST, Ran, Sandbox};

const INSTALL: &str = r"registry --dll C:\Plug-ins\Wobble.dll -o Wobble.reg";

fn project(more: &str) -> Sandbox {
    Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}{more}"))])
}

fn reg_text(sandbox: &Sandbox) -> String {
    let bytes = sandbox.read("Wobble.reg");
    let units = bytes.strip_prefix(b"\xFF\xFE").unwrap().as_chunks().0;
    String::from_utf16(&Vec::from_iter(units.iter().copied().map(u16::from_le_bytes))).unwrap()
}

// The IDs are Python's: uuid5(uuid5(NAMESPACE_DNS, "plugwright.invalid"), "Exam/Wobl/ROLE").
#[test]
fn an_mfx_effect_has_these_keys_and_these_ids_for_ever() {
    let sandbox = project("kind: midi-effect\nformats: [mfx]\n");
    sandbox.run(INSTALL).succeeds();
    let expected = r#"Windows Registry Editor Version 5.00

[HKEY_LOCAL_MACHINE\Software\Classes\CLSID\{6B29D695-44A0-59B4-98AD-7CE77C83E9B1}]
@="Wobble"

[HKEY_LOCAL_MACHINE\Software\Classes\CLSID\{6B29D695-44A0-59B4-98AD-7CE77C83E9B1}\InprocServer32]
@="C:\\Plug-ins\\Wobble.dll"
"ThreadingModel"="Both"

[HKEY_LOCAL_MACHINE\Software\Cakewalk Music Software\MIDI Filters\{6B29D695-44A0-59B4-98AD-7CE77C83E9B1}]

[HKEY_LOCAL_MACHINE\Software\Classes\CLSID\{C7F61BBD-CB72-52AD-9A92-F89B5986DEC9}]
@="Wobble Property Page"

[HKEY_LOCAL_MACHINE\Software\Classes\CLSID\{C7F61BBD-CB72-52AD-9A92-F89B5986DEC9}\InprocServer32]
@="C:\\Plug-ins\\Wobble.dll"
"ThreadingModel"="Both"

"#;
    assert_eq!(reg_text(&sandbox), expected.replace('\n', "\r\n"));

    let sandbox = project("kind: instrument\nformats: [dxi, directx]\n");
    sandbox.run("registry --uninstall -o Wobble.reg").succeeds();
    let text = reg_text(&sandbox);
    assert!(text.contains(r"[-HKEY_LOCAL_MACHINE\Software\Classes\MfxSoftSynths\{8148843F-43AA-5127-A8FD-837743FB2A42}]"), "{text}");
    assert!(text.contains(r"\CakewalkPlugIns\{8A3F0DAF-4463-5C39-9BC7-22A63415C3ED}]"), "{text}");
}

#[test]
fn a_given_id_wins_and_must_be_the_only_one() {
    let id = "00112233-4455-6677-8899-AABBCCDDEEFF";
    let given = format!("formats: [directx]\nids:\n  directx: {id}\n");
    let sandbox = project(&given);
    sandbox.run(&format!("{INSTALL} --scope user --view 32")).succeeds();
    let key = format!(r"[HKEY_CURRENT_USER\Software\Classes\Wow6432Node\CLSID\{{{id}}}]");
    assert!(reg_text(&sandbox).contains(&key));
    assert_eq!(sandbox.findings("lint Wobble.reg"), [""; 0]);

    let other = format!(
        "name: Other\nvendor: Example Audio\nproduct-id: Othr\nformats: [directx]\nids:\n  property-page: {id}\n"
    );
    sandbox.write("other/plugin.yaml", other);
    assert_eq!(sandbox.findings("lint plugin.yaml other/plugin.yaml"), ["id-collision:6"]);
    assert_eq!(
        project(&format!("{given}  property-page: {id}\n")).findings("lint"),
        ["cakewalk-format:7"]
    );
}

#[test]
fn ports_must_fit_the_format() {
    for more in [
        "formats: [mfx]\nkind: instrument\n",
        "formats: [dxi]\n",
        "formats: [directx]\nkind: midi-effect\n",
        "formats: [directx]\naudio: { outputs: [{ name: Surround, channels: 6 }] }\n",
    ] {
        assert_eq!(project(more).findings("lint"), ["cakewalk-format:4"], "{more}");
    }
}

#[test]
fn a_wrong_call_writes_nothing() {
    let sandbox = project("kind: midi-effect\nformats: [mfx]\n");
    for (args, words) in [
        ("registry -o a.reg", "--dll"),
        ("registry --dll Wobble.dll -o a.reg", "full Windows path"),
        ("registry --dll /tmp/Wobble.dll -o a.reg", "full Windows path"),
        ("registry --uninstall -o a.wxs", "removes its own keys"),
        ("registry --wix-file Dll -o a.reg", ".wxs"),
        ("registry --wix-file a]b -o a.wxs", "an ID starts"),
        ("registry --dll C:\\\u{1} -o a.wxs", "XML cannot hold"),
    ] {
        let Ran { code, stderr, .. } = sandbox.run(args);
        assert!(code == 2 && stderr.contains(words), "{args}: {code} {stderr}");
    }
    sandbox.run(&format!("{INSTALL} --scope user --deny warnings")).fails_with("machine's list");
    assert_eq!(sandbox.files(""), ["plugin.yaml"]);
    project("").run(INSTALL).fails_with("no format that needs registry keys");
}

#[test]
fn a_folder_search_takes_only_the_reg_files_of_plug_ins() {
    let sandbox = Sandbox::with(&[("other.reg", "REGEDIT4\n[HKEY_USERS\\Other]\n")]);
    let old = b"REGEDIT4\r\n[HKEY_CLASSES_ROOT\\CakewalkPlugIns\\Fl\xF6te]\r\n";
    sandbox.write("old.reg", old);
    assert_eq!(sandbox.findings("lint ."), ["reg-com-class:2", "reg-directshow-filter:2"]);
    assert_eq!(sandbox.findings("lint other.reg"), ["reg-not-listed:1"]);
}

#[test]
fn new_chooses_the_kind_that_the_format_needs() {
    let sandbox = Sandbox::new();
    for (format, kind, code) in [
        ("mfx", "midi-effect", "Echo"),
        ("dxi", "instrument", "Synth"),
        ("directx", "effect", "Gain"),
    ] {
        sandbox
            .run(&format!("new {format} --format {format} --vendor Northwind --deny warnings"))
            .succeeds();
        assert!(
            sandbox.text(&format!("{format}/plugin.yaml")).contains(&format!("kind: {kind}\n"))
        );
        assert!(
            sandbox.text(&format!("{format}/src/lib.rs")).contains(&format!("export!({code})"))
        );
        assert!(
            sandbox
                .text(&format!("{format}/runtime/Cargo.toml"))
                .contains(r#"default = ["cakewalk"]"#)
        );
    }
    sandbox.run("new Odd --format mfx --kind effect").fails_with("takes MIDI and sends it");
    assert!(!sandbox.path("Odd").exists());
}
