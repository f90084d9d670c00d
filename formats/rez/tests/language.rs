//! What sources compile to. Expected bytes are worked out from the manuals' layouts.
#![cfg(test)]

mod support;

use plugwright_fork::{Attributes, Fork, Resource};
use plugwright_ids::FourCc;
use plugwright_rez::{Options, decompile};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::{rez, rez_with};

/// The data of every resource, joined.
#[track_caller]
fn joined((fork, faults): (Fork, plugwright_diagnostics::Diagnostics)) -> Vec<u8> {
    assert_eq!(faults.iter().map(|fault| &fault.message).collect::<Vec<_>>(), [""; 0]);
    fork.resources().iter().flat_map(|resource| resource.data.clone()).collect()
}

#[track_caller]
fn typed(fields: &str, values: &str) -> Vec<u8> {
    joined(rez(&format!("type 'test' {{ {fields} }}; resource 'test' (7, \"N\") {{ {values} }};")))
}

#[track_caller]
fn system(resource: &str) -> Vec<u8> {
    joined(rez(&format!("#include <Carbon/Carbon.r>\nresource {resource};")))
}

#[test]
fn expressions_follow_c() {
    for (text, value) in [
        ("1 + 2 * 3 - 4 / 2", 5),
        ("10 - 3 - 2", 5),
        ("1 << 4 | 3 & 1 ^ 2", 19),
        ("-(7 % 4) + ~0 + !5", -4),
        ("$10 + 0x10 + 010 + 0b10 + 10L", 52),
        ("'ab' + (2 > 1) + (1 >= 2 || 3 != 3)", 0x6163),
        ("0 && 1 / 0 ? 8 : 9", 9),
        ("0xFFFFFFFF + TRUE", 0),
    ] {
        assert_eq!(typed("longint;", text), i32::to_be_bytes(value), "{text}");
    }
}

#[test]
fn strings_take_every_escape_and_become_mac_roman() {
    let text = r#""\n\r\t\"\\\0x41\$42\103\0D068\0B01000101\0" "é" $"00 fF""#;
    assert_eq!(typed("string;", text), b"\r\n\t\"\\ABCDE\0\x8E\0\xFF");
    let fields = "pstring; wstring; cstring; pstring[3]; cstring[3]; string[3]; char;";
    assert_eq!(typed(fields, &"\"a\",".repeat(7)), b"\x01a\0\x01aa\0\x01a\0\0a\0\0a\0\0a");
}

#[test]
fn bits_fills_and_symbols() {
    let fields = "boolean off, on; bitstring[3] a = 2, b, c; align byte; fill nibble[2]; \
        byte = -1; align long; point origin = {1, 2}; rect;";
    let bytes = typed(fields, "ON, c, origin, {1, 2, 3, -1}");
    assert_eq!(bytes, b"\xC0\0\xFF\0\0\x01\0\x02\0\x01\0\x02\0\x03\xFF\xFF");
}

#[test]
fn labels_and_counts_reach_forward_and_into_arrays() {
    let fields = "byte = $$ResourceSize; byte = $$CountOf(rows); byte = row[2] / 8; \
        array rows { row: byte = $$ArrayIndex(rows); byte = $$CountOf(cells); array cells { byte; }; };";
    assert_eq!(typed(fields, "{ {9, 8}; {7} }"), [10, 2, 7, 1, 2, 9, 8, 2, 1, 7]);
    let fields = "size: integer; string[$$Word(size)]; byte = $$BitField(size, 14, 1); \
        byte = 16 / (end - size); end:";
    assert_eq!(typed(fields, "2, \"a\""), b"\0\x02a\0\x01\0");
    let fields = "byte = $$PackedSize(rows, 8, 2); rows: string;";
    assert_eq!(typed(fields, "$\"01AA 02BBCC FF\"")[0], 5);
    assert_eq!(typed("array { byte = 3; };", "{ ; ; }"), [3, 3]);
}

