use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::{File, Page};

pub(crate) static RULE: Rule = Rule {
    name: "centre-section-pages",
    severity: Severity::Warning,
    waivable: true,
    summary: "A centre-section table has more than one page, and not one for each channel.",
    explanation: "\
The surface maps its pages to the channel buttons: page 1 to L, page 2 to R and so on. Further \
pages are allowed only for a plug-in that has separate controls for each channel, and those fill \
the same slots on each page.",
    example: example!(
        tables: "<PageTable type='DgCP' pgsz='19'><Page num='1'><ID>Gain</ID></Page>\
            <Page num='2'><ID/><ID>Gain</ID></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let has_channel =
        |page: &Page| page.slots.iter().any(|slot| file.controls[slot.control].channel().is_some());
    for (table, _) in file.typed_tables().filter(|(_, kind)| kind.is_centre()) {
        let mut used = table.pages.iter().filter(|page| !page.slots.is_empty());
        let Some(first) = used.next() else { continue };
        let mirrors_first = |page: &Page| {
            page.slots.iter().map(|it| it.index).eq(first.slots.iter().map(|it| it.index))
        };
        if let Some(page) = used.find(|page| !has_channel(page) && !mirrors_first(page)) {
            let message = format!(
                "this page of {} is not the first one again for another channel",
                table.title()
            );
            found.push(RULE.at(file.tag(page.element), message));
        }
    }
}
