//! Moves, alone and in parallel with the data ALU.

use super::slots::*;
use super::{added, both, op};
use crate::Role::{LoadAddress, Move, Other, Transfer};
use crate::form::Form;
use crate::slot::Slot::{If, Only};
use crate::{Mnemonic, Register};

/// The upper sixteen bits of an instruction with parallel moves.
#[rustfmt::skip]
pub(crate) static PARALLEL: &[Form] = &[
    both("00100000 00000000 ........", &[], 0, 0),
    both("00100000 010eeeee ........", &[UPDATE], 0, 0),
    added("00100000 0010cccc ........", &[If(false)], 0),
    added("00100000 0011cccc ........", &[If(true)], 0),
    both("001000ss sssddddd ........", &[MOVED_FROM, MOVED], 0, 0),
    both("0010dddd iiiiiiii ........", &[SHORT_FRACTION, FRACTIONAL], 0, 0),
    both("001ddddd iiiiiiii ........", &[SHORT_DATA, INTEGRAL], 0, 0),
    both("01dd-ddd 11110100 ........", &[MOVED_DATA, MOVED], 0, 0),
    both("01ddsddd 10aaaaaa ........", &[aa(XY), MOVED], 0, 0),
    both("01ddsddd 00aaaaaa ........", &[MOVED, aa(XY)], 0, 0),
    both("01ddsddd 11eeeeee ........", &[ea(XY), MOVED], 0, 0),
    both("01ddsddd 01eeeeee ........", &[MOVED, ea(XY)], 0, 0),
    both("0100l0ll 10aaaaaa ........", &[aa(L), LONG], 0, 0),
    both("0100l0ll 00aaaaaa ........", &[LONG, aa(L)], 0, 0),
    both("0100l0ll 11eeeeee ........", &[ea(L), LONG], 0, 0),
    both("0100l0ll 01eeeeee ........", &[LONG, ea(L)], 0, 0),
    both("11yyffgg 1yyxxxxx ........", &[DUAL_X, X_SIDE, DUAL_Y, Y_SIDE], 0, 0),
    both("10yyffgg 1yyxxxxx ........", &[DUAL_X, X_SIDE, Y_SIDE, DUAL_Y], 0, 0),
    both("11yyffgg 0yyxxxxx ........", &[X_SIDE, DUAL_X, DUAL_Y, Y_SIDE], 0, 0),
    both("10yyffgg 0yyxxxxx ........", &[X_SIDE, DUAL_X, Y_SIDE, DUAL_Y], 0, 0),
    both("0001ffdg 10eeeeee ........", &[ea(X), X_SIDE, ACC, Y_INPUT], 0, 0),
    both("0001ffdg 00eeeeee ........", &[X_SIDE, ea(X), ACC, Y_INPUT], 0, 0),
    both("0001ffdg 10110100 ........", &[MOVED_DATA, X_SIDE, ACC, Y_INPUT], 0, 0),
    both("0001dfgg 11eeeeee ........", &[ACC, X_INPUT, ea(Y), Y_SIDE], 0, 0),
    both("0001dfgg 01eeeeee ........", &[ACC, X_INPUT, Y_SIDE, ea(Y)], 0, 0),
    both("0001dfgg 11110100 ........", &[ACC, X_INPUT, MOVED_DATA, Y_SIDE], 0, 0),
    both("0000100d 00eeeeee ........", &[ACC, ea(X), Only(Register::X0), ACC], 0, 0),
    both("0000100d 10eeeeee ........", &[Only(Register::Y0), ACC, ACC, ea(Y)], 0, 0),
];