#[test]
fn functions_describe_the_resource_and_the_time() {
    let text = r#"$$Format("%s%c %04X|%-3d|%%", $$Name, '!', $$ID, 5)"#;
    assert_eq!(typed("string; longint = $$Type;", text), b"N! 0007|5  |%test");
    let mut options = Options::default();
    (options.time, options.variables) = (951_827_696, vec![("V".into(), "1.0".into())]);
    let source = r#"data 'TEXT' ($$Year) { $$Date " " $$Time " " $$Shell("V") };"#;
    let compiled = rez_with(source, &options, &[]);
    assert_eq!(compiled.0.resources()[0].id, 2000);
    assert_eq!(joined(compiled), b"Tuesday, February 29, 2000 12:34:56 1.0");
}

#[test]
fn the_preprocessor_works_inside_a_body_and_on_any_line_end() {
    let source = "#define Twice(x) ((x) + \\\n (x))\n#define SELF SELF\ntype 'list' { array { byte; }; };\n\
        resource 'list' (1) { {\n#if defined(A) && !defined B\n1\n#elif 1\n2\n#else\n3\n#endif junk\n\
        #ifdef a\n,\n#endif\n#if 0\ndon't\n#if 1\n#error no\n#endif\n#endif\ntwice(TWICE(V)) // end\n} };";
    let mut options = Options::default();
    options.defines = vec!["A".into(), "B".into(), "V=2+1".into()];
    options.undefines = vec!["B".into()];
    for line_end in ["\n", "\r\n", "\r"] {
        assert_eq!(joined(rez_with(&source.replace('\n', line_end), &options, &[])), [1, 12]);
    }
}

#[test]
fn includes_repeat_and_c_headers_give_their_enums() {
    let header =
        b"#pragma once\nextern \"C\" {\nstruct S { float x; }; int f(void) { return 1.5; }\n\
        typedef enum Tag { kFirst = 4, kSecond } Tag;\n}\n";
    let files: [(&str, &[u8]); 2] =
        [("inc/ids.h", header), ("one.r", b"data 'TEXT' (ID) { \"\xA9\" };\n#undef ID")];
    let source = "#include <ids.h>\n#include \"inc\\ids.h\"\n#define ID kFirst\n#include \"one.r\"\n\
        #define ID kSecond\n#include \":one.r\"";
    let mut options = Options::default();
    options.search_paths = vec!["inc".into()];
    let compiled = rez_with(source, &options, &files);
    assert_eq!(compiled.0.resources().iter().map(|found| found.id).collect::<Vec<_>>(), [4, 5]);
    assert_eq!(joined(compiled), b"\xA9\xA9");
}

