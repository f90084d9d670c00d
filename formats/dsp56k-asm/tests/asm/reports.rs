use plugwright_dsp56k_asm::{Layout, Options};
use plugwright_dsp56k_image::lod;

use crate::support::*;

fn listed(text: &str) -> Built {
    let mut options = Options::new(Dsp56000);
    options.listing = true;
    build_with(&[text], &options, &Layout::default(), &[])
}

#[test]
fn the_listing_has_final_words_and_running_cycles() {
    let text = " opt cc,mex\nn equ 3 ;; private\ntwo macro\n nop\n endm\n org p:$40\n do #n,end\n two\nend rts\n nolist\n nop";
    let expected = "\
DSP56000 listing of MAIN

1                                        opt cc,mex
2        000003                         n equ 3
3      m                                two macro
4      m                                 nop
5      m                                 endm
6        P:0040                          org p:$40
7        P:0040 060380 [6 -        6]    do #n,end
                000042
8                                        two
9      + P:0042 000000 [2 -        8]    nop
10       P:0043 00000C [4 -       12]   end rts
11                                       nolist

0    Errors
0    Warnings
";
    assert_eq!(listed(text).program().listing(), expected);
}

#[test]
fn cycles_follow_the_56000s_tables() {
    let cases = [
        ("macr -x0,x0,a x1,x:(r6)- y0,y:(r0)+", 2),
        ("jlc (r2+n2)", 6),
        ("move #>1,x0", 4),
        ("move p:-(r0),a", 8),
        ("movep #1,x:$ffe0", 6),
        ("bset #0,x:>1", 6),
        ("jclr #0,x:1,0", 6),
    ];
    for (instruction, cycles) in cases {
        let listing = listed(&format!(" opt cc\n {instruction}")).program().listing();
        assert!(listing.contains(&format!("[{cycles} - ")), "{listing}");
    }
}

#[test]
fn the_map_has_memory_in_order_and_symbols_by_name() {
    let expected = "\
Memory

Space  Start   End       Words  Use       From
P      0040    0040          1  loaded    main.asm:4
X      0008    000B          4  reserved  main.asm:2

Symbols

gain                              0.5
ring                            X:0008
";
    assert_eq!(
        listed(" org x:8\nring dsm 4\n org p:$40\n nop\ngain equ 0.5").program().map(),
        expected
    );
}

#[test]
fn the_load_file_has_the_name_comments_and_symbols() {
    let text = "echo ident 1,10 ; an echo\n cobj 'tables'\n org p:$ab\ngo dc $abcdef\n_local\nminus equ -1\n end go";
    let expected = "_START ECHO 0001 000A 0000 DSP56000 Plugwright \n; an echo\n_COMMENT\ntables\n_DATA P 00AB\nABCDEF \n\
                    _SYMBOL P\ngo                   I 0000AB\n_SYMBOL N\nminus                I FFFFFF\n\n_END 00AB\n";
    assert_eq!(lod::write(&listed(text).program().image), expected);
}

#[test]
fn a_listing_notes_stalls_and_ends_in_totals() {
    let mut options = plugwright_dsp56k_asm::Options::new(Dsp56300);
    options.listing = true;
    let built =
        build_with(&[" mpy x0,y0,a\n move a,x0\n warn 'w'"], &options, &Default::default(), &[]);
    let listing = built.program().listing();
    assert!(listing.contains("**** Pipeline stall of 1 cycle\n2 "), "{listing}");
    assert!(listing.ends_with("0    Errors\n1    Warnings\n"), "{listing}");
}

#[test]
fn symbols_are_grouped_and_printed_as_motorolas_are() {
    let built =
        build(Dsp56300, "volts equ -7.0\n org p:$100\nfirst nop\nlast nop\nsize equ last-first");
    let text = plugwright_dsp56k_image::lod::write(&built.program().image);
    let symbols =
        Vec::from_iter(text[text.find("_SYMBOL").unwrap()..].split_whitespace()).join(" ");
    let expected = "_SYMBOL P first I 000100 last I 000101 _SYMBOL N volts F -7.000000E+000 size I 000001 _END 000000";
    assert_eq!(symbols, expected);
}
