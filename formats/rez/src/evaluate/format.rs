//! `$$Format`, which is C's `sprintf` for whole numbers and strings.

use super::Value;

/// Wider fields are slips, and would let a short source fill memory.
const MAX_WIDTH: usize = 255;

pub(super) fn format(mut pattern: &[u8], values: Vec<Value>) -> Result<Vec<u8>, String> {
    let mut values = values.into_iter();
    let mut text = Vec::new();
    while let [first, rest @ ..] = pattern {
        pattern = rest;
        if *first != b'%' {
            text.push(*first);
            continue;
        }
        let length = rest.iter().position(|byte| !b"+-#.0123456789lh".contains(byte));
        let length = length.ok_or("the pattern ends inside a `%` conversion")?;
        pattern = &rest[length + 1..];
        if rest[length] == b'%' {
            text.push(b'%');
        } else {
            let value = values.next().ok_or("the pattern needs more values than are given")?;
            text.extend(convert(&String::from_utf8_lossy(&rest[..length]), rest[length], value)?);
        }
    }
    Ok(text)
}

/// One conversion: `options` is what stands between `%` and `letter`.
fn convert(options: &str, letter: u8, value: Value) -> Result<Vec<u8>, String> {
    let sizes = options.trim_start_matches(['+', '-', '#', '0']);
    let flags = &options[..options.len() - sizes.len()];
    let mut sizes = sizes.trim_end_matches(['l', 'h']).split('.').map(|size| size.parse().ok());
    let (width, precision) = (sizes.next().flatten().unwrap_or(0), sizes.next().flatten());
    if width.max(precision.unwrap_or(0)) > MAX_WIDTH {
        return Err(format!("a conversion may be at most {MAX_WIDTH} wide"));
    }
    let zeros = if flags.contains('0') && !flags.contains('-') { width } else { 0 };
    let digits = precision.unwrap_or(zeros);
    let body = match (letter, value) {
        (b'd' | b'i', Value::Number(n)) if flags.contains('+') => format!("{n:+0digits$}").into(),
        (b'd' | b'i', Value::Number(n)) => format!("{n:0digits$}").into(),
        (b'u', Value::Number(n)) => format!("{:0digits$}", n.cast_unsigned()).into(),
        (b'x', Value::Number(n)) if flags.contains('#') => format!("{n:#0digits$x}").into(),
        (b'x', Value::Number(n)) => format!("{n:0digits$x}").into(),
        (b'X', Value::Number(n)) => format!("{n:0digits$X}").into(),
        (b'o', Value::Number(n)) => format!("{n:0digits$o}").into(),
        (b'c', Value::Number(n)) => vec![n as u8],
        (b's', Value::Text(mut text)) => {
            text.truncate(precision.unwrap_or(usize::MAX));
            text
        }
        _ => return Err(format!("`%{}` does not suit the value given", letter.escape_ascii())),
    };
    let padding = vec![b' '; width.saturating_sub(body.len())];
    Ok(if flags.contains('-') { [body, padding] } else { [padding, body] }.concat())
}
