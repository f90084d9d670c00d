use crate::support::*;

/// Asserts that structured source gives the words of the plain source beside it.
#[track_caller]
fn assert_same(core: Core, structured: &str, plain: &str) {
    assert_words(core, &[(structured, &build(core, plain).words())]);
}

#[test]
fn if_jumps_on_the_opposite_condition() {
    let text = " .if <eq> then\n clr a\n .else\n clr b\n .endi";
    assert_same(Dsp56000, text, " jne no\n clr a\n jmp end\nno clr b\nend");
    assert_same(Dsp56300, text, " bne no\n clr a\n bra end\nno clr b\nend");
    assert_same(Dsp56000, " scsjmp short\n .IF <HS>\n nop\n .ENDI", " jcs <end\n nop\nend");
}

#[test]
fn operands_are_compared_in_a_and_x0() {
    assert_same(
        Dsp56000,
        " .if x:1 <gt> #2\n .endi",
        " move x:1,a\n move #>2,x0\n cmp x0,a\n jle end\nend",
    );
    assert_same(
        Dsp56000,
        " .if x0 <lt> a\n .endi",
        " move a,y0\n move x0,a\n move y0,x0\n cmp x0,a\n jge end\nend",
    );
    assert_same(
        Dsp56000,
        " scsreg y1,b\n .if b <eq> a\n .endi",
        " move a,y1\n cmp y1,b\n jne end\nend",
    );
}

#[test]
fn compound_expressions_stop_early() {
    assert_same(Dsp56000, " .if <eq> and <cs>\n nop\n .endi", " jne end\n jcc end\n nop\nend");
    assert_same(Dsp56000, " .if <eq> or <cs>\n nop\n .endi", " jeq yes\n jcc end\nyes nop\nend");
}

#[test]
fn loops_can_be_left_and_continued() {
    assert_same(
        Dsp56000,
        " .while <ne> do\n .break\n .continue\n .endw",
        "top jeq end\n jmp end\n jmp next\nnext jmp >top\nend",
    );
    assert_same(Dsp56000, " .repeat\n nop\n .until <mi>", "top nop\n jpl >top");
    assert_same(Dsp56000, " .loop 3\n .continue\n .endl", " do #3,end\n jmp next\nnext nop\nend");
    assert_same(
        Dsp56300,
        " .loop\n .break\n nop\n .endl",
        " do forever,end\n enddo\n bra end\n nop\nend",
    );
    assert_same(
        Dsp56000,
        " .for x:1 = #9 downto #0 by #3\n nop\n .endf",
        " move #>9,a\n move #>0,y0\n move #>3,x0\ntop move a,x:1\n cmp y0,a\n jlt end\n nop\n move x:1,a\n sub x0,a\n jmp >top\nend",
    );
}

#[test]
fn generated_labels_leave_local_ones_alive() {
    assert_same(
        Dsp56000,
        "_top nop\n .if <eq>\n .endi\n jmp _top",
        "top nop\n jne end\nend jmp top",
    );
}

#[test]
fn structures_must_be_closed_in_order() {
    assert_found(
        Dsp56000,
        &[
            (" .if <eq>", "syntax:1"),
            (" .while <eq>\n .endi\n .endw", "syntax:2"),
            (" .if <eq> and <ne> or <cs>\n .endi", "syntax:1"),
            (" .break", "ignored:1"),
        ],
    );
}
