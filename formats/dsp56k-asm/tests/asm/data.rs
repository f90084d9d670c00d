use plugwright_dsp56k_asm::{Layout, Options};

use crate::support::*;

fn records(text: &str) -> String {
    let built = build(Dsp56000, text);
    assert_eq!(built.messages(), [""; 0]);
    built.records()
}

#[test]
fn strings_are_packed_from_the_left_unless_they_are_one_character() {
    assert_words(
        Dsp56000,
        &[
            (" dc 'R','ABCD',,'it''s','AB'+0", "000052 414243 440000 000000 697427 730000 004142"),
            (" opt nops\n dc 'AB'", "000041 000042"),
            (" dcb 'AB',,'CD',last\nlast equ 7", "414200 434407"),
        ],
    );
}

#[test]
fn long_memory_takes_an_x_word_and_a_y_word() {
    assert_eq!(
        records(" org l:2\n dc 0.5,-1,later\nlater bsc 3,$123456789abc"),
        "_DATA L 0002 400000 000000 FFFFFF FFFFFF 000000 000005 \
         _BLOCKDATA X 0005 0003 123456 _BLOCKDATA Y 0005 0003 789ABC _END 0000"
    );
}

#[test]
fn circular_buffers_start_at_a_power_of_two() {
    assert_words(
        Dsp56000,
        &[
            (
                " org x:$100\none ds 24\ntwo dsm 24\nthree dsr 8\n dc one,two,three,*",
                "000100 000120 000138 000143",
            ),
            (" org x:1\nring bsm 3,ring\n baddr m,9\n dc *", "000004 000004 000004 000010"),
            (" org y:1\n buffer m,6\ntaps dc taps\n endbuf\n dc *", "000008 00000E"),
        ],
    );
    assert_found(
        Dsp56000,
        &[
            (" org x:0\n buffer m,2\n dc 1,2,3\n endbuf", "value:4"),
            (" buffer m,2\n org x:0\n endbuf", "syntax:2"),
            (" ds -1", "value:1"),
        ],
    );
}

#[test]
fn each_space_and_counter_goes_on_where_it_stopped() {
    assert_eq!(
        records(
            " org x:4\n dc 1\n org xh:$80\n dc 2\n org pe:9\n nop\n org x:\n dc 3\n org x(2):\n dc 4\n end 9"
        ),
        "_DATA X 0004 000001 _DATA X 0080 000002 _DATA P 0009 000000 _DATA X 0005 000003 _DATA X 0081 000004 _END 0009"
    );
}

#[test]
fn an_overlay_is_loaded_in_one_place_and_addressed_in_another() {
    assert_eq!(
        records(" org p:$10,p:$6000\nhere jmp here\n org y:0,p:\nvalue dc value"),
        "_DATA P 6000 0C0010 _DATA P 6001 000000 _END 0000"
    );
    assert_eq!(
        records(" opt lb\n org p:0,p:$c000\n dc $123456\n dc @lcv(l)"),
        "_DATA P C000 000056 000034 000012 000003 0000C0 000000 _END 0000"
    );
}

#[test]
fn an_address_that_is_loaded_twice_keeps_both_records_in_order() {
    assert_eq!(
        records(" org x:1\n dc 1\n org x:0\n dc 2,3"),
        "_DATA X 0001 000001 _DATA X 0000 000002 000003 _END 0000"
    );
}

#[test]
fn every_kind_of_line_end_is_read() {
    let text = "one equ 1\n dc one,\\\n2 ; two\n if 0\n dc 9\n endif\n bad\n";
    for end in ["\n", "\r\n", "\r"] {
        let text = text.replace('\n', end);
        assert_eq!(build(Dsp56000, &text).found(), ["unknown-operation:7"]);
        assert_words(Dsp56000, &[(&text.replace(" bad", "\x1Ajunk"), "000001 000002")]);
    }
}

#[test]
fn an_include_is_found_in_another_case_or_with_backslashes() {
    let files = [
        ("Lib/IO.ASM", " include 'Pins.inc'\n dc 1"),
        ("Lib/pins.INC", " dc 2"),
        ("more/last.asm", " dc 3"),
    ];
    let mut options = Options::new(Dsp56000);
    options.include_dirs.push("MORE\\".into());
    options.defines.push(("WAVE".into(), "last.asm".into()));
    let text = " include '.\\lib\\io'\n include <LAST>\n include \"WAVE\"";
    assert_eq!(
        build_with(&[text], &options, &Layout::default(), &files).words(),
        "000002 000001 000003 000003"
    );
}

#[test]
fn a_comment_block_hides_whatever_is_in_it() {
    assert_words(
        Dsp56000,
        &[
            (" comment * one line *\n comment ~\n if it's prose\n~ dc 9\n dc 1", "000001"),
            (" if 0\n comment *\n if so\n*\n endif\n dc 1\n end\n anything", "000001"),
        ],
    );
    assert_found(Dsp56000, &[(" comment *\n nop", "syntax:1")]);
}
