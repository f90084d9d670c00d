//! DeRez with templates: what it prints, and that Rez makes the same bytes of it.
#![cfg(test)]

mod support;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_fork::{Attributes, Fork, Resource};
use plugwright_ids::FourCc;
use plugwright_rez::{Characters, Decompiler, Options, Script, Selection, Style, decode_with};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use support::{Memory, rez, rez_with};

const SYSTEM: &str = "#include <Carbon.r>\n";

/// The text, and how many of its statements are `resource` ones. The text is compiled again.
#[track_caller]
fn round_trip(templates: &str, fork: &Fork, style: Style, script: Script) -> (String, usize) {
    let mut options = Options::default();
    options.script = script;
    options.keeps_bytes = matches!(style.characters, Characters::Bytes | Characters::AllBytes);
    let (sources, mut faults) = ([Source::new("types.r", templates)], Diagnostics::new());
    let mut decompiler = Decompiler::new(&sources, &options, &Memory(&[]), style, &mut faults);
    assert!(faults.is_empty(), "{faults:?}");
    let mut text = Vec::new();
    let typed = fork.resources().iter().filter(|it| decompiler.print(it, &mut text)).count();
    let text = decode_with("all.r".as_ref(), text, &options).unwrap().text().to_owned();
    let (again, faults) = rez_with(&format!("{templates}\n{text}"), &options, &[]);
    assert!(!faults.has_errors(), "{faults:?}\n{text}");
    assert_eq!(again, *fork, "{text}");
    (text, typed)
}

/// The text for what `source` compiles to, none of which may be left as `data`.
#[track_caller]
fn printed(templates: &str, source: &str) -> String {
    let (fork, faults) = rez(&format!("{templates}\n{source}"));
    assert!(faults.is_empty(), "{faults:?}");
    let (text, typed) = round_trip(templates, &fork, Style::default(), Script::Roman);
    assert_eq!(typed, fork.resources().len(), "{text}");
    text
}

/// The values printed for one resource, without comments or layout.
#[track_caller]
fn values(fields: &str, given: &str) -> String {
    let source = format!("resource 'test' (1) {{ {given} }};");
    let text = printed(&format!("type 'test' {{ {fields} }};"), &source);
    let body = text.split_once('{').unwrap().1.rsplit_once('}').unwrap().0;
    let code = body.split("/*").map(|part| part.split_once("*/").map_or(part, |it| it.1));
    code.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_statement_is_laid_out_as_derez_does() {
    let source = r#"resource 'DITL' (128, "Ask", purgeable) { { {1, 2, 3, -4}, Button { enabled,
        "Terms that every application should support" }; {0, 0, 9, 9}, Icon { disabled, 2 } } };"#;
    let expected = r#"resource 'DITL' (128, "Ask", purgeable) {
	{	/* array items: 2 elements */
		/* [1] */
		{1, 2, 3, -4},
		Button {
			enabled,
			"Terms that every application should supp"
			"ort"
		},
		/* [2] */
		{0, 0, 9, 9},
		Icon {
			disabled,
			2
		}
	}
};

"#;
    assert_eq!(printed(SYSTEM, source), expected);
}

#[test]
fn each_field_is_printed_in_its_notation() {
    let fields = "integer; unsigned integer; hex integer; octal byte; binary byte; literal longint; \
        literal longint; boolean; boolean Off, On; bitstring[6]; byte Low = -1; hex string[3]; char;";
    assert_eq!(
        values(fields, "-1, -1, -1, 8, 5, 'a\\'b ', 1, 1, 1, 63, 255, \"a\", \"\""),
        "-1, 65535, 0xFFFF, 010, 0b101, 'a\\'b ', 0x1, true, On, 63, Low, $\"6100 00\", \"\""
    );
}

