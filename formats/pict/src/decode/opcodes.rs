//! The sizes of the opcodes that hold no pixels (Imaging With QuickDraw, table A-2).

use plugwright_fork::{Reader, Truncated};

pub(super) const END: u16 = 0x00FF;

/// Whether the opcode draws a line, a string or a shape. Erasing leaves our white as it is.
pub(super) fn draws(opcode: u16) -> bool {
    const ERASE: u16 = 2;
    matches!(opcode, 0x20..=0x23 | 0x28..=0x2B)
        || (matches!(opcode, 0x30..=0x8F) && opcode % 8 <= 4 && opcode % 8 != ERASE)
}

/// Moves past the opcode's data.
pub(super) fn skip(opcode: u16, reader: &mut Reader) -> Result<(), Truncated> {
    let length = match opcode {
        0x04 | 0x11 => 1,
        0x03 | 0x05 | 0x08 | 0x0D | 0x15 | 0x16 | 0x23 | 0xA0 => 2,
        0x06 | 0x07 | 0x0B | 0x0C | 0x0E | 0x0F | 0x21 | 0x68..=0x6F => 4,
        0x1A | 0x1B | 0x1D | 0x1F | 0x22 => 6,
        0x02 | 0x09 | 0x0A | 0x10 | 0x20 | 0x30..=0x37 | 0x40..=0x47 | 0x50..=0x57 => 8,
        0x60..=0x67 => 12,
        // Regions and polygons count their own size word.
        0x01 | 0x70..=0x77 | 0x80..=0x87 => usize::from(reader.u16()?).saturating_sub(2),
        // Text, after its position.
        0x28 => reader.take(4).and_then(|_| reader.u8())?.into(),
        0x29 | 0x2A => reader.take(1).and_then(|_| reader.u8())?.into(),
        0x2B => reader.take(2).and_then(|_| reader.u8())?.into(),
        // A comment, after its kind.
        0xA1 => reader.take(2).and_then(|_| reader.u16())?.into(),
        0x24..=0x27 | 0x2C..=0x2F | 0x92..=0x97 | 0x9C..=0x9F | 0xA2..=0xAF => reader.u16()?.into(),
        0xD0..=0xFE | 0x8100.. => reader.u32()? as usize,
        0x0100..=0x7FFF => usize::from(opcode >> 8) * 2,
        _ => 0,
    };
    reader.take(length).map(drop)
}
