//! RISC OS's default alphabet: ISO 8859-1, with punctuation where that has control codes.

const FIRST_EXTRA: u8 = 0x8C;
const EXTRAS: [char; 20] = [
    '…', '™', '‰', '•', '‘', '’', '‹', '›', '“', '”', '„', '–', '—', '−', 'Œ', 'œ', '†', '‡', 'ﬁ',
    'ﬂ',
];

/// One character for each byte.
pub fn decode(bytes: &[u8]) -> String {
    let extra = |byte: u8| EXTRAS.get(usize::from(byte.checked_sub(FIRST_EXTRA)?)).copied();
    bytes.iter().map(|&byte| extra(byte).unwrap_or(byte.into())).collect()
}

/// The bytes of `text`, or its first character that RISC OS cannot show.
pub fn encode(text: &str) -> Result<Vec<u8>, char> {
    let byte = |character: char| match EXTRAS.iter().position(|&extra| extra == character) {
        Some(index) => Ok(FIRST_EXTRA + index as u8),
        None if character.is_ascii_control() => Err(character),
        None => u8::try_from(character).or(Err(character)),
    };
    plugwright_text::composed(text).chars().map(byte).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_printable_byte_survives() {
        let bytes: Vec<u8> = (b' '..=u8::MAX).filter(|&byte| byte != 0x7F).collect();
        assert_eq!(encode(&decode(&bytes)), Ok(bytes));
        assert_eq!(encode("© µ’"), Ok(vec![0xA9, b' ', 0xB5, 0x91]));
        assert_eq!(encode("e\u{301}"), Ok(vec![0xE9]));
        assert_eq!((encode("aΩ"), encode("a\n")), (Err('Ω'), Err('\n')));
    }
}
