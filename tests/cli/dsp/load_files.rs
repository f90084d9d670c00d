//! `.p56` files, S-records and the other names that an output can have.

use crate::support::Sandbox;

/// The words of the example in the linker's manual, and some in X and L.
const SOURCE: &str = " org p:0\n dc $0008f8,$300000,$340000,$094e3e\n org x:$10\n bsc 11,7\n org l:2\n dc $111111222222\n";

fn assembled() -> Sandbox {
    let sandbox = Sandbox::with(&[("a.asm", SOURCE)]);
    sandbox.run("dsp asm a.asm --chip 56000 -o a.cld -o a.lod").succeeds();
    sandbox
}

#[test]
fn each_name_gets_its_own_format_or_is_refused() {
    let sandbox = Sandbox::with(&[("a.asm", " org p:$40\n rts\n")]);
    let write = |name: &str| sandbox.findings(&format!("dsp asm a.asm --chip 56000 -o {name}"));
    assert!(["a.P56", "a.srec", "a.cld", "a.out"].iter().all(|name| write(name).is_empty()));
    assert_eq!(sandbox.read("a.P56"), [0, 0, 0, 0, 0, 0x40, 0, 0, 1, 0, 0, 0x0C]);
    assert_eq!(sandbox.text("a.srec"), "S004000441B6\nS10600400C0000AD\nS9030000FC\n");
    assert!(sandbox.text("a.out").contains("_DATA P 0040"));
    assert_eq!(write("a.56k"), ["assumed-layout"]);
    assert!(
        sandbox.text("a.56k").starts_with("0x00000004L, 0x00000040L, 0x00000001L, 0x0000000CL,")
    );
    for name in ["a.s", "a.hex", "a.bin", "a.cln"] {
        assert!(write(name) == ["wrong-call"] && !sandbox.path(name).exists());
    }
    sandbox.write("a.asm", "");
    assert_eq!(write("a.lod"), ["dsp-empty"]);
}

#[test]
fn srec_takes_motorolas_flags() {
    let sandbox = assembled();
    for (flags, file, start) in [
        ("a", "a.p", "S10F0000F808000000300000343E4E09"),
        ("-mw a.lod", "a.p0", "S1070000F800003EC2"),
        ("-M a", "a.p2", "S1070000003034098B"),
        ("-r -a3 a.cld", "a.p", "S2100000000008F8300000"),
        ("-b a", "a.x", "S106004E070000"),
        ("-w -ox:100 -p56300 a", "a.x", "S20700011A070000"),
        ("-t4 a", "a.p", "S1130000F8080000"),
        ("-l a", "a.l", "S1090002222222111111"),
        ("-lu a", "a.l", "S1090002111111222222"),
        ("-x a", "a.y", "S1060002222222"),
        ("-bs a.lod", "a.s", "S004000141"),
    ] {
        sandbox.run(&format!("dsp srec {flags}")).succeeds();
        let text = sandbox.text(file);
        assert!(text.lines().any(|line| line.starts_with(start)), "{flags}: {text}");
    }
    for flags in ["-ms a", "-bw a", "-a5 a", "-oq:1 a", "-p96000 a"] {
        assert_eq!(sandbox.findings(&format!("dsp srec {flags}")), ["wrong-call"]);
    }
    sandbox.run("dsp srec -a2 -op:10000 a").fails_with("does not fit in 2 bytes");
}

#[test]
fn every_way_of_writing_is_read_back() {
    let sandbox = assembled();
    let as_p56 = |file: &str| {
        sandbox.run(&format!("dsp convert {file} -o back.p56")).succeeds();
        sandbox.read("back.p56")
    };
    let whole = as_p56("a.lod");
    for (flags, file) in [("-sl", "a.s"), ("-sxb", "a.s"), ("-sxr", "a.s --high-byte-first")] {
        sandbox.run(&format!("dsp srec {flags} a")).succeeds();
        assert_eq!(as_p56(file), whole, "{flags}");
    }
    sandbox.run("dsp srec -m a").succeeds();
    assert_eq!([as_p56("a.p1"), as_p56("a.x0")].concat(), whole[..3 * (3 + 4 + 3 + 11)]);
    sandbox.write("whole.p56", &whole);
    assert_eq!(as_p56("whole.p56"), whole);
    assert!(sandbox.run("inspect a.s").succeeds().text().contains("dsp-image"));
}

#[test]
fn damage_is_named() {
    let sandbox = Sandbox::new();
    for (name, bytes, cause) in [
        ("a.s", &b"S10600400C0000AC\nS9030000FC"[..], "checksum is wrong"),
        ("a.s", b"S10600400C0000AD\n", "ends before its S7"),
        ("a.s", b"S10600400C00AD\n", "not as long as it says"),
        ("a.s", b"S10500400C00AE\nS9030000FC", "whole words"),
        ("a.p56", &[0, 0, 0, 0], "4 bytes are not"),
        ("a.p56", &[0, 0, 3, 0, 0, 0, 0, 0, 0], "no known memory space"),
        ("a.p56", &[0, 0, 0, 0, 0, 0, 0, 0, 1], "runs past the end of the file"),
    ] {
        sandbox.write(name, bytes);
        sandbox.run(&format!("dsp disasm {name}")).fails_with(cause);
    }
}

#[test]
fn code_that_runs_elsewhere_disassembles_to_the_same_words() {
    let source = " org p:$10,p:$100\n do #4,e\n nop\n nop\n nop\ne nop\n dc $0604a0,$00000c\n";
    let sandbox = Sandbox::with(&[("a.asm", source)]);
    for command in [
        "asm a.asm --chip 56300 -o a.p56",
        "disasm a.p56 --chip 56300 -o b.asm",
        "asm b.asm --chip 56300 -o b.p56",
    ] {
        sandbox.run(&format!("dsp {command}")).succeeds();
    }
    assert_eq!(sandbox.read("a.p56"), sandbox.read("b.p56"));
}

#[test]
fn a_chip_on_no_card_has_the_memory_that_is_given() {
    let sandbox = Sandbox::with(&[("a.asm", " org p:$4ff\n nop\n org l:$3ff\n ds 2\n")]);
    let found = |memory: &str| {
        sandbox.findings(&format!("dsp asm a.asm --chip 56300 -o a.lod --memory {memory}"))
    };
    assert_eq!(found("p:1279,x:1025,y:1024"), ["dsp-no-memory:2", "dsp-no-memory:4"]);
    assert!(found("p:1280,x:1025,y:1024,y:$400..$400").is_empty());
}
