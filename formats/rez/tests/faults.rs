//! Wrong and runaway sources.
#![cfg(test)]

mod support;

use plugwright_rez::Options;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::{rez, rez_with};

/// Each fault as "line rule: message".
fn faults(text: &str) -> Vec<String> {
    let line = |fault: &plugwright_diagnostics::Diagnostic| {
        format!("{} {}: {}", fault.place.line().unwrap(), fault.rule.name, fault.message)
    };
    rez(text).1.iter().map(line).collect()
}

#[test]
fn one_run_reports_every_fault() {
    let source = "type 'pair' { byte; pstring[2]; };
        resource 'pair' (1) { 300, \"abc\" };
        resource 'pair' (2) { kOne, 1 / 0 };
        resource 'pair' (3) { 1 };
        resource 'pair' (4) { 1, \"\", 2 };
        resource 'none' (5) { 1 };
        data 'TEXT' (70000) { };
        data 'TEXT' (1) { $\"123\" };
        data 'TEXT' (2) { \"語\" };
        data 'TEXT' (3) { \"a\" }
        data 'TEXT' (3) { \"b\" };
        read 'TEXT' (4) \"absent\";
        data 'TEXT' (5) { \"open };";
    let expected = [
        "2 rez-truncated: 300 does not fit in 8 bits",
        "2 rez-truncated: this string has 3 bytes, but its field holds 2",
        "3 rez-value: `kOne` is not defined",
        "3 rez-value: division by zero",
        "4 rez-value: these braces hold too few values",
        "5 rez-value: no field is left for this value",
        "6 rez-value: no `type` statement declares 'none'",
        "7 rez-value: the ID 70000 does not fit in 16 bits",
        "8 rez-syntax: a hex string needs an even number of digits",
        "9 rez-code-page: MacRoman has no `語`, so it is stored as UTF-8",
        "11 rez-syntax: expected `;`, found `data`",
        "11 rez-redefined: 'TEXT' (3) is defined again",
        "12 rez-missing-file: cannot find `absent`",
        "13 rez-syntax: this quote is not closed on its line",
    ];
    let mut found = faults(source);
    found.sort_by_key(|fault| expected.iter().position(|line| line == fault));
    assert_eq!(found, expected);
}

#[test]
fn directives_stop_the_run_with_one_fault() {
    assert_eq!(faults("data 'TEXT' (1) {\n#error no way\n"), ["2 rez-syntax: #error no way"]);
    assert_eq!(faults("\n#if 1\n"), ["2 rez-syntax: this has no `#endif`"]);
    assert_eq!(faults("#endif"), ["1 rez-syntax: `#endif` has no `#if`"]);
    assert_eq!(faults("#if 1 +\n#endif"), ["1 rez-syntax: expected a value, but the line ends"]);
    assert_eq!(faults("#include <a/b.r>"), ["1 rez-missing-file: cannot find `a/b.r`"]);
    assert_eq!(
        faults("#warning old\n/* a"),
        ["1 rez-syntax: #warning old", "2 rez-syntax: this comment is never closed"]
    );
}

#[test]
fn runaway_sources_hit_a_limit() {
    let doubling: String = (0..40).map(|n| format!("#define M{n} M{0} M{0}\n", n + 1)).collect();
    let long = format!("#define M40 \"{}\"\n", "x".repeat(4000));
    let typed = |fields: &str, values: &str| {
        format!("type 'test' {{ {fields} }}; resource 'test' (1) {{ {values} }};")
    };
    let (names, empty) = ("x,".repeat(9999), ",".repeat(9999));
    let hollow = format!("#define F({names}x) {}\nF({empty})", "x ".repeat(60_000));
    for (source, rule) in [
        (hollow, "rez-limit"),
        (format!("{doubling}{long}data 'TEXT' (1) {{ M0 }};"), "rez-limit"),
        (format!("data 'TEXT' ({}", "(".repeat(100_000)), "rez-limit"),
        (format!("data 'TEXT' ({}", "-".repeat(100_000)), "rez-limit"),
        (typed("", &"{".repeat(100_000)), "rez-limit"),
        (typed(&"array {".repeat(100_000), ""), "rez-limit"),
        (typed("array [0x7FFFFFFF] { };", "{}"), "rez-limit"),
        (typed("fill long[0x7FFFFFFF];", ""), "resource-limit"),
        (typed("string[0x7FFFFFFF];", "\"\""), "resource-limit"),
        (typed("fill byte[end / 8 + 1]; end:", ""), "rez-value"),
        (typed("fill byte[9000000];", "") + "resource 'test' (2) {};", "resource-limit"),
    ] {
        let found = rez(&source).1;
        assert_eq!(found.iter().map(|fault| fault.rule.name).collect::<Vec<_>>(), [rule]);
    }
    let own = "#include \"a.r\"\n";
    let found = rez_with(own, &Options::default(), &[("a.r", own.as_bytes())]).1;
    assert_eq!(found[0].message, "includes nest more than 64 deep at `a.r`");
}

#[test]
fn a_long_sum_is_not_nesting() {
    let (fork, _) = rez(&format!("data 'TEXT' ({}0) {{}};", "1+".repeat(30_000)));
    assert_eq!(fork.resources()[0].id, 30_000);
}

const PIECES: &[&str] = &[
    "type 'test' {",
    "resource 'test' (1) {",
    "data",
    "};",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    ",",
    ";",
    ":",
    "=",
    "-",
    "/",
    "array",
    "switch",
    "case",
    "byte",
    "bitstring",
    "pstring",
    "rect",
    "fill",
    "x",
    "1",
    "\"é\"",
    "'",
    "\"",
    "\\",
    "$\"0\"",
    "$$Word",
    "$$Format",
    "\"%\"",
    "\n",
    "\n#if ",
    "\n#else",
    "\n#endif",
    "\n#define x",
    "\n#include ",
    "<",
    ">",
    "defined",
    "/*",
    "é",
    "$",
    " ",
    " ",
    "enum",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: RngSeed::Fixed(1987),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_gives_a_fork_or_faults_with_lines(
        pieces in proptest::collection::vec(proptest::sample::select(PIECES), 0..24)
    ) {
        let (fork, faults) = rez(&pieces.concat());
        prop_assert!(fork.to_bytes().is_ok());
        prop_assert!(faults.iter().all(|fault| fault.place.line().is_some()));
    }
}
