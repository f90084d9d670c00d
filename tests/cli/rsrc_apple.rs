//! The program as Apple's `Rez`, `DeRez` and `ResMerger`, and their flags under `rsrc`.

use std::fs::File;
use std::process::Command;
use std::time::{Duration, SystemTime};

use crate::support::{Ran, Sandbox};

const ONE: &str = "data 'TEXT' (1) { \"one\" };";
const TWO: &str = "data 'TEXT' (2) { \"two\" };";

fn sandbox() -> Sandbox {
    Sandbox::with(&[("one.r", ONE), ("two.r", TWO), ("prog", "a program")])
}

impl Sandbox {
    #[track_caller]
    fn text_of(&self, file: &str, id: i16) -> Vec<u8> {
        self.run(&format!("rsrc extract {file} TEXT {id}")).succeeds().stdout
    }

    #[track_caller]
    fn ids_in(&self, file: &str) -> Vec<i64> {
        let listed = self.run(&format!("rsrc list {file} --json")).succeeds().json();
        listed.iter().map(|it| it["id"].as_i64().unwrap()).collect()
    }

    /// What `call` makes of a source whose one resource is `'TEXT' (1)`.
    #[track_caller]
    fn compiled_by(&self, call: &str, source: impl AsRef<[u8]>) -> Vec<u8> {
        self.write("it.r", source);
        self.run(&format!("{call} -useDF -o it.rsrc it.r")).succeeds();
        self.text_of("it.rsrc", 1)
    }

    #[cfg(not(target_os = "macos"))]
    fn finder_codes(&self, file: &str) -> String {
        String::from_utf8_lossy(&self.read(&format!("._{file}"))[50..58]).into()
    }
}

#[test]
fn links_and_copies_go_by_their_names_and_replace_nothing_unasked() {
    let sandbox = sandbox();
    let exe = std::env::consts::EXE_SUFFIX;
    sandbox.write(&format!("bin/DeRez{exe}"), "Apple's");
    sandbox.run("rsrc links bin").fails_with("is not this program");
    assert_eq!(sandbox.files("bin").len(), 1);
    sandbox.run("rsrc links bin --force").succeeds();
    sandbox.run("rsrc links bin --lower-case").succeeds();
    let run = |name: &str, args: &str| {
        let mut command = Command::new(sandbox.path(&format!("bin/{name}{exe}")));
        Ran::from(command.args(args.split(' ')).current_dir(sandbox.path(""))).succeeds()
    };
    assert_eq!(run("Rez", "one.r").stderr, "");
    run("rez", "two.r -o two");
    run("ResMerger", "-srcIs RSRC Rez.out two -o both");
    assert!(run("DeRez", "-useDF both -only TEXT(2)").text().starts_with("data 'TEXT' (2) {"));
}

#[test]
fn rez_writes_the_resource_fork_and_leaves_the_data() {
    let sandbox = sandbox();
    sandbox.run("Rez -t APPL -c Wobl -o prog one.r").succeeds();
    sandbox.run("Rez -a two.r -o prog").succeeds();
    assert_eq!((sandbox.text("prog"), sandbox.ids_in("prog")), ("a program".into(), vec![1, 2]));
    assert_eq!(sandbox.run("inspect prog --json").json()[0]["resources"][1]["id"], 2);
    sandbox.run("lint prog").succeeds();
    sandbox.run("Rez two.r -o prog").succeeds();
    assert_eq!(sandbox.ids_in("prog"), [2]);
    #[cfg(not(target_os = "macos"))]
    {
        assert_eq!(sandbox.finder_codes("prog"), "APPLWobl");
        // What `rm` has left behind is not added to.
        std::fs::remove_file(sandbox.path("prog")).unwrap();
        sandbox.run("Rez -append one.r -o prog").succeeds();
        assert_eq!((sandbox.ids_in("prog"), &*sandbox.finder_codes("prog")), (vec![1], "APPL????"));
        sandbox.run("Rez -useDF one.r -o flat").succeeds();
        assert!(!sandbox.path("._flat").exists());
        sandbox.run("Rez -useDF -type 'rsrc' -creator 0x52534544 one.r -o flat").succeeds();
        assert_eq!(sandbox.finder_codes("flat"), "rsrcRSED");
    }
}

