use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::{ControlSet, File, Mention};

pub(crate) static RULE: Rule = Rule {
    name: "identifier-whitespace",
    severity: Severity::Warning,
    waivable: true,
    summary: "A parameter's identifier starts or ends with white space.",
    explanation: "\
Whether the host trims it is not known. If it does not, the slot is dead. `--fix` trims it when \
the parameter list, or failing that the file, has it without. It leaves alone two identifiers \
that the size-1 `PgTL` lists side by side, since those are two parameters.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain </ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let is_padded = |mention: &Mention| mention.text.trimmed().len() != mention.text.value.len();
    let plain: ControlSet =
        file.mentions().filter(|it| !is_padded(it)).map(|it| it.control).collect();
    for Mention { control, text } in file.mentions().filter(is_padded) {
        let parameter = file.controls[control].parameter;
        if parameter.is_some_and(|it| it.name == text.value || it.id == text.value) {
            continue;
        }
        let at = file.at(&text.span);
        if file.has_twin(text) {
            let message = format!(
                "the size-1 `PgTL` lists `{}` twice, with spellings that differ only in spaces",
                text.trimmed()
            );
            found.push(RULE.at(at, message).help("if they are two parameters, rename one"));
            continue;
        }
        let side = if text.value.ends_with(char::is_whitespace) { "trailing" } else { "leading" };
        let trimmed = at.text().trim().to_owned();
        let is_literal = trimmed.len() + text.value.len() == at.text().len() + text.trimmed().len();
        let fault = RULE.at(at, format!("the identifier `{}` has a {side} space", text.trimmed()));
        let is_meant = match parameter {
            Some(it) => [&it.name, &it.id].iter().all(|spelling| spelling.trim() == *spelling),
            None => plain.contains(control),
        };
        found.push(match (is_literal, is_meant) {
            (true, true) => fault.repair("remove it", trimmed),
            (true, false) => fault.suggest("remove it, unless the plug-in has it too", trimmed),
            (false, _) => fault,
        });
    }
}
