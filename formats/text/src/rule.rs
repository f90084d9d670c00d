use std::path::Path;

use plugwright_diagnostics::{Diagnostic, Rule, Severity, Source};

use crate::Charset;

/// A file's bytes are not text in any encoding that can be told for sure.
pub static TEXT_ENCODING: Rule = Rule {
    name: "text-encoding",
    severity: Severity::Error,
    waivable: false,
    summary: "A text file is in an encoding that cannot be told for sure.",
    explanation: "\
UTF-8 and UTF-16 are read with or without a byte-order mark, and lines may end in LF, CRLF or CR. \
A file in an older code page does not say which one it is in, and a wrong guess would put wrong \
letters into names that hosts store. Save the file as UTF-8.",
    example: None,
};

/// Points at the first bytes of `body` that are not valid in `charset`.
pub(crate) fn malformed(path: &Path, body: &[u8], charset: Charset) -> Diagnostic {
    let source = Source::new(path, charset.codec().decode_without_bom_handling(body).0);
    let (offset, message) = if charset == Charset::Utf8 {
        let offset = encoding_rs::Encoding::utf8_valid_up_to(body);
        let byte = body.get(offset).copied().unwrap_or_default();
        let cause = "the file's encoding may be Windows-1252, MacRoman or another code page";
        (offset, format!("byte 0x{byte:02X} is not valid UTF-8; {cause}"))
    } else {
        let offset = source.text().find(char::REPLACEMENT_CHARACTER).unwrap_or_default();
        (
            offset,
            format!("the file's encoding starts as {charset}, but this is not valid {charset}"),
        )
    };
    TEXT_ENCODING.at(source.at(offset..offset + 1), message).help("save the file as UTF-8")
}
