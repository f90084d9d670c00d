use plugwright_diagnostics::{Diagnostic, Example, Rule, Severity};

use crate::reg::{Entry, Value};

pub(super) static RULE: Rule = Rule {
    name: "reg-unexpanded-path",
    severity: Severity::Error,
    waivable: true,
    summary: "A path in a .reg file has a variable that nothing will expand.",
    explanation: "\
A value in quotes is stored as a plain string, so a host looks for a folder that is really called \
`%ProgramFiles%`. Write the full path, or give the value as `hex(2):`, the type whose variables \
Windows expands. If your installer fills the variable in before it imports the file, allow this rule.",
    example: Some(Example {
        command: "lint Echo.reg",
        files: &[(
            "Echo.reg",
            "REGEDIT4\n\n[HKEY_CLASSES_ROOT\\CLSID\\{5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}\\InprocServer32]\n\
             @=\"%ProgramFiles%\\\\Echo.dll\"\n",
        )],
    }),
};

pub(super) fn check(entry: &Entry) -> Option<Diagnostic> {
    let Value::Text(text) = &entry.value else { return None };
    let is_plain_path = !entry.at.text().to_ascii_lowercase().starts_with("hex")
        && (text.contains('\\') || text.starts_with('%'));
    let is_name = |name: &&str| {
        name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|it| it.is_ascii_alphanumeric() || "_()".contains(it))
    };
    let (between, _) = text.split_once('%')?.1.rsplit_once('%')?;
    let variable = between.split('%').find(is_name).filter(|_| is_plain_path)?;
    let message = format!("Windows does not expand `%{variable}%` in a plain string");
    Some(RULE.at(&entry.at, message).help("write the full path"))
}
