//! The types that the SDK's manual says are swapped for the plug-in.
//!
//! The list is the manual's and the layouts are those of Inside Macintosh. What Mac2Win itself does
//! with each is not public, so it is assumed to swap every number and nothing else.

use plugwright_ids::FourCc;

use crate::walk::{Step, Walk};

const OPAQUE: [&[u8; 4]; 27] = [
    // Text and pixels.
    b"STR ", b"TEXT", b"ICON", b"ICN#", b"icl8", b"SICN", b"PAT ", // 68k code.
    b"CDEF", b"CODE", b"DRVR", b"FKEY", b"INIT", b"LDEF", b"MDEF", b"PACK", b"PDEF", b"SERD",
    b"WDEF",
    // Big-endian on every system, or laid out in ways that are private or vary.
    b"sfnt", b"ASID", b"CMAP", b"DSAT", b"INTL", b"PREC", b"FONT", b"FWID",
    // DSP code, which the Plug-In Library swaps itself.
    b"SACD",
];

pub(crate) fn is_opaque(kind: FourCc) -> bool {
    OPAQUE.contains(&&kind.0)
}

pub(crate) fn swapper(kind: FourCc) -> Option<fn(&mut Walk) -> Step> {
    Some(match &kind.0 {
        b"acur" => |walk| walk.words(walk.remaining() / 2),
        b"ALRT" => |walk| walk.words(6).and_then(|()| position(walk)),
        b"BNDL" => bundle,
        b"cicn" => colour_icon,
        b"clut" | b"dctb" | b"wctb" | b"WCTB" => colour_table,
        b"CNTL" => control,
        b"crsr" => colour_cursor,
        b"CURS" => |walk| walk.skip(64).and_then(|_| walk.words(2)),
        b"DITL" => item_list,
        b"DLOG" => |walk| window(walk, 1),
        b"FREF" => |walk| walk.longs(1).and_then(|()| walk.words(1)),
        b"FRSV" | b"MBAR" => |walk| walk.word().and_then(|count| walk.words(count)),
        b"MENU" => menu,
        b"PAT#" | b"STR#" => |walk| walk.words(1),
        // The size and the frame. The opcodes after them are big-endian on every system.
        b"PICT" => |walk| walk.words(5),
        b"pltt" => palette,
        b"ppat" => pixel_pattern,
        b"styl" | b"Styl" => styles,
        b"vers" => |walk| walk.skip(4).and_then(|_| walk.words(1)),
        b"WIND" => |walk| window(walk, 0),
        _ => return None,
    })
}

/// System 7 added a last word to windows, dialogs and alerts.
fn position(walk: &mut Walk) -> Step {
    walk.align();
    walk.words((walk.remaining() / 2).min(1))
}

fn window(walk: &mut Walk, item_lists: usize) -> Step {
    walk.words(5)?;
    // Two flags, each a byte and a filler.
    walk.skip(4)?;
    walk.long()?;
    walk.words(item_lists)?;
    walk.pascal_string()?;
    position(walk)
}

fn item_list(walk: &mut Walk) -> Step {
    let count = walk.last_index()?;
    walk.repeat(count, |walk| {
        walk.long()?;
        walk.words(4)?;
        let (kind, length) = (walk.number(1)? & 0x7F, walk.number(1)?);
        // Help items, controls, icons and pictures hold IDs. The rest hold text.
        let words = if matches!(kind, 1 | 7 | 32 | 64) { length / 2 } else { 0 };
        walk.words(words)?;
        walk.skip(length - 2 * words)?;
        walk.align();
        Ok(())
    })
}

fn control(walk: &mut Walk) -> Step {
    walk.words(5)?;
    walk.skip(2)?;
    walk.words(3)?;
    walk.longs(1)
}

/// The items, which follow, are all bytes.
fn menu(walk: &mut Walk) -> Step {
    walk.words(5)?;
    walk.longs(1)
}

fn bundle(walk: &mut Walk) -> Step {
    walk.long()?;
    walk.word()?;
    let kinds = walk.last_index()?;
    walk.repeat(kinds, |walk| {
        walk.long()?;
        let pairs = walk.last_index()?;
        walk.words(2 * pairs)
    })
}

fn styles(walk: &mut Walk) -> Step {
    let count = walk.word()?;
    walk.repeat(count, |walk| {
        walk.long()?;
        walk.words(3)?;
        // The face and a filler.
        walk.skip(2)?;
        walk.words(4)
    })
}

fn palette(walk: &mut Walk) -> Step {
    let count = walk.word()?;
    walk.skip(14)?;
    walk.repeat(count, |walk| walk.words(6).and_then(|()| walk.longs(1)))
}

fn colour_table(walk: &mut Walk) -> Step {
    walk.long()?;
    walk.word()?;
    let count = walk.last_index()?;
    walk.words(4 * count)
}

/// Gives the size of the bitmap's pixels.
fn bitmap(walk: &mut Walk) -> Step<usize> {
    walk.long()?;
    let row_bytes = walk.word()? & 0x3FFF;
    let (top, _, bottom, _) = (walk.word()?, walk.word()?, walk.word()?, walk.word()?);
    Ok(row_bytes * (bottom.wrapping_sub(top) & 0xFFFF))
}

/// Gives the offset of the pixel map's colour table.
fn pixel_map(walk: &mut Walk) -> Step<usize> {
    bitmap(walk)?;
    walk.words(2)?;
    walk.longs(3)?;
    walk.words(4)?;
    let (_, table, _) = (walk.long()?, walk.long()?, walk.long()?);
    Ok(table)
}

fn colour_icon(walk: &mut Walk) -> Step {
    pixel_map(walk)?;
    let mask_and_icon = bitmap(walk)? + bitmap(walk)?;
    walk.long()?;
    walk.skip(mask_and_icon)?;
    colour_table(walk)
}

/// The fields that a pattern and a cursor start with. Gives the offset of the pixel map.
fn pixel_header(walk: &mut Walk) -> Step<usize> {
    let (_, map, _, _) = (walk.word()?, walk.long()?, walk.long()?, walk.long()?);
    walk.word()?;
    walk.long()?;
    Ok(map)
}

fn pixel_map_at(walk: &mut Walk, offset: usize) -> Step {
    if offset == 0 {
        return Ok(());
    }
    walk.seek(offset)?;
    match pixel_map(walk)? {
        0 => Ok(()),
        table => walk.seek(table).and_then(|()| colour_table(walk)),
    }
}

fn pixel_pattern(walk: &mut Walk) -> Step {
    let map = pixel_header(walk)?;
    pixel_map_at(walk, map)
}

fn colour_cursor(walk: &mut Walk) -> Step {
    let map = pixel_header(walk)?;
    walk.skip(64)?;
    walk.words(2)?;
    walk.longs(2)?;
    pixel_map_at(walk, map)
}
