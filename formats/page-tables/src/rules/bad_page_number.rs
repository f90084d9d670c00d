use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "bad-page-number",
    severity: Severity::Error,
    waivable: true,
    summary: "A page table has something other than a whole number where it needs one.",
    explanation: "\
`pgsz`, `num`, `row`, `col`, `sz`, `cat` and the text of `FirstPg` are decimal numbers, and \
`pgsz` is at least 1.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='eight'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    file.root.for_each_known(&mut |element, _| {
        let attributes = element.attributes.iter().map(|it| (it.name, &it.text));
        for (name, text) in attributes.chain([(element.name, &element.text)]) {
            let least = match name {
                "num" | "row" | "col" | "sz" | "cat" | "FirstPg" => 0,
                "pgsz" => 1,
                _ => continue,
            };
            if text.number().is_none_or(|number| number < least) {
                let message =
                    format!("`{name}` must be a whole number from {least}, not `{}`", text.value);
                found.push(RULE.at(file.at(&text.span), message));
            }
        }
    });
}
