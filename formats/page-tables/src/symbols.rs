//! The symbols that ProControl, Control|24 and the Digi 002 show in place of a letter.
//!
//! The Digidesign Plug-In SDK 7.3 gives one token, `<!HiPk!>`, and not the form that is saved. So any
//! token of that shape counts as a symbol, and what is written for one is assumed: see
//! [`ASSUMED_TYPES`].

/// The table types that names with symbols are written for. `HgTL` is not one: the Command|8 shares
/// it with the 002, and has no symbols.
pub(crate) const ASSUMED_TYPES: [&str; 2] = ["PcTL", "FrTL"];

const LONGEST_TOKEN: usize = 24;

/// The symbol that `text` starts with.
pub(crate) fn leading(text: &str) -> Option<&str> {
    let inner = text.strip_prefix("<!")?;
    let in_token = |byte: &u8| byte.is_ascii_graphic() && !b"<>!&[".contains(byte);
    let length = inner.bytes().take(LONGEST_TOKEN).take_while(in_token).count();
    (length > 0 && inner[length..].starts_with("!>")).then(|| &text[..length + "<!!>".len()])
}

/// What each position of a display would hold: a character or a symbol.
pub(crate) fn positions(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let length = leading(text).map(str::len).or(text.chars().next().map(char::len_utf8))?;
        let (position, rest) = text.split_at(length);
        text = rest;
        Some(position)
    })
}

pub(crate) fn is_symbol(position: &str) -> bool {
    leading(position).is_some()
}

pub(crate) fn has_symbol(text: &str) -> bool {
    text.contains('<') && positions(text).any(is_symbol)
}

pub(crate) fn width(text: &str) -> usize {
    positions(text).count()
}

/// As much of `text` as a display of this width shows.
pub(crate) fn cut(text: &str, width: usize) -> &str {
    &text[..positions(text).take(width).map(str::len).sum()]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_symbol_takes_one_position() {
        assert_eq!(width("L<!HiPk!>é"), 3);
        assert_eq!(cut("L<!HiPk!>Gain", 3), "L<!HiPk!>G");
        assert_eq!(width("<!open"), 6);
    }
}