#[test]
fn an_array_or_a_string_ends_where_the_template_says() {
    for (fields, given) in [
        ("byte = $$CountOf(a) - 1; array a { byte; }; array { byte; };", "{ 1, 2 }, { 3 }"),
        ("byte = $$CountOf(a) - 1; array a { byte; }; array { byte; };", "{ }, { 3 }"),
        ("array [2] { byte; }; array { byte; }; integer;", "{ 1, 2 }, { 3 }, 4"),
        ("byte = end / 8; array { byte; }; end: string;", "{ 1, 2 }, \"x\""),
        ("array { byte; }; byte = 0; string;", "{ 1, 2 }, \"x\""),
        ("array { byte; }; byte = 0;", "{ 1, 0, 2 }"),
        ("array { byte = (b - a) / 8; a: string; b: };", "{ \"one\", \"\", \"three\" }"),
        ("n: byte; string[$$Byte(n)]; cstring; wstring;", "2, \"ab\", \"c\", \"d\""),
        ("byte = $$CountOf(a); array a { byte = 7; };", "{ ; ; }"),
        (
            "array { switch { case A: key byte = 1; case B: key char = \"b\"; byte; }; };",
            "{ B { 1 }, A { } }",
        ),
    ] {
        assert_eq!(values(fields, given), given, "{fields}");
    }
}

#[test]
fn what_a_template_would_change_stays_data() {
    let templates = "type 'test' { pstring; align word; byte = 1; };";
    for bytes in ["00 FF 01", "00 00 02", "00 00 01 00", "05 00"] {
        let fork = rez(&format!("data 'test' (1) {{ $\"{bytes}\" }};")).0;
        assert_eq!(round_trip(templates, &fork, Style::default(), Script::Roman).1, 0, "{bytes}");
    }
    let two_faced = "type 'test' {\n#if derez\ninteger;\n#else\nlongint;\n#endif\n};";
    let fork = rez("data 'test' (1) { \"ab\" };").0;
    assert_eq!(round_trip(two_faced, &fork, Style::default(), Script::Roman).1, 0);
}

#[test]
fn a_symbol_that_a_macro_hides_is_printed_as_a_number() {
    let templates = "type 'test' { byte off, on; };\n#define on 5";
    assert!(printed(templates, "resource 'test' (1) { 1 };").contains("\t1\n"));
}

#[test]
fn resources_among_the_templates_are_passed_over() {
    let sources = [Source::new("a.r", "type 'test' { byte; }; read 'TEXT' (1) \"absent\";")];
    let (options, mut faults) = (Options::default(), Diagnostics::new());
    let mut decompiler =
        Decompiler::new(&sources, &options, &Memory(&[]), Style::default(), &mut faults);
    assert!(decompiler.print(&Resource::new(FourCc(*b"test"), 1, vec![1]), &mut Vec::new()));
    assert!(faults.is_empty());
}

#[test]
fn selections_take_types_ids_ranges_and_names() {
    let fork = rez("data 'STR ' (1, \"a\") {}; data 'STR ' (-2) {}; data '8BIM' (1) {};").0;
    for (text, expected) in [
        ("STR", "110"),
        ("'STR '(1)", "100"),
        ("'STR ' (-5:0)", "010"),
        ("STR (\"a\")", "100"),
        ("8BIM", "001"),
        ("0x3842494D(1)", "001"),
    ] {
        let selection: Selection = text.parse().unwrap();
        let found = fork.resources().iter().map(|it| u8::from(selection.matches(it)).to_string());
        assert_eq!(found.collect::<String>(), expected, "{text}");
    }
    for wrong in ["", "LONGER", "'STR '(1", "'STR '(1) 2"] {
        assert!(wrong.parse::<Selection>().is_err(), "{wrong}");
    }
}

