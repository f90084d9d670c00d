//! Prints resources as `data` statements, laid out as Apple's DeRez does but in ASCII alone, so
//! that no editor or checkout can change a byte.

use plugwright_fork::Resource;

const BYTES_A_LINE: usize = 16;
const BLANK_LINE: [u8; 78] =
    *b"\t$\"                                                    /*                    \n";
const HEX_COLUMN: usize = 3;
const TEXT_COLUMN: usize = 58;
/// The attribute bits that DeRez has keywords for.
const NAMED_ATTRIBUTES: u8 = 0x7C;

/// Appends to `text` the statement that compiles back to `resource`.
pub fn decompile(resource: &Resource, text: &mut Vec<u8>) {
    text.extend(header(resource).as_bytes());
    resource.data.chunks(BYTES_A_LINE).for_each(|bytes| push_line(bytes, text));
    text.extend(b"};\n\n");
}

fn header(resource: &Resource) -> String {
    let mut arguments = vec![resource.id.to_string()];
    arguments.extend(resource.name.as_ref().map(|name| quoted(name, '"')));
    match resource.attributes.0 {
        bits if bits & !NAMED_ATTRIBUTES != 0 => arguments.push(format!("${bits:02X}")),
        _ => arguments.extend(resource.attributes.names().map(str::to_owned)),
    }
    format!("data {} ({}) {{\n", quoted(&resource.kind.0, '\''), arguments.join(", "))
}

fn quoted(bytes: &[u8], quote: char) -> String {
    let mut text = String::from(quote);
    for &byte in bytes {
        match char::from(byte) {
            mark if mark == quote => text.extend(['\\', mark]),
            // Not every reader of this text knows `\\`.
            plain @ ' '..='~' if plain != '\\' => text.push(plain),
            _ => text += &format!("\\0x{byte:02X}"),
        }
    }
    text.push(quote);
    text
}

fn push_line(bytes: &[u8], text: &mut Vec<u8>) {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    let mut line = BLANK_LINE;
    let (mut column, mut previous) = (HEX_COLUMN, 0);
    for (index, &byte) in bytes.iter().enumerate() {
        column = HEX_COLUMN + 2 * index + index / 2;
        line[column] = DIGITS[usize::from(byte >> 4)];
        line[column + 1] = DIGITS[usize::from(byte & 15)];
        let is_shown = (b' '..=b'~').contains(&byte) & !((previous == b'*') & (byte == b'/'));
        line[TEXT_COLUMN + index] = if is_shown { byte } else { b'.' };
        previous = byte;
    }
    line[column + 2] = b'"';
    let end = TEXT_COLUMN + bytes.len();
    line[end..end + 4].copy_from_slice(b" */\n");
    text.extend(&line[..end + 4]);
}
