//! macOS bundles, from libraries that hold nothing but their exports. Windows needs a real linker,
//! and so is in the interop tests.

use serde_json::{Value, json};

use super::{EXAMPLE, project};
use crate::support::{Ran, Sandbox};

const I386: u32 = 7;
const X86_64: u32 = 0x0100_0007;
const AAX_EXPORTS: &str = "ACFRegisterPlugin ACFRegisterComponent ACFGetClassFactory ACFCanUnloadNow \
                           ACFStartup ACFShutdown ACFGetSDKVersion";
const BUNDLE: &str = "bundle --binary library --no-sign --out-dir out";
const PRESETS: &str = "parameters:
  - { id: bypa, name: Bypass, kind: toggle, bypass: true }
  - { id: depth, name: Depth, max: 100, default: 50, unit: '%' }
  - { id: wave, name: Wave, kind: list, values: [Sine, Square] }
presets: [{ name: Größe, values: { wave: Square } }]
";

/// A Mach-O bundle whose only load commands are its two symbol tables.
fn mach_o(cpu: u32, exports: &str) -> Vec<u8> {
    let is_wide = cpu == X86_64;
    let words =
        |numbers: &[u32]| numbers.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<_>>();
    let (mut symbols, mut names, mut count) = (Vec::new(), vec![0], 0);
    for name in exports.split_whitespace() {
        // External and absolute, at address 0.
        symbols.extend(words(&[names.len() as u32, 0x03, 0, 0][..3 + usize::from(is_wide)]));
        names.extend(format!("_{name}\0").bytes());
        count += 1;
    }
    let header = [0xFEED_FACE + u32::from(is_wide), cpu, 3, 8, 2, 104, 0, 0];
    let header = words(&header[..7 + usize::from(is_wide)]);
    let start = header.len() as u32 + 104;
    let symtab = words(&[2, 24, start, count, start + symbols.len() as u32, names.len() as u32]);
    let dysymtab = [words(&[11, 80, 0, 0, 0, count, count, 0]), vec![0; 48]].concat();
    [header, symtab, dysymtab, symbols, names].concat()
}

fn with_library(sandbox: Sandbox, cpu: u32, exports: &str) -> Sandbox {
    sandbox.write("library", mach_o(cpu, exports));
    sandbox
}

fn dpm_project(formats: &str, more: &str) -> Sandbox {
    with_library(project(formats, more), I386, "NewPlugIn")
}

fn inspect(sandbox: &Sandbox, path: &str) -> Value {
    let mut command = sandbox.command(["inspect", path, "--message-format=json"]);
    Ran::from(&mut command).succeeds().json().remove(0)
}

fn file_of<'a>(bundle: &'a Value, kind: &str) -> &'a Value {
    bundle["files"].as_array().unwrap().iter().find(|file| file["kind"] == kind).unwrap()
}

fn bundle_example(sandbox: &Sandbox) -> Ran {
    let mut command = sandbox.command(["bundle", "--no-sign", "--binary"]);
    command.arg(sandbox.path("library")).arg("--out-dir").arg(sandbox.path("out"));
    Ran::from(command.current_dir(EXAMPLE)).succeeds()
}

#[test]
fn the_example_bundles_and_shows_its_dialog_code_and_page_tables() {
    let sandbox = with_library(Sandbox::new(), I386, "NewPlugIn");
    let said = bundle_example(&sandbox).stderr;
    assert_eq!(said.matches("[assumed-layout]").count(), 3, "{said}");
    assert_eq!(
        sandbox.files("out"),
        [
            "Plug-In Settings/Warmth/Behind a Door.tfx",
            "Plug-In Settings/Warmth/Old Radio.tfx",
            "Warmth.dpm.xml",
            "Warmth.dpm/Contents/Info.plist",
            "Warmth.dpm/Contents/MacOS/Warmth",
            "Warmth.dpm/Contents/PkgInfo",
            "Warmth.dpm/Contents/Resources/Warmth.rsrc",
        ]
    );
    assert_eq!(sandbox.read("out/Warmth.dpm/Contents/PkgInfo"), b"TDMwPTul");
    sandbox.run("lint out --deny warnings --allow unsigned-bundle").succeeds();

    let bundle = inspect(&sandbox, "out/Warmth.dpm");
    let fork = file_of(&bundle, "resources");
    assert!(
        fork["dialogs"][0]["items"].to_string().contains("!Dial[('NoID') ('tone') (0)]"),
        "{fork}"
    );
    let code = fork["dsp_code"].as_array().unwrap();
    assert_eq!(Value::from_iter(code.iter().map(|it| it["id"].clone())), json!([3, 4, 13, 14, 15]));
    assert_eq!(code[2]["starts_with"][0], "move x:(r0)+,r4");
    let tables = file_of(&bundle, "page-tables");
    assert_eq!(tables["types"].as_array().unwrap().len(), 8);
    assert_eq!(tables["parameters"], json!(["Master Bypass", "Tone", "Level"]));
    assert!(!bundle_example(&sandbox).stderr.contains("Bundled"));
}

#[test]
fn a_plug_in_with_no_resources_still_gets_a_fork() {
    let sandbox = dpm_project("mush", "");
    assert_eq!(
        sandbox.findings(BUNDLE),
        ["unconfirmed-type-id:4", "missing-dsp-code:4", "assumed-layout:4"]
    );
    let fork = "out/Wobble.dpm/Contents/Resources/Wobble.rsrc";
    assert_eq!(sandbox.read(fork).len(), 286);
    std::fs::remove_file(sandbox.path(fork)).unwrap();
    sandbox.run("lint out/Wobble.dpm").fails_with("loads no `.dpm` without its resource fork");
}

