use plugwright_dsp56k_asm::{Layout, Options, limits};

use crate::support::*;

#[track_caller]
fn assert_limit(text: &str, words: &str) {
    let built = build_with(
        &[text],
        &Options::new(Dsp56300),
        &Layout::default(),
        &[("self.asm", " include 'self'")],
    );
    assert!(built.program.is_none());
    assert!(built.found()[0].starts_with("limit"), "{:?}", built.messages());
    assert!(
        built.findings.len() == 1 && built.findings[0].message.contains(words),
        "{:?}",
        built.messages()
    );
}

#[test]
fn runaway_nesting_stops() {
    assert_limit("again macro\n again\n again\n endm\n again", "128 deep");
    assert_limit(" include 'self'", "128 deep");
    assert_limit(&" section s\n".repeat(200), "128 deep");
    assert_limit(&format!(" dc {}1", "-(".repeat(100)), "64 deep");
}

#[test]
fn runaway_expansion_stops() {
    assert_limit(" dup 1<<40\n endm", "1000000 lines");
    assert_limit(" dupf i,0,$7fffffffffffffff\n nop\n endm", "1000000 lines");
    assert_limit(" dup 5000\n dup 5000\n dup 5000\n nop\n endm\n endm\n endm", "1000000 lines");
    assert_limit(&format!(" dup 99999\n ;{}\n endm", "x".repeat(4000)), "bytes");
    assert_limit("grow macro v\n grow v\\v\n endm\n grow x", "4096 bytes");
    assert_limit(" dupf i,9999\n maclib lib\\i\n endm", "256 folders");
}

#[test]
fn a_block_cannot_pass_the_end_of_memory() {
    assert_limit(" ds 1<<40", "larger than memory");
    assert_limit(" org x:2\n bsc $ffffff", "last address");
    assert_limit(" opt lb\n org p:0,x:0\n bsc $400000", "4194304 words");
    assert_eq!(
        build(Dsp56300, " bsc $ffffff,1").records(),
        "_BLOCKDATA P 000000 FFFFFF 000001 _END 000000"
    );
}

#[test]
fn a_flood_of_findings_is_cut_off() {
    for line in ["bad", "jmp nowhere", "warn 'again'"] {
        assert_eq!(
            build(Dsp56300, &format!(" dup 5000\n {line}\n endm")).findings.len(),
            limits::FINDINGS
        );
    }
}

#[test]
fn the_longest_statement_is_within_the_stack() {
    let sum = "v+".repeat(limits::STATEMENT_BYTES / 2 - 4);
    assert_words(Dsp56300, &[(&format!(" dc {sum}0\nv equ 1"), "0007FC")]);
}

/// Whatever a slip of the hand makes of a valid source, the answer is a program or a finding.
#[test]
fn damaged_source_never_panics() {
    const SOURCE: &str = "n set 2\n define D 'x'\nm macro p,q\n_l\\?n dc \"p\",^q,%n\n endm\n section s\n xdef t\n \
        org D(1):$10,y:\nt dsm 4\n m é,['abc',1,2]\n dupf i,0,n\n dcb i,@pos('ab','b',1)\n endm\n endsec\n org p:\n \
        .if x:1 <gt> #2\n do #@cvi(1.5e1),_e\n mac -x0,y0,a x:(r0)+n0,x0 y:(r4)-,y0\n_e move x:>(r1-3),b\n .endi\n end 0\n";
    let symbols: Vec<char> = "\n \\'\"(),;:#<>?%^@[]$.-*é0_".chars().collect();
    let mut random = crate::round_trip::Random(1);
    let mut options = relocatable(Dsp56300);
    options.listing = true;
    assert!(!build(Dsp56300, &SOURCE.replace(" m é", " m e")).findings.has_errors());
    for _ in 0..1500 {
        let mut text: Vec<char> = SOURCE.replacen('é', "e", random.below(2)).chars().collect();
        for _ in 0..=random.below(3) {
            let at = random.below(text.len());
            text.splice(
                at..at + random.below(2),
                symbols.get(random.below(symbols.len() + 5)).copied(),
            );
        }
        let built = build_with(&[&String::from_iter(text)], &options, &Layout::default(), &[]);
        match &built.program {
            Some(program) => assert!(!(program.listing() + &program.map()).is_empty()),
            None => assert!(built.findings.has_errors()),
        }
    }
}

#[test]
fn what_waits_for_the_linker_has_a_limit() {
    let padded = format!(" dc later+{}\n", "0".repeat(4000));
    assert_limit(&format!(" org x:0\n{}later equ 1", padded.repeat(2100)), "wait for the linker");
}
