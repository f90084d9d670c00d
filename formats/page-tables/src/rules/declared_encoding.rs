use plugwright_diagnostics::{
    Diagnostic, Diagnostics, Edit, Fix, Location, Rule, Severity, Source,
};
use plugwright_text::{Charset, Decoded};

use super::example;
use crate::encoding::Declared;
use crate::xml::remarks::remarks_below;
use crate::xml::{Document, Text};

pub(crate) static RULE: Rule = Rule {
    name: "declared-encoding",
    severity: Severity::Error,
    waivable: true,
    summary: "A page table's bytes are not in the encoding that it declares.",
    explanation: "\
The editor declares `US-ASCII`, so one accented letter or curly quote makes the file malformed. \
Declare `UTF-8` and save the file that way, or write the character as a reference such as \
`&#233;`. If such characters are only in comments this is a warning: strict parsers refuse the \
file, but plug-ins have shipped with it. So is a UTF-16 file that declares something else, since \
parsers differ on it.",
    example: example!(
        file: "<?xml version='1.0' encoding='US-ASCII'?>\n\
            <PageTables vers='1.0.0.0'><Editor vers='Größe'/></PageTables>\n"
    ),
};

pub(crate) fn check(file: &Decoded, document: &Document, found: &mut Diagnostics) {
    let (source, actual) = (&file.source, file.encoding.charset);
    let name = document.declaration.as_ref().and_then(|it| it.attribute("encoding"));
    let is_wide = matches!(actual, Charset::Utf16Le | Charset::Utf16Be);
    let Some(name) = name else {
        if actual == Charset::Windows1252 {
            found.extend(foreign_byte(source, document, "UTF-8"));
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
        (Some(Declared::Ascii), Charset::Utf8) => {
            found.extend(beyond_ascii(source, document, name))
        }
        (Some(Declared::CodePage(_)), Charset::Utf8) => {
            found.push(
                RULE.at(at, mismatch).severity(Severity::Warning).suggest("declare UTF-8", "UTF-8"),
            );
        }
        (Some(Declared::Ascii | Declared::Utf8), Charset::Windows1252) => {
            found.extend(foreign_byte(source, document, &name.value))
        }
        _ => {}
    }
}

/// The first character beyond ASCII that is not in a comment, as an error, or else the first.
fn first_beyond_ascii(source: &Source, document: &Document) -> Option<(Location, Severity)> {
    let comments = remarks_below(source.text(), &document.nodes, None);
    let is_in_comment = |at: &usize| {
        let before = &comments[..comments.partition_point(|it| it.start <= *at)];
        before.last().is_some_and(|it| it.contains(at))
    };
    let all = || source.text().match_indices(|it: char| !it.is_ascii()).map(|(at, _)| at);
    let harmful = all().find(|at| !is_in_comment(at)).map(|at| (at, Severity::Error));
    let (at, severity) = harmful.or(all().next().map(|at| (at, Severity::Warning)))?;
    Some((source.at(at..at + 1), severity))
}

fn beyond_ascii(source: &Source, document: &Document, name: &Text) -> Option<Diagnostic> {
    let (at, severity) = first_beyond_ascii(source, document)?;
    let message =
        format!("`{}` is in UTF-8, but the file declares the encoding `{}`", at.text(), name.value);
    let edits = vec![Edit { span: name.span.clone(), replacement: "UTF-8".into() }];
    let fix = Fix { message: "declare UTF-8".into(), edits, safe: true };
    Some(RULE.at(at, message).severity(severity).fix(fix))
}

fn foreign_byte(source: &Source, document: &Document, expected: &str) -> Option<Diagnostic> {
    let (at, severity) = first_beyond_ascii(source, document)?;
    let message = format!(
        "this byte is not valid {expected}; the file's encoding may be Windows-1252 or MacRoman"
    );
    Some(RULE.at(at, message).severity(severity).help("save the file as UTF-8, and declare that"))
}
