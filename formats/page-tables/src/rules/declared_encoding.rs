use plugwright_diagnostics::{
    Diagnostic, Diagnostics, Edit, Fix, Location, Rule, Severity, Source,
};
use plugwright_text::{Charset, Decoded};

use super::example;
use crate::encoding::Declared;
use crate::xml::{Document, Text};

pub(crate) static RULE: Rule = Rule {
    name: "declared-encoding",
    severity: Severity::Error,
    waivable: true,
    summary: "A page table's bytes are not in the encoding that it declares.",
    explanation: "\
The editor declares `US-ASCII`, so one accented letter or curly quote, even in a comment, makes \
the file malformed. Declare `UTF-8` and save the file that way, or write the character as a \
reference such as `&#233;`. A UTF-16 file that declares something else is only a warning, since \
parsers differ on it.",
    example: example!(
        file: "<?xml version='1.0' encoding='US-ASCII'?>\n\
            <!-- © Example -->\n\
            <PageTables vers='1.0.0.0'/>\n"
    ),
};

pub(crate) fn check(file: &Decoded, document: &Document, found: &mut Diagnostics) {
    let (source, actual) = (&file.source, file.encoding.charset);
    let name = document.declaration.as_ref().and_then(|it| it.attribute("encoding"));
    let is_wide = matches!(actual, Charset::Utf16Le | Charset::Utf16Be);
    let Some(name) = name else {
        if actual == Charset::Windows1252 {
            found.extend(foreign_byte(source, "UTF-8"));
        }
        return;
    };
    let at = source.at(name.span.clone());
    let mismatch = format!("the file's encoding is {actual}, but it declares `{}`", name.value);
    match (Declared::named(&name.value), actual) {
        (None, _) => {
            let message = format!("the encoding `{}` is not known", name.value);
            found.push(RULE.at(at, message).severity(Severity::Warning).help("use UTF-8"));
        }
        (Some(Declared::Utf16), _) if is_wide => {}
        _ if is_wide => found
            .push(RULE.at(at, mismatch).severity(Severity::Warning).help("save the file as UTF-8")),
        (Some(Declared::Utf16), _) => {
            found.push(RULE.at(at, mismatch).suggest("declare UTF-8", "UTF-8"))
        }
        _ if source.text().is_ascii() => {}
        (Some(Declared::Ascii), Charset::Utf8) => found.extend(beyond_ascii(source, name)),
        (Some(Declared::CodePage(_)), Charset::Utf8) => {
            found.push(
                RULE.at(at, mismatch).severity(Severity::Warning).suggest("declare UTF-8", "UTF-8"),
            );
        }
        (Some(Declared::Ascii | Declared::Utf8), Charset::Windows1252) => {
            found.extend(foreign_byte(source, &name.value))
        }
        _ => {}
    }
}

fn first_beyond_ascii(source: &Source) -> Option<Location> {
    source.text().find(|it: char| !it.is_ascii()).map(|at| source.at(at..at + 1))
}

fn beyond_ascii(source: &Source, name: &Text) -> Option<Diagnostic> {
    let at = first_beyond_ascii(source)?;
    let message =
        format!("`{}` is in UTF-8, but the file declares the encoding `{}`", at.text(), name.value);
    let edits = vec![Edit { span: name.span.clone(), replacement: "UTF-8".into() }];
    Some(RULE.at(at, message).fix(Fix { message: "declare UTF-8".into(), edits, safe: true }))
}

fn foreign_byte(source: &Source, expected: &str) -> Option<Diagnostic> {
    let message = format!(
        "this byte is not valid {expected}; the file's encoding may be Windows-1252 or MacRoman"
    );
    Some(
        RULE.at(first_beyond_ascii(source)?, message)
            .help("save the file as UTF-8, and declare that"),
    )
}
