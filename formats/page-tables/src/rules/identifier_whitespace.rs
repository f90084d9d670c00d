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
the file or the parameter list also has it without.",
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
        let side = if text.value.ends_with(char::is_whitespace) { "trailing" } else { "leading" };
        let trimmed = at.text().trim().to_owned();
        let is_literal = trimmed.len() + text.value.len() == at.text().len() + text.trimmed().len();
        let fault = RULE.at(at, format!("the identifier `{}` has a {side} space", text.trimmed()));
        found.push(match (is_literal, parameter.is_some() || plain.contains(control)) {
            (true, true) => fault.repair("remove it", trimmed),
            (true, false) => fault.suggest("remove it, unless the plug-in has it too", trimmed),
            (false, _) => fault,
        });
    }
}
