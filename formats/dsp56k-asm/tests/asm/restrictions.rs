use crate::support::*;

#[test]
fn a_pointer_is_not_ready_in_the_next_instruction() {
    assert_found(
        Dsp56000,
        &[
            (" move #1,r0\n move x:(r0),a", "pipeline:2"),
            (" move x0,n1\n move (r1)+n1", "pipeline:2"),
            (" move #7,m2\n move a,y:(r2)+", "pipeline:2"),
            (" lua (r0)+,r3\n jmp (r3)", "pipeline:2"),
            (" tne b,a r0,r4\n move x:(r0),x0 y:(r4),y0", "pipeline:2"),
            (" do #2,_e\n move x:(r0),a\n move a,r0\n_e", "pipeline:2"),
        ],
    );
    for harmless in [
        " move #1,r0\n move r0,a",
        " move x0,n1\n move (r1)+",
        " move (r0)+\n move x:(r0),a",
        " move #1,r0\n org p:9\n move (r0)+",
    ] {
        assert_found(Dsp56000, &[(harmless, "")]);
    }
    assert_found(Dsp56300, &[(" move #1,r0\n move x:(r0),a", "stall:2")]);
}

#[test]
fn opt_rp_inserts_a_nop() {
    let built = build(Dsp56000, " opt rp\n move #1,r0\n jclr #0,x:(r0),*\n dc *");
    assert_eq!(built.words(), "300100 000000 0A6080 000002 000004");
    assert_eq!(built.found(), ["nop-inserted:3"]);
}

#[test]
fn a_loop_may_not_end_in_some_instructions() {
    for last in [
        "jmp <0",
        "jsne <0",
        "rep #2",
        "rts",
        "reset",
        "wait",
        "move x0,sr",
        "ori #1,mr",
        "move ssh,a",
    ] {
        assert_found(Dsp56000, &[(&format!(" do #2,_e\n nop\n nop\n {last}\n_e"), "loop-end:4")]);
    }
    assert_found(
        Dsp56000,
        &[
            (" do #2,_e\n move x0,lc\n nop\n nop\n_e", "loop-end:2"),
            (" do #2,_e\n move x0,lc\n nop\n nop\n nop\n_e", ""),
            (" do #2,_e\n andi #$fe,ccr\n move #>1,x0\n_e", ""),
            (" do #2,_e-1\n move #>1,x0\n_e", "loop-end:2"),
            (" do #2,_e\n_e", "loop-end:1"),
            (" do #2,_e\n jsr <_l\n nop\n_l nop\n_e", "loop-end:2"),
            (" do #2,_e\n do #2,_e\n nop\n nop\n_e", "loop-end:2"),
            (" do ssh,_e\n nop\n_e", "operands:1"),
        ],
    );
}

#[test]
fn rep_repeats_only_one_plain_word() {
    for core in [Dsp56000, Dsp56300] {
        for next in ["rep #2\n nop", "jmp <0", "rts", "enddo", "move #>1,x0"] {
            assert_found(core, &[(&format!(" rep #2\n {next}"), "repeat:2")]);
        }
    }
}

#[test]
fn control_registers_need_an_instruction_to_settle() {
    assert_found(
        Dsp56000,
        &[
            (" move x0,la\n do #2,_e\n nop\n_e", "sequence:2"),
            (" ori #1,mr\n enddo", "sequence:2"),
            (" andi #1,ccr\n rti", "sequence:2"),
            (" move ssh,a\n rts", "sequence:2"),
            (" bset #0,sp\n move ssl,a", "sequence:2"),
            (" andi #1,ccr\n rts\n move x0,sr\n rts", ""),
        ],
    );
}

/// Each instruction of the Family Manual's B-4.1, and the words before a loop's last at which it may
/// not start.
#[test]
fn the_dsp56300_guards_the_end_of_a_loop_as_its_manual_says() {
    let cases: [(&str, usize, &[usize]); 16] = [
        ("move x0,la", 1, &[0, 1, 2, 3]),
        ("bset #0,la", 1, &[0, 1, 2, 3]),
        ("move x0,vba", 1, &[0, 1, 2]),
        ("bclr #0,omr", 1, &[0, 1, 2]),
        ("move #>1,sz", 2, &[0, 1, 2, 3]),
        ("move ssh,x0", 1, &[0, 1, 2]),
        ("move ssh,x:>1", 2, &[0, 1, 2, 3]),
        ("move lc,x0", 1, &[1]),
        ("btst #0,sr", 1, &[1]),
        ("move lc,x:>1", 2, &[0, 1, 2]),
        ("ori #1,mr", 1, &[0, 1, 2]),
        ("ori #1,omr", 1, &[]),
        ("brkeq", 1, &[0, 1, 2]),
        ("enddo", 1, &[0, 1]),
        ("plock (r0)", 1, &[0, 1, 2]),
        ("punlockr 0", 2, &[0, 1, 2, 3]),
    ];
    for (text, size, barred) in cases {
        for place in size - 1..6 {
            let source =
                format!(" do #2,_e\n nop\n {text}\n{}_e", " nop\n".repeat(place + 1 - size));
            assert_found(
                Dsp56300,
                &[(&source, if barred.contains(&place) { "loop-end:3" } else { "" })],
            );
        }
    }
}

#[test]
fn the_dsp56300_has_sequences_of_its_own() {
    assert_found(
        Dsp56300,
        &[
            (" tst a\n brkeq", "sequence:2"),
            (" teq b,a\n brkeq", "sequence:2"),
            (" move x0,sz\n brkeq", "sequence:2"),
            (" move x0,sr\n do #2,_e\n nop\n_e", "sequence:2"),
            (" move x0,vba\n enddo", "sequence:2"),
            (" move x0,sc\n rts", "sequence:2"),
            (" bset #0,sr\n rts", "sequence:2"),
            (" move x0,sc\n bset #0,ssl", "sequence:2"),
            (" rep #2\n plock (r0)", "repeat:2"),
            (" org p:8\n rep #2\n nop", "fast-interrupt:2"),
            (" andi #1,mr\n rts\n ori #1,omr\n enddo\n tst a\n nop\n brkeq", ""),
        ],
    );
}

#[test]
fn only_a_vector_is_checked_as_a_fast_interrupt() {
    assert_found(
        Dsp56000,
        &[
            (" org p:8\n ori #1,ccr\n rts", "fast-interrupt:2 fast-interrupt:3"),
            (" org p:8\n nop\n nop\n rts", ""),
            (" opt nointr\n org p:8\n rts", ""),
        ],
    );
}