/// Declarations, and values for them. `@` stands for a name that no other field has.
fn fields() -> impl Strategy<Value = (String, String)> {
    let text = || {
        vec(prop_oneof![1..=255u8, select(b"\\\"*/\x81".as_slice())], 0..9).prop_map(|it| {
            format!("$\"{}\",", String::from_iter(it.iter().map(|b| format!("{b:02X}"))))
        })
    };
    let numbers = ["byte;", "hex integer;", "literal longint;", "unsigned byte a, b, c = 9;"];
    let strings = [
        "pstring;",
        "cstring;",
        "wstring;",
        "pstring[9];",
        "hex string[9];",
        "byte = (@e - @s) / 8; @s: string; @e:",
    ];
    let leaf = prop_oneof![
        (select(numbers.to_vec()), any::<i8>())
            .prop_map(|(it, n)| (it.to_owned(), format!("{n},"))),
        (select(strings.to_vec()), text()).prop_map(|(it, text)| (it.to_owned(), text)),
        (0..8).prop_map(|n| (
            "boolean; bitstring[3]; align byte;".into(),
            format!("{}, {n},", n % 2)
        )),
        any::<[i16; 2]>()
            .prop_map(|[v, h]| ("align word; point;".into(), format!("{{{v}, {h}}},"))),
    ];
    leaf.prop_recursive(3, 12, 3, |inner| {
        prop_oneof![
            vec(inner.clone(), 1..4).prop_map(|all| all.into_iter().unzip()),
            (inner.clone(), 0..4usize, any::<bool>()).prop_map(
                |((fields, values), count, less)| {
                    let less = u8::from(less);
                    let head = format!("integer = $$CountOf(@a) - {less}; array @a");
                    (format!("{head} {{ {fields} }};"), format!("{{ {} }},", values.repeat(count)))
                }
            ),
            inner.prop_map(|(fields, values)| {
                let cases =
                    format!("case A: key byte = 1; longint; case B: key byte = 2; {fields}");
                (format!("switch {{ {cases} }};"), format!("B {{ {values} }},"))
            }),
        ]
    })
}

/// Each declaration's first mention of `@a` or `@e` starts a new set of names.
fn with_names(fields: &str) -> String {
    let mut number = 0;
    let name = |part: &str| {
        let named = part.replace('@', &format!("n{number}"));
        number += usize::from(part.ends_with('('));
        named
    };
    fields.split_inclusive('(').map(name).collect()
}

fn styles() -> impl Strategy<Value = (Style, Script)> {
    use Characters::{AllBytes, Ascii, Bytes, Unicode};
    let scripts = vec![Script::Roman, Script::Roman, Script::Japanese, Script::TraditionalChinese];
    (select(vec![Ascii, Unicode, Bytes, AllBytes]), 2..=120u8, select(scripts)).prop_map(
        |(characters, width, script)| {
            let mut style = Style::default();
            (style.characters, style.string_width) = (characters, width);
            (style, script)
        },
    )
}

const KINDS: [&str; 12] = [
    "STR ", "STR#", "TEXT", "vers", "MENU", "DITL", "ALRT", "thng", "aete", "cicn", "snd ", "none",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1988),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn what_any_template_wrote_is_printed_through_it(
        (fields, values) in fields(),
        (style, script) in styles(),
    ) {
        let templates = format!("type 'test' {{ {} }};", with_names(&fields));
        let (fork, faults) = rez(&format!("{templates} resource 'test' (1) {{ {values} }};"));
        prop_assert!(faults.is_empty(), "{faults:?}");
        prop_assert_eq!(round_trip(&templates, &fork, style, script).1, 1);
    }

    #[test]
    fn any_fork_comes_back_through_the_built_in_templates(
        resources in vec(
            (
                select(KINDS.to_vec()),
                proptest::option::of(vec(any::<u8>(), 0..6)),
                any::<u8>(),
                vec(prop_oneof![3 => Just(0), 2 => 0..5u8, 2 => any::<u8>()], 0..50),
            ),
            0..24,
        ),
        (style, script) in styles(),
    ) {
        let resource = |((kind, name, bits, data), id): ((&str, _, _, _), _)| {
            Resource { kind: kind.parse().unwrap(), id, name, attributes: Attributes(bits), data }
        };
        round_trip(SYSTEM, &resources.into_iter().zip(-3..).map(resource).collect(), style, script);
    }
}
