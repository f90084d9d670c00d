use crate::support::*;

#[test]
fn names_match_whole_and_by_case() {
    assert_words(
        Dsp56000,
        &[
            (
                "loop equ 1\nloop2 equ 2\nLoop equ 3\nloo equ 4\n dc loop2,loop,Loop,loo",
                "000002 000001 000003 000004",
            ),
            ("a1x equ 1\nr0s equ 2\n move #a1x,r0\n move x:(r0s),a", "300100 568200"),
            (" opt ic\nLoop equ 3\n dc LOOP", "000003"),
        ],
    );
    assert_found(
        Dsp56000,
        &[("looper equ 1\n dc loop", "undefined-symbol:2"), ("x0 nop", "syntax:1")],
    );
}

#[test]
fn a_local_label_lasts_between_two_ordinary_ones() {
    assert_words(
        Dsp56000,
        &[("one dc _here\nn set 1\n_here dc 9\ntwo dc _here\n_here", "000001 000009 000003")],
    );
    assert_found(
        Dsp56000,
        &[
            ("_here nop\nnext jmp _here", "undefined-symbol:2"),
            ("_here nop\n_here nop", "redefined:2"),
        ],
    );
}

#[test]
fn each_expansion_has_its_own_local_labels() {
    assert_words(
        Dsp56000,
        &[
            (
                "skip macro name\n dc _end\nname dc 0\n_end\n endm\n skip one\n skip two",
                "000002 000000 000004 000000",
            ),
            ("go macro to\n dc ^to\n_out\n endm\n go _out\n nop\n_out", "000002 000000"),
            (
                "_end nop\n dup 2\n dc _end,_after\n_end\n endm\n_after",
                "000000 000003 000005 000005 000005",
            ),
            ("count macro\n_n set 0\n dup 3\n_n set _n+1\n endm\n dc _n\n endm\n count", "000003"),
        ],
    );
    assert_found(Dsp56000, &[("peek macro\n dc _mine\n endm\n_mine peek", "undefined-symbol:2")]);
}

#[test]
fn a_section_keeps_its_names_unless_it_shares_them() {
    assert_words(
        Dsp56000,
        &[
            (
                "v equ 1\n section one\nv equ 2\n dc v\n endsec\n dc v\n section one\n dc v\n endsec",
                "000002 000001 000002",
            ),
            (
                " section two\n xref v\n dc v\n endsec\n section one\n xdef v\nv equ 3\n endsec",
                "000003",
            ),
            (
                " section one\n global v\nv equ 3\n endsec\n section two global\nw equ 4\n endsec\n dc v,w",
                "000003 000004",
            ),
            (
                " section outer\nv equ 5\n section inner local\nw equ v\n endsec\n dc w\n endsec",
                "000005",
            ),
            (" opt xr\n section one\n xdef v\nv equ 3\n endsec\n dc v", "000003"),
            ("v set 1\n section one\nv set 2\n gset w 3\n endsec\n dc v,w", "000001 000003"),
        ],
    );
    assert_found(
        Dsp56000,
        &[
            (
                " section one\n xdef v\nv equ 1\n endsec\n section two\n dc v\n endsec",
                "undefined-symbol:6",
            ),
            (" section one\n xdef v\n endsec", "undefined-symbol:2"),
            (" section one\nown macro\n endm\n endsec\n own", "unknown-operation:5"),
            ("v equ 1\nv set 2", "redefined:2"),
        ],
    );
}

#[test]
fn a_sections_later_label_beats_an_earlier_global_one() {
    assert_words(Dsp56000, &[("done nop\n section one\n dc done\ndone\n endsec", "000000 000002")]);
}
