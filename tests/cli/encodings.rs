//! Text as people save it. Page tables have their own such tests, in `formats/page-tables`.

use plugwright_text::{Charset, Encoding};

use crate::support::Sandbox;

const LINE_ENDS: [&str; 3] = ["\n", "\r\n", "\r"];
const ACCENTED: &str = "# Größe\nname: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n\
                        parameters:\n  - id: size\n    name:\tGröße\n    min: 0\n    max: 1\n";

/// `text` in each form of Unicode, with and without a mark, and with each of the line ends.
fn saved(text: &str, line_ends: &[&str]) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for charset in [Charset::Utf8, Charset::Utf16Le, Charset::Utf16Be] {
        for encoding in [false, true].map(|marked| Encoding { charset, marked }) {
            let encoded = |end: &&str| encoding.encode(&text.replace('\n', end)).unwrap();
            files.extend(line_ends.iter().map(encoded));
        }
    }
    files
}

fn lock_of(manifest: impl AsRef<[u8]>) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("plugin.yaml", manifest);
    sandbox.run("lock").succeeds();
    sandbox.text("plugin.lock")
}

#[test]
fn a_manifest_reads_the_same_however_it_is_saved() {
    let clean = lock_of(ACCENTED);
    assert!(clean.contains("name: \"Größe\""), "{clean}");
    for file in saved(ACCENTED, &LINE_ENDS) {
        assert_eq!(lock_of(file), clean);
    }
}

#[test]
fn a_tab_or_a_no_break_space_that_breaks_a_manifest_is_named() {
    for (from, to, said) in [
        ("  - id", "\t- id", "indent with spaces, not tabs"),
        ("name: Wobble", "name:\u{A0}Wobble", "no-break space"),
        ("product-id: ", "product-id:\u{A0}", "no-break space"),
    ] {
        Sandbox::with(&[("plugin.yaml", &ACCENTED.replace(from, to))]).run("lint").fails_with(said);
    }
}

#[test]
fn a_lock_reads_the_same_however_it_is_saved() {
    let (sandbox, lock) = (Sandbox::with(&[("plugin.yaml", ACCENTED)]), lock_of(ACCENTED));
    for file in saved(&lock, &LINE_ENDS) {
        sandbox.write("plugin.lock", file);
        sandbox.run("lock --check --deny lock-behind").succeeds();
    }
    sandbox.write("plugin.lock", Charset::Windows1252.encode(&lock).unwrap());
    sandbox.run("lock --check").fails_with("save the file as UTF-8");
}

#[test]
fn bundler_toml_reads_the_same_in_each_form_that_toml_allows() {
    let names = "[gain]\nname = \"Größe\"\n";
    let package = "[package]\nname = \"a\"\n[workspace]\n";
    let sandbox = Sandbox::with(&[("Cargo.toml", package), ("src/lib.rs", "")]);
    for file in saved(names, &["\r\n"]) {
        sandbox.write("bundler.toml", file);
        assert_eq!(sandbox.run("known-packages").succeeds().text(), "gain\n");
    }
    sandbox.write("bundler.toml", names.replace('\n', "\r"));
    sandbox.run("known-packages").fails_with("carriage return");
    sandbox.write("bundler.toml", Charset::Windows1252.encode(names).unwrap());
    sandbox.run("known-packages").fails_with("save the file as UTF-8");
}

#[test]
fn assembly_reads_the_same_however_it_is_saved() {
    let text = "\torg\tp:$40\t; Größe\ngo\tmove\t#>2,a\n\tjmp\tgo\n";
    let legacy = [Charset::Windows1252, Charset::MacRoman].map(|it| it.encode(text).unwrap());
    let sandbox = Sandbox::new();
    for file in saved(text, &LINE_ENDS).into_iter().chain(legacy) {
        sandbox.write("a.asm", file);
        sandbox.run("dsp asm a.asm --chip 56000 -o a.lod").succeeds();
        assert!(sandbox.text("a.lod").contains("_DATA P 0040\n56F400 000002 0C0040"));
    }
    sandbox.write("a.asm", b"\tdc\t'Gr\xF6\xDFe'\n");
    sandbox.run("dsp asm a.asm --chip 56000 -o a.lod").fails_with("is not ASCII");
}

#[test]
fn rez_gives_mac_roman_however_its_source_is_saved() {
    let text = "#define\tName\t\"Größe\" // ö\ndata\t'TEXT'\t(1) {\n\tName\n};\n";
    let sandbox = Sandbox::with(&[("outer.r", "#include \"a.r\"\n")]);
    for file in saved(text, &LINE_ENDS).into_iter().chain(Charset::MacRoman.encode(text)) {
        sandbox.write("a.r", file);
        for source in ["a.r", "outer.r"] {
            sandbox.run(&format!("rsrc rez {source} -o a.rsrc")).succeeds();
            let data = sandbox.run("rsrc extract a.rsrc TEXT 1").succeeds().stdout;
            assert_eq!(data, b"Gr\x9A\xA7e");
        }
    }
}

#[test]
fn rez_names_a_string_in_the_windows_code_page() {
    let sandbox = Sandbox::new();
    let rez = |charset: Charset, text: &str| {
        sandbox
            .write("a.r", charset.encode(&format!("data 'TEXT' (1) {{ \"{text}\" }};")).unwrap());
        sandbox.run("rsrc rez a.r -o a.rsrc --deny warnings")
    };
    for word in ["Größe", "Höhe", "café", "Señal"] {
        rez(Charset::Windows1252, &format!("1 {word}!")).fails_with(&format!("garble `{word}`"));
        rez(Charset::MacRoman, word).succeeds();
    }
    rez(Charset::MacRoman, "Île, „Über“ FORÊT © 1999, 2 ‰").succeeds();
}