#[test]
fn resources_come_from_files_and_can_be_changed() {
    let old =
        rez(r#"data 'AAAA' (1, "x", locked) {"1"}; data 'AAAA' (2) {"2"}; data 'BBBB' (1) {"3"};"#);
    let source = r#"
        include "old" not 'AAAA';
        include "old" 'AAAA' (1:2) as 'CCCC' ($$ID + 10, $$Name, $$Attributes, purgeable);
        include "old" 'AAAA' ("x") as 'DDDD';
        read 'TEXT' (0xFFFF) "note";
        data 'JOIN' (1) { $$Read("note") $$Resource("old", 'AAAA', 2) };
        change 'BBBB' to 'EEEE' (5, preload);
        delete 'CCCC' (12);"#;
    let files: [(&str, &[u8]); 2] = [("old", &old.0.to_bytes().unwrap()), ("note", b"hi")];
    let expected = r#"data 'CCCC' (11, "x", $30) {"1"}; data 'DDDD' (1, "x", locked) {"1"};
        data 'TEXT' (-1) {"hi"}; data 'JOIN' (1) {"hi2"}; data 'EEEE' (5, 4) {"3"};"#;
    assert_eq!(rez_with(source, &Options::default(), &files).0, rez(expected).0);
}

#[test]
fn built_in_templates_take_every_version_of_a_type() {
    let dialog = "'DLOG' (1) { {1, 2, 3, 4}, plainDBox, visible, noGoAway, 0, 9, \"\"";
    let short = b"\0\x01\0\x02\0\x03\0\x04\0\x02\x01\0\0\0\0\0\0\0\0\x09\0";
    assert_eq!(system(&format!("{dialog} }}")), short);
    assert_eq!(
        system(&format!("{dialog}, centerMainScreen }}")),
        [&short[..], b"\0\x28\x0A"].concat()
    );
    assert_eq!(
        system("'DITL' (1) { { {0, 0, 1, 1}, StaticText { disabled, \"a\" } } }"),
        b"\0\0\0\0\0\0\0\0\0\0\0\x01\0\x01\x88\x01a\0"
    );
    assert_eq!(
        system("'vers' (1) { 1, 0x20, beta, 3, verUS, \"a\", \"\" }"),
        b"\x01\x20\x60\x03\0\0\x01a\0"
    );
    let fragment = system(
        "'cfrg' (0) { { kPowerPC, kFullLib, 0, 0, 0, 0, kIsLib, kOnDiskFlat, 0, 0, \"ab\" } }",
    );
    assert_eq!((fragment.len(), &fragment[72..77]), (80, &b"\0\x30\x02ab"[..]));
}

#[test]
fn a_built_in_type_takes_each_of_its_forms() {
    let table = b"\0\0\0\0\0\0\0\0\0\0\0\x01\0\x02\0\x03";
    assert_eq!(system("'clut' (1) { { 1, 2, 3 } }"), table);
    assert_eq!(system("'clut' (1) { 0, 0, { 0, 1, 2, 3 } }"), table);

    let icon =
        system("'cicn' (1) { 2, {0, 0, 1, 9}, 1, $\"FF80\", $\"AA\", { 1, 2, 3 }, $\"55\" }");
    assert_eq!(icon[4..14], *b"\x80\x02\0\0\0\0\0\x01\0\x09");
    assert_eq!(icon[54..64], *b"\0\x02\0\0\0\0\0\x01\0\x09");
    assert_eq!(icon[82..], [&b"\xFF\x80\xAA\0"[..], table, b"\x55\0"].concat());

    let flags = format!("true, listOfItems{}", ", reserved".repeat(14));
    let terms = |flags: &str| {
        system(&format!(
            "'aete' (0) {{ 1, 0, english, roman, {{ \"S\", \"\", kAECoreSuite, 1, 1, {{ \"e\", \"\", \
            'abcd', 'efgh', noReply, \"\", {flags}, typeNull, \"\", {flags}, {{}} }}, {{}}, {{}}, {{}} }} }}"
        ))
    };
    let expected = b"\x01\0\0\0\0\0\0\x01\x01S\0\0core\0\x01\0\x01\0\x01\x01e\0\0abcdefgh\
        null\0\0\xC0\0null\0\0\xC0\0\0\0\0\0\0\0\0\0";
    assert_eq!(terms(&flags), expected);
    assert_eq!(terms(&format!("{{ {flags} }}")), expected);
}

#[test]
fn the_constants_of_the_toolbox_are_built_in() {
    let source = "#include <AEDataModel.r>\ntype 'test' { array { longint; }; };\n\
        resource 'test' (1) { { typeNull, kControlSliderProc, kRSEG, kSegIDZero } };";
    assert_eq!(joined(rez(source)), b"null\0\0\0\x30rseg\0\0\0\0");
}

#[test]
fn the_target_is_mac_os_x_unless_the_build_names_another() {
    let source = "#include <Carbon/Carbon.r>\ntype 'test' { byte; byte; byte; };\n\
        resource 'test' (1) { TARGET_API_MAC_OS8, TARGET_API_MAC_CARBON, TARGET_API_MAC_OSX };";
    assert_eq!(joined(rez(source)), [0, 1, 1]);
    assert_eq!(joined(rez(&format!("#define TARGET_API_MAC_OS8 1\n{source}"))), [1, 0, 0]);
}

#[test]
fn au_resources_registers_each_unit_that_includes_it() {
    let unit = |id: i16| {
        format!(
            "#define RES_ID {id}\n#define COMP_TYPE 'aufx'\n#define COMP_SUBTYPE 'Sqsh'\n\
            #define COMP_MANUF 'Exmp'\n#define VERSION 1\n#define NAME \"N\"\n#define DESCRIPTION \"D\"\n\
            #define ENTRY_POINT \"E\"\n#include \"AUResources.r\"\n"
        )
    };
    let compiled = rez(&format!("#define x86_64_YES\n#define arm64_YES\n{}{}", unit(1), unit(3)));
    assert_eq!(compiled.0.resources().len(), 8);
    let last =
        b"\x01N\x01DE\0aufxSqshExmp\0\0\0\0\0\0\0\0\0\0\0\0\0\0STR \0\x03STR \0\x04\0\0\0\0\0\0\
        \0\0\0\x01\0\0\0\x09\0\0\0\0\0\x02\x10\0\0\0dlle\0\x03\0\x08\x10\0\0\0dlle\0\x03\0\x09";
    assert!(joined(compiled).ends_with(last));
}

#[test]
fn a_macro_does_not_break_a_case_of_its_name() {
    let source = "#define NAME \"n\"\n#define Old New\n\
        type 'test' { switch { case Name: byte = 1; case Old: pstring; }; };\n\
        resource 'test' (1) { New { NAME } };";
    assert_eq!(joined(rez(source)), b"\x01n");
}

#[test]
fn audio_unit_kinds_can_be_compared_by_the_preprocessor() {
    let source = "#include <AudioUnit.r>\n#if kAudioUnitType_Effect == 'aufx'\ndata 'TEXT' (1) { \"y\" };\n#endif";
    assert_eq!(joined(rez(source)), b"y");
}

#[test]
fn a_project_outranks_the_built_in_includes() {
    let source = "#define visible 7\n#define pstring\ntype 'STR ' { byte; };\n\
        type 'STR ' (2:3) { integer; };\n#include <AudioUnit/AudioUnit.r>\n\
        resource 'STR ' (1) { visible }; resource 'STR ' (2) { 1 }; resource 'strn' (1) { 2 };";
    assert_eq!(joined(rez(source)), [7, 0, 1, 2]);
}

#[test]
fn decompiles_as_derez_lays_it_out() {
    let fork = rez(r#"data 'a\'b ' (-1, "é\"", purgeable, locked) { "0123456789abc*/é!" };"#).0;
    let mut text = Vec::new();
    fork.resources().iter().for_each(|resource| decompile(resource, &mut text));
    let expected = "data 'a\\'b ' (-1, \"\\0x8E\\\"\", purgeable, locked) {\n\
        \t$\"3031 3233 3435 3637 3839 6162 632A 2F8E\"            /* 0123456789abc*.. */\n\
        \t$\"21\"                                                 /* ! */\n};\n\n";
    assert_eq!(String::from_utf8(text).unwrap(), expected);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1986),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn derez_then_rez_restores_any_fork(
        resources in btree_map(
            any::<(u32, i16)>(),
            (
                proptest::option::of(vec(any::<u8>(), 0..12)),
                any::<u8>(),
                vec(prop_oneof![any::<u8>(), Just(b'*'), Just(b'/')], 0..50),
            ),
            0..6,
        )
    ) {
        let fork: Fork = resources
            .into_iter()
            .map(|((kind, id), (name, bits, data))| {
                Resource { kind: FourCc::from(kind), id, name, attributes: Attributes(bits), data }
            })
            .collect();
        let mut text = Vec::new();
        fork.resources().iter().for_each(|resource| decompile(resource, &mut text));
        prop_assert_eq!(rez(&String::from_utf8(text).unwrap()).0, fork);
    }
}