#[test]
fn the_manifest_overrides_each_assumed_layout() {
    let more = "dsp: { sources: [{ file: a.asm, cards: [{ chip: onyx }, { chip: presto }, { chip: 56321 }] }] }
resources: { files: [Real.r], types: { SACD: [rest] } }
pro-tools:
  ready-made-code: [{ file: Real.56k, id: 4, chip: presto }]
  layouts: { dsp-code: words, page-tables: { mac-type: PgXm, id: 7 } }";
    let sandbox = dpm_project("mush", more);
    sandbox.write("a.asm", " nop\n rts\n");
    sandbox.write("Real.56k", "0x01020304L, 0x0506\r\n");
    sandbox.write("Real.r", "data 'SACD' (5) { \"real\" };\n");
    let said = sandbox.run(BUNDLE).succeeds().stderr;
    assert!(said.contains("layout `words`") && !said.contains("page tables beside"), "{said}");

    let resource = |name: &str| {
        sandbox
            .run(&format!("rsrc extract out/Wobble.dpm/Contents/Resources/Wobble.rsrc {name}"))
            .succeeds()
            .stdout
    };
    assert_eq!(resource("SACD 3"), [0, 0, 0, 0, 0, 0, 0, 0x0C]);
    assert_eq!(resource("SACD 4"), [1, 2, 3, 4, 5, 6]);
    assert_eq!(resource("SACD 5"), b"real");
    assert_eq!(resource("PgXm 7"), sandbox.read("out/Wobble.dpm.xml"));
}

#[test]
fn presets_become_settings_files() {
    let sandbox = with_library(project("aax", PRESETS), X86_64, AAX_EXPORTS);
    sandbox.run(BUNDLE).succeeds();
    let file = "out/Wobble.aaxplugin/Contents/Factory Presets/Wobble/Größe.tfx";
    let chunk = &inspect(&sandbox, file)["chunks"][0];
    assert_eq!((&chunk["product_id"], &chunk["type_id"]), (&json!("Wobl"), &json!("AX11")));
    assert_eq!(chunk["controls"], json!({ "depth": 50.0, "wave": 1 }));

    let dpm = dpm_project(
        "rtas",
        &format!(
            "{PRESETS}pro-tools: {{ settings: [Saved.tfx], layouts: {{ settings-keys: names }} }}"
        ),
    );
    dpm.write("Saved.tfx", sandbox.read(file));
    dpm.run(BUNDLE).succeeds();
    let made = inspect(&dpm, "out/Plug-In Settings/Wobble/Größe.tfx");
    assert_eq!(made["chunks"][0]["controls"], json!({ "Depth": 0.5, "Wave": 1 }));
    assert_eq!(dpm.read("out/Plug-In Settings/Wobble/Saved.tfx"), sandbox.read(file));

    dpm.write("plugin.yaml", dpm.text("plugin.yaml").replace("id: Wobl", "id: Othr"));
    dpm.run("lint").fails_with("`Saved.tfx` is for the product `Wobl`");
    dpm.write("Cut.tfx", &sandbox.read(file)[..70]);
    dpm.run("inspect Cut.tfx").fails_with("the chunk at byte 0");
    dpm.run("lint Cut.tfx").fails_with("the chunk at byte 0");
}

#[test]
fn a_wrong_architecture_or_a_missing_export_names_the_fix() {
    let short_of_one = AAX_EXPORTS.replace("ACFGetSDKVersion", "");
    for (format, cpu, exports, cause, fix) in [
        ("rtas", I386, "main", "hosts need `NewPlugIn`", "add the rtas entry point"),
        ("aax", X86_64, "ACFRegisterPlugin", "`ACFStartup`", "add the aax entry point"),
        ("aax", X86_64, &short_of_one, "`ACFGetSDKVersion`", "AAX_Exports.cpp"),
    ] {
        let sandbox = with_library(project(format, ""), cpu, exports);
        sandbox.run(BUNDLE).fails_with(cause).fails_with(fix);
        assert!(!sandbox.path("out").exists());
    }
    with_library(project("aax", ""), I386, &short_of_one).run(BUNDLE).succeeds();
    let wide = with_library(project("rtas", ""), X86_64, "NewPlugIn");
    wide.run(&format!("{BUNDLE} --deny wrong-architecture"))
        .fails_with("loads rtas only as `i686` or `powerpc`")
        .fails_with("-arch i386");
    wide.run(BUNDLE).succeeds();
    wide.run("lint out --deny warnings").fails_with("wrong-architecture");
}

#[test]
fn factory_presets_go_by_a_name_that_a_folder_can_have_and_lint_finds_the_lack_of_one() {
    let sandbox = with_library(project("aax", PRESETS), X86_64, AAX_EXPORTS);
    let manifest = sandbox.text("plugin.yaml");
    sandbox.write("plugin.yaml", manifest.replace("name: Wobble", "name: A/B\nfile-name: AB"));
    sandbox.run(BUNDLE).succeeds();
    assert!(sandbox.path("out/AB.aaxplugin/Contents/Factory Presets/AB/Größe.tfx").is_file());

    for keys in ["name: A Name Of Twenty-Two", "name: A/B\nfile-name: A Name Of Twenty-Two"] {
        sandbox.write("plugin.yaml", manifest.replace("name: Wobble", keys));
        sandbox.run("lint").fails_with("factory presets need a name of up to 16 characters");
    }
}
