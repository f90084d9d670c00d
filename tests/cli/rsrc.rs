//! `rsrc`: containers, forks, Rez and byte order.

use std::process::Command;

use serde_json::json;

use crate::support::{MANIFEST, Ran, Sandbox};

const SOURCE: &str = r#"
data 'STR ' (-3, "Größe/2", purgeable) { "\0x02Hi" };
data 'CODE' (1, $01) { $"A89F 6572 0012" };
"#;

/// A sandbox with `SOURCE` compiled to `a.rsr`.
fn compiled() -> Sandbox {
    let sandbox = Sandbox::with(&[("a.r", SOURCE)]);
    sandbox.run("rsrc rez a.r -o a.rsr").succeeds();
    sandbox
}

fn project(keys: &str, files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    sandbox.write("plugin.yaml", format!("{MANIFEST}{keys}"));
    sandbox
}

#[test]
fn lists_and_extracts_and_leaves_compressed_data_alone() {
    let sandbox = compiled();
    let expected = "\
'CODE'      1        6 bytes  compressed
'STR '     -3        3 bytes  \"Größe/2\"  purgeable
";
    assert_eq!(sandbox.run("rsrc list a.rsr").succeeds().text(), expected);
    let facts = json!({
        "type": "CODE", "id": 1, "name": null, "size": 6, "attributes": 1, "compressed": true,
    });
    assert_eq!(sandbox.run("rsrc list a.rsr --json").json()[0], facts);
    assert_eq!(sandbox.run("inspect a.rsr --json").json()[0]["resources"][0], facts);
    assert_eq!(sandbox.run("rsrc extract a.rsr STR -3").succeeds().stdout, b"\x02Hi");
    assert_eq!(sandbox.run("rsrc extract a.rsr CODE 1").stdout, b"\xA8\x9F\x65\x72\0\x12");
    sandbox.run("rsrc extract a.rsr STR 4").fails_with("it has `-3`");
    sandbox.run("rsrc extract a.rsr STR -3 --png").fails_with("no PNG");
    assert_eq!(sandbox.run("rsrc extract a.rsr LONGER 1").code, 2);
}

#[test]
fn a_fork_passes_through_every_container_whatever_its_name() {
    let sandbox = compiled();
    sandbox.write("0.rsrc", sandbox.read("a.rsr"));
    for (step, container) in
        ["applesingle", "macbinary", "binhex", "appledouble", "raw"].iter().enumerate()
    {
        let next = step + 1;
        sandbox
            .run(&format!("rsrc convert {step}.rsrc --to {container} -o {next}.rsrc"))
            .succeeds();
        assert_eq!(
            sandbox.run(&format!("inspect {next}.rsrc --json")).json()[0]["container"],
            *container
        );
    }
    assert_eq!(sandbox.read("5.rsrc"), sandbox.read("a.rsr"));
}

#[test]
fn damaged_files_are_named_and_nothing_is_written() {
    let sandbox = compiled();
    sandbox.write("cut.rsr", &sandbox.read("a.rsr")[..300]);
    sandbox.write("lost.rsr", "");
    sandbox
        .run("rsrc convert cut.rsr --to binhex -o out")
        .fails_with("the resource map is cut short");
    sandbox.run("rsrc derez lost.rsr -o out").fails_with("git and zip drop resource forks");
    assert_eq!(sandbox.findings("lint cut.rsr"), ["resource-file"]);
    sandbox.write("bad.r", "data 'TEXT' (1) { };\rdata 'TEXT' (2) { 5 };\r");
    assert_eq!(sandbox.findings("rsrc rez bad.r -o out"), ["rez-value:2"]);
    assert!(!sandbox.path("out").exists());
}

#[test]
fn swap_moves_a_fork_both_ways_and_destroys_nothing_unasked() {
    let sandbox = compiled();
    let fork = sandbox.read("a.rsr");
    sandbox.run("rsrc swap a.rsr --to data").fails_with("nothing to move");
    sandbox.run("rsrc swap a.rsr --to resource").succeeds();
    assert_eq!(sandbox.read("a.rsr"), b"");
    assert_eq!(sandbox.run("rsrc extract a.rsr STR -3").stdout, b"\x02Hi");
    sandbox.write("b.r", "include \"a.rsr\";");
    sandbox.run("rsrc rez b.r -o b.rsr").succeeds();
    assert_eq!(sandbox.read("b.rsr"), fork);

    sandbox.write("a.rsr", "a program");
    sandbox.run("rsrc swap a.rsr --to data").fails_with("holds 9 other bytes");
    sandbox.run("rsrc swap a.rsr --to resource --force").fails_with("cut short");
    assert_eq!(sandbox.read("a.rsr"), b"a program");

    sandbox.run("rsrc convert a.rsr --to macbinary -o both.bin").succeeds();
    sandbox.run("rsrc swap both.bin --to data").fails_with("holds 9 other bytes");
    sandbox
        .run("rsrc convert both.bin --to raw -o both.bin")
        .fails_with("no room for the data fork");
    assert_eq!(sandbox.findings("rsrc convert both.bin --to raw -o raw"), ["fork-lost"]);
    sandbox.run("rsrc swap both.bin --to data --force").succeeds();
    assert_eq!(sandbox.read("both.bin")[128..][..fork.len()], fork);

    sandbox.run("rsrc swap a.rsr --to data --force").succeeds();
    assert_eq!(sandbox.read("a.rsr"), fork);
    assert!(!sandbox.path("._a.rsr").exists());
}

