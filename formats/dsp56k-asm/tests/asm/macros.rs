use plugwright_dsp56k_asm::{Layout, Options};

use crate::support::*;

#[test]
fn arguments_replace_whole_names_outside_single_quotes() {
    assert_words(
        Dsp56000,
        &[
            (
                "put macro v\nvv equ 9\n dc v,vv,'v',\"v\"\n endm\n put 7",
                "000007 000009 000076 000037",
            ),
            ("swap macro i,j\n move r\\i,r\\j\n endm\n swap 1,2", "223200"),
            ("run macro what\n what\n endm\n run 'move x0,a'", "208E00"),
            (
                "all macro p,q,s\n dc @cnt(),@arg('q'),@arg(3),p\\q\\s\n endm\n all 1,,2",
                "000003 000000 000001 00000C",
            ),
        ],
    );
}

#[test]
fn value_operators_give_decimal_or_hexadecimal_text() {
    assert_words(
        Dsp56000,
        &[
            (
                "tag macro v\nat\\?v equ 1\nat\\%v equ 2\n dc %101\n endm\nten set 10\n tag ten\n dc at10,atA",
                "000005 000001 000002",
            ),
            (
                "table macro name\ni set 0\n dup 2\nname\\?i dc i\ni set i+1\n endm\n endm\n table row\n dc row1",
                "000000 000001 000001",
            ),
        ],
    );
}

#[test]
fn dup_has_four_forms() {
    assert_words(
        Dsp56000,
        &[
            (" dup 2\n dc 1\n endm\n dup 0\n dc 2\n endm\n dup -1\n dc 3\n endm", "000001 000001"),
            (" dupa v,12,'1,2',\n dc v+0\n endm", "00000C 000001 000002 000000"),
            (" dupc v,'123'\n dc v\n endm", "000001 000002 000003"),
            (
                " dupf v,,2\n dc v\n endm\n dupf v,4,-1,-2\n dc v\n endm",
                "000001 000002 000004 000002 000000",
            ),
            (
                " dupf i,0,1\n dupf j,0,1\n move r\\i,n\\j\n endm\n endm",
                "221800 221900 223800 223900",
            ),
        ],
    );
}

#[test]
fn macros_nest_recurse_and_exit() {
    assert_words(
        Dsp56000,
        &[
            (
                "down macro v\n if v==0\n exitm\n endif\n dc v\n down v-1\n endm\n down 3",
                "000003 000002 000001",
            ),
            (
                "maker macro name,v\nname macro w\n dc v,w\n endm\n endm\n maker pair,1\n pair 2",
                "000001 000002",
            ),
            (
                "one macro\n dc 1\n endm\n pmacro one\none macro\n dc @mac(one)+1\n endm\n one",
                "000002",
            ),
            (" rdirect nop\nnop macro\n dc 5\n endm\n nop", "000005"),
        ],
    );
}

#[test]
fn conditionals_nest() {
    assert_words(
        Dsp56000,
        &[(
            " if 0\n if 1\n dc 1\n else\n dc 2\n endif\n else\n if 2>1\n dc 3\n endif\n endif",
            "000003",
        )],
    );
    assert_found(
        Dsp56000,
        &[
            (" if 1\n nop", "syntax:1"),
            (" if 1\n else\n else\n endif\n endif", "syntax:3 syntax:5"),
            ("open macro\n if 1\n endm\n open", "syntax:2"),
            ("open macro\n nop", "syntax:1"),
        ],
    );
}

#[test]
fn define_replaces_whole_names_outside_single_quotes() {
    assert_words(
        Dsp56000,
        &[
            (
                " define ACC 'b'\n define FF '1'\nFFT equ 2\n clr ACC\n dc $FF,FFT,'FF'+0,\"FF\"",
                "20001B 0000FF 000002 004646 000031",
            ),
            (" define SIZE '1'\n undef SIZE\nSIZE equ 2\n dc SIZE", "000002"),
            (" define V '1'\n section s\n define V '2'\n dc V\n endsec\n dc V", "000002 000001"),
            (" define HERE 'x'\n org HERE:3\n dc *", "000003"),
        ],
    );
}

#[test]
fn a_macro_can_define_a_name_from_a_defined_prefix() {
    let text = " define PFX 'ug\\n\\_'\nunit macro n\n define PFX\\in \"n\"\n dc PFX\\in\n endm\n unit 1\n unit 2";
    assert_words(Dsp56000, &[(text, "000001 000002")]);
}

#[test]
fn a_continued_list_may_be_indented() {
    assert_words(Dsp56000, &[(" dc 1,\\\n    2", "000001 000002"), (" dc 'a,\\\n '", "612C20")]);
}

#[test]
fn a_library_is_read_when_its_macro_is_first_used() {
    let files = [("lib/TWICE.ASM", "twice macro v\n dc v,v\n endm")];
    let built = build_with(
        &[" maclib 'lib\\'\n twice 1\n twice 2"],
        &Options::new(Dsp56000),
        &Layout::default(),
        &files,
    );
    assert_eq!(built.words(), "000001 000001 000002 000002");
}

#[test]
fn an_error_in_a_macro_shows_the_chain_of_calls() {
    let built =
        build(Dsp56000, "inner macro v\n jmp v\n endm\nouter macro\n inner missing\n endm\n outer");
    assert_eq!(built.found(), ["undefined-symbol:2"]);
    let chain: Vec<_> = built.findings[0]
        .related
        .iter()
        .map(|it| (it.location.start().line, it.message.as_str()))
        .collect();
    assert_eq!(chain, [(5, "in this expansion of `inner`"), (7, "in this expansion of `outer`")]);
}

#[test]
fn a_source_can_speak_for_itself() {
    let built = build(
        Dsp56000,
        " msg 'size ',2*4\n warn 'at ',0.5\n opt now\n warn 'hidden'\n fail 'stop'",
    );
    assert_eq!(built.messages(), ["Some(1): size 8", "Some(2): at 0.5", "Some(5): stop"]);
    assert!(built.program.is_none());
}

#[test]
fn only_a_macro_that_names_no_arguments_numbers_them() {
    assert_words(
        Dsp56000,
        &[
            (
                "ld macro\n move #\\1,x0\n dup 2\n dc \\2\n endm\n endm\n ld 5,6",
                "240500 000006 000006",
            ),
            ("ld macro n\n dc n\\1\n endm\n ld 5", "000033"),
        ],
    );
}