#[test]
fn our_own_commands_never_replace_a_file_that_holds_no_resources() {
    let sandbox = sandbox();
    sandbox.run("rsrc rez two.r -o two.rsr").succeeds();
    for call in ["rez -t APPL one.r", "merge one.r", "convert two.rsr"] {
        sandbox.run(&format!("rsrc {call} -o prog")).fails_with("no resource file");
    }
    sandbox.run("rsrc rez -append one.r -o prog").succeeds();
    assert_eq!((sandbox.text("prog"), sandbox.ids_in("prog")), ("a program".into(), vec![1]));
    sandbox.run("rsrc rez two.r -o prog --force").succeeds();
    assert_eq!(sandbox.read("prog"), sandbox.read("two.rsr"));
}

#[test]
fn a_fork_is_found_under_each_name_that_unpackers_give_it() {
    for (beside, container) in
        [("%prog", "appledouble"), ("prog.rsrc", "appledouble"), ("prog.rsrc", "raw")]
    {
        let sandbox = sandbox();
        sandbox.run(&format!("rsrc rez one.r --to {container} -o {beside}")).succeeds();
        assert_eq!(sandbox.ids_in("prog"), [1]);
        assert_eq!(sandbox.compiled_by("Rez", "include \"prog\";"), b"one");
        // `prog.rsrc` may as well be a source of `prog`, so it is never written for it.
        sandbox.run("Rez -a two.r -o prog").succeeds();
        assert_eq!(sandbox.ids_in(beside).len(), if beside == "%prog" { 2 } else { 1 });
    }
}

#[test]
fn use_df_chooses_between_two_forks_that_both_hold_resources() {
    let sandbox = sandbox();
    sandbox.run("Rez -useDF one.r -o both").succeeds();
    sandbox.run("Rez two.r -o both").succeeds();
    sandbox.write("copy.r", "include \"both\";");
    for (flag, fork, id) in [("-useDF", "DF", 1), ("", "RSRC", 2)] {
        assert!(sandbox.run(&format!("DeRez both {flag}")).text().contains(&format!("({id})")));
        sandbox.run(&format!("Rez copy.r {flag} -o copy{id}")).succeeds();
        sandbox.run(&format!("ResMerger -srcIs {fork} both -o merged")).succeeds();
        assert_eq!([sandbox.ids_in(&format!("copy{id}")), sandbox.ids_in("merged")], [[id], [id]]);
    }
}

#[test]
fn macros_come_from_arch_and_define() {
    let sandbox = sandbox();
    let source = "data 'TEXT' (1) {\n#if __x86_64__\n\"intel \"\n#endif\n#ifdef __arm64__\n\"arm\"\n#endif\n};";
    for call in ["Rez", "rsrc rez"] {
        let both = format!("{call} -arch x86_64 -arch arm64");
        assert_eq!(sandbox.compiled_by(&both, source), b"intel arm");
        assert_eq!(sandbox.compiled_by(&format!("{both} -u __arm64__"), source), b"intel ");
    }
    assert_ne!(sandbox.compiled_by("Rez", source), b"");
    assert_eq!(sandbox.compiled_by("Rez -arch ppc", source), b"");
    assert_eq!(sandbox.compiled_by("rsrc rez", source), b"");
    let source = "#if FLAG\ndata 'TEXT' (1) { FLAG NAME };\n#endif";
    assert_eq!(sandbox.compiled_by("Rez -d FLAG -DNAME=\"é\"", source), "é".as_bytes());
}

#[test]
fn text_keeps_its_bytes_under_apples_name_and_is_converted_under_ours() {
    let sandbox = sandbox();
    let source = "data 'TEXT' (1) { \"©\u{FFFD}\" };";
    assert_eq!(sandbox.compiled_by("Rez --deny warnings", source), "©\u{FFFD}".as_bytes());
    assert_eq!(sandbox.compiled_by("rsrc rez", source), b"\xA9\xEF\xBF\xBD");
    assert_eq!(sandbox.findings("rsrc rez it.r -o it.rsrc"), ["rez-code-page:1"]);
    let source = b"data 'TEXT' (1) { \"\x83\x5Cn\" };";
    assert_eq!(sandbox.compiled_by("Rez -script Roman", source), b"\x83\r");
    assert_eq!(sandbox.compiled_by("Rez -script Japanese", source), b"\x83\x5Cn");
}