#[test]
fn merge_reports_clashes_and_keeps_the_side_it_is_told_to() {
    let sandbox = compiled();
    sandbox.write("b.r", "data 'STR ' (-3) { \"other\" }; data 'TEXT' (1) { };");
    sandbox.run("rsrc merge a.rsr a.r -o same.rsr").succeeds();
    sandbox
        .run("rsrc merge a.rsr b.r -o m.rsr")
        .fails_with("'STR ' (-3) differs from the one in `a.rsr`");
    assert!(!sandbox.path("m.rsr").exists());
    for (keep, data) in [("first", &b"\x02Hi"[..]), ("last", b"other")] {
        assert_eq!(
            sandbox.findings(&format!("rsrc merge a.rsr b.r -o m.rsr --keep {keep}")),
            ["resource-clash"]
        );
        assert_eq!(sandbox.run("rsrc extract m.rsr STR -3").stdout, data);
        assert_eq!(sandbox.run("rsrc list m.rsr --json").json().len(), 3);
    }
}

#[test]
fn rez_takes_the_flags_that_xcode_passes() {
    let source = "#include <Carbon/Carbon.r>\n#include \"name.h\"\n\
        #if defined(x86_64_YES) && !defined(GONE)\nresource 'STR ' (ID) { NAME };\n#endif\n";
    let sandbox =
        Sandbox::with(&[("a.r", source), ("inc/Name.h", "#define NAME $$Format(\"%d\", $$Year)")]);
    let call = "rsrc rez -o a.rsr -d ID=7 -useDF -script Roman -d x86_64_YES -d ppc_ -arch x86_64 \
        -define GONE -u GONE -i inc -I absent -isysroot sdk a.r";
    Ran::from(sandbox.command(call.split_whitespace()).env("SOURCE_DATE_EPOCH", "0")).succeeds();
    assert_eq!(sandbox.run("rsrc extract a.rsr STR 7").stdout, b"\x041970");

    sandbox.write("b.r", "data 'TEXT' (1) { };");
    sandbox.run("rsrc rez b.r -append -o a.rsr").succeeds();
    assert_eq!(sandbox.run("rsrc list a.rsr --json").json().len(), 2);
    assert_eq!(
        sandbox.run("rsrc derez a.rsr -useDF -skip STR").text(),
        "data 'TEXT' (1) {\n};\n\n"
    );
    assert_eq!(sandbox.run("rsrc derez a.rsr -only TEXT").text(), "data 'TEXT' (1) {\n};\n\n");
}

#[test]
fn a_project_merges_its_files_and_with_none_has_an_empty_fork() {
    let empty = project("", &[]);
    empty.run("rsrc build -o out.rsr").succeeds();
    assert_eq!(empty.read("out.rsr").len(), 286);

    let keys = "resources:\n  files: [mac/b.r, a.rsr]\n  include: [inc]\n  define: { ID: 5 }\n";
    let sandbox = project(keys, &[("mac/b.r", "read 'TEXT' (ID) \"note\";"), ("inc/note", "hi")]);
    sandbox.run("lint").fails_with("cannot read `a.rsr`");
    sandbox.write("a.rsr", compiled().read("a.rsr"));
    sandbox.run("rsrc build -o out.rsr").succeeds();
    assert_eq!(sandbox.run("rsrc extract out.rsr TEXT 5").stdout, b"hi");
    assert_eq!(sandbox.run("rsrc list out.rsr --json").json().len(), 3);
}

const CURVE_KEYS: &str = "\
resources:
  files: [curve.r]
  types:
    Curv:
      - rect
      - pstring
      - align
      - { count: word, array: [float, { count: byte, array: [word] }] }
      - { count: word-minus-one, array: [cstring] }
      - { count: 2, array: [byte, double] }
      - { count: rest, array: [long] }
