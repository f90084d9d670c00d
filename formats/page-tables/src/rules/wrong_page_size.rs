use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "wrong-page-size",
    severity: Severity::Error,
    waivable: true,
    summary: "A table's `pgsz` is not the size that its surface has.",
    explanation: "\
The host asks for a table by type and size, so this one is never found. Only `PgTL` may have any \
size. A grid's size is three slots for each cell.",
    example: example!(
        tables: "<PageTable type='MkTL' pgsz='4'><Page num='1'><ID> </ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (table, kind) in file.typed_tables() {
        let (Some(sizes), Some(size), Some(text)) =
            (kind.sizes(), table.size, table.element.attribute("pgsz"))
        else {
            continue;
        };
        if size > 0 && !sizes.contains(&size) {
            let [least, most] = sizes;
            let expected =
                if least == most { most.to_string() } else { format!("{least} or {most}") };
            let message = format!("{} has {expected} slots a page, not {size}", table.title());
            found.push(
                RULE.at(file.at(&text.span), message).suggest("use that size", most.to_string()),
            );
        }
    }
}
