//! Jumps, loops, exceptions and the cache.

use super::slots::*;
use super::{added, both, op};
use crate::Mnemonic;
use crate::Role::{Break, Call, EndLoop, Halt, Jump, Loop, Other, Repeat, Return, Trap};
use crate::slot::Slot::Forever;

#[rustfmt::skip]
pub(super) static CONTROL: &[Mnemonic] = &[
    op("jmp", Jump, &[
        both("00001100 0000aaaa aaaaaaaa", &[SHORT_JUMP], 4, 3),
        both("00001010 11eeeeee 10000000", &[JUMP], 4, 3),
    ]),
    op("jcc", Jump, &[
        both("00001110 ccccaaaa aaaaaaaa", &[SHORT_JUMP], 4, 4),
        both("00001010 11eeeeee 1010cccc", &[JUMP], 4, 4).flat(),
    ]),
    op("jsr", Call, &[
        both("00001101 0000aaaa aaaaaaaa", &[SHORT_JUMP], 4, 3),
        both("00001011 11eeeeee 10000000", &[JUMP], 4, 3),
    ]),
    op("jscc", Call, &[
        both("00001111 ccccaaaa aaaaaaaa", &[SHORT_JUMP], 4, 4),
        both("00001011 11eeeeee 1010cccc", &[JUMP], 4, 4).flat(),
    ]),
    op("bra", Jump, &[
        added("00000101 000011aa aa0aaaaa", &[SHORT_BRANCH], 4),
        added("00001101 00010000 11000000", &[LONG_BRANCH], 5),
        added("00001101 00011rrr 11000000", &[RN], 4),
    ]),
    op("bcc", Jump, &[
        added("00000101 cccc01aa aa0aaaaa", &[SHORT_BRANCH], 4),
        added("00001101 00010000 0100cccc", &[LONG_BRANCH], 5),
        added("00001101 00011rrr 0100cccc", &[RN], 4),
    ]),
    op("bsr", Call, &[
        added("00000101 000010aa aa0aaaaa", &[SHORT_BRANCH], 4),
        added("00001101 00010000 10000000", &[LONG_BRANCH], 5),
        added("00001101 00011rrr 10000000", &[RN], 4),
    ]),
    op("bscc", Call, &[
        added("00000101 cccc00aa aa0aaaaa", &[SHORT_BRANCH], 4),
        added("00001101 00010000 0000cccc", &[LONG_BRANCH], 5),
        added("00001101 00011rrr 0000cccc", &[RN], 4),
    ]),
    op("rts", Return, &[both("00000000 00000000 00001100", &[], 4, 3)]),
    op("rti", Return, &[both("00000000 00000000 00000100", &[], 4, 3)]),
    op("do", Loop, &[
        both("00000110 iiiiiiii 1000hhhh", &[COUNT, END], 6, 5),
        both("00000110 11dddddd 00000000", &[ANY, END], 6, 5),
        both("00000110 00aaaaaa 0s000000", &[aa(XY), END], 6, 5),
        both("00000110 01eeeeee 0s000000", &[indirect(XY), END], 6, 5),
        added("00000000 00000010 00000011", &[Forever, END], 4),
    ]),
    op("dor", Loop, &[
        added("00000110 iiiiiiii 1001hhhh", &[COUNT, RELATIVE_END], 5),
        added("00000110 11dddddd 00010000", &[ANY, RELATIVE_END], 5),
        added("00000110 00aaaaaa 0s010000", &[aa(XY), RELATIVE_END], 5),
        added("00000110 01eeeeee 0s010000", &[indirect(XY), RELATIVE_END], 5),
        added("00000000 00000010 00000010", &[Forever, RELATIVE_END], 4),
    ]),
    op("enddo", EndLoop, &[both("00000000 00000000 10001100", &[], 2, 1)]),
    op("brkcc", Break, &[added("00000000 00000010 0001cccc", &[], 5)]),
    op("rep", Repeat, &[
        both("00000110 iiiiiiii 1010hhhh", &[COUNT], 4, 5),
        both("00000110 11dddddd 00100000", &[ANY], 4, 5),
        both("00000110 00aaaaaa 0s100000", &[aa(XY)], 4, 5),
        both("00000110 01eeeeee 0s100000", &[indirect(XY)], 4, 5),
    ]),
    op("trap", Trap, &[added("00000000 00000000 00000110", &[], 9)]),
    op("swi", Trap, &[both("00000000 00000000 00000110", &[], 8, 9)]),
    op("trapcc", Trap, &[added("00000000 00000000 0001cccc", &[], 9)]),
    op("illegal", Trap, &[both("00000000 00000000 00000101", &[], 8, 5)]),
    op("stop", Halt, &[both("00000000 00000000 10000111", &[], 2, 10)]),
    op("wait", Halt, &[both("00000000 00000000 10000110", &[], 16, 10)]),
    op("reset", Other, &[both("00000000 00000000 10000100", &[], 4, 7)]),
    op("nop", Other, &[both("00000000 00000000 00000000", &[], 2, 1)]),
    op("debug", Other, &[both("00000000 00000010 00000000", &[], 4, 1)]),
    op("debugcc", Other, &[both("00000000 00000011 0000cccc", &[], 4, 5)]),
    op("pflush", Other, &[added("00000000 00000000 00000011", &[], 1)]),
    op("pflushun", Other, &[added("00000000 00000000 00000001", &[], 1)]),
    op("pfree", Other, &[added("00000000 00000000 00000010", &[], 1)]),
    op("plock", Other, &[added("00001011 11eeeeee 10000001", &[JUMP], 2)]),
    op("punlock", Other, &[added("00001010 11eeeeee 10000001", &[JUMP], 2)]),
    op("plockr", Other, &[added("00000000 00000000 00001111", &[BY], 4)]),
    op("punlockr", Other, &[added("00000000 00000000 00001110", &[BY], 4)]),
];