";
const CURVE: &str = "0001000200030004 02414200 0002 3F800000 02 0A0B 0C0D 40000000 00 0000 4100 \
    07 0102030405060708 09 1112131415161718 21222324";
const SWAPPED_CURVE: &str = "0100020003000400 02414200 0200 0000803F 02 0B0A 0D0C 00000040 00 0000 4100 \
    07 0807060504030201 09 1817161514131211 24232221";

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

fn curve_project() -> Sandbox {
    let sandbox =
        project(CURVE_KEYS, &[("curve.r", &format!("data 'Curv' (1) {{ $\"{CURVE}\" }};"))]);
    sandbox.run("rsrc build -o big.rsr --deny warnings").succeeds();
    sandbox
}

#[test]
fn custom_types_swap_by_the_manifest_and_back() {
    let sandbox = curve_project();
    sandbox.run("rsrc byteswap big.rsr --to little -o little.rsr").succeeds();
    assert_eq!(
        hex(&sandbox.run("rsrc extract little.rsr Curv 1").stdout),
        SWAPPED_CURVE.replace(' ', "")
    );
    sandbox.run("rsrc byteswap little.rsr --to big -o again.rsr").succeeds();
    assert_eq!(sandbox.read("again.rsr"), sandbox.read("big.rsr"));
    sandbox
        .run("rsrc byteswap big.rsr --to big -o wrong.rsr")
        .fails_with("does not match its layout");

    sandbox.write("plugin.yaml", format!("{MANIFEST}resources:\n  files: [curve.r]\n"));
    assert_eq!(sandbox.findings("lint"), ["resource-no-layout"]);

    sandbox.write("list.r", "data 'STR#' (1) { $\"0001 00\" };");
    sandbox.run("rsrc rez list.r -o list.rsr").succeeds();
    assert_eq!(
        sandbox.findings("rsrc byteswap list.rsr --to little -o out"),
        ["assumed-byte-swap"]
    );
    assert_eq!(sandbox.run("rsrc extract out STR# 1").stdout, [1, 0, 0]);
}

/// Our own stand-in for the SDK's headers, from the declarations that the manual prints.
const HEADER: &str = "
typedef unsigned char BOOLEAN; typedef unsigned ResType; typedef int LONG; typedef char* LPSTR;
typedef void (*ProcPtr)();
#define F_PASCAL(type) type
void ASI_RegisterCustomByteSwapper(char*, ProcPtr);
void ASI_UnregisterCustomByteSwapper(char*);
";

const HOST: &str = r#"
#include <stdio.h>
#include "Swap.cpp"
char gResFile[1];
static BOOLEAN (*swapper)(BOOLEAN, ResType, LONG, LPSTR);
void ASI_RegisterCustomByteSwapper(char*, ProcPtr proc) { swapper = (decltype(swapper))proc; }
void ASI_UnregisterCustomByteSwapper(char*) { swapper = 0; }
int main() {
    char data[256];
    int size = 0;
    for (unsigned byte; scanf("%2x", &byte) == 1;) data[size++] = byte;
    RegisterByteSwapper();
    for (BOOLEAN fromMac : {1, 0}) {
        if (!swapper(fromMac, gl_AppResType[0], size, data)) return 1;
        for (int i = 0; i < size; ++i) printf("%02X", (unsigned char)data[i]);
        printf(" ");
    }
    return swapper(1, 0x54455854, size, data) || gl_AppResType[1];
}
"#;

#[test]
fn the_generated_swapper_compiles_and_swaps_both_ways() {
    let sandbox = curve_project();
    sandbox.run("rsrc swapper -o Swap.cpp").succeeds();
    let host = format!("#include <initializer_list>{HOST}");
    for (name, text) in [
        ("Mac2Win.H", HEADER),
        ("Components.h", ""),
        ("ASIExtrn.H", ""),
        ("host.cpp", &host),
        ("in", CURVE),
    ] {
        sandbox.write(name, text);
    }
    let flags = ["-std=c++11", "-Wall", "-Werror", "-I.", "host.cpp", "-o", "host"];
    Ran::from(Command::new("c++").args(flags).current_dir(sandbox.path(""))).succeeds();
    let input = std::fs::File::open(sandbox.path("in")).unwrap();
    let printed = Ran::from(Command::new(sandbox.path("host")).stdin(input)).succeeds().text();
    assert_eq!(printed, format!("{} {} ", SWAPPED_CURVE.replace(' ', ""), CURVE.replace(' ', "")));
}