/// The first four are the spellings of `move`, which stand in for one another.
#[rustfmt::skip]
pub(crate) static MOVES: [Mnemonic; 8] = [
    op("move", Move, &[
        both("........ ........ 00000000", &[], 2, 1),
        added("0000001a aaaaarrr 1as1dddd", &[NEAR_OFFSET, DATA], 2),
        added("0000001a aaaaarrr 1as0dddd", &[DATA, NEAR_OFFSET], 2),
        added("0000101s 01110rrr 11dddddd", &[FAR_OFFSET, ANY], 3),
        added("0000101s 01110rrr 10dddddd", &[ANY, FAR_OFFSET], 3),
    ]),
    op("movec", Move, &[
        both("00000101 iiiiiiii 101ggggg", &[SHORT_DATA, SYSTEM], 2, 1),
        both("00000101 11110100 0-1ggggg", &[MOVED_DATA, SYSTEM], 2, 1),
        both("00000100 01dddddd 101ggggg", &[SYSTEM, ANY], 2, 1),
        both("00000100 11dddddd 101ggggg", &[ANY, SYSTEM], 2, 1),
        both("00000101 10aaaaaa 0s1ggggg", &[aa(XY), SYSTEM], 2, 1),
        both("00000101 00aaaaaa 0s1ggggg", &[SYSTEM, aa(XY)], 2, 1),
        both("00000101 11eeeeee 0s1ggggg", &[ea(XY), SYSTEM], 2, 1),
        both("00000101 01eeeeee 0s1ggggg", &[SYSTEM, ea(XY)], 2, 1),
    ]),
    op("movem", Move, &[
        both("00000111 10aaaaaa 00dddddd", &[aa(P), ANY], 6, 6),
        both("00000111 00aaaaaa 00dddddd", &[ANY, aa(P)], 6, 6),
        both("00000111 11eeeeee 10dddddd", &[ea(P), ANY], 6, 6),
        both("00000111 01eeeeee 10dddddd", &[ANY, ea(P)], 6, 6),
    ]),
    op("movep", Move, &[
        both("0000100w 01dddddd 00pppppp", &[pp(IO), ANY], 4, 1),
        both("0000100w 11dddddd 00pppppp", &[ANY, pp(IO)], 4, 1),
        added("00000100 01dddddd 1q0qqqqq", &[qq(X), ANY], 1),
        added("00000100 11dddddd 1q0qqqqq", &[ANY, qq(X)], 1),
        added("00000100 01dddddd 0q1qqqqq", &[qq(Y), ANY], 1),
        added("00000100 11dddddd 0q1qqqqq", &[ANY, qq(Y)], 1),
        both("0000100w 11110100 1-pppppp", &[MOVED_DATA, pp(IO)], 4, 2).flat(),
        added("00000111 11110100 0-qqqqqq", &[MOVED_DATA, qq(X)], 2).flat(),
        added("00000111 10110100 1-qqqqqq", &[MOVED_DATA, qq(Y)], 2).flat(),
        both("0000100w 01eeeeee 1spppppp", &[pp(IO), ea(XY)], 4, 2),
        both("0000100w 11eeeeee 1spppppp", &[ea(XY), pp(IO)], 4, 2),
        added("00000111 01eeeeee 0sqqqqqq", &[qq(X), ea(XY)], 2),
        added("00000111 11eeeeee 0sqqqqqq", &[ea(XY), qq(X)], 2),
        added("00000111 00eeeeee 1sqqqqqq", &[qq(Y), ea(XY)], 2),
        added("00000111 10eeeeee 1sqqqqqq", &[ea(XY), qq(Y)], 2),
        both("0000100w 01eeeeee 01pppppp", &[pp(IO), ea(P)], 6, 6),
        both("0000100w 11eeeeee 01pppppp", &[ea(P), pp(IO)], 6, 6),
        added("00000000 10eeeeee 0wqqqqqq", &[qq(IO), ea(P)], 6),
        added("00000000 11eeeeee 0wqqqqqq", &[ea(P), qq(IO)], 6),
    ]),
    op("tcc", Transfer, &[
        both("00000010 cccc0000 01jjd000", &[INPUT, ACC], 2, 1),
        both("00000010 cccc0000 0000d000", &[OTHER, ACC], 2, 1),
        both("00000011 cccc0rrr 01jjdttt", &[INPUT, ACC, RN, RT], 2, 1),
        both("00000011 cccc0rrr 0000dttt", &[OTHER, ACC, RN, RT], 2, 1),
        added("00000010 cccc1rrr 00000ttt", &[RN, RT], 1),
    ]),
    op("lua", LoadAddress, &[
        both("00000100 010eeeee 0001dddd", &[UPDATE, AGU], 4, 3),
        added("00000100 010eeeee 0000dddd", &[UPDATE, DATA], 3),
        added("00000100 00aaarrr aaaadddd", &[OFFSET, AGU], 3),
    ]),
    op("lra", LoadAddress, &[
        added("00000100 11000rrr 000ddddd", &[RN, MOVED], 3),
        added("00000100 01000000 010ddddd", &[BY, MOVED], 3),
    ]),
    op("vsl", Other, &[added("0000101s 11eeeeee 110i0000", &[SOURCE, SHIFTED_IN, ea(L)], 1)]),
];
