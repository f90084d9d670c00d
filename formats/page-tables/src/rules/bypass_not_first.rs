use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::model::{File, Slot};

pub(crate) static RULE: Rule = Rule {
    name: "bypass-not-first",
    severity: Severity::Note,
    waivable: true,
    summary: "The master bypass is not the first control of a table.",
    explanation: "\
It should nearly always be the first encoder or the first switch of page 1. A surface that has \
its own bypass button may leave it out, and a layout that it would spoil may have it elsewhere.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain</ID>\
            <ID>Master Bypass</ID></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let is_bypass = |slot: &&Slot| file.controls[slot.control].is_bypass;
    for layout in &file.layouts {
        let tables = layout.paged_tables().filter(|(_, kind)| !kind.is_grid());
        let late: Vec<_> = tables
            .filter_map(|(table, kind)| {
                let (encoder, switch) = kind.pair_at(0);
                let mut on_first_page = table.pages.first()?.slots.iter().filter(is_bypass);
                let is_first = on_first_page
                    .any(|slot| slot.index == Some(encoder) || slot.index == Some(switch));
                table.slots().find(is_bypass).filter(|_| !is_first).map(|slot| (table.code, slot))
            })
            .collect();
        if let Some((codes, (_, slot))) = some_of(late.iter().map(|it| it.0)).zip(late.first()) {
            let message =
                format!("`{}` is not the first control in {codes}", file.name(slot.control));
            found.push(RULE.at(file.at(&slot.text.span), message));
        }
    }
}
