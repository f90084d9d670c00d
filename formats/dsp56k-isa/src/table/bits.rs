//! Instructions that change, test or jump on bits.

use super::slots::*;
use super::{added, both, op};
use crate::Role::{Call, ChangeBits, Jump, TestBit};
use crate::slot::Slot::Only;
use crate::{Mnemonic, Register};

#[rustfmt::skip]
pub(super) static BITS: &[Mnemonic] = &[
    op("andi", ChangeBits, &[
        both("00000000 iiiiiiii 101110dd", &[MASK, MODE_BYTE], 2, 3),
        added("00000000 iiiiiiii 10111010", &[MASK, Only(Register::COM)], 3),
    ]),
    op("ori", ChangeBits, &[
        both("00000000 iiiiiiii 111110dd", &[MASK, MODE_BYTE], 2, 3),
        added("00000000 iiiiiiii 11111010", &[MASK, Only(Register::COM)], 3),
    ]),
    op("bchg", ChangeBits, &[
        both("00001011 00aaaaaa 0s0bbbbb", &[BIT, aa(XY)], 4, 2),
        both("00001011 10pppppp 0s0bbbbb", &[BIT, pp(XY)], 4, 2),
        added("00000001 01qqqqqq 0s0bbbbb", &[BIT, qq(XY)], 2),
        both("00001011 01eeeeee 0s0bbbbb", &[BIT, ea(XY)], 4, 2),
        both("00001011 11dddddd 010bbbbb", &[BIT, ANY], 4, 2),
    ]),
    op("bclr", ChangeBits, &[
        both("00001010 00aaaaaa 0s0bbbbb", &[BIT, aa(XY)], 4, 2),
        both("00001010 10pppppp 0s0bbbbb", &[BIT, pp(XY)], 4, 2),
        added("00000001 00qqqqqq 0s0bbbbb", &[BIT, qq(XY)], 2),
        both("00001010 01eeeeee 0s0bbbbb", &[BIT, ea(XY)], 4, 2),
        both("00001010 11dddddd 010bbbbb", &[BIT, ANY], 4, 2),
    ]),
    op("bset", ChangeBits, &[
        both("00001010 00aaaaaa 0s1bbbbb", &[BIT, aa(XY)], 4, 2),
        both("00001010 10pppppp 0s1bbbbb", &[BIT, pp(XY)], 4, 2),
        added("00000001 00qqqqqq 0s1bbbbb", &[BIT, qq(XY)], 2),
        both("00001010 01eeeeee 0s1bbbbb", &[BIT, ea(XY)], 4, 2),
        both("00001010 11dddddd 011bbbbb", &[BIT, ANY], 4, 2),
    ]),
    op("btst", TestBit, &[
        both("00001011 00aaaaaa 0s1bbbbb", &[BIT, aa(XY)], 4, 2),
        both("00001011 10pppppp 0s1bbbbb", &[BIT, pp(XY)], 4, 2),
        added("00000001 01qqqqqq 0s1bbbbb", &[BIT, qq(XY)], 2),
        both("00001011 01eeeeee 0s1bbbbb", &[BIT, ea(XY)], 4, 2),
        both("00001011 11dddddd 011bbbbb", &[BIT, ANY], 4, 2),
    ]),
    op("jclr", Jump, &[
        both("00001010 00aaaaaa 1s0bbbbb", &[BIT, aa(XY), TO], 6, 4),
        both("00001010 10pppppp 1s0bbbbb", &[BIT, pp(XY), TO], 6, 4),
        added("00000001 10qqqqqq 1s0bbbbb", &[BIT, qq(XY), TO], 4),
        both("00001010 01eeeeee 1s0bbbbb", &[BIT, indirect(XY), TO], 6, 4),
        both("00001010 11dddddd 000bbbbb", &[BIT, ANY, TO], 6, 4),
    ]),
    op("jset", Jump, &[
        both("00001010 00aaaaaa 1s1bbbbb", &[BIT, aa(XY), TO], 6, 4),
        both("00001010 10pppppp 1s1bbbbb", &[BIT, pp(XY), TO], 6, 4),
        added("00000001 10qqqqqq 1s1bbbbb", &[BIT, qq(XY), TO], 4),
        both("00001010 01eeeeee 1s1bbbbb", &[BIT, indirect(XY), TO], 6, 4),
        both("00001010 11dddddd 001bbbbb", &[BIT, ANY, TO], 6, 4),
    ]),
    op("jsclr", Call, &[
        both("00001011 00aaaaaa 1s0bbbbb", &[BIT, aa(XY), TO], 6, 4),
        both("00001011 10pppppp 1s0bbbbb", &[BIT, pp(XY), TO], 6, 4),
        added("00000001 11qqqqqq 1s0bbbbb", &[BIT, qq(XY), TO], 4),
        both("00001011 01eeeeee 1s0bbbbb", &[BIT, indirect(XY), TO], 6, 4),
        both("00001011 11dddddd 000bbbbb", &[BIT, ANY, TO], 6, 4),
    ]),
    op("jsset", Call, &[
        both("00001011 00aaaaaa 1s1bbbbb", &[BIT, aa(XY), TO], 6, 4),
        both("00001011 10pppppp 1s1bbbbb", &[BIT, pp(XY), TO], 6, 4),
        added("00000001 11qqqqqq 1s1bbbbb", &[BIT, qq(XY), TO], 4),
        both("00001011 01eeeeee 1s1bbbbb", &[BIT, indirect(XY), TO], 6, 4),
        both("00001011 11dddddd 001bbbbb", &[BIT, ANY, TO], 6, 4),
    ]),
    op("brclr", Jump, &[
        added("00001100 10aaaaaa 1s0bbbbb", &[BIT, aa(XY), BY], 5),
        added("00001100 11pppppp 0s0bbbbb", &[BIT, pp(XY), BY], 5),
        added("00000100 10qqqqqq 0s0bbbbb", &[BIT, qq(XY), BY], 5),
        added("00001100 10eeeeee 0s0bbbbb", &[BIT, indirect(XY), BY], 5),
        added("00001100 11dddddd 100bbbbb", &[BIT, ANY, BY], 5),
    ]),
    op("brset", Jump, &[
        added("00001100 10aaaaaa 1s1bbbbb", &[BIT, aa(XY), BY], 5),
        added("00001100 11pppppp 0s1bbbbb", &[BIT, pp(XY), BY], 5),
        added("00000100 10qqqqqq 0s1bbbbb", &[BIT, qq(XY), BY], 5),
        added("00001100 10eeeeee 0s1bbbbb", &[BIT, indirect(XY), BY], 5),
        added("00001100 11dddddd 101bbbbb", &[BIT, ANY, BY], 5),
    ]),
    op("bsclr", Call, &[
        added("00001101 10aaaaaa 1s0bbbbb", &[BIT, aa(XY), BY], 5),
        added("00001101 11pppppp 0s0bbbbb", &[BIT, pp(XY), BY], 5),
        added("00000100 10qqqqqq 1s0bbbbb", &[BIT, qq(XY), BY], 5),
        added("00001101 10eeeeee 0s0bbbbb", &[BIT, indirect(XY), BY], 5),
        added("00001101 11dddddd 100bbbbb", &[BIT, ANY, BY], 5),
    ]),
    op("bsset", Call, &[
        added("00001101 10aaaaaa 1s1bbbbb", &[BIT, aa(XY), BY], 5),
        added("00001101 11pppppp 0s1bbbbb", &[BIT, pp(XY), BY], 5),
        added("00000100 10qqqqqq 1s1bbbbb", &[BIT, qq(XY), BY], 5),
        added("00001101 10eeeeee 0s1bbbbb", &[BIT, indirect(XY), BY], 5),
        added("00001101 11dddddd 101bbbbb", &[BIT, ANY, BY], 5),
    ]),
];