#[test]
fn protected_resources_and_read_only_forks_are_respected() {
    let sandbox = sandbox();
    sandbox.write("kept.r", "data 'TEXT' (1, protected) { \"kept\" };");
    sandbox.write("delete.r", "delete 'TEXT';");
    sandbox.run("Rez kept.r -o prog").succeeds();
    for source in ["one.r", "delete.r"] {
        let refused = sandbox.run(&format!("Rez -a {source} -o prog"));
        assert!(refused.code == 2 && refused.stderr.contains("-ov"), "{}", refused.stderr);
    }
    assert_eq!(sandbox.text_of("prog", 1), b"kept");
    sandbox.run("Rez -a -ov -ro one.r -o prog").succeeds();
    assert_eq!(sandbox.text_of("prog", 1), b"one");
    assert!(sandbox.run("Rez -a two.r -o prog").stderr.contains("read-only"));
    sandbox.run("rsrc rez one.r -ov -rd -p -noResolve output -resolve -o out").succeeds();
    assert!(!sandbox.path("v").exists() && !sandbox.path("output").exists());
}

#[test]
fn align_and_ro_change_the_layout_of_the_fork() {
    let sandbox = sandbox();
    sandbox.write("five.r", "data 'TEXT' (0) { \"12345\" };");
    for (flags, offset, attributes) in
        [("", 9, 0), ("-align word", 10, 0), ("-align longword -ro", 12, 0x80)]
    {
        sandbox.run(&format!("Rez {flags} five.r two.r -useDF -o out")).succeeds();
        let fork = sandbox.read("out");
        let map = u32::from_be_bytes(fork[4..8].try_into().unwrap()) as usize;
        assert_eq!(
            (&fork[256 + offset..][..7], fork[map + 23]),
            (&b"\0\0\0\x03two"[..], attributes)
        );
        assert_eq!(sandbox.text_of("out", 2), b"two");
    }
}

#[test]
fn a_flag_that_can_do_nothing_says_so() {
    let sandbox = sandbox();
    for call in [
        "Rez -a -align word",
        "rsrc rez -t APPL",
        "rsrc merge -c Wobl",
        "rsrc rez -useDF --to binhex",
    ] {
        assert_eq!(
            sandbox.findings(&format!("{call} one.r -o out")),
            ["rez-flag-ignored"],
            "{call}"
        );
    }
}

#[test]
fn the_time_of_the_file_moves_unless_m_is_given() {
    let sandbox = sandbox();
    let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
    for (flags, is_kept) in [("-m", true), ("", false), ("-useDF -m", true), ("-useDF", false)] {
        let file = File::options().write(true).open(sandbox.path("prog")).unwrap();
        file.set_modified(long_ago).unwrap();
        drop(file);
        sandbox.run(&format!("Rez {flags} one.r -o prog")).succeeds();
        let modified = sandbox.path("prog").metadata().unwrap().modified().unwrap();
        assert_eq!(modified == long_ago, is_kept, "{flags}");
    }
}

#[test]
fn sources_come_from_standard_input_frameworks_and_the_built_in_headers() {
    let sandbox = sandbox();
    for call in [&["Rez", "-useDF"][..], &["rsrc", "rez"]] {
        let mut command = sandbox.command([call, &["-o", "piped"]].concat());
        Ran::from(command.stdin(File::open(sandbox.path("two.r")).unwrap())).succeeds();
        assert_eq!(sandbox.ids_in("piped"), [2]);
    }
    assert_eq!(sandbox.run("rsrc rez -o piped").code, 2);

    let (frameworks, typed) = ("sdk/System/Library/Frameworks", "resource 'TEXT' (1) { \"a\" };");
    let carbon = format!("{frameworks}/Carbon.framework");
    sandbox.write(&format!("{carbon}/Headers/Carbon.r"), "#include <Inner/Inner.r>");
    let inner = format!("{carbon}/Frameworks/Inner.framework/Headers/Inner.r");
    sandbox.write(&inner, "type 'TEXT' { cstring; };");
    let including = format!("#include <Carbon/Carbon.r>\n{typed}");
    assert_eq!(sandbox.compiled_by("Rez Carbon.r", typed), b"a");
    assert_eq!(sandbox.compiled_by("Rez -isysroot absent", &including), b"a");
    assert_eq!(sandbox.compiled_by("Rez -is sdk -F Carbon Carbon.r", typed), b"a\0");
    for call in ["Rez -isysroot sdk", "rsrc rez -is sdk", &format!("rsrc rez -F {frameworks}")] {
        assert_eq!(sandbox.compiled_by(call, &including), b"a\0", "{call}");
    }

    sandbox.write("i/note", "from -i");
    sandbox.write("s/note", "from -s");
    assert_eq!(sandbox.compiled_by("Rez -i i -s s", "read 'TEXT' (1) \"note\";"), b"from -s");
}

