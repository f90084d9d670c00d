use plugwright_diagnostics::Severity;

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
    assert_eq!(build(Dsp56300, " move ssh,a\n rts").findings[0].severity, Severity::Warning);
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
