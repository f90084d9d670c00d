//! The data ALU's instructions.

use super::slots::*;
use super::{added, both, op};
use crate::Role::{Arithmetic, Compare, Logic};
use crate::slot::Slot::Only;
use crate::{Mnemonic, Register};

#[rustfmt::skip]
pub(super) static ARITHMETIC: &[Mnemonic] = &[
    op("abs", Arithmetic, &[both("........ ........ 0010d110", &[ACC], 2, 1)]),
    op("adc", Arithmetic, &[both("........ ........ 001jd001", &[LONG_INPUT, ACC], 2, 1)]),
    op("add", Arithmetic, &[
        both("........ ........ 01jjd000", &[INPUT, ACC], 2, 1),
        both("........ ........ 0001d000", &[OTHER, ACC], 2, 1),
        both("........ ........ 001jd000", &[LONG_INPUT, ACC], 2, 1),
        added("00000001 01iiiiii 1000d000", &[SHORT_DATA, ACC], 1),
        added("00000001 01000000 1100d000", &[LONG_DATA, ACC], 2),
    ]),
    op("addl", Arithmetic, &[both("........ ........ 0001d010", &[OTHER, ACC], 2, 1)]),
    op("addr", Arithmetic, &[both("........ ........ 0000d010", &[OTHER, ACC], 2, 1)]),
    op("and", Logic, &[
        both("........ ........ 01jjd110", &[INPUT, ACC], 2, 1),
        added("00000001 01iiiiii 1000d110", &[SHORT_DATA, ACC], 1),
        added("00000001 01000000 1100d110", &[LONG_DATA, ACC], 2),
    ]),
    op("asl", Arithmetic, &[
        both("........ ........ 0011d010", &[ACC], 2, 1),
        added("00001100 00011101 siiiiiid", &[SHIFT, SOURCE, ACC], 1),
        added("00001100 00011110 010sjjjd", &[CONTROL, SOURCE, ACC], 1),
    ]),
    op("asr", Arithmetic, &[
        both("........ ........ 0010d010", &[ACC], 2, 1),
        added("00001100 00011100 siiiiiid", &[SHIFT, SOURCE, ACC], 1),
        added("00001100 00011110 011sjjjd", &[CONTROL, SOURCE, ACC], 1),
    ]),
    op("clb", Arithmetic, &[added("00001100 00011110 000000sd", &[SOURCE, ACC], 1)]),
    op("clr", Arithmetic, &[both("........ ........ 0001d011", &[ACC], 2, 1)]),
    op("cmp", Compare, &[
        both("........ ........ 01jjd101", &[INPUT, ACC], 2, 1),
        both("........ ........ 0000d101", &[OTHER, ACC], 2, 1),
        added("00000001 01iiiiii 1000d101", &[SHORT_DATA, ACC], 1),
        added("00000001 01000000 1100d101", &[LONG_DATA, ACC], 2),
    ]),
    op("cmpm", Compare, &[
        both("........ ........ 01jjd111", &[INPUT, ACC], 2, 1),
        both("........ ........ 0000d111", &[OTHER, ACC], 2, 1),
    ]),
    op("cmpu", Compare, &[
        added("00001100 00011111 11111jjd", &[INPUT, ACC], 1),
        added("00001100 00011111 1111000d", &[OTHER, ACC], 1),
    ]),
    op("dec", Arithmetic, &[both("00000000 00000000 0000101d", &[ACC], 2, 1)]),
    op("div", Arithmetic, &[both("00000001 10000000 01jjd000", &[INPUT, ACC], 2, 1)]),
    op("dmacss", Arithmetic, &[added("00000001 00100100 10dkqqqq", &[FACTORS, ACC], 1)]),
    op("dmacsu", Arithmetic, &[added("00000001 00100101 10dkqqqq", &[FACTORS, ACC], 1)]),
    op("dmacuu", Arithmetic, &[added("00000001 00100101 11dkqqqq", &[FACTORS, ACC], 1)]),
    op("eor", Logic, &[
        both("........ ........ 01jjd011", &[INPUT, ACC], 2, 1),
        added("00000001 01iiiiii 1000d011", &[SHORT_DATA, ACC], 1),
        added("00000001 01000000 1100d011", &[LONG_DATA, ACC], 2),
    ]),
    op("extract", Arithmetic, &[
        added("00001100 00011010 000sjjjd", &[CONTROL, SOURCE, ACC], 1),
        added("00001100 00011000 000s000d", &[WORD, SOURCE, ACC], 2),
    ]),
    op("extractu", Arithmetic, &[
        added("00001100 00011010 100sjjjd", &[CONTROL, SOURCE, ACC], 1),
        added("00001100 00011000 100s000d", &[WORD, SOURCE, ACC], 2),
    ]),
    op("inc", Arithmetic, &[both("00000000 00000000 0000100d", &[ACC], 2, 1)]),
    op("insert", Arithmetic, &[
        added("00001100 00011011 0qqqjjjd", &[CONTROL, INSERTED, ACC], 1),
        added("00001100 00011001 0qqq000d", &[WORD, INSERTED, ACC], 2),
    ]),
    op("lsl", Logic, &[
        both("........ ........ 0011d011", &[ACC], 2, 1),
        added("00001100 00011110 10iiiiid", &[WORD_SHIFT, ACC], 1),
        added("00001100 00011110 0001jjjd", &[CONTROL, ACC], 1),
    ]),
    op("lsr", Logic, &[
        both("........ ........ 0010d011", &[ACC], 2, 1),
        added("00001100 00011110 11iiiiid", &[WORD_SHIFT, ACC], 1),
        added("00001100 00011110 0011jjjd", &[CONTROL, ACC], 1),
    ]),
    op("mac", Arithmetic, &[
        both("........ ........ 1qqqdk10", &[FACTORS, ACC], 2, 1),
        both("00000001 000iiiii 11qqdk10", &[SCALED, POWER, ACC], 2, 1),
    ]),
    op("maci", Arithmetic, &[added("00000001 01000001 11jjdk10", &[WORD, INPUT, ACC], 2)]),
    op("macsu", Arithmetic, &[added("00000001 00100110 10dkqqqq", &[FACTORS, ACC], 1)]),
    op("macuu", Arithmetic, &[added("00000001 00100110 11dkqqqq", &[FACTORS, ACC], 1)]),
    op("macr", Arithmetic, &[
        both("........ ........ 1qqqdk11", &[FACTORS, ACC], 2, 1),
        both("00000001 000iiiii 11qqdk11", &[SCALED, POWER, ACC], 2, 1),
    ]),
    op("macri", Arithmetic, &[added("00000001 01000001 11jjdk11", &[WORD, INPUT, ACC], 2)]),
    op("max", Arithmetic, &[added("........ ........ 00011101", &[Only(Register::A), Only(Register::B)], 1)]),
    op("maxm", Arithmetic, &[added("........ ........ 00010101", &[Only(Register::A), Only(Register::B)], 1)]),
    op("merge", Logic, &[added("00001100 00011011 1000jjjd", &[CONTROL, ACC], 1)]),
    op("mpy", Arithmetic, &[
        both("........ ........ 1qqqdk00", &[FACTORS, ACC], 2, 1),
        both("00000001 000iiiii 11qqdk00", &[SCALED, POWER, ACC], 2, 1),
    ]),
    op("mpyi", Arithmetic, &[added("00000001 01000001 11jjdk00", &[WORD, INPUT, ACC], 2)]),
    op("mpysu", Arithmetic, &[added("00000001 00100111 10dkqqqq", &[FACTORS, ACC], 1)]),
    op("mpyuu", Arithmetic, &[added("00000001 00100111 11dkqqqq", &[FACTORS, ACC], 1)]),
    op("mpyr", Arithmetic, &[
        both("........ ........ 1qqqdk01", &[FACTORS, ACC], 2, 1),
        both("00000001 000iiiii 11qqdk01", &[SCALED, POWER, ACC], 2, 1),
    ]),
    op("mpyri", Arithmetic, &[added("00000001 01000001 11jjdk01", &[WORD, INPUT, ACC], 2)]),
    op("neg", Arithmetic, &[both("........ ........ 0011d110", &[ACC], 2, 1)]),
    op("norm", Arithmetic, &[both("00000001 11011rrr 0001d101", &[RN, ACC], 2, 5)]),
    op("normf", Arithmetic, &[added("00001100 00011110 0010jjjd", &[CONTROL, ACC], 1)]),
    op("not", Logic, &[both("........ ........ 0001d111", &[ACC], 2, 1)]),
    op("or", Logic, &[
        both("........ ........ 01jjd010", &[INPUT, ACC], 2, 1),
        added("00000001 01iiiiii 1000d010", &[SHORT_DATA, ACC], 1),
        added("00000001 01000000 1100d010", &[LONG_DATA, ACC], 2),
    ]),
    op("rnd", Arithmetic, &[both("........ ........ 0001d001", &[ACC], 2, 1)]),
    op("rol", Logic, &[both("........ ........ 0011d111", &[ACC], 2, 1)]),
    op("ror", Logic, &[both("........ ........ 0010d111", &[ACC], 2, 1)]),
    op("sbc", Arithmetic, &[both("........ ........ 001jd101", &[LONG_INPUT, ACC], 2, 1)]),
    op("sub", Arithmetic, &[
        both("........ ........ 01jjd100", &[INPUT, ACC], 2, 1),
        both("........ ........ 0001d100", &[OTHER, ACC], 2, 1),
        both("........ ........ 001jd100", &[LONG_INPUT, ACC], 2, 1),
        added("00000001 01iiiiii 1000d100", &[SHORT_DATA, ACC], 1),
        added("00000001 01000000 1100d100", &[LONG_DATA, ACC], 2),
    ]),
    op("subl", Arithmetic, &[both("........ ........ 0001d110", &[OTHER, ACC], 2, 1)]),
    op("subr", Arithmetic, &[both("........ ........ 0000d110", &[OTHER, ACC], 2, 1)]),
    op("tfr", Arithmetic, &[
        both("........ ........ 01jjd001", &[INPUT, ACC], 2, 1),
        both("........ ........ 0000d001", &[OTHER, ACC], 2, 1),
    ]),
    op("tst", Compare, &[both("........ ........ 0000d011", &[ACC], 2, 1)]),
];
