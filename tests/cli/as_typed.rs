//! Manifests, sources and lists as people and their programs really write them.

use crate::support::{MANIFEST, Sandbox};

const COMPOSED: &str = "Café";
/// As macOS writes it.
const DECOMPOSED: &str = "Cafe\u{301}";

fn manifest(keys: &str) -> Sandbox {
    Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}{keys}"))])
}

#[test]
fn a_decomposed_accent_gives_the_outputs_of_a_composed_one() {
    let outputs = |name: &str, default: &str| {
        let sandbox =
            Sandbox::with(&[("a.r", &format!("data 'STR ' (1, \"{name}\") {{ \"{name}\" }};"))]);
        sandbox.write("plugin.yaml", format!(
            "name: {name}\nvendor: {{ name: {name}, id: Cafe }}\nproduct-id: Wobl\nformats: [rtas]\n\
             resources: {{ files: [a.r] }}\nparameters:\n\
             - {{ id: tone, name: {name}, kind: list, values: [Tea, {name}], default: {default} }}\n"
        ));
        sandbox.run("rsrc build -o a.rsr").succeeds();
        sandbox.run("pages generate -o a.xml").succeeds();
        [sandbox.read("a.rsr"), sandbox.read("a.xml")]
    };
    let expected = outputs(COMPOSED, COMPOSED);
    assert_eq!(outputs(DECOMPOSED, COMPOSED), expected);
    assert_eq!(outputs(COMPOSED, DECOMPOSED), expected);
}

// The first release derived these from the ASCII letters of the name as it was typed.
#[test]
fn a_derived_id_does_not_change_with_composing() {
    for (name, id) in [(COMPOSED, "Cafx"), (DECOMPOSED, "Cafe")] {
        for vendor in [name.to_owned(), format!("{{ name: {name} }}")] {
            let sandbox =
                Sandbox::with(&[("plugin.yaml", &MANIFEST.replace("Example Audio", &vendor))]);
            sandbox.run("lock").succeeds();
            assert!(sandbox.text("plugin.lock").contains(&format!("invalid.plugwright.{id}.Wobl")));
        }
    }
}

#[test]
fn a_file_is_found_however_its_accents_are_written() {
    for (on_disk, named) in
        [(DECOMPOSED, DECOMPOSED), (DECOMPOSED, COMPOSED), (COMPOSED, DECOMPOSED)]
    {
        let sandbox = manifest(&format!("resources: {{ files: [{named}/a.r] }}\n"));
        sandbox.write(&format!("{on_disk}/a.r"), format!("#include \"{named}.r\"\n"));
        sandbox.write(&format!("{on_disk}/{on_disk}.r"), "data 'TEXT' (1) { \"found\" };");
        sandbox.run("rsrc build -o a.rsr").succeeds();
        assert_eq!(sandbox.run("rsrc extract a.rsr TEXT 1").stdout, b"found");
    }
}

#[test]
fn a_doubtful_value_is_a_warning_that_hides_no_other_check() {
    let keys = "parameters:\n  - { id: time, name: Time, kind: list, values: [Off, 1,5 ms] }\n";
    assert_eq!(manifest(keys).findings("lint"), ["ambiguous-yaml:5"]);
    manifest(keys).run("pages generate -o a.xml").succeeds();
    assert_eq!(
        manifest(&format!("{keys}page-tables: {{ file: No.xml }}")).findings("lint"),
        ["ambiguous-yaml:5", "io-error:6"]
    );
    assert_eq!(
        manifest(&format!("{keys}lints: {{ allow: [ambiguous-yaml] }}")).findings("lint"),
        [""; 0]
    );
}

#[test]
fn an_error_names_the_key_and_the_cause() {
    for (keys, said) in [
        ("copyright: >\n  Example Audio\n", "write `copyright: >-`"),
        ("description: a\0b\n", "cannot hold a NUL character"),
        ("parameters: [{ id: gain, name: Gain, min: -24, default: \u{2212}12 }]", "U+2212"),
        ("parameters: [{ id: gain, name: Gain, max: 24, default: 6 dB }]", "no unit"),
    ] {
        manifest(keys).run("lint").fails_with(said);
    }
    let sound =
        "copyright: >-\n  Example Audio\nparameters: [{ id: gain, name: Gain, default: 0x0 }]";
    manifest(sound).run("lint --deny warnings").succeeds();
}

// The first release took it, so it is no error.
#[test]
fn a_nul_in_a_description_is_a_warning() {
    let ran = manifest("description: \"a\\0b\"\n").run("lint").succeeds();
    assert!(ran.stderr.contains("`description` holds a NUL character"), "{}", ran.stderr);
}

#[test]
fn a_list_from_excel_is_read_with_a_note_and_without_its_totals() {
    let sandbox =
        manifest("parameters: [{ id: tone, name: Café }]\npage-tables: { identifiers: names }");
    sandbox.run("pages generate -o a.xml").succeeds();
    sandbox.write("a.csv", b"Name;Kind\r\nCaf\xE9;continuous\r\nTotal;1\r\n");
    let mut findings = sandbox.findings("lint a.xml --parameters a.csv");
    findings.retain(|found| found.contains("parameter"));
    assert_eq!(findings, ["doubtful-parameter-list:2", "doubtful-parameter-list:3"]);
    sandbox.run("lint a.xml --parameters a.csv").succeeds();
}

#[test]
fn what_came_with_a_paste_is_named_in_any_kind_of_file() {
    let no_break = "is a no-break space";
    for (args, name, text, said) in [
        ("lint a.reg", "a.reg", "Windows Registry\u{A0}Editor Version 5.00\n", no_break),
        ("dsp asm a.asm --chip 56000 -o a.lod", "a.asm", " move\u{A0}x0,a\n", "a no-break space"),
        ("lint", "plugin.yaml", "```yaml\nname: Wobble\n```\n", "the fence of a block in Markdown"),
        (
            "dsp dsplnk -ba.cld a.cln",
            "a.cln",
            "plugwright-cln 1\r\nend 0\r\n\r\n",
            "line ends were converted",
        ),
    ] {
        Sandbox::with(&[(name, text)]).run(args).fails_with(said);
    }
}
