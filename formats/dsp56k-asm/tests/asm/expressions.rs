use crate::support::*;

#[track_caller]
fn assert_values(cases: &[(&str, &str)]) {
    for (expression, words) in cases {
        assert_words(Dsp56300, &[(&format!(" dc {expression}"), words)]);
    }
}

#[test]
fn numbers_follow_their_prefix_or_the_radix() {
    assert_values(&[
        ("%110,$1f,`10,010,-1", "000006 00001F 00000A 00000A FFFFFF"),
        ("7%%101", "000002"),
    ]);
    assert_words(
        Dsp56300,
        &[(" radix 16\n dc 10,1e1,ff,`10\n radix 2\n dc 11", "000010 0001E1 0000FF 00000A 000003")],
    );
    assert_found(
        Dsp56300,
        &[(" dc %12", "syntax:1"), (" dc 12ab", "syntax:1"), (" radix 8", "value:1")],
    );
}

#[test]
fn fractions_round_to_even_and_clamp() {
    assert_values(&[
        ("0.5,-1.0,.25,2.5e-1", "400000 800000 200000 200000"),
        ("0.5/8388608,1.5/8388608", "000000 000002"),
    ]);
    let built = build(Dsp56300, " dc 1.0,-3.0");
    assert_eq!(built.words(), "7FFFFF 800000");
    assert_eq!(built.found(), ["fraction-range:1"; 2]);
}

#[test]
fn precedence_is_the_manuals_and_not_that_of_c() {
    assert_values(&[
        ("1+2*3,(1+2)*3,7/2,-7/2", "000007 000009 000003 FFFFFD"),
        ("1<<2+1,1|2&2,1||0&&0,2==2&1", "000008 000002 000000 000001"),
        ("~0,!5,-8>>1,1<2,1/2.0", "FFFFFF 000000 FFFFFC 000001 400000"),
    ]);
    assert_words(Dsp56300, &[(" org x:5\n dc *,**2", "000005 00000C")]);
}

#[test]
fn functions_give_the_manuals_examples() {
    assert_values(&[
        ("@cvi(-1.05),@cvi(@cel(-1.05)),@cvi(@flr(2.5)),@sgn(-3)", "FFFFFF FFFFFF 000002 FFFFFF"),
        ("@cvi(@pow(2.0,3.0)),@cvi(@l10(100.0)),@cvi(@max(1.0,5.5,-3.25))", "000008 000002 000005"),
        ("@cvi(1000*@acs(-1.0)),@cvi(1000*@xpn(1.0)),@cvi(@log(100.0))", "000C45 000A9E 000004"),
        ("@sin(@atn(1.0)*2/3),@sqt(0.25),@at2(0,1),@abs(-0.5)", "400000 400000 000000 400000"),
        (
            "@frc(0.5)+1,@unf($c00000),@lun(@lng($400000,0)),@lfr(0.5)>>24",
            "400001 C00000 400000 400000",
        ),
        ("@fld(0,1,1,7),@rvb(1),@rvb(1,4)", "000080 800000 000008"),
        (
            "@len('string'),@pos('DSP56300','56'),@scp('a','a'++''),@len(['DSP56300',3,5])",
            "000006 000003 000001 000005",
        ),
        (
            "@int(1),@int(1.0),@exp(1/0),@exp(1),@rel(),@mxp()",
            "000001 000000 000000 000001 000000 000000",
        ),
        ("@msp(@cvs(y,1)),@msp(*),@msp(1),@lst()", "000002 000004 000000 000001"),
    ]);
}

#[test]
fn functions_see_the_assembly_so_far() {
    assert_words(
        Dsp56000,
        &[
            (
                "one equ 1\n define two '2'\n dc @def(one),@def(later),@def('two'),@def('one')\nlater",
                "000001 000000 000001 000000",
            ),
            (
                " org ph:$10,x:$20\n dc @lcv(r),@lcv(l),@ctr(r),@ctr(l)",
                "000010 000021 000002 000000",
            ),
            (" opt cc\n nop\n jmp <0\n dc @ccc()", "000000 0C0000 000006"),
            (" dc @cvi(later/2.0)+1\nlater equ 8", "000005"),
        ],
    );
}

#[test]
fn an_expression_without_a_value_is_an_error() {
    for expression in
        ["1/0", "@log(0)", "@sqt(-1)", "1.5<<1", "$1000000", "1<<70", "@pow(2)", "'é'"]
    {
        assert_found(Dsp56300, &[(&format!(" dc {expression}"), "value:1")]);
    }
    for expression in ["(1", "@nope(1)", "'open", "r0+1", "1+"] {
        assert_found(Dsp56300, &[(&format!(" dc {expression}"), "syntax:1")]);
    }
    assert_found(Dsp56300, &[("early equ late\nlate equ 1\n dc early", "undefined-symbol:1")]);
}
