use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all};
use crate::model::{File, Slot};

pub(crate) static RULE: Rule = Rule {
    name: "bypass-not-first",
    severity: Severity::Note,
    waivable: true,
    summary: "The master bypass is not the first control of a table.",
    explanation: "\
The SDK suggests the first encoder or the first switch of page 1. Most shipped tables have it \
elsewhere, so this is only reported with `--warn` or `--deny`, or where the manifest's `lints` \
name it.",
    example: example!(
        asking: "bypass-not-first",
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain</ID>\
            <ID>Master Bypass</ID></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let is_bypass = |slot: &&Slot| file.controls[slot.control].is_bypass;
    for layout in &file.layouts {
        let tables = layout.paged_tables().filter(|(_, kind)| !kind.is_grid());
        let late = tables.filter_map(|(table, kind)| {
            let (encoder, switch) = kind.pair_at(0);
            let mut on_first_page = table.pages.first()?.slots.iter().filter(is_bypass);
            let is_first =
                on_first_page.any(|slot| slot.index == Some(encoder) || slot.index == Some(switch));
            let late = table.slots().find(is_bypass).filter(|_| !is_first)?;
            Some((&late.text.span, table.code))
        });
        found.extend(one_for_all(&RULE, file, late, |codes| {
            format!("the master bypass is not the first control in {codes}")
        }));
    }
}
