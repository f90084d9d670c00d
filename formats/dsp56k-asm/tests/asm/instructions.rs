use crate::support::*;

#[test]
fn forms_that_are_easily_taken_for_others() {
    assert_words(
        Dsp56300,
        &[
            (" tfr a,b", "200009"),
            (" cmp a,b", "20000D"),
            (" cmpm b,a", "200007"),
            (" asl x1,b,b", "0C1E5D"),
            (" mpy x0,y0,a\n mpy y0,x0,a\n mpy -y1,x0,b", "2000D0 2000D0 2000CC"),
            (" mpy x1,#3,b\n mpysu y1,x0,a", "0103F8 01278C"),
            (" move p:(r0),a", "07E08E"),
        ],
    );
    assert_found(Dsp56000, &[(" mpy x1,x1,a", "operands:1"), (" tfr a,a", "operands:1")]);
}

#[test]
fn a_known_value_is_short_and_a_forward_one_is_long() {
    assert_words(
        Dsp56000,
        &[
            ("near equ 4\n move x:near,a\n move #near,r0\n jmp near", "568400 300400 0C0004"),
            (
                " move x:far,a\n move #far,r0\n jmp far\nfar equ 4",
                "56F000 000004 60F400 000004 0AF080 000004",
            ),
            (" move x:<far,a\n move #<far,r0\n jmp <far\nfar equ 4", "568400 300400 0C0004"),
            (" move x:>4,a\n move #>4,r0", "56F000 000004 60F400 000004"),
            (
                " bset #1,x:$ffe0\n bset #1,x:port\n bset #1,x:<<port\nport equ $ffe0",
                "0AA021 0A7021 00FFE0 0AA021",
            ),
            (" force short\n jmp far\n force long\n jmp 4\nfar", "0C0003 0AF080 000004"),
        ],
    );
    assert_words(
        Dsp56300,
        &[("back bra back\n bra on\n bra <on\non", "050C00 0D10C0 000003 050C01")],
    );
}

#[test]
fn a_forward_value_takes_the_only_form_that_there_is() {
    assert_words(
        Dsp56000,
        &[
            (
                " jclr #0,x:port,*\n jclr #0,x:flag,*\nport equ $ffe9\nflag equ 9",
                "0AA980 000000 0A0980 000002",
            ),
            (" movep x:port,a\n movep #1,x:port\nport equ $ffeb", "084E2B 08F4AB 000001"),
        ],
    );
}

#[test]
fn a_short_form_that_does_not_fit_is_lengthened_only_while_it_can_be() {
    let built = build(Dsp56000, " move x:<$100,a");
    assert_eq!(
        (built.words().as_str(), built.found()),
        ("56F000 000100", vec!["substituted:1".into()])
    );
    assert_found(Dsp56000, &[(" move x:<far,a\nfar equ $100", "value:1")]);
}

#[test]
fn a_short_immediate_is_a_fraction_in_some_registers() {
    assert_words(
        Dsp56300,
        &[
            (" move #5,x0\n move #$ff0000,y0\n move #0.5,a", "240500 26FF00 2E4000"),
            (" move #0.00001,x0", "44F400 000054"),
            (" move #$400000,a1\n move #-1,m0", "54F400 400000 05F420 FFFFFF"),
            (" opt si\n move #5,x0\n move #<5,x0\n move #5,r0", "44F400 000005 240500 300500"),
        ],
    );
}

#[test]
fn other_spellings_are_understood() {
    assert_words(
        Dsp56300,
        &[
            (" and x1,a1\n or x0,b1", "200066 20004A"),
            (" and #$fe,ccr\n or #3,mr", "00FEB9 0003F8"),
            (" ori #$070000,a\n andi #1,b", "0140C2 070000 01418E"),
            (" lea (r0)+,r1\n asl #2,b", "045811 0C1D85"),
            (" JHS <0\n Jlo <0", "0E0000 0E8000"),
            (" move y:(r4)+,y0 x:(r0)+,x0", "F09800"),
            (" move m1,m2", "0462A1"),
            (" add x0,a ifeq\n add x0,a IFne.U", "202A40 203240"),
            (" move x:(r1-1),a\n move x:(r1+$100),a", "03F9DE 0A71CE 000100"),
        ],
    );
}

#[test]
fn what_the_chip_lacks_is_reported_at_its_line() {
    let lines = [
        " bra *",
        " add #1,a",
        " asl #2,a,a",
        " move x:(r0+1),a",
        " max a,b",
        " add x0,a ifeq",
        " dor #2,*+4",
    ];
    for line in lines {
        assert_found(Dsp56000, &[(&format!(" nop\n{line}"), "not-on-chip:2")]);
    }
    assert_words(Dsp56000, &[(" inc a\n debug\n mpy y1,#1,a\nsz equ 1", "000008 000200 0101C0")]);
}

#[test]
fn bad_operands_say_what_is_wrong() {
    assert_found(
        Dsp56000,
        &[
            (" add x0,a x1,a", "operands:1"),
            (" move x:(r0),a y:(r4),a", "operands:1"),
            (" move x:(r0)+n1,a", "operands:1"),
            (" move ssh,ssh", "operands:1"),
            (" move x0, a", "syntax:1"),
            (" rts now", "syntax:1"),
            (" bset #24,a", "value:1"),
            (" jmp $10000", "value:1"),
            (" org x:0\n nop", "operands:2"),
            (" clr\n move\n nop nop", "syntax:1 operands:2 syntax:3"),
        ],
    );
}

#[test]
fn counts_have_the_ranges_of_the_family_manual() {
    for text in
        ["asl #56,a,a", "asr #56,a,b", "lsl #24,a", "lsr #25,a", "mpy x0,#0,a", "macr y0,#24,a"]
    {
        assert_found(Dsp56300, &[(&format!(" {text}"), "value:1")]);
    }
    assert_found(Dsp56300, &[(" asl #55,a,a\n lsr #23,a\n mpy x0,#23,a", "")]);
}

#[test]
fn cycles_are_those_of_the_family_manual() {
    let text =
        " bra >0\n jeq >0\n jseq -(r0)\n jmp >0\n movep #1,x:$ffffc0\n dor forever,_e\n nop\n_e";
    let built = build(Dsp56300, text);
    let cycles = built.program().steps.iter().map(|step| step.decode(Dsp56300).unwrap().cycles);
    assert_eq!(Vec::from_iter(cycles), [5, 4, 4, 4, 2, 4, 1]);
}

#[test]
fn a_negative_number_must_fit_and_a_mask_need_not() {
    for text in [" dc -$900000", " dc -$800001", " move #>-$900000,x0", " dc far\nfar equ -$900000"]
    {
        assert_found(Dsp56000, &[(text, "value:1")]);
    }
    let masks = "m equ ~$800000\n dc m,late,-$800000\n and #~$c00000,a\nlate equ ~$f00000&~1";
    assert_words(Dsp56300, &[(masks, "7FFFFF 0FFFFE 800000 0140C6 3FFFFF")]);
}

#[test]
fn what_is_lost_or_cannot_be_seen_is_named() {
    assert_found(
        Dsp56000,
        &[(" move x:(r0)+,r0", "ignored:1"), (" move x:(r0),r0\n .file 'a.c'", "")],
    );
    let built = build(Dsp56000, " move x0,\u{A0}a ; \u{A0}\n nop ; \u{A0}");
    assert_eq!(built.messages(), ["Some(1): this line has a no-break space, U+00A0"]);
}