#[test]
fn faults_have_apples_exit_codes_and_write_nothing() {
    let sandbox = sandbox();
    sandbox.write("bad.r", "type 'TEXT' 1;");
    sandbox.write("alias", b"book\0\0\0\0mark");
    sandbox.run("Rez one.r -useDF -o one.rsrc").succeeds();
    for (call, code, words) in [
        ("Rez -debug one.r", 1, "no flag `-debug`"),
        ("Rez -align byte one.r", 1, "longword"),
        ("Rez -script Klingon one.r", 1, "Japanese"),
        ("Rez one.r -o", 1, "a value is required"),
        ("Rez one.r -useDF -o one.r", 1, "would replace an input"),
        ("Rez bad.r", 2, "bad.r:1"),
        ("Rez one.rsrc", 2, "rsrc merge"),
        ("Rez absent.r", 3, "cannot read"),
        ("Rez one.r -o alias", 3, "Finder alias"),
        ("Rez one.r -a -useDF -o prog", 3, "prog"),
        ("DeRez prog", 3, "not a resource fork"),
        ("DeRez one.rsrc bad.r", 2, "bad.r:1"),
        ("DeRez one.rsrc -m 1", 1, "2..=120"),
        ("ResMerger one.rsrc -dstIs both -o out", 1, "RSRC"),
    ] {
        let ran = sandbox.run(call);
        assert!(
            ran.code == code && ran.stderr.contains(words),
            "{call}: {} {}",
            ran.code,
            ran.stderr
        );
    }
    assert!(!sandbox.path("Rez.out").exists());
    assert_eq!(sandbox.text("prog"), "a program");
    sandbox.run("Rez one.r -noResolve output -o alias").succeeds();
    let long = "type 'TEXT' { string[1]; }; resource 'TEXT' (1) { \"ab\" };";
    assert_eq!(sandbox.compiled_by("Rez", long), b"a");
    assert_eq!(sandbox.findings("Rez it.r"), ["rez-truncated:1"]);
}

#[test]
fn derez_prints_through_templates_as_its_flags_say() {
    let sandbox = sandbox();
    sandbox.write("a.r", "resource 'STR ' (1, \"x\") { \"©˘ab\" }; resource 'STR ' (2) { \"\" };");
    sandbox.write("inc/own.r", "#ifdef OWN\ntype 'STR ' { byte; };\n#endif");
    sandbox.run("rsrc rez Carbon.r a.r -o a.rsrc").succeeds();
    let body = |call: &str| {
        let text = sandbox.run(call).succeeds().stdout;
        let lines = text.split_inclusive(|&byte| byte == b'\n').filter(|it| it[0] == b'\t');
        lines.flat_map(|line| line.trim_ascii()).copied().collect::<Vec<_>>()
    };
    assert_eq!(body("DeRez a.rsrc Carbon.r -only STR(1)"), b"\"\xA9\\0xF9ab\"");
    assert_eq!(body("DeRez a.rsrc Types.r -e -m 2 -s STR(2:9)"), b"\"\xA9\xF9\"\"ab\"");
    assert_eq!(body("rsrc derez a.rsrc Types.r -only STR(\"x\")"), br#""\0xA9\0xF9ab""#);
    assert_eq!(body("rsrc derez a.rsrc Types.r -e -skip STR(2)"), "\"©˘ab\"".as_bytes());
    assert_eq!(body("DeRez a.rsrc own.r -i inc -d OWN -only STR(2)"), b"0");
    assert!(body("DeRez a.rsrc Carbon.r -c -only STR(2)").starts_with(b"$\"00\""));
    assert!(sandbox.run("DeRez -p a.rsrc Carbon.r").stderr.contains("'STR ' (2) as `resource`"));
}

#[test]
fn res_merger_skips_appends_and_warns_of_a_clash() {
    let sandbox = sandbox();
    sandbox.write("other.r", "data 'TEXT' (1) { \"other\" }; data 'ckid' (7) { };");
    for name in ["one", "two", "other"] {
        sandbox.run(&format!("Rez -useDF {name}.r -o {name}")).succeeds();
    }
    assert_eq!(sandbox.findings("ResMerger one other -skip ckid -o one"), ["resource-clash"]);
    assert_eq!((sandbox.ids_in("one"), sandbox.text_of("one", 1)), (vec![1], b"other".into()));
    sandbox.run("ResMerger -dstIs RSRC -fileType BNDL -fileCreator Wobl one -o prog").succeeds();
    sandbox.run("ResMerger -append two -dstIs RSRC -o prog").succeeds();
    assert_eq!((sandbox.text("prog"), sandbox.ids_in("prog")), ("a program".into(), vec![1, 2]));
    #[cfg(not(target_os = "macos"))]
    assert_eq!(sandbox.finder_codes("prog"), "BNDLWobl");
}
