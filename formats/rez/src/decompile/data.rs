//! The `data` statement: lines of hex, each with its bytes as text in a comment.

use plugwright_fork::Resource;

use super::Style;
use crate::Script;

const HEX_COLUMN: usize = 3;
/// From the quote that ends a full line's hex to the text in its comment.
const GUTTER: usize = 16;
/// Room for the widest line that a style can ask for.
const LONGEST_LINE: usize = 192;

pub(super) fn statement(resource: &Resource, style: &Style, script: Script, text: &mut Vec<u8>) {
    text.extend(style.header("data", resource, script));
    let count = style.hex_bytes();
    let text_column = hex_column(count - 1) + 2 + GUTTER;
    let mut blank = [b' '; LONGEST_LINE];
    blank[..HEX_COLUMN].copy_from_slice(b"\t$\"");
    blank[text_column - 3..][..2].copy_from_slice(b"/*");
    let highest = if style.keeps_bytes() { u8::MAX } else { b'~' };
    for bytes in resource.data.chunks(count) {
        push_line(bytes, blank, text_column, highest, text);
    }
    text.extend(b"};\n\n");
}

fn hex_column(index: usize) -> usize {
    HEX_COLUMN + 2 * index + index / 2
}

fn push_line(
    bytes: &[u8],
    mut line: [u8; LONGEST_LINE],
    text_column: usize,
    highest: u8,
    text: &mut Vec<u8>,
) {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    let (mut column, mut previous) = (HEX_COLUMN, 0);
    for (index, &byte) in bytes.iter().enumerate() {
        column = hex_column(index);
        line[column] = DIGITS[usize::from(byte >> 4)];
        line[column + 1] = DIGITS[usize::from(byte & 15)];
        let ends_comment = (previous == b'*') & (byte == b'/');
        let is_shown = (b' '..=highest).contains(&byte) & (byte != 0x7F) & !ends_comment;
        line[text_column + index] = if is_shown { byte } else { b'.' };
        previous = byte;
    }
    line[column + 2] = b'"';
    let end = text_column + bytes.len();
    line[end..end + 4].copy_from_slice(b" */\n");
    text.extend(&line[..end + 4]);
}
